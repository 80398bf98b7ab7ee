//! Calling the words that a host has added.

use std::rc::Rc;

use super::Machine;
use super::builtin::read;
use super::window::overwrite;
use crate::compile::Reg;
use crate::error::Result;
use crate::value::Value;
use crate::words::HostWord;

/// Gets the arguments in a vector, and pushes the results after them.
pub(crate) type HostFunction = Rc<dyn Fn(&mut Machine, &mut Vec<Value>) -> Result<()>>;

impl Machine {
    pub(super) fn call_host(&mut self, function: usize, dst: Reg) -> Result<()> {
        let mut values = std::mem::take(&mut self.host_values);
        let (frame, site) = (self.frame(), self.site());
        let (inputs, outputs) = (site.inputs as usize, site.outputs as usize);
        values.extend(
            frame
                .code
                .inputs_at(site)
                .iter()
                .map(|&arg| read(arg, &self.registers[frame.base..], &frame.code).clone()),
        );
        Rc::clone(&self.host_functions[function])(self, &mut values)?;
        if values.len() != inputs + outputs {
            return Err(HostWord::wrong_results(outputs, values.len() - inputs));
        }
        self.release_inputs();
        values
            .drain(..)
            .skip(inputs)
            .zip(self.registers_from(dst))
            .for_each(|(result, place)| overwrite(place, result));
        self.host_values = values;
        self.finish_word(dst)
    }
}
