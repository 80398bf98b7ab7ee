//! The system's allocator, with a plain report where a refusal would abort the process.
//!
//! The system may grant less than the engine's own limit, under `ulimit -v` for example.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

const REPORT: &str = "error: out of memory: the system has no more for this process
  = help: `--each` holds one line of input at a time, and `--memory SIZE` stops a run sooner, at its cause
";

static ENDS_ON_REFUSAL: AtomicBool = AtomicBool::new(false);

/// For a run that any lack of memory would end. The calculator goes on after the refusals that the engine can take.
pub fn end_on_refusal() {
    ENDS_ON_REFUSAL.store(true, Ordering::Relaxed);
}

struct Reporting;

#[global_allocator]
static ALLOCATOR: Reporting = Reporting;

#[inline]
fn granted(memory: *mut u8) -> *mut u8 {
    if memory.is_null() {
        refused();
    }
    memory
}

#[cold]
fn refused() {
    // Standard error has no buffer, so this needs no memory.
    if ENDS_ON_REFUSAL.swap(false, Ordering::Relaxed) {
        _ = io::stderr().write_all(REPORT.as_bytes());
        std::process::exit(1);
    }
}

// SAFETY: each method passes its arguments and its result on as they are, and none unwinds.
#[expect(unsafe_op_in_unsafe_fn, reason = "each has the contract of the system's method")]
unsafe impl GlobalAlloc for Reporting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(System.alloc(layout))
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(System.alloc_zeroed(layout))
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(System.realloc(memory, layout, size))
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        System.dealloc(memory, layout);
    }
}
