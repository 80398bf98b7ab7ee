//! What a script may do in the world outside its engine.

use std::any::Any;
use std::io;
use std::path::{Path, PathBuf};

use crate::error::{Error, ErrorKind};

/// The abilities that a program grants to scripts. Each method refuses until it is overridden.
pub trait Host: Any {
    /// Takes what a script prints.
    fn write(&mut self, _text: &str) -> io::Result<()> {
        refuse()
    }

    /// Gives the next bytes of a script's input, and 0 at its end, like [`io::Read::read`].
    fn read(&mut self, _buffer: &mut [u8]) -> io::Result<usize> {
        refuse()
    }

    /// Opens a file for `read-file` or `import`.
    fn open_file(&mut self, _path: &Path) -> io::Result<Box<dyn io::Read>> {
        refuse()
    }

    /// Replaces the content of a file.
    fn write_file(&mut self, _path: &Path, _text: &str) -> io::Result<()> {
        refuse()
    }

    /// The one name of a file, by which `import` knows that it has run the file before.
    fn identify_file(&mut self, path: &Path) -> io::Result<PathBuf> {
        Ok(path.components().collect())
    }

    /// Seconds since some fixed moment.
    fn clock(&mut self) -> io::Result<f64> {
        refuse()
    }

    /// The script's arguments.
    fn arguments(&self) -> &[String] {
        &[]
    }

    /// The columns and rows of the terminal that shows what a script prints, if one does.
    fn terminal_size(&self) -> Option<(usize, usize)> {
        None
    }

    /// Whether `exit` may end a run.
    fn allows_exit(&self) -> bool {
        false
    }

    /// The bytes that stand for one of the host's objects in a snapshot, or `None` if it cannot be saved.
    fn save_object(&mut self, _object: &dyn Any) -> Option<Vec<u8>> {
        None
    }

    /// The object that [`save_object`](Host::save_object) gave these bytes for, or `None` if there is none.
    fn restore_object(&mut self, _bytes: &[u8]) -> Option<Box<dyn Any>> {
        None
    }
}

/// The host that grants nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sandbox;

impl Host for Sandbox {}

fn refuse<T>() -> io::Result<T> {
    Err(io::Error::new(io::ErrorKind::Unsupported, "it is not allowed here"))
}

/// The error for what a host refused or failed to do. `attempt` reads as in "read the clock".
#[cold]
pub(crate) fn failure(kind: ErrorKind, attempt: &str, cause: &io::Error) -> Error {
    let cause = cause.to_string();
    // The system's own number for the error tells a user nothing more.
    let cause = cause.split(" (os error").next().unwrap_or_default();
    Error::new(kind, format!("cannot {attempt}: {cause}"))
}
