//! The tasks that wait, and the order in which they wake.

use std::collections::BTreeMap;
use std::rc::Rc;

use foldhash::HashMap;

use super::fiber::Fiber;
use crate::compile::Reg;
use crate::error::Error;
use crate::value::{List, Value};
use crate::words::tasks::TaskId;

/// What a task waits for. Times sort first, and are in nanoseconds of the host's clock.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Wait {
    Time(u64),
    NextStep,
    Signal(Rc<str>),
    Host,
}

/// What a task waits for, and a number that grows with each wait and so settles ties.
pub(crate) type Place = (Wait, u64);

#[derive(Default)]
pub(super) struct Task {
    pub fiber: Fiber,
    /// Its code, until it has begun.
    pub block: Option<Rc<List>>,
    /// Where the word in which it waits leaves its results, if the machine is still at that word.
    pub results_at: Option<Reg>,
    /// How many results that word has, and those that have come.
    pub outputs: usize,
    pub results: Vec<Value>,
    /// It began as the host's own run, and gives the stack back when it ends.
    pub has_host_stack: bool,
}

#[derive(Default)]
pub(crate) struct Schedule {
    pub(super) tasks: HashMap<TaskId, (Place, Box<Task>)>,
    pub(super) queue: BTreeMap<Place, TaskId>,
    pub(super) waits_made: u64,
    /// The time of the task that runs, or last ran. A wait counts from here, so that it does not drift with the steps.
    pub(super) now: u64,
    /// The time that the host has reached.
    pub(super) target: u64,
    /// A step has stopped for fuel or an interrupt, and the first task in the queue is where.
    pub is_mid_step: bool,
    /// The stacks of the host's runs that have ended as tasks.
    pub(super) returned: Vec<Value>,
    pub failures: Vec<(TaskId, Error)>,
}

impl Schedule {
    pub fn len(&self) -> usize {
        self.tasks.len()
    }

    pub(super) fn add(&mut self, id: TaskId, wait: Wait, task: Box<Task>) {
        self.waits_made = self.waits_made.wrapping_add(1);
        self.put(id, (wait, self.waits_made), task);
    }

    pub(super) fn put(&mut self, id: TaskId, place: Place, task: Box<Task>) {
        self.queue.insert(place.clone(), id);
        self.tasks.insert(id, (place, task));
    }

    pub(super) fn remove(&mut self, id: TaskId) -> Option<Box<Task>> {
        let (place, task) = self.tasks.remove(&id)?;
        self.queue.remove(&place);
        Some(task)
    }

    /// Whether a task wakes by the time that the host has reached.
    pub(super) fn has_due(&self) -> bool {
        matches!(self.queue.first_key_value(), Some(((Wait::Time(time), _), _)) if *time <= self.target)
    }

    pub(super) fn take_first(&mut self) -> Option<(TaskId, Place, Box<Task>)> {
        let (_, id) = self.queue.pop_first()?;
        let (place, task) = self.tasks.remove(&id)?;
        Some((id, place, task))
    }

    /// Makes the tasks that wait for this due now, in their order, with these results. Gives their number.
    pub(super) fn wake_all(&mut self, wait: &Wait, results: &[Value]) -> usize {
        let waiting: Vec<(u64, TaskId)> = self
            .queue
            .range((wait.clone(), 0)..=(wait.clone(), u64::MAX))
            .map(|((_, order), &id)| (*order, id))
            .collect();
        for &(order, id) in &waiting {
            if let Some(mut task) = self.remove(id) {
                task.results.extend_from_slice(results);
                self.put(id, (Wait::Time(self.now), order), task);
            }
        }
        waiting.len()
    }

    /// Nanoseconds until a task wakes, if one will by itself.
    pub fn next_wake(&self) -> Option<u64> {
        if self.queue.range((Wait::NextStep, 0)..=(Wait::NextStep, u64::MAX)).next().is_some() {
            return Some(0);
        }
        match self.queue.first_key_value()? {
            ((Wait::Time(time), _), _) => Some(time.saturating_sub(self.target)),
            _ => None,
        }
    }
}
