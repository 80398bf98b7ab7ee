//! The keywords of Small.

mod environments;

pub(crate) use environments::Environments;

use super::{Action, Builtin, expect};
use crate::value::Value;

// The tree spells `if` and `exec` with these words. No token holds a space, so no program can name them.
pub(crate) const ENTER: &str = "enter environment";
pub(crate) const LEAVE: &str = "leave environment";
pub(crate) const CONDITION: &str = "check condition";
pub(crate) const CHOOSE: &str = "choose branch";

pub(super) const WORDS: &[Builtin] = &[];

pub(super) const PRIVATE: &[Builtin] = &[
    Builtin {
        names: &[ENTER],
        effect: "--",
        help: "Starts an environment inside the current one.",
        examples: &[],
        action: Action::InPlace(|context, _| {
            context.environments.enter();
            Ok(())
        }),
    },
    Builtin {
        names: &[LEAVE],
        effect: "--",
        help: "Ends the current environment.",
        examples: &[],
        action: Action::InPlace(|context, _| {
            context.environments.leave(&mut context.globals);
            Ok(())
        }),
    },
    Builtin {
        names: &[CONDITION],
        effect: "flag -- flag",
        help: "Fails unless the value is the result of a comparison.",
        examples: &[],
        action: Action::Unary(|_, flag| condition(flag).map(Value::from)),
    },
    Builtin {
        names: &[CHOOSE],
        effect: "flag then else -- list",
        help: "The branch that `if` runs.",
        examples: &[],
        action: Action::InPlace(|_, values| {
            let chosen = if condition(&values[0])? { 1 } else { 2 };
            values[1..].iter().try_for_each(|branch| expect::list(branch).map(drop))?;
            values.swap(0, chosen);
            Ok(())
        }),
    },
];

fn condition(value: &Value) -> crate::error::Result<bool> {
    match value {
        Value::True | Value::False => Ok(matches!(value, Value::True)),
        _ => Err(expect::wrong_type("the result of a comparison", value)),
    }
}
