//! Handles: numbers that are looked up at each use, so that a wrong one is only an error.

use std::cell::{Cell, RefCell, RefMut};
use std::collections::BTreeMap;
use std::mem::ManuallyDrop;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::stack::{Frame, Instance, Stack};
use crate::status::{BAD_HANDLE, BUSY, Failure, OK, PANIC, Result, Status, WRONG_THREAD, guard};

pub type Handle = u64;

enum Target {
    Engine(Box<Instance>),
    Call(Rc<RefCell<Frame>>),
}

struct Slot {
    target: RefCell<Target>,
    /// False during each use, and so for good after one that panicked.
    is_sound: Cell<bool>,
}

/// Starts high, so that a small number passed by mistake names nothing.
static NEXT: AtomicU64 = AtomicU64::new(1 << 32);

/// The interrupt flag of every thread's engines.
static FLAGS: Mutex<BTreeMap<Handle, Arc<AtomicBool>>> = Mutex::new(BTreeMap::new());

thread_local! {
    // Never dropped: that would call release functions after `main` has returned, and would keep
    // an `atexit` handler from freeing an engine.
    static SLOTS: ManuallyDrop<RefCell<BTreeMap<Handle, Rc<Slot>>>> =
        const { ManuallyDrop::new(RefCell::new(BTreeMap::new())) };
}

fn flags() -> MutexGuard<'static, BTreeMap<Handle, Arc<AtomicBool>>> {
    FLAGS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn register(target: Target) -> Handle {
    let handle = NEXT.fetch_add(1, Ordering::Relaxed);
    let slot = Rc::new(Slot { target: RefCell::new(target), is_sound: Cell::new(true) });
    SLOTS.with(|slots| slots.borrow_mut().insert(handle, slot));
    handle
}

/// An emptied map gives back its memory, since nothing else will.
fn remove<T>(map: &mut BTreeMap<Handle, T>, handle: Handle) -> Option<T> {
    let removed = map.remove(&handle);
    if map.is_empty() {
        *map = BTreeMap::new();
    }
    removed
}

fn unregister(handle: Handle) {
    // Dropped only once the table is free again, because a release function may use it.
    drop(SLOTS.with(|slots| remove(&mut slots.borrow_mut(), handle)));
}

fn find(handle: Handle) -> Result<Rc<Slot>> {
    SLOTS.with(|slots| slots.borrow().get(&handle).cloned()).ok_or_else(|| {
        if flags().contains_key(&handle) {
            Failure::new(WRONG_THREAD, "the engine belongs to another thread")
        } else {
            Failure::new(BAD_HANDLE, "the handle is null, stale or was never made")
        }
    })
}

fn needs(sort: &str) -> Failure {
    Failure::new(BAD_HANDLE, format!("the handle is not that of {sort}"))
}

impl Slot {
    fn enter(&self) -> Result<RefMut<'_, Target>> {
        let busy = |_| Failure::new(BUSY, "the engine cannot be used from inside one of its own callbacks");
        self.target.try_borrow_mut().map_err(busy)
    }
}

fn with_target(handle: Handle, body: impl FnOnce(&mut Target) -> Result<Status>) -> Status {
    guard(|| {
        let slot = find(handle)?;
        let mut target = slot.enter()?;
        if !slot.is_sound.replace(false) {
            return Err(Failure::new(PANIC, "after a defect in Hamblin, the engine can only be freed"));
        }
        let result = body(&mut target);
        slot.is_sound.set(true);
        if let (Target::Call(frame), Err(failure)) = (&*target, &result) {
            frame.borrow_mut().failure = Some(failure.error.clone());
        }
        result
    })
}

pub fn with_engine(handle: Handle, body: impl FnOnce(&mut Instance) -> Result<Status>) -> Status {
    with_target(handle, |target| match target {
        Target::Engine(instance) => body(instance),
        Target::Call(_) => Err(needs("an engine")),
    })
}

pub fn with_call(handle: Handle, body: impl FnOnce(&mut Frame) -> Result<Status>) -> Status {
    with_target(handle, |target| match target {
        Target::Engine(_) => Err(needs("a call")),
        Target::Call(frame) => body(&mut frame.borrow_mut()),
    })
}

pub fn with_stack(handle: Handle, body: impl FnOnce(&mut dyn Stack) -> Result<Status>) -> Status {
    with_target(handle, |target| match target {
        Target::Engine(instance) => body(&mut **instance),
        Target::Call(frame) => body(&mut *frame.borrow_mut()),
    })
}

/// Gives a frame a handle for as long as `body` runs. Being C, that cannot unwind.
pub fn lend(frame: &Rc<RefCell<Frame>>, body: impl FnOnce(Handle) -> Status) -> Status {
    let handle = register(Target::Call(frame.clone()));
    let status = body(handle);
    unregister(handle);
    status
}

pub fn create() -> Handle {
    let instance = Box::new(Instance::new());
    let flag = instance.engine.interrupt_flag();
    let handle = register(Target::Engine(instance));
    flags().insert(handle, flag);
    handle
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_free(engine: Handle) -> Status {
    guard(|| {
        if let Target::Call(_) = *find(engine)?.enter()? {
            return Err(needs("an engine"));
        }
        remove(&mut flags(), engine);
        unregister(engine);
        Ok(OK)
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_interrupt(engine: Handle) -> Status {
    guard(|| {
        flags().get(&engine).ok_or_else(|| needs("a live engine"))?.store(true, Ordering::Relaxed);
        Ok(OK)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_a_status_and_leaves_an_engine_that_can_only_be_freed() {
        let (broken, other) = (create(), create());
        assert_eq!(with_engine(broken, |_| panic!("on purpose")), PANIC);
        assert_eq!(with_engine(broken, |_| Ok(OK)), PANIC);
        assert_eq!(with_engine(other, |_| Ok(OK)), OK);
        assert_eq!([hamblin_free(broken), hamblin_free(other), hamblin_free(broken)], [OK, OK, BAD_HANDLE]);
    }
}
