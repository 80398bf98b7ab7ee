//! The line prompt: it runs each line and prints the stack.

use std::io::{self, BufRead};
use std::sync::atomic::Ordering;

use signal_hook::consts::SIGINT;

use crate::arguments::Options;
use crate::report::Report;
use crate::session::{Layout, Session};

const GREETING: &str = "Type code such as `3 4 +`. Ctrl-C stops a line and Ctrl-D quits.\n";

pub fn run(session: &mut Session, options: &Options) -> Result<i32, Report> {
    let interrupt = session.engine.interrupt_flag();
    signal_hook::flag::register(SIGINT, interrupt.clone())
        .map_err(|error| Report::new(format!("cannot watch for Ctrl-C: {error}")))?;
    session.output().write(GREETING);
    while let Some(line) = ask(session)? {
        // A Ctrl-C at the prompt was meant for the line being typed, not for this one.
        interrupt.store(false, Ordering::Relaxed);
        session.engine.set_fuel(options.fuel);
        match enter(session, &line) {
            Ok(Some(status)) => return Ok(status),
            Ok(None) => {}
            Err(report) => complain(session, &report, options),
        }
        session.engine.set_fuel(options.fuel);
        if let Err(report) = session.print_stack(Layout::Column.or_json(options)) {
            complain(session, &report, options);
        }
    }
    session.output().end_line();
    Ok(0)
}

/// The next line, or nothing once the input or the output has ended.
fn ask(session: &mut Session) -> Result<Option<Vec<u8>>, Report> {
    let output = session.output();
    output.end_line();
    output.write("> ");
    output.flush();
    let mut line = Vec::new();
    if output.failure().is_some()
        || io::stdin().lock().read_until(b'\n', &mut line).map_err(Report::of_input)? == 0
    {
        return Ok(None);
    }
    output.line_was_echoed();
    Ok(Some(line))
}

fn enter(session: &mut Session, line: &[u8]) -> Result<Option<i32>, Report> {
    let program = session.engine.read("<line>", hamblin::decode(line)?.trim_end())?;
    session.run(&program)
}

fn complain(session: &mut Session, report: &Report, options: &Options) {
    let output = session.output();
    output.end_line();
    output.flush();
    if output.failure().is_none() {
        report.print(options);
    }
}
