//! Looking for mistakes in scripts, without running them.

use std::path::PathBuf;

use hamblin::Dialect;

use crate::arguments::{Options, Source};
use crate::report::{Report, printable};
use crate::session::Session;

/// Of each file, only so many mistakes are shown. A report holds a copy of the source.
const MOST_SHOWN: usize = 50;

pub fn run(
    session: &mut Session,
    files: &[PathBuf],
    effects: bool,
    options: &Options,
) -> Result<i32, Report> {
    let mut status = 0;
    for path in files {
        let dialect = options.dialect_of(path);
        session.engine.set_dialect(dialect);
        let name = printable(&path.to_string_lossy());
        let findings = match session.load(Source::Script { path: path.clone(), arguments: Vec::new() }) {
            Err(report) => vec![report],
            Ok(_) if dialect != Dialect::Hamblin => {
                session.output().write(&format!("{name} can be read; in this dialect no more is checked\n"));
                Vec::new()
            }
            Ok(program) => {
                let checked = session.engine.check(&program);
                let prefix = if files.len() > 1 { format!("{name}: ") } else { String::new() };
                for word in checked.effects().iter().filter(|_| effects) {
                    session.output().write(&format!("{prefix}{}\n", printable(&word.to_string())));
                }
                let count = checked.findings().len();
                let rest = (count > MOST_SHOWN).then(|| {
                    Report::new(format!("{name} has {count} mistakes; the first {MOST_SHOWN} are shown"))
                });
                checked.findings().iter().take(MOST_SHOWN).cloned().map(Report::from).chain(rest).collect()
            }
        };
        session.output().flush();
        for finding in findings {
            finding.print(options);
            status = finding.status();
        }
    }
    Ok(status)
}
