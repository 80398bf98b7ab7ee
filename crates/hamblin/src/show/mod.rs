//! From values to text.

use crate::value::Value;

/// The settings that change how values show, and never what they are.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {}

/// A short phrase for a message: `the number 5`, `the string "abc…"`, `a list of 3 items`.
pub(crate) fn describe(_value: &Value) -> String {
    todo!()
}
