//! The line being typed. Places in it are counted in bytes.

use std::ops::Range;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use tui_input::backend::crossterm::to_input_request;
use tui_input::{Input, InputRequest};

#[derive(Default)]
pub struct Editor(Input);

impl Editor {
    pub fn text(&self) -> &str {
        self.0.value()
    }

    pub fn is_blank(&self) -> bool {
        self.text().trim_start().is_empty()
    }

    pub fn cursor(&self) -> usize {
        self.text().char_indices().nth(self.0.cursor()).map_or(self.text().len(), |(at, _)| at)
    }

    pub fn move_to(&mut self, place: usize) {
        let characters = self.text().char_indices().take_while(|&(at, _)| at < place).count();
        self.0.handle(InputRequest::SetCursor(characters));
    }

    pub fn set(&mut self, text: &str) {
        self.0 = Input::new(text.to_owned());
    }

    pub fn insert(&mut self, text: &str) {
        self.replace_from(self.cursor(), text);
    }

    /// Replaces what lies between `start` and the cursor.
    pub fn replace_from(&mut self, start: usize, text: &str) {
        self.0 = Input::new([&self.text()[..start], text, &self.text()[self.cursor()..]].concat());
        self.move_to(start + text.len());
    }

    pub fn edit(&mut self, key: KeyEvent) {
        let request = match (key.code, key.modifiers) {
            (KeyCode::Char('b') | KeyCode::Left, KeyModifiers::ALT) => Some(InputRequest::GoToPrevWord),
            (KeyCode::Char('f') | KeyCode::Right, KeyModifiers::ALT) => Some(InputRequest::GoToNextWord),
            (KeyCode::Char('d'), KeyModifiers::ALT) => Some(InputRequest::DeleteNextWord),
            (KeyCode::Char('d'), KeyModifiers::CONTROL) => Some(InputRequest::DeleteNextChar),
            (KeyCode::Char('u'), KeyModifiers::CONTROL) => Some(InputRequest::DeleteFromStart),
            // `+` is a word here, so this goes back to a space and not to a letter.
            (KeyCode::Char('w'), KeyModifiers::CONTROL) => {
                let before = self.text()[..self.cursor()].trim_end();
                return self.replace_from(before.trim_end_matches(|c: char| !c.is_whitespace()).len(), "");
            }
            _ => to_input_request(&Event::Key(key)),
        };
        if let Some(request) = request {
            self.0.handle(request);
        }
    }

    /// Moves to the line above, if the entry has one.
    pub fn line_up(&mut self) -> bool {
        let start = self.line_start(self.cursor());
        if start > 0 {
            self.move_to_line(self.line_start(start - 1));
        }
        start > 0
    }

    /// Moves to the line below, if the entry has one.
    pub fn line_down(&mut self) -> bool {
        let cursor = self.cursor();
        let Some(end) = self.text()[cursor..].find('\n') else { return false };
        self.move_to_line(cursor + end + 1);
        true
    }

    fn line_start(&self, place: usize) -> usize {
        self.text()[..place].rfind('\n').map_or(0, |at| at + 1)
    }

    fn move_to_line(&mut self, start: usize) {
        let cursor = self.cursor();
        let column = self.text()[self.line_start(cursor)..cursor].chars().count();
        let passed = self.text()[start..].chars().take_while(|&c| c != '\n').take(column);
        self.move_to(start + passed.map(char::len_utf8).sum::<usize>());
    }

    /// What may be a word at `place`, likeliest first: the token, a name within it as in `=2*sqrt(`,
    /// and a sign that clings to a number as in `4*`.
    pub fn words_at(&self, place: usize) -> impl Iterator<Item = Range<usize>> {
        let kinds: [fn(char) -> bool; 3] = [
            |c| !c.is_whitespace() && !"{}[]()\"".contains(c),
            |c| c.is_alphanumeric() || c == '_',
            |c| "+-*/^%".contains(c),
        ];
        let (before, after) = self.text().split_at(place);
        kinds
            .map(|is_part| {
                before.trim_end_matches(is_part).len()
                    ..self.text().len() - after.trim_start_matches(is_part).len()
            })
            .into_iter()
            .filter(|word| !word.is_empty())
    }
}
