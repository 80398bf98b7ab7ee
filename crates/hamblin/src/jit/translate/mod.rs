//! From register code and its profile to Cranelift's instructions.
//!
//! The walk keeps a [`State`] that says what each register holds, in terms of Cranelift's values.
//! An instruction first checks all its guesses, and only then changes anything; so a failed guess
//! can always hand the whole instruction to its built-in or to the interpreter.

mod builtins;
mod calls;
mod dicts;
mod emit;
mod facts;
mod guards;
mod heads;
mod instructions;
mod joins;
mod lists;
mod logic;
mod loops;
mod numbers;
mod operand;
mod ownership;
mod stack;
mod variables;

use std::ops::RangeInclusive;
use std::rc::Rc;

use cranelift_codegen::cursor::FuncCursor;
use cranelift_codegen::ir::{self, Block, Function, SigRef};
use cranelift_codegen::isa::CallConv;
use foldhash::HashMap;

use self::facts::Fact;
use self::heads::Assumption;
use self::joins::Edge;
use self::operand::Operand;
use super::backend::{self, Backend};
use super::exit::{Cause, Exit, Origin};
use super::flow;
use super::layout::Layout;
use super::profile::{Profile, Seen};
use super::run::Run;
use crate::compile::{Arg, Code, Reg};
use crate::value::ModuleId;
use crate::vm::Machine;

/// Each pass corrects what some loop assumes. Two to five are usual.
const MOST_PASSES: usize = 24;

const WHOLE: RangeInclusive<usize> = 0..=usize::MAX;

#[derive(Clone, Copy)]
pub(super) struct Task {
    /// The code has never run, so each instruction must be ready for any value.
    pub is_blind: bool,
    /// An instruction that has left machine code this often is made ready for any value too.
    pub most_failures: u32,
    pub optimises: bool,
}

pub(super) struct Input<'a> {
    pub task: Task,
    pub origin: Origin,
    pub code: &'a Rc<Code>,
    /// The registers that the unit is given.
    pub parameters: &'a [Reg],
    /// It has the signature of a word, and not that of a gate.
    pub is_word: bool,
    pub profiles: &'a [Profile],
    pub indexes: &'a HashMap<*const Code, usize>,
    pub machine: &'a Machine,
    pub backend: &'a Backend,
    pub run: *mut Run,
    pub first_exit: usize,
    pub version: u32,
}

#[derive(Default)]
pub(super) struct Needs {
    pub exits: Vec<Exit>,
    /// The blocks that the code runs by `exec`.
    pub blocks: Vec<Rc<Code>>,
    /// The profiles of the code that it calls and has not inlined.
    pub callees: Vec<usize>,
}

#[derive(Clone, Default)]
struct State {
    /// Those of each scope, one after the other.
    registers: Vec<Operand>,
    /// The top of the real stack, which has not been written there yet.
    pending: Vec<Operand>,
    /// The real stack is known to have room for this many more.
    stack_room: usize,
    /// What is left of the budget's slice, unless the budget itself has that.
    fuel: Option<ir::Value>,
    facts: Vec<(ir::Value, Fact)>,
}

/// The unit's own code, or a call that is being inlined.
struct Scope<'a> {
    code: Rc<Code>,
    profile: &'a Profile,
    /// The index of its first register in the state.
    base: usize,
    pc: usize,
    module: ir::Value,
    /// For each instruction, the paths that lead to it, or `None` once it has been translated.
    edges: Vec<Option<Vec<Edge>>>,
    returns: Vec<Edge>,
    /// The paths on which the current instruction is still to be done.
    bails: Vec<Edge>,
}

struct Translator<'a> {
    cursor: FuncCursor<'a>,
    input: &'a Input<'a>,
    layout: Layout,
    machine: ir::Value,
    /// How many calls the unit may make.
    room: ir::Value,
    state: State,
    scopes: Vec<Scope<'a>>,
    /// The last bail, while it still describes the state.
    open_bail: Option<Block>,
    /// What each loop assumes of the registers. It is kept from pass to pass.
    assumed: &'a mut HashMap<usize, Vec<Assumption>>,
    loop_blocks: HashMap<usize, Block>,
    pass: usize,
    has_widened: bool,
    inlined: usize,
    signatures: HashMap<(CallConv, usize, usize), SigRef>,
    needs: Needs,
}

/// The registers that a call fills: the arguments, then the captured values.
pub(super) fn parameters(code: &Code) -> impl Iterator<Item = Reg> {
    (0..code.layout.inputs.unwrap_or(0) + code.tree.captures as usize).map(Reg::at)
}

