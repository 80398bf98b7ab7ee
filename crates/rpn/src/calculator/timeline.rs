//! The calculator's present, and the moments that undo and redo lead to.

use std::collections::VecDeque;
use std::rc::Rc;

use hamblin::{Engine, Explainer, Global, Host, State, Value};

const MOST_MOMENTS: usize = 2_000;
/// The most stack places and names in all past moments together. Values are shared, and not counted.
const MOST_PLACES: usize = 16_000_000;
/// More levels than a terminal has rows.
const TOP_LEVELS: usize = 256;

/// What another calculator did to the saved session.
pub struct Merge {
    pub base: State,
    pub theirs: State,
}

/// An engine's state, with what a key may need of it at hand.
pub struct Moment {
    pub state: State,
    pub depth: usize,
    /// Level 1 first.
    pub top: Vec<Value>,
    pub globals: Vec<Global>,
    pub last_x: Option<Value>,
    pub explainer: Explainer,
    pub formula: Option<String>,
    /// What others have done since, which going back to this moment must not take back.
    missed: Vec<Rc<Merge>>,
}

impl Moment {
    pub fn of(engine: &Engine<impl Host>, last_x: Option<Value>, mut explainer: Explainer) -> Moment {
        let depth = engine.depth();
        let mut top: Vec<Value> = engine.stack().skip(depth.saturating_sub(TOP_LEVELS)).collect();
        top.reverse();
        explainer.resync(engine.stack());
        let (state, globals) = (engine.state(), engine.globals());
        Moment { state, depth, top, globals, last_x, explainer, formula: None, missed: Vec::new() }
    }

    pub fn global(&self, name: &str) -> Option<&Global> {
        self.globals.iter().find(|global| global.name() == name)
    }

    fn places(&self) -> usize {
        self.depth + self.globals.len()
    }

    fn take_globals(&mut self, engine: &Engine<impl Host>) {
        (self.state, self.globals) = (engine.state(), engine.globals());
    }
}

pub struct Timeline {
    past: VecDeque<Moment>,
    pub now: Moment,
    future: Vec<Moment>,
}

impl Timeline {
    pub fn new(now: Moment) -> Timeline {
        Timeline { past: VecDeque::new(), now, future: Vec::new() }
    }

    pub fn advance(&mut self, next: Moment) {
        self.future.clear();
        self.past.push_back(std::mem::replace(&mut self.now, next));
        let mut places: usize = self.past.iter().map(Moment::places).sum();
        while self.past.len() > MOST_MOMENTS || (places > MOST_PLACES && self.past.len() > 1) {
            places -= self.past.pop_front().map_or(0, |oldest| oldest.places());
        }
    }

    /// Goes back this many moments or, if there are fewer, stays and says so.
    pub fn undo(&mut self, count: usize, engine: &mut Engine<impl Host>) -> bool {
        let Some(kept) = self.past.len().checked_sub(count) else { return false };
        for moment in self.past.drain(kept..).rev() {
            self.future.push(std::mem::replace(&mut self.now, moment));
        }
        self.arrive(engine);
        true
    }

    pub fn redo(&mut self, count: usize, engine: &mut Engine<impl Host>) -> bool {
        let Some(kept) = self.future.len().checked_sub(count) else { return false };
        for moment in self.future.drain(kept..).rev() {
            self.past.push_back(std::mem::replace(&mut self.now, moment));
        }
        self.arrive(engine);
        true
    }

    /// Takes note of a merge that the engine has been through.
    pub fn record(&mut self, merge: Merge, engine: &Engine<impl Host>) {
        let merge = Rc::new(merge);
        for moment in self.past.iter_mut().chain(&mut self.future) {
            moment.missed.push(Rc::clone(&merge));
        }
        self.now.take_globals(engine);
    }

    fn arrive(&mut self, engine: &mut Engine<impl Host>) {
        engine.set_state(&self.now.state);
        for merge in std::mem::take(&mut self.now.missed) {
            engine.merge_globals(&merge.base, &merge.theirs);
        }
        self.now.take_globals(engine);
    }
}
