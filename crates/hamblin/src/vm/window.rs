//! Unchecked access to the registers and constants of the running frame.
//!
//! docs/performance.md shows what the checks would cost. Debug builds make them all the same.

use crate::compile::{Arg, Code, Reg};
use crate::value::Value;

/// The methods share one contract: the operand comes from the code that the window was made for,
/// the registers have not moved since, and no reference that they gave is alive when its register is written.
#[derive(Clone, Copy)]
pub(super) struct Window {
    registers: *mut Value,
    constants: *const Value,
    #[cfg(debug_assertions)]
    sizes: (usize, usize),
}

impl Window {
    /// # Safety
    /// `registers` must reach to the end of a frame of this code that starts at `base`.
    #[inline(always)]
    pub unsafe fn new(registers: &mut Vec<Value>, base: usize, code: &Code) -> Window {
        debug_assert!(base + code.frame_size <= registers.len());
        Window {
            // SAFETY: `base` is inside the vector, as the caller promises.
            registers: unsafe { registers.as_mut_ptr().add(base) },
            constants: code.constants.as_ptr(),
            #[cfg(debug_assertions)]
            sizes: (code.frame_size, code.constants.len()),
        }
    }

    #[inline(always)]
    pub unsafe fn get_mut<'a>(self, reg: Reg) -> &'a mut Value {
        #[cfg(debug_assertions)]
        assert!(reg.index() < self.sizes.0);
        // SAFETY: the compiler counts every register that it names into the frame's size.
        unsafe { &mut *self.registers.byte_add(reg.offset()) }
    }

    #[inline(always)]
    pub unsafe fn get<'a>(self, reg: Reg) -> &'a Value {
        #[cfg(debug_assertions)]
        assert!(reg.index() < self.sizes.0);
        // SAFETY: as in `get_mut`.
        unsafe { &*self.registers.byte_add(reg.offset()) }
    }

    #[inline(always)]
    pub unsafe fn constant<'a>(self, place: Reg) -> &'a Value {
        #[cfg(debug_assertions)]
        assert!(place.index() < self.sizes.1);
        // SAFETY: the compiler names only constants that it has added, and the frame keeps its code alive.
        unsafe { &*self.constants.byte_add(place.offset()) }
    }

    #[inline(always)]
    pub unsafe fn read<'a>(self, arg: Arg) -> &'a Value {
        // SAFETY: the contract is the same.
        unsafe { if arg.is_constant() { self.constant(arg.place()) } else { self.get(arg.place()) } }
    }

    /// The operand's value, moved if this is its last use.
    #[inline(always)]
    pub unsafe fn fetch(self, arg: Arg) -> Value {
        // SAFETY: the contract is the same, and only a register can have a last use.
        unsafe {
            if arg.is_last_use() { self.get_mut(arg.place()).take() } else { duplicate(self.read(arg)) }
        }
    }

    /// Empties the operand's register if this was its last use.
    #[inline(always)]
    pub unsafe fn finish_with(self, arg: Arg) {
        if arg.is_last_use() {
            // SAFETY: as in `fetch`.
            unsafe { self.clear(arg.place()) }
        }
    }

    #[inline(always)]
    pub unsafe fn set(self, reg: Reg, value: Value) {
        // SAFETY: the contract is the same.
        overwrite(unsafe { self.get_mut(reg) }, value);
    }

    #[inline(always)]
    pub unsafe fn clear(self, reg: Reg) {
        // SAFETY: the contract is the same.
        let place = unsafe { self.get_mut(reg) };
        if place.is_on_heap() {
            release(place);
        }
    }
}

/// Assigns, with one comparison in place of the drop of a value that owns nothing.
#[inline(always)]
pub(super) fn overwrite(place: &mut Value, value: Value) {
    if place.is_on_heap() {
        std::hint::cold_path();
        release(place);
    }
    std::mem::forget(std::mem::replace(place, value));
}

/// Drops a value, with no call unless it owns something.
#[inline(always)]
pub(crate) fn discard(mut value: Value) {
    overwrite(&mut value, Value::Nil);
    std::mem::forget(value);
}

#[inline(never)]
fn release(place: &mut Value) {
    *place = Value::Nil;
}

/// Clones, with one comparison in place of a jump by type for a value that owns nothing.
#[inline(always)]
pub(crate) fn duplicate(value: &Value) -> Value {
    match value {
        Value::List(list) => Value::List(list.clone()),
        _ if value.is_on_heap() => clone_owner(value),
        // SAFETY: the value owns nothing, so a copy of its bits is a clone.
        _ => unsafe { std::ptr::read(value) },
    }
}

#[inline(never)]
fn clone_owner(value: &Value) -> Value {
    value.clone()
}
