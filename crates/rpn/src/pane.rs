//! What a program prints while the calculator's screen has the terminal.

/// Of more text than twice this, the end is kept.
const KEPT_BYTES: usize = 1 << 20;

#[derive(Default)]
pub struct Pane {
    /// The columns and rows that a plot may take.
    pub size: Option<(usize, usize)>,
    text: String,
    is_cut: bool,
}

impl Pane {
    pub fn add(&mut self, text: &str) {
        self.text.push_str(text);
        if self.text.len() > 2 * KEPT_BYTES {
            self.text = self.text.split_off(self.text.ceil_char_boundary(self.text.len() - KEPT_BYTES));
            self.is_cut = true;
        }
    }

    pub fn take(&mut self) -> String {
        let text = std::mem::take(&mut self.text);
        if std::mem::take(&mut self.is_cut) {
            format!("… earlier output is left out …\n{text}")
        } else {
            text
        }
    }
}
