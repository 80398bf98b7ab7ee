//! The calculator's session file.
#![no_main]

#[path = "../../crates/rpn/src/calculator/envelope.rs"]
mod envelope;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(session) = envelope::read(bytes) {
        let written = envelope::write(&session.history, session.engine);
        let again = envelope::read(&written).expect("what is written can be read");
        assert_eq!((&again.history, again.engine), (&session.history, session.engine));
        hamblin_fuzz::restore(session.engine);
    }
});
