//! `rpn explain`. The plain tables are in docs/learn.md.

use unicode_width::UnicodeWidthStr;

use crate::folder::{Folder, sh};

/// The lines after the table.
fn results(code: &str) -> String {
    sh(&format!("rpn explain '{code}'")).output().rsplit("\n\n").next().unwrap().trim_end().to_owned()
}

fn tokens(table: &str) -> Vec<&str> {
    let rows = table.lines().skip(2).take_while(|line| !line.is_empty());
    rows.map(|row| row.split("   ").next().unwrap()).collect()
}

#[test]
fn formulas_follow_words_of_known_effect() {
    for (code, expected) in [
        ("1 2 + 4 swap -", "4 - (1 + 2) = 1"),
        ("3 4 × 5 ÷", "3 * 4 / 5 = 2.4"),
        ("1 2 + 5 2 pick * nip", "5 * (1 + 2) = 15"),
        ("1 2 + 5 6 3 roll * -", "5 - 6 * (1 + 2) = -13"),
        ("1 2 + 5 6 rup rdn rdn", "6\n1 + 2 = 3\n5"),
        ("2 1/4 /", "2 / (1 / 4) = 8"),
        ("-3 2 ^", "(-3)^2 = 9"),
        ("0 3 - ->n 1 { n * } exec 2 ^", "(-3)^2 = 9"),
        ("1 2 3 sum", "sum(1, 2, 3) = 6"),
        ("9 [ 1 2 ] sum +", "9 + sum({ 1 2 }) = 12"),
        ("3 4 |a b| a b max", "max(a, b) = 4"),
        ("/f { 2 * + } def 1 2 f sq", "sq(f(1, 2)) = 25"),
        ("1 2 + 0 3 { 1 + } times *", "(1 + 2) * 3 = 9"),
        ("1 2 + true { 1 + return } when 9", "4"),
        ("\"2(3+4)\" expr 1 +", "2 * (3 + 4) + 1 = 15"),
        ("1 drop", "The stack is empty."),
    ] {
        assert_eq!(results(code), expected, "{code}");
    }
}

#[test]
fn a_formula_that_would_be_false_gives_way_to_its_value() {
    for (code, expected) in [
        ("5 ->r r 6 ->r r +", "5 + r = 11"),
        ("5 ->r r 2 { 1 ->r } times r +", "5 + r = 6"),
        ("5 ->r /g { 6 ->r } def r g r +", "5 + r = 11"),
        ("5 |a| a true { 6 ->a } when a +", "5 + a = 11"),
        ("5 ->a a 6 |a| a +", "5 + a = 11"),
        ("/f { 1 + } def 1 f /f { 2 + } def f", "f(2) = 4"),
        ("/neg { 1 + } def 1 neg", "2"),
        ("1 2 + 5 { 1 + } dip *", "4 * 5 = 20"),
    ] {
        assert_eq!(results(code), expected, "{code}");
    }
}

#[test]
fn a_loop_or_a_call_is_one_row() {
    let run = sh("rpn explain '/f { 1 + } def 0 50 { f } times f [ 1 2 ]'");
    assert_eq!(tokens(run.output()), ["/f", "{ 1 + }", "def", "0", "50", "{ f } times", "f", "[ 1 2 ]"]);
    assert_eq!(tokens(sh(r#"rpn explain '3 ->a "a(2)" expr'"#).output()), ["3", "->a", "expr"]);
}

#[test]
fn code_is_given_as_for_a_plain_run() {
    assert!(sh("rpn explain -3 4 x").output().ends_with("\n-3 * 4 = -12\n"));
    assert!(
        Folder::new().with("a.rpn", "1 # one\n2 +").sh("rpn explain a.rpn").output().ends_with("1 + 2 = 3\n")
    );
    sh("rpn explain").fails(2, &["needs code"]);
    sh("rpn explain --each 1").fails(2, &["--each"]);
    assert_eq!(sh("rpn explain 3 exit").status, Some(3));
}

#[test]
fn an_error_comes_after_the_rows_so_far() {
    let run = sh(r#"rpn explain '3 2 { "last words" print + } times 4'"#);
    assert_eq!((run.status, tokens(&run.stdout)), (Some(1), vec!["3", "2", ""]));
    assert!(run.stdout.ends_with("prints: last words\n") && run.stderr.contains("`+`"), "{run:#?}");
}

#[test]
fn large_formulas_stacks_and_output_are_cut() {
    let squares = format!("1{}", " dup *".repeat(60));
    for code in [&squares, "1 100000 .. unpack + rdn", "2 999 ^ 1 +", "100000 { 1 . } times"] {
        let run = sh(&format!("rpn explain '{code}'"));
        assert!(run.output().contains('…') && run.output().len() < 20_000, "{code}");
    }
    assert!(results(&squares).ends_with(" = 1"));
}

#[test]
fn text_stays_text_and_in_its_column() {
    let run = sh("rpn explain '\"日本語\" \"\x1b[2J\" print 1'");
    assert!(!run.output().contains('\x1b') && run.output().contains("prints: ␛[2J"), "{run:#?}");
    let rows = run.output().lines().filter(|line| line.ends_with("語\"") || line.ends_with("for"));
    let starts: Vec<_> = rows.filter_map(|row| Some(row.rsplit_once("   ")?.0.width())).collect();
    assert_eq!(starts, [starts[0]; 3]);
}

#[test]
fn color_can_be_asked_for_in_a_pipe() {
    assert!(sh("rpn explain --color 1").output().contains("\x1b[36m1"));
}
