//! Leaving machine code: from the values that it held to frames of the interpreter.

use std::mem::ManuallyDrop;
use std::rc::{Rc, Weak};

use crate::compile::{Code, Reg};
use crate::value::Value;
use crate::vm::{Machine, overwrite};

/// One word of a value at an exit.
#[derive(Clone, Copy)]
pub(super) enum Piece {
    Known(i64),
    /// The code has stored it at this index.
    Saved(usize),
}

#[derive(Clone, Copy)]
pub(super) struct Source {
    /// The value's tag and its word.
    pub pieces: [Piece; 2],
    /// The code has not counted itself among the value's owners.
    pub is_borrowed: bool,
}

pub(super) struct FramePlan {
    pub code: Weak<Code>,
    pub pc: usize,
    pub registers: Vec<(Reg, Source)>,
}

/// The place where a unit was entered: the index of a profile, and a head of it.
pub(super) type Origin = (usize, usize);

/// A unit's origin, and how many units had been compiled with it.
pub(super) type Version = (Origin, u32);

/// Why machine code hands over to the interpreter.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cause {
    /// The profile was wrong, or knew nothing. Code made from a fuller one may not leave here.
    Guess,
    /// A limit, an error, or an instruction that only the interpreter has.
    Need,
    /// The loop that it was made for has ended.
    Done,
}

pub(super) struct Exit {
    /// The unit's own frame, then those of the calls that were inlined.
    pub frames: Vec<FramePlan>,
    /// Values that belong on the real stack.
    pub pending: Vec<Source>,
    pub cause: Cause,
    pub unit: Version,
}

/// A call whose machine code has returned before it was done.
pub(super) struct Unwound {
    code: Rc<Code>,
    pc: usize,
    registers: Vec<(Reg, Value)>,
}

impl Exit {
    /// Takes over the values of a unit, and adds its calls to `unwound`, the innermost first.
    ///
    /// # Safety
    /// `saved` is as this exit's code has just left it, and that code gives up the values.
    pub unsafe fn unwind(&self, saved: &[i64], machine: &mut Machine, unwound: &mut Vec<Unwound>) {
        let value = |source: Source| {
            let words = source.pieces.map(|piece| match piece {
                Piece::Known(word) => word,
                Piece::Saved(index) => saved[index],
            });
            // SAFETY: these are the tag and the word of a value that the code owned, or borrowed
            // from one that is alive: nothing is dropped before all frames are made.
            let value = ManuallyDrop::new(unsafe { std::mem::transmute::<[i64; 2], Value>(words) });
            if source.is_borrowed { Value::clone(&value) } else { ManuallyDrop::into_inner(value) }
        };
        // A caller keeps values from the stack only while it calls code that does not touch it.
        self.pending.iter().for_each(|&source| machine.stack.push(value(source)));
        unwound.extend(self.frames.iter().rev().map(|frame| Unwound {
            code: frame.code.upgrade().expect("code outlives the machine code that runs it"),
            pc: frame.pc,
            registers: frame.registers.iter().map(|&(reg, source)| (reg, value(source))).collect(),
        }));
    }
}

/// Makes the frames of unwound calls. The outermost has its frame still.
pub(super) fn make_frames(unwound: &mut Vec<Unwound>, machine: &mut Machine) {
    for (depth, Unwound { code, pc, registers }) in unwound.drain(..).rev().enumerate() {
        if depth > 0 {
            machine.add_callee(code);
        }
        machine.frame_mut().pc = pc;
        registers.into_iter().for_each(|(reg, value)| overwrite(machine.register(reg), value));
    }
}
