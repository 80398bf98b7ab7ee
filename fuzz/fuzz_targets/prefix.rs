//! The readers of formulas in prefix and in RPN.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    hamblin_fuzz::convert(text, hamblin::Notation::Prefix);
    hamblin_fuzz::convert(text, hamblin::Notation::Rpn);
});
