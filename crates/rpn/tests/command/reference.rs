//! docs/reference.md, and the table of words on a dialect's page, are generated from the words' declarations.

use std::path::Path;
use std::{env, fs};

use hamblin::{Dialect, Word};

use crate::folder::REPOSITORY;

const REGENERATE: &str = "UPDATE_EXPECT=1 cargo test -p rpn reference";

fn reference() -> String {
    let words: Vec<Word> = Word::all(Dialect::Hamblin).collect();
    let groups = || words.chunk_by(|a, b| a.group() == b.group());
    let contents: Vec<_> = groups()
        .map(|group| format!("[{0}](#{1})", group[0].group(), group[0].group().replace(' ', "-")))
        .collect();
    let mut page = format!(
        "# Built-in words\n\n\
         <!-- Generated from the declarations of the words by: {REGENERATE} -->\n\n\
         An effect such as `( a b -- sum )` names what a word takes and what it leaves, with the top of the\n\
         stack last. In the examples, `# →` gives the resulting stack. `rpn help WORD` prints one entry.\n\n\
         {}\n",
        contents.join(" · ")
    );
    for group in groups() {
        page += &format!("\n## {}\n", group[0].group());
        page.extend(group.iter().map(entry));
    }
    page
}

fn entry(word: &Word) -> String {
    let mut text = format!("\n### `{}` `( {} )`\n\n{}", word.name(), word.effect().trim(), word.help());
    if !word.aliases().is_empty() {
        text += &format!(" Also written `{}`.", word.aliases().join("`, `"));
    }
    // Not marked `rpn`: the library runs these examples itself, with the input and files they need.
    text += "\n\n```text\n";
    for (code, stack) in word.examples() {
        text += &if stack.is_empty() { format!("{code}\n") } else { format!("{code}   # → {stack}\n") };
    }
    text + "```\n"
}

fn table(dialect: Dialect) -> String {
    let row = |word: Word| {
        let names = [&[word.name()], word.aliases()].concat().join("` `");
        let cells = [format!("`{names}`"), format!("`{}`", word.effect().trim()), word.help().to_owned()];
        format!("| {} |\n", cells.map(|cell| cell.replace('|', "\\|")).join(" | "))
    };
    "| Word | Effect | Meaning |\n|---|---|---|\n".to_owned()
        + &Word::all(dialect).map(row).collect::<String>()
}

fn check(path: &Path, expected: &str) {
    if env::var_os("UPDATE_EXPECT").is_some() {
        fs::write(path, expected).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == expected, "{} is stale; run: {REGENERATE}", path.display());
}

#[test]
fn the_reference_is_current() {
    check(&Path::new(REPOSITORY).join("docs/reference.md"), &reference());
}

#[test]
fn the_man_page_and_the_completions_are_current() {
    for (file, arguments) in [
        ("rpn.1", ["help", "--man"]),
        ("rpn.bash", ["completions", "bash"]),
        ("rpn.fish", ["completions", "fish"]),
        ("_rpn", ["completions", "zsh"]),
    ] {
        let printed = std::process::Command::new(env!("CARGO_BIN_EXE_rpn")).args(arguments).output().unwrap();
        let text = String::from_utf8(printed.stdout).unwrap();
        assert!(printed.status.success() && text.contains("sandbox"), "{file}");
        check(&Path::new(env!("CARGO_MANIFEST_DIR")).join("share").join(file), &text);
    }
}

/// The table stands between the lines `<!-- words -->` and `<!-- end of words -->`.
#[test]
fn the_tables_of_the_dialects_are_current() {
    const START: &str = "<!-- words -->\n";
    const END: &str = "<!-- end of words -->\n";
    for (name, dialect) in [("small", Dialect::Small), ("tcl", Dialect::Tcl)] {
        let path = Path::new(REPOSITORY).join(format!("docs/{name}.md"));
        let page = fs::read_to_string(&path).unwrap();
        let (before, after) = (page.split_once(START).unwrap().0, page.split_once(END).unwrap().1);
        check(&path, &format!("{before}{START}\n{}\n{END}{after}", table(dialect)));
    }
}
