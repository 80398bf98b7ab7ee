//! Reads the parts of the calculator's screen.

use crate::pty::{User, Window};

impl User {
    pub fn open(&self) -> Window {
        self.open_with(&[])
    }

    /// Waits for the prompt, since keys that come earlier would be echoed by the terminal itself.
    pub fn open_with(&self, arguments: &[&str]) -> Window {
        let mut window = self.run(arguments);
        window.has_line("");
        window
    }
}

impl Window {
    /// The rows without the side panel.
    fn main_rows(&self) -> Vec<String> {
        self.rows().iter().map(|row| row.split('│').next().unwrap().trim().to_owned()).collect()
    }

    /// The values in view, with level 1 last.
    pub fn stack(&self) -> Vec<String> {
        let value = |row: &String| {
            let (label, value) = row.split_once(':')?;
            (label.parse::<usize>().is_ok() && !value.is_empty()).then(|| value.trim().to_owned())
        };
        self.main_rows().iter().filter_map(value).collect()
    }

    fn row_after(&self, mark: char) -> Option<String> {
        self.main_rows().iter().rev().find_map(|row| Some(row.strip_prefix(mark)?.trim().to_owned()))
    }

    /// Waits until the entry has been taken and has left these values.
    #[track_caller]
    pub fn has_stack(&mut self, values: &[&str]) -> &mut Window {
        self.has("", values)
    }

    #[track_caller]
    pub fn has(&mut self, line: &str, values: &[&str]) -> &mut Window {
        self.wait_until(&format!("the line {line:?} under {values:?}"), |window| {
            window.row_after('›').as_deref() == Some(line) && window.stack() == values
        })
    }

    #[track_caller]
    pub fn has_line(&mut self, line: &str) -> &mut Window {
        self.wait_until(&format!("the line {line:?}"), |window| {
            window.row_after('›').as_deref() == Some(line)
        })
    }

    #[track_caller]
    pub fn previews(&mut self, values: &[&str]) -> &mut Window {
        self.wait_until(&format!("a preview of {values:?}"), |window| {
            window.row_after('=').is_some_and(|row| row.split("  ").eq(values.iter().copied()))
        })
    }

    /// Enters a line that never ends, and waits until it is running.
    pub fn start_endless_line(&mut self, user: &User) -> &mut Window {
        self.enter(ENDLESS).wait_for_file(user.path("begun"))
    }
}

pub const ENDLESS: &str = r#"9 "" "begun" write-file { true } { } while"#;
