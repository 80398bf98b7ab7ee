//! Reference counts.
//!
//! A register owns its value, as in the interpreter. But a value that was just read from a list, a
//! dict, a global or another register is only *borrowed*: its count is raised when that first
//! matters, and often it is dropped before then. It matters before anything is freed or changed,
//! since the lender may be; so all such work starts with [`own_all`](Translator::own_all).

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;

use super::Translator;
use super::emit::{Helper, Place};
use super::operand::Operand;
use crate::compile::{Arg, Reg};
use crate::jit::kinds::Kinds;
use crate::jit::runtime;

impl Translator<'_> {
    /// Emits code that runs if the value is on the heap.
    pub(super) fn when_on_heap(&mut self, operand: Operand, then: impl FnOnce(&mut Self)) {
        if !operand.kinds.meets(Kinds::INLINE) {
            then(self);
        } else if operand.kinds.may_be_on_heap() {
            let tag = self.tag(operand);
            let is_on_heap =
                self.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, tag, Kinds::FIRST_ON_HEAP);
            self.when(is_on_heap, then);
        }
    }

    pub(super) fn own(&mut self, operand: Operand) -> Operand {
        if operand.is_borrowed {
            self.when_on_heap(operand, |this| {
                let owners = this.bits(operand);
                this.add_to_memory(owners, 0, 1);
            });
            self.share(operand);
            self.open_bail = None;
        }
        Operand { is_borrowed: false, ..operand }
    }

    pub(super) fn own_all(&mut self) {
        for index in 0..self.state.registers.len() {
            self.state.registers[index] = self.own(self.state.registers[index]);
        }
        for index in 0..self.state.pending.len() {
            self.state.pending[index] = self.own(self.state.pending[index]);
        }
    }

    /// Drops a value that is no longer in the state.
    pub(super) fn release(&mut self, operand: Operand) {
        if operand.is_borrowed || !operand.kinds.may_be_on_heap() {
            return;
        }
        self.own_all();
        self.open_bail = None;
        self.when_on_heap(operand, |this| {
            let word = this.bits(operand);
            let owners = this.load(word, 0);
            let is_shared = this.ins().icmp_imm_s(IntCC::NotEqual, owners, 1);
            let (free, after) = (this.new_cold_block(), this.new_block());
            this.go_on_if(is_shared, free);
            let others = this.ins().iadd_imm_s(owners, -1);
            this.store(others, word, 0);
            this.jump(after, &[]);
            this.switch_to(free);
            let tag = this.tag(operand);
            this.call_rarely(runtime::release as Helper, tag, word);
            this.jump(after, &[]);
            this.switch_to(after);
        });
    }

    /// Moves the value out of a register.
    pub(super) fn take(&mut self, reg: Reg) -> Operand {
        self.open_bail = None;
        std::mem::replace(self.register_mut(reg), Operand::NIL)
    }

    /// The operand's value, moved if this is its last use. It must be back in the state, or owned, before any release.
    pub(super) fn fetch(&mut self, arg: Arg) -> Operand {
        if arg.is_last_use() { self.take(arg.place()) } else { self.read(arg).borrowed() }
    }

    pub(super) fn fetch_owned(&mut self, arg: Arg) -> Operand {
        let operand = self.fetch(arg);
        self.own(operand)
    }

    pub(super) fn clear(&mut self, reg: Reg) {
        self.set(reg, Operand::NIL);
    }

    pub(super) fn set(&mut self, reg: Reg, operand: Operand) {
        self.set_all(reg, &[operand]);
    }

    /// Fills the registers from `first` on.
    pub(super) fn set_all(&mut self, first: Reg, operands: &[Operand]) {
        let replaced: Vec<Operand> = (0..operands.len()).map(|index| self.take(first.plus(index))).collect();
        for (index, &operand) in operands.iter().enumerate() {
            *self.register_mut(first.plus(index)) = operand;
        }
        replaced.into_iter().for_each(|old| self.release(old));
    }

    /// Lets go of the inputs whose last use this instruction is, and writes its result if it has one.
    pub(super) fn finish(&mut self, result: Option<(Reg, Operand)>) {
        let used_up = self.arguments().into_iter().filter(|arg| arg.is_last_use());
        let used_up: Vec<Operand> = used_up.map(|arg| self.take(arg.place())).collect();
        if let Some((dst, result)) = result {
            self.set(dst, result);
        }
        used_up.into_iter().for_each(|input| self.release(input));
    }

    /// Moves an operand into a place in memory, and drops what was there.
    pub(super) fn overwrite(&mut self, place: Place, source: Arg) {
        let (new, old) = (self.fetch_owned(source), self.load_value(place));
        self.store_value(new, place);
        self.release(old);
    }
}
