//! Watching a run, token by token.

use super::{Engine, Value};
use crate::host::Host;
use crate::source::Span;
use crate::vm::Event;

/// A token of a run that is being traced.
pub struct Step<'a>(pub(super) Event<'a>);

impl Step<'_> {
    /// The token, and where it was written. Code that was built at run time has no place.
    pub fn span(&self) -> Option<Span> {
        self.0.tree.span(self.0.node)
    }

    /// The token's text, cut short if it is long.
    pub fn token(&self) -> String {
        self.0.token()
    }

    /// If this step completes a token at the top level of the program: that token, with the blocks
    /// written for it or the rest of its brackets, as in `{ 2 * } times`. It is cut short if it is long.
    pub fn phrase(&self) -> Option<String> {
        self.0.phrase()
    }

    /// How many calls are in progress.
    pub fn depth(&self) -> usize {
        self.0.depth
    }

    /// A token that runs other code has two steps: this is true for the one before that code.
    /// All other steps come when their token has done its work.
    pub fn is_start(&self) -> bool {
        self.0.is_start
    }

    /// The stack in reach, bottom first.
    pub fn stack(&self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
        self.0.stack.iter().cloned().map(Value)
    }

    /// A value as the engine's dialect shows it inside a list, cut short if it is long.
    pub fn show(&self, value: &Value) -> String {
        self.0.show(&value.0)
    }
}

impl<H: Host> Engine<H> {
    /// Has a function called for each step from now on. Traced code runs on the real stack, and slowly.
    pub fn start_tracing(&mut self, mut tracer: impl FnMut(&mut H, &Step<'_>) + 'static) {
        self.machine.set_tracer(Some(Box::new(move |host, event| {
            let host: &mut dyn std::any::Any = host;
            tracer(host.downcast_mut().expect("the host keeps its type"), &Step(event));
        })));
    }

    /// Ends the tracing.
    pub fn stop_tracing(&mut self) {
        self.machine.set_tracer(None);
    }
}
