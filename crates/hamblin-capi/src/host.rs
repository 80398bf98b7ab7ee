//! The C program as an engine's host: its output and its pointers.

use std::any::Any;
use std::ffi::{c_int, c_void};
use std::{io, ptr};

use hamblin::{Host, Sandbox};

pub type Data = *mut c_void;
pub type Release = Option<extern "C" fn(Data)>;
pub type Output = extern "C" fn(Data, *const u8, usize) -> bool;
pub type SavePointer = extern "C" fn(Data, c_int, Data, &mut u64) -> bool;
pub type RestorePointer = extern "C" fn(Data, c_int, u64, &mut Data, &mut Release) -> bool;

pub struct Pointer {
    pub kind: c_int,
    pub address: Data,
    pub release: Release,
}

impl Drop for Pointer {
    fn drop(&mut self) {
        if let Some(release) = self.release {
            release(self.address);
        }
    }
}

/// Each function comes with the data that it is called with.
#[derive(Default)]
pub struct Callbacks {
    pub output: Option<(Output, Data)>,
    pub save: Option<(SavePointer, Data)>,
    pub restore: Option<(RestorePointer, Data)>,
}

impl Host for Callbacks {
    fn write(&mut self, text: &str) -> io::Result<()> {
        match self.output {
            Some((output, data)) if output(data, text.as_ptr(), text.len()) => Ok(()),
            Some(_) => Err(io::Error::other("the host did not take it")),
            None => Sandbox.write(text),
        }
    }

    fn save_object(&mut self, object: &dyn Any) -> Option<Vec<u8>> {
        let ((save, data), pointer) = (self.save?, object.downcast_ref::<Pointer>()?);
        let mut key = 0;
        save(data, pointer.kind, pointer.address, &mut key)
            .then(|| [&pointer.kind.to_le_bytes()[..], &key.to_le_bytes()].concat())
    }

    fn restore_object(&mut self, bytes: &[u8]) -> Option<Box<dyn Any>> {
        let ((restore, data), (kind, key)) = (self.restore?, bytes.split_first_chunk()?);
        let (kind, key) = (c_int::from_le_bytes(*kind), u64::from_le_bytes(key.try_into().ok()?));
        let (mut address, mut release) = (ptr::null_mut(), None);
        restore(data, kind, key, &mut address, &mut release)
            .then(|| Box::new(Pointer { kind, address, release }) as _)
    }
}
