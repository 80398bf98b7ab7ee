//! What a token at the top level of a program has done to the stack.

use std::rc::Rc;

use super::Machine;
use crate::dialect::Dialect;
use crate::effect::Effect;
use crate::syntax::{Kind, NodeId, Tree};
use crate::words::{Action, Builtin, Control, Meaning, lookup};

/// A number that is spelled with more characters shows as its value.
const LONGEST_SPELLING: usize = 40;

pub(crate) enum Deed {
    /// Pushed the number that is spelled so.
    Number(Rc<str>),
    /// Pushed the value of a variable or a constant.
    Name {
        name: Rc<str>,
        is_local: bool,
    },
    /// Made one value out of these many.
    Apply {
        name: Rc<str>,
        inputs: usize,
    },
    /// Made one value out of a list, or out of a whole stack of numbers.
    Summary(Rc<str>),
    Shuffle {
        inputs: usize,
        order: &'static [usize],
    },
    Pick,
    Roll,
    RollDown,
    RollUp,
    Other,
}

impl Machine {
    /// The deed of a step in the outermost frame, unless it is only a part of some token's work.
    pub(super) fn deed(&mut self, tree: &Tree, id: NodeId, is_start: bool) -> Option<Deed> {
        if is_start {
            // `return` ends the program, so neither it nor the code around it has a later step.
            return (lookup::control(tree.word(id)) == Some(Control::Return)).then_some(Deed::Other);
        }
        let deed = match &tree.outermost(id)?.kind {
            Kind::Push(value) if value.is_number() => tree.span(id).and_then(|span| {
                let text = span.text();
                let is_plain = text.len() <= LONGEST_SPELLING
                    && text.chars().all(|c| c.is_ascii_alphanumeric() || "+-./_".contains(c));
                is_plain.then(|| Deed::Number(text.into()))
            }),
            Kind::Local { .. } => Some(Deed::Name { name: tree.word(id).into(), is_local: true }),
            Kind::Name { name, .. } => self.deed_of_name(tree, name),
            _ => None,
        };
        Some(deed.unwrap_or(Deed::Other))
    }

    fn deed_of_name(&mut self, tree: &Tree, name: &Rc<str>) -> Option<Deed> {
        let (global, name) = (self.context.globals.id(tree.home, name), Rc::clone(name));
        match self.context.meaning(global) {
            Meaning::Variable(_) => Some(Deed::Name { name, is_local: false }),
            Meaning::Builtin(word) => deed_of_builtin(word, tree.home.dialect()),
            Meaning::Word(word, _) if reads_as_function(&name) => {
                match self.linker.effects.of_word(word, &mut self.context).ok()? {
                    Effect { inputs: 0, outputs: Some(1), .. } => Some(Deed::Name { name, is_local: false }),
                    Effect { inputs, outputs: Some(1), .. } => Some(Deed::Apply { name, inputs }),
                    _ => None,
                }
            }
            _ => None,
        }
    }
}

fn deed_of_builtin(word: &Builtin, dialect: Dialect) -> Option<Deed> {
    let (name, (inputs, outputs)) = (word.name(), word.arity());
    let is_native = dialect == Dialect::Hamblin;
    // The other operators of the dialects do not all mean what they do in infix.
    let has_infix = is_native || reads_as_function(name) || matches!(name, "+" | "-" | "*" | "/");
    Some(match (word.action, name) {
        (Action::Shuffle(order), _) => Deed::Shuffle { inputs, order },
        (Action::Constant(_), _) => Deed::Name { name: name.into(), is_local: false },
        (Action::Summary(_), _) => Deed::Summary(name.into()),
        (Action::Unary(_) | Action::Binary(_) | Action::InPlace(_), _)
            if has_infix && inputs > 0 && outputs == 1 =>
        {
            Deed::Apply { name: name.into(), inputs }
        }
        (_, "pick") if is_native => Deed::Pick,
        (_, "roll") if is_native => Deed::Roll,
        (_, "rdn") if is_native => Deed::RollDown,
        (_, "rup") if is_native => Deed::RollUp,
        _ => return None,
    })
}

/// Whether a call of this name would not be taken for an operator, which a user's word may not be.
fn reads_as_function(name: &str) -> bool {
    name.starts_with(char::is_alphabetic) && !matches!(name, "mod" | "neg" | "and" | "or" | "not")
}
