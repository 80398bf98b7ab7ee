//! Making users' text fit for a terminal: short, and free of characters that would control it.

use std::ops::Range;

use hamblin::Span;

/// Characters kept on each side of the marked token, and of the token itself.
const CONTEXT: usize = 60;

/// Characters kept of a message, which a script can make as long as it likes.
const MESSAGE: usize = 2000;

/// A stretch of a text, which need not be one that an engine has read.
pub struct Place {
    pub file: String,
    pub source: String,
    pub range: Range<usize>,
}

impl Place {
    pub fn of(span: &Span) -> Place {
        Place { file: span.file().to_owned(), source: span.source().to_owned(), range: span.range() }
    }

    pub fn text(&self) -> &str {
        &self.source[self.range.clone()]
    }

    pub fn line(&self) -> usize {
        self.source[..self.range.start].split('\n').count()
    }

    pub fn column(&self) -> usize {
        self.source[..self.range.start].chars().rev().take_while(|&c| c != '\n').count() + 1
    }
}

/// The part of a source line that a report shows.
pub struct Excerpt {
    pub text: String,
    pub marked: Range<usize>,
}

impl Excerpt {
    pub fn around(span: &Place) -> Excerpt {
        let (before, rest) = span.source.split_at(span.range.start);
        let before = before.rsplit('\n').next().unwrap_or_default();
        let rest = rest.split('\n').next().unwrap_or_default();
        let (token, after) = rest.split_at(span.range.len().min(rest.len()));

        let mut text = match before.char_indices().nth_back(CONTEXT) {
            Some((at, dropped)) => format!("…{}", printable(&before[at + dropped.len_utf8()..])),
            None => printable(before),
        };
        let start = text.len();
        text += &shortened(token, CONTEXT, visible);
        let marked = start..text.len();
        text += &shortened(after, CONTEXT, visible);
        Excerpt { text, marked }
    }
}

/// The text as one line.
pub fn printable(text: &str) -> String {
    shortened(text, MESSAGE, visible)
}

/// The text with its line ends kept.
pub fn printable_lines(text: &str) -> String {
    shortened(text, MESSAGE, |c| if c == '\n' { c } else { visible(c) })
}

fn shortened(text: &str, length: usize, replace: fn(char) -> char) -> String {
    let mut characters = text.chars();
    let mut kept: String = characters.by_ref().take(length).map(replace).collect();
    kept.extend(characters.next().map(|_| '…'));
    kept
}

fn visible(c: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match c {
        '\t' => ' ',
        '\0'..='\x1f' => {
            char::from_u32(CONTROL_PICTURES + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER)
        }
        // The other controls, and the marks that reorder or break a line.
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}
