//! The parts of the library that a build may leave out.
//!
//! All code is compiled in every build, so the types and the snapshot format are always the same. A
//! missing feature closes the few ways into its code, and the linker then drops that code.

use crate::error::{Error, ErrorKind, Result};

#[derive(Clone, Copy)]
pub(crate) enum Feature {
    Dialects,
    Formulas,
    Help,
    Input,
    Precision,
    Scientific,
}

impl Feature {
    #[inline(always)]
    pub const fn is_built(self) -> bool {
        match self {
            Feature::Dialects => cfg!(feature = "dialects"),
            Feature::Formulas => cfg!(feature = "formulas"),
            Feature::Help => cfg!(feature = "help"),
            Feature::Input => cfg!(feature = "input"),
            Feature::Precision => cfg!(feature = "precision"),
            Feature::Scientific => cfg!(feature = "scientific"),
        }
    }

    /// `subject` reads as in "a complex number".
    #[inline(always)]
    pub fn require(self, subject: &str) -> Result<()> {
        if self.is_built() {
            Ok(())
        } else {
            Err(Error::new(ErrorKind::Unsupported, self.needed_by(subject)))
        }
    }

    #[cold]
    pub fn needed_by(self, subject: &str) -> String {
        let name = match self {
            Feature::Dialects => "dialects",
            Feature::Formulas => "formulas",
            Feature::Help => "help",
            Feature::Input => "input",
            Feature::Precision => "precision",
            Feature::Scientific => "scientific",
        };
        format!("{subject} needs the feature `{name}`, which this build of the library lacks")
    }
}
