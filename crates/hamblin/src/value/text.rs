//! The text of strings and symbols.

use std::cell::Cell;

use super::OBJECT_OVERHEAD;

/// Up to seven bytes of UTF-8, with their count in the last byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Short(u64);

impl Short {
    const CAPACITY: usize = 7;

    #[inline]
    pub fn new(text: &str) -> Option<Short> {
        (text.len() <= Short::CAPACITY).then(|| {
            let packed = text.bytes().rev().fold(0, |packed, byte| packed << 8 | u64::from(byte));
            Short((packed | (text.len() as u64) << 56).to_le())
        })
    }

    /// The two texts joined, if that is still short.
    #[inline]
    pub fn concat(self, other: Short) -> Option<Short> {
        let (a, b) = (self.bits(), other.bits());
        let length = (a >> 56) + (b >> 56);
        let text = |bits: u64| bits << 8 >> 8;
        (length <= Short::CAPACITY as u64)
            .then(|| Short((text(a) | text(b) << (8 * (a >> 56)) | length << 56).to_le()))
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        let bytes = bytemuck::bytes_of(&self.0);
        std::str::from_utf8(&bytes[..usize::from(bytes[7])]).unwrap_or_default()
    }

    #[inline(always)]
    pub fn bits(self) -> u64 {
        u64::from_le(self.0)
    }
}

/// Text on the heap, indexed by character.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    string: String,
    char_count: usize,
    /// The character and byte offsets last asked for, so that a walk by index takes linear time.
    cursor: Cell<(usize, usize)>,
}

impl Text {
    pub fn new(string: String) -> Text {
        Text { char_count: string.chars().count(), string, cursor: Cell::new((0, 0)) }
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        &self.string
    }

    pub fn char_count(&self) -> usize {
        self.char_count
    }

    /// The byte offset of a character (of the end, for the count or more), and the bytes scanned to find it.
    pub fn byte_offset(&self, index: usize) -> (usize, usize) {
        let (string, index) = (&self.string, index.min(self.char_count));
        if self.char_count == string.len() {
            return (index, 0);
        }
        let (chars, bytes) = [(0, 0), self.cursor.get(), (self.char_count, string.len())]
            .into_iter()
            .min_by_key(|(chars, _)| chars.abs_diff(index))
            .unwrap_or_default();
        let offset = if index >= chars {
            string[bytes..].char_indices().nth(index - chars).map_or(string.len(), |(at, _)| bytes + at)
        } else {
            string[..bytes].char_indices().nth_back(chars - index - 1).map_or(0, |(at, _)| at)
        };
        self.cursor.set((index, offset));
        (offset, offset.abs_diff(bytes))
    }

    pub fn push_str(&mut self, more: &str) {
        self.string.push_str(more);
        self.char_count += more.chars().count();
    }

    /// Bytes on the heap for a text of this length.
    pub const fn footprint(length: usize) -> usize {
        length.saturating_add(size_of::<Text>() + OBJECT_OVERHEAD)
    }
}
