//! The state of a run, and the loop that keeps it going.

use std::rc::Rc;

use super::host::HostFunction;
use super::trace::Tracer;
use crate::compile::{Code, Entry, Linker, Reg, Routine};
use crate::error::{Error, ErrorKind, Result};
use crate::stack::Stack;
use crate::syntax::NodeId;
use crate::value::{Census, List, VALUE_SIZE, Value, make_room};
use crate::words::Context;

pub(super) struct Frame {
    pub code: Rc<Code>,
    /// The instruction being run. In a frame that has called another, that is the call.
    pub pc: usize,
    /// The index of its first register.
    pub base: usize,
    /// Its caller wants its results on the real stack.
    pub spills: bool,
}

/// A `try` in progress.
pub(super) struct Handler {
    pub frame: usize,
    pub node: NodeId,
}

pub(crate) struct Machine {
    pub context: Context,
    pub stack: Stack,
    pub(super) linker: Linker,
    pub(super) frames: Vec<Frame>,
    /// The number of frames up to which room is allocated and allowed.
    pub(super) frame_room: usize,
    /// Always reaches to the end of every frame.
    pub(super) registers: Vec<Value>,
    pub(super) handlers: Vec<Handler>,
    pub host_functions: Vec<HostFunction>,
    /// Kept so that calling a host's word need not allocate.
    pub(super) host_values: Vec<Value>,
    pub(super) tracer: Option<Tracer>,
}

impl Machine {
    pub fn new(context: Context) -> Machine {
        Machine {
            context,
            stack: Stack::default(),
            linker: Linker::default(),
            frames: Vec::new(),
            frame_room: 0,
            registers: Vec::new(),
            handlers: Vec::new(),
            host_functions: Vec::new(),
            host_values: Vec::new(),
            tracer: None,
        }
    }

    /// Whether a run has stopped, and can go on.
    pub fn is_suspended(&self) -> bool {
        !self.frames.is_empty()
    }

    /// Gets ready to run a program, in place of any that is suspended.
    pub fn start(&mut self, program: &List) {
        self.abandon();
        self.context.globals.begin_run();
        self.linker.refresh(&self.context);
        let code = Routine::ready(program, self.context.globals.generation()).unwrap_or_else(|| {
            let routine = Routine::of_block(program, &mut self.context.budget);
            self.linker.code(&routine, Entry::Start, &mut self.context)
        });
        self.stack.checkpoint();
        self.grow_registers(code.frame_size);
        self.frames.push(Frame { pc: code.start, code, base: 0, spills: false });
    }

    /// Runs to the end, and gives the status if that was an `exit`. After an error that leaves the
    /// run suspended, this goes on with it; after any other, the stack is as it was at the start.
    pub fn run(&mut self) -> Result<Option<i32>> {
        if self.linker.refresh(&self.context) {
            self.recompile_frames(None);
        }
        while let Err(error) = self.dispatch() {
            let is_pause = matches!(error.kind(), ErrorKind::Fuel | ErrorKind::Interrupted);
            if !(error.is_catchable() && self.catch(&error)) {
                let error = self.with_calls(error);
                if is_pause {
                    self.context.budget.forget_interrupt()
                } else {
                    self.abandon()
                }
                return Err(error);
            }
        }
        self.stack.commit();
        self.shrink();
        Ok(self.context.exit_status.take())
    }

    /// Drops the run in progress, and puts the stack back as it was before it.
    pub fn abandon(&mut self) {
        if self.is_suspended() {
            (0..=self.handlers.len()).for_each(|_| self.stack.roll_back());
            self.drop_frames();
            self.shrink();
        }
    }

    pub(super) fn drop_frames(&mut self) {
        self.frames.clear();
        self.handlers.clear();
        self.context.environments.leave_all(&mut self.context.globals);
        self.registers.clear();
    }

    /// Gives back what a deep recursion took.
    fn shrink(&mut self) {
        const KEPT: usize = 1024;
        if self.frame_room > KEPT {
            self.frame_room = 0;
            self.frames = Vec::new();
            self.registers = Vec::new();
        }
    }

    /// Makes the machine notice new limits.
    pub fn forget_room(&mut self) {
        self.frame_room = 0;
        self.stack.trim();
    }

    #[inline]
    pub(super) fn frame(&self) -> &Frame {
        self.frames.last().expect("a run is in progress")
    }

    #[inline]
    pub(super) fn frame_mut(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("a run is in progress")
    }

    /// The registers of the current frame, from this one on.
    #[inline]
    pub(super) fn registers_from(&mut self, reg: Reg) -> &mut [Value] {
        let index = self.frame().base + reg.index();
        &mut self.registers[index..]
    }

    #[inline]
    pub(super) fn register(&mut self, reg: Reg) -> &mut Value {
        &mut self.registers_from(reg)[0]
    }

    pub(super) fn grow_registers(&mut self, needed: usize) {
        if needed > self.registers.len() {
            let length = needed + needed / 8 + 32;
            let more = length - self.registers.len();
            self.context.budget.record(more * VALUE_SIZE);
            make_room(&mut self.registers, more);
            self.registers.resize(length, Value::Nil);
        }
    }

    /// Makes sure that `cost` units of fuel can be paid.
    pub(super) fn refuel(&mut self, cost: u32) -> Result<()> {
        if self.context.budget.census_is_due() {
            self.take_census(0)?;
        }
        self.context.budget.prepare(cost)
    }

    /// Does something that changes nothing if it fails. If it fails for lack of memory, frees may
    /// have gone unnoticed, so it is tried again after a census. Work that is to be done again
    /// after a pause is refunded.
    #[inline(always)]
    pub fn with_budget<T>(&mut self, mut work: impl FnMut(&mut Machine) -> Result<T>) -> Result<T> {
        loop {
            let before = self.context.budget.balance();
            match work(self) {
                Ok(result) => return Ok(result),
                Err(error) => self.recover(error, before)?,
            }
        }
    }

    #[cold]
    fn recover(&mut self, error: Error, before: crate::budget::Balance) -> Result<()> {
        if !matches!(error.kind(), ErrorKind::Fuel | ErrorKind::Interrupted | ErrorKind::Memory) {
            return Err(error);
        }
        match self.context.budget.rewind(before) {
            Some(wanted) => self.take_census(wanted),
            None => Err(error),
        }
    }

    /// Counts the memory in use, and fails unless `wanted` more bytes fit.
    fn take_census(&mut self, wanted: usize) -> Result<()> {
        let mut census = Census::default();
        self.stack.count_memory(&mut census);
        self.context.channels.count_memory(&mut census);
        self.context.globals.count_memory(&mut census);
        self.context.environments.count_memory(&mut census);
        census.add_bytes(self.context.input.footprint());
        census.add_bytes(self.registers.len() * VALUE_SIZE + self.frames.len() * size_of::<Frame>());
        self.registers.iter().for_each(|value| census.add(value));
        let mut counted = foldhash::HashSet::default();
        for frame in self.frames.iter().filter(|frame| counted.insert(Rc::as_ptr(&frame.code))) {
            census.add_bytes(frame.code.ops.len() * crate::syntax::Tree::NODE_SIZE);
            frame.code.constants.iter().for_each(|value| census.add(value));
        }
        self.context.budget.owe(census.bytes() as u64 / 1024);
        self.context.budget.settle(census.bytes(), wanted)
    }
}
