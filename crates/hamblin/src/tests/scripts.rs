//! Runs the scripts under `tests/scripts`, in every way. The ending `.sml` or `.tcl` picks a dialect.
//!
//! Each paragraph gets a new engine. Its code is run up to each comment that states an expectation:
//! `# stack: 1 "two"`, `# prints: text` or `# error: part of the message or help`. `# input: text`
//! and `# file NAME: text` set things up; `\n` is a line end in all of them.

use std::fs;
use std::io::Cursor;
use std::path::{Path, PathBuf};

use super::harness::{Way, engine, stack};
use crate::Dialect;

fn scripts(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { scripts(&path) } else { vec![path] }).collect()
}

/// A line's code, and its comments that speak to this runner.
fn split(line: &str) -> (&str, Vec<(&str, &str)>) {
    let keys = ["# stack:", "# prints:", "# error:", "# input:", "# file "];
    let mut starts: Vec<usize> =
        keys.iter().flat_map(|key| line.match_indices(key)).map(|(at, _)| at).collect();
    starts.push(line.len());
    starts.sort_unstable();
    let notes = starts.windows(2).filter_map(|pair| line[pair[0] + 2..pair[1]].split_once(':'));
    (&line[..starts[0]], notes.map(|(key, text)| (key, text.trim())).collect())
}

fn check(paragraph: &str, dialect: Dialect, way: Way) -> Result<(), String> {
    let mut engine = engine();
    engine.set_dialect(dialect);
    for (key, text) in paragraph.lines().flat_map(|line| split(line).1) {
        match key.strip_prefix("file ") {
            Some(name) => drop(engine.host_mut().files.insert(name.into(), text.replace("\\n", "\n"))),
            None if key == "input" => engine.host_mut().input = Cursor::new(text.replace("\\n", "\n")),
            None => {}
        }
    }
    let mut code = String::new();
    for (more, mut notes) in paragraph.lines().map(split) {
        // The dialects have no such comments, so the runner takes them out.
        code.extend([if more.starts_with('#') { "" } else { more }, "\n"]);
        notes.retain(|(key, _)| ["stack", "prints", "error"].contains(key));
        if notes.is_empty() {
            continue;
        }
        let error = way.run(&mut engine, &std::mem::take(&mut code)).err();
        let error = error.map(|error| format!("{error} {}", error.help().unwrap_or_default()));
        if let Some(error) = error.as_ref().filter(|_| notes.iter().all(|(key, _)| *key != "error")) {
            return Err(error.clone());
        }
        for (key, expected) in notes {
            let found = match key {
                "stack" => stack(&mut engine),
                "prints" => std::mem::take(&mut engine.host_mut().output).replace('\n', "\\n"),
                _ => error.clone().unwrap_or("no error".into()),
            };
            let holds =
                if key == "error" { error.is_some() && found.contains(expected) } else { found == expected };
            if !holds && (key != "prints" || found.strip_suffix("\\n") != Some(expected)) {
                return Err(format!("{key}: expected `{expected}`, found `{found}`"));
            }
        }
    }
    let is_unchecked = code.lines().any(|line| !line.trim().is_empty());
    if is_unchecked { Err("the last lines state no expectation".into()) } else { Ok(()) }
}

#[test]
fn scripts_do_what_they_state() {
    let mut faults = Vec::new();
    let paths = scripts(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/scripts"));
    for path in &paths {
        let dialect = match path.extension().and_then(|extension| extension.to_str()) {
            Some("sml") => Dialect::Small,
            Some("tcl") => Dialect::Tcl,
            _ => Dialect::Hamblin,
        };
        for paragraph in fs::read_to_string(path).unwrap().split("\n\n") {
            let fault = Way::ALL.iter().find_map(|&way| Some((way, check(paragraph, dialect, way).err()?)));
            faults.extend(
                fault.map(|(way, fault)| format!("{}, {way:?}\n{paragraph}\n{fault}", path.display())),
            );
        }
    }
    assert!(!paths.is_empty() && faults.is_empty(), "{}", faults.join("\n\n"));
}
