//! Statuses, each thread's last failure, and the guard that keeps panics out of C.

use std::cell::RefCell;
use std::ffi::{CString, c_char, c_int};
use std::panic::{AssertUnwindSafe, catch_unwind};

use hamblin::{Error, ErrorKind};

pub type Status = c_int;

pub const OK: Status = 0;
pub const WAITING: Status = 1;
pub const ERROR: Status = 2;
pub const OUT_OF_FUEL: Status = 3;
pub const INTERRUPTED: Status = 4;
pub const OVER_LIMIT: Status = 5;
pub const BAD_HANDLE: Status = 6;
pub const WRONG_THREAD: Status = 7;
pub const BUSY: Status = 8;
pub const BAD_ARGUMENT: Status = 9;
pub const BAD_TEXT: Status = 10;
pub const PANIC: Status = 11;

pub type Result<T> = std::result::Result<T, Failure>;

pub struct Failure {
    status: Status,
    pub error: Error,
}

#[derive(Default)]
struct Report {
    text: CString,
    line: usize,
    column: usize,
}

thread_local! {
    static LAST: RefCell<Report> = RefCell::default();
}

impl Failure {
    pub fn new(status: Status, message: impl Into<String>) -> Failure {
        Failure { status, error: Error::custom(message.into()) }
    }

    /// Makes this the thread's last failure.
    pub fn report(self) -> Status {
        let text = CString::new(self.error.to_string().replace('\0', "\\0")).unwrap_or_default();
        let (line, column) = self.error.span().map_or((0, 0), |span| (span.line(), span.column()));
        // A thread that is ending has nowhere to keep the text, and gets the status alone.
        _ = LAST.try_with(|last| last.replace(Report { text, line, column }));
        self.status
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let status = match error.kind() {
            ErrorKind::Fuel => OUT_OF_FUEL,
            ErrorKind::Interrupted => INTERRUPTED,
            ErrorKind::Memory | ErrorKind::Limit => OVER_LIMIT,
            _ => ERROR,
        };
        Failure { status, error }
    }
}

/// Runs the body of an exported function.
pub fn guard(body: impl FnOnce() -> Result<Status>) -> Status {
    catch_unwind(AssertUnwindSafe(|| body().unwrap_or_else(Failure::report))).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        Failure::new(PANIC, format!("a defect in Hamblin: {}", cause.unwrap_or("unknown cause"))).report()
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_error() -> *const c_char {
    LAST.try_with(|last| last.borrow().text.as_ptr()).unwrap_or(c"".as_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_error_line() -> usize {
    LAST.try_with(|last| last.borrow().line).unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_error_column() -> usize {
    LAST.try_with(|last| last.borrow().column).unwrap_or(0)
}
