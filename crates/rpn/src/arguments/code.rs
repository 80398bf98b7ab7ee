//! Code given as arguments, where a lone `x` multiplies.

use hamblin::Dialect;

pub struct Code {
    pub text: String,
    /// The text keeps its lone `x` because a file that it imports may define one.
    /// Until then `x` must multiply.
    pub needs_default_x: bool,
}

impl Code {
    pub fn join(arguments: &[&str], dialect: Dialect) -> Code {
        let mut text = arguments.join(" ");
        // In the dialects, `x` is text that pushes itself.
        if dialect != Dialect::Hamblin || !arguments.contains(&"x") {
            return Code { text, needs_default_x: false };
        }
        let bare = without_strings_and_comments(&text);
        if defines_x(&bare) {
            return Code { text, needs_default_x: false };
        }
        if tokens(&bare).any(|token| token.eq_ignore_ascii_case("import")) {
            return Code { text, needs_default_x: true };
        }
        let mut start = 0;
        for argument in arguments {
            let place = start..start + argument.len();
            start = place.end + 1;
            if &bare[place.clone()] == "x" {
                text.replace_range(place, "*");
            }
        }
        Code { text, needs_default_x: false }
    }
}

fn ends_token(c: char) -> bool {
    c.is_whitespace() || "{}[]".contains(c)
}

fn tokens(code: &str) -> impl Iterator<Item = &str> {
    code.split(ends_token).filter(|token| !token.is_empty())
}

/// Whether the code has `->x` or `/x`, or `x` among the names of a `|a b|`.
fn defines_x(code: &str) -> bool {
    let mut among_names = false;
    tokens(code).any(|token| {
        let named = among_names || token.starts_with('|');
        let closes = token.ends_with('|') && (among_names || token.len() > 1);
        among_names = named && !closes;
        matches!(token, "->x" | "/x") || (named && token.trim_matches('|') == "x")
    })
}

/// Turns all but tokens and braces into spaces, byte for byte, so that positions stay the same.
pub fn without_strings_and_comments(code: &str) -> String {
    #[derive(Clone, Copy, PartialEq)]
    enum Within {
        Gap,
        Token,
        Comment,
        String { curly: bool },
        Escape { curly: bool },
    }
    let mut bare = String::with_capacity(code.len());
    let mut within = Within::Gap;
    for c in code.chars() {
        within = match (within, c) {
            (Within::Gap, '#') => Within::Comment,
            (Within::Gap, '"' | '“' | '”' | '„') => Within::String { curly: c != '"' },
            (Within::Gap | Within::Token, _) if ends_token(c) => Within::Gap,
            (Within::Gap, _) => Within::Token,
            (Within::Comment, '\n' | '\r')
            | (Within::String { .. }, '"')
            | (Within::String { curly: true }, '“' | '”') => Within::Gap,
            (Within::String { curly }, '\\') => Within::Escape { curly },
            (Within::Escape { curly }, _) => Within::String { curly },
            _ => within,
        };
        if within == Within::Token || (within == Within::Gap && matches!(c, '{' | '}')) {
            bare.push(c);
        } else {
            bare.extend(std::iter::repeat_n(' ', c.len_utf8()));
        }
    }
    bare
}
