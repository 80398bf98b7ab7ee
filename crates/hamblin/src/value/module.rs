//! The numbers of modules, and the dialect of each.

use crate::dialect::Dialect;
use crate::error::Result;
use crate::features::Feature;

/// A set of globals: the main program's, an imported file's, or that of the built-ins written in Hamblin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ModuleId(pub u32);

impl ModuleId {
    pub const MAIN: ModuleId = ModuleId(0);
    pub const PRELUDE: ModuleId = ModuleId(1);
    pub const TCL: ModuleId = ModuleId(2);
    /// Small's keywords. Its variables are apart, since naming one does not get its value.
    pub const SMALL: ModuleId = ModuleId(3);
    pub const SMALL_VARIABLES: ModuleId = ModuleId(4);
    /// How many modules every engine has. An imported file's number comes from its name, so that it
    /// is the same in every engine.
    pub const BUILT_IN: u32 = 5;

    /// The module of a dialect's variables.
    pub fn of_variables(dialect: Dialect) -> ModuleId {
        if dialect == Dialect::Small { ModuleId::SMALL_VARIABLES } else { ModuleId::of(dialect) }
    }

    /// The module of a dialect's programs.
    #[inline]
    pub fn of(dialect: Dialect) -> ModuleId {
        match dialect {
            Dialect::Hamblin => ModuleId::MAIN,
            Dialect::Small => ModuleId::SMALL,
            Dialect::Tcl => ModuleId::TCL,
        }
    }

    /// Refuses the module of a dialect that this build lacks, so that no list has it for its home.
    pub fn require_built(self) -> Result<ModuleId> {
        if matches!(self, ModuleId::TCL | ModuleId::SMALL | ModuleId::SMALL_VARIABLES) {
            Feature::Dialects.require("code in Small or Tcl")?;
        }
        Ok(self)
    }

    /// The language of the lists whose home this is.
    #[inline(always)]
    pub fn dialect(self) -> Dialect {
        match self {
            _ if !Feature::Dialects.is_built() => Dialect::Hamblin,
            ModuleId::SMALL | ModuleId::SMALL_VARIABLES => Dialect::Small,
            ModuleId::TCL => Dialect::Tcl,
            _ => Dialect::Hamblin,
        }
    }
}
