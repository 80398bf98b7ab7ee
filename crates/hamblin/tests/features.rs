//! What each feature adds, and how a build without it says so. `.ci/run` also runs this with none.

use hamblin::{Dialect, Engine, Error, ErrorKind, Word};

const DIALECTS: (&str, bool) = ("dialects", cfg!(feature = "dialects"));
const FORMULAS: (&str, bool) = ("formulas", cfg!(feature = "formulas"));
const INPUT: (&str, bool) = ("input", cfg!(feature = "input"));
const PRECISION: (&str, bool) = ("precision", cfg!(feature = "precision"));
const SCIENTIFIC: (&str, bool) = ("scientific", cfg!(feature = "scientific"));

fn top(engine: &mut Engine, code: &str) -> Result<String, Error> {
    engine.eval(code)?;
    Ok(engine.pop().expect("the code leaves a value").to_string())
}

fn assert_needs((feature, is_built): (&str, bool), outcome: Result<String, Error>, expected: &str) {
    if is_built {
        assert_eq!(outcome.unwrap(), expected);
    } else {
        let error = outcome.unwrap_err();
        let text = format!("{error} {}", error.help().unwrap_or_default());
        assert!(text.contains(&format!("needs the feature `{feature}`")), "{text}");
    }
}

#[test]
fn the_core_is_in_every_build() {
    for (code, expected) in [
        ("/fib { |n| n 2 < { n } { n 1 - fib n 2 - fib + } if } def 20 fib", "6765"),
        ("0.1 0.2 + 2 70 ^ *", "354177486215223391027.2"),
        ("2 sqrt 0 cos * 3 round-to", "1.414"),
        ("-8 1/3 ^ 5 ! +", "118"),
        ("{ 3 1 2 } { neg } sort-by maximum", "3"),
    ] {
        assert_eq!(top(&mut Engine::new(), code).unwrap(), expected, "{code}");
    }
}

#[test]
fn what_is_left_out_names_its_feature() {
    for (feature, code, expected) in [
        (SCIENTIFIC, "{ 9 1 4 } median", "4"),
        (SCIENTIFIC, "0 5 { sq 4 - } SOLVE", "2"),
        (SCIENTIFIC, "-4 sqrt", "2i"),
        (SCIENTIFIC, "-4 0.5 ^", "2i"),
        (SCIENTIFIC, "1+2i", "1+2i"),
        (SCIENTIFIC, "0.5 !", "0.886226925452758"),
        (FORMULAS, r#"3 |a| "2 * a" expr"#, "6"),
        (PRECISION, "5 digits 2 sqrt", "1.4142"),
        (PRECISION, "20 digits 2f sqrt", "1.4142135623730950488"),
    ] {
        assert_needs(feature, top(&mut Engine::new(), code), expected);
    }
    let mut engine = Engine::new();
    engine.set_dialect(Dialect::Tcl);
    assert_needs(DIALECTS, top(&mut engine, "7 2 /"), "3");
}

#[test]
fn a_word_that_is_left_out_is_unknown() {
    let found = Word::find(Dialect::Hamblin, "lines");
    assert_needs(INPUT, found.map(|word| word.name().to_owned()), "lines");
    let kind = Engine::new().eval("lines").unwrap_err().kind();
    assert_eq!(kind, if INPUT.1 { ErrorKind::Host } else { ErrorKind::UnknownName });
}

#[test]
fn help_comes_with_its_feature() {
    let word = Word::find(Dialect::Hamblin, "swap").unwrap();
    assert_eq!(word.effect(), "a b -- b a");
    assert_eq!([!word.help().is_empty(), !word.examples().is_empty()], [cfg!(feature = "help"); 2]);
}

#[test]
fn a_snapshot_names_the_feature_that_it_needs() {
    let samples: [(_, &[u8], _, _); 4] = [
        // `2i`
        (SCIENTIFIC, include_bytes!("samples/complex-1.snapshot"), "", "2i"),
        // `{ 0 5 { yield sq 4 - } solve } spawn`, stepped once
        (SCIENTIFIC, include_bytes!("samples/solve-1.snapshot"), "type", "object"),
        // `/f { "1 + 2" expr } def`
        (FORMULAS, include_bytes!("samples/formula-1.snapshot"), "f", "3"),
        // `/half {2 /} def 9 half` in Tcl RPN
        (DIALECTS, include_bytes!("samples/tcl-1.snapshot"), "", "4"),
    ];
    for (feature, bytes, code, expected) in samples {
        let mut engine = Engine::new();
        assert_needs(feature, engine.restore(bytes).and_then(|()| top(&mut engine, code)), expected);
    }
}

#[test]
fn code_with_a_formula_is_saved_only_by_a_build_that_can_run_it() {
    let mut engine = Engine::new();
    engine.eval(r#"/f { "1 + 2" expr } def"#).unwrap();
    assert_needs(FORMULAS, engine.save().map(|_| String::new()), "");
}
