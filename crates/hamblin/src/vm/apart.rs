//! Runs whose arguments and results never show on the host's stack.
//!
//! They lie above a floor on that stack, since a stack of their own would be allocated for each call.

use super::Machine;
use super::tasks::Stop;
use crate::error::{Error, ErrorKind, Result};
use crate::value::{List, Value};

impl Machine {
    /// Runs a block to its end on what `prepare` pushes, and has `finish` read what it leaves.
    pub fn run_apart<T>(
        &mut self,
        block: &List,
        prepare: impl FnOnce(&mut Machine) -> Result<()>,
        finish: impl FnOnce(&[Value]) -> Result<T>,
    ) -> Result<T> {
        self.abandon();
        let bottom = self.stack.height();
        self.stack.set_floor(bottom);
        let result =
            prepare(self).and_then(|()| self.run_at_once(block)).and_then(|()| finish(self.stack.visible()));
        // `exit` takes the floor away.
        self.stack.set_floor(bottom);
        self.stack.clear();
        self.stack.set_floor(0);
        self.hand_back_stacks();
        result
    }

    fn run_at_once(&mut self, block: &List) -> Result<()> {
        self.context.can_wait = false;
        self.context.globals.begin_run();
        // The arguments are dropped after an error too, so they need not be saved.
        self.stack.checkpoint_below(self.stack.height() - self.stack.visible().len());
        self.launch_from_checkpoint(block);
        let stop = self.run_fiber();
        self.context.can_wait = true;
        self.context.budget.forget_interrupt_after(&stop);
        self.abandon();
        require_end(stop?)
    }
}

/// Fails for a run that has stopped before it could leave its results.
pub(super) fn require_end(stop: Option<Stop>) -> Result<()> {
    match stop {
        None => Ok(()),
        Some(_) => Err(Error::new(ErrorKind::Host, "code that the host needs to finish cannot end the run")),
    }
}
