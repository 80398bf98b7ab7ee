use super::Builtin;

pub(super) const WORDS: &[Builtin] = &[];
