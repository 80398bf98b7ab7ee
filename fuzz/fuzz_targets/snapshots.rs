//! Restoring a snapshot, and going on from it.
#![no_main]

libfuzzer_sys::fuzz_target!(|snapshot: &[u8]| hamblin_fuzz::restore(snapshot));