pub(super) fn unit(input: &Input<'_>) -> Option<(Function, Needs)> {
    let mut assumed = HashMap::default();
    (0..MOST_PASSES).find_map(|pass| {
        let mut function = backend::with_signature(if input.is_word {
            backend::word_signature(input.parameters.len(), input.code.outputs)
        } else {
            backend::signature(input.backend.convention(), 4, 1)
        });
        let (cursor, parameters) = backend::begin(&mut function);
        let mut translator = Translator {
            cursor,
            input,
            layout: input.backend.layout,
            machine: parameters[0],
            room: parameters[1],
            state: State::default(),
            scopes: Vec::new(),
            open_bail: None,
            assumed: &mut assumed,
            loop_blocks: HashMap::default(),
            pass,
            has_widened: false,
            inlined: 0,
            signatures: HashMap::default(),
            needs: Needs::default(),
        };
        translator.whole_unit(&parameters[2..]);
        let Translator { has_widened, needs, .. } = translator;
        (!has_widened).then_some((function, needs))
    })
}

impl<'a> Translator<'a> {
    fn whole_unit(&mut self, words: &[ir::Value]) {
        let (input, (profile, entry)) = (self.input, self.input.origin);
        let module = self.module_at_entry();
        self.open_scope(input.code, &input.profiles[profile], module);
        self.scope_mut().pc = entry;
        for (index, &reg) in input.parameters.iter().enumerate() {
            *self.register_mut(reg) = if input.is_word {
                Operand::unknown(words[2 * index], words[2 * index + 1])
            } else {
                self.load_operand(index)
            };
        }
        // The entry block cannot be cold, so nothing else goes there.
        let first = self.new_block();
        self.jump(first, &[]);
        self.switch_to(first);
        self.check_call_room();
        // The loop around this one gets a unit of its own, in which they are nested. Here the two
        // would be one loop, with the values of both competing for registers.
        let one_loop = flow::loop_at(input.code, entry).filter(|_| !input.is_word);
        self.walk(entry, one_loop.unwrap_or(WHOLE));
    }

    /// `module` is the caller's, which a built-in written in Hamblin acts for.
    fn open_scope(&mut self, code: &Rc<Code>, profile: &'a Profile, module: ir::Value) {
        let (base, home) = (self.state.registers.len(), code.tree.home);
        let module = if home == ModuleId::PRELUDE { module } else { self.constant(home.0.into()) };
        self.state.registers.resize(base + code.frame_size, Operand::NIL);
        self.scopes.push(Scope {
            code: Rc::clone(code),
            profile,
            base,
            pc: 0,
            module,
            edges: code.ops.iter().map(|_| Some(Vec::new())).collect(),
            returns: Vec::new(),
            bails: Vec::new(),
        });
    }

    /// Translates all in a part of the current scope that can be reached from here.
    fn walk(&mut self, entry: usize, part: RangeInclusive<usize>) {
        self.go_to(entry);
        for (pc, is_loop) in flow::in_order(&self.code(), entry, &part) {
            self.scope_mut().pc = pc;
            let edges = self.scope_mut().edges[pc].take().unwrap_or_default();
            if !self.join(edges) {
                continue;
            } else if !part.contains(&pc) {
                self.exit(Cause::Done);
                continue;
            } else if is_loop {
                self.begin_loop();
            }
            self.instruction();
        }
    }

    fn scope(&self) -> &Scope<'a> {
        self.scopes.last().expect("the unit's own scope is never closed")
    }

    fn scope_mut(&mut self) -> &mut Scope<'a> {
        self.scopes.last_mut().expect("the unit's own scope is never closed")
    }

    fn code(&self) -> Rc<Code> {
        Rc::clone(&self.scope().code)
    }

    fn seen(&self) -> &'a Seen {
        &self.scope().profile.seen[self.scope().pc]
    }

    /// The operands of the word that the current instruction stands for.
    fn arguments(&self) -> Vec<Arg> {
        let Scope { code, pc, .. } = self.scope();
        code.inputs_at(&code.sites[*pc]).to_vec()
    }

    fn register(&self, reg: Reg) -> Operand {
        self.state.registers[self.scope().base + reg.index()]
    }

    fn register_mut(&mut self, reg: Reg) -> &mut Operand {
        let base = self.scope().base;
        &mut self.state.registers[base + reg.index()]
    }

    fn read(&self, arg: Arg) -> Operand {
        if arg.is_constant() {
            Operand::constant(&self.scope().code.constants[arg.place().index()])
        } else {
            self.register(arg.place())
        }
    }
}
