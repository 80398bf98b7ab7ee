use std::sync::Arc;

use super::Formula;
use crate::budget::Budget;
use crate::error::Result;
use crate::source::Source;

/// What a name directly before `(` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Callee {
    /// A value, so it multiplies.
    Variable,
    /// With its number of inputs, if that is known.
    Function(Option<usize>),
    /// A word that does not leave one value.
    NotAFunction,
}

pub(crate) fn read_infix(
    _source: &Arc<Source>,
    _callee: &mut dyn FnMut(&str) -> Callee,
    _budget: &mut Budget,
) -> Result<Formula> {
    todo!()
}
