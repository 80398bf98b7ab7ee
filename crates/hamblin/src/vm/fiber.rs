//! Runs that are set aside while another goes on.

use std::mem::swap;
use std::rc::Rc;

use foldhash::HashSet;

use super::machine::{Frame, Handler, Machine};
use crate::compile::Code;
use crate::error::{Error, ErrorKind, Result};
use crate::stack::Stack;
use crate::syntax::Tree;
use crate::value::{Census, List, VALUE_SIZE, Value};
use crate::words::small::Parked;

/// The parts of the machine that belong to one run.
#[derive(Default)]
pub(super) struct Fiber {
    pub stack: Stack,
    frames: Vec<Frame>,
    frame_room: usize,
    registers: Vec<Value>,
    handlers: Vec<Handler>,
    environments: Option<Box<Parked>>,
}

impl Fiber {
    pub fn count_memory(&self, census: &mut Census, counted: &mut HashSet<*const Code>) {
        count_run(&self.stack, &self.frames, &self.registers, census, counted);
        self.environments
            .iter()
            .flat_map(|parked| &parked.variables)
            .for_each(|(.., value)| census.add(value));
    }
}

pub(super) fn count_run(
    stack: &Stack,
    frames: &[Frame],
    registers: &[Value],
    census: &mut Census,
    counted: &mut HashSet<*const Code>,
) {
    stack.count_memory(census);
    census.add_bytes(registers.len() * VALUE_SIZE + size_of_val(frames));
    registers.iter().for_each(|value| census.add(value));
    for frame in frames.iter().filter(|frame| counted.insert(Rc::as_ptr(&frame.code))) {
        census.add_bytes(frame.code.ops.len() * Tree::NODE_SIZE);
        frame.code.constants.iter().for_each(|value| census.add(value));
    }
}

impl Machine {
    /// Exchanges the current run with one that was set aside.
    #[inline]
    pub(super) fn switch(&mut self, fiber: &mut Fiber) {
        swap(&mut self.stack, &mut fiber.stack);
        swap(&mut self.frames, &mut fiber.frames);
        swap(&mut self.frame_room, &mut fiber.frame_room);
        swap(&mut self.registers, &mut fiber.registers);
        swap(&mut self.handlers, &mut fiber.handlers);
        let (environments, globals) = (&mut self.context.environments, &mut self.context.globals);
        if let Some(parked) = std::mem::replace(&mut fiber.environments, environments.park(globals)) {
            environments.unpark(*parked, globals);
        }
    }

    /// Does something on an empty stack, with the current run set aside.
    pub(crate) fn aside<T>(&mut self, work: impl FnOnce(&mut Machine) -> T) -> T {
        let mut fiber = Fiber::default();
        self.switch(&mut fiber);
        self.outer.push(fiber);
        let result = work(self);
        self.abandon();
        let mut fiber = self.outer.pop().expect("the run was set aside");
        self.switch(&mut fiber);
        result
    }

    /// Runs a block to its end on a stack of its own, inside whatever else is running, and gives that stack.
    pub fn run_inside(&mut self, block: &List, arguments: impl Iterator<Item = Value>) -> Result<Vec<Value>> {
        let limit = self.context.budget.limits.callbacks;
        if self.callbacks >= limit {
            return Err(Error::new(
                ErrorKind::Limit,
                format!("the host's words and scripts call each other more than {limit} deep"),
            ));
        }
        self.callbacks += 1;
        let had_paused = std::mem::take(&mut self.host_has_paused);
        let result = self.aside(|machine| {
            arguments.for_each(|argument| machine.stack.push(argument));
            machine.refuel(CALLBACK_COST)?;
            machine.context.budget.owe(CALLBACK_COST.into());
            machine.launch(block);
            machine.run_to_end()?;
            machine.stack.pop_many(machine.stack.visible().len())
        });
        self.host_has_paused = had_paused;
        self.callbacks -= 1;
        result
    }
}

const CALLBACK_COST: u32 = 32;
