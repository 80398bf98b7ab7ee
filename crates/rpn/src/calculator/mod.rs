//! The interactive calculator. Its state is a [`Desk`], which knows nothing of terminals.

mod desk;

pub use desk::{Console, Desk, Flow, Preview, Shortcut};
