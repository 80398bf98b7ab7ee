//! Trigonometry, the exponential function and logarithms.

use std::f64::consts::{E, PI};

use super::arithmetic::{binary, unary};
use super::{Action, Builtin};
use crate::number::{self, Logarithm};
use crate::value::Value;

pub(super) const WORDS: &[Builtin] = &[
    Builtin {
        names: &["sin"],
        effect: "angle -- x",
        help: "The sine of an angle in radians.",
        examples: &[("pi 6 / sin", "0.5")],
        action: Action::Unary(|cx, x| unary(cx, x, number::sin)),
    },
    Builtin {
        names: &["cos"],
        effect: "angle -- x",
        help: "The cosine of an angle in radians.",
        examples: &[("pi cos", "-1")],
        action: Action::Unary(|cx, x| unary(cx, x, number::cos)),
    },
    Builtin {
        names: &["tan"],
        effect: "angle -- x",
        help: "The tangent of an angle in radians.",
        examples: &[("1 tan", "1.5574077246549")],
        action: Action::Unary(|cx, x| unary(cx, x, number::tan)),
    },
    Builtin {
        names: &["asin"],
        effect: "x -- angle",
        help: "The angle from -π/2 to π/2 that has this sine.",
        examples: &[("1 asin", "1.5707963267949")],
        action: Action::Unary(|cx, x| unary(cx, x, number::asin)),
    },
    Builtin {
        names: &["acos"],
        effect: "x -- angle",
        help: "The angle from 0 to π that has this cosine.",
        examples: &[("-1 acos", "3.14159265358979")],
        action: Action::Unary(|cx, x| unary(cx, x, number::acos)),
    },
    Builtin {
        names: &["atan"],
        effect: "x -- angle",
        help: "The angle between -π/2 and π/2 that has this tangent.",
        examples: &[("1 atan 4 *", "3.14159265358979")],
        action: Action::Unary(|cx, x| unary(cx, x, number::atan)),
    },
    Builtin {
        names: &["atan2"],
        effect: "y x -- angle",
        help: "The angle of the point (x, y), from -π to π.",
        examples: &[("1 -1 atan2", "2.35619449019234")],
        action: Action::Binary(|cx, a, b| binary(cx, a, b, number::atan2)),
    },
    Builtin {
        names: &["exp"],
        effect: "x -- power",
        help: "Raises e to this power.",
        examples: &[("2 exp", "7.38905609893065")],
        action: Action::Unary(|cx, x| unary(cx, x, number::exp)),
    },
    Builtin {
        names: &["ln"],
        effect: "x -- logarithm",
        help: "The natural logarithm.",
        examples: &[("2 ln", "0.693147180559945")],
        action: Action::Unary(|cx, x| {
            unary(cx, x, |x, modes, budget| Logarithm::Natural.apply(x, modes, budget))
        }),
    },
    Builtin {
        names: &["log", "log10"],
        effect: "x -- logarithm",
        help: "The logarithm to base 10.",
        examples: &[("0.01 log", "-2")],
        action: Action::Unary(|cx, x| {
            unary(cx, x, |x, modes, budget| Logarithm::Decimal.apply(x, modes, budget))
        }),
    },
    Builtin {
        names: &["log2"],
        effect: "x -- logarithm",
        help: "The logarithm to base 2.",
        examples: &[("1024 log2", "10")],
        action: Action::Unary(|cx, x| {
            unary(cx, x, |x, modes, budget| Logarithm::Binary.apply(x, modes, budget))
        }),
    },
    Builtin {
        names: &["pi", "π"],
        effect: "-- pi",
        help: "The ratio of a circle's circumference to its diameter.",
        examples: &[("pi", "3.14159265358979")],
        action: Action::Constant(|_| Ok(Value::float(PI))),
    },
    Builtin {
        names: &["e"],
        effect: "-- e",
        help: "The base of the natural logarithm.",
        examples: &[("e", "2.71828182845905")],
        action: Action::Constant(|_| Ok(Value::float(E))),
    },
];
