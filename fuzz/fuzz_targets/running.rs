//! Running Hamblin under limits, with its tasks, and saving what is left.
#![no_main]

libfuzzer_sys::fuzz_target!(|code: &str| hamblin_fuzz::run(hamblin::Dialect::Hamblin, code));
