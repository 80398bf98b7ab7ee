//! docs/reference.md is generated from the declarations of the words.

use std::{env, fs};

use hamblin::Word;

use crate::folder::REPOSITORY;

const REGENERATE: &str = "UPDATE_EXPECT=1 cargo test -p rpn reference";

fn reference() -> String {
    let words: Vec<Word> = Word::all().collect();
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

#[test]
fn the_reference_is_current() {
    let path = format!("{REPOSITORY}/docs/reference.md");
    if env::var_os("UPDATE_EXPECT").is_some() {
        fs::write(&path, reference()).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap() == reference(),
        "docs/reference.md is stale; run: {REGENERATE}"
    );
}
