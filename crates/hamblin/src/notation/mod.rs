//! The notations that need to know the built-in words.

mod symbolic;
mod vocabulary;

pub(crate) use symbolic::Symbolic;
