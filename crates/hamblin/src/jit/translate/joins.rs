//! Where paths part and meet.

use cranelift_codegen::ir::types::{F64, I8, I64};
use cranelift_codegen::ir::{self, Block, InstBuilder, TrapCode};

use super::operand::{Operand, Word};
use super::{State, Translator};
use crate::compile::Reg;
use crate::jit::exit::Cause;
use crate::jit::kinds::Kinds;

/// A path whose last block is still open.
pub(super) struct Edge {
    pub block: Block,
    pub state: State,
}

/// What the values that several paths bring have in common.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Shape {
    pub kinds: Kinds,
    pub word: Option<Word>,
}

impl Shape {
    pub fn of(operand: Operand) -> Shape {
        let word = if operand.kinds.is_within(Kinds::BARE) { Word::Known(0) } else { operand.word };
        Shape { kinds: operand.kinds, word: Some(word) }
    }

    pub fn or(self, other: Shape) -> Shape {
        Shape { kinds: self.kinds | other.kinds, word: self.word.filter(|_| self.word == other.word) }
    }
}

impl State {
    fn values(&mut self) -> impl Iterator<Item = &mut Operand> {
        self.registers.iter_mut().chain(&mut self.pending)
    }
}

impl Translator<'_> {
    /// Sets the current path aside.
    pub(super) fn edge(&mut self) -> Edge {
        self.open_bail = None;
        Edge { block: self.block(), state: std::mem::take(&mut self.state) }
    }

    pub(super) fn resume(&mut self, edge: Edge) {
        self.switch_to(edge.block);
        (self.state, self.open_bail) = (edge.state, None);
    }

    /// Goes on where the condition holds, and gives the other path.
    pub(super) fn fork(&mut self, condition: ir::Value) -> Edge {
        let block = self.new_block();
        self.go_on_if(condition, block);
        Edge { block, state: self.state.clone() }
    }

    pub(super) fn advance(&mut self, by: i32) {
        self.go_to(self.scope().pc.wrapping_add_signed(by as isize));
    }

    /// Ends the current path at an instruction.
    pub(super) fn go_to(&mut self, target: usize) {
        if target >= self.scope().edges.len() {
            // The compiler leaves such jumps only where no run comes.
            self.ins().trap(TrapCode::unwrap_user(1));
            return;
        }
        let scope = self.scope_mut();
        let (pc, bails) = (std::mem::replace(&mut scope.pc, target), std::mem::take(&mut scope.bails));
        self.open_bail = None;
        self.narrow_to_profile();
        if self.scope().edges[target].is_some() {
            let edge = self.edge();
            self.scope_mut().edges[target].get_or_insert_default().push(edge);
        } else if let Some(&head) = self.loop_blocks.get(&target) {
            self.go_round(head);
        } else {
            self.exit(Cause::Guess);
        }
        if self.take_up_bails() {
            self.exit(Cause::Guess);
        }
        (self.scope_mut().pc, self.scope_mut().bails) = (pc, bails);
    }

    pub(super) fn drop_unused(&mut self) {
        let scope = self.scope();
        let (kept, size) = (scope.profile.liveness(&scope.code).kept[scope.pc], scope.code.frame_size);
        (0..size).filter(|&index| !kept.contains(index)).for_each(|index| self.clear(Reg::at(index)));
    }

    /// Goes on where all these paths meet, at the current instruction. False if there is none.
    pub(super) fn join(&mut self, mut edges: Vec<Edge>) -> bool {
        if edges.len() > 1 {
            edges = self.extend_all(edges, Self::drop_unused);
        }
        self.merge(edges)
    }

    fn extend_all(&mut self, edges: Vec<Edge>, mut more: impl FnMut(&mut Self)) -> Vec<Edge> {
        let extend = |edge| {
            self.resume(edge);
            more(self);
            self.edge()
        };
        edges.into_iter().map(extend).collect()
    }

    /// Like [`join`](Translator::join), but keeps every register.
    pub(super) fn merge(&mut self, mut edges: Vec<Edge>) -> bool {
        if edges.len() <= 1 {
            return edges.pop().map(|only| self.resume(only)).is_some();
        }
        if edges.iter().any(|edge| edge.state.pending.len() != edges[0].state.pending.len()) {
            edges = self.extend_all(edges, Self::flush);
        }
        let mut met = edges[0].state.clone();
        let mut shapes: Vec<Option<Shape>> = met.values().map(|_| None).collect();
        for edge in &mut edges {
            for ((shape, first), other) in shapes.iter_mut().zip(met.values()).zip(edge.state.values()) {
                if first != other {
                    *shape = Some(shape.unwrap_or(Shape::of(*first)).or(Shape::of(*other)));
                }
            }
        }
        let passes_fuel = edges.iter().any(|edge| edge.state.fuel.is_some());
        met.stack_room = edges.iter().map(|edge| edge.state.stack_room).min().unwrap_or(0);

        let warmest = edges.iter().find(|edge| !self.is_cold(edge.block)).unwrap_or(&edges[0]);
        self.switch_to(warmest.block);
        let block = self.new_block();
        for edge in edges {
            self.resume(edge);
            self.enter(block, &shapes, passes_fuel, &[]);
            met.facts.retain(|fact| self.state.facts.contains(fact));
        }
        self.state = met;
        self.receive(block, &shapes, passes_fuel);
        true
    }

    /// Jumps to a block, and passes it the values that have shapes, the fuel, and some more words.
    pub(super) fn enter(
        &mut self,
        block: Block,
        shapes: &[Option<Shape>],
        passes_fuel: bool,
        more: &[ir::Value],
    ) {
        let values: Vec<Operand> = self.state.values().map(|operand| *operand).collect();
        let mut arguments = Vec::new();
        for (operand, shape) in values.into_iter().zip(shapes) {
            let Some(Shape { kinds, word }) = *shape else { continue };
            self.own(operand);
            if kinds == Kinds::FLAGS {
                arguments.push(self.is(operand, Kinds::TRUE));
            } else if kinds.tag().is_none() {
                arguments.push(self.tag(operand));
            }
            if word.is_none() {
                arguments.push(if kinds == Kinds::FLOAT {
                    self.float_bits(operand)
                } else {
                    self.bits(operand)
                });
            }
        }
        arguments.extend(passes_fuel.then(|| self.fuel()));
        arguments.extend(more);
        self.jump(block, &arguments);
    }

    /// Goes on in a block that [`enter`](Translator::enter) leads to.
    pub(super) fn receive(&mut self, block: Block, shapes: &[Option<Shape>], passes_fuel: bool) {
        let mut state = std::mem::take(&mut self.state);
        for (operand, shape) in state.values().zip(shapes) {
            let Some(Shape { kinds, word }) = *shape else { continue };
            if kinds == Kinds::FLAGS {
                *operand = Operand::flag(self.parameter(block, I8));
                continue;
            }
            let tag = kinds.tag().is_none().then(|| self.parameter(block, I64));
            let word = match word {
                Some(word) => word,
                None if kinds == Kinds::FLOAT => Word::Float(self.parameter(block, F64)),
                None => Word::Bits(self.parameter(block, I64)),
            };
            *operand = Operand { tag, ..Operand::new(kinds, word) };
        }
        state.fuel = passes_fuel.then(|| self.parameter(block, I64));
        self.resume(Edge { block, state });
    }
}
