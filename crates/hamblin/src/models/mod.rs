//! Historical calculators: rows of data over one key machine.

mod calculator;
mod decimal;
mod key;
mod model;
mod operations;
mod table;
#[cfg(test)]
mod tests;
mod typing;

pub use calculator::Calculator;
pub(crate) use key::Key;
pub use model::Model;
pub(crate) use model::{Power, Rule};
