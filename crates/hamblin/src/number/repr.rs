//! How numbers are held.

use std::cmp::Ordering;
use std::rc::Rc;

use dashu_int::IBig;
use dashu_ratio::RBig;

/// A number in its one canonical form: the first variant that can hold it exactly, or a float.
#[derive(Clone, Debug)]
pub(crate) enum Number {
    Int(i64),
    Float(Float),
    Ratio(Ratio),
    Big(Rc<Big>),
}

/// A float held as its bits. With only integers and pointers for payloads, values travel in two
/// machine registers.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub(crate) struct Float(u64);

impl Float {
    #[inline(always)]
    pub fn new(x: f64) -> Float {
        Float(x.to_bits())
    }

    #[inline(always)]
    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// A fraction in lowest terms that is not whole, with a 40-bit signed numerator above a 24-bit
/// denominator. Prices and everyday decimals fit, so they need no allocation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Ratio(i64);

impl Ratio {
    #[inline(always)]
    pub fn numerator(self) -> i64 {
        self.0 >> 24
    }

    #[inline(always)]
    pub fn denominator(self) -> i64 {
        self.0 & 0xff_ffff
    }

    /// Correctly rounded, since both parts convert exactly.
    #[inline(always)]
    pub fn to_f64(self) -> f64 {
        self.numerator() as f64 / self.denominator() as f64
    }
}

/// A number that does not fit in a machine word. It is never zero.
#[derive(Clone, Debug)]
pub(crate) enum Big {
    Integer(IBig),
    Ratio(RBig),
}

impl Big {
    /// Bytes on the heap.
    pub fn footprint(&self) -> usize {
        todo!()
    }
}

/// The settings that change what arithmetic gives.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Modes {
    /// Fractions never become floats, however long their denominators grow.
    pub exact: bool,
}

impl Number {
    /// Compares by exact value, whatever the forms. `None` if either is not a number (NaN).
    pub fn compare(
        &self,
        _other: &Number,
        _budget: &mut crate::budget::Budget,
    ) -> crate::error::Result<Option<Ordering>> {
        todo!()
    }

    /// The value of a whole number, exact or float, clamped to 64 bits.
    pub fn to_clamped_whole(&self) -> Option<i64> {
        todo!()
    }

    /// The same for all numbers that compare equal; an `Int` gives its own bits.
    pub fn fingerprint(&self) -> u64 {
        todo!()
    }
}
