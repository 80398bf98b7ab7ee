//! Fitting text into the cells of a terminal.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::report::printable;

/// The text as one printable row, which ends in `…` if it had to be cut.
pub fn cut(text: &str, width: usize) -> String {
    let text = printable(text);
    if text.width() <= width {
        return text;
    }
    format!("{}…", fold(&text, width.saturating_sub(1))[0])
}

/// Printable text in rows that are as full as they can be. There is at least one.
pub fn fold(text: &str, width: usize) -> Vec<&str> {
    let (mut rows, mut start, mut used) = (Vec::new(), 0, 0);
    for (at, grapheme) in text.grapheme_indices(true) {
        if used > 0 && used + grapheme.width() > width {
            rows.push(&text[start..at]);
            (start, used) = (at, 0);
        }
        used += grapheme.width();
    }
    rows.push(&text[start..]);
    rows
}

/// Like [`fold`], but a row ends after a space where it has one. Every space is kept, for tables.
pub fn fold_at_spaces(mut text: &str, width: usize) -> Vec<&str> {
    let mut rows = Vec::new();
    while let [full, _, ..] = fold(text, width)[..] {
        let word_start = full.rfind(' ').map(|space| space + 1).filter(|&start| start > full.len() / 2);
        let (row, rest) = text.split_at(word_start.unwrap_or(full.len()));
        rows.push(row);
        text = rest;
    }
    rows.push(text);
    rows
}

/// Prose as printable rows, broken between words.
pub fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for word in text.split_whitespace().map(printable) {
        match rows.last_mut() {
            Some(row) if row.width() + 1 + word.width() <= width => *row += &format!(" {word}"),
            _ => rows.extend(fold(&word, width).into_iter().map(str::to_owned)),
        }
    }
    rows
}

/// The spaces that push `right` to the end of a row that starts with `left`.
pub fn gap(left: &str, right: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(left.width() + right.width()))
}
