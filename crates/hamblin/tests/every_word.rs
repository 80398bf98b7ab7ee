//! Every word, given every kind of value, gives a result or an error: no panic and no hang.

use std::panic::{AssertUnwindSafe, catch_unwind};

use hamblin::{Dialect, Engine, Word};

const HAMBLIN: &[&str] = &[
    "0",
    "1",
    "-1",
    "2",
    "64",
    "1/2",
    "-7/3",
    "0f",
    "-2.5f",
    "1e308f",
    "5e-324f",
    "1e308f 10 *",
    "1e308f 10 * dup -",
    "9223372036854775807",
    "-9223372036854775808",
    "4294967296",
    "1e30",
    "-1e400",
    "1e-400",
    "1 1e-30 +",
    "3-4i",
    "1e308fi",
    "true",
    "nil",
    r#""""#,
    r#""é1""#,
    r#""{:>99999999999} {""#,
    "/dup",
    "//",
    "{ }",
    "{ 0 }",
    "{ 1 -2.5f 3 }",
    r#"{ { } "a" nil }"#,
    "{ drop }",
    "[ /a 1 ] dict",
];
const SMALL: &[&str] = &[
    "0",
    "-1",
    "2.5",
    "9223372036854775807",
    "-9223372036854775809",
    "a",
    "std.sml",
    "1 2 <",
    "{ }",
    "{ a { 1 } }",
];
const TCL: &[&str] = &[
    "0",
    "-1",
    "2.5",
    "1e308",
    "9223372036854775807",
    "-9223372036854775808",
    "99999999999999999999",
    "a",
    "end-1",
    "{}",
    "{a {b c}}",
    r#"{a "b}"#,
    "%99999999999d",
    "/format",
    "/lrange",
];

/// Tries each word on all single values and pairs, and on a sample of longer rows.
fn try_all(dialect: Dialect, prefix: &str, values: &[&str], samples: usize) {
    let mut random = fastrand::Rng::with_seed(1);
    let mut faults = Vec::new();
    for word in Word::all(dialect) {
        let inputs = word.effect().split_whitespace().take_while(|name| *name != "--").count();
        let rows = values.len().pow(inputs.min(3) as u32);
        let mut engine = Engine::new();
        let mut limits = engine.limits();
        (limits.memory, limits.digits) = (1 << 22, 2000);
        engine.set_limits(limits);
        engine.set_dialect(dialect);
        for row in 0..rows.min(samples) {
            let pick = |place: usize| {
                if rows <= samples {
                    row / values.len().pow(place as u32) % values.len()
                } else {
                    random.usize(..values.len())
                }
            };
            let arguments: Vec<&str> = (0..inputs).map(pick).map(|index| values[index]).collect();
            let code = format!("{prefix} {} {}", arguments.join(" "), word.name());
            let outcome = catch_unwind(AssertUnwindSafe(|| {
                engine.clear();
                engine.set_fuel(Some(30_000));
                let result = engine.eval(&code);
                engine
                    .stack()
                    .collect::<Vec<_>>()
                    .iter()
                    .for_each(|value| drop(engine.show(value, &mut String::new())));
                result
            }));
            // A message that starts in the middle has lost the name of its word.
            if outcome
                .as_ref()
                .ok()
                .is_none_or(|result| result.as_ref().is_err_and(|error| error.message().starts_with("needs")))
            {
                faults.push(code);
                break;
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn hamblin() {
    try_all(Dialect::Hamblin, "", HAMBLIN, 1300);
}

#[test]
fn small() {
    try_all(Dialect::Small, "", SMALL, 300);
}

#[test]
fn tcl() {
    try_all(Dialect::Tcl, "", TCL, 300);
}
