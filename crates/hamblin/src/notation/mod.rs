//! Reading and writing formulas in every notation, with knowledge of the built-in words.

mod drawing;
mod latex;
mod latex_symbols;
mod prefix;
mod rpn;
mod symbolic;
#[cfg(test)]
mod tests;
mod tokens;
mod vocabulary;

use std::sync::Arc;

pub(crate) use symbolic::Symbolic;

use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Formula, read_infix};
use crate::source::Source;

/// A way to write a [`Formula`](crate::Formula).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `(1 + 2) * 3`
    Infix,
    /// `1 2 + 3 *`
    Rpn,
    /// `* + 1 2 3`
    Prefix,
    /// A drawing in ASCII, one term a line. It cannot be read.
    Tree,
    /// `\left(1 + 2\right) \cdot 3`, for LaTeX's math mode with `amsmath`. It cannot be read.
    Latex,
}

pub(crate) fn read(source: &Arc<Source>, notation: Notation, budget: &mut Budget) -> Result<Formula> {
    match notation {
        Notation::Infix => read_infix(source, &mut vocabulary::callee, budget),
        Notation::Rpn => rpn::read(source, budget),
        Notation::Prefix => prefix::read(source, budget),
        Notation::Tree | Notation::Latex => {
            Err(Error::new(ErrorKind::Input, "a formula can be read only from infix, RPN or prefix"))
        }
    }
}

/// Each result starts on a line of its own.
pub(crate) fn write(formula: &Formula, notation: Notation) -> Result<String> {
    let print = match notation {
        Notation::Infix => Formula::infix,
        Notation::Rpn => Formula::rpn,
        Notation::Prefix => Formula::prefix,
        Notation::Tree => return drawing::draw(formula),
        Notation::Latex => latex::print,
    };
    let lines: Result<Vec<_>> = formula.results.iter().map(|&id| print(formula, id)).collect();
    Ok(lines?.join("\n"))
}
