//! What a host sees. The types here wrap the engine's own, which stay free to change.

mod engine;
mod value;
mod word;

pub use engine::{Engine, Outcome, Program};
pub use value::Value;
pub use word::Word;
