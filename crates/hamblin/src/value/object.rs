//! Values that a script can hold and hand back, but not look into.

use std::any::Any;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::OBJECT_OVERHEAD;

pub(crate) enum Object {
    /// The handle of the task with this number.
    Task(u64),
    Host(Box<dyn Any>),
}

impl Object {
    /// Bytes on the heap. What a host's object owns in turn cannot be seen.
    pub fn footprint(&self) -> usize {
        let inside = match self {
            Object::Task(_) => 0,
            Object::Host(object) => size_of_val(&**object),
        };
        size_of::<Object>() + OBJECT_OVERHEAD + inside
    }

    /// Two handles of one task are the same, however each was made.
    fn identity(&self) -> (u64, *const Object) {
        match self {
            Object::Task(number) => (*number, std::ptr::null()),
            Object::Host(_) => (0, self),
        }
    }
}

impl PartialEq for Object {
    fn eq(&self, other: &Object) -> bool {
        self.identity() == other.identity()
    }
}

impl Hash for Object {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

impl fmt::Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Object::Task(number) => write!(f, "<task {number}>"),
            Object::Host(_) => f.write_str("<object>"),
        }
    }
}

impl fmt::Debug for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
