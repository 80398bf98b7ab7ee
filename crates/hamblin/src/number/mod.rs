//! Exact and floating arithmetic. This is the only user of dashu.
//!
//! Each operation first tries the forms that are held inline. All others go through
//! [`Number::real`], which is the one place that sorts the forms into exact numbers and floats.

mod arithmetic;
mod compare;
mod cost;
mod errors;
mod exact;
mod float;
mod gcd;
mod parse;
mod repr;
mod write;

pub(crate) use arithmetic::{abs, add, divide, floor_divide, modulo, multiply, negate, remainder, subtract};
pub(crate) use parse::parse;
pub(crate) use repr::{Big, Float, Modes, Number, Ratio};
pub(crate) use write::Notation;
