//! Which key of the computer's keyboard stands for which key of the machine.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

/// In the order of the legend. A capital is the small letter's inverse or its larger form.
pub const LETTERS: &[(char, &str)] = &[
    ('n', "CHS"),
    ('e', "EEX"),
    ('x', "SWAP"),
    ('d', "RDN"),
    ('u', "RUP"),
    ('z', "CLX"),
    ('Z', "CLR"),
    ('m', "STO"),
    ('r', "RCL"),
    ('a', "LASTX"),
    ('v', "SQRT"),
    ('V', "SQ"),
    ('i', "INV"),
    ('y', "POW"),
    ('l', "LN"),
    ('L', "EXP"),
    ('g', "LOG"),
    ('s', "SIN"),
    ('c', "COS"),
    ('t', "TAN"),
    ('p', "PI"),
];

/// The keys whose name is the character on them.
const SIGNS: &[&str] = &["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", ".", "+", "-", "*", "/"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action<'a> {
    /// Keys by their names.
    Paste(&'a str),
    Press(&'static str),
    Unbound(char),
    Backspace,
    Undo,
    Dismiss,
    Redraw,
    Quit,
}

pub fn action(key: KeyEvent) -> Option<Action<'static>> {
    if key.modifiers.contains(KeyModifiers::ALT) {
        return None;
    }
    Some(match key.code {
        KeyCode::Char(letter) if key.modifiers.contains(KeyModifiers::CONTROL) => match letter {
            'z' => Action::Undo,
            'c' | 'd' => Action::Quit,
            'h' => Action::Backspace,
            'j' => Action::Press("ENTER"),
            'l' => Action::Redraw,
            _ => return None,
        },
        KeyCode::Char('q' | 'Q') => Action::Quit,
        KeyCode::Char(character) => of_character(character),
        KeyCode::Enter => Action::Press("ENTER"),
        KeyCode::Tab => Action::Press("SWAP"),
        KeyCode::Down => Action::Press("RDN"),
        KeyCode::Up => Action::Press("RUP"),
        KeyCode::Delete => Action::Press("CLX"),
        KeyCode::Backspace => Action::Backspace,
        KeyCode::Esc => Action::Dismiss,
        _ => return None,
    })
}

fn of_character(character: char) -> Action<'static> {
    let sign = SIGNS.iter().copied().find(|sign| sign.starts_with(character));
    let letter = || LETTERS.iter().find(|(letter, _)| *letter == character).map(|&(_, key)| key);
    match character {
        ' ' => Action::Press("ENTER"),
        '^' => Action::Press("POW"),
        'E' => Action::Press("EEX"),
        _ => sign.or_else(letter).map_or(Action::Unbound(character), Action::Press),
    }
}
