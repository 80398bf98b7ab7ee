//! What the engine gives every dialect: limits, positions, tracing, pausing and host words.

use hamblin::{Dialect, Engine, ErrorKind, Host};

#[derive(Default)]
struct Log(Vec<String>);

impl Host for Log {}

/// In each dialect, a program that takes the number on the stack down to 0 by recursion, and counts back up.
const DESCENTS: [(Dialect, &str); 3] = [
    (Dialect::Hamblin, "/down { dup 0 > { 1 - down 1 + } { } if } def down"),
    (Dialect::Small, "{ n set n get 0 > { n get 1 - down get exec 1 + } { 0 } if } down set down get exec"),
    (Dialect::Tcl, "/down {dup 0 > {1 - down 1 +} {} if} def down"),
];

fn engine(dialect: Dialect) -> Engine<Log> {
    let mut engine = Engine::with_host(Log::default());
    engine.set_dialect(dialect);
    engine
}

#[test]
fn the_limit_on_calls_holds() {
    for (dialect, code) in DESCENTS {
        let mut engine = engine(dialect);
        let mut limits = engine.limits();
        limits.calls = 100;
        engine.set_limits(limits);
        assert_eq!(engine.eval(&format!("100 {code}")).unwrap_err().kind(), ErrorKind::Limit);
        engine.eval(&format!("99 {code}")).unwrap();
        assert_eq!(engine.pop(), Some(99.into()), "{dialect:?}");
    }
}

#[test]
fn a_run_pauses_and_goes_on() {
    for (dialect, code) in DESCENTS {
        let mut engine = engine(dialect);
        engine.set_fuel(Some(1000));
        let (mut result, mut pauses) = (engine.eval(&format!("5000 {code}")), 0);
        while result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Fuel) {
            pauses += 1;
            engine.set_fuel(Some(1000));
            result = engine.resume();
        }
        assert!(pauses > 10);
        assert_eq!(engine.pop(), Some(5000.into()), "{dialect:?}");
    }
}

#[test]
fn host_words_work_and_their_errors_have_positions() {
    for (dialect, _) in DESCENTS {
        let mut engine = engine(dialect);
        let added = engine.add_word("note", "text n -- twice", "Logs a text.", |call| {
            let (text, n): (String, i64) = (call.argument(0)?, call.argument(1)?);
            call.host_mut().0.push(text);
            call.push(2 * n);
            Ok(())
        });
        added.unwrap();
        assert_eq!(engine.words().next().unwrap().help(), "Logs a text.");
        let hello = if dialect == Dialect::Small { "hello" } else { "/hello" };
        engine.eval(&format!("{hello} 20 note 2 +")).unwrap();
        assert_eq!((engine.pop(), &engine.host().0), (Some(42.into()), &vec!["hello".to_owned()]));

        let error = engine.eval(&format!("{hello} {hello}\n  note")).unwrap_err();
        assert!(error.to_string().starts_with("<code>:2:3: `note` needs a whole number"), "{error}");
    }
}

#[test]
fn a_host_word_is_held_to_its_effect() {
    let mut engine = Engine::new();
    engine.add_word("lazy", "-- x", "", |_| Ok(())).unwrap();
    assert_eq!(engine.eval("lazy").unwrap_err().kind(), ErrorKind::Effect);
    for (name, effect) in [("if", "--"), ("two words", "--"), ("/x", "--"), ("f", "a b"), ("f", "… -- x")] {
        assert!(engine.add_word(name, effect, "", |_| Ok(())).is_err(), "{name} ( {effect} )");
    }
}

#[test]
fn a_trace_has_each_token_with_its_depth_and_stack() {
    for (dialect, code, expected) in [
        (Dialect::Hamblin, "/f { 2 * } def 3 f", "3:3, f…, >2:3 2, >*:6, f:6"),
        (Dialect::Small, "{ 2 * } f set 3 f get exec", "get:3 [2, '*'], exec…, >2:3 2, >*:6, exec:6"),
        (Dialect::Tcl, "/f {2 *} def 3 f", "3:3, f…, >2:3 2, >*:6, f:6"),
    ] {
        let mut engine = engine(dialect);
        engine.start_tracing(|log, step| {
            let stack: Vec<String> = step.stack().map(|value| step.brief(&value)).collect();
            let state = if step.is_start() { "…".into() } else { format!(":{}", stack.join(" ")) };
            log.0.push(format!("{}{}{state}", ">".repeat(step.call_depth()), step.token()));
        });
        engine.eval(code).unwrap();
        let steps = engine.host().0.join(", ");
        assert!(steps.ends_with(expected), "{steps}");
        engine.stop_tracing();
        engine.eval(code).unwrap();
        assert_eq!(engine.host().0.join(", "), steps);
    }
}
