//! Dicts. A written key is guessed to be where it was seen, and any other is searched for by the runtime.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self, InstBuilder};

use super::Translator;
use super::emit::{Helper, Place};
use crate::compile::{Arg, Reg};
use crate::jit::kinds::Kinds;
use crate::jit::layout::{ENTRY_KEY, ENTRY_SIZE, ENTRY_VALUE, OBJECT, word_of};
use crate::jit::runtime::{self, STOPPED};
use crate::jit::translate::operand::Operand;

impl Translator<'_> {
    fn dict_input(&mut self) -> Option<ir::Value> {
        self.inputs([Kinds::DICT]).map(|[dict]| self.bits(dict))
    }

    /// The dict, and the place of the written key's value, which is vacant if the entry is a hole.
    fn field(&mut self) -> Option<(ir::Value, Place)> {
        let (position, key) = self.seen().field.as_ref()?;
        let dict = self.dict_input()?;
        let length = self.load(dict, self.layout.dict.length);
        self.guard_int(length, IntCC::UnsignedGreaterThan, *position as i64);
        let (entries, entry) = (self.load(dict, self.layout.dict.items), position * ENTRY_SIZE);
        let found = self.load_value(Place(entries, entry + ENTRY_KEY));
        let (tag, word) = (self.tag(found), self.bits(found));
        self.guard_int(word, IntCC::Equal, word_of(key));
        self.guard_int(tag, IntCC::Equal, Kinds::of(key).lowest_tag());
        Some((dict, Place(entries, entry + ENTRY_VALUE)))
    }

    /// Whether a search is worth its code.
    fn may_search(&self) -> Option<()> {
        (self.seen().field.is_none() || self.is_wary()).then_some(())
    }

    /// The address that the helper gives for the key, which is the second input.
    fn search(&mut self, helper: Helper, dict: ir::Value) -> ir::Value {
        self.store_operand(0, self.read(self.arguments()[1]));
        let dict = self.ins().iadd_imm_s(dict, OBJECT as i64);
        let address = self.call(helper, &[dict]);
        self.guard_int(address, IntCC::NotEqual, STOPPED);
        address
    }

    fn guard_one_owner(&mut self, dict: ir::Value) {
        self.own_all();
        let owners = self.load(dict, 0);
        self.guard_int(owners, IntCC::Equal, 1);
    }

    pub(super) fn field_at(&mut self) -> Option<Operand> {
        self.field().map(|(_, place)| self.load_result(place, true))
    }

    pub(super) fn value_at(&mut self) -> Option<Operand> {
        let dict = self.may_search().and_then(|()| self.dict_input())?;
        let address = self.search(runtime::find_key::<true> as Helper, dict);
        Some(self.load_value(Place(address, 0)).borrowed())
    }

    pub(super) fn value_or_default(&mut self, dst: Reg) -> Option<()> {
        let dict = self.may_search().and_then(|()| self.dict_input())?;
        let address = self.search(runtime::find_key::<false> as Helper, dict);
        let missing = self.fork(address);
        let found = self.load_value(Place(address, 0)).borrowed();
        self.finish(Some((dst, found)));
        self.advance(1);
        self.resume(missing);
        self.finish(Some((dst, self.read(self.arguments()[2]).borrowed())));
        self.advance(1);
        Some(())
    }

    pub(super) fn put_field(&mut self, value: Arg) -> Option<()> {
        let (dict, place) = self.field()?;
        self.guard_one_owner(dict);
        let tag = self.load(place.0, place.1);
        let is_filled = self.is_tag_of(tag, Kinds::ALL);
        self.guard(is_filled);
        self.overwrite(place, value);
        Some(())
    }

    pub(super) fn put_value(&mut self, key: Arg, value: Arg) -> Option<()> {
        let dict = self.may_search().and_then(|()| self.dict_input())?;
        self.guard_one_owner(dict);
        let address = self.search(runtime::place_key as Helper, dict);
        self.overwrite(Place(address, 0), value);
        if key.is_last_use() {
            self.clear(key.place());
        }
        Some(())
    }
}
