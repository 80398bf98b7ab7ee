//! Keys of the historical calculators.
#![no_main]

use hamblin::{Calculator, Model};
use hamblin_fuzz::inspect;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let model = Model::all()[text.len() % Model::all().len()];
    let mut calculator = Calculator::new(model);
    // No fuel bounds a calculator, so the number of keys does.
    for key in text.split_whitespace().take(60) {
        inspect(calculator.press(key));
        let is_empty = calculator.registers().len() == 0 && !calculator.is_typing();
        assert_eq!(calculator.display().is_empty(), is_empty);
    }
    let registers = calculator.registers().count();
    assert!(model.levels().is_none_or(|levels| registers <= levels));
});
