//! What a name means: the user's global if there is one, or else a built-in.

use std::rc::Rc;

use super::{Action, Binding, Builtin, Context, GlobalId, lookup};
use crate::budget::Budget;
use crate::error::Error;
use crate::read;
use crate::source::Source;
use crate::value::{List, ModuleId};

#[derive(Clone)]
pub(crate) enum Meaning {
    /// A variable, or a name that is not set yet.
    Variable(GlobalId),
    Word(GlobalId, Rc<List>),
    Builtin(&'static Builtin),
}

impl Context {
    pub fn meaning(&mut self, id: GlobalId) -> Meaning {
        match (self.globals.binding(id), self.globals.builtin(id)) {
            (Binding::Word(body), _) => Meaning::Word(id, Rc::clone(body)),
            (_, Some(word @ Builtin { action: Action::Source(text), .. })) => {
                self.prelude_word(word.name(), text)
            }
            (_, Some(word)) => Meaning::Builtin(word),
            (_, None) => Meaning::Variable(id),
        }
    }

    /// The meaning of a name for code that is being compiled, which goes stale if the meaning
    /// changes. A name that keeps changing has none, and must be looked up at each use.
    pub fn lasting_meaning(&mut self, module: ModuleId, name: &str) -> Result<Meaning, GlobalId> {
        let id = self.globals.id(module, name);
        if self.globals.rely_on(id) { Ok(self.meaning(id)) } else { Err(id) }
    }

    /// A built-in that is written in Hamblin. Each is read when first used, to keep start-up short.
    fn prelude_word(&mut self, name: &str, text: &str) -> Meaning {
        let id = self.globals.id(ModuleId::PRELUDE, name);
        if !self.globals.is_set(id) {
            let body =
                read::native(&Source::new(name, text), ModuleId::PRELUDE, None, &mut Budget::default());
            let body = body.expect("the examples of each built-in show that its source can be read");
            self.globals.bindings[id.index()] = Binding::Word(body);
        }
        self.meaning(id)
    }

    pub fn unknown_name(&mut self, module: ModuleId, id: GlobalId, locals: &[Rc<str>]) -> Error {
        let names = self.globals.names(module);
        let name = self.globals.name(id);
        // The search for a near name is slow, and a script can repeat it inside `try`.
        self.budget.owe(2_000 + 10 * (names.len() + locals.len()) as u64);
        if locals.iter().any(|local| **local == *name) {
            return lookup::unknown_name(name, [].into_iter()).with_help(format!(
                "the local `{name}` lasts only from its `|{name}|` to the end of that block"
            ));
        }
        lookup::unknown_name(name, locals.iter().chain(&names).map(|name| &**name))
    }
}
