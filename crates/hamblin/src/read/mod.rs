//! From text to blocks and numbers.

#[derive(Default)]
pub(crate) struct Input {}
