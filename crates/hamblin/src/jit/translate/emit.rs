//! Blocks, memory and calls of the runtime: the small change of the translation.

use std::mem::offset_of;

use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::types::{F64, I8, I64};
use cranelift_codegen::ir::{self, Block, BlockArg, InstBuilder, MemFlagsData};
use cranelift_codegen::isa::CallConv;

use super::Translator;
use super::operand::{Operand, Word};
use crate::jit::backend::signature;
use crate::jit::kinds::Kinds;
use crate::jit::run::Run;
use crate::value::VALUE_SIZE;

/// A function of the runtime. It takes the [`Run`] and some words, and may give a word.
pub(super) type Helper = *const ();

/// A value in memory, at an offset from an address.
#[derive(Clone, Copy)]
pub(super) struct Place(pub ir::Value, pub usize);

const WORD: usize = VALUE_SIZE / 2;

impl<'a> Translator<'a> {
    pub(super) fn ins(&mut self) -> impl InstBuilder<'_> + use<'_, 'a> {
        self.cursor.ins()
    }

    pub(super) fn constant(&mut self, word: i64) -> ir::Value {
        self.ins().iconst(I64, word)
    }

    pub(super) fn address<T>(&mut self, pointer: *const T) -> ir::Value {
        self.constant(pointer as i64)
    }

    pub(super) fn known_flag(&mut self, holds: bool) -> ir::Value {
        self.ins().iconst(I8, i64::from(holds))
    }

    pub(super) fn block(&self) -> Block {
        self.cursor.current_block().expect("the cursor is always in a block")
    }

    pub(super) fn is_cold(&self, block: Block) -> bool {
        self.cursor.func.layout.is_cold(block)
    }

    /// A block that is as rarely run as the current one.
    pub(super) fn new_block(&mut self) -> Block {
        let block = self.cursor.func.dfg.make_block();
        self.cursor.func.layout.append_block(block);
        if self.is_cold(self.block()) {
            self.cursor.func.layout.set_cold(block);
        }
        block
    }

    pub(super) fn new_cold_block(&mut self) -> Block {
        let block = self.new_block();
        self.cursor.func.layout.set_cold(block);
        block
    }

    pub(super) fn make_cold(&mut self) {
        let block = self.block();
        self.cursor.func.layout.set_cold(block);
    }

    pub(super) fn parameter(&mut self, block: Block, kind: ir::Type) -> ir::Value {
        self.cursor.func.dfg.append_block_param(block, kind)
    }

    pub(super) fn switch_to(&mut self, block: Block) {
        self.cursor.goto_bottom(block);
    }

    pub(super) fn jump(&mut self, block: Block, arguments: &[ir::Value]) {
        let arguments: Vec<BlockArg> = arguments.iter().copied().map(BlockArg::Value).collect();
        self.ins().jump(block, &arguments);
    }

    /// Goes on in a new block if the condition holds, and in `otherwise` if not.
    pub(super) fn go_on_if(&mut self, condition: ir::Value, otherwise: Block) {
        let next = self.new_block();
        self.ins().brif(condition, next, &[], otherwise, &[]);
        self.switch_to(next);
    }

    /// Gives `usual`, or what `other` gives if the condition holds. That may not change the state.
    pub(super) fn unless<const N: usize>(
        &mut self,
        condition: ir::Value,
        usual: [ir::Value; N],
        other: impl FnOnce(&mut Self) -> [ir::Value; N],
    ) -> [ir::Value; N] {
        let (aside, after) = (self.new_block(), self.new_block());
        self.ins().brif(condition, aside, &[], after, &usual.map(BlockArg::Value));
        self.switch_to(aside);
        let others = other(self);
        self.jump(after, &others);
        self.switch_to(after);
        usual.map(|_| self.parameter(after, I64))
    }

    pub(super) fn when(&mut self, condition: ir::Value, then: impl FnOnce(&mut Self)) {
        self.unless(condition, [], |this| {
            then(this);
            []
        });
    }

    pub(super) fn load(&mut self, address: ir::Value, offset: usize) -> ir::Value {
        self.ins().load(I64, MemFlagsData::trusted(), address, offset as i32)
    }

    pub(super) fn store(&mut self, word: ir::Value, address: ir::Value, offset: usize) {
        self.ins().store(MemFlagsData::trusted(), word, address, offset as i32);
    }

    pub(super) fn add_to_memory(&mut self, address: ir::Value, offset: usize, amount: i64) {
        let before = self.load(address, offset);
        let after = self.ins().iadd_imm_s(before, amount);
        self.store(after, address, offset);
    }

    pub(super) fn item(&mut self, first: ir::Value, index: ir::Value) -> Place {
        let offset = self.ins().imul_imm_s(index, VALUE_SIZE as i64);
        Place(self.ins().iadd(first, offset), 0)
    }

    /// The value in a place, as an owner of it.
    pub(super) fn load_value(&mut self, place: Place) -> Operand {
        let tag = self.load(place.0, place.1);
        self.load_word(place, tag, Kinds::ALL)
    }

    /// Completes a value whose tag has been read, and is known to be of these kinds.
    pub(super) fn load_word(
        &mut self,
        Place(address, offset): Place,
        tag: ir::Value,
        kinds: Kinds,
    ) -> Operand {
        if kinds == Kinds::FLOAT {
            return Operand::float(self.ins().load(
                F64,
                MemFlagsData::trusted(),
                address,
                (offset + WORD) as i32,
            ));
        }
        Operand::unknown(tag, self.load(address, offset + WORD)).narrowed(kinds)
    }

    pub(super) fn store_value(&mut self, operand: Operand, Place(address, offset): Place) {
        let tag = self.tag(operand);
        self.store(tag, address, offset);
        if !operand.kinds.is_within(Kinds::BARE) {
            let word = if let Word::Float(x) = operand.word { x } else { self.bits(operand) };
            self.store(word, address, offset + WORD);
        }
    }

    pub(super) fn run(&mut self) -> ir::Value {
        self.address(self.input.run)
    }

    fn operand_place(&mut self, index: usize) -> Place {
        Place(self.run(), offset_of!(Run, operands) + index * VALUE_SIZE)
    }

    pub(super) fn store_operand(&mut self, index: usize, operand: Operand) {
        let place = self.operand_place(index);
        self.share(operand);
        self.store_value(operand, place);
    }

    pub(super) fn load_operand(&mut self, index: usize) -> Operand {
        let place = self.operand_place(index);
        self.load_value(place)
    }

    pub(super) fn load_saved(&mut self, index: usize) -> ir::Value {
        let run = self.run();
        self.load(run, offset_of!(Run, saved) + index * WORD)
    }

    pub(super) fn store_saved(&mut self, index: usize, word: ir::Value) {
        let run = self.run();
        self.store(word, run, offset_of!(Run, saved) + index * WORD);
    }

    pub(super) fn module_at_entry(&mut self) -> ir::Value {
        let run = self.run();
        self.load(run, offset_of!(Run, module))
    }

    /// Tells the runtime which module the code that it is about to run acts for.
    pub(super) fn note_module(&mut self) {
        let run = self.run();
        self.store(self.scope().module, run, offset_of!(Run, module));
    }

    pub(super) fn call_address(
        &mut self,
        convention: CallConv,
        callee: ir::Value,
        arguments: &[ir::Value],
        results: usize,
    ) -> Vec<ir::Value> {
        let function = &mut *self.cursor.func;
        let known = *(self.signatures.entry((convention, arguments.len(), results)))
            .or_insert_with(|| function.import_signature(signature(convention, arguments.len(), results)));
        let call = self.ins().call_indirect(known, callee, arguments);
        self.cursor.func.dfg.inst_results(call).to_vec()
    }

    /// The result means nothing if the helper gives none.
    pub(super) fn call(&mut self, helper: Helper, words: &[ir::Value]) -> ir::Value {
        let (callee, arguments) = (self.address(helper), [&[self.run()], words].concat());
        self.hand_over_fuel();
        self.call_address(self.input.backend.convention(), callee, &arguments, 1)[0]
    }

    /// Calls a helper from a block that is rarely run, at no cost to the others.
    pub(super) fn call_rarely(&mut self, helper: Helper, first: ir::Value, second: ir::Value) {
        self.make_cold();
        let (stub, arguments) =
            (self.address(self.input.backend.preserving), [self.run(), first, second, self.address(helper)]);
        self.call_address(CallConv::PreserveAll, stub, &arguments, 0);
    }
}
