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
        for way in [Way::Machine, if seed % 4 == 0 { Way::Traced } else { Way::Stuttering(seed) }] {
            let found = std::panic::catch_unwind(|| observe(&code, way)).ok().flatten().unwrap_or_default().1;
            assert!(found == expected, "seed {seed}\n{code}\n\nPlain: {expected}\n\n{way:?}: {found}");
        }
    }
    println!("{succeeded} programs ran to their end and {failed} failed, of {seeds:?}");
    assert!(succeeded > failed && failed > succeeded / 10, "the generator must make both kinds");
}
