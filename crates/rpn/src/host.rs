//! What the command lets a script do: the standard streams, files, the clock and `exit`.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::Instant;

use hamblin::Host;
use terminal_size::{Height, Width, terminal_size_of};

use crate::output::Output;
use crate::printed::Printed;

pub struct System {
    pub output: Output,
    /// While there is one, it takes what the script prints in place of the output.
    pub printed: Option<Printed>,
    pub arguments: Vec<String>,
    pub allows_files: bool,
    started: Instant,
}

impl System {
    pub fn new(allows_files: bool) -> System {
        System {
            output: Output::new(),
            printed: None,
            arguments: Vec::new(),
            allows_files,
            started: Instant::now(),
        }
    }

    fn prepare_for_file(&mut self) -> io::Result<()> {
        if !self.allows_files {
            return Err(io::Error::new(io::ErrorKind::Unsupported, "--sandbox allows no files"));
        }
        // The file may be a pipe that blocks, or another name for the output.
        self.output.flush();
        Ok(())
    }
}

impl Host for System {
    fn write(&mut self, text: &str) -> io::Result<()> {
        match &mut self.printed {
            Some(printed) => printed.add(text),
            None => self.output.write(text),
        }
        self.output.failure().map_or(Ok(()), |error| Err(error.kind().into()))
    }

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // Whoever supplies the input may be waiting to see a question or the last answer.
        self.output.flush();
        io::stdin().read(buffer)
    }

    fn open_file(&mut self, path: &Path) -> io::Result<Box<dyn Read>> {
        self.prepare_for_file()?;
        Ok(Box::new(File::open(path)?))
    }

    fn write_file(&mut self, path: &Path, text: &str) -> io::Result<()> {
        self.prepare_for_file()?;
        fs::write(path, text)
    }

    fn identify_file(&mut self, path: &Path) -> io::Result<PathBuf> {
        self.prepare_for_file()?;
        // A pipe has no canonical name, and a missing file is reported when it is opened.
        fs::canonicalize(path).or_else(|_| std::path::absolute(path))
    }

    fn clock(&mut self) -> io::Result<f64> {
        Ok(self.started.elapsed().as_secs_f64())
    }

    fn arguments(&self) -> &[String] {
        &self.arguments
    }

    fn terminal_size(&self) -> Option<(usize, usize)> {
        let (Width(columns), Height(rows)) = terminal_size_of(io::stdout())?;
        Some((columns.into(), rows.into()))
    }

    fn allows_exit(&self) -> bool {
        true
    }
}
