//! The common cases of built-ins, for instructions that stand for them. Each gives what the
//! built-in would, or `None` to have it called.

use std::rc::Rc;

use super::window::{duplicate, overwrite};
use crate::budget::Budget;
use crate::compile::Relation;
use crate::value::{List, VALUE_SIZE, Value};

/// Both operands as floats, if one is a float and the other is small.
#[inline(always)]
pub(super) fn floats(a: &Value, b: &Value) -> Option<(f64, f64)> {
    let convert = |value: &Value| match value {
        Value::Int(n) => Some(*n as f64),
        Value::Ratio(ratio) => Some(ratio.to_f64()),
        _ => None,
    };
    match (a, b) {
        (Value::Float(a), Value::Float(b)) => Some((a.get(), b.get())),
        (Value::Float(a), b) => Some((a.get(), convert(b)?)),
        (a, Value::Float(b)) => Some((convert(a)?, b.get())),
        _ => None,
    }
}

#[inline(always)]
pub(super) fn floor_divide(a: i64, b: i64) -> Option<i64> {
    (b > 0).then(|| a.div_euclid(b))
}

#[inline(always)]
pub(super) fn modulo(a: i64, b: i64) -> Option<i64> {
    (b > 0).then(|| a.rem_euclid(b))
}

#[inline(always)]
pub(super) fn divide(a: i64, b: i64) -> Option<i64> {
    (b > 0 && a % b == 0).then(|| a / b)
}

#[inline(always)]
pub(super) fn related(a: &Value, b: &Value, relation: Relation) -> Option<bool> {
    match (a, b) {
        (Value::Int(a), Value::Int(b)) => Some(relation.holds(a, b)),
        (Value::Float(a), Value::Float(b)) => Some(relation.holds(a.get(), b.get())),
        (Value::ShortSymbol(a), Value::ShortSymbol(b)) | (Value::ShortString(a), Value::ShortString(b)) => {
            relation.is_on_text().then(|| relation.holds(a.bits(), b.bits()))
        }
        _ => None,
    }
}

#[inline(always)]
pub(super) fn related_to_int(a: &Value, n: i32, relation: Relation) -> Option<bool> {
    match a {
        Value::Int(a) => Some(relation.holds(*a, i64::from(n))),
        Value::Float(a) => Some(relation.holds(a.get(), f64::from(n))),
        _ => None,
    }
}

#[inline(always)]
pub(super) fn at(of: &Value, key: &Value, budget: &mut Budget) -> Option<Value> {
    match (of, key) {
        (Value::List(list), Value::Int(index)) => {
            list.items().get(usize::try_from(*index).ok()?).map(duplicate)
        }
        // A key on the heap would have to be released afterwards.
        (Value::Dict(dict), key) if !key.is_on_heap() => dict.get(key, budget).ok()?.map(duplicate),
        _ => None,
    }
}

/// The place that `put` would overwrite, if it exists and no copy is needed.
#[inline(always)]
pub(super) fn place<'a>(target: &'a mut Value, key: &Value, budget: &mut Budget) -> Option<&'a mut Value> {
    match (target, key) {
        (Value::List(list), Value::Int(index)) => {
            List::unshared(list)?.items_mut().get_mut(usize::try_from(*index).ok()?)
        }
        (Value::Dict(dict), key) if !key.is_on_heap() => Rc::get_mut(dict)?.get_mut(key, budget).ok()?,
        _ => None,
    }
}

/// The list that `append` would extend, if no copy is needed.
#[inline(always)]
pub(super) fn growable<'a>(target: &'a mut Value, budget: &mut Budget) -> Option<&'a mut List> {
    let Value::List(list) = target else { return None };
    let list = List::unshared(list)?;
    budget.record(VALUE_SIZE);
    Some(list)
}

/// The item of a list at an index, moved out if `takes` and the list has no other owner.
#[inline(always)]
pub(super) fn item(list: &mut Rc<List>, index: usize, takes: bool) -> Value {
    let item = &list.items()[index];
    if takes
        && item.is_on_heap()
        && let Some(list) = List::unshared(list)
    {
        return list.items_mut()[index].take();
    }
    duplicate(&list.items()[index])
}

/// Puts a result of `map` in the place of the item before `next`.
#[inline(always)]
pub(super) fn replace(list: &mut Value, next: &Value, result: Value) {
    if let (Value::List(list), Value::Int(next)) = (list, next)
        && let Some(place) =
            List::unshared(list).and_then(|list| list.items_mut().get_mut((*next as usize).wrapping_sub(1)))
    {
        overwrite(place, result);
    }
}

/// Adds the item before `next` to the items that `filter` keeps.
#[inline(always)]
pub(super) fn select(list: &Value, next: &Value, kept: &mut Value, budget: &mut Budget) {
    if let (Value::List(list), Value::Int(next)) = (list, next)
        && let Some(item) = list.items().get((*next as usize).wrapping_sub(1))
        && let Some(kept) = growable(kept, budget)
    {
        kept.push(duplicate(item));
    }
}
