//! `--trace`: a line on standard error for each step.

use std::io::{self, Write};

use hamblin::Step;

use crate::host::System;
use crate::report::printable;

/// The column at which the stack starts.
const TOKEN_WIDTH: usize = 20;
const VALUES_SHOWN: usize = 8;
/// Deeper calls are numbered instead, so that a line's length does not grow with the depth.
const DEEPEST_INDENT: usize = 16;

pub fn print(system: &mut System, step: &Step<'_>) {
    let depth = step.call_depth();
    let mut line = "  ".repeat(depth.min(DEEPEST_INDENT));
    if depth > DEEPEST_INDENT {
        line += &format!("[{depth}] ");
    }
    line += &step.token();
    if step.is_start() {
        line += " …";
    } else {
        let hidden = step.stack().len().saturating_sub(VALUES_SHOWN);
        let more = (hidden > 0).then(|| format!("({hidden} more)"));
        let values: Vec<String> =
            more.into_iter().chain(step.stack().skip(hidden).map(|value| step.brief(&value))).collect();
        line = format!("{line:TOKEN_WIDTH$} | {}", values.join(" "));
    }
    // What the step printed comes first. A trace that cannot be written must not stop the program.
    system.output.flush();
    let _ = io::stderr().write_all((printable(line.trim_end()) + "\n").as_bytes());
}
