//! Freeing values that nest to any depth, without overflowing the native stack.

use std::rc::Rc;

use super::{Dict, List, Value};

/// Containers this far below the one being freed wait their turn in a list.
const RECURSION_LIMIT: usize = 48;

impl Drop for List {
    #[inline]
    fn drop(&mut self) {
        if !self.buffer.is_empty() || self.extra.get().is_some() {
            let mut waiting = Vec::new();
            empty_list(self, 0, &mut waiting);
            finish(waiting);
        }
    }
}

impl Drop for Dict {
    fn drop(&mut self) {
        let mut waiting = Vec::new();
        empty_dict(self, 0, &mut waiting);
        finish(waiting);
    }
}

fn finish(mut waiting: Vec<Value>) {
    while let Some(value) = waiting.pop() {
        release(value, 0, &mut waiting);
    }
}

#[inline]
fn release(mut value: Value, depth: usize, waiting: &mut Vec<Value>) {
    match &mut value {
        Value::List(_) | Value::Dict(_) if depth > RECURSION_LIMIT => waiting.push(value),
        Value::List(list) => Rc::get_mut(list).map_or((), |list| empty_list(list, depth + 1, waiting)),
        Value::Dict(dict) => Rc::get_mut(dict).map_or((), |dict| empty_dict(dict, depth + 1, waiting)),
        _ => {}
    }
}

fn empty_list(list: &mut List, depth: usize, waiting: &mut Vec<Value>) {
    if let Some(mut extra) = list.extra.take() {
        // Compiled code refers to the items. It goes first, so that it is never their last owner.
        extra.prepared.take();
        waiting.extend(extra.base.take().map(Value::List));
        if let Some(closure) = extra.closure.take() {
            waiting.extend(closure.values);
            waiting.extend(Rc::into_inner(closure.template).map(|template| Value::List(template.block)));
        }
    }
    while let Some(item) = list.buffer.pop() {
        // Dropping a value jumps by its type, even if it owns nothing.
        if item.is_on_heap() { release(item, depth, waiting) } else { std::mem::forget(item) }
    }
}

fn empty_dict(dict: &mut Dict, depth: usize, waiting: &mut Vec<Value>) {
    for (key, value) in dict.entries.drain(..).flatten() {
        release(key, depth, waiting);
        release(value, depth, waiting);
    }
}
