//! Objects, conversions, typed words and compiled formulas, as a host uses them.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;
use std::rc::Rc;

use hamblin::{Dialect, Engine, Error, ErrorKind, FromValue, Host, Notation, Sandbox, Value};

fn stack<H: Host>(engine: &Engine<H>) -> String {
    engine.stack().map(|value| format!("{value:?}")).collect::<Vec<_>>().join(" ")
}

fn value(code: &str) -> Value {
    let mut engine = Engine::new();
    engine.eval(code).unwrap();
    engine.pop().unwrap()
}

fn refusal<T: FromValue + Debug>(code: &str) -> Error {
    T::from_value(&value(code)).unwrap_err()
}

#[test]
fn objects_are_equal_only_to_their_copies() {
    let mut engine = Engine::new();
    engine.push(Value::object(1)).unwrap();
    engine.push(Value::object(1)).unwrap();
    engine.eval("|a b| a type a a == a b == [ a ] [ a ] ==").unwrap();
    assert_eq!(stack(&engine), "object true false true");
    let pair = (Value::object(1), Value::object(1));
    assert_eq!(
        engine.call_function::<bool>("<", pair).unwrap_err().message(),
        "`<` cannot order an object and an object"
    );
}

#[test]
fn objects_are_keys_of_a_large_dict() {
    let mut engine = Engine::new();
    let objects: Vec<_> = (0..100).map(|_| Value::object(())).collect();
    let entries: Vec<_> =
        objects.iter().zip(0..).flat_map(|(object, n)| [object.clone(), Value::from(n)]).collect();
    let dict: Value = engine.call_function("dict", entries).unwrap();
    for (n, object) in objects.into_iter().enumerate() {
        assert_eq!(engine.call_function::<usize>("at", (dict.clone(), object)).unwrap(), n);
    }
}

