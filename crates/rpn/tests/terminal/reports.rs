//! What the other commands print when their output is a terminal.

use crate::pty::{User, Window};

fn run(user: User, arguments: &[&str]) -> Window {
    let mut window = user.run(arguments);
    window.ends();
    window
}

#[test]
fn errors_and_tables_are_colored_unless_no_color_is_set() {
    for arguments in [&["+"][..], &["explain", "1 2 +"]] {
        assert!(run(User::new().with_variable("NO_COLOR", ""), arguments).has_color());
        assert!(!run(User::new().with_variable("NO_COLOR", "1"), arguments).has_had_escapes());
    }
}

#[test]
fn a_table_fits_the_window() {
    let code = "111111 222222 333333 444444 555555 666666 + + + + *";
    let window = run(User::new().with_window(40, 24), &["explain", code]);
    assert_eq!(window.rows().iter().map(|row| row.chars().count()).max(), Some(40));
    assert!(!(0..24).any(|row| window.screen().row_wrapped(row)), "{}", window.text());
}

#[test]
fn a_drawing_is_in_braille_and_fits_the_window() {
    let window = run(User::new().with_window(40, 6), &["4 { 1 forward 90 right } times"]);
    let side = "⡇        ⢸";
    assert_eq!(window.text().trim_end(), ["⡏⠉⠉⠉⠉⠉⠉⠉⠉⢹", side, side, side, "⣇⣀⣀⣀⣀⣀⣀⣀⣀⣸"].join("\n"));
}
