//! Moving values between registers.

use super::compiler::Compiler;
use super::{Arg, Op, Reg};

impl Compiler<'_> {
    pub fn copy(&mut self, dst: Reg, src: Arg) {
        self.emit(match src.place() {
            constant if src.is_constant() => Op::Load { dst, constant },
            reg if src.is_last_use() => Op::Move { dst, src: reg },
            reg => Op::Copy { dst, src: reg },
        });
    }

    /// Like [`copy`](Compiler::copy), but if the value has only just been computed, computes it into `dst`.
    pub fn transfer(&mut self, dst: Reg, src: Arg) {
        let last = self.code.ops.last_mut().and_then(Op::destination);
        match last.filter(|last| self.can_redirect && src.is_last_use() && **last == src.place()) {
            Some(last) => *last = dst,
            None => self.copy(dst, src),
        }
    }

    /// Brings the top items into these registers, one each. No deeper item may be using them.
    pub fn conform(&mut self, shape: &[Reg]) {
        let first = self.model.stack.len() - shape.len();
        let mut moves = Vec::new();
        for (item, &dst) in self.model.stack[first..].iter_mut().zip(shape) {
            moves.push((dst, std::mem::replace(&mut item.arg, Arg::register(dst, false))));
        }
        let highest =
            moves.iter().flat_map(|&(dst, src)| [Some(dst), (!src.is_constant()).then(|| src.place())]);
        let spare = highest.flatten().fold(self.above(first), |spare, reg| spare.max(reg.plus(1)));
        let steps = sequence_moves(moves, spare);
        for (index, &(dst, src)) in steps.iter().enumerate() {
            self.claim(dst);
            // The value is finished with if it is overwritten next, or if nothing reads or owns it.
            let next_mention = steps[index + 1..]
                .iter()
                .find(|later| later.1 == src || Arg::register(later.0, false) == src);
            let is_last_use =
                next_mention.map_or_else(|| !self.is_owned(src.place()), |later| later.1 != src);
            self.transfer(dst, if src.is_constant() { src } else { Arg::register(src.place(), is_last_use) });
        }
    }
}

/// Orders moves that are meant to happen all at once, going through `spare` to break a cycle.
pub(super) fn sequence_moves(mut moves: Vec<(Reg, Arg)>, spare: Reg) -> Vec<(Reg, Arg)> {
    let read = |reg| Arg::register(reg, false);
    moves.retain(|&(dst, src)| src != read(dst));
    let mut steps = Vec::new();
    while let Some(&(blocked, _)) = moves.first() {
        // From the top down, since the value on top is the one that may have just been computed.
        match moves.iter().rposition(|&(dst, _)| moves.iter().all(|&(_, src)| src != read(dst))) {
            Some(free) => steps.push(moves.remove(free)),
            None => {
                steps.push((spare, read(blocked)));
                moves
                    .iter_mut()
                    .filter(|(_, src)| *src == read(blocked))
                    .for_each(|(_, src)| *src = read(spare));
            }
        }
    }
    steps
}
