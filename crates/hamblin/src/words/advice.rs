//! Help for the mistakes that newcomers make, most of them habits from other languages.

use crate::error::Error;

pub(super) const EACH: &str =
    "`each` goes through a list; `for` counts, as in `1 1 10 { … } for`: start, step, last";
pub(super) const MAXIMUM: &str = "`maximum` gives the greatest number of a list";
pub(super) const MINIMUM: &str = "`minimum` gives the least number of a list";

pub(crate) fn with(error: Error, help: Option<impl Into<String>>) -> Error {
    match help {
        Some(help) => error.with_help(help),
        None => error,
    }
}

/// For a word that found too few values on the stack, besides the code that is written before it.
pub(crate) fn for_lack(word: &str, found: usize, in_place: usize) -> Option<&'static str> {
    let is = |name: &str| word.eq_ignore_ascii_case(name);
    match found {
        1.. if is("if") && found + in_place == 2 => {
            Some("`if` takes a condition and two blocks; with one block, write `when`")
        }
        1.. if is("for") => Some(EACH),
        1 if is("max") => Some(MAXIMUM),
        1 if is("min") => Some(MINIMUM),
        _ => None,
    }
}
