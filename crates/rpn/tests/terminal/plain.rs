//! The line prompt.

use crate::pty::key::*;
use crate::pty::{User, Window};

/// Waits until the text so far ends with these lines and a prompt.
#[track_caller]
fn answers(window: &mut Window, lines: &str) {
    let end = format!("{lines}\n>");
    window
        .wait_until(&format!("{end:?}"), |window| format!("\n{}", window.text().trim_end()).ends_with(&end));
}

fn start(user: &User, arguments: &[&str]) -> Window {
    let mut window = user.run(arguments);
    answers(&mut window, "");
    window
}

#[test]
fn the_stack_is_printed_after_each_line_with_no_escapes() {
    for (name, value, arguments) in [("NO_COLOR", "1", &["--plain"][..]), ("TERM", "dumb", &[])] {
        let user = User::new().with_variable(name, value);
        let mut window = start(&user, arguments);
        answers(window.enter("3 4"), "\n3\n4");
        answers(window.enter("+ 0 /").shows("by zero"), "\n3\n4");
        answers(window.enter("+"), "> +\n7");
        answers(window.enter("undo"), "> undo\n3\n4");
        assert_eq!(window.press(CTRL_D).ends(), 0);
        assert!(!window.has_had_escapes());
    }
}

#[test]
fn ctrl_c_stops_only_the_running_line() {
    let user = User::new();
    let mut window = start(&user, &["--plain"]);
    answers(window.enter("5"), "\n5");
    answers(window.start_endless_line(&user).press(CTRL_C).shows("interrupted"), "\n5");
    answers(window.enter("1 +"), "> 1 +\n6");
}

#[test]
fn the_session_is_shared_with_the_full_screen() {
    let user = User::new();
    start(&user, &["--plain"]).enter("6 7").press(CTRL_D).ends();
    user.open().has_stack(&["6", "7"]);
}

#[test]
fn ctrl_c_stops_a_line_that_waits() {
    let user = User::new();
    let mut window = start(&user, &["--plain"]);
    answers(window.enter("5"), "\n5");
    answers(window.enter("111 * println 1000 wait").shows("555").press(CTRL_C).shows("interrupted"), "\n5");
    answers(window.enter("1 +"), "> 1 +\n6");
}
