//! Hamblin's built-ins that share an instruction, which names the one whose common cases to try.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OfOne {
    Abs,
    Negate,
    SquareRoot,
    Floor,
    Float,
    Odd,
    Even,
    First,
    Last,
    /// `==` with a written `nil` as its second input, and `!=` with one.
    IsNil,
    IsNotNil,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OfTwo {
    Min,
    Max,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    Concat,
}

impl OfOne {
    pub(super) fn named(word: &str) -> Option<OfOne> {
        Some(match word {
            "abs" => OfOne::Abs,
            "neg" => OfOne::Negate,
            "sqrt" => OfOne::SquareRoot,
            "floor" => OfOne::Floor,
            "float" => OfOne::Float,
            "odd" => OfOne::Odd,
            "even" => OfOne::Even,
            "first" => OfOne::First,
            "last" => OfOne::Last,
            _ => return None,
        })
    }
}

impl OfTwo {
    pub(super) fn named(word: &str) -> Option<OfTwo> {
        Some(match word {
            "min" => OfTwo::Min,
            "max" => OfTwo::Max,
            "band" => OfTwo::BitAnd,
            "bor" => OfTwo::BitOr,
            "bxor" => OfTwo::BitXor,
            "shl" => OfTwo::ShiftLeft,
            "shr" => OfTwo::ShiftRight,
            "concat" => OfTwo::Concat,
            _ => return None,
        })
    }
}
