//! The history and the saved session, which several calculators may share.

use std::error::Error;
use std::path::{Path, PathBuf};

use hamblin::{Dialect, Engine, ErrorKind, Host, State};

use super::envelope::{self, Flaw};
use super::files::{self, Locked};
use super::timeline::Merge;

const MOST_LINES: usize = 2_000;

pub struct Store {
    /// There is none once the file has to be left alone.
    path: Option<PathBuf>,
    dialect: Dialect,
    /// The file as it was last read or written, and the state in it.
    seen: Vec<u8>,
    base: State,
    history: Vec<String>,
    /// How many lines at the end of the history are not in the file.
    unsaved: usize,
    has_warned: bool,
    pub notices: Vec<String>,
}

impl Store {
    /// Gives the engine the session that is saved in the folder, if there is one.
    pub fn open(folder: Option<&Path>, dialect: Dialect, engine: &mut Engine<impl Host>) -> Store {
        let name = format!("{dialect:?}.session").to_lowercase();
        let mut store = Store {
            path: folder.map(|folder| folder.join(name)),
            dialect,
            seen: Vec::new(),
            base: engine.state(),
            history: Vec::new(),
            unsaved: 0,
            has_warned: false,
            notices: Vec::new(),
        };
        if store.load(engine, None) {
            store.base = engine.state();
        }
        store
    }

    pub fn history(&self) -> &[String] {
        &self.history
    }

    pub fn remember(&mut self, line: &str) {
        if self.history.last().is_none_or(|last| last != line) {
            self.history.push(line.to_owned());
            self.history.drain(..self.history.len().saturating_sub(MOST_LINES));
            self.unsaved = self.history.len().min(self.unsaved + 1);
        }
    }

    /// Takes over what other calculators have saved since the file was last seen.
    pub fn catch_up(&mut self, engine: &mut Engine<impl Host>) -> Option<Merge> {
        self.merge(engine, None)
    }

    /// Catches up and writes the file, with no other calculator in between.
    pub fn save(&mut self, engine: &mut Engine<impl Host>) -> Option<Merge> {
        let path = self.path.clone()?;
        let mut merge = None;
        let result = Locked::new(&path).map_err(Into::into).and_then(|locked| {
            merge = self.merge(engine, Some(&locked));
            if self.path.is_some() { self.write(engine, &locked) } else { Ok(()) }
        });
        let had_warned = std::mem::replace(&mut self.has_warned, result.is_err());
        if let (Err(error), false) = (result, had_warned) {
            self.notices.push(format!("cannot save the session: {error} ({})", path.display()));
        }
        merge
    }

    fn write(&mut self, engine: &mut Engine<impl Host>, locked: &Locked) -> Result<(), Box<dyn Error>> {
        let bytes = envelope::write(&self.history, &engine.save()?);
        if bytes != self.seen {
            locked.replace(&bytes)?;
        }
        (self.seen, self.base, self.unsaved) = (bytes, engine.state(), 0);
        Ok(())
    }

    fn merge(&mut self, engine: &mut Engine<impl Host>, locked: Option<&Locked>) -> Option<Merge> {
        let mut other = Engine::new();
        other.set_limits(engine.limits());
        other.set_dialect(self.dialect);
        if !self.load(&mut other, locked) {
            return None;
        }
        // Each calculator keeps its own stack.
        other.clear();
        let theirs = other.state();
        let base = std::mem::replace(&mut self.base, theirs.clone());
        engine.merge_globals(&base, &theirs);
        Some(Merge { base, theirs })
    }

    /// Restores the file into the engine if it is sound and has changed, and says whether it did.
    fn load(&mut self, engine: &mut Engine<impl Host>, locked: Option<&Locked>) -> bool {
        let Some(path) = self.path.clone() else { return false };
        let cause = match files::read(&path) {
            Ok(None) => {
                self.seen.clear();
                return false;
            }
            Ok(Some(bytes)) if !bytes.is_empty() && bytes == self.seen => return false,
            Ok(Some(bytes)) => match self.restore(bytes, engine) {
                Ok(()) => return true,
                Err(Refusal::Other(cause)) => cause,
                Err(Refusal::Damaged) => match locked.map(Locked::set_aside) {
                    Some(Ok(aside)) => {
                        self.seen.clear();
                        self.notices.push(format!(
                            "the saved session is damaged, and is set aside as {}",
                            aside.display()
                        ));
                        return false;
                    }
                    Some(Err(error)) => format!("it is damaged, and cannot be set aside: {error}"),
                    // Until the lock is held, another calculator may put a sound file in its place.
                    None => match Locked::new(&path) {
                        Ok(locked) => return self.load(engine, Some(&locked)),
                        Err(error) => format!("it is damaged, and cannot be set aside: {error}"),
                    },
                },
            },
            Err(error) => error.to_string(),
        };
        self.path = None;
        self.notices.push(format!(
            "the saved session is left alone, and this one is not saved: {cause} ({})",
            path.display()
        ));
        false
    }

    fn restore(&mut self, bytes: Vec<u8>, engine: &mut Engine<impl Host>) -> Result<(), Refusal> {
        let mut envelope = envelope::read(&bytes).map_err(|flaw| match flaw {
            Flaw::Damaged => Refusal::Damaged,
            Flaw::LaterVersion => Refusal::Other("it is from a later release".to_owned()),
        })?;
        engine.restore(envelope.engine).map_err(|error| match error.kind() {
            ErrorKind::Input => Refusal::Damaged,
            _ => Refusal::Other(error.message().to_owned()),
        })?;
        envelope.history.extend(self.history.drain(self.history.len() - self.unsaved..));
        self.history = envelope.history;
        self.seen = bytes;
        Ok(())
    }
}

/// Why a file was not restored.
enum Refusal {
    Damaged,
    /// The file may be sound, but not for this release or these limits.
    Other(String),
}
