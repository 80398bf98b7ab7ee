//! Running code or a script once.

use hamblin::ErrorKind;

use crate::arguments::{Options, Source};
use crate::report::{Report, advice};
use crate::session::{Layout, Session};

pub fn run(session: &mut Session, source: Source, options: &Options) -> Result<i32, Report> {
    let prints_stack = options.json || !matches!(source, Source::Script { .. });
    let ignores_input = matches!(&source, Source::Code(code)
        if !["numbers", "lines", "read"].iter().any(|word| code.text.contains(word)));
    let program = session.load(source)?;
    let ending = session.run(&program).map_err(|report| {
        let lacks_data = ignores_input && report.kind() == Some(ErrorKind::TooFewValues) && has_data();
        if lacks_data { report.help(advice::UNREAD_INPUT) } else { report }
    })?;
    session.show_drawing()?;
    if let Some(status) = ending {
        return Ok(status);
    }
    if prints_stack {
        session.print_stack(Layout::Column.or_json(options))?;
    }
    Ok(0)
}

/// Whether standard input is a file or a pipe, rather than a terminal or `/dev/null`.
#[cfg(unix)]
fn has_data() -> bool {
    use std::os::unix::fs::FileTypeExt;
    std::fs::metadata("/dev/stdin").is_ok_and(|input| input.is_file() || input.file_type().is_fifo())
}

#[cfg(not(unix))]
fn has_data() -> bool {
    !std::io::IsTerminal::is_terminal(&std::io::stdin())
}
