//! The tree of a list in Small.

use super::build::{Builder, Setting};
use super::{Form, Kind, Node};
use crate::value::{List, Value};
use crate::words::small;

impl Builder {
    pub(super) fn small_sequence(&mut self, block: &List, setting: Setting) -> Vec<Node> {
        let items = block.items();
        let mut nodes = Vec::new();
        let mut index = 0;
        while let Some(item) = items.get(index) {
            match (&items[index..], item.as_string()) {
                ([Value::List(then), Value::List(otherwise), word, ..], _)
                    if word.as_string() == Some("if")
                        && then.origin().is_some()
                        && otherwise.origin().is_some() =>
                {
                    let follows_comparison =
                        index > 0 && items[index - 1].as_string().is_some_and(is_comparison);
                    index += 2;
                    if !follows_comparison {
                        nodes.push(self.hidden_word(block, index, small::CONDITION));
                    }
                    nodes.push(self.construct(block, index, Form::If, |this| {
                        [then, otherwise].map(|arm| this.small_branch(block, index, arm, setting))
                    }));
                }
                (_, Some(word @ ("if" | "exec"))) => {
                    if word == "if" {
                        nodes.push(self.hidden_word(block, index, small::CHOOSE));
                    }
                    nodes.push(self.hidden_word(block, index, small::ENTER));
                    nodes.push(self.node(block, index, Kind::Exec));
                    nodes.push(self.hidden_word(block, index, small::LEAVE));
                }
                (_, Some(name)) => nodes.push(self.node(block, index, Kind::name(name))),
                (_, None) => nodes.push(self.node(block, index, Kind::Push(item.clone()))),
            }
            index += 1;
        }
        nodes
    }

    /// A branch of the `if` at `word`. It gets an environment only if it could tell the difference.
    fn small_branch(&mut self, block: &List, word: usize, arm: &List, setting: Setting) -> Vec<Node> {
        let uses_environment = |item: &Value| {
            matches!(item.as_string(), Some("set" | "exec" | "if" | "export" | "vars" | "trace"))
        };
        let has_environment = arm.items().iter().any(uses_environment);
        let mut nodes = Vec::from_iter(has_environment.then(|| self.hidden_word(block, word, small::ENTER)));
        nodes.extend(self.sequence(arm, 0..arm.items().len(), setting.deeper()));
        nodes.extend(has_environment.then(|| self.hidden_word(block, word, small::LEAVE)));
        nodes
    }
}

pub(super) fn is_comparison(word: &str) -> bool {
    matches!(word, "<" | ">" | "<=" | ">=" | "==" | "!=")
}
