//! Setting out the rows of an explanation in columns that fit.

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

const HEADINGS: [&str; 3] = ["Token", "Stack", "Top stands for"];
const GAP: &str = "   ";
const BETWEEN_VALUES: &str = "  ";
/// The width of the table when no terminal sets one.
const PIPE_WIDTH: usize = 120;
const NARROWEST_COLUMN: usize = 5;

const TOKEN: Style = Style::new().bold();
const TOP: Style = AnsiColor::Cyan.on_default().bold();
const FAINT: Style = Style::new().dimmed();

/// A token and what it left. All the text is printable.
pub struct Row {
    pub token: String,
    /// The top of the stack, deepest first.
    pub values: Vec<String>,
    pub depth: usize,
    pub formula: String,
    pub printed: Vec<String>,
}

impl Row {
    /// As much of the top of the stack as fits: what lies beneath the top value, and that value.
    fn stack(&self, room: usize) -> (String, String) {
        let Some((top, rest)) = self.values.split_last() else { return (String::new(), String::new()) };
        let beneath = |kept: &[String]| -> String {
            let more = (kept.len() + 1 < self.depth).then_some("…");
            more.into_iter()
                .chain(kept.iter().map(String::as_str))
                .flat_map(|text| [text, BETWEEN_VALUES])
                .collect()
        };
        let mut choices = (0..rest.len()).map(|start| beneath(&rest[start..]));
        let beneath = choices.find(|text| text.width() + top.width() <= room).unwrap_or_else(|| beneath(&[]));
        let top = keep_start(top, room.saturating_sub(beneath.width()));
        (beneath, top)
    }
}

/// Where the text goes.
pub struct Page {
    /// That of the terminal, if there is one.
    pub width: Option<usize>,
    pub is_colored: bool,
}

impl Page {
    /// The rows, and then what was printed after the last of them.
    pub fn table(&self, rows: &[Row], printed_last: &[String]) -> String {
        let widths = self.column_widths(rows);
        let mut text = String::new();
        if !rows.is_empty() {
            let headings = [0, 1, 2].map(|column| keep_start(HEADINGS[column], widths[column]));
            for cells in [headings, widths.map(|width| "─".repeat(width))] {
                text += &line(cells.map(|cell| (self.paint(FAINT, &cell), cell.width())), widths);
            }
        }
        for row in rows {
            let token = keep_start(&row.token, widths[0]);
            let stack = match row.stack(widths[1]) {
                _ if row.depth == 0 => (self.paint(FAINT, "empty"), "empty".len()),
                (beneath, top) => (beneath.clone() + &self.paint(TOP, &top), beneath.width() + top.width()),
            };
            // The end of a formula is the part that the token has just added.
            let formula = (keep_end(&row.formula, widths[2]), 0);
            text += &line([(self.paint(TOKEN, &token), token.width()), stack, formula], widths);
            text += &self.printed(&row.printed, widths[0]);
        }
        text + &self.printed(printed_last, widths[0])
    }

    /// A line for each value that the last row leaves, with its formula.
    pub fn results(&self, last: Option<&Row>, formula: impl Fn(usize) -> String) -> String {
        let mut text = String::from(if last.is_some() { "\n" } else { "" });
        let Some(row) = last.filter(|row| row.depth > 0) else { return text + "The stack is empty.\n" };
        if row.depth > row.values.len() {
            text += &format!("({} more)\n", row.depth - row.values.len());
        }
        let width = self.width.unwrap_or(usize::MAX);
        for (value, level) in row.values.iter().zip((1..=row.values.len()).rev()) {
            let formula = formula(level);
            if formula == *value {
                text += &self.paint(TOP, &keep_start(value, width));
            } else {
                let [left, right] =
                    share([formula.width(), value.width()], width.saturating_sub(" = ".len()));
                text +=
                    &format!("{} = {}", keep_end(&formula, left), self.paint(TOP, &keep_start(value, right)));
            }
            text.push('\n');
        }
        text
    }

    fn printed(&self, lines: &[String], token_width: usize) -> String {
        const LABEL: &str = "prints: ";
        let indent = " ".repeat(token_width + GAP.len());
        let room = self.width.map_or(usize::MAX, |width| width.saturating_sub(indent.len() + LABEL.len()));
        let show = |line: &String| format!("{indent}{}{}", self.paint(FAINT, LABEL), keep_start(line, room));
        lines.iter().map(|line| show(line).trim_end().to_owned() + "\n").collect()
    }

    fn column_widths(&self, rows: &[Row]) -> [usize; 3] {
        let wanted = rows.iter().fold(HEADINGS.map(str::len), |[token, stack, formula], row| {
            let (beneath, top) = row.stack(usize::MAX);
            [
                token.max(row.token.width()),
                stack.max(beneath.width() + top.width()),
                formula.max(row.formula.width()),
            ]
        });
        share(wanted, self.width.unwrap_or(PIPE_WIDTH).saturating_sub(2 * GAP.len()))
    }

    fn paint(&self, style: Style, text: &str) -> String {
        if self.is_colored { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }
}

/// Joins cells, each given with the width that it has on the screen.
fn line(cells: [(String, usize); 3], widths: [usize; 3]) -> String {
    let padded = cells
        .into_iter()
        .zip(widths)
        .map(|((text, used), width)| text + &" ".repeat(width.saturating_sub(used)));
    padded.collect::<Vec<_>>().join(GAP).trim_end().to_owned() + "\n"
}

/// Narrows the widest columns until all fit.
fn share<const N: usize>(mut widths: [usize; N], room: usize) -> [usize; N] {
    while widths.iter().sum::<usize>() > room
        && let Some(widest) = widths.iter_mut().max().filter(|width| **width > NARROWEST_COLUMN)
    {
        *widest -= 1;
    }
    widths
}

fn keep_start(text: &str, room: usize) -> String {
    if text.width() <= room {
        return text.to_owned();
    }
    let starts = text.char_indices().map(|(end, _)| &text[..end]);
    format!("{}…", starts.take_while(|start| start.width() < room).last().unwrap_or_default())
}

fn keep_end(text: &str, room: usize) -> String {
    if text.width() <= room {
        return text.to_owned();
    }
    let ends = text.char_indices().rev().map(|(start, _)| &text[start..]);
    format!("…{}", ends.take_while(|end| end.width() < room).last().unwrap_or_default())
}
