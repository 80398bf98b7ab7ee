//! What is known of one value, and where its parts are.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData};

use super::Translator;
use crate::jit::kinds::Kinds;
use crate::jit::layout::word_of;
use crate::value::Value;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Word {
    Known(i64),
    Bits(ir::Value),
    Float(ir::Value),
    /// The outcome of a comparison, which stands for the tag too.
    Flag(ir::Value),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Operand {
    pub kinds: Kinds,
    /// `None` if there is one kind, or the word is a flag.
    pub tag: Option<ir::Value>,
    pub word: Word,
    /// Its count of owners has not been raised. See [`ownership`](super::ownership).
    pub is_borrowed: bool,
}

impl Operand {
    pub const NIL: Operand = Operand::new(Kinds::NIL, Word::Known(0));

    pub const fn new(kinds: Kinds, word: Word) -> Operand {
        Operand { kinds, tag: None, word, is_borrowed: false }
    }

    pub fn constant(value: &Value) -> Operand {
        Operand::new(Kinds::of(value), Word::Known(word_of(value))).borrowed()
    }

    pub fn unknown(tag: ir::Value, word: ir::Value) -> Operand {
        Operand { tag: Some(tag), ..Operand::new(Kinds::ALL, Word::Bits(word)) }
    }

    pub fn int(n: ir::Value) -> Operand {
        Operand::new(Kinds::INT, Word::Bits(n))
    }

    pub fn float(x: ir::Value) -> Operand {
        Operand::new(Kinds::FLOAT, Word::Float(x))
    }

    pub fn flag(holds: ir::Value) -> Operand {
        Operand::new(Kinds::FLAGS, Word::Flag(holds))
    }

    pub fn list(word: ir::Value) -> Operand {
        Operand::new(Kinds::LIST, Word::Bits(word))
    }

    pub fn borrowed(self) -> Operand {
        Operand { is_borrowed: self.kinds.may_be_on_heap(), ..self }
    }

    pub fn known(self) -> Option<i64> {
        if let Word::Known(word) = self.word { Some(word) } else { None }
    }

    /// The same value, once a guard has shown that it is one of these kinds.
    pub fn narrowed(self, kinds: Kinds) -> Operand {
        Operand {
            kinds,
            tag: self.tag.filter(|_| kinds.tag().is_none()),
            word: if kinds.is_within(Kinds::BARE) { Word::Known(0) } else { self.word },
            is_borrowed: self.is_borrowed && kinds.may_be_on_heap(),
        }
    }
}

impl Translator<'_> {
    pub(super) fn tag(&mut self, operand: Operand) -> ir::Value {
        match (operand.kinds.tag(), operand.tag, operand.word) {
            (Some(tag), ..) => self.constant(tag),
            (_, Some(tag), _) => tag,
            (.., Word::Flag(holds)) => {
                let bit = self.ins().uextend(I64, holds);
                self.ins().iadd_imm_s(bit, Kinds::FALSE.lowest_tag())
            }
            _ => unreachable!("a value of several kinds has a tag"),
        }
    }

    pub(super) fn bits(&mut self, operand: Operand) -> ir::Value {
        match operand.word {
            Word::Known(word) => self.constant(word),
            Word::Bits(word) => word,
            Word::Float(x) => self.ins().bitcast(I64, MemFlagsData::new(), x),
            Word::Flag(_) => self.constant(0),
        }
    }

    /// The word, read as a float.
    pub(super) fn float_bits(&mut self, operand: Operand) -> ir::Value {
        match operand.word {
            Word::Known(word) => self.ins().f64const(f64::from_bits(word as u64)),
            Word::Float(x) => x,
            Word::Bits(_) | Word::Flag(_) => {
                let word = self.bits(operand);
                self.ins().bitcast(F64, MemFlagsData::new(), word)
            }
        }
    }

    /// Whether the value is one of these kinds.
    pub(super) fn is(&mut self, operand: Operand, kinds: Kinds) -> ir::Value {
        match operand.word {
            _ if operand.kinds.is_within(kinds) => self.known_flag(true),
            _ if !operand.kinds.meets(kinds) => self.known_flag(false),
            Word::Flag(holds) if kinds.meets(Kinds::TRUE) => holds,
            _ => {
                let tag = self.tag(operand);
                self.is_tag_of(tag, kinds & operand.kinds)
            }
        }
    }

    /// Also false for the tags beyond those of values.
    pub(super) fn is_tag_of(&mut self, tag: ir::Value, kinds: Kinds) -> ir::Value {
        let (lowest, count) = (kinds.lowest_tag(), i64::from(kinds.bits().count_ones()));
        if count == 1 {
            self.ins().icmp_imm_s(IntCC::Equal, tag, lowest)
        } else if kinds.bits() >> lowest == (1 << count) - 1 {
            let above = self.ins().iadd_imm_s(tag, -lowest);
            self.ins().icmp_imm_s(IntCC::UnsignedLessThan, above, count)
        } else {
            let set = self.constant(kinds.bits());
            let shifted = self.ins().ushr(set, tag);
            let bit = self.ins().band_imm_s(shifted, 1);
            self.ins().icmp_imm_s(IntCC::NotEqual, bit, 0)
        }
    }
}
