//! Keeping, storing and going back to what programs have left in an engine.

use std::rc::Rc;

use super::{Engine, Value};
use crate::error::Error;
use crate::host::Host;
use crate::snapshot;
use crate::value::{self, ModuleId};
use crate::words::listing::Content;

/// An engine's stack, globals and modes at one moment. It shares their values, so it costs only the
/// depth of the stack and the number of names.
#[derive(Clone)]
pub struct State(snapshot::State);

/// A global variable or a word that a program has defined.
#[derive(Clone, Debug)]
pub struct Global {
    name: Rc<str>,
    value: Value,
    is_word: bool,
}

impl Global {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// A variable's value, or a word's body.
    pub fn value(&self) -> Value {
        self.value.clone()
    }

    /// Whether naming it runs its value.
    pub fn is_word(&self) -> bool {
        self.is_word
    }
}

impl<H: Host> Engine<H> {
    /// The state as it is now.
    pub fn state(&self) -> State {
        State(snapshot::State::of(&self.machine))
    }

    /// Goes back to a state, which may be another engine's. The host, its words, the limits and the
    /// fuel stay as they are. A run that waits for [`resume`](Engine::resume) is dropped.
    pub fn set_state(&mut self, state: &State) {
        state.0.put_in(&mut self.machine);
    }

    /// Takes over each global that `theirs` has changed since `base`, unless this engine has changed it too.
    pub fn merge(&mut self, base: &State, theirs: &State) {
        self.machine.abandon();
        let context = &mut self.machine.context;
        context.add_listing(&snapshot::changes(&base.0.globals, &context.listing(), &theirs.0.globals));
    }

    /// The state, the tasks and a stopped run as bytes, which every later release can restore. It fails
    /// if [`Host::save_object`] refuses an object.
    pub fn save(&mut self) -> Result<Vec<u8>, Error> {
        snapshot::save(&mut self.machine)
    }

    /// Goes back to a saved state. If that fails, nothing has changed: the error's kind is
    /// [`Input`](crate::ErrorKind::Input) for damaged bytes, and [`Host`](crate::ErrorKind::Host)
    /// for those of a later release.
    pub fn restore(&mut self, bytes: &[u8]) -> Result<(), Error> {
        snapshot::restore(bytes, &mut self.machine)
    }

    /// The variables and words that programs have defined in the engine's dialect, by name.
    pub fn globals(&self) -> Vec<Global> {
        let context = &self.machine.context;
        let (module, names) = (ModuleId::of_variables(context.style.dialect), context.listing().names);
        let own =
            |owner, name: &Rc<str>| names.iter().find(|named| named.module == owner && named.name == *name);
        let mut globals = Vec::new();
        for named in names.iter().filter(|named| named.module == module) {
            let source = if let Content::Imported(owner) = named.content {
                own(owner, &named.name)
            } else {
                Some(named)
            };
            let (value, is_word) = match source.map(|source| &source.content) {
                Some(Content::Variable(value)) => (value.clone(), false),
                Some(Content::Word(body)) => (value::Value::List(Rc::clone(body)), true),
                _ => continue,
            };
            globals.push(Global { name: Rc::clone(&named.name), value: Value(value), is_word });
        }
        globals.sort_by(|a, b| a.name.cmp(&b.name));
        globals
    }
}
