//! Tests that drive the real binary in a pseudo-terminal and read its screen.
//!
//! They wait for what the screen shows and never for a fixed time, so a busy machine only slows them.
#![cfg(unix)]

mod pty;
mod reports;
