//! Telling options, code, scripts and subcommands apart.

use crate::folder::{Folder, sh};

#[test]
fn dashes_start_code() {
    sh("rpn -3 -.5 -1/4 -rot - '->k' k").prints("-0.25\n-2.5\n");
    sh("rpn --exact -3 abs").prints("3\n");
    sh("rpn -e -3").prints("-3\n");
    sh("rpn -- -3").prints("-3\n");
    sh("rpn 2 { '(' a -- b ')' sq } exec").prints("4\n");
}

#[test]
fn e_makes_anything_code() {
    sh("rpn -e words").fails(1, &["words"]);
    Folder::new().with("a.rpn", "").sh("rpn -e a.rpn").fails(1, &["a.rpn"]);
}

#[test]
fn wrong_usage_has_status_2() {
    sh("rpn --jsno 1").fails(2, &["--jsno", "--json"]);
    sh("rpn 1 2 --json").fails(2, &["`--json` stands after the code"]);
    sh("rpn -e 1 --json").fails(2, &["after the code"]);
    sh("rpn --fuel").fails(2, &["--fuel"]);
    sh("rpn --fuel -1 2").fails(2, &["--fuel", "-1"]);
    sh("rpn --memory lots 1").fails(2, &["lots", "4M"]);
    sh("rpn --comma dot 1").fails(2, &["decimal"]);
    sh("rpn --each").fails(2, &["needs code"]);
    sh("rpn -e").fails(2, &["needs code"]);
    sh("rpn run").fails(2, &["FILE"]);
    sh("rpn completions cmd").fails(2, &["bash"]);
    for command in ["words --json", "help --json sqrt", "convert --digits 3 1+2", "check --each a.rpn"] {
        sh(&format!("rpn {command}")).fails(2, &["does not take"]);
    }
    sh(r#"rpn 1 "$(printf 'caf\351')""#).fails(2, &["not UTF-8"]);
    sh(r#"rpn run a.rpn "$(printf '\377')""#).fails(2, &["not UTF-8"]);
}

#[test]
fn color_takes_only_its_own_values() {
    sh("rpn --color 3 4 +").prints("7\n");
    sh("rpn --color never 3 4 +").prints("7\n");
    for (option, colored) in
        [("--color", true), ("--color always", true), ("--color=never", false), ("", false)]
    {
        assert_eq!(sh(&format!("rpn {option} +")).stderr.contains('\x1b'), colored, "{option}");
    }
}

#[test]
fn a_lone_x_multiplies_unless_defined() {
    sh("rpn 2 3 x 4 x").prints("24\n");
    sh("rpn 2 '/x 5 def' x").prints("2\n5\n");
    sh("rpn 2 3 '|x|' x").prints("2\n3\n");
    sh("rpn 2 3 '|' y x '|' x y").prints("3\n2\n");
    sh("rpn 2 3 '{->x}' exec x").prints("2\n3\n");
    sh("rpn 2 3 '|a b|' a b x").prints("6\n");
    sh(r#"rpn '"a \" /x b"' drop 2 3 x '# ->x'"#).prints("6\n");
    sh(r#"rpn '"a' x 'b"'"#).prints("a x b\n");
    sh("rpn '2 3 x'").fails(1, &["write `*`"]);
}

#[test]
fn an_imported_x_does_not_multiply() {
    let folder = Folder::new().with("with.rpn", "9 ->x { x } export").with("without.rpn", "");
    folder.sh(r#"rpn '"with.rpn" import' 2 3 x"#).prints("2\n3\n9\n");
    folder.sh(r#"rpn '"without.rpn" import' 2 3 x"#).prints("6\n");
}

#[test]
fn an_expanded_star_never_gives_a_number() {
    let folder = Folder::new().with("1", "").with("2", "").with(".hidden", "");
    for command in ["rpn 6 7 *", "rpn --json 6 7 * 3 +", "rpn -e 6 7 *", "echo 1 | rpn --each *"] {
        folder.sh(command).fails(1, &["expanded `*`"]);
    }
    folder.sh("rpn 1 2 +").prints("3\n");
    folder.sh("rpn 5 2 2 + +").prints("9\n");
    folder.sh("rpn '5 1 2 + +'").prints("8\n");
    folder.sh("rpn 6 7 * > answer").fails(1, &["expanded `*`"]);
    Folder::new().with("a.txt", "").with("b", "").sh("rpn 6 7 a.*").fails(1, &["expanded a `*`"]);
    sh("rpn 6 7 *").prints("42\n");
}

#[test]
fn what_follows_a_script_is_its_own() {
    let folder = Folder::new().with("a.rpn", "args println 5");
    for call in ["rpn a.rpn", "rpn run a.rpn", "rpn --exact run --fuel 9999 a.rpn"] {
        folder.sh(&format!("{call} --json -- -e x")).prints("{ \"--json\" \"--\" \"-e\" \"x\" }\n");
    }
    folder.sh("rpn run --json a.rpn").prints("{ }\n[5]\n");
    folder.sh("rpn --json run a.rpn").prints("{ }\n[5]\n");
    folder.sh("rpn missing.rpn").fails(1, &["missing.rpn"]);
    folder.sh("echo '1 println' | rpn run /dev/stdin").prints("1\n");
}

#[test]
fn the_sandbox_runs_the_script_but_gives_it_no_files() {
    let folder = Folder::new().with("a.rpn", "1 println").with("b.rpn", r#""a.rpn" import"#);
    folder.sh("rpn --sandbox a.rpn").prints("1\n");
    folder.sh("rpn --sandbox b.rpn").fails(1, &["--sandbox"]);
    folder.sh(r#"rpn --sandbox '"a.rpn" read-file'"#).fails(1, &["--sandbox"]);
    folder.sh(r#"rpn --sandbox '"" "a.rpn" write-file'"#).fails(1, &["--sandbox"]);
    folder.sh("cat a.rpn").prints("1 println");
}

#[test]
fn limits_name_their_options() {
    sh("rpn --fuel 100000 '0 1000 { 1 + } times'").prints("1000\n");
    sh("rpn --fuel 100 '0 1000 { 1 + } times'").fails(1, &["--fuel"]);
    sh("rpn --memory 1GiB '1000000 0 fill length'").prints("1000000\n");
    sh("rpn --memory 4M '1000000 0 fill length'").fails(1, &["4 MiB", "--memory"]);
    sh("rpn --memory 1M < /dev/zero").fails(1, &["--memory"]);
    sh("yes 2> /dev/null | rpn --memory 1M run /dev/stdin").fails(1, &["--memory"]);
}

#[test]
fn only_a_seed_makes_rand_repeat() {
    sh("rpn --seed 7 rand").prints(sh("rpn --seed 7 rand").output());
    assert_ne!(sh("rpn --seed 7 rand").output(), sh("rpn --seed 8 rand").output());
    assert_ne!(sh("rpn rand").output(), sh("rpn rand").output());
}

#[test]
fn the_command_explains_itself() {
    for (command, piece) in [
        ("rpn help", "--each"),
        ("rpn --help", "--each"),
        ("rpn help run", "FILE"),
        ("rpn help -rot", "-rot ("),
        ("rpn help MUL", "* ("),
        ("rpn words", "sqrt"),
        ("rpn completions bash", "--sandbox"),
        ("rpn --version", env!("CARGO_PKG_VERSION")),
    ] {
        assert!(sh(command).output().contains(piece), "{command}");
    }
    sh("rpn help revrese").fails(1, &["reverse"]);
}
