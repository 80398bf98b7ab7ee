//! The words of Tcl RPN.

mod arithmetic;
mod channels;
mod control;
mod dictionary;
mod functions;
mod lists;
mod stack;
mod table;

use std::rc::Rc;

use super::Context;
use crate::error::Result;
use crate::tcl;
use crate::value::{List, Value};

pub(crate) use channels::Channels;
pub(super) use control::PRIVATE;
pub(crate) use control::{RANGE, TRUTH};
pub(super) use table::WORDS;

/// The value as a list to run, with `ModuleId::TCL` for its home.
pub(super) fn code(context: &mut Context, value: &Value) -> Result<Rc<List>> {
    tcl::list(value, &mut context.budget)
}
