//! Words that a host adds.

use std::any::Any;
use std::marker::PhantomData;
use std::rc::Rc;

use super::{Engine, FromValue, Value};
use crate::error::{Error, ErrorKind};
use crate::host::Host;
use crate::value;
use crate::vm::Machine;
use crate::words::HostWord;

/// One call of a host's word: its arguments, its results, and the host.
pub struct Call<'a, H: Host> {
    machine: &'a mut Machine,
    /// The arguments, and after them the results so far.
    values: &'a mut Vec<value::Value>,
    inputs: usize,
    host: PhantomData<H>,
}

impl<H: Host> Call<'_, H> {
    /// An argument, counted from 0 for the deepest.
    pub fn argument<T: FromValue>(&self, index: usize) -> Result<T, Error> {
        let missing = || Error::of_word(ErrorKind::Effect, format!("has no argument {index} in its effect"));
        T::from_value(&Value(self.values[..self.inputs].get(index).ok_or_else(missing)?.clone()))
    }

    /// Adds a result.
    pub fn push(&mut self, value: impl Into<Value>) {
        let Value(value) = value.into();
        if value.is_on_heap() {
            self.machine.context.budget.spend(value::Census::of_unshared(&value));
        }
        self.values.push(value);
    }

    /// The engine's host.
    pub fn host(&mut self) -> &mut H {
        let host: &mut dyn Any = &mut *self.machine.context.host;
        host.downcast_mut().expect("the host keeps its type")
    }
}

impl<H: Host> Engine<H> {
    /// Adds a word to every dialect. The names in `effect`, as in `a b -- sum`, say how many
    /// arguments it gets and how many results it must push. Like a built-in, it can be hidden by a script.
    pub fn add_word(
        &mut self,
        name: &str,
        effect: &str,
        help: &str,
        function: impl Fn(&mut Call<'_, H>) -> Result<(), Error> + 'static,
    ) -> Result<(), Error> {
        let word = HostWord::new(name, effect, help, self.machine.host_functions.len())?;
        let inputs = word.inputs;
        self.machine.host_functions.push(Rc::new(move |machine, values| {
            function(&mut Call { machine, values, inputs, host: PhantomData })
        }));
        self.machine.context.globals.add_host_word(word);
        Ok(())
    }
}
