//! Inexact numbers of any precision.

use super::{Function, Modes, Number};
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};

/// Whether an inexact function of these arguments is for [`function`] rather than for floats.
pub(crate) fn applies(_: &[Number], modes: Modes) -> bool {
    modes.digits.is_some()
}

/// The value of a function at real arguments within its domain, in radians.
pub(crate) fn function(_: Function, _: &[Number], _: Modes, _: &mut Budget) -> Result<Number> {
    Err(Error::of_word(ErrorKind::Domain, "needs a build with the feature `precision`"))
}
