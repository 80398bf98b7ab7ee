//! `rpn convert`: from one notation to another.

use std::io::{self, BufRead, BufReader, Read};

use hamblin::{Formula, Limits, Notation};

use crate::arguments::Options;
use crate::output::Output;
use crate::report::Report;

/// Converts the text or, without one, each line of standard input.
pub fn run(text: Option<&str>, from: Notation, to: Notation, options: &Options) -> Result<i32, Report> {
    let mut converter = Converter { from, to, output: Output::new() };
    let result = match text {
        Some(text) => converter.convert(text),
        None => converter.convert_lines(options.memory.unwrap_or(Limits::default().memory)),
    };
    converter.output.finish(result.map(|()| 0))
}

struct Converter {
    from: Notation,
    to: Notation,
    output: Output,
}

impl Converter {
    fn convert(&mut self, text: &str) -> Result<(), Report> {
        self.output.write(&Formula::read(text, self.from)?.write(self.to)?);
        self.output.write("\n");
        Ok(())
    }

    fn convert_lines(&mut self, limit: usize) -> Result<(), Report> {
        let mut input = BufReader::new(io::stdin());
        let mut number = 0;
        while self.output.failure().is_none() {
            if input.buffer().is_empty() {
                // Whoever supplies the input may be waiting to see the last answer.
                self.output.flush();
            }
            let Some(lines) = next_lines(&mut input, limit)? else { break };
            for line in lines.lines() {
                number += 1;
                if !matches!(line.trim_start().chars().next(), None | Some('#')) {
                    self.convert(line).map_err(|it| it.note(format!("on line {number} of the input")))?;
                }
            }
        }
        Ok(())
    }
}

/// The next line, or all that remain if they are UTF-16, which cannot be split before it is decoded.
pub(super) fn next_lines(input: &mut impl BufRead, limit: usize) -> Result<Option<String>, Report> {
    let mut input = input.take((limit as u64).saturating_add(1));
    let mut bytes = Vec::new();
    input.read_until(b'\n', &mut bytes).map_err(Report::of_input)?;
    if bytes.starts_with(b"\xff\xfe") || bytes.starts_with(b"\xfe\xff") {
        input.read_to_end(&mut bytes).map_err(Report::of_input)?;
    }
    if bytes.len() > limit {
        return Err(Report::too_large("a line of standard input"));
    }
    Ok((!bytes.is_empty()).then(|| hamblin::decode(&bytes)).transpose()?)
}
