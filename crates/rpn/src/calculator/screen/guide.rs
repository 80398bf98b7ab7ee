//! What the screen says to teach its own use. Every row fits in 40 columns.

pub const HINT: &str = "? help  ^Z undo  ^D quit";
pub const RUNNING_HINT: &str = "running…  ^C stop";

pub const WELCOME: &[&str] = &[
    "Numbers first, then what to do:",
    "  3 4 +        is 3 + 4",
    "  3 4 + 5 *    is (3 + 4) × 5",
    "Type a line and press Enter.",
];

/// A key and what it does, or a heading and nothing.
pub type Entry = (&'static str, &'static str);

const STACK_KEYS: &[Entry] = &[
    ("On an empty line", ""),
    ("Enter", "duplicate level 1"),
    ("Backspace", "drop level 1"),
    ("Tab", "swap levels 1 and 2"),
    ("Ctrl-D", "quit"),
    ("At any time", ""),
    ("Ctrl-Z Ctrl-Y", "undo, redo"),
    ("Up Down", "earlier entries"),
    ("Ctrl-R", "search earlier entries"),
    ("PgUp PgDn", "scroll the output"),
    ("Ctrl-L", "put the output away"),
    ("Ctrl-C", "stop or clear the line"),
];

const TYPING_KEYS: &[Entry] = &[
    ("While typing", ""),
    ("Enter", "run the line"),
    ("Tab", "complete a word"),
    ("Alt-Enter", "start another line"),
    ("Ctrl-A Ctrl-E", "go to the start, end"),
    ("Ctrl-U Ctrl-K", "erase to start, end"),
    ("Ctrl-W", "erase a word"),
    ("Lines to try", ""),
    ("3 4 + 5 *", "(3 + 4) × 5"),
    ("=(3+4)*5", "the same, in infix"),
    ("2 sqrt", "a square root"),
    ("deg 30 sin", "a sine, in degrees"),
    ("2 fix", "show two decimals"),
    ("lastx", "the last operand again"),
    ("clear", "empty the stack"),
];

pub const COLUMN_WIDTH: usize = 39;

/// The page that `?` shows, in two columns where they fit.
pub fn rows(width: u16) -> Vec<Vec<Entry>> {
    if usize::from(width) <= 2 * COLUMN_WIDTH {
        return STACK_KEYS.iter().chain(TYPING_KEYS).map(|&entry| vec![entry]).collect();
    }
    let row = |index| [STACK_KEYS, TYPING_KEYS].map(|keys| *keys.get(index).unwrap_or(&("", ""))).to_vec();
    (0..STACK_KEYS.len().max(TYPING_KEYS.len())).map(row).collect()
}
