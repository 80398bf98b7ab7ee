//! Guesses, and where the code goes when they fail.

use std::rc::Rc;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self, InstBuilder};

use super::Translator;
use super::emit::{Helper, Place};
use super::joins::Edge;
use super::operand::{Operand, Word};
use crate::compile::{Arg, Reg};
use crate::jit::exit::{Cause, Exit, FramePlan, Piece, Source};
use crate::jit::kinds::Kinds;
use crate::jit::layout::FUEL;
use crate::jit::run::STOPPED;
use crate::jit::runtime;

impl Translator<'_> {
    /// Whether the current instruction has to be ready for what has not been seen.
    pub(super) fn is_wary(&self) -> bool {
        self.input.task.is_blind || self.seen().failures >= self.input.task.most_failures
    }

    /// Goes on if the condition holds. If not, the instruction is still to be done.
    pub(super) fn guard(&mut self, condition: ir::Value) {
        let bail = self.open_bail.unwrap_or_else(|| {
            let edge = Edge { block: self.new_block(), state: self.state.clone() };
            self.scope_mut().bails.push_mut(edge).block
        });
        self.open_bail = Some(bail);
        self.go_on_if(condition, bail);
    }

    pub(super) fn guard_int(&mut self, a: ir::Value, relation: IntCC, n: i64) {
        let holds = self.ins().icmp_imm_s(relation, a, n);
        self.guard(holds);
    }

    pub(super) fn guard_below(&mut self, index: ir::Value, count: ir::Value) {
        let is_below = self.ins().icmp(IntCC::UnsignedLessThan, index, count);
        self.guard(is_below);
    }

    /// Ends the current path with its instruction still to be done.
    pub(super) fn bail(&mut self) {
        let edge = self.edge();
        self.scope_mut().bails.push(edge);
    }

    /// Goes on where the instruction is still to be done, if it is anywhere.
    pub(super) fn take_up_bails(&mut self) -> bool {
        let bails = std::mem::take(&mut self.scope_mut().bails);
        self.join(bails)
    }

    /// Guards the kinds of a value, for every register that holds it. `None` if it cannot have them.
    pub(super) fn narrow(&mut self, operand: Operand, kinds: Kinds) -> Option<Operand> {
        let kinds = Some(operand.kinds & kinds).filter(|&kinds| kinds != Kinds::NONE)?;
        if kinds == operand.kinds {
            return Some(operand);
        }
        let holds = self.is(operand, kinds);
        self.guard(holds);
        let is_same = |other: &&mut Operand| other.tag.is_some() && other.tag == operand.tag;
        for copy in self.state.registers.iter_mut().chain(&mut self.state.pending).filter(is_same) {
            if copy.kinds.meets(kinds) {
                *copy = copy.narrowed(copy.kinds & kinds);
            }
        }
        Some(operand.narrowed(kinds))
    }

    pub(super) fn expect(&mut self, reg: Reg, kinds: Kinds) -> Option<ir::Value> {
        let operand = self.narrow(self.register(reg), kinds)?;
        Some(self.bits(operand))
    }

    /// The kinds that an input of the instruction is likely to have. A word with one input has it twice.
    pub(super) fn likely(&self, index: usize) -> (Arg, Kinds) {
        let arguments = self.arguments();
        let index = index.min(arguments.len() - 1);
        let (possible, seen) = (self.read(arguments[index]).kinds, self.seen().inputs[index]);
        (arguments[index], if possible.meets(seen) { possible & seen } else { possible })
    }

    /// The first inputs, if each is likely to have one of the kinds that are asked for.
    pub(super) fn inputs<const N: usize>(&mut self, wanted: [Kinds; N]) -> Option<[Operand; N]> {
        (0..N).all(|index| self.likely(index).1.meets(wanted[index])).then_some(())?;
        let mut inputs = [Operand::NIL; N];
        for (index, input) in inputs.iter_mut().enumerate() {
            let (arg, likely) = self.likely(index);
            *input = self.narrow(self.read(arg), likely & wanted[index])?;
        }
        Some(inputs)
    }

    /// Borrows the value in a place, with a guard for the kinds that this instruction has given so far.
    /// With `may_be_vacant`, the place may hold a tag that is no value's.
    pub(super) fn load_result(&mut self, place: Place, may_be_vacant: bool) -> Operand {
        let seen = self.seen().result;
        let is_uniform = seen.tag().is_some() || seen != Kinds::NONE && !seen.may_be_on_heap();
        let kinds = if is_uniform && !self.is_wary() { seen } else { Kinds::ALL };
        let kinds = if kinds.is_within(Kinds::FLAGS) { Kinds::FLAGS } else { kinds };
        let tag = self.load(place.0, place.1);
        if may_be_vacant || kinds != Kinds::ALL {
            let holds = self.is_tag_of(tag, kinds);
            self.guard(holds);
        }
        self.load_word(place, tag, kinds).borrowed()
    }

    pub(super) fn exit_unless(&mut self, condition: ir::Value) {
        let (leave, next) = (self.new_cold_block(), self.new_block());
        self.ins().brif(condition, next, &[], leave, &[]);
        self.switch_to(leave);
        self.exit(Cause::Need);
        self.switch_to(next);
    }

    pub(super) fn exit_if_stopped(&mut self, status: ir::Value) {
        let goes_on = self.ins().icmp_imm_s(IntCC::NotEqual, status, STOPPED);
        self.exit_unless(goes_on);
    }

    /// Ends the current path by handing its instruction to the interpreter. The state stays as it is.
    pub(super) fn exit(&mut self, cause: Cause) {
        self.make_cold();
        let (mut saved, mut frames) = (Vec::new(), Vec::new());
        for depth in 0..self.scopes.len() {
            let scope = &self.scopes[depth];
            let (code, pc, base) = (Rc::clone(&scope.code), scope.pc, scope.base);
            let kept = scope.profile.liveness(&code).kept[pc];
            let mut registers = Vec::new();
            for index in 0..code.frame_size {
                let operand = self.state.registers[base + index];
                let must_be_dropped = operand.kinds.may_be_on_heap() && !operand.is_borrowed;
                if operand != Operand::NIL && (kept.contains(index) || must_be_dropped) {
                    registers.push((Reg::at(index), self.source(operand, &mut saved)));
                }
            }
            frames.push(FramePlan { code: Rc::downgrade(&code), pc, registers });
        }
        self.state.fuel.inspect(|&fuel| self.store(fuel, self.machine, FUEL));
        let pending = self.state.pending.clone();
        let pending = pending.into_iter().map(|operand| self.source(operand, &mut saved)).collect();
        let number = self.constant((self.input.first_exit + self.needs.exits.len()) as i64);
        self.needs.exits.push(Exit { frames, pending, cause, unit: (self.input.origin, self.input.version) });
        let (leave, run) = (self.address(runtime::leave as Helper), self.run());
        self.call_address(self.input.backend.convention(), leave, &[run, number], 0);
        let stopped = vec![self.constant(STOPPED); self.cursor.func.signature.returns.len()];
        self.ins().return_(&stopped);
    }

    fn source(&mut self, operand: Operand, saved: &mut Vec<ir::Value>) -> Source {
        let mut save = |this: &mut Self, word: ir::Value| {
            Piece::Saved(saved.iter().position(|&other| other == word).unwrap_or_else(|| {
                this.store_saved(saved.len(), word);
                saved.push(word);
                saved.len() - 1
            }))
        };
        let tag = operand.kinds.tag().map(Piece::Known).unwrap_or_else(|| {
            let tag = self.tag(operand);
            save(self, tag)
        });
        let word = match operand.word {
            Word::Known(word) => Piece::Known(word),
            Word::Flag(_) => Piece::Known(0),
            Word::Bits(word) | Word::Float(word) => save(self, word),
        };
        Source { pieces: [tag, word], is_borrowed: operand.is_borrowed }
    }
}
