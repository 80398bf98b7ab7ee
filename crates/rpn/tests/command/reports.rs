//! Rendered errors. `UPDATE_EXPECT=1 cargo test -p rpn` rewrites the snapshots.

use expect_test::expect;

use crate::folder::{Folder, sh};

fn report_of(script: &str) -> String {
    let run = Folder::new().with("a.rpn", script).sh("rpn a.rpn");
    run.fails(1, &[]);
    run.stderr
}

#[test]
fn a_builtin_shows_its_effect() {
    expect![[r#"
        error: `gcd` needs 2 values, but the stack has 1
         --> <code>:1:4
          |
        1 | 12 gcd
          |    ^^^ ( a b -- divisor )
    "#]]
    .assert_eq(&sh("rpn 12 gcd").stderr);
}

#[test]
fn calls_are_listed_and_runs_folded() {
    let script = "/down { dup 0 == { inv } { 1 - down 1 + } if } def\n/start { 3 down 1 + } def\nstart\n";
    expect![[r#"
        error: division by zero
         --> a.rpn:1:20
          |
        1 | /down { dup 0 == { inv } { 1 - down 1 + } if } def
          |                    ^^^
          |
          = note: in `down`, called at a.rpn:1:32 (3 times)
          = note: in `down`, called at a.rpn:2:12
          = note: in `start`, called at a.rpn:3:1
    "#]]
    .assert_eq(&report_of(script));
}

#[test]
fn an_endless_chain_of_calls_stays_short() {
    expect![[r#"
        error: recursion too deep: more than 2000000 calls are in progress
         --> a.rpn:1:6
          |
        1 | /f { f 1 + } def
          |      ^
          |
          = note: in `f`, called at a.rpn:1:6 (20 times)
          = note: … 1999960 more calls …
          = note: in `f`, called at a.rpn:1:6 (19 times)
          = note: in `f`, called at a.rpn:2:1
          = help: check that the recursion has a case that ends it
    "#]]
    .assert_eq(&report_of("/f { f 1 + } def\nf\n"));
}

#[test]
fn a_huge_line_is_cut_but_keeps_its_column() {
    let padding = "\"é\" drop ".repeat(200_000);
    expect![[r#"
        error: division by zero
         --> a.rpn:2:1800005
          |
        2 | …p "é" drop "é" drop "é" drop "é" drop "é" drop "é" drop 1 0 / "é" drop "é" drop "é" drop "é" drop "é" drop "é" drop "é" d…
          |                                                              ^
    "#]].assert_eq(&report_of(&format!("\n{padding}1 0 / {padding}")));
}

#[test]
fn a_huge_token_or_message_is_cut() {
    assert!(report_of(&"z".repeat(1_000_000)).len() < 5000);
    assert!(report_of(r#"1000000 "z" fill "" join error"#).len() < 5000);
}

#[test]
fn a_usage_error_has_a_tip() {
    expect![[r#"
        error: unexpected argument '--sandbx' found
         |
         = help: a similar argument exists: '--sandbox'
         = help: `rpn --help` lists the options and commands
    "#]]
    .assert_eq(&sh("rpn --sandbx 1").stderr);
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let nasty = "\u{1b}[2J\u{9b}\u{7}\u{202e}";
    let script = format!("/w\u{1b} {{ \"{nasty}\\r\" error 1 }} def w\u{1b} 2");
    let folder = Folder::new().with(&format!("{nasty}.rpn"), script);
    for arguments in ["'@.rpn'", "'missing@.rpn'", "'--a@'", "--fuel '@' 1", "1 '--a@'", "help '@'", "1 *"] {
        let report = folder.sh(&format!("rpn {}", arguments.replace('@', nasty))).stderr;
        assert!(report.starts_with("error:"), "{report:?}");
        assert!(!report.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202e}'), "{report:?}");
    }
}

#[test]
fn the_calculator_says_how_to_multiply_and_to_quit() {
    let report = sh(r"printf '3 4 x\nq\nquit\nunreached\n' | rpn --plain").stderr;
    assert!(report.contains("`*` multiplies") && report.contains("`quit` or Ctrl-D"), "{report}");
    assert!(!report.contains("unreached"), "{report}");
}

#[test]
fn the_sandbox_gives_no_help_that_is_meant_for_hosts() {
    let report = Folder::new().with("a.rpn", "").sh(r#"rpn --sandbox '"a" import'"#).stderr;
    assert!(report.contains("--sandbox allows no files") && !report.contains("help"), "{report}");
}
