//! The reader of infix, for conversion and for evaluation.
#![no_main]

use hamblin_fuzz::{convert, engine, inspect};

libfuzzer_sys::fuzz_target!(|text: &str| {
    convert(text, hamblin::Notation::Infix);
    let mut engine = engine();
    if let Some(function) = inspect(engine.compile_formula(text, hamblin::Notation::Infix, &["x", "y"])) {
        inspect(engine.evaluate::<hamblin::Value>(&function, (3, 0.5)));
    }
});
