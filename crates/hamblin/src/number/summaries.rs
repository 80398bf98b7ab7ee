//! Sums and products of many numbers. They give what a fold would, but group the exact steps.

use std::iter::Peekable;

use super::arithmetic::Operation;
use super::cost::{self, Magnitude};
use super::exact::{DENOMINATOR_BITS, Exact, Real};
use super::gcd::word_gcd;
use super::{Modes, Number};
use crate::budget::Budget;
use crate::error::Result;

/// From this length on, a product is no longer built one factor at a time.
const LONG_PRODUCT_BITS: usize = 4096;

pub(crate) fn sum(terms: impl Iterator<Item = Number>, modes: Modes, budget: &mut Budget) -> Result<Number> {
    let mut terms = terms.peekable();
    let mut total = Number::Int(0);
    loop {
        // A run adds at most 64 bits to the denominator, so no step in it could have given a float.
        let stays_exact = match total.real() {
            _ if !total.is_exact() => false,
            Real::Exact(total) => modes.exact || total.denominator.bits() + 64 <= DENOMINATOR_BITS,
            Real::Float(_) => false,
        };
        if stays_exact && terms.peek().is_some_and(|term| term.word_parts().is_some()) {
            total = Operation::Add.apply(&total, &sum_of_run(&mut terms, budget)?, modes, budget)?;
        }
        let Some(term) = terms.next() else { return total.kept(budget) };
        budget.charge(1)?;
        total = Operation::Add.apply(&total, &term, modes, budget)?;
    }
}

/// Adds terms for as long as machine words can hold the sum. It is kept over a common denominator,
/// which soon stops changing, and reduced once.
fn sum_of_run(terms: &mut Peekable<impl Iterator<Item = Number>>, budget: &mut Budget) -> Result<Number> {
    let mut run = Run { numerator: 0, denominator: 1 };
    while let Some(longer) = terms.peek().and_then(|term| run.plus(term)) {
        budget.charge(1)?;
        run = longer;
        terms.next();
    }
    Exact::reduced(&run.numerator.into(), &run.denominator.into(), budget)?.into_number(budget)
}

#[derive(Clone, Copy)]
struct Run {
    numerator: i128,
    denominator: u64,
}

impl Run {
    #[inline(always)]
    fn plus(mut self, term: &Number) -> Option<Run> {
        let (n, d) = term.word_parts().map(|(n, d)| (n, d as u64))?;
        if !self.denominator.is_multiple_of(d) {
            let missing = d / word_gcd(self.denominator, d);
            self.numerator = self.numerator.checked_mul(missing.into())?;
            self.denominator = self.denominator.checked_mul(missing)?;
        }
        self.numerator = self.numerator.checked_add(i128::from(n) * i128::from(self.denominator / d))?;
        Some(self)
    }
}

/// There must be at least one term.
pub(crate) fn mean(
    terms: impl ExactSizeIterator<Item = Number>,
    modes: Modes,
    budget: &mut Budget,
) -> Result<Number> {
    let count = Number::Int(terms.len() as i64);
    super::divide(&sum(terms, modes, budget)?, &count, modes, budget)
}

pub(crate) fn product(
    factors: impl Iterator<Item = Number>,
    modes: Modes,
    budget: &mut Budget,
) -> Result<Number> {
    let mut factors = factors.peekable();
    let mut total = Number::Int(1);
    while let Some(factor) = factors.next() {
        budget.charge(1)?;
        total = Operation::Multiply.apply(&total, &factor, modes, budget)?;
        if total.is_exact() && matches!(total.real(), Real::Exact(total) if total.bits() > LONG_PRODUCT_BITS)
        {
            let mut run = vec![total];
            while let Some(factor) = factors.next_if(Number::is_exact) {
                budget.charge(4)?;
                run.push(factor);
            }
            total = product_of_run(&run, budget)?.settle(modes, budget)?;
        }
    }
    total.kept(budget)
}

fn product_of_run(factors: &[Number], budget: &mut Budget) -> Result<Exact<'static>> {
    if factors.iter().any(Number::is_zero) {
        return Ok(Exact::whole(0));
    }
    // Whatever cancels, the longer part is at least as long as this.
    let log10: f64 = factors.iter().filter_map(Number::exact_value).map(|factor| factor.log10()).sum();
    cost::admit(log10.abs() - 1.0, budget)?;
    product_by_halves(factors, budget)
}

fn product_by_halves(factors: &[Number], budget: &mut Budget) -> Result<Exact<'static>> {
    if factors.len() <= 2 {
        let mut exact = factors.iter().filter_map(Number::exact_value);
        return exact.try_fold(Exact::whole(1), |product, factor| product.times(&factor, budget));
    }
    let (first, second) = factors.split_at(factors.len() / 2);
    product_by_halves(first, budget)?.times(&product_by_halves(second, budget)?, budget)
}
