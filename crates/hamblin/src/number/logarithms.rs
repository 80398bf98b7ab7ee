//! The exponential function and logarithms.

use std::f64::consts::{LOG2_E, LOG10_E};

use dashu_int::{Sign, UBig};

use super::cost::{self, Magnitude};
use super::errors::{finite_result, no_real_answer};
use super::exact::{Exact, Real};
use super::{Modes, Number};
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};

pub(crate) fn exp(x: &Number, _: Modes, budget: &mut Budget) -> Result<Number> {
    if let Number::Int(0) = x {
        return Ok(Number::Int(1));
    }
    let (high, low) = x.to_two_floats(budget)?;
    let rough = libm::exp(high);
    if !x.is_finite() {
        return Ok(Number::float(rough));
    }
    finite_result(if rough.is_normal() { rough + rough * low } else { rough })
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Logarithm {
    Natural,
    Decimal,
    Binary,
}

impl Logarithm {
    pub fn apply(self, x: &Number, _: Modes, budget: &mut Budget) -> Result<Number> {
        if x.is_zero() {
            return Err(Error::of_word(ErrorKind::Domain, "has no value at zero"));
        }
        if x.is_negative() {
            return Err(no_real_answer(x));
        }
        let exact = match x.real() {
            Real::Float(x) => return Ok(Number::float(self.of_float(x))),
            Real::Exact(exact) => exact,
        };
        let (high, low) = x.to_two_floats(budget)?;
        let logarithm = if (high - 1.0).abs() < 1e-6 {
            // The digits that count here may all lie beyond those of a float.
            let excess = exact.plus(Sign::Negative, &Exact::whole(1), budget)?;
            libm::log1p(excess.to_f64()) * self.of_e()
        } else if high.is_normal() {
            self.of_float(high) + low / high * self.of_e()
        } else {
            let twos = exact.binary_exponent();
            libm::fma(twos as f64, self.of_float(2.0), self.of_float(exact.to_f64_shifted(-twos)))
        };
        Ok(self.exact(&exact, logarithm, budget)?.map_or(Number::float(logarithm), Number::Int))
    }

    /// The logarithm if it is whole, given a close estimate.
    fn exact(self, x: &Exact, estimate: f64, budget: &mut Budget) -> Result<Option<i64>> {
        let whole = libm::round(estimate);
        let (power, unit) = match whole < 0.0 {
            true => (x.denominator.as_ibig(), &*x.numerator),
            false => (&*x.numerator, x.denominator.as_ibig()),
        };
        if !unit.is_one() || (estimate - whole).abs() > 1e-6 {
            return Ok(None);
        }
        let times = whole.abs() as usize;
        let is_power = match self {
            Logarithm::Natural => power.is_one(),
            Logarithm::Decimal => cost::power_of_ten(times, budget)?.words() == power.words(),
            Logarithm::Binary => (UBig::ONE << times).words() == power.words(),
        };
        Ok(is_power.then_some(whole as i64))
    }

    fn of_float(self, x: f64) -> f64 {
        match self {
            Logarithm::Natural => libm::log(x),
            Logarithm::Decimal => libm::log10(x),
            Logarithm::Binary => libm::log2(x),
        }
    }

    fn of_e(self) -> f64 {
        match self {
            Logarithm::Natural => 1.0,
            Logarithm::Decimal => LOG10_E,
            Logarithm::Binary => LOG2_E,
        }
    }
}
