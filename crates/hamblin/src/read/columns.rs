//! Keeping the fields of a row in their columns, where tabs, commas or semicolons mark those.

use std::ops::Range;

use super::cite;
use super::fields::on_line;
use crate::budget::Budget;
use crate::error::Result;
use crate::value::{VALUE_SIZE, Value};

/// What stands before a field, or after the last. A comma between digits is not listed.
pub(super) struct Gap {
    pub bytes: Range<usize>,
    pub fields_before: usize,
}

/// Puts `nil` for each blank cell, and fails if the words of a cell push a number out of its column.
#[inline(never)]
pub(super) fn arrange(
    text: &str,
    line: usize,
    gaps: &[Gap],
    fields: &mut Vec<Value>,
    budget: &mut Budget,
) -> Result<()> {
    let Some(separator) = separator(text, gaps, fields.len()) else { return Ok(()) };
    let found = std::mem::replace(fields, Vec::with_capacity(fields.len()));
    let count = found.len();
    // The fields and the bytes of each cell that has several fields.
    let mut split_cells = Vec::new();
    let (mut first_field, mut first_byte) = (0, 0);
    let mut gaps = gaps.iter().peekable();
    for (index, field) in found.into_iter().map(Some).chain([None]).enumerate() {
        let gap = gaps.next_if(|gap| gap.fields_before == index).map(|gap| gap.bytes.clone());
        let is_inner = index > 0 && index < count;
        let separators = match &gap {
            Some(gap) if is_decoration(text, gap, separator) => 0,
            Some(gap) => text[gap.clone()].matches(separator).count(),
            None => usize::from(is_inner && separator == ','),
        };
        if separators > 0 || !is_inner {
            if fields.len() > first_field + 1 {
                let end = cell_end(text, gap.as_ref(), first_byte, separator);
                split_cells.push((first_field..fields.len(), first_byte..end));
            }
            let blanks = separators - usize::from(is_inner);
            budget.allocate(blanks.saturating_mul(VALUE_SIZE))?;
            fields.resize(fields.len() + blanks, Value::Nil);
            first_field = fields.len();
            first_byte =
                gap.map_or_else(|| if is_inner { past_comma(text, first_byte) } else { 0 }, |gap| gap.end);
        }
        fields.extend(field);
    }
    split_cells.retain(|(cell, _)| !fields[cell.clone()].iter().all(Value::is_number));
    let Some(bytes) = displacing(fields, &split_cells) else { return Ok(()) };
    let cell = cite(&text[bytes]);
    Err(on_line(line, &format!("the cell {cell} splits into words, which puts a number in the wrong column"))
        .with_help("put the cell in double quotes, or leave its column out, as with `cut`"))
}

/// Where the cell that starts at `start` ends: at its gap, or else at a separator or the line's end.
fn cell_end(text: &str, gap: Option<&Range<usize>>, start: usize, separator: char) -> usize {
    gap.map_or_else(|| text[start..].find(separator).map_or(text.len(), |at| start + at), |gap| gap.start)
}

fn past_comma(text: &str, start: usize) -> usize {
    text[start..].find(',').map_or(start, |at| start + at + 1)
}

/// A cell may hold the marks that do not separate, as in `Doe, Jo;3` and `nuts; bolts,3,5`, and a tab may pad them.
fn separator(text: &str, gaps: &[Gap], fields: usize) -> Option<char> {
    let texts = || gaps.iter().map(|gap| &text[gap.bytes.clone()]);
    let inner_gaps = gaps.iter().filter(|gap| (1..fields).contains(&gap.fields_before)).count();
    let between_digits = fields.saturating_sub(inner_gaps + 1);
    let bare_commas = texts().filter(|gap| !gap.contains([' ', '\t', ';'])).flat_map(|gap| gap.matches(','));
    let semicolons = texts().flat_map(|gap| gap.matches(';')).count();
    let is_tab = |(gap, text): (&Gap, &str)| {
        gap.fields_before > 0 && text.contains('\t') && !text.contains([',', ';'])
    };
    if gaps.iter().zip(texts()).any(is_tab) {
        Some('\t')
    } else if semicolons > 0 && semicolons >= between_digits + bare_commas.count() {
        Some(';')
    } else {
        (between_digits > 0 || texts().any(|gap| gap.contains(','))).then_some(',')
    }
}

/// The last comma of `1, 2,` only says that the list goes on. Before a blank cell it would have its space.
fn is_decoration(text: &str, gap: &Range<usize>, separator: char) -> bool {
    gap.end == text.len()
        && gap.len() == 1
        && separator != '\t'
        && text[..gap.start].contains(separator)
        && text[..gap.start].split(separator).skip(1).all(|cell| cell.starts_with(' '))
}

/// The bytes of a split cell, if code that counts columns from the top of the stack would find
/// another number in place of a number or a blank. To find a word there does no silent harm.
fn displacing(fields: &[Value], split_cells: &[(Range<usize>, Range<usize>)]) -> Option<Range<usize>> {
    let mut shift = 0;
    for (index, (cell, bytes)) in split_cells.iter().enumerate().rev() {
        shift += cell.len() - 1;
        let start = index.checked_sub(1).map_or(0, |before| split_cells[before].0.end);
        if (start..cell.start).any(|at| fields[at].as_string().is_none() && fields[at + shift].is_number()) {
            return Some(bytes.clone());
        }
    }
    None
}
