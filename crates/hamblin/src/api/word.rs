//! The help of the built-in words.

use std::fmt;

use crate::dialect::Dialect;
use crate::error::Error;
use crate::words::{Builtin, lookup};

/// The description of a built-in word.
#[derive(Clone, Copy)]
pub struct Word {
    builtin: &'static Builtin,
    group: &'static str,
}

impl Word {
    /// Every built-in of a dialect, group by group.
    pub fn all(dialect: Dialect) -> impl Iterator<Item = Word> {
        let groups = lookup::groups(dialect).iter();
        groups.flat_map(|group| group.words.iter().map(|builtin| Word { builtin, group: group.name }))
    }

    /// A dialect's built-in with this name or alias, in any letter case.
    /// The error suggests the nearest one.
    pub fn find(dialect: Dialect, name: &str) -> Result<Word, Error> {
        Word::all(dialect)
            .find(|word| word.builtin.answers_to(name))
            .ok_or_else(|| lookup::unknown_name(name, dialect, [].into_iter()))
    }

    /// Its main name.
    pub fn name(&self) -> &str {
        self.builtin.name()
    }

    /// Its other names.
    pub fn aliases(&self) -> &[&str] {
        &self.builtin.names[1..]
    }

    /// The topic under which the reference lists it.
    pub fn group(&self) -> &'static str {
        self.group
    }

    /// What it takes and leaves, as `a b -- sum`.
    pub fn effect(&self) -> &str {
        self.builtin.effect
    }

    /// What it does, in a sentence or two.
    pub fn help(&self) -> &str {
        self.builtin.help
    }

    /// Pieces of code, each with the stack that it leaves.
    pub fn examples(&self) -> &[(&str, &str)] {
        self.builtin.examples
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ( {} )", self.name(), self.effect())
    }
}
