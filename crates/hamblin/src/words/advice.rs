//! Help for the mistakes that newcomers make, most of them habits from other languages.

use super::lookup;
use crate::error::Error;
use crate::source::Span;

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

/// For a name that is a word in other languages.
pub(super) fn for_habit(name: &str) -> Option<&'static str> {
    Some(match &*name.to_ascii_lowercase() {
        "len" | "count" | "size" => "`length` gives the size of a list, string or dict",
        "range" => "`1 5 ..` makes the list of the numbers from 1 to 5",
        "none" | "null" => "the value for nothing is `nil`",
        "items" => "`keys` and `values` give the lists of a dict",
        "continue" => "there is no `continue`: put the rest of the pass in `{ … } unless`",
        "average" => "`mean` gives the average of a list",
        "total" => "`sum` adds up a list",
        "biggest" | "largest" => MAXIMUM,
        "smallest" => MINIMUM,
        ":" | ";" => "a word is defined as in `/double { 2 * } def`",
        _ => return None,
    })
}

/// For a name that was meant as a string, a percentage or a formula.
pub(super) fn for_spelling(name: &str) -> Option<String> {
    if name.starts_with(['\'', '‘', '“']) {
        return Some("a string stands between straight double quotes, as in `\"hello\"`".to_owned());
    }
    let starts_with_digit = name.trim_start_matches(['-', '.']).starts_with(|c: char| c.is_ascii_digit());
    if let Some(number) = name.strip_suffix('%').filter(|_| starts_with_digit) {
        let (whole, places) = number.split_once('.').unwrap_or((number, ""));
        let digits = whole.trim_start_matches('-');
        let (sign, padded) = (&whole[..whole.len() - digits.len()], format!("{digits:0>3}"));
        return padded.bytes().chain(places.bytes()).all(|byte| byte.is_ascii_digit()).then(|| {
            let (units, hundredths) = padded.split_at(padded.len() - 2);
            format!("a number takes no percent sign: write `{sign}{units}.{hundredths}{places}`")
        });
    }
    // Between letters, `-` and `/` are more likely part of a name or a path.
    let operators = if starts_with_digit { "+*^(/-" } else { "+*^(" };
    let is_infix = name.chars().skip(1).any(|c| operators.contains(c))
        && name.ends_with(|c: char| c.is_alphanumeric() || c == ')');
    is_infix.then(|| {
        format!(
            "an operator follows its operands, with spaces between; \
             for infix, write `\"{name}\" expr`, or `= {name}` in the calculator"
        )
    })
}

/// For an unknown name that the text around it explains. The work is linear in the source.
pub(super) fn for_place(name: &str, span: &Span) -> Option<String> {
    let source = span.source();
    let (before, after) = (&source[..span.range().start], &source[span.range().end..]);
    let line = before.rsplit('\n').next().unwrap_or_default();
    // `//` is also the symbol of division, as in `// fold`.
    let mut from_slashes = line.split_whitespace().skip_while(|token| !token.starts_with("//"));
    let takes_code = |word: &str| word == "reduce" || lookup::control(word).is_some();
    if from_slashes.next().is_some() && !from_slashes.next().is_some_and(takes_code) {
        return Some("a comment starts with `#`, not `//`".to_owned());
    }
    if line.split_whitespace().next_back() == Some(":") || ends_in_def(after) == Some(true) {
        return Some(format!("to define a word, write `/{name} {{ … }} def`"));
    }
    let quoted = format!("/{name}");
    Some(if source.match_indices(&quoted).find_map(|(at, _)| ends_in_def(&source[at + quoted.len()..]))? {
        format!("`/{name} {{ … }} def` must run before the word is used")
    } else {
        format!("`/{name} {{ … }}` may lack a `def` after its block")
    })
}

/// Whether `def` follows the block that a text starts with, if it starts with one.
fn ends_in_def(text: &str) -> Option<bool> {
    let mut depth = 1;
    let inside = text.trim_start().strip_prefix('{')?;
    let end = inside.bytes().position(|byte| {
        depth += isize::from(byte == b'{') - isize::from(byte == b'}');
        depth == 0
    });
    let next = end.and_then(|end| inside[end + 1..].split_whitespace().next());
    Some(next.is_some_and(|word| word.eq_ignore_ascii_case("def")))
}

/// For a name that `get` did not find, and which may be a key.
pub(crate) fn or_key(error: Error) -> Error {
    let more = error.help().map(|help| format!("; {help}")).unwrap_or_default();
    error.with_help(format!("a key of a dict is read with `at`{more}"))
}
