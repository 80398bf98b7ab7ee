//! From text to blocks and numbers.

mod marks;
mod native;
mod string;
mod token;

pub use marks::Comma;
pub(crate) use native::native;
pub(crate) use token::Token;

#[derive(Default)]
pub(crate) struct Input {
    pub comma: Option<Comma>,
}

/// Characters that take no room on a screen, and come along when text is pasted or files are
/// joined. Outside strings they are passed over, so that text means what it looks like.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{1a}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

fn without_invisible(text: &str) -> std::borrow::Cow<'_, str> {
    if text.contains(is_invisible) { text.replace(is_invisible, "").into() } else { text.into() }
}

/// A user's text for a message: in backticks, short, and with nothing that a terminal would obey.
fn cite(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut cited = String::from("`");
    for (index, c) in text.chars().take(LONGEST + 1).enumerate() {
        match c {
            _ if index == LONGEST => cited.push('…'),
            _ if c.is_control() || is_invisible(c) => cited.extend(c.escape_default()),
            _ => cited.push(c),
        }
    }
    cited + "`"
}
