//! Reading and running Tcl RPN.
#![no_main]

libfuzzer_sys::fuzz_target!(|code: &str| hamblin_fuzz::run(hamblin::Dialect::Tcl, code));
