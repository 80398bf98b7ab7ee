//! Sets of the variants of `Value`.

use std::ops::{BitAnd, BitOr, BitOrAssign};

use crate::value::Value;

/// One bit for each tag.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Kinds(u16);

impl Kinds {
    pub const NONE: Kinds = Kinds(0);
    pub const NIL: Kinds = Kinds(1 << 0);
    pub const FALSE: Kinds = Kinds(1 << 1);
    pub const TRUE: Kinds = Kinds(1 << 2);
    pub const INT: Kinds = Kinds(1 << 3);
    pub const FLOAT: Kinds = Kinds(1 << 4);
    pub const RATIO: Kinds = Kinds(1 << 5);
    pub const SHORT_STRING: Kinds = Kinds(1 << 6);
    pub const SHORT_SYMBOL: Kinds = Kinds(1 << 7);
    pub const STRING: Kinds = Kinds(1 << 9);
    pub const SYMBOL: Kinds = Kinds(1 << 10);
    pub const LIST: Kinds = Kinds(1 << 11);
    pub const DICT: Kinds = Kinds(1 << 12);
    /// Those that their one owner can change in place.
    pub const UPDATABLE: Kinds = Kinds::STRING.with(Kinds::LIST).with(Kinds::DICT);
    pub const FLAGS: Kinds = Kinds(Kinds::FALSE.0 | Kinds::TRUE.0);
    /// Those that are a tag alone.
    pub const BARE: Kinds = Kinds(Kinds::NIL.0 | Kinds::FLAGS.0);
    pub const INLINE: Kinds = Kinds((1 << Kinds::FIRST_ON_HEAP) - 1);
    pub const ALL: Kinds = Kinds((1 << Kinds::COUNT) - 1);

    pub const FIRST_ON_HEAP: i64 = 8;
    pub const COUNT: i64 = 14;

    pub fn of(value: &Value) -> Kinds {
        // SAFETY: an enum with `repr(u64)` starts with its tag.
        Kinds(1 << unsafe { *std::ptr::from_ref(value).cast::<u64>() })
    }

    pub const fn with(self, other: Kinds) -> Kinds {
        Kinds(self.0 | other.0)
    }

    pub fn bits(self) -> i64 {
        self.0.into()
    }

    /// The tag, if there is just one.
    pub fn tag(self) -> Option<i64> {
        self.0.is_power_of_two().then(|| self.lowest_tag())
    }

    pub fn lowest_tag(self) -> i64 {
        self.0.trailing_zeros().into()
    }

    pub fn meets(self, other: Kinds) -> bool {
        self & other != Kinds::NONE
    }

    pub fn is_within(self, other: Kinds) -> bool {
        self & other == self
    }

    pub fn may_be_on_heap(self) -> bool {
        !self.is_within(Kinds::INLINE)
    }
}

impl BitOr for Kinds {
    type Output = Kinds;
    fn bitor(self, other: Kinds) -> Kinds {
        self.with(other)
    }
}

impl BitOrAssign for Kinds {
    fn bitor_assign(&mut self, other: Kinds) {
        self.0 |= other.0;
    }
}

impl BitAnd for Kinds {
    type Output = Kinds;
    fn bitand(self, other: Kinds) -> Kinds {
        Kinds(self.0 & other.0)
    }
}
