//! The four operations, where at least one operand is complex.

use std::cmp::Ordering;

use super::{ONE, ZERO, join};
use crate::budget::Budget;
use crate::error::Result;
use crate::number::arithmetic::Operation::{self, Add, Divide, Multiply, Subtract};
use crate::number::exact::Real;
use crate::number::{self, Modes, Number};

/// Fuel for the handful of real operations in a complex one.
const OPERATION_FUEL: u64 = 12;

/// The result, with its memory not yet paid for.
pub(in crate::number) fn operate(
    operation: Operation,
    z: &Number,
    w: &Number,
    modes: Modes,
    budget: &mut Budget,
) -> Result<Number> {
    budget.charge(OPERATION_FUEL)?;
    let ((a, b), (c, d)) = (z.parts(), w.parts());
    let is_steep = operation == Divide && is_larger(d, c, budget)?;
    // Only the result may become a float for the length of its denominator.
    let steps = Modes { exact: true, ..modes };
    let mut step = |operation: Operation, x: &Number, y: &Number| match (operation, x, y) {
        // A part that is absent stays so, even beside a float or an infinity.
        (Multiply | Divide, Number::Int(0), _) | (Multiply, _, Number::Int(0)) => Ok(ZERO.clone()),
        _ => operation.apply(x, y, steps, budget),
    };
    let mut combine = |[p, q]: [&Number; 2], operation, [r, s]: [&Number; 2]| {
        let (left, right) = (step(Multiply, p, q)?, step(Multiply, r, s)?);
        step(operation, &left, &right)
    };
    let (re, im) = match operation {
        Add | Subtract => (step(operation, a, c)?, step(operation, b, d)?),
        Multiply => (combine([a, c], Subtract, [b, d])?, combine([a, d], Add, [b, c])?),
        Divide => {
            // The divisor's direction, scaled so that no square is taken that could overflow.
            let (u, v) = match is_steep {
                true => (step(Divide, c, d)?, ONE.clone()),
                false => (ONE.clone(), step(Divide, d, c)?),
            };
            let mut project = |x: &Number, y: &Number, operation| {
                let (left, right) = (step(Multiply, x, &u)?, step(Multiply, y, &v)?);
                step(operation, &left, &right)
            };
            let (size, re, im) = (project(c, d, Add)?, project(a, b, Add)?, project(b, a, Subtract)?);
            (step(Divide, &re, &size)?, step(Divide, &im, &size)?)
        }
        _ => return z.require_real().and(w.require_real()).cloned(),
    };
    Ok(join(settled(re, modes, budget)?, settled(im, modes, budget)?))
}

fn is_larger(x: &Number, y: &Number, budget: &mut Budget) -> Result<bool> {
    let (x, y) = (number::abs(x, budget)?, number::abs(y, budget)?);
    Ok(y.is_zero() || x.compare(&y, budget)? == Some(Ordering::Greater))
}

/// A part as any computed real number is kept.
pub(super) fn settled(part: Number, modes: Modes, budget: &mut Budget) -> Result<Number> {
    match (&part, part.is_exact()) {
        (Number::Big(_), true)
            if let Real::Exact(exact) = part.real()
                && !exact.is_whole() =>
        {
            exact.settle(modes, budget)
        }
        _ => Ok(part),
    }
}
