//! Exact and floating arithmetic. This is the only user of dashu.

mod repr;

pub(crate) use repr::{Big, Float, Modes, Number, Ratio};
