//! Words for tasks. Each leaves a request, which the machine carries out once the word has returned.

use std::rc::Rc;

use super::{Action, Builtin, Context, expect};
use crate::error::{Error, ErrorKind, Result};
use crate::show::describe;
use crate::value::{List, Object, Value};

/// Roughly the bytes that a task takes besides its values.
pub(crate) const TASK_SIZE: usize = 768;

pub(crate) type TaskId = u64;

/// What a word asks of the machine.
pub(crate) enum Request {
    Exit(i32),
    Change(TaskChange),
    /// Stop for this many nanoseconds; for none, until the next step.
    Sleep(u64),
    Await(Rc<str>),
    /// Stop until the host gives the results of its word.
    Pause,
}

pub(crate) enum TaskChange {
    Spawn(TaskId, Rc<List>),
    Cancel(TaskId),
    Signal(Rc<str>, Value),
}

impl Context {
    pub fn new_task_id(&mut self) -> TaskId {
        self.tasks_made = self.tasks_made.wrapping_add(1);
        self.tasks_made
    }

    /// Asks for the run to stop and wait.
    pub fn request_wait(&mut self, request: Request) -> Result<()> {
        if !self.can_wait {
            return Err(Error::of_word(
                ErrorKind::Host,
                "cannot wait here: the host needs this code to finish at once",
            )
            .with_help("put the part that waits in a task: `{ … } spawn`"));
        }
        self.request = Some(request);
        Ok(())
    }
}

fn spawn(context: &mut Context, values: &mut [Value]) -> Result<()> {
    context.budget.allocate(TASK_SIZE)?;
    let code = context
        .code(&values[0], context.module)?
        .ok_or_else(|| expect::wrong_type("a block or a symbol", &values[0]))?;
    let id = context.new_task_id();
    context.request = Some(Request::Change(TaskChange::Spawn(id, code)));
    values[0] = Value::Object(Rc::new(Object::Task(id)));
    Ok(())
}

fn wait(context: &mut Context, values: &mut [Value]) -> Result<()> {
    let seconds = expect::real(&values[0])?.to_f64();
    if seconds.is_nan() || seconds < 0.0 {
        return Err(Error::of_word(
            ErrorKind::Domain,
            format!("needs a time of 0 or more, but found {}", describe(&values[0])),
        ));
    }
    context.request_wait(Request::Sleep(libm::round(seconds * 1e9) as u64))
}

fn cancel(context: &mut Context, values: &mut [Value]) -> Result<()> {
    match &values[0] {
        Value::Object(object) if let Object::Task(id) = **object => {
            context.request = Some(Request::Change(TaskChange::Cancel(id)))
        }
        other => return Err(expect::wrong_type("a task", other)),
    }
    Ok(())
}

fn signal_name(context: &mut Context, name: &Value) -> Result<Rc<str>> {
    let name = name
        .as_symbol()
        .or(name.as_string())
        .ok_or_else(|| expect::wrong_type("a name such as `/door`", name))?;
    context.budget.allocate(name.len())?;
    Ok(name.into())
}

pub(super) const WORDS: &[Builtin] = &[
    Builtin {
        names: &["spawn"],
        effect: "code -- task",
        help: "Makes a task that runs the code on a stack of its own, once the running code has ended or waits.",
        examples: &[("{ 6 7 * drop } spawn type", "object")],
        action: Action::InPlace(spawn),
    },
    Builtin {
        names: &["wait"],
        effect: "seconds --",
        help: "Lets other tasks run until so much of the host's time has passed.",
        examples: &[("{ 0.5 wait } spawn drop", "")],
        action: Action::InPlace(wait),
    },
    Builtin {
        names: &["yield"],
        effect: "--",
        help: "Lets other tasks run until the host's next step.",
        examples: &[("{ 3 { yield } times } spawn drop", "")],
        action: Action::InPlace(|context, _| context.request_wait(Request::Sleep(0))),
    },
    Builtin {
        names: &["cancel"],
        effect: "task --",
        help: "Ends a task where it waits. One that has ended already is left as it is.",
        examples: &[("{ 60 wait } spawn cancel", "")],
        action: Action::InPlace(cancel),
    },
    Builtin {
        names: &["await"],
        effect: "name -- payload",
        help: "Waits for the next signal of this name.",
        examples: &[("{ /bell await drop } spawn drop", "")],
        action: Action::InPlace(|context, values| {
            let name = signal_name(context, &values[0])?;
            context.request_wait(Request::Await(name))
        }),
    },
    Builtin {
        names: &["signal"],
        effect: "payload name --",
        help: "Wakes all tasks that await this name, and gives each the payload.",
        examples: &[("3 /bell signal", "")],
        action: Action::InPlace(|context, values| {
            context.request = Some(Request::Change(TaskChange::Signal(
                signal_name(context, &values[1])?,
                values[0].take(),
            )));
            Ok(())
        }),
    },
];
