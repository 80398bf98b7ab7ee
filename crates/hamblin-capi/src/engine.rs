//! Making, setting up, running and saving an engine.

use std::ffi::c_int;

use hamblin::Limits;

use crate::handles::{self, Handle, with_engine};
use crate::host::{Data, Output, RestorePointer, SavePointer};
use crate::memory::{Bytes, Out, Text, give, give_copy, given};
use crate::status::{BAD_ARGUMENT, ERROR, Failure, OK, Result, Status, guard};

const LIMIT_FUEL: c_int = 0;
const NO_BOUND: u64 = u64::MAX;

fn field(limits: &mut Limits, limit: c_int) -> Result<&mut usize> {
    match limit {
        1 => Ok(&mut limits.memory),
        2 => Ok(&mut limits.calls),
        3 => Ok(&mut limits.stack),
        4 => Ok(&mut limits.digits),
        5 => Ok(&mut limits.nesting),
        _ => Err(Failure::new(BAD_ARGUMENT, format!("there is no limit number {limit}"))),
    }
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_new(engine: Out<Handle>) -> Status {
    guard(|| give(engine, || Ok(handles::create())))
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_set_output(engine: Handle, output: Option<Output>, data: Data) -> Status {
    with_engine(engine, |instance| {
        instance.engine.host_mut().output = output.zip(Some(data));
        Ok(OK)
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_set_seed(engine: Handle, seed: u64) -> Status {
    with_engine(engine, |instance| {
        instance.engine.set_seed(seed);
        Ok(OK)
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_eval(engine: Handle, name: Text, code: Text) -> Status {
    with_engine(engine, |instance| {
        let program = instance.engine.read(name.read("the name")?, code.read("the code")?)?;
        instance.run(|engine| engine.run(&program))
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_call(engine: Handle, word: Text) -> Status {
    with_engine(engine, |instance| {
        let word = word.read("the word")?;
        instance.run(|engine| engine.call(word))
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_reload(engine: Handle, name: Text, code: Text) -> Status {
    with_engine(engine, |instance| {
        let program = instance.engine.read(name.read("the name")?, code.read("the code")?)?;
        instance.engine.reload(&program)?;
        Ok(OK)
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_resume(engine: Handle) -> Status {
    with_engine(engine, |instance| {
        if !instance.held.is_empty() {
            return Err(Failure::new(ERROR, "cannot resume: the stack has changed since a run last stopped"));
        }
        instance.run(|engine| engine.resume())
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_set_limit(engine: Handle, limit: c_int, amount: u64) -> Status {
    with_engine(engine, |instance| {
        if limit == LIMIT_FUEL {
            instance.engine.set_fuel((amount != NO_BOUND).then_some(amount));
        } else {
            let mut limits = instance.engine.limits();
            *field(&mut limits, limit)? = usize::try_from(amount).unwrap_or(usize::MAX);
            instance.engine.set_limits(limits);
        }
        Ok(OK)
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_get_limit(engine: Handle, limit: c_int, amount: Out<u64>) -> Status {
    with_engine(engine, |instance| {
        give(amount, || match limit {
            LIMIT_FUEL => Ok(instance.engine.fuel().unwrap_or(NO_BOUND)),
            _ => Ok(*field(&mut instance.engine.limits(), limit)? as u64),
        })
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_save(engine: Handle, bytes: Out<*mut u8>, length: Out<usize>) -> Status {
    with_engine(engine, |instance| {
        let length = given(length, "the place for the length")?;
        give_copy(bytes, Some(length), || Ok(instance.settled()?.save()?))
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_restore(engine: Handle, bytes: Bytes, length: usize) -> Status {
    with_engine(engine, |instance| {
        // SAFETY: this is the length that came with the bytes.
        instance.engine.restore(unsafe { bytes.read(length, "the snapshot") }?)?;
        instance.held.clear();
        instance.failures.clear();
        instance.waiting = None;
        Ok(OK)
    })
}

#[unsafe(no_mangle)]
extern "C" fn hamblin_set_pointer_hooks(
    engine: Handle,
    save: Option<SavePointer>,
    restore: Option<RestorePointer>,
    data: Data,
) -> Status {
    with_engine(engine, |instance| {
        let host = instance.engine.host_mut();
        (host.save, host.restore) = (save.zip(Some(data)), restore.zip(Some(data)));
        Ok(OK)
    })
}
