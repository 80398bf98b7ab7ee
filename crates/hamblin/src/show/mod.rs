//! From values to text.

use crate::budget::Budget;
use crate::error::Result;
use crate::value::Value;

/// The settings that change how values show, and never what they are.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {}

pub(crate) fn plain(_value: &Value, _style: Style, _out: &mut String, _budget: &mut Budget) -> Result<()> {
    todo!()
}

pub(crate) fn quoted(_value: &Value, _style: Style, _out: &mut String, _budget: &mut Budget) -> Result<()> {
    todo!()
}

pub(crate) fn json(_value: &Value, _style: Style, _out: &mut String, _budget: &mut Budget) -> Result<()> {
    todo!()
}

/// A short phrase for a message: `the number 5`, `the string "abc…"`, `a list of 3 items`.
pub(crate) fn describe(value: &Value) -> String {
    format!("a {}", value.type_name())
}
