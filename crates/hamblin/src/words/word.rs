//! The record in which a built-in word is declared, once, for the compiler, the help and the tests.

use super::{Context, Control};
use crate::error::Result;
use crate::stack::Stack;
use crate::value::Value;

pub(crate) type Unary = fn(&mut Context, &Value) -> Result<Value>;
pub(crate) type Binary = fn(&mut Context, &Value, &Value) -> Result<Value>;
pub(crate) type InPlace = fn(&mut Context, &mut [Value]) -> Result<()>;

/// The most values that a word of fixed effect takes or leaves.
pub(crate) const WIDEST_EFFECT: usize = 4;

pub(crate) struct Builtin {
    /// The name, then its aliases, all in lower case.
    pub names: &'static [&'static str],
    /// As `a b -- sum`. An `…` stands for any number of values.
    pub effect: &'static str,
    pub help: &'static str,
    /// Code, and the stack that it leaves: each value as it shows inside a list, with spaces between.
    pub examples: &'static [(&'static str, &'static str)],
    pub action: Action,
}

/// What a word does.
///
/// A function that fails must leave its arguments and the world as they were: the machine runs it
/// again once there is fuel or memory, and `xs i v put ->xs` must keep `xs` when it fails.
#[derive(Clone, Copy)]
pub(crate) enum Action {
    /// Pushes a value that depends on nothing but the precision.
    Constant(fn(&mut Context) -> Result<Value>),
    /// Rearranges its inputs: each output is the input of this index, counted from the deepest.
    Shuffle(&'static [usize]),
    Unary(Unary),
    Binary(Binary),
    /// Like `Unary`, on a list. Outside any block, a number on top makes it take the whole stack.
    Summary(Unary),
    /// Gets its inputs, deepest first, in a window as wide as the larger side of its effect, and
    /// leaves its outputs at the start of the window. It may take or change inputs that it alone owns.
    InPlace(InPlace),
    /// Works on the stack itself, so its effect is unknown.
    Stack(fn(&mut Context, &mut Stack) -> Result<()>),
    /// Is written in Hamblin, so that a run can pause in the code that it calls.
    Source(&'static str),
    /// Is written in Tcl RPN, and so follows the user's redefinitions of the words that it names.
    TclSource(&'static str),
    Control(Control),
}

impl Builtin {
    pub fn name(&self) -> &'static str {
        self.names[0]
    }

    #[inline]
    pub fn answers_to(&self, name: &str) -> bool {
        self.names.iter().any(|own| own.eq_ignore_ascii_case(name))
    }

    /// Whether it always ends the run or raises an error.
    pub fn never_returns(&self) -> bool {
        matches!(self.name(), "error" | "exit")
    }

    /// Whether it acts on nothing but its operands and the budget, so that a call that fails can be
    /// made once more to get its error.
    pub fn is_pure(&self) -> bool {
        const PURE: &[&str] = &[
            "arithmetic",
            "functions",
            "whole numbers",
            "logic",
            "bits",
            "lists",
            "summaries",
            "strings",
            "dicts",
        ];
        let own =
            super::GROUPS.iter().find(|group| group.words.as_ptr_range().contains(&std::ptr::from_ref(self)));
        own.is_some_and(|group| PURE.contains(&group.name))
    }

    /// How many values it takes and leaves, going by the names in its effect.
    pub fn arity(&self) -> (usize, usize) {
        arity(self.effect)
    }
}

pub(super) fn arity(effect: &str) -> (usize, usize) {
    // The compiler asks this several times for each word, and a search for `--` is slow to set up.
    let mut names = effect.as_bytes().split(u8::is_ascii_whitespace).filter(|name| !name.is_empty());
    (names.by_ref().take_while(|&name| name != b"--").count(), names.count())
}

/// Words that the reference lists together.
pub(crate) struct Group {
    pub name: &'static str,
    pub words: &'static [Builtin],
}