#[test]
fn objects_show_in_every_dialect_and_in_json() {
    let mut engine = Engine::new();
    let list = Value::from((Value::object(1), 2));
    for (dialect, shown) in [
        (Dialect::Hamblin, "{ <object> 2 }"),
        (Dialect::Small, "[<object>, 2]"),
        (Dialect::Tcl, "<object> 2"),
    ] {
        let (mut text, mut json) = (String::new(), String::new());
        engine.set_dialect(dialect);
        engine.show(&list, &mut text).unwrap();
        engine.show_json(&list, &mut json).unwrap();
        assert_eq!((&*text, &*json), (shown, r#"["<object>",2]"#));
    }
}

#[test]
fn an_object_goes_with_its_last_copy() {
    for code in [
        "make drop alive",
        "make dup 2 pack drop alive",
        "make ->kept nil ->kept alive",
        "{ make |it| it it == drop } exec alive",
        "/use { |it| it type } def make use drop alive",
        "{ make refuse } { drop } try alive",
        "3 { make drop } times alive",
    ] {
        let (mut engine, token) = (Engine::new(), Rc::new(()));
        let (source, watched) = (Rc::downgrade(&token), Rc::downgrade(&token));
        engine
            .add_function("make", "-- it", "", move |_: &mut Sandbox| Value::object(source.upgrade()))
            .unwrap();
        engine.add_function("alive", "-- n", "", move |_: &mut Sandbox| watched.strong_count() - 1).unwrap();
        engine.add_word("refuse", "it --", "", |_| Err(Error::custom("no"))).unwrap();
        engine.eval(code).unwrap();
        assert_eq!(stack(&engine), "0", "{code}");
        engine.eval("make alive").unwrap();
        assert_eq!(engine.pop(), Some(1.into()));
        engine.clear();
        assert_eq!(Rc::strong_count(&token), 1, "{code}");
    }
}

#[test]
fn objects_count_as_memory() {
    let mut engine = Engine::new();
    let mut limits = engine.limits();
    limits.memory = 1 << 20;
    engine.set_limits(limits);
    engine.add_function("make", "-- it", "", |_: &mut Sandbox| Value::object([0_u8; 10_000])).unwrap();
    engine.add_function("text", "-- it", "", |_: &mut Sandbox| "x".repeat(10_000)).unwrap();
    engine.eval("1000 { make drop text drop } times").unwrap();
    for code in ["1000 { make } times", "1000 { text } times"] {
        assert_eq!(engine.eval(code).unwrap_err().kind(), ErrorKind::Memory, "{code}");
    }
}

#[test]
fn values_convert_both_ways() {
    fn check<T: FromValue + Into<Value> + Clone + PartialEq + Debug>(rust: T, code: &str) {
        assert_eq!(rust.clone().into(), value(code));
        assert_eq!(T::from_value(&value(code)).unwrap(), rust);
    }
    check(i8::MIN, "-128");
    check(i64::MIN, "2 63 ^ neg");
    check(i64::MAX, "2 63 ^ 1 -");
    check(u64::MAX, "2 64 ^ 1 -");
    check(i128::MIN, "2 127 ^ neg");
    check(u128::MAX, "2 128 ^ 1 -");
    check(0.5_f32, "1 2 /");
    check(true, "true");
    check((), "nil");
    check(vec![Some(1), None], "[ 1 nil ]");
    check((1, "one".to_owned(), vec![false]), r#"[ 1 "one" [ false ] ]"#);
    check(BTreeMap::from([(1, 2.5)]), "[ 1 2.5 ] dict");
    check(HashMap::from([("a".to_owned(), vec![1])]), r#"[ "a" [ 1 ] ] dict"#);
    assert_eq!(String::try_from(Value::symbol("north")).unwrap(), "north");
    assert_eq!(Option::<u8>::try_from(Value::nil()).unwrap(), None);
    assert_eq!(u64::try_from(Value::from(1e19)).unwrap(), 10_u64.pow(19));
}

#[test]
fn a_hash_map_gives_its_keys_in_order() {
    let map: HashMap<_, _> = (0..50).map(|n| (n, ())).collect();
    let keys: Vec<i32> = Engine::new().call_function("keys", map).unwrap();
    assert_eq!(keys, Vec::from_iter(0..50));
}

#[test]
fn conversions_are_strict() {
    for (error, message) in [
        (refusal::<u8>("256"), "needs a whole number from 0 to 255, but found the number 256"),
        (refusal::<u8>("-1"), "needs a whole number from 0 to 255, but found the number -1"),
        (refusal::<i64>("2.5"), "needs a whole number, but found the number 2.5"),
        (refusal::<f64>(r#""1""#), r#"needs a number, but found the string "1""#),
        (refusal::<bool>("1"), "needs `true` or `false`, but found the number 1"),
        (refusal::<String>("nil"), "needs a string, but found `nil`"),
        (refusal::<(u8, u8)>("[ 1 2 3 ]"), "needs a list of length 2, but found a list of 3 items"),
        (
            refusal::<HashMap<String, u8>>(r#"[ "a" 1 /a 2 ] dict"#),
            "cannot tell the symbol `a` from another key of the dict",
        ),
    ] {
        assert_eq!(error.to_string(), format!("the host {message}"));
    }
    for error in [
        refusal::<i64>("2 63 ^"),
        refusal::<u128>("2 128 ^"),
        refusal::<f32>("1e39"),
        refusal::<f64>("10 400 ^"),
    ] {
        assert_eq!(error.kind(), ErrorKind::Domain, "{error}");
    }
    assert_eq!(
        refusal::<HashMap<String, Vec<u8>>>("[ /a [ 1 nil ] ] dict").help(),
        Some("look at index 1 of the list, under the symbol `a` in the dict")
    );
}

#[test]
fn closures_become_words() {
    struct Log(Vec<String>);
    impl Host for Log {}

    let mut engine = Engine::with_host(Log(Vec::new()));
    engine.add_function("note", "text --", "", |log: &mut Log, text: String| log.0.push(text)).unwrap();
    engine
        .add_function("split", "a b -- q r", "", |_: &mut Log, a: u8, b: u8| {
            Ok((a.checked_div(b).ok_or_else(|| Error::custom("no parts"))?, a % b))
        })
        .unwrap();
    let six =
        |_: &mut Log, a: u8, b: u8, c: u8, d: u8, e: u8, f: Option<u8>| vec![a, b, c, d, e, f.unwrap_or(9)];
    engine.add_function("six", "a b c d e f -- list", "", six).unwrap();
    engine.eval("/hello note 7 2 split { 1 0 split } { note } try 1 2 3 4 5 nil six").unwrap();
    assert_eq!(stack(&engine), "3 1 { 1 2 3 4 5 9 }");
    assert_eq!(engine.host().0, ["hello", "no parts"]);
    assert_eq!(
        engine.eval("300 2 split").unwrap_err().to_string(),
        "<code>:1:7: `split` needs a whole number from 0 to 255, but found the number 300"
    );
    for effect in ["a b -- c", "a --", "a -- b c"] {
        let error = engine.add_function("same", effect, "", |_: &mut Log, a: u8| a).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Effect);
    }
    assert_eq!(engine.eval("1 same").unwrap_err().kind(), ErrorKind::UnknownName);
}

#[test]
fn typed_calls_leave_the_stack_alone() {
    struct Exiting;
    impl Host for Exiting {
        fn allows_exit(&self) -> bool {
            true
        }
    }

    let mut engine = Engine::with_host(Exiting);
    engine.eval("/forever { { true } { } while } def 10 20").unwrap();
    assert_eq!(engine.call_function::<(u8, String)>("swap", ("a", 1)).unwrap(), (1, "a".to_owned()));
    assert_eq!(engine.call_function::<u8>("depth", ()).unwrap(), 0);
    engine.call_function::<()>("clear", &[1, 2][..]).unwrap();
    engine.set_fuel(Some(100_000));
    for (name, kind) in [
        ("+", ErrorKind::TooFewValues),
        ("dup", ErrorKind::Effect),
        ("type", ErrorKind::Type),
        ("exit", ErrorKind::Host),
        ("wait", ErrorKind::Host),
        ("missing", ErrorKind::UnknownName),
        ("forever", ErrorKind::Fuel),
    ] {
        assert_eq!(engine.call_function::<u8>(name, 1).unwrap_err().kind(), kind, "{name}");
        assert_eq!(stack(&engine), "10 20", "{name}");
    }
    engine.set_fuel(None);
    engine.eval("+").unwrap();
    assert_eq!(stack(&engine), "30");
}

#[test]
fn formulas_see_inputs_globals_and_words() {
    let mut engine = Engine::new();
    engine.add_function("half", "x -- y", "", |_: &mut Sandbox, x: i64| x / 2).unwrap();
    engine.eval("100 ->base /twice { 2 * } def 7").unwrap();
    let formulas =
        [("base + twice(e) + half(-neg)", Notation::Infix), ("base e twice + 0 neg - half +", Notation::Rpn)]
            .map(|(text, notation)| engine.compile_formula(text, notation, &["e", "neg"]).unwrap());
    for formula in &formulas {
        for n in 0..10 {
            assert_eq!(engine.evaluate::<i64>(formula, (n, 8)).unwrap(), 96 + 2 * n);
        }
    }
    engine.eval("0 ->base /twice { 3 * } def").unwrap();
    for formula in &formulas {
        assert_eq!(engine.evaluate::<i64>(formula, &[Value::from(5), Value::from(8)]).unwrap(), 11);
    }
    assert_eq!(stack(&engine), "7");
}

#[test]
fn a_bad_formula_is_refused_at_once() {
    use {ErrorKind::*, Notation::*};
    for (text, notation, inputs, kind) in [
        ("(x + ", Infix, &["x"][..], Syntax),
        ("", Infix, &[], Syntax),
        ("", Rpn, &[], Syntax),
        ("x + y", Infix, &["x"], UnknownName),
        ("f(x)", Infix, &["x"], UnknownName),
        ("x y +", Rpn, &["x"], UnknownName),
        ("x 0 > { y } { 1 } if", Rpn, &["x"], UnknownName),
        ("x +", Rpn, &["x"], TooFewValues),
        ("x {", Rpn, &["x"], Syntax),
        ("1", Rpn, &["x", "x"], Syntax),
        ("1", Rpn, &["a b"], Syntax),
        ("1", Rpn, &["2"], Syntax),
        ("1", Infix, &["net-price"], Syntax),
        ("1", Latex, &[], Input),
    ] {
        let error = Engine::new().compile_formula(text, notation, inputs).unwrap_err();
        assert_eq!(error.kind(), kind, "{text} {inputs:?}: {error}");
    }
}

#[test]
fn a_formula_that_fails_says_where() {
    let mut engine = Engine::new();
    let formula = engine.compile_formula("1 + 6 / x", Notation::Infix, &["x"]).unwrap();
    let error = engine.evaluate::<f64>(&formula, 0).unwrap_err();
    assert_eq!((error.kind(), error.span().unwrap().column()), (ErrorKind::DivisionByZero, 7));
    assert_eq!(
        engine.evaluate::<f64>(&formula, (1, 2)).unwrap_err().message(),
        "the formula takes 1 value, but was given 2"
    );
    assert_eq!(
        engine.evaluate::<i64>(&formula, 4).unwrap_err().to_string(),
        "<formula>:1:1: the host needs a whole number, but found the number 2.5"
    );
    assert_eq!((engine.evaluate::<i64>(&formula, 3).unwrap(), engine.depth()), (3, 0));
}

#[test]
fn a_task_is_an_object() {
    let mut engine = Engine::new();
    engine.eval("{ } spawn { } spawn |a b| a type a a == a b == a").unwrap();
    assert_eq!(stack(&engine), "object true false <task 1>");
    assert_eq!(engine.pop().unwrap().as_object::<u64>(), None);
}

#[test]
fn typed_calls_work_in_the_dialects() {
    let mut engine = Engine::new();
    engine.add_function("twice", "x -- y", "", |_: &mut Sandbox, x: i64| 2 * x).unwrap();
    let formula = engine.compile_formula("twice(x) / 4", Notation::Infix, &["x"]).unwrap();
    for dialect in [Dialect::Small, Dialect::Tcl, Dialect::Hamblin] {
        engine.set_dialect(dialect);
        assert_eq!(engine.call_function::<i64>("twice", 21).unwrap(), 42, "{dialect:?}");
        assert_eq!(engine.evaluate::<f64>(&formula, 3).unwrap(), 1.5, "{dialect:?}");
    }
}
