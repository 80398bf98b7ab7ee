//! The engine: it joins the stages from text to result.

use std::any::Any;
use std::marker::PhantomData;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::Task;
use super::Value;
use crate::check::{self, Checked};
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind};
use crate::host::{Host, Sandbox};
use crate::limits::Limits;
use crate::read::{self, Comma};
use crate::show;
use crate::source::Source;
use crate::value::{self, List, ModuleId};
use crate::vm::{End, Machine};
use crate::words::{Context, modes_as_code};

/// Compiling recurses once for each level of nesting, and this many fit in a main thread's stack.
const DEEPEST_NESTING: usize = 1_000;

/// A stack, globals, and the machine that runs programs on them. Scripts reach the world only
/// through its [`Host`].
pub struct Engine<H: Host = Sandbox> {
    pub(crate) machine: Machine,
    /// Kept so that reading a line need not allocate.
    fields: Vec<value::Value>,
    host: PhantomData<H>,
}

/// Source text that has been read, and can be run many times.
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) code: Rc<List>,
    pub(super) source: Arc<Source>,
}

/// How a run came to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The program ran to its last word.
    Done,
    /// The program called `exit` with this status.
    Exit(i32),
    /// The program waits, in `wait`, `yield`, `await` or a word that has paused. It is a task now, and has
    /// taken the stack along. When it ends, its stack is pushed on the engine's.
    Waiting(Task),
}

impl Outcome {
    pub(super) fn of(end: End) -> Outcome {
        match end {
            End::Done => Outcome::Done,
            End::Exit(status) => Outcome::Exit(status),
            End::Waiting(id) => Outcome::Waiting(Task(id)),
        }
    }
}

impl Engine {
    /// An engine whose scripts have no files, input, output, clock or exit.
    pub fn new() -> Engine {
        Engine::with_host(Sandbox)
    }
}

impl Default for Engine {
    fn default() -> Engine {
        Engine::new()
    }
}

impl<H: Host> Engine<H> {
    /// An engine whose scripts may do what this host grants.
    pub fn with_host(host: H) -> Engine<H> {
        Engine { machine: Machine::new(Context::new(Box::new(host))), fields: Vec::new(), host: PhantomData }
    }

    /// The host that the engine was made with.
    pub fn host(&self) -> &H {
        let host: &dyn Any = &*self.machine.context.host;
        host.downcast_ref().expect("the host keeps its type")
    }

    /// The host, for changing.
    pub fn host_mut(&mut self) -> &mut H {
        let host: &mut dyn Any = &mut *self.machine.context.host;
        host.downcast_mut().expect("the host keeps its type")
    }

    /// The limits in force.
    pub fn limits(&self) -> Limits {
        self.machine.context.budget.limits
    }

    /// Changes the limits.
    pub fn set_limits(&mut self, limits: Limits) {
        self.machine
            .context
            .budget
            .set_limits(Limits { nesting: limits.nesting.min(DEEPEST_NESTING), ..limits });
        self.machine.forget_room();
    }

    /// The fuel that is left, or `None` if there is no bound.
    pub fn fuel(&self) -> Option<u64> {
        self.machine.context.budget.fuel()
    }

    /// Bounds the work of all runs from now on. A unit is about one simple word. The amount that a
    /// program takes is the same on every run, but may differ between releases.
    pub fn set_fuel(&mut self, fuel: Option<u64>) {
        self.machine.context.budget.set_fuel(fuel);
    }

    /// A flag that any thread can set to stop the run. The engine clears it once it has stopped.
    pub fn interrupt_flag(&self) -> Arc<AtomicBool> {
        self.machine.context.budget.interrupt_flag()
    }

    /// Sets the language in which programs are read and values shown. Each has globals of its own.
    pub fn set_dialect(&mut self, dialect: Dialect) {
        self.machine.context.style.dialect = dialect;
    }

    /// Keeps fractions exact however long their denominators grow.
    pub fn set_exact(&mut self, exact: bool) {
        self.machine.context.modes.exact = exact;
    }

    /// Hamblin code that sets the present modes of angle, display and precision, for a status line.
    ///
    /// ```
    /// assert_eq!(hamblin::Engine::new().modes(), "rad dec std");
    /// ```
    pub fn modes(&self) -> String {
        modes_as_code(self.machine.context.modes, self.machine.context.style.notation)
    }

    /// Makes inexact results carry and show this many significant digits, or with 0 be floats.
    /// Fails past [`Limits::digits`], and in a build without the feature `precision`.
    pub fn set_digits(&mut self, digits: u32) -> Result<(), Error> {
        self.machine.context.set_digits(digits.into())
    }

    /// Says what a comma between digits means, in code and in data.
    pub fn set_comma(&mut self, comma: Option<Comma>) {
        self.machine.context.input.comma = comma;
    }

    /// Starts the numbers of `rand` anew. A new engine's seed is 0.
    pub fn set_seed(&mut self, seed: u64) {
        self.machine.context.random.seed(seed);
    }

