//! `rpn check`.

use crate::folder::{Folder, sh};

#[test]
fn every_file_is_checked_whatever_is_wrong_with_the_others() {
    let folder = Folder::new().with("a.rpn", "{ 1").with("b.rpn", "1 println\nsqtr\nsinn").with("c.rpn", "1");
    let pieces = ["a.rpn:1:1", "missing.rpn", "b.rpn:2:1", "b.rpn:3:1"];
    folder.sh("rpn check a.rpn missing.rpn b.rpn c.rpn").fails(1, &pieces);
}

#[test]
fn imports_are_found_beside_the_file_and_not_run() {
    let folder = Folder::new()
        .with("in/a.rpn", r#""lib.rpn" import 2 cube"#)
        .with("in/lib.rpn", r#""ran" println /cube { 3 ^ } def { cube } export"#);
    folder.sh("rpn check in/a.rpn").prints("");
    for command in ["rpn check --effects in/*", "rpn check in/* --effects"] {
        folder.sh(command).prints("in/lib.rpn: cube ( 1 -- 1 )\n");
    }
}

#[test]
fn a_dialect_is_only_read() {
    let folder = Folder::new().with("a.sml", "1 +").with("b.sml", "{ 1");
    folder.sh("rpn check a.sml").prints("a.sml can be read; in this dialect no more is checked\n");
    folder.sh("rpn check b.sml").fails(1, &["b.sml:1"]);
}

#[test]
fn a_file_is_required() {
    sh("rpn check").fails(2, &["FILE"]);
}

#[test]
fn of_many_mistakes_the_first_are_shown_and_all_are_counted() {
    for (count, reports) in [(50, 50), (51, 51), (20_000, 51)] {
        let script = format!("/f {{ sqtr }} def\n{}", "sqtr\n".repeat(count - 1));
        let run = Folder::new().with("a.rpn", script).sh("rpn check a.rpn");
        run.fails(1, &["a.rpn:1:6", "a.rpn:50:1"]);
        assert_eq!(run.stderr.matches("error:").count(), reports);
        assert_eq!(run.stderr.matches("did you mean `sqrt`?").count(), 50);
        assert_eq!(run.stderr.contains(&format!("a.rpn has {count} mistakes")), count > 50);
    }
}
