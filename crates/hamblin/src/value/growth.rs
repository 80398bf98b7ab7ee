//! Growing large buffers by small steps.
//!
//! The memory limit counts what a buffer holds. Doubling one that is near the limit would ask the
//! system for twice as much, and a refusal there aborts the process.

/// Buffers with fewer elements than this double as usual.
const LARGE: usize = 1 << 22;

/// The room to reserve exactly before `more` elements are added. It is 0 if doubling will do.
#[inline(always)]
pub(super) fn step(length: usize, capacity: usize, more: usize) -> usize {
    if capacity - length < more && length >= LARGE { more.max(length / 8) } else { 0 }
}

#[inline(always)]
pub(crate) fn make_room<T>(buffer: &mut Vec<T>, more: usize) {
    if let room @ 1.. = step(buffer.len(), buffer.capacity(), more) {
        buffer.reserve_exact(room);
    }
}

/// Pushes, with the growing out of line: `Vec::push` would first put the item on the native stack.
#[inline(always)]
pub(crate) fn push<T>(buffer: &mut Vec<T>, item: T) {
    #[cold]
    #[inline(never)]
    fn grow_and_push<T>(buffer: &mut Vec<T>, item: T) {
        make_room(buffer, 1);
        buffer.push(item);
    }
    if buffer.len() == buffer.capacity() { grow_and_push(buffer, item) } else { buffer.push(item) }
}

/// Like [`push`], for an item too large to pass in machine registers: it is made in its place.
#[inline(always)]
pub(crate) fn push_with<T>(buffer: &mut Vec<T>, item: impl FnOnce() -> T) {
    make_room(buffer, 1);
    buffer.extend(std::iter::once_with(item));
}

#[cfg(test)]
mod tests {
    use super::{LARGE, make_room};

    #[test]
    fn a_large_buffer_does_not_double() {
        let mut buffer = vec![0_u8; LARGE];
        make_room(&mut buffer, 1);
        buffer.push(1);
        assert_eq!(buffer.capacity(), LARGE + LARGE / 8);
    }
}