    /// Reads a program without running it. `name` labels its errors, and is the path that its
    /// imports are relative to.
    pub fn read(&mut self, name: &str, text: &str) -> Result<Program, Error> {
        let source = Source::new(name, text);
        let code = self.machine.with_budget(|Machine { context, .. }| {
            read::program(
                &source,
                ModuleId::of(context.style.dialect),
                context.input.comma,
                &mut context.budget,
            )
        })?;
        code.mark_as_program();
        Ok(Program { code, source })
    }

    /// Reads a program from a file that the host opens.
    pub fn read_file(&mut self, path: &Path) -> Result<Program, Error> {
        let text = self.machine.with_budget(|Machine { context, .. }| {
            read::load(&mut *context.host, path, &mut context.budget)
        })?;
        self.read(&path.to_string_lossy(), &text)
    }

    /// Looks for the mistakes that a program has if it is run on this engine's stack, globals and words.
    /// Nothing runs and the engine stays as it is, but the host is asked for imported files. A program
    /// in a dialect has no findings.
    ///
    /// ```
    /// let mut engine = hamblin::Engine::new();
    /// let program = engine.read("area.rpn", "/area { dup * } def 3 aera")?;
    /// let checked = engine.check(&program);
    /// assert_eq!(checked.findings()[0].help(), Some("did you mean `area`?"));
    /// assert_eq!(checked.effects()[0].to_string(), "area ( 1 -- 1 )");
    /// # Ok::<(), hamblin::Error>(())
    /// ```
    pub fn check(&mut self, program: &Program) -> Checked {
        check::check(&program.code, Path::new(&program.source.name), self.depth(), &mut self.machine.context)
    }

    /// Runs a program on the engine's stack. An error puts the stack back as it was; but a run that
    /// is out of fuel or interrupted waits for [`resume`](Engine::resume), until another is started.
    pub fn run(&mut self, program: &Program) -> Result<Outcome, Error> {
        self.machine.context.globals.set_main_path(&program.source.name);
        self.call_block(&program.code)
    }

    /// Reads and runs a program.
    pub fn eval(&mut self, text: &str) -> Result<Outcome, Error> {
        let program = self.read("<code>", text)?;
        self.run(&program)
    }

    /// Goes on with the run, or else the step, that stopped for lack of fuel or for an interrupt.
    pub fn resume(&mut self) -> Result<Outcome, Error> {
        match (self.machine.is_suspended(), self.machine.schedule.is_mid_step) {
            (true, _) => self.machine.run().map(Outcome::of),
            (false, true) => self.machine.finish_step().map(Outcome::of),
            (false, false) => Err(Error::new(ErrorKind::Host, "there is no stopped run to resume")),
        }
    }

    /// The number of values on the stack.
    pub fn depth(&self) -> usize {
        self.machine.stack.at_rest().count()
    }

    /// The values on the stack, bottom first. While a run waits, they are those from before it.
    pub fn stack(&self) -> impl Iterator<Item = Value> {
        self.machine.stack.at_rest().cloned().map(Value)
    }

    /// Pushes a value. Like all changes to the stack, this drops a run that waits.
    pub fn push(&mut self, value: impl Into<Value>) -> Result<(), Error> {
        self.machine.abandon();
        self.machine.stack.reserve(1, &mut self.machine.context.budget)?;
        self.machine.stack.push(value.into().0);
        Ok(())
    }

    /// Pops the top value.
    pub fn pop(&mut self) -> Option<Value> {
        self.machine.abandon();
        self.machine.stack.reach(1).then(|| Value(self.machine.stack.pop()))
    }

    /// Empties the stack.
    pub fn clear(&mut self) {
        self.machine.abandon();
        self.machine.stack.clear();
    }

    /// Pushes the fields of the next line of input that is not blank, and gives its number; or
    /// gives `None` at the end of the input.
    pub fn push_next_line(&mut self) -> Result<Option<usize>, Error> {
        self.machine.abandon();
        let line = self.machine.with_budget(|Machine { context, .. }| {
            self.fields.clear();
            context.input.next_fields(&mut *context.host, &mut context.budget, &mut self.fields)
        })?;
        self.machine.stack.reserve(self.fields.len(), &mut self.machine.context.budget)?;
        self.fields.drain(..).for_each(|field| self.machine.stack.push(field));
        Ok(line)
    }

    /// Adds a value to `out` as `print` would show it, within the limits.
    pub fn show(&mut self, value: &Value, out: &mut String) -> Result<(), Error> {
        self.machine.with_budget(|Machine { context, .. }| {
            show::plain(&value.0, context.style, out, &mut context.budget)
        })
    }

    /// A value as it stands inside a list, cut to `width` characters, in a time that does not depend on its size.
    pub fn brief(&self, value: &Value, width: usize) -> String {
        show::brief(&value.0, self.machine.context.style, width.min(1 << 20))
    }

    /// Adds a value to `out` as JSON, within the limits.
    pub fn show_json(&mut self, value: &Value, out: &mut String) -> Result<(), Error> {
        self.machine.with_budget(|Machine { context, .. }| {
            show::json(&value.0, context.style, out, &mut context.budget)
        })
    }
}
