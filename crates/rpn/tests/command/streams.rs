//! When output is written, and what happens if it cannot be.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::folder::{RPN, sh};

#[test]
fn the_stack_starts_on_a_new_line() {
    sh("rpn '1 print 2'").prints("1\n2\n");
    sh("rpn '1 println \"\" print 2'").prints("1\n2\n");
    sh("rpn '1 print'").prints("1");
}

#[test]
fn output_comes_before_the_report() {
    assert!(sh("rpn '1 println +' 2>&1").stdout.starts_with("1\nerror:"));
}

#[test]
fn the_stack_is_printed_whole_or_not_at_all() {
    sh(r#"rpn --memory 1M '1  10000 "a" fill "" join  1000 { dup } times'"#).fails(1, &["--memory"]);
    sh("rpn 1 2 0 exit").prints("");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let endless = "rpn '{ true } { { 1 println } { drop } try } while'";
    sh(&format!("{{ {endless}; echo $? > status; }} | head -n 1; cat status")).prints("1\n0\n");
    sh("yes 2 2> /dev/null | rpn --each sq | head -n 1").prints("4\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for command in ["rpn 1", "rpn words", "rpn '1 print 0 exit'", "rpn '{ true } { 1 print } while'"] {
        sh(&format!("{command} > /dev/full")).fails(1, &["cannot write the output", "space"]);
    }
}

#[test]
fn each_answers_a_line_before_it_waits_for_the_next() {
    let mut command = Command::new(RPN);
    let mut child =
        command.args(["--each", "sq"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, answers) = mpsc::channel();
    thread::spawn(move || BufReader::new(output).lines().try_for_each(|line| sender.send(line.unwrap())));
    for (question, answer) in [("3\n", "9"), ("4\r\n", "16")] {
        input.write_all(question.as_bytes()).unwrap();
        assert_eq!(answers.recv_timeout(Duration::from_secs(60)).unwrap(), answer);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
#[cfg(target_os = "linux")]
fn a_system_that_refuses_memory_gets_a_report() {
    sh("ulimit -v 400000; rpn '\"ab\" 30 { dup concat } times length'")
        .fails(1, &["out of memory", "--memory"]);
}
