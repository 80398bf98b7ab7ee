//! Copying and dropping values quickly. Derived code would jump by type for each, even an integer.

use std::mem::forget;
use std::rc::Rc;

use super::Value;

impl Clone for Value {
    #[inline]
    fn clone(&self) -> Value {
        duplicate(self)
    }
}

/// Drops a value, with no call unless it owns something.
#[inline(always)]
pub(crate) fn discard(value: Value) {
    if value.is_on_heap() { release(value) } else { forget(value) }
}

/// Drops a value, with no jump by type for a list or a dict.
#[inline(always)]
pub(crate) fn release(value: Value) {
    #[cold]
    #[inline(never)]
    fn free(value: Value) {
        drop(value);
    }
    match value {
        Value::List(list) if Rc::strong_count(&list) > 1 => drop(list),
        Value::Dict(dict) if Rc::strong_count(&dict) > 1 => drop(dict),
        value => free(value),
    }
}

/// Clones, with one comparison in place of a jump by type for a value that owns nothing.
#[inline(always)]
pub(crate) fn duplicate(value: &Value) -> Value {
    if value.is_on_heap() {
        match value {
            Value::List(list) => forget(Rc::clone(list)),
            Value::Dict(dict) => forget(Rc::clone(dict)),
            _ => add_owner(value),
        }
    }
    // SAFETY: the value owns nothing or has just had its count raised, so a copy of its bits is a clone.
    unsafe { std::ptr::read(value) }
}

#[cold]
#[inline(never)]
fn add_owner(value: &Value) {
    match value {
        Value::Big(big) => forget(Rc::clone(big)),
        Value::String(text) | Value::Symbol(text) => forget(Rc::clone(text)),
        Value::Object(object) => forget(Rc::clone(object)),
        _ => unreachable!("`duplicate` has dealt with the others"),
    }
}
