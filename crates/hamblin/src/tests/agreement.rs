//! On random programs, all ways of running agree in output, stack, globals and error.
//!
//! `HAMBLIN_SEEDS=0..1000000 cargo test -p hamblin --lib agreement` runs more of them.

use super::generator;
use super::harness::{Way, engine, stack};
use crate::{ErrorKind, Limits};

/// All that can be seen of a run, or `None` if it takes too long.
fn observe(code: &str, way: Way) -> Option<(bool, String)> {
    let mut engine = engine();
    engine.set_limits(Limits { calls: 12, digits: 400, ..Limits::default() });
    engine.push(100).unwrap();
    engine.set_fuel((way == Way::Plain).then_some(100_000));
    let result = way.run(&mut engine, code);
    if result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Fuel) {
        return None;
    }
    let result = result.map_err(|error| format!("{:?} {error}", error.kind()));
    engine.set_fuel(None);
    engine.eval("{ g xs } { drop } try").unwrap();
    Some((
        result.is_ok(),
        format!("{result:?}\nstack: {}\noutput: {:?}", stack(&mut engine), engine.host().output),
    ))
}

#[test]
fn evaluators_agree_on_random_programs() {
    let seeds = std::env::var("HAMBLIN_SEEDS").unwrap_or("0..6000".into());
    let (first, end) = seeds.split_once("..").expect("HAMBLIN_SEEDS is a range such as 0..1000");
    let seeds: std::ops::Range<u64> = first.parse().unwrap()..end.parse().unwrap();
    let (mut succeeded, mut failed) = (0, 0);
    for seed in seeds.clone() {
        let (code, _) = generator::program(seed);
        let Some((is_ok, expected)) = observe(&code, Way::Plain) else { continue };
        *if is_ok { &mut succeeded } else { &mut failed } += 1;
        for way in [Way::Machine, [Way::Traced, Way::Moving(seed), Way::Stuttering(seed)][seed as usize % 3]]
        {
            let found = std::panic::catch_unwind(|| observe(&code, way)).ok().flatten().unwrap_or_default().1;
            assert!(found == expected, "seed {seed}\n{code}\n\nPlain: {expected}\n\n{way:?}: {found}");
        }
    }
    println!("{succeeded} programs ran to their end and {failed} failed, of {seeds:?}");
    assert!(succeeded > failed && failed > succeeded / 10, "the generator must make both kinds");
}

#[test]
fn a_memory_limit_gives_the_usual_result_or_a_memory_error() {
    let (mut refused, mut passed) = (0, 0);
    for seed in 0..60 {
        let (code, _) = generator::program(seed);
        let run = |memory| {
            let mut engine = engine();
            engine.set_limits(Limits { calls: 12, digits: 400, memory, ..Limits::default() });
            engine.set_fuel(Some(2_000_000));
            let result = engine.eval(&code).map_err(|error| (error.kind(), error.to_string()));
            engine.set_limits(Limits::default());
            (result, stack(&mut engine))
        };
        let usual = run(1 << 30);
        for memory in (0..40).map(|step| 1000 + 150 * step * step) {
            match run(memory) {
                (Err((ErrorKind::Memory, _)), _) => refused += 1,
                found => {
                    assert_eq!(found, usual, "seed {seed} in {memory} bytes");
                    passed += 1;
                }
            }
        }
    }
    assert!(refused > 100 && passed > 100, "{refused} refused, {passed} passed");
}
