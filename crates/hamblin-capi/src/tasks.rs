//! Scripts that wait.

use std::time::Duration;

use crate::handles::{Handle, with_engine};
use crate::memory::{Out, Text, give, given};
use crate::stack::Stack;
use crate::status::{BAD_ARGUMENT, ERROR, Failure, OK, Status};

#[unsafe(no_mangle)]
extern "C" fn hamblin_waiting_task(engine: Handle, task: Out<u64>) -> Status {
    with_engine(engine, |instance| {
        give(task, || instance.waiting.map(u64::from).ok_or_else(|| Failure::new(ERROR, "no run has waited")))
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_answer(engine: Handle, task: u64, count: usize) -> Status {
    with_engine(engine, |instance| {
        let results = instance.take(count)?;
        instance.run(|engine| engine.answer(task.into(), &results))
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_step(engine: Handle, seconds: f64) -> Status {
    with_engine(engine, |instance| {
        let elapsed = Duration::try_from_secs_f64(seconds)
            .map_err(|_| Failure::new(BAD_ARGUMENT, format!("cannot step by {seconds:?} seconds")))?;
        instance.run(|engine| engine.step(elapsed))
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_signal(engine: Handle, name: Text) -> Status {
    with_engine(engine, |instance| {
        let (name, payload) = (name.read("the name")?, instance.take(1)?.remove(0));
        instance.engine.signal(name, payload);
        Ok(OK)
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_cancel(engine: Handle, task: u64) -> Status {
    with_engine(engine, |instance| {
        let was_live = instance.engine.cancel(task.into());
        if was_live { Ok(OK) } else { Err(Failure::new(ERROR, format!("there is no task {task}"))) }
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_task_count(engine: Handle, count: Out<usize>) -> Status {
    with_engine(engine, |instance| give(count, || Ok(instance.engine.task_count())))
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_next_wake(engine: Handle, seconds: Out<f64>) -> Status {
    with_engine(engine, |instance| {
        give(seconds, || Ok(instance.engine.next_wake().map_or(f64::INFINITY, |time| time.as_secs_f64())))
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_take_failure(engine: Handle, task: Out<u64>, failure: Out<Status>) -> Status {
    with_engine(engine, |instance| {
        let task = given(task, "the place for the task")?;
        give(failure, || {
            instance.failures.extend(instance.engine.take_failures());
            let oldest = instance.failures.pop_front();
            task.write(oldest.as_ref().map_or(0, |(failed, _)| u64::from(*failed)));
            Ok(oldest.map_or(OK, |(_, error)| Failure::from(error).report()))
        })
    })
}
