//! The memory that machine code lies in. The one test has its process to itself, since it looks at all of it.
#![cfg(all(feature = "jit", target_os = "linux"))]

use std::ffi::{c_int, c_ulong};

use hamblin::{Engine, Jit};

unsafe extern "C" {
    fn prctl(option: c_int, ...) -> c_int;
}

/// The bytes of the process that are executable and come from no file.
fn compiled_bytes() -> usize {
    let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
    let size = |line: &str| {
        let [range, rights, _, _, _] = line.split_whitespace().collect::<Vec<_>>()[..] else { return None };
        let [start, end] =
            [0, 1].map(|nth| usize::from_str_radix(range.split('-').nth(nth).unwrap(), 16).unwrap());
        rights.contains('x').then_some(end - start)
    };
    maps.lines().filter_map(size).sum()
}

fn after_a_hot_loop() -> Engine {
    let mut engine = Engine::new();
    engine.eval("0 1 1 1000000 { + } for").unwrap();
    assert_eq!(engine.pop(), Some(500_000_500_000_i64.into()));
    engine
}

#[test]
fn it_is_freed_with_its_engine_and_done_without_where_it_is_refused() {
    let before = compiled_bytes();
    let engine = after_a_hot_loop();
    assert!(compiled_bytes() > before);
    drop(engine);
    assert_eq!(compiled_bytes(), before);

    let mut engine = after_a_hot_loop();
    engine.set_jit(Jit::Off);
    assert_eq!(compiled_bytes(), before);

    // `PR_SET_MDWE` with `PR_MDWE_REFUSE_EXEC_GAIN`: from now on no memory of this process can become executable.
    // SAFETY: this option takes four numbers and no pointer.
    if unsafe { prctl(65, 1 as c_ulong, 0 as c_ulong, 0 as c_ulong, 0 as c_ulong) } != 0 {
        return println!("this kernel is older than 6.3, and cannot refuse executable memory");
    }
    let _engine = after_a_hot_loop();
    assert_eq!(compiled_bytes(), before);
}
