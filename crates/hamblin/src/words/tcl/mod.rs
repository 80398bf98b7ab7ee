//! The words of Tcl RPN.

use std::rc::Rc;

use super::{Builtin, Context};
use crate::error::Result;
use crate::value::{List, Value};

// The tree uses these two for an `if` or `for` that is compiled in place. A name holds no space.
/// `( x -- flag )`: whether `if` takes its first branch.
pub(crate) const TRUTH: &str = "tcl truth";
/// `( start step max -- start step last )`: operands with which Hamblin's `for` makes the same passes.
pub(crate) const RANGE: &str = "tcl range";

pub(super) const WORDS: &[Builtin] = &[];
pub(super) const PRIVATE: &[Builtin] = &[];

/// The value as a list to run, with `ModuleId::TCL` for its home.
pub(super) fn code(_context: &mut Context, value: &Value) -> Result<Rc<List>> {
    Err(super::expect::wrong_type("code", value))
}
