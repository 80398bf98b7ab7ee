//! `--each`: running code on the fields of every input line.

use crate::arguments::{Options, Source};
use crate::report::Report;
use crate::session::{Layout, Session};

pub fn run(session: &mut Session, source: Source, options: &Options) -> Result<i32, Report> {
    let program = session.load(source)?;
    let layout = Layout::Row.or_json(options);
    while let Some(line) = session.engine.push_next_fields()? {
        let locate = |report: Report| report.note(format!("on line {line} of the input"));
        if let Some(status) = session.run(&program).map_err(locate)? {
            return session.show_drawing().map(|()| status);
        }
        if session.print_stack(layout).map_err(locate)?.failure().is_some() {
            break;
        }
        session.engine.clear();
    }
    session.show_drawing().map(|()| 0)
}
