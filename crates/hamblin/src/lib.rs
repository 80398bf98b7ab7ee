//! Hamblin: a small, safe RPN language with exact numbers.

mod budget;
mod error;
mod host;
mod limits;
mod number;
mod read;
mod show;
mod source;
mod stack;
mod value;
mod words;

pub use error::{Error, ErrorKind};
pub use host::{Host, Sandbox};
pub use limits::Limits;
pub use source::Span;
