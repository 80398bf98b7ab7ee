//! Hamblin for C. include/hamblin.h documents each function, and is the contract that the unsafe
//! code here relies on.

// Each module imports only from those above it.
mod status;

mod memory;

mod host;

mod stack;

mod handles;

mod engine;
mod tasks;
mod values;
mod words;
