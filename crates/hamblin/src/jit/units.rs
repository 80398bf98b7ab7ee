//! The profiles and the machine code of one generation: compiling units, and running them.

use std::cell::UnsafeCell;
use std::mem::MaybeUninit;
use std::rc::{Rc, Weak};

use foldhash::HashMap;

use super::backend::Backend;
use super::exit::{Cause, Origin, Version, make_frames};
use super::flow::MOST_REGISTERS;
use super::profile::{Head, Profile};
use super::run::{Run, STOPPED, Stop};
use super::translate::{self, Task};
use crate::compile::{Code, Entry, Reg, Routine};
use crate::error::Result;
use crate::value::Value;
use crate::vm::{Machine, overwrite};

/// Longer code stays interpreted, so that no one compilation takes long.
const MOST_INSTRUCTIONS: usize = 2_000;

/// Past either of these, all is forgotten and what is still hot is compiled again.
const MOST_PROFILED: usize = 100_000;
const MOST_BYTES: usize = 16 << 20;

/// The native stack that calls may take. Deeper ones leave it for frames, and start afresh.
const NATIVE_STACK: usize = 128 << 10;

/// Gets the machine, the number of calls that it may make, its operands, and the word to call if it is a trampoline.
pub(super) type Gate = unsafe extern "C" fn(*mut Machine, usize, *mut MaybeUninit<Value>, *const u8) -> i64;

/// Machine code that starts at a head.
pub(super) struct Unit {
    gate: Gate,
    word: *const u8,
    parameters: Vec<Reg>,
    /// The exits that new code would not take.
    pub curable_exits: u32,
}

/// What a run of machine code did.
pub(super) struct Visit {
    /// Roughly the fuel that it used.
    pub work: i64,
    pub frames_made: usize,
    pub exit: Option<(Cause, Version)>,
}

pub(super) struct Units {
    pub profiles: Vec<Profile>,
    indexes: HashMap<*const Code, usize>,
    profiled: usize,
    backend: Option<Backend>,
    /// Machine code cannot be made here.
    pub is_refused: bool,
    run: Rc<UnsafeCell<Run>>,
    /// The blocks that `exec` calls directly. Unlike words, they can lose their last owner while they run.
    blocks: Vec<(Weak<Code>, Weak<Routine>)>,
    pub compiled: u32,
}

impl Units {
    pub fn new() -> Units {
        Units {
            profiles: Vec::new(),
            indexes: HashMap::default(),
            profiled: 0,
            backend: None,
            is_refused: false,
            run: Rc::new(UnsafeCell::new(Run::new())),
            blocks: Vec::new(),
            compiled: 0,
        }
    }

    fn run(&mut self) -> &mut Run {
        // SAFETY: machine code runs only inside `enter`, which holds no such reference meanwhile.
        unsafe { &mut *self.run.get() }
    }

    pub fn is_full(&self) -> bool {
        self.profiled > MOST_PROFILED
            || self.backend.as_ref().is_some_and(|backend| backend.bytes > MOST_BYTES)
    }

    pub fn forget(&mut self) {
        self.backend.take_if(|backend| backend.bytes > MOST_BYTES);
        self.profiles.clear();
        self.indexes.clear();
        self.blocks.clear();
        self.run().exits.clear();
        self.profiled = 0;
    }

    /// The index of the code's profile, unless it cannot be compiled.
    pub fn profile_of(&mut self, code: &Rc<Code>) -> Option<usize> {
        (code.ops.len() <= MOST_INSTRUCTIONS && code.frame_size <= MOST_REGISTERS).then(|| {
            *self.indexes.entry(Rc::as_ptr(code)).or_insert_with(|| {
                self.profiled += code.ops.len();
                self.profiles.push(Profile::new(code));
                self.profiles.len() - 1
            })
        })
    }

    pub fn head(&mut self, (profile, pc): Origin) -> Option<&mut Head> {
        self.profiles[profile].seen[pc].head.as_deref_mut()
    }

    pub fn discard(&mut self, origin: Origin) {
        if let Some(head) = self.head(origin) {
            head.arrivals = 0;
            if head.unit.take().is_some_and(|unit| !unit.word.is_null()) {
                self.profiles[origin.0].callable.set(std::ptr::null());
            }
        }
    }

