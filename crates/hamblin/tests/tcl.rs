//! Tcl RPN as a host meets it: functions of its own, memory, and work in proportion to the job.

use std::io;
use std::path::Path;

use hamblin::{Dialect, Engine, ErrorKind, Host};

/// Has a file of 100 kB under every name.
struct Files;

impl Host for Files {
    fn open_file(&mut self, _path: &Path) -> io::Result<Box<dyn io::Read>> {
        Ok(Box::new(io::Cursor::new("x".repeat(100_000))))
    }
}

fn engine() -> Engine<Files> {
    let mut engine = Engine::with_host(Files);
    engine.set_dialect(Dialect::Tcl);
    engine
}

#[test]
fn a_hosts_word_is_a_function() {
    let mut engine = engine();
    let added = engine.add_word("minus", "a b -- difference", "", |call| {
        let (a, b): (i64, i64) = (call.argument(0)?, call.argument(1)?);
        call.push(a - b);
        Ok(())
    });
    added.unwrap();
    engine.add_word("ignore", "x --", "", |_| Ok(())).unwrap();
    engine.eval("/minus {//minus tcl2 10 *} def 7 3 minus 5 /ignore tcl1 length +").unwrap();
    assert_eq!((engine.pop(), engine.pop()), (Some(40.into()), None));
    assert!(engine.eval("1 /minus tcl1").unwrap_err().message().contains("takes 2 arguments"));
}

#[test]
fn open_files_count_as_memory_until_they_are_closed() {
    let mut engine = engine();
    let mut limits = engine.limits();
    limits.memory = 2_000_000;
    engine.set_limits(limits);
    engine.eval("1 1 50 {open close drop} for").unwrap();
    assert_eq!(engine.eval("1 1 50 {open drop} for").unwrap_err().kind(), ErrorKind::Memory);
}

#[test]
fn ten_times_the_size_takes_ten_times_the_fuel() {
    let fuel_for = |code: &str, size: u32| {
        let mut engine = engine();
        engine.set_fuel(Some(1 << 40));
        engine.eval(&format!("/n {size} def {code}")).unwrap();
        (1 << 40) - engine.fuel().unwrap()
    };
    for code in [
        "1 n .. {1 +} map /odd filter sum",
        "a 1 1 n {drop dup length lappend} for",
        "{a   b} 1 1 n /lappend for",
        "{a b} 1 1 n {swap cons} for",
        "{} 1 1 n {end swap /linsert tcl3} for",
        "1 n .. {dup length} /rest while",
        "1 n .. {dup length} {0 end-1 lrange} while",
        "/walk {dup length {uncons walk +} {drop 0} if} def 1 n .. walk",
        "/xs 1 n .. def 1 1 n {//xs $ swap nth drop} for",
        "/total 0 def 1 1 n {//total swap incr} for",
        "n {{}} /cons primrec",
    ] {
        let ratio = fuel_for(code, 20_000) as f64 / fuel_for(code, 2_000) as f64;
        assert!(ratio < 13.0, "{code}: {ratio}");
    }
}
