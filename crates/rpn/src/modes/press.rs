//! `rpn press`: keys on a historical calculator.

use std::io::{self, BufReader, Write};

use hamblin::{Calculator, Limits, Model};

use super::convert::next_lines;
use crate::arguments::Options;
use crate::output::Output;
use crate::report::Report;

/// Presses the keys or, without any, those on standard input.
pub fn run(model: Model, keys: Option<&str>, options: &Options) -> Result<i32, Report> {
    let mut run = Run { calculator: Calculator::new(model), pressed: 0, output: Output::new(), options };
    let result = match keys {
        Some(keys) => run.press_all(keys),
        None => run.press_input(),
    };
    if options.json {
        run.output.write(&json(&run.calculator, result.is_err()));
    } else if result.is_ok() && !options.trace {
        named_registers(&run.calculator).for_each(|register| run.output.write(&(register + "\n")));
    }
    run.output.finish(result.map(|()| 0))
}

/// A table of the models.
pub fn list() -> String {
    let row = |name: &str, levels: &str, rule: &str, digits: &str, machine: &str| {
        format!("{name:<11}  {levels:>6}  {rule:<11}  {digits:>6}  {machine}\n")
    };
    Model::all().iter().fold(row("model", "levels", "rule", "digits", "machine"), |table, model| {
        let levels = model.levels().map_or("any".to_owned(), |levels| levels.to_string());
        table + &row(model.name(), &levels, model.rule(), &model.digits().to_string(), model.description())
    })
}

struct Run<'a> {
    calculator: Calculator,
    pressed: u64,
    output: Output,
    options: &'a Options,
}

impl Run<'_> {
    fn press_input(&mut self) -> Result<(), Report> {
        let limit = self.options.memory.unwrap_or(Limits::default().memory);
        let mut input = BufReader::new(io::stdin());
        while self.output.failure().is_none()
            && let Some(lines) = next_lines(&mut input, limit)?
        {
            self.press_all(&lines)?;
            if input.buffer().is_empty() {
                self.output.flush();
            }
        }
        Ok(())
    }

    fn press_all(&mut self, text: &str) -> Result<(), Report> {
        for key in key_names(text) {
            self.pressed += 1;
            let place = self.pressed;
            self.calculator
                .press(key)
                .map_err(|error| Report::from(error).note(format!("at key {place}")))?;
            if self.options.trace {
                self.trace(key);
            }
        }
        Ok(())
    }

    fn trace(&mut self, key: &str) {
        // Room for a name, a sign, `0.` and the digits, so that most rows line up.
        let width = self.calculator.model().digits() as usize + 6;
        let cells: Vec<_> = named_registers(&self.calculator).map(|cell| format!("{cell:<width$}")).collect();
        let row =
            format!("{:<6}  {}", key.to_ascii_uppercase(), cells.join(" ")).trim_end().to_owned() + "\n";
        if self.options.json {
            // Standard output must stay JSON. A trace that nobody reads is no reason to stop.
            let _ = io::stderr().write_all(row.as_bytes());
        } else {
            self.output.write(&row);
        }
    }
}

/// The keys in a text, without its comments.
pub fn key_names(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).filter_map(|line| line.split('#').next()).flat_map(str::split_whitespace)
}

/// Each register after its name, top first.
pub fn named_registers(calculator: &Calculator) -> impl Iterator<Item = String> {
    let model = calculator.model();
    let registers = calculator.registers().enumerate().rev();
    registers.map(move |(index, value)| format!("{}: {value}", model.register_name(index)))
}

fn json(calculator: &Calculator, has_failed: bool) -> String {
    let stack = calculator.registers().collect::<Vec<_>>().join(", ");
    let last_x = calculator.last_x().unwrap_or_else(|| "null".to_owned());
    format!("{{\"stack\": [{stack}], \"lastx\": {last_x}, \"error\": {has_failed}}}\n")
}
