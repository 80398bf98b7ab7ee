//! From values to text.
//!
//! Each function here adds to `out` and pays for what it adds. If it fails, `out` is as it was.

mod brief;
pub(crate) mod chart;
mod json;
mod native;
mod printer;
mod small;
#[cfg(test)]
mod tests;

pub(crate) use brief::{brief, cut};
pub(crate) use json::json;
pub(crate) use native::{plain, quoted};

use crate::number::Notation;
pub(crate) use crate::value::describe;

/// The settings that change how values show, and never what they are.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    pub notation: Notation,
    pub dialect: crate::dialect::Dialect,
}
