//! How the terminal's area is shared out.

use ratatui::layout::{Margin, Rect};

const WIDTH_FOR_A_PANEL: u16 = 64;

/// The modes, the preview and the prompt.
const FIXED_ROWS: usize = 3;

/// The width of `› ` and of `= `.
pub const SIGN_WIDTH: usize = 2;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Geometry {
    pub whole: Rect,
    /// The column of the stack and the prompt.
    pub main: Rect,
    /// The side panel, with the rule on its left.
    pub panel: Option<Rect>,
}

impl Geometry {
    pub fn of(whole: Rect) -> Geometry {
        let panel_width =
            if whole.width < WIDTH_FOR_A_PANEL { 0 } else { (whole.width / 8 * 3).clamp(28, 48) };
        let left = Rect { width: whole.width - panel_width, ..whole };
        let panel = (panel_width > 0).then_some(Rect { x: left.right(), width: panel_width, ..whole });
        Geometry { whole, main: left.inner(Margin::new(1, 0)), panel }
    }

    pub fn width(&self) -> usize {
        self.main.width.into()
    }

    /// The most rows of output that are in view at once: a rule and a few levels stay below them.
    pub fn page(&self) -> usize {
        let room = usize::from(self.main.height).saturating_sub(FIXED_ROWS + 1);
        (room - (room / 5).min(4)).max(1)
    }
}
