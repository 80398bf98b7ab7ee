//! The arguments of `rpn press`.

use std::ffi::OsString;
use std::io::{self, IsTerminal};

use clap::Args;
use hamblin::Model;

use super::{Mode, Options, as_text, split, star};
use crate::report::Report;

#[derive(Args)]
pub struct Pressing {
    /// Describe the models
    #[arg(long, conflicts_with = "keys")]
    list: bool,
    /// The keys, such as 3 ENTER 4 +. Without any, they are read from standard input
    keys: Vec<OsString>,
}

impl Pressing {
    pub fn mode(self, options: &Options) -> Result<Mode, Report> {
        let model = options.model()?;
        refuse_unused(options, if self.list { "press --list" } else { "press" }, !self.list)?;
        if self.list {
            return Ok(Mode::Models);
        }
        if let Some(option) = self.keys.iter().find(|key| split::is_option(key)) {
            return Err(Report::usage(format!("the option `{}` stands after the keys", option.display()))
                .help("options come first, as in `rpn press --model hp35 3 ENTER 4 +`"));
        }
        if self.keys.is_empty() && io::stdin().is_terminal() {
            return Err(Report::usage("`press` needs keys").help("put them after it: rpn press 3 ENTER 4 +"));
        }
        let help = "write `x` to multiply, or put the keys in quotes: rpn press '6 ENTER 7 *'";
        star::refuse_expansion_with_help(&self.keys, help)?;
        let keys = as_text(&self.keys)?;
        Ok(Mode::Press { model, keys: (!keys.is_empty()).then(|| keys.join(" ")) })
    }
}

/// `rpn --model M` with no command.
pub fn by_hand(code: &[OsString], options: &Options) -> Result<Mode, Report> {
    let model = options.model()?;
    if !code.is_empty() {
        return Err(Report::usage("a historical calculator takes keys, not code")
            .help(format!("press them with `rpn press --model {} KEYS`", model.name())));
    }
    refuse_unused(options, "rpn --model", false)?;
    Ok(Mode::Handheld(model))
}

/// Options that seem to change the answer must not be passed over in silence.
fn refuse_unused(options: &Options, command: &str, takes_json: bool) -> Result<(), Report> {
    let unused = [
        ("--each", options.each),
        ("--digits", options.digits.is_some()),
        ("--exact", options.exact),
        ("--comma", options.comma.is_some()),
        ("--dialect", options.dialect.is_some()),
        ("--json", options.json && !takes_json),
    ];
    match unused.iter().find(|(_, is_given)| *is_given) {
        Some((option, _)) => Err(Report::usage(format!("`{command}` does not take `{option}`"))),
        None => Ok(()),
    }
}

impl Options {
    /// The machine that `--model` names, or the default one.
    pub fn model(&self) -> Result<Model, Report> {
        let found = self.model.as_deref().map_or(Ok(Model::default()), Model::find);
        found.map_err(|error| error.help().into_iter().fold(Report::usage(error.message()), Report::help))
    }
}
