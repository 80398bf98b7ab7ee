//! The command on a terminal.

use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

use crate::folder::RPN;

fn on_terminal(arguments: &[&str], no_color: &str) -> PtySession {
    let mut command = Command::new(RPN);
    command.args(arguments).env("TERM", "xterm").env("NO_COLOR", no_color);
    spawn_command(command, Some(60_000)).unwrap()
}

fn start() -> PtySession {
    let mut terminal = on_terminal(&[], "1");
    answer(&mut terminal);
    terminal
}

/// What is printed up to the next prompt.
fn answer(terminal: &mut PtySession) -> String {
    terminal.exp_string("\n> ").unwrap().replace('\r', "")
}

fn enter(terminal: &mut PtySession, line: &str) -> String {
    terminal.send_line(line).unwrap();
    answer(terminal)
}

#[test]
fn the_prompt_keeps_its_stack_through_errors() {
    let mut terminal = start();
    assert_eq!(enter(&mut terminal, "/twice { 2 * } def 3 4"), "3\n4");
    let failed = enter(&mut terminal, "+ 0 /");
    assert!(failed.contains("zero") && failed.ends_with("\n3\n4"), "{failed}");
    assert_eq!(enter(&mut terminal, "+ twice"), "14");
    terminal.send_control('d').unwrap();
    assert_eq!(terminal.exp_eof().unwrap().trim(), "");
}

#[test]
fn ctrl_c_stops_only_the_running_line() {
    let mut terminal = start();
    enter(&mut terminal, "5");
    terminal.send_line(r#"drop 1 2 "started" println { true } { } while"#).unwrap();
    terminal.exp_string("started").unwrap();
    terminal.send_control('c').unwrap();
    let stopped = answer(&mut terminal);
    assert!(stopped.contains("interrupted") && stopped.ends_with("\n5"), "{stopped}");
    assert_eq!(enter(&mut terminal, "1 +"), "6");
}

#[test]
fn errors_are_colored_unless_no_color_is_set() {
    for (no_color, colored) in [("", true), ("1", false)] {
        let mut terminal = on_terminal(&["+"], no_color);
        assert_eq!(terminal.exp_eof().unwrap().contains('\x1b'), colored);
    }
}
