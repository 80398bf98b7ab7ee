//! The arguments of `rpn convert`.

use std::ffi::OsString;

use clap::{Args, ValueEnum};
use hamblin::Notation;

use super::{Mode, Options, as_text, split, star};
use crate::report::Report;

#[derive(Args)]
pub struct Conversion {
    /// The notation of the text
    #[arg(long, value_name = "NOTATION", default_value = "infix")]
    from: Readable,
    /// The notation to print
    #[arg(long, value_name = "NOTATION", default_value = "rpn")]
    to: Writable,
    /// The formula. Without one, each line of standard input is converted
    text: Vec<OsString>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Readable {
    Infix,
    Rpn,
    Prefix,
}

#[derive(Clone, Copy, ValueEnum)]
enum Writable {
    Rpn,
    Infix,
    Prefix,
    Tree,
    Latex,
}

impl Conversion {
    pub fn mode(mut self, options: &Options) -> Result<Mode, Report> {
        if options.comma.is_some() || options.dialect() != hamblin::Dialect::Hamblin {
            return Err(Report::usage("`convert` takes neither `--comma` nor another dialect")
                .help("write numbers as `1234.5`, and use Hamblin's words"));
        }
        // After the command's name, `-e` can only be the negated constant.
        if options.evaluate {
            self.text.insert(0, "-e".into());
        }
        // `1+2 --to tree` would otherwise be read as infix, with a double minus.
        if let Some(option) = self.text.iter().skip(1).find(|text| text.len() > 2 && split::is_option(text)) {
            return Err(Report::usage(format!("the option `{}` stands after the formula", option.display()))
                .help("options come first, as in `rpn convert --to tree '1 + 2'`"));
        }
        star::refuse_expansion_with_help(&self.text, "put the formula in quotes: rpn convert '6 * 7'")?;
        let text = as_text(&self.text)?;
        let from = match self.from {
            Readable::Infix => Notation::Infix,
            Readable::Rpn => Notation::Rpn,
            Readable::Prefix => Notation::Prefix,
        };
        let to = match self.to {
            Writable::Rpn => Notation::Rpn,
            Writable::Infix => Notation::Infix,
            Writable::Prefix => Notation::Prefix,
            Writable::Tree => Notation::Tree,
            Writable::Latex => Notation::Latex,
        };
        Ok(Mode::Convert { text: (!text.is_empty()).then(|| text.join(" ")), from, to })
    }
}
