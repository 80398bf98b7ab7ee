//! Equality and order of values that nest to any depth.

use std::cmp::Ordering;

use super::Value;
use crate::budget::Budget;
use crate::error::Result;

/// Whether two values have the same structure, with numbers compared by value.
#[inline]
pub(crate) fn equal(a: &Value, b: &Value, budget: &mut Budget) -> Result<bool> {
    match (a, b) {
        (Value::Int(a), Value::Int(b)) => Ok(a == b),
        (Value::ShortString(a), Value::ShortString(b)) | (Value::ShortSymbol(a), Value::ShortSymbol(b)) => {
            Ok(a == b)
        }
        _ => todo!("{budget:?}"),
    }
}

/// The order of two numbers, two strings or two lists.
pub(crate) fn compare(_a: &Value, _b: &Value, _budget: &mut Budget) -> Result<Option<Ordering>> {
    todo!()
}
