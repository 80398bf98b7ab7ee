//! Cutting the tables of words down to the features of a build, while it is compiled.

use super::{Action, Builtin, calculus, formulas};
use crate::error::Result;
use crate::features::Feature;
use crate::value::{ModuleId, Value};

/// The main names of Hamblin's words that come with a feature.
const OPTIONAL: &[(Feature, &[&str])] = &[
    (Feature::Formulas, &["expr", formulas::EXPAND]),
    (Feature::Input, &["read", "lines", "numbers"]),
    (
        Feature::Scientific,
        &["complex", "re", "im", "conj", "arg", "gamma", "erf", "comb", "perm", "powmod", "prime", "factors"],
    ),
    (Feature::Scientific, &["percent", "change", "pmt", "npv", "irr", "solve", "integrate", "plot"]),
    (Feature::Scientific, &["median", "variance", "stdev", "quantile", "regress"]),
];

/// A table of words without what this build leaves out: the words in [`OPTIONAL`], or, with `if`, all or none.
macro_rules! built {
    ($words:expr) => {
        &const { $crate::words::optional::trimmed::<{ $words.len() }>($words, true) }
    };
    ($words:expr, if $feature:ident) => {
        if $crate::features::Feature::$feature.is_built() {
            &const { $crate::words::optional::trimmed::<{ $words.len() }>($words, false) }
        } else {
            &[]
        }
    };
}
pub(super) use built;

/// A word that is left out keeps its name and effect: a formula that names it must have the same tree
/// in every build, since snapshots count the nodes.
const LEFT_OUT: Action = Action::Source("");

impl Builtin {
    pub fn is_built(&self) -> bool {
        !matches!(self.action, Action::Source(""))
    }
}

pub(super) const fn trimmed<const N: usize>(words: &[Builtin], goes_by_name: bool) -> [Builtin; N] {
    let mut table =
        [const { Builtin { names: &[], effect: "", help: "", examples: &[], action: LEFT_OUT } }; N];
    let mut index = 0;
    while index < N {
        let (word, entry) = (&words[index], &mut table[index]);
        (entry.names, entry.effect) = (word.names, word.effect);
        if !goes_by_name || missing_feature(word.names[0]).is_none() {
            entry.action = word.action;
            if Feature::Help.is_built() {
                (entry.help, entry.examples) = (word.help, word.examples);
            }
        }
        index += 1;
    }
    table
}

/// The feature that this build would need to have the word with this main name.
pub(super) const fn missing_feature(name: &str) -> Option<Feature> {
    let mut rest = OPTIONAL;
    while let [(feature, names), others @ ..] = rest {
        if !feature.is_built() && is_among(name.as_bytes(), names) {
            return Some(*feature);
        }
        rest = others;
    }
    None
}

/// Refuses the body of a built-in that this build lacks, which a snapshot holds if a run waits in it.
pub(crate) fn require_body_built(items: &[Value], home: ModuleId) -> Result<()> {
    if home == ModuleId::PRELUDE && items.iter().any(|item| item.as_symbol() == Some(calculus::SAMPLE)) {
        Feature::Scientific.require("a run that waits in `solve`, `integrate` or `plot`")?;
    }
    Ok(())
}

const fn is_among(name: &[u8], mut names: &[&str]) -> bool {
    while let [first, others @ ..] = names {
        if first.as_bytes().eq_ignore_ascii_case(name) {
            return true;
        }
        names = others;
    }
    false
}

#[cfg(test)]
mod tests {
    use crate::value::ModuleId;
    use crate::words::lookup;

    #[test]
    fn each_optional_name_is_the_main_name_of_a_word() {
        for &name in super::OPTIONAL.iter().flat_map(|(_, names)| *names) {
            let word = lookup::declared(name).or_else(|| lookup::builtin(name, ModuleId::PRELUDE));
            assert_eq!(word.map(|word| word.name()), Some(name));
        }
    }
}
