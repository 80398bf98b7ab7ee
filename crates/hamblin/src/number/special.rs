//! Hyperbolic and special functions, roots and constants.

use super::errors::finite_result;
use super::{Logarithm, Modes, Number, divide, power};
use crate::budget::Budget;
use crate::error::Result;

macro_rules! of_floats {
    ($($name:ident => $of_float:ident,)*) => {$(
        pub(crate) fn $name(x: &Number, _: Modes, budget: &mut Budget) -> Result<Number> {
            finite_result(libm::$of_float(x.to_float(budget)?))
        }
    )*};
}

of_floats! {
    sinh => sinh, cosh => cosh, tanh => tanh, asinh => asinh, acosh => acosh, atanh => atanh,
    gamma => tgamma, erf => erf,
}

pub(crate) fn pi(_: Modes, _: &mut Budget) -> Result<Number> {
    Ok(Number::float(std::f64::consts::PI))
}

pub(crate) fn ln(x: &Number, modes: Modes, budget: &mut Budget) -> Result<Number> {
    Logarithm::Natural.apply(x, modes, budget)
}

pub(crate) fn log10(x: &Number, modes: Modes, budget: &mut Budget) -> Result<Number> {
    Logarithm::Decimal.apply(x, modes, budget)
}

pub(crate) fn log2(x: &Number, modes: Modes, budget: &mut Budget) -> Result<Number> {
    Logarithm::Binary.apply(x, modes, budget)
}

pub(crate) fn root(x: &Number, degree: &Number, modes: Modes, budget: &mut Budget) -> Result<Number> {
    power(x, &divide(&Number::Int(1), degree, modes, budget)?, modes, budget)
}

pub(crate) fn cbrt(x: &Number, modes: Modes, budget: &mut Budget) -> Result<Number> {
    root(x, &Number::Int(3), modes, budget)
}

pub(crate) fn hypot(a: &Number, b: &Number, _: Modes, budget: &mut Budget) -> Result<Number> {
    finite_result(libm::hypot(a.to_float(budget)?, b.to_float(budget)?))
}
