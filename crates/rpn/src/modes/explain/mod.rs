//! `rpn explain`: running code, and showing what each token does.

mod table;

use std::cell::RefCell;
use std::io;
use std::rc::Rc;

use hamblin::{Explainer, Step};
use terminal_size::{Width, terminal_size_of};

use crate::arguments::{Options, Source};
use crate::host::System;
use crate::printed::Printed;
use crate::report::{Report, is_colored, printable};
use crate::session::Session;
use table::{Page, Row};

/// The most values of a stack that are shown.
const VALUES_SHOWN: usize = 12;

#[derive(Default)]
struct Lesson {
    explainer: Explainer,
    rows: Vec<Row>,
}

impl Lesson {
    fn follow(&mut self, system: &mut System, step: &Step<'_>) {
        self.explainer.follow(step);
        let Some(phrase) = step.phrase() else { return };
        let shown = step.stack().rev().take(VALUES_SHOWN).rev();
        self.rows.push(Row {
            token: printable(&phrase),
            values: shown.map(|value| printable(&step.brief(&value))).collect(),
            depth: step.stack().len(),
            formula: self.formula(1),
            printed: take_printed(system),
        });
    }

    fn formula(&self, level: usize) -> String {
        printable(&self.explainer.formula(level).unwrap_or_default())
    }
}

fn take_printed(system: &mut System) -> Vec<String> {
    system.printed.replace(Printed::default()).unwrap_or_default().lines()
}

pub fn run(session: &mut Session, source: Source, options: &Options) -> Result<i32, Report> {
    let program = session.load(source)?;
    let lesson = Rc::new(RefCell::new(Lesson::default()));
    let (follower, also_traces) = (Rc::clone(&lesson), options.trace);
    session.engine.host_mut().printed = Some(Printed::default());
    session.engine.start_tracing(move |system, step| {
        if also_traces {
            crate::trace::print(system, step);
        }
        follower.borrow_mut().follow(system, step);
    });
    let ending = session.run(&program);

    let lesson = lesson.take();
    let page = Page {
        width: terminal_size_of(io::stdout()).map(|(Width(columns), _)| columns.into()),
        is_colored: is_colored(options.color, &io::stdout()),
    };
    // A token that fails or exits has no row, but may have printed.
    let mut text = page.table(&lesson.rows, &take_printed(session.engine.host_mut()));
    if let Ok(None) = ending {
        text += &page.results(lesson.rows.last(), |level| lesson.formula(level));
    }
    session.output().write(&text);
    let status = ending?.unwrap_or(0);
    session.show_drawing().map(|()| status)
}
