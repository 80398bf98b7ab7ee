//! Links the command for a quick start and a small resident size on GNU/Linux.
//!
//! A short run is mostly the loading of shared libraries and the relocating of pointers. So a release
//! build is linked statically, at a fixed address, with its common code gathered by `layout.ld`.
//!
//! That gives up three things. The binary's own addresses are not randomised, though those of the
//! stack, the heap and all mappings still are. A fix to the C library takes a new build. And nothing
//! can be preloaded or found with `dlsym`. To keep them, build with `RPN_PLAIN_LINK=1`.
//!
//! Each way to link is first tried on a small program, so a machine without `libc.a`, or with another
//! linker, only gets a slower start.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// GCC's unwinder, which saves loading `libgcc_s`.
const UNWINDER: &str = "static:-bundle,+whole-archive=gcc_eh";

/// Uses what a link can break: threads, unwinding and the maths library.
const TRIAL: &str = "fn main() {
    assert!(std::thread::spawn(|| panic!()).join().is_err());
    assert!(std::hint::black_box(1_f64).sin() > 0.8);
}";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-changed=layout.ld");
    println!("cargo::rerun-if-env-changed=RPN_PLAIN_LINK");
    if setting("CARGO_CFG_TARGET_OS") != "linux" || setting("CARGO_CFG_TARGET_ENV") != "gnu" {
        return Ok(());
    }
    println!("cargo::rustc-link-lib={UNWINDER}");
    let can_run_trial = setting("HOST") == setting("TARGET");
    let wants_plain = !setting("RPN_PLAIN_LINK").is_empty() || !setting("CARGO_CFG_SANITIZE").is_empty();
    if setting("PROFILE") != "release" || !can_run_trial || wants_plain {
        return Ok(());
    }
    let folder = PathBuf::from(setting("OUT_DIR"));
    fs::write(folder.join("trial.rs"), TRIAL)?;
    let layout = format!("-T{}/layout.ld", setting("CARGO_MANIFEST_DIR"));
    let mut accepted = Vec::new();
    for step in [vec!["-no-pie".to_owned()], static_arguments(&folder)?, vec![layout]] {
        let arguments = [accepted.clone(), step].concat();
        if trial_runs(&folder, &arguments) {
            accepted = arguments;
        }
    }
    for argument in accepted {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
    Ok(())
}

fn setting(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

/// Rustc asks for the shared system libraries by name, and only `RUSTFLAGS` could change that. So
/// linker scripts with those names are put first on the search path, and they lead to the archives.
fn static_arguments(folder: &Path) -> io::Result<Vec<String>> {
    let scripts = folder.join("static");
    fs::create_dir_all(&scripts)?;
    for name in ["gcc_s", "util", "rt", "pthread", "m", "dl", "c"] {
        let own = if name == "gcc_s" { "gcc_eh" } else { name };
        let script = format!("GROUP(-l:lib{own}.a -l:libc.a -l:libgcc_eh.a -l:libgcc.a)\n");
        fs::write(scripts.join(format!("lib{name}.so")), script)?;
    }
    Ok(vec!["-static".to_owned(), format!("-L{}", scripts.display())])
}

fn trial_runs(folder: &Path, arguments: &[String]) -> bool {
    let mut rustc = Command::new(setting("RUSTC"));
    rustc.arg(folder.join("trial.rs")).arg("--out-dir").arg(folder).args(["-l", UNWINDER]);
    rustc.args(setting("CARGO_ENCODED_RUSTFLAGS").split('\x1f').filter(|flag| !flag.is_empty()));
    rustc.args(env::var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")));
    rustc.args(arguments.iter().map(|argument| format!("-Clink-arg={argument}")));
    let succeeds = |command: &mut Command| command.output().is_ok_and(|output| output.status.success());
    succeeds(&mut rustc) && succeeds(Command::new(folder.join("trial")).current_dir(folder))
}
