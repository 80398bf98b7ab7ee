//! Formulas as trees, and the notations that they are written in.

mod infix;
mod polish;
mod tree;

pub(crate) use infix::{Callee, is_name, read_infix};
pub(crate) use tree::{Formula, Term, TermId, TermKind};
