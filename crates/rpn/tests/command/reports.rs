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
    expect![].assert_eq(&sh("rpn 12 gcd").stderr);
}

#[test]
fn calls_are_listed_and_runs_folded() {
    let script = "/down { dup 0 == { inv } { 1 - down 1 + } if } def\n/start { 3 down 1 + } def\nstart\n";
    expect![].assert_eq(&report_of(script));
}

#[test]
fn an_endless_chain_of_calls_stays_short() {
    expect![].assert_eq(&report_of("/f { f 1 + } def\nf\n"));
}

#[test]
fn a_huge_line_is_cut_but_keeps_its_column() {
    let padding = "\"é\" drop ".repeat(200_000);
    expect![].assert_eq(&report_of(&format!("\n{padding}1 0 / {padding}")));
}

#[test]
fn a_huge_token_or_message_is_cut() {
    assert!(report_of(&"z".repeat(1_000_000)).len() < 5000);
    assert!(report_of(r#"1000000 "z" fill "" join error"#).len() < 5000);
}

#[test]
fn a_usage_error_has_a_tip() {
    expect![].assert_eq(&sh("rpn --sandbx 1").stderr);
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
