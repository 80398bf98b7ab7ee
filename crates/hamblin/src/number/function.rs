//! The real functions that are computed directly, and from which all others are built.

/// Angles are in radians.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Sqrt,
    Exp,
    Ln,
    Log10,
    Log2,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    /// Of `y` and `x`.
    Atan2,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Gamma,
    Erf,
    /// Of a base and an exponent.
    Power,
    /// Of a number and a degree.
    Root,
    Pi,
}
