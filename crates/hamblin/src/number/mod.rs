//! Exact and floating arithmetic. This is the only user of dashu.
//!
//! Each operation first tries the forms that are held inline. All others go through
//! [`Number::real`], which is the one place that sorts the forms into exact numbers and floats.

mod arithmetic;
mod bitwise;
mod compare;
pub(crate) mod complex;
mod cost;
mod errors;
mod exact;
mod fixed_point;
mod float;
mod function;
mod gcd;
mod logarithms;
mod notation;
mod parse;
mod power;
pub(crate) mod precise;
mod repr;
mod special;
mod summaries;
#[cfg(test)]
mod tests;
mod trigonometry;
mod whole;
mod write;

pub(crate) use arithmetic::{abs, add, divide, floor_divide, modulo, multiply, negate, remainder, subtract};
pub(crate) use bitwise::{Bitwise, shift_left, shift_right};
pub(crate) use function::Function;
pub(crate) use logarithms::{Logarithm, exp};
pub(crate) use notation::{Base, Form, Notation};
pub(crate) use parse::parse;
pub(crate) use power::{power, sqrt};
pub(crate) use repr::{Big, Float, Modes, Number, Ratio};
pub(crate) use special::{
    acosh, asinh, atanh, cbrt, cosh, erf, gamma, hypot, ln, log2, log10, pi, root, sinh, tanh,
};
pub(crate) use summaries::{mean, product, sum};
pub(crate) use trigonometry::{acos, asin, atan, atan2, cos, sin, tan};
pub(crate) use whole::{Rounding, factorial, gcd, is_odd, lcm};
