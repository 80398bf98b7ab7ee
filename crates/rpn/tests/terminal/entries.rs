//! Typing, running and taking back lines.

use crate::calculator::ENDLESS;
use crate::pty::User;
use crate::pty::key::*;

#[test]
fn a_line_runs_on_the_stack_that_the_last_one_left() {
    let user = User::new();
    let mut window = user.open();
    window.enter("1234.5 2").has_stack(&["1,234.5", "2"]);
    window.enter("3+").has_stack(&["1,234.5", "5"]);
    window.enter("3 4*").has_stack(&["1,234.5", "5", "12"]);
    window.enter("= (1 + 2) * 7").has_stack(&["1,234.5", "5", "12", "21"]);
    window.enter("- lastx").has_stack(&["1,234.5", "5", "-9", "21"]);
}

#[test]
fn keys_on_an_empty_line_duplicate_swap_and_drop() {
    let user = User::new();
    let mut window = user.open();
    window.enter("1 2").has_stack(&["1", "2"]);
    window.press(TAB).has_stack(&["2", "1"]);
    window.press(ENTER).has_stack(&["2", "1", "1"]);
    window.press(BACKSPACE).has_stack(&["2", "1"]);
}

#[test]
fn the_preview_follows_each_key_and_changes_nothing() {
    let user = User::new();
    let mut window = user.open();
    window.enter("6 7").has_stack(&["6", "7"]);
    window.press("*").previews(&["42"]);
    window.press(" 5").previews(&["42", "5"]).has("* 5", &["6", "7"]);

    let effects = r#"1 ->seen "" "made" write-file"#;
    window.press(CTRL_U).press(effects).has(effects, &["6", "7"]);
    window.press(CTRL_U).enter("seen").shows("error: unknown name");
    assert!(!user.path("made").exists());
}

#[test]
fn a_line_that_fails_changes_nothing_and_stays_for_editing() {
    let user = User::new();
    let mut window = user.open();
    window.enter("3 4").has_stack(&["3", "4"]);
    window.enter("+ 0 /").shows("error: division by zero").has("+ 0 /", &["3", "4"]);
    window.press(LEFT).press(LEFT).press(BACKSPACE).enter("2").has_stack(&["3.5"]);
    assert!(!window.text().contains("by zero"), "{}", window.text());
}

#[test]
fn undo_and_redo_cover_the_stack_variables_and_modes() {
    let user = User::new();
    let mut window = user.open();
    window.enter("10 ->n 255").has_stack(&["255"]);
    window.enter("20 ->n 1 + hex").has_stack(&["0x100"]);
    window.press(CTRL_Z).has_stack(&["255"]);
    window.press(CTRL_Y).has_stack(&["0x100"]);
    window.enter("undo").has_stack(&["255"]);
    window.enter("n").has_stack(&["255", "10"]);
}

#[test]
fn a_paste_of_many_lines_is_one_entry() {
    let user = User::new();
    let mut window = user.open();
    window.enter("1").has_stack(&["1"]);
    window.paste("10 # tea\r20\t30\r+").previews(&["1", "10", "50"]);
    window.press(ENTER).has_stack(&["1", "10", "50"]);
    window.press(CTRL_Z).has_stack(&["1"]);
}

#[test]
fn an_open_brace_continues_on_the_next_line() {
    let user = User::new();
    user.open().enter("/twice {").enter("2 *").enter("} def 21 twice").has_stack(&["42"]);
}

#[test]
fn tab_completes_a_word_and_its_help_is_in_view() {
    let user = User::new();
    user.open().press("81 sqr").press(TAB).shows("sqrt ( x -- root )").press(ENTER).has_stack(&["9"]);
}

#[test]
fn earlier_lines_come_back_by_arrow_and_by_search() {
    let user = User::new();
    let mut window = user.open();
    window.enter("40 2 +").enter("7").has_stack(&["42", "7"]);
    window.press(UP).has_line("7").press(UP).has_line("40 2 +");
    window.press(CTRL_U).has_line("").press(CTRL_R).press("40").has_line("40 2 +");
}

#[test]
fn ctrl_c_stops_an_endless_line_and_nothing_changes() {
    let user = User::new();
    let mut window = user.open();
    window.enter("5").has_stack(&["5"]);
    window.start_endless_line(&user).press(CTRL_C).shows("interrupted").has(ENDLESS, &["5"]);
    window.press(CTRL_U).enter("1 +").has_stack(&["6"]);
}
