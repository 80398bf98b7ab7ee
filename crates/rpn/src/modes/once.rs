//! Running code or a script once.

use crate::arguments::{Options, Source};
use crate::report::Report;
use crate::session::{Layout, Session};

pub fn run(session: &mut Session, source: Source, options: &Options) -> Result<i32, Report> {
    let prints_stack = options.json || !matches!(source, Source::Script { .. });
    let program = session.load(source)?;
    let ending = session.run(&program)?;
    session.show_drawing()?;
    if let Some(status) = ending {
        return Ok(status);
    }
    if prints_stack {
        session.print_stack(Layout::Column.or_json(options))?;
    }
    Ok(0)
}
