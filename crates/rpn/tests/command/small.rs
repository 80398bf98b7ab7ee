//! What Small needs of the command: its files, and its limits.

use crate::folder::Folder;

fn output(script: &str) -> String {
    Folder::new().sh(&format!("exec 2>&1\n{script}")).stdout
}

#[test]
fn load_looks_beside_the_script_and_then_in_the_working_folder() {
    let script = "mkdir app; echo near > app/a.sml; echo far > a.sml; echo far > b.sml
        echo 'a.sml load b.sml load merge println' > app/main.sml; rpn app/main.sml";
    assert_eq!(output(script), "['near', 'far']\n");
}

#[test]
fn the_sandbox_has_the_standard_library_and_no_files() {
    let run =
        |code| output(&format!("echo 1 > std.sml; echo 1 > a.sml; rpn --sandbox --dialect small {code}"));
    assert_eq!(run("std.sml load exec test get exec"), "Test\n");
    assert!(run("a.sml load").contains("--sandbox allows no files"));
}

#[test]
fn a_lone_x_is_a_name() {
    assert_eq!(output("rpn --dialect small 5 x set x get"), "5\n");
}

#[test]
fn endless_recursion_is_an_error_with_a_place() {
    let report = output("rpn --dialect small '{ again get exec } again set again get exec'; echo $?");
    assert!(report.starts_with("error: recursion too deep") && report.contains("<code>:1:13"), "{report}");
    assert!(report.ends_with("\n1\n"), "{report}");
}

#[test]
fn lists_nest_up_to_the_limit() {
    let run =
        |depth| output(&format!("rpn --dialect small '{}{} length'", "{".repeat(depth), "}".repeat(depth)));
    assert_eq!(run(256), "1\n");
    assert!(run(257).starts_with("error: lists nest more than 256 deep"));
}

#[test]
fn a_loop_may_make_more_passes_than_there_may_be_calls() {
    let code = "std.sml load exec 0 k 1 2000001 { 1 + } for get exec";
    assert_eq!(output(&format!("rpn --dialect small '{code}'")), "2000001\n");
}
