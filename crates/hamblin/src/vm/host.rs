//! Calling the words that a host has added.

use std::rc::Rc;

use super::Machine;
use super::builtin::read;
use super::window::{discard, duplicate, overwrite};
use crate::compile::Reg;
use crate::error::Result;
use crate::value::Value;
use crate::words::HostWord;
use crate::words::tasks::{Request, TaskId};

/// Gets the arguments in a vector, and pushes the results after them.
pub(crate) type HostFunction = Rc<dyn Fn(&mut Machine, &mut Vec<Value>) -> Result<()>>;

impl Machine {
    /// Makes the run wait once the host's word has returned.
    pub fn pause_in_host_word(&mut self) -> Result<TaskId> {
        self.context.request_wait(Request::Pause)?;
        // The word may still call back, and the words that run then must not find the request.
        self.host_has_paused = self.context.request.take().is_some();
        Ok(self.current_task())
    }

    #[inline(never)]
    pub(super) fn call_host(&mut self, function: usize, dst: Reg) -> Result<()> {
        let mut values = std::mem::take(&mut self.host_values);
        let (frame, site) = (self.frame(), self.site());
        let (inputs, outputs) = (site.inputs as usize, site.outputs as usize);
        values.extend(
            frame
                .code
                .inputs_at(site)
                .iter()
                .map(|&arg| duplicate(read(arg, &self.registers[frame.base..], &frame.code))),
        );
        let result = Rc::clone(&self.host_functions[function])(self, &mut values).and_then(|()| {
            let is_complete = self.host_has_paused || values.len() == inputs + outputs;
            if is_complete { Ok(()) } else { Err(HostWord::wrong_results(outputs, values.len() - inputs)) }
        });
        if let Err(error) = result {
            // What the word has done cannot be taken back, so it must not be run again.
            self.cannot_retry = !error.is_catchable();
            self.host_has_paused = false;
            // Code that the word called may have changed a name, and a handler must not run stale code.
            let error = self.blame(error).0;
            if self.is_stale() {
                self.recompile_frames(super::resume::Top::Before);
            }
            return Err(error);
        }
        if std::mem::take(&mut self.host_has_paused) {
            self.context.request = Some(Request::Pause);
            values.clear();
        }
        self.release_inputs();
        let places = self.registers_from(dst);
        while let Some(value) = values.pop() {
            match values.len().checked_sub(inputs) {
                Some(index) => overwrite(&mut places[index], value),
                None => discard(value),
            }
        }
        self.host_values = values;
        self.finish_word(dst)
    }
}
