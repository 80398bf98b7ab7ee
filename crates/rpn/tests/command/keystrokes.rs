//! `rpn convert --to keys`, and `rpn --model` without a terminal.

use crate::folder::sh;

#[test]
fn the_keys_are_the_output_and_the_count_is_a_remark() {
    let run = sh("rpn convert --to keys --model hp9100a '2 * sin(30)'");
    assert_eq!(run.stdout, "2 ENTER 30 SIN *\n");
    let remark =
        "6 key presses, against 6 on an algebraic calculator; angles are in degrees; the result is in Y\n";
    assert_eq!(run.stderr, remark);
}

#[test]
fn a_model_is_never_passed_over() {
    sh("rpn convert --model hp35 1+2").fails(2, &["--to keys"]);
    sh("rpn convert --to keys --model hp36 1+2").fails(2, &["hp35"]);
    sh("rpn --model hp35 1 2 +").fails(2, &["rpn press --model hp35"]);
}

#[test]
fn a_line_that_fails_changes_nothing() {
    let run = sh("printf '8\\nENTER 0 /\\nENTER 2 /\\nq\\n1\\n' | rpn --model rpl");
    assert_eq!((run.status, run.stdout.as_str()), (Some(1), "1: 8\n1: 8\n1: 4\n"), "{run:?}");
    assert!(run.stderr.contains("zero"), "{run:?}");
}
