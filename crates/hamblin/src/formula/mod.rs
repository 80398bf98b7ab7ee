//! Formulas as trees, and the notations that they are written in.

mod infix_printer;
mod infix_reader;
mod polish;
mod tree;

pub(crate) use infix_reader::{Callee, read_infix};
pub(crate) use tree::{Formula, Term, TermId, TermKind};
