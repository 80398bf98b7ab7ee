//! On random programs, all ways of running agree in output, stack, globals and error.
//!
//! `HAMBLIN_SEEDS=0..1000000 cargo test --release -p hamblin --features jit --lib agreement` runs more of them.

use super::generator;
use super::harness::{Way, compile_eagerly, engine, stack};
use crate::{ErrorKind, Limits};

const PLENTY: u64 = 1 << 40;

/// All that can be seen of a run, or `None` if it takes too long; and the fuel that is left.
fn observe(code: &str, way: Way, is_compiled: bool) -> Option<(bool, String, Option<u64>)> {
    let mut engine = engine();
    if is_compiled {
        compile_eagerly(&mut engine, false);
    }
    engine.set_limits(Limits { calls: 12, digits: 400, ..Limits::default() });
    engine.push(100).unwrap();
    engine.set_fuel(Some(if way == Way::Plain { 100_000 } else { PLENTY }));
    let result = way.run(&mut engine, code);
    if result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Fuel) {
        return None;
    }
    let (result, fuel) = (result.map_err(|error| format!("{:?} {error}", error.kind())), engine.fuel());
    engine.set_fuel(None);
    engine.eval("{ g xs } { drop } try").unwrap();
    let seen = format!("{result:?}\nstack: {}\noutput: {:?}", stack(&mut engine), engine.host().output);
    Some((result.is_ok(), seen, fuel))
}

#[test]
fn evaluators_agree_on_random_programs() {
    let seeds = std::env::var("HAMBLIN_SEEDS").unwrap_or("0..3000".into());
    let (first, end) = seeds.split_once("..").expect("HAMBLIN_SEEDS is a range such as 0..1000");
    let seeds: std::ops::Range<u64> = first.parse().unwrap()..end.parse().unwrap();
    let (mut succeeded, mut failed) = (0, 0);
    for seed in seeds.clone() {
        let (code, _) = generator::program(seed);
        let Some((is_ok, expected, _)) = observe(&code, Way::Plain, false) else { continue };
        *if is_ok { &mut succeeded } else { &mut failed } += 1;
        let fuel_after = |way, is_compiled| {
            let found = std::panic::catch_unwind(|| observe(&code, way, is_compiled));
            let (_, found, fuel) = found.ok().flatten().unwrap_or_default();
            assert!(found == expected, "seed {seed}\n{code}\n\nPlain: {expected}\n\n{way:?}: {found}");
            fuel
        };
        // Compiling takes most of the time, so its dearer forms get a share of the programs.
        let compiled = Way::Compiled { guesses: seed % 64 == 0 };
        assert_eq!(fuel_after(Way::Machine, false), fuel_after(compiled, false), "fuel, seed {seed}\n{code}");
        fuel_after(
            [Way::Traced, Way::Moving(seed), Way::Stuttering(seed)][seed as usize % 3],
            seed % 32 == 1,
        );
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
