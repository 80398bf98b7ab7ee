//! `help`, `words` and `completions`: text made from the declarations of words and options.

use clap_complete::Shell;
use hamblin::{Dialect, Word};

use crate::report::Report;
use crate::{arguments, turtle};

/// Explains a word or a subcommand or, without a topic, the whole command.
pub fn about(topic: Option<&str>, dialect: Dialect) -> Result<String, Report> {
    let mut command = arguments::command();
    command.build();
    let Some(topic) = topic else { return Ok(command.render_help().to_string()) };
    let word = Word::find(dialect, topic)
        .or_else(|error| turtle::words().find(|word| word.name() == topic).ok_or(error));
    match (word, command.find_subcommand_mut(topic)) {
        (Ok(word), _) => Ok(explain(&word)),
        (Err(_), Some(subcommand)) => Ok(subcommand.render_help().to_string()),
        (Err(error), None) => Err(Report::from(error).help("`rpn words` lists every word")),
    }
}

pub fn explain(word: &Word) -> String {
    let mut text = format!("{} ( {} )\n{}\n", word.name(), word.effect().trim(), word.help());
    if !word.aliases().is_empty() {
        text += &format!("Also written: {}\n", word.aliases().join(" "));
    }
    if !word.examples().is_empty() {
        text += "\n";
    }
    let width = word.examples().iter().map(|(code, _)| code.chars().count()).max().unwrap_or(0);
    for (code, stack) in word.examples() {
        let line =
            if stack.is_empty() { format!("  {code}") } else { format!("  {code:width$}   # → {stack}") };
        text += &(line + "\n");
    }
    text
}

/// Every word under the name of its group, one to a line so that the list can be searched.
pub fn words(dialect: Dialect) -> String {
    let mut text = String::new();
    let mut group = "";
    let built_in = Word::all(dialect).map(|word| (word.group(), word));
    let turtle = turtle::words().filter(|_| dialect == Dialect::Hamblin).map(|word| ("turtle", word));
    for (its_group, word) in built_in.chain(turtle) {
        if group != its_group {
            group = its_group;
            text += &format!("{}{group}\n", if text.is_empty() { "" } else { "\n" });
        }
        let names = [&[word.name()], word.aliases()].concat().join(" ");
        let effect = format!("( {} )", word.effect().trim());
        text += &format!("  {names:16} {effect:28} {}\n", word.help());
    }
    text
}

pub fn completions(shell: Shell) -> String {
    // The generator panics if a write fails, so it must not meet a closed pipe itself.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut arguments::command(), "rpn", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}
