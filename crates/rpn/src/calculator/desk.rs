//! The calculator's state, and what can be done to it.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use hamblin::{Engine, Word};

use crate::arguments::Options;
use crate::report::Report;

/// Where a running line's output goes and its input comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Console {
    /// The standard streams.
    Streams,
    /// A bounded buffer that [`Desk::take_output`] empties, and no input.
    Buffer,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flow {
    Continue,
    Quit(i32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shortcut {
    Duplicate,
    Drop,
    Swap,
    Undo,
    Redo,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Preview {
    Nothing,
    /// The top few values, bottom first.
    Stack(Vec<String>),
    Error(String),
    /// The line is too costly, or needs the world outside.
    Unknown,
}

pub struct Desk {
    engine: Engine,
    history: Vec<String>,
}

impl Desk {
    pub fn open(_options: &Options, _console: Console) -> Desk {
        Desk { engine: Engine::new(), history: Vec::new() }
    }
    pub fn enter(&mut self, line: &str) -> Result<Flow, Report> {
        self.history.push(line.to_owned());
        self.engine.eval(line)?;
        Ok(Flow::Continue)
    }
    pub fn shortcut(&mut self, _key: Shortcut) -> Result<(), Report> {
        Ok(())
    }
    pub fn preview(&mut self, _line: &str, _width: usize) -> Preview {
        Preview::Unknown
    }
    pub fn is_incomplete(&self, _line: &str) -> bool {
        false
    }
    pub fn depth(&self) -> usize {
        self.engine.depth()
    }
    pub fn levels(&self, count: usize, _width: usize) -> Vec<String> {
        let all: Vec<_> = self.engine.stack().collect();
        all.iter().rev().take(count).map(|value| format!("{value:?}")).collect()
    }
    pub fn other_forms(&self, _width: usize) -> Vec<String> {
        Vec::new()
    }
    pub fn modes(&self) -> String {
        self.engine.modes()
    }
    pub fn names(&self, _width: usize) -> Vec<(String, String)> {
        Vec::new()
    }
    pub fn completions(&self, _prefix: &str) -> Vec<String> {
        Vec::new()
    }
    pub fn help(&self, word: &str) -> Option<(String, String)> {
        let word = Word::find(hamblin::Dialect::Hamblin, word).ok()?;
        Some((format!("{word:?}"), word.help().to_owned()))
    }
    pub fn history(&self) -> &[String] {
        &self.history
    }
    pub fn take_output(&mut self) -> String {
        String::new()
    }
    pub fn take_notices(&mut self) -> Vec<String> {
        Vec::new()
    }
    pub fn interrupt_flag(&self) -> Arc<AtomicBool> {
        self.engine.interrupt_flag()
    }
    pub fn set_plot_size(&mut self, _columns: usize, _rows: usize) {}
}
