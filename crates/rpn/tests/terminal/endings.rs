//! The terminal is given back as it was found.

use rustix::process::Signal;

use crate::pty::key::*;
use crate::pty::{User, Window};

/// Gives the exit status.
#[track_caller]
fn restores(mut window: Window, end: impl FnOnce(&mut Window) -> &mut Window) -> u32 {
    for mode in ["line settings", "alternate screen"] {
        assert!(window.changed_modes().contains(&mode), "{mode}");
    }
    let status = end(&mut window).ends();
    assert_eq!(window.changed_modes(), [""; 0]);
    status
}

#[test]
fn after_ctrl_d() {
    let user = User::new();
    assert_eq!(restores(user.open(), |window| window.press(CTRL_D)), 0);
}

#[test]
fn after_exit() {
    let user = User::new();
    assert_eq!(restores(user.open(), |window| window.enter("3 exit")), 3);
}

#[test]
fn after_a_signal() {
    let user = User::new();
    for signal in [Signal::TERM, Signal::HUP, Signal::INT] {
        assert_ne!(restores(user.open(), |window| window.signal(signal)), 0);
    }
}

#[test]
fn after_a_signal_in_an_endless_line() {
    let user = User::new();
    assert_ne!(restores(user.open(), |window| window.start_endless_line(&user).signal(Signal::TERM)), 0);
}

#[test]
fn after_a_historical_machine() {
    let user = User::new();
    assert_eq!(restores(user.switch_on("hp35"), |window| window.press(CTRL_D)), 0);
    assert_ne!(restores(user.switch_on("hp35"), |window| window.signal(Signal::TERM)), 0);
}
