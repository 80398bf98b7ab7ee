//! Machine code for hot words and loops, made by Cranelift from the register code.
//!
//! The `driver` watches the interpreter for a while and notes in a `profile` which kinds of values
//! each instruction meets. `translate` turns that into code that keeps values in the processor's
//! registers and has no frames. Whenever a guess fails, or an instruction is rare, the code takes an
//! `exit`: the frames are made, and the interpreter runs that same instruction. So every error, pause
//! and snapshot happens in the interpreter, and machine code only has to agree with it on success.

mod backend;
mod driver;
mod exit;
mod flow;
mod kinds;
mod layout;
mod profile;
mod run;
mod runtime;
#[cfg(test)]
pub(crate) mod tests;
mod translate;
mod units;

pub(crate) use driver::{Driver, Zeal};
