//! Describing a run without instruction numbers, and going on from such a description.
//!
//! When a name changes its meaning under running code, each call in progress is reduced to a point
//! in its block's tree and the values of its slots, with all other values on the real stack. New
//! code is then compiled that starts at that point.

use std::rc::Rc;

use foldhash::HashMap;

use super::builtin::read;
use super::machine::{Frame, Machine};
use crate::compile::{Code, Entry, Mark, Point, Reg};
use crate::value::Value;

/// A call in progress, in terms of the program alone.
struct Activation {
    /// The code that it was running, which is needed only for its tree.
    code: Rc<Code>,
    entry: Entry,
    slots: Vec<Value>,
}

impl Machine {
    /// Replaces the code of every frame. The top frame's instruction is still to be run, unless
    /// `results` says where it has left its results.
    #[cold]
    pub(super) fn recompile_frames(&mut self, results: Option<Reg>) {
        let mut activations = self.describe(results);
        let mut compiled = HashMap::default();
        let mut base = 0;
        for Activation { code: old, entry, slots } in &mut activations {
            let code = compiled
                .entry((Rc::as_ptr(&old.tree), *entry))
                .or_insert_with(|| self.linker.variant(old, *entry, &mut self.context));
            self.grow_registers(base + code.frame_size);
            self.registers[base..][..slots.len()].swap_with_slice(slots);
            self.frames.push(Frame { code: Rc::clone(code), pc: code.start, base, spills: false });
            base += slots.len();
        }
        // A caller goes on at the instruction after its position.
        let callers = self.frames.len().saturating_sub(1);
        self.frames[..callers].iter_mut().for_each(|frame| frame.pc -= 1);
        self.context.budget.owe(self.frames.len() as u64);
    }

    /// Moves the values that frames hold for the stack, with the top frame's instruction done, to the real stack.
    pub(super) fn spill_frames(&mut self) {
        self.describe(Some(Reg::at(0)));
    }

    /// Takes the frames apart.
    fn describe(&mut self, results: Option<Reg>) -> Vec<Activation> {
        let frames = std::mem::take(&mut self.frames);
        let top = frames.len().saturating_sub(1);
        let describe = |(index, frame): (usize, Frame)| {
            let (code, registers) = (&*frame.code, &self.registers[frame.base..]);
            let site = &code.sites[frame.pc];
            let mut slots: Vec<Value> =
                (0..code.tree.slots).map(|slot| registers[code.layout.home(slot).index()].clone()).collect();
            let bottom = self.stack.height();
            for &mark in code.marks_at(site) {
                let (slot, value) = match mark {
                    Mark::Height(slot, height) => (slot, (bottom + height).into()),
                    Mark::Floor(slot, height) => (slot, self.stack.set_floor(bottom + height).into()),
                    Mark::Aside(slot, arg) => (slot, read(arg, registers, code).clone()),
                };
                slots[slot as usize] = value;
            }
            let is_done = index < top || results.is_some();
            let stack = code.stack_at(site);
            for &arg in &stack[..stack.len() - if is_done { site.inputs as usize } else { 0 }] {
                self.stack.push(read(arg, registers, code).clone());
            }
            if let Some(first) = results.filter(|_| index == top) {
                registers[first.index()..][..site.outputs as usize]
                    .iter()
                    .for_each(|result| self.stack.push(result.clone()));
            }
            let entry = Entry::Resume(site.node, if is_done { Point::After } else { site.point });
            Activation { entry, slots, code: frame.code }
        };
        let activations = frames.into_iter().enumerate().map(describe).collect();
        self.registers.clear();
        activations
    }
}
