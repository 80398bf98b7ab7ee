//! The memory that machine code shares with Rust.

use std::any::Any;
use std::mem::MaybeUninit;

use super::exit::{Exit, Unwound};
use super::flow::MOST_REGISTERS;
use crate::budget::Balance;
use crate::compile::Reg;
use crate::error::Error;
use crate::value::Value;
use crate::vm::Machine;

/// How deep calls are inlined, and how many values are kept from the real stack.
pub(super) const MOST_INLINED: usize = 3;
pub(super) const MOST_PENDING: usize = 16;

/// What a function of the runtime returns when the code must take its exit.
pub(super) const STOPPED: i64 = -1;

pub(super) struct Run {
    pub machine: *mut Machine,
    /// The module that a built-in acts for.
    pub module: i64,
    /// Arguments and results, which this never drops.
    pub operands: [MaybeUninit<Value>; MOST_REGISTERS + 1],
    /// The words that an exit stores, and the answers of functions that keep all registers.
    pub saved: [i64; 2 * ((MOST_INLINED + 1) * MOST_REGISTERS + MOST_PENDING)],
    pub exits: Vec<Exit>,
    /// The index of the exit that was taken first.
    pub exit_taken: Option<usize>,
    pub unwound: Vec<Unwound>,
    /// Why a built-in has stopped the code, and values for the registers of its frame.
    pub stop: Option<Stop>,
    pub returned: Vec<(Reg, Value)>,
    /// A panic in the host's code, which cannot unwind through machine code.
    pub panic: Option<Box<dyn Any + Send>>,
    /// How many calls the machine code could make when it was entered.
    pub first_room: usize,
}

pub(super) enum Stop {
    Failed(Error, Balance),
    /// The word is done, and has made a request or changed a name or the precision. Its results start here.
    After(Reg),
}

impl Run {
    pub fn new() -> Run {
        Run {
            machine: std::ptr::null_mut(),
            module: 0,
            operands: [const { MaybeUninit::uninit() }; _],
            saved: [0; _],
            exits: Vec::new(),
            exit_taken: None,
            unwound: Vec::new(),
            stop: None,
            returned: Vec::new(),
            panic: None,
            first_room: 0,
        }
    }
}
