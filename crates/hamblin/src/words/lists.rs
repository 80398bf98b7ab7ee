use super::Builtin;

pub(super) const WORDS: &[Builtin] = &[];

/// Helpers that only the built-ins written in Hamblin may name.
pub(super) const PRIVATE: &[Builtin] = &[];
