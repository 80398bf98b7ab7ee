//! Where the calculator's files are, and how one is replaced without risk.

use std::fs::{self, DirBuilder, File, OpenOptions, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, thread};

/// A calculator that is suspended while it saves must not hang the others for longer than this.
const LOCK_ATTEMPTS: u32 = 500;
const LOCK_PAUSE: Duration = Duration::from_millis(10);

pub struct Folders {
    pub state: Option<PathBuf>,
    pub config: Option<PathBuf>,
}

impl Folders {
    pub fn of_user() -> Folders {
        let folder = |variable, default| {
            let given = env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
            Some(given.or_else(|| Some(home()?.join(default)))?.join("rpn"))
        };
        Folders {
            state: folder("XDG_STATE_HOME", ".local/state"),
            config: folder("XDG_CONFIG_HOME", ".config"),
        }
    }
}

/// Without `HOME`, `home_dir` would ask the C library, whose plug-ins can crash a static binary.
fn home() -> Option<PathBuf> {
    let is_named = !cfg!(target_os = "linux") || env::var_os("HOME").is_some_and(|home| !home.is_empty());
    is_named.then(env::home_dir)?
}

/// A file's content, or nothing if there is no such file.
pub fn read(path: &Path) -> io::Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Err(error) if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => {
            Ok(None)
        }
        result => result.map(Some),
    }
}

/// The sole right to change a file. It ends when it is dropped, or when the process dies.
pub struct Locked {
    path: PathBuf,
    _lock: File,
}

impl Locked {
    pub fn new(path: &Path) -> io::Result<Locked> {
        let mut folder = DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut folder, 0o700);
        folder.recursive(true).create(path.parent().unwrap_or(path))?;
        let lock = create_private(&path.with_added_extension("lock"))?;
        for _ in 0..LOCK_ATTEMPTS {
            match lock.try_lock() {
                Ok(()) => return Ok(Locked { path: path.to_owned(), _lock: lock }),
                Err(TryLockError::WouldBlock) => thread::sleep(LOCK_PAUSE),
                Err(TryLockError::Error(error)) => return Err(error),
            }
        }
        Err(io::Error::other("another calculator keeps it locked"))
    }

    /// Whatever happens, the file has either its old content or the new.
    pub fn replace(&self, bytes: &[u8]) -> io::Result<()> {
        let new = self.path.with_added_extension("new");
        let mut file = create_private(&new)?;
        let written = file.write_all(bytes).and_then(|()| file.sync_data());
        written.and_then(|()| fs::rename(&new, &self.path)).inspect_err(|_| drop(fs::remove_file(&new)))
    }

    /// Gives the file a name that no other has.
    pub fn set_aside(&self) -> io::Result<PathBuf> {
        let mut names = (1..u32::MAX).map(|count| self.path.with_added_extension(format!("damaged-{count}")));
        let free = names.find(|name| name.symlink_metadata().is_err()).ok_or(io::ErrorKind::AlreadyExists)?;
        fs::rename(&self.path, &free)?;
        Ok(free)
    }
}

fn create_private(path: &Path) -> io::Result<File> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.write(true).create(true).truncate(true).open(path)
}
