//! A drawing as lines of text, without its colours and widths.

use super::drawing::{Drawing, Point};

/// The columns and rows where no terminal gives them.
const DEFAULT_SIZE: (usize, usize) = (79, 21);
const LARGEST_SIZE: (usize, usize) = (200, 60);

/// The bit of each dot in a braille character, by row and column.
const BRAILLE_DOTS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
const BRAILLE_BLANK: u32 = 0x2800;

pub fn in_braille(drawing: &Drawing, terminal: Option<(usize, usize)>) -> String {
    // The last row is left for the shell's prompt.
    let (columns, rows) = terminal.map_or(DEFAULT_SIZE, |(columns, rows)| {
        (columns.clamp(1, LARGEST_SIZE.0), rows.saturating_sub(1).clamp(1, LARGEST_SIZE.1))
    });
    let mut cells = vec![vec![0; columns]; rows];
    trace(drawing, (columns * 2, rows * 4), 1.0, |x, y, _| cells[y / 4][x / 2] |= BRAILLE_DOTS[y % 4][x % 2]);
    lines(&cells, |dots| char::from_u32(BRAILLE_BLANK + u32::from(dots)).unwrap_or(' '))
}

pub fn in_ascii(drawing: &Drawing) -> String {
    let mut cells = vec![vec![0; DEFAULT_SIZE.0]; DEFAULT_SIZE.1];
    trace(drawing, DEFAULT_SIZE, 2.0, |x, y, mark| {
        let cell = &mut cells[y][x];
        *cell = if *cell == 0 || *cell == mark { mark } else { b'+' };
    });
    lines(&cells, char::from)
}

/// Fits the drawing to a grid whose dots are `tallness` times as high as wide, and visits the dots
/// on each segment with the character that looks most like it.
fn trace(drawing: &Drawing, grid: (usize, usize), tallness: f64, mut visit: impl FnMut(usize, usize, u8)) {
    let bounds = drawing.bounds();
    let (last_x, last_y) = ((grid.0 - 1) as f64, (grid.1 - 1) as f64);
    let dot = (bounds.width / last_x).max(bounds.height / (last_y * tallness)).max(f64::MIN_POSITIVE);
    let on_grid = |point: Point| {
        (((point.x - bounds.corner.x) / dot).round(), ((point.y - bounds.corner.y) / dot / tallness).round())
    };
    for ends in drawing.strokes().iter().flat_map(|stroke| stroke.points.windows(2)) {
        let (from, to, mark) = (on_grid(ends[0]), on_grid(ends[1]), mark(ends[0], ends[1]));
        let steps = (to.0 - from.0).abs().max((to.1 - from.1).abs()).max(1.0);
        for step in 0..=steps as usize {
            let along = |from: f64, to: f64| (from + (to - from) * step as f64 / steps).round() as usize;
            visit(along(from.0, to.0), along(from.1, to.1), mark);
        }
    }
}

fn mark(from: Point, to: Point) -> u8 {
    let slope = (to.y - from.y) / (to.x - from.x);
    match slope.abs() {
        ..0.4 => b'-',
        2.5.. => b'|',
        _ if slope < 0.0 => b'/',
        _ => b'\\',
    }
}

/// A cell that holds 0 is blank.
fn lines(cells: &[Vec<u8>], character: impl Fn(u8) -> char) -> String {
    let mut text = String::new();
    for row in cells {
        text.extend(row.iter().map(|&cell| if cell == 0 { ' ' } else { character(cell) }));
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
    text.trim_end().to_owned() + "\n"
}