    /// Compiles a unit. Gives the number of Cranelift's instructions, and the words that it calls.
    pub fn compile(&mut self, origin: Origin, task: Task, machine: &Machine) -> Option<(usize, Vec<usize>)> {
        self.head(origin)?.versions += 1;
        let code = self.profiles[origin.0].code.upgrade()?;
        if self.backend.is_none() {
            self.backend = Backend::new(task.optimises);
            self.is_refused = self.backend.is_none();
        }
        self.compiled += 1;
        let is_word = origin.1 == 0 && code.entry == Entry::Start && !task.is_blind;
        let parameters = if is_word {
            translate::parameters(&code).collect()
        } else {
            let kept = self.profiles[origin.0].liveness(&code).kept[origin.1];
            (0..code.frame_size).filter(|&index| kept.contains(index)).map(Reg::at).collect::<Vec<_>>()
        };
        let first_exit = self.run().exits.len();
        let backend = self.backend.as_mut()?;
        let (function, needs) = translate::unit(&translate::Input {
            task,
            origin,
            code: &code,
            parameters: &parameters,
            is_word,
            profiles: &self.profiles,
            indexes: &self.indexes,
            machine,
            backend,
            run: self.run.get(),
            first_exit,
            version: self.compiled,
        })?;
        let size = function.dfg.num_insts();
        let function = backend.define(function);
        let gate = if is_word { backend.trampoline(parameters.len(), code.outputs) } else { function };
        let (Some(function), Some(gate)) = (function, gate) else {
            self.is_refused = true;
            return None;
        };
        let word = if is_word { function } else { std::ptr::null() };
        if is_word {
            self.profiles[origin.0].callable.set(word);
        }
        self.run().exits.extend(needs.exits);
        for block in needs.blocks {
            if self.blocks.iter().all(|(known, _)| known.as_ptr() != Rc::as_ptr(&block)) {
                self.blocks.push((Rc::downgrade(&block), block.routine.clone()));
            }
        }
        // SAFETY: trampolines, and units that are no words, are made with this signature.
        let gate = unsafe { std::mem::transmute::<*const u8, Gate>(gate) };
        self.head(origin)?.unit = Some(Unit { gate, word, parameters, curable_exits: 0 });
        Some((size, needs.callees))
    }

    /// Owners for the blocks that machine code may call. `None` if another engine has compiled one
    /// of them anew: it would still be recognised, but its constants are gone.
    pub fn hold_blocks(&self) -> Option<Vec<Rc<Code>>> {
        let alive = self.blocks.iter().filter(|(_, routine)| routine.strong_count() > 0);
        alive.map(|(code, _)| code.upgrade()).collect()
    }

    /// Runs the unit at which the current frame stands. The error is that of a built-in which it called.
    ///
    /// # Safety
    /// The unit is of the current generation, and the result of `hold_blocks` is alive.
    pub unsafe fn enter(&mut self, (profile, pc): Origin, machine: &mut Machine) -> (Visit, Result<()>) {
        let head = self.profiles[profile].seen[pc].head.as_ref();
        let unit = head.and_then(|head| head.unit.as_ref()).expect("only compiled heads are entered");
        let largest_frame = self.backend.as_ref().map_or(NATIVE_STACK, |backend| backend.largest_frame);
        let allowed = machine.context.budget.limits.calls.saturating_sub(machine.frames.len() - 1);
        let room = allowed.min(NATIVE_STACK / largest_frame);
        let run = self.run.get();
        let (size, outputs) = (machine.frame().code.frame_size, machine.frame().code.outputs);
        // SAFETY: the operands are those that the unit was compiled to take, and it checks their kinds.
        // The code that it names is alive: the frame holds its own, the linker the words, and the caller
        // the blocks. It reaches the machine and the run through these pointers alone.
        let status = unsafe {
            let registers = &mut machine.registers_from(Reg::at(0))[..size];
            for (index, reg) in unit.parameters.iter().enumerate() {
                (*run).operands[index].write(registers[reg.index()].take());
            }
            registers.iter_mut().for_each(|unused| overwrite(unused, Value::Nil));
            ((*run).module, (*run).first_room) = (machine.module().0.into(), room);
            (*run).machine = machine;
            (unit.gate)((*run).machine, room, (&raw mut (*run).operands).cast(), unit.word)
        };
        let run = self.run();
        let visit = Visit {
            work: machine.context.budget.take_used(),
            frames_made: run.unwound.len(),
            exit: run.exit_taken.take().map(|exit| (run.exits[exit].cause, run.exits[exit].unit)),
        };
        if status == STOPPED {
            make_frames(&mut run.unwound, machine);
            run.returned.drain(..).for_each(|(reg, value)| overwrite(machine.register(reg), value));
        } else {
            // SAFETY: code that has returned has left this many results.
            machine.return_with(
                run.operands[..outputs].iter().map(|result| unsafe { result.assume_init_read() }),
            );
        }
        if let Some(panic) = run.panic.take() {
            std::panic::resume_unwind(panic);
        }
        let outcome = match run.stop.take() {
            None => Ok(()),
            Some(Stop::Failed(error, before)) => machine.recover(error, before),
            Some(Stop::After(results)) => machine.finish_word(results),
        };
        (visit, outcome)
    }
}
