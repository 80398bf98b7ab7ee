//! Values for tests.

use std::rc::Rc;

use super::{Dict, Value};
use crate::budget::Budget;

pub fn list<const N: usize>(items: [Value; N]) -> Value {
    Value::list(items.into())
}

pub fn ints(items: impl IntoIterator<Item = i64>) -> Value {
    Value::list(items.into_iter().map(Value::Int).collect())
}

pub fn dict(entries: impl IntoIterator<Item = (Value, Value)>) -> Value {
    let (mut dict, mut budget) = (Dict::default(), Budget::default());
    for (key, value) in entries {
        *dict.entry(&key, &mut budget).unwrap() = value;
    }
    Value::Dict(Rc::new(dict))
}

/// Wraps a value this many times.
pub fn nest(core: Value, depth: usize, wrap: impl Fn(Value) -> Value) -> Value {
    (0..depth).fold(core, |inner, _| wrap(inner))
}

/// A tree of 2^60 leaves in 60 lists.
pub fn doubled(leaf: Value) -> Value {
    nest(leaf, 60, |half| list([half.clone(), half]))
}

pub fn with_fuel(fuel: u64) -> Budget {
    let mut budget = Budget::default();
    budget.set_fuel(Some(fuel));
    budget
}
