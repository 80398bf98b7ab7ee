//! The words that only the calculator knows.

pub struct OwnWord {
    pub name: &'static str,
    pub effect: &'static str,
    pub help: &'static str,
}

/// They act on the calculator and not on the stack, so each takes a whole line.
pub const COMMANDS: [OwnWord; 4] = [
    OwnWord { name: "undo", effect: "--", help: "Takes back the last entry." },
    OwnWord { name: "redo", effect: "--", help: "Brings back the entry that `undo` took back." },
    OwnWord { name: "quit", effect: "--", help: "Leaves the calculator." },
    OwnWord { name: "help", effect: "--", help: "Explains the word after it, as in `help sqrt`." },
];

pub const OVERVIEW: &str = "\
Type numbers, then what to do with them: `3 4 +`. A line such as `= (3 + 4) * 5` is infix.
`5 ->x` sets a variable, and `/double { 2 * } def` defines a word.
`undo`, `redo`, `lastx` and `quit` are words too. `help sqrt` explains one word.
";

pub enum Command<'a> {
    Undo(usize),
    Redo(usize),
    Quit,
    Help(Option<&'a str>),
}

pub fn is_command(name: &str) -> bool {
    COMMANDS.iter().any(|command| command.name.eq_ignore_ascii_case(name))
}

impl Command<'_> {
    /// The command that a line gives, unless the user has taken its name for something else.
    pub fn of(line: &str, is_taken: impl Fn(&str) -> bool) -> Option<Command<'_>> {
        let words: Vec<&str> = line.split_whitespace().collect();
        let (first, rest) = words.split_first().filter(|(first, _)| !is_taken(first))?;
        let is_repeated = rest.iter().all(|word| word == first);
        match (first.to_ascii_lowercase().as_str(), rest) {
            ("undo", _) if is_repeated => Some(Command::Undo(words.len())),
            ("redo", _) if is_repeated => Some(Command::Redo(words.len())),
            // Whoever types only `exit` does not mean the top value as a status.
            ("quit" | "exit", []) => Some(Command::Quit),
            ("help", [] | [_]) => Some(Command::Help(rest.first().copied())),
            _ => None,
        }
    }
}
