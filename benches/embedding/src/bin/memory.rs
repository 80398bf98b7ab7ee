//! Prints lines of a name, then bytes in Hamblin and in Lua, with tabs between. This is a program
//! of its own because counting would slow the allocations that are timed.

use std::alloc::System;

use cap::Cap;
use embedding::{Job, Pause, Result, TASKS, with_hamblin, with_lua};

/// mlua gives Lua this allocator too.
#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, usize::MAX);

const PAUSE: Pause = Pause::Timer(4);
const LONG_RUN_TASKS: i64 = 100;

fn main() -> Result<()> {
    let (hamblin, lua) = (with_hamblin::frame, with_lua::frame);
    println!("a waiting task\t{}\t{}", per_task(hamblin)?, per_task(lua)?);
    for frames in [1_000, 100_000] {
        println!(
            "an engine with {LONG_RUN_TASKS} tasks, most in {frames} frames\t{}\t{}",
            most_held(hamblin, LONG_RUN_TASKS, frames)?,
            most_held(lua, LONG_RUN_TASKS, frames)?
        );
    }
    Ok(())
}

type Start = fn(i64, Pause) -> Result<Job>;

fn per_task(start: Start) -> Result<usize> {
    Ok((most_held(start, TASKS, 12)? - most_held(start, 0, 12)?) / TASKS as usize)
}

/// The most bytes that an engine holds after any of its frames.
fn most_held(start: Start, tasks: i64, frames: usize) -> Result<usize> {
    let before = HEAP.allocated();
    let mut frame = start(tasks, PAUSE)?;
    (0..frames).try_fold(0, |most, _| frame().map(|_| most.max(HEAP.allocated() - before)))
}
