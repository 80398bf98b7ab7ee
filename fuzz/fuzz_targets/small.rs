//! Reading and running Small.
#![no_main]

libfuzzer_sys::fuzz_target!(|code: &str| hamblin_fuzz::run(hamblin::Dialect::Small, code));
