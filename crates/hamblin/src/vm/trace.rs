//! Telling a tracer about each step.

use super::Machine;
use crate::host::Host;
use crate::show::{self, Style};
use crate::syntax::{NodeId, Tree};
use crate::value::Value;

pub(crate) type Tracer = Box<dyn FnMut(&mut dyn Host, Event<'_>)>;

/// The most characters of a token or a value that a step shows.
const LONGEST: usize = 60;

pub(crate) struct Event<'a> {
    pub tree: &'a Tree,
    pub node: NodeId,
    pub depth: usize,
    pub is_start: bool,
    pub stack: &'a [Value],
    style: Style,
}

impl Event<'_> {
    pub fn token(&self) -> String {
        match self.tree.span(self.node) {
            Some(span) if !matches!(self.tree.token(self.node), Value::List(_)) => {
                show::cut(span.text(), LONGEST)
            }
            _ => self.show(self.tree.token(self.node)),
        }
    }

    pub fn show(&self, value: &Value) -> String {
        show::brief(value, self.style, LONGEST)
    }
}

impl Machine {
    pub fn set_tracer(&mut self, tracer: Option<Tracer>) {
        self.context.is_tracing = tracer.is_some();
        self.tracer = tracer;
        self.context.globals.invalidate();
    }

    pub(super) fn trace(&mut self, is_start: bool) {
        let (Some(tracer), Some((frame, callers))) = (&mut self.tracer, self.frames.split_last()) else {
            return;
        };
        let (tree, node) = (&*frame.code.tree, frame.code.sites[frame.pc].node);
        let (depth, stack, style) = (callers.len(), self.stack.visible(), self.context.style);
        tracer(&mut *self.context.host, Event { tree, node, depth, is_start, stack, style });
    }
}
