//! The circular functions and their inverses, in radians.

use dashu_int::Sign;

use super::errors::no_real_answer;
use super::exact::{Exact, Real};
use super::{Modes, Number, sqrt};
use crate::budget::Budget;
use crate::error::Result;

pub(crate) fn sin(x: &Number, _: Modes, budget: &mut Budget) -> Result<Number> {
    circular(x, 0, libm::sin, |sin, _| sin, budget)
}

pub(crate) fn cos(x: &Number, _: Modes, budget: &mut Budget) -> Result<Number> {
    circular(x, 1, libm::cos, |_, cos| cos, budget)
}

pub(crate) fn tan(x: &Number, _: Modes, budget: &mut Budget) -> Result<Number> {
    circular(x, 0, libm::tan, |sin, cos| sin / cos, budget)
}

/// An exact angle is taken as a sum of floats, since the nearest one alone may be many turns off.
#[inline]
fn circular(
    angle: &Number,
    at_zero: i64,
    of_float: fn(f64) -> f64,
    of_sin_cos: fn(f64, f64) -> f64,
    budget: &mut Budget,
) -> Result<Number> {
    // Too small to change even a result that is near zero by cancellation.
    const NEGLIGIBLE: f64 = 1e-40;
    let turn = |(sin, cos): (f64, f64), more: f64| {
        let (more_sin, more_cos) = libm::sincos(more);
        (sin * more_cos + cos * more_sin, cos * more_cos - sin * more_sin)
    };
    let nearest = angle.to_float(budget)?;
    let (sin, cos) = match (angle, angle.real()) {
        (Number::Int(0), _) => return Ok(Number::Int(at_zero)),
        (Number::Big(_), Real::Exact(exact)) => {
            let (mut part, mut rest) = exact.split(budget)?;
            let mut point = libm::sincos(part);
            while part.abs() > NEGLIGIBLE && !rest.is_zero() {
                (part, rest) = rest.split(budget)?;
                point = turn(point, part);
            }
            point
        }
        _ => match angle.to_two_floats(budget)?.1 {
            0.0 => return Ok(Number::float(of_float(nearest))),
            low => turn(libm::sincos(nearest), low),
        },
    };
    Ok(Number::float(of_sin_cos(sin.clamp(-1.0, 1.0), cos.clamp(-1.0, 1.0))))
}

pub(crate) fn asin(x: &Number, _: Modes, budget: &mut Budget) -> Result<Number> {
    if let Number::Int(0) = x {
        return Ok(Number::Int(0));
    }
    let angle =
        other_leg(x, budget)?.map_or_else(|| libm::asin(x.to_f64()), |leg| libm::atan2(x.to_f64(), leg));
    Ok(Number::float(angle))
}

pub(crate) fn acos(x: &Number, _: Modes, budget: &mut Budget) -> Result<Number> {
    if let Number::Int(1) = x {
        return Ok(Number::Int(0));
    }
    let angle =
        other_leg(x, budget)?.map_or_else(|| libm::acos(x.to_f64()), |leg| libm::atan2(leg, x.to_f64()));
    Ok(Number::float(angle))
}

/// Refuses an `x` beyond 1 and -1. For an exact one near them, where rounding it would lose the
/// digits that count, gives the root of `1 - x^2`.
fn other_leg(x: &Number, budget: &mut Budget) -> Result<Option<f64>> {
    const STEEP_FROM: f64 = 0.75;
    x.charge_pass(budget)?;
    let size = x.to_f64().abs();
    if size > 1.0 {
        return Err(no_real_answer(x));
    }
    let (Real::Exact(exact), STEEP_FROM..) = (x.real(), size) else { return Ok(None) };
    let gap = Exact::whole(1).plus(Sign::Negative, &exact.with_sign(Sign::Positive), budget)?;
    if gap.sign() == Sign::Negative {
        return Err(no_real_answer(x));
    }
    let root_of_gap = sqrt(&gap.into_number(budget)?, Modes::default(), budget)?.to_f64();
    Ok(Some(root_of_gap * libm::sqrt(1.0 + size)))
}

pub(crate) fn atan(x: &Number, _: Modes, budget: &mut Budget) -> Result<Number> {
    x.charge_pass(budget)?;
    Ok(if let Number::Int(0) = x { Number::Int(0) } else { Number::float(libm::atan(x.to_f64())) })
}

/// The angle of the point (x, y).
pub(crate) fn atan2(y: &Number, x: &Number, _: Modes, budget: &mut Budget) -> Result<Number> {
    if matches!(y, Number::Int(0)) && x.is_exact() && !x.is_negative() {
        return Ok(Number::Int(0));
    }
    y.charge_pass(budget)?;
    x.charge_pass(budget)?;
    let mut sides = [y, x].map(Number::to_f64);
    let is_lost = |side: &Number, rounded: f64| matches!(side, Number::Big(_)) && !rounded.is_normal();
    if is_lost(y, sides[0]) || is_lost(x, sides[1]) {
        // Only the ratio counts, so both are scaled into range. Zeros and infinities stay as they are.
        let exact = [y, x].map(|side| side.exact_value().filter(|side| !side.is_zero()));
        let twos = exact.iter().flatten().map(Exact::binary_exponent).max().unwrap_or(0);
        for (side, exact) in sides.iter_mut().zip(exact) {
            *side = exact.map_or(*side, |exact| exact.to_f64_shifted(-twos));
        }
    }
    Ok(Number::float(libm::atan2(sides[0], sides[1])))
}
