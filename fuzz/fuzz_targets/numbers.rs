//! Piped data, with each meaning of a comma.
#![no_main]

use std::io::Cursor;

use hamblin::Comma;
use hamblin_fuzz::{engine, inspect, show_stack};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let comma = [None, Some(Comma::Separator), Some(Comma::Decimal), Some(Comma::Thousands)][bytes.len() % 4];
    for code in [Some("numbers dup sum"), Some("lines"), Some("read"), None] {
        let mut engine = engine();
        engine.set_comma(comma);
        engine.host_mut().0 = Cursor::new(bytes.to_vec());
        match code {
            Some(code) => drop(inspect(engine.eval(code))),
            None => while inspect(engine.push_next_fields()).flatten().is_some() {},
        }
        show_stack(&mut engine);
    }
});
