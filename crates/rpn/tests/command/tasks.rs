//! Tasks, the clocks that step them, and `--watch`.

use crate::folder::{Folder, sh};

#[test]
fn tasks_wake_in_order_on_both_clocks_and_the_stack_comes_last() {
    let code = "'{ 0.2 wait 2 println } spawn drop  7 0.1 wait 1 println 1 +'";
    for clock in ["", "--fast-clock"] {
        sh(&format!("rpn {clock} {code}")).prints("1\n2\n8\n");
    }
}

#[test]
fn the_word_clock_sees_the_time_that_was_waited() {
    sh("rpn 'clock 0.12 wait clock swap - 0.119 >'").prints("true\n");
    sh("rpn --fast-clock '86400 wait clock 86400 >='").prints("true\n");
}

#[test]
fn a_task_that_only_yields_does_not_starve_a_timer() {
    let code = "'true ->busy  { { busy } { yield } while } spawn drop  0.05 wait false ->busy 1'";
    for clock in ["", "--fast-clock"] {
        sh(&format!("rpn {clock} {code}")).prints("1\n");
    }
}

#[test]
fn a_failure_is_reported_in_its_turn_and_the_others_go_on() {
    for (failing, end) in [("{ 2 wait 1 0 / } spawn drop 9", "late\n9\n"), ("9 2 wait 1 0 /", "late\n")] {
        let other = r#"{ 1 wait "early" println 2 wait "late" println } spawn drop"#;
        let run = sh(&format!("rpn --fast-clock '{other} {failing}' 2>&1"));
        assert_eq!(run.status, Some(1));
        assert!(run.stdout.starts_with("early\nerror: ") && run.stdout.ends_with(end), "{run:#?}");
    }
}

#[test]
fn fuel_exit_and_a_closed_pipe_end_all_tasks() {
    let endless = "{ { true } { yield } while } spawn drop";
    sh(&format!("rpn --fuel 10000 '{endless}'")).fails(1, &["out of fuel"]);
    sh(&format!("rpn --fast-clock '{endless} {{ 1 wait 5 exit }} spawn'")).fails(5, &[]);
    sh(&format!("rpn '{endless} {{ true }} {{ 1 println yield }} while' | head -1")).prints("1\n");
}

#[test]
fn only_the_main_program_must_not_be_left_waiting() {
    sh("rpn '1 /never await'").fails(1, &["awaits a signal"]);
    sh("rpn '{ /never await } spawn drop 1'").prints("1\n");
}

#[test]
fn each_line_finishes_its_tasks_before_the_next() {
    sh("seq 2 | rpn --fast-clock --each '|n| { 2 wait n neg println } spawn drop  n 1 wait 10 *'")
        .prints("-1\n10\n-2\n20\n");
}

#[test]
fn explain_follows_a_program_across_a_wait() {
    let run = sh("rpn --fast-clock explain 3 1 wait 4 +");
    assert!(run.output().contains("3 + 4"), "{run:#?}");
}

#[test]
fn a_calculator_line_that_waits_finishes_or_changes_nothing() {
    let enter = |lines: &str| sh(&format!("printf '{lines}' | rpn --plain --fresh --fast-clock"));
    enter(r"5\n1 wait 2 *\nundo\n").prints("5\n10\n5\n");
    for line in ["drop 1 wait 1 0 /", "drop /never await", "{ 1 0 / } spawn drop 1 wait 99"] {
        let run = enter(&format!(r"5\n{line}\n2 wait 1 +\n"));
        assert_eq!((run.stdout.as_str(), run.stderr.matches("error:").count()), ("5\n5\n6\n", 1), "{run:#?}");
    }
}

/// Watches `game.rpn` during the commands, in which `sees TEXT` waits for that output. Gives all the output.
fn watch(folder: &Folder, commands: &str) -> String {
    let script = format!(
        r#"sees() {{ for _ in $(seq 400); do grep -qs "$1" log && return; sleep 0.05; done; echo "no $1"; }}
        rpn run --watch game.rpn > log 2>&1 &
        {commands}
        kill $!; cat log"#
    );
    folder.sh(&script).stdout
}

#[test]
fn saving_reloads_and_a_failed_reload_loses_nothing() {
    let folder = Folder::new()
        .with(
            "game.rpn",
            r#"/loads 0 default  loads 1 + ->loads  "name.rpn" import  name print loads println"#,
        )
        .with("name.rpn", r#"/name "ant" def { name } export"#);
    let log = watch(
        &folder,
        r#"sees ant1; echo '1 0 /' > name.rpn
        sees zero; echo '/name "beetle" def { name } export' > new; mv new name.rpn
        sees reloaded"#,
    );
    assert!(log.starts_with("ant1\nerror: ") && log.ends_with("beetle2\nreloaded game.rpn\n"), "{log}");
}

#[test]
fn a_running_task_calls_the_reloaded_word_and_a_first_mistake_can_be_mended() {
    let log = watch(
        &Folder::new().with("game.rpn", "{"),
        r#"sees closed; echo '/tick { } def { { true } { tick 0.01 wait } while } spawn "on" println' > game.rpn
        sees ^on; echo '/tick { "new" println /tick { } def } def' > game.rpn
        sees ^new"#,
    );
    assert!(log.starts_with("error: ") && log.ends_with("on\nreloaded game.rpn\nnew\n"), "{log}");
}

#[test]
fn watching_needs_a_script_that_exists() {
    sh("rpn --watch 1 2 +").fails(2, &["needs a script"]);
    sh("rpn run --watch absent.rpn").fails(1, &["absent.rpn"]);
}
