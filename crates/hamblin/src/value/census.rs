//! Measuring the memory that values hold, counting what they share once.

use std::rc::Rc;

use foldhash::HashSet;

use super::{Dict, List, Text, Value};

/// Roughly what the tree and the compiled code of a block take for each of its items.
pub(crate) const PREPARED_ITEM_SIZE: usize = 256;

#[derive(Default)]
pub(crate) struct Census {
    /// Addresses of the shared objects already counted.
    seen: HashSet<*const ()>,
    bytes: usize,
    skips_shared: bool,
}

impl Census {
    /// The bytes that only this value holds, which for a new one are those that it has added.
    pub fn of_unshared(value: &Value) -> usize {
        let mut census = Census { skips_shared: true, ..Census::default() };
        census.add(value);
        census.bytes
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn add_bytes(&mut self, bytes: usize) {
        self.bytes += bytes;
    }

    /// Counts all that the value refers to.
    pub fn add(&mut self, value: &Value) {
        let mut waiting = Vec::new();
        self.visit(value, &mut waiting);
        while let Some(value) = waiting.pop() {
            self.visit(value, &mut waiting);
        }
    }

    fn visit<'a>(&mut self, value: &'a Value, waiting: &mut Vec<&'a Value>) {
        match value {
            Value::Big(big) if self.is_new(big) => self.bytes += big.footprint(),
            Value::String(text) | Value::Symbol(text) if self.is_new(text) => {
                self.bytes += Text::footprint(text.as_str().len());
            }
            Value::Object(object) if self.is_new(object) => self.bytes += object.footprint(),
            Value::List(list) => self.visit_list(list, waiting),
            Value::Dict(dict) if self.is_new(dict) => {
                self.bytes += Dict::footprint(dict.entries.len());
                waiting.extend(dict.iter().flat_map(|(key, value)| [key, value]).filter(|v| v.is_on_heap()));
            }
            _ => {}
        }
    }

    fn visit_list<'a>(&mut self, list: &'a Rc<List>, waiting: &mut Vec<&'a Value>) {
        if !self.is_new(list) {
            return;
        }
        self.bytes += List::footprint(list.buffer.len());
        if list.extra.get().is_some_and(|extra| extra.prepared.get().is_some()) {
            self.bytes += list.items().len() * PREPARED_ITEM_SIZE;
        }
        if let Some(verbatim) = list.verbatim().filter(|verbatim| self.is_new(&verbatim.all)) {
            self.bytes += verbatim.all.len();
        }
        waiting.extend(list.buffer.iter().filter(|item| item.is_on_heap()));
        if let Some(base) = list.base() {
            self.visit_list(base, waiting);
        }
    }

    fn is_new<T: ?Sized>(&mut self, object: &Rc<T>) -> bool {
        Rc::strong_count(object) == 1 || !self.skips_shared && self.seen.insert(Rc::as_ptr(object).cast())
    }
}
