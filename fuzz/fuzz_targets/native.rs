//! The reader of Hamblin's own text, in any encoding, and the checker.
#![no_main]

use hamblin_fuzz::{engine, inspect};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut engine = engine();
    if let Some(program) = inspect(hamblin::decode(bytes).and_then(|text| engine.read("fuzz", &text))) {
        engine.check(&program);
    }
});
