//! The real stack. Pushed values are kept pending, so a block that is inlined passes them at no cost.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self, InstBuilder};

use super::Translator;
use super::emit::{Helper, Place};
use super::operand::Operand;
use crate::compile::{Arg, Reg};
use crate::jit::kinds::Kinds;
use crate::jit::layout::{STACK_FREE_FROM, STACK_ROOM};
use crate::jit::run::MOST_PENDING;
use crate::jit::runtime;
use crate::value::VALUE_SIZE;

impl Translator<'_> {
    /// The number of values that have been written, plus some.
    fn written_plus(&mut self, more: i64) -> ir::Value {
        let length = self.load(self.machine, self.layout.stack.length);
        self.ins().iadd_imm_s(length, more)
    }

    /// Leaves the growing of the stack, and its limit, to the interpreter.
    pub(super) fn check_stack_room(&mut self, pending: usize) {
        if pending > self.state.stack_room {
            let (height, room) = (self.written_plus(pending as i64), self.load(self.machine, STACK_ROOM));
            let fits = self.ins().icmp(IntCC::UnsignedLessThanOrEqual, height, room);
            self.exit_unless(fits);
            self.state.stack_room = pending;
        }
    }

    /// Pushes into room that has been checked.
    pub(super) fn push(&mut self, value: Operand) {
        if self.state.pending.len() == MOST_PENDING {
            self.flush();
        }
        self.state.pending.push(value);
        self.open_bail = None;
    }

    pub(super) fn push_operand(&mut self, src: Arg) {
        self.check_stack_room(self.state.pending.len() + 1);
        let value = self.fetch(src);
        self.push(value);
    }

    /// Writes the pending values.
    pub(super) fn flush(&mut self) {
        let (pending, vector) = (std::mem::take(&mut self.state.pending), self.layout.stack);
        if pending.is_empty() {
            return;
        }
        let (length, count) = (self.written_plus(0), self.constant(pending.len() as i64));
        let (height, capacity) = (self.ins().iadd(length, count), self.load(self.machine, vector.capacity));
        let is_full = self.ins().icmp(IntCC::UnsignedGreaterThan, height, capacity);
        self.when(is_full, |this| this.call_rarely(runtime::allocate_stack as Helper, count, count));
        let bottom = self.load(self.machine, vector.items);
        let Place(top, _) = self.item(bottom, length);
        for (index, &value) in pending.iter().enumerate() {
            let value = self.own(value);
            self.store_value(value, Place(top, index * VALUE_SIZE));
        }
        self.store(height, self.machine, vector.length);
        (self.state.stack_room, self.open_bail) = (self.state.stack_room.saturating_sub(pending.len()), None);
    }

    /// Makes the top `count` values pending, if the stack has that many.
    pub(super) fn gather(&mut self, count: usize) -> Option<()> {
        (count <= MOST_PENDING).then_some(())?;
        let Some(missing @ 1..) = count.checked_sub(self.state.pending.len()) else { return Some(()) };
        let height = self.written_plus(-(missing as i64));
        let compare = |this: &mut Self, relation| {
            let free_from = this.load(this.machine, STACK_FREE_FROM);
            this.ins().icmp(relation, height, free_from)
        };
        let is_too_deep = compare(self, IntCC::SignedLessThan);
        self.when(is_too_deep, |this| {
            let missing = this.constant(missing as i64);
            this.call_rarely(runtime::reach as Helper, missing, missing);
            let is_in_reach = compare(this, IntCC::SignedGreaterThanOrEqual);
            this.exit_unless(is_in_reach);
        });
        let bottom = self.load(self.machine, self.layout.stack.items);
        let Place(top, _) = self.item(bottom, height);
        let values: Vec<Operand> =
            (0..missing).map(|index| self.load_value(Place(top, index * VALUE_SIZE))).collect();
        self.store(height, self.machine, self.layout.stack.length);
        self.state.pending.splice(0..0, values);
        self.open_bail = None;
        Some(())
    }

    /// Pops values that have been gathered.
    pub(super) fn pop(&mut self, count: usize) -> Vec<Operand> {
        self.open_bail = None;
        self.state.pending.split_off(self.state.pending.len() - count)
    }

    pub(super) fn pull(&mut self, first: Reg, count: usize) -> Option<()> {
        self.gather(count)?;
        let values = self.pop(count);
        self.set_all(first, &values);
        Some(())
    }

    pub(super) fn measure(&mut self, dst: Reg) {
        let height = self.written_plus(self.state.pending.len() as i64);
        self.set(dst, Operand::int(height));
    }

    pub(super) fn expect_height(&mut self, measured: Reg, growth: i32) -> Option<()> {
        let measured = self.expect(measured, Kinds::INT)?;
        let before = self.written_plus(self.state.pending.len() as i64 - i64::from(growth));
        let agrees = self.ins().icmp(IntCC::Equal, measured, before);
        self.guard(agrees);
        Some(())
    }

    /// Gets ready for other code to work on the real stack.
    pub(super) fn hand_over_stack(&mut self) {
        self.flush();
        self.own_all();
        self.state.stack_room = 0;
    }

    pub(super) fn open(&mut self, outer: Reg) {
        self.flush();
        let floor = self.call(runtime::open as Helper, &[]);
        self.set(outer, Operand::int(floor));
    }

    pub(super) fn close(&mut self, outer: Reg) -> Option<()> {
        let floor = self.expect(outer, Kinds::INT)?;
        self.guard_int(floor, IntCC::SignedGreaterThanOrEqual, 0);
        self.hand_over_stack();
        self.new_list(runtime::close as Helper, floor, outer);
        Some(())
    }

    pub(super) fn begin_try(&mut self) {
        self.flush();
        let node = self.scope().code.sites[self.scope().pc].node;
        let (room, node) = (self.room_here(), self.constant(node.into()));
        self.call(runtime::begin_try as Helper, &[room, node]);
    }

    pub(super) fn end_try(&mut self) {
        self.own_all();
        self.call(runtime::end_try as Helper, &[]);
    }
}
