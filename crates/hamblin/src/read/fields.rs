//! What the cells of a line are worth, and whether their commas leave any doubt.

use super::cells::{Cell, Cells, Form};
use super::marks::{self, COMMA_HELP, Comma, Groups};
use super::{cite, without_invisible};
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::number::{self, Number};
use crate::value::{VALUE_SIZE, Value};

/// A cell and the number of its line, kept for a message.
type Witness = Option<(String, usize)>;

/// What the cells so far show about the meaning of their marks.
///
/// Commas between digits are read as separators in a single pass; this tells at the end whether
/// another reading would have made sense too.
#[derive(Default)]
pub(super) struct Evidence {
    first_comma: Witness,
    rules_out_decimal: bool,
    rules_out_thousands: bool,
    /// Under decimal commas, a number such as `1.234`, read as 1234…
    point_as_thousands: Witness,
    /// …and one such as `1.5`, which would put that in doubt.
    point_as_decimal: Witness,
}

impl Evidence {
    fn proves_separators(&self) -> bool {
        self.rules_out_decimal && self.rules_out_thousands
    }

    /// Fails if the cells that were read could mean other numbers.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if let Some((cell, line)) = &self.first_comma
            && !self.proves_separators()
        {
            let message = format!("{} could be one number or several, so it needs `--comma`", cite(cell));
            return Err(on_line(*line, &message).with_help(COMMA_HELP));
        }
        if let (Some((cell, line)), Some((other, _))) = (&self.point_as_thousands, &self.point_as_decimal) {
            let (cell, other) = (cite(cell), cite(other));
            let message = format!("the point in {cell} could mark thousands, but that in {other} cannot");
            return Err(
                on_line(*line, &message).with_help("with `--comma decimal`, write all decimals with a comma")
            );
        }
        Ok(())
    }
}

pub(super) fn on_line(line: usize, message: &str) -> Error {
    Error::new(ErrorKind::Input, format!("line {line} of the input: {message}"))
}

/// Reads the fields of lines: numbers where they are, and strings otherwise.
#[derive(Default)]
pub(super) struct Fields {
    pub comma: Option<Comma>,
    pub evidence: Evidence,
    /// The input has said, with `sep=,`, that commas outside quotes separate.
    is_declared_csv: bool,
    line: usize,
    literal: String,
}

impl Fields {
    /// Adds the fields of a line to `values`, and tells whether all of them are numbers.
    #[inline]
    pub fn read(
        &mut self,
        text: &str,
        line: usize,
        values: &mut Vec<Value>,
        budget: &mut Budget,
    ) -> Result<bool> {
        self.line = line;
        if line == 1 && self.take_separator_line(text) {
            return Ok(true);
        }
        let mut are_numbers = true;
        let commas_are_gaps =
            self.comma.map_or(self.evidence.proves_separators(), |comma| comma == Comma::Separator);
        let mut cells = Cells::new(text, commas_are_gaps);
        while let Some(cell) = cells.next() {
            are_numbers &= if cell.form == Form::Plain && self.comma != Some(Comma::Decimal) {
                push(self.literal(cell.text, budget)?, cell.text, values, budget)?
            } else {
                self.read_cell(cell, &mut cells, values, budget)?
            };
        }
        Ok(are_numbers)
    }

    /// A number that stands by itself, so that no comma in it can be a separator.
    pub fn whole_number(&mut self, text: &str, line: usize, budget: &mut Budget) -> Result<Option<Number>> {
        self.line = line;
        self.number(without_invisible(text).trim(), budget)
    }

    /// Excel names its separator in a first line such as `sep=;`.
    fn take_separator_line(&mut self, text: &str) -> bool {
        let separator = text.trim_matches('"').strip_prefix("sep=").filter(|separator| separator.len() == 1);
        self.is_declared_csv = separator == Some(",");
        separator.is_some()
    }

    #[inline(never)]
    fn read_cell(
        &mut self,
        cell: Cell,
        cells: &mut Cells,
        values: &mut Vec<Value>,
        budget: &mut Budget,
    ) -> Result<bool> {
        let text = without_invisible(cell.text);
        if cell.form == Form::Quoted {
            return match self.quoted_number(text.trim(), budget)? {
                None => push(None, &cell.text.replace("\"\"", "\""), values, budget),
                number => push(number, &text, values, budget),
            };
        }
        if text.contains(',') && self.commas_separate(&text, cells) {
            return text.split(',').try_fold(true, |are_numbers, part| {
                Ok(are_numbers & push(self.number(part, budget)?, part, values, budget)?)
            });
        }
        push(self.number(&text, budget)?, &text, values, budget)
    }

    fn commas_separate(&mut self, text: &str, cells: &mut Cells) -> bool {
        let is_csv = self.is_declared_csv || cells.is_quoted_csv();
        if let Some(comma) = self.comma {
            return is_csv || comma == Comma::Separator;
        }
        if !self.evidence.proves_separators() {
            // `$1,200` and `3,5%` are in as much doubt as the bare numbers.
            let amount = (!is_csv && !cells.is_in_list()).then(|| without_units(text));
            let mut shape = |comma| marks::respell(amount?, comma, &mut self.literal);
            let (as_decimal, as_thousands) = (shape(Comma::Decimal), shape(Comma::Thousands));
            self.evidence.rules_out_decimal |= as_decimal.is_none();
            self.evidence.rules_out_thousands |= as_thousands.is_none();
            // Lakhs raise no doubt by themselves, or plain rows such as `1,22,333` would be refused.
            if as_thousands != Some(Groups::Lakhs) {
                self.evidence.first_comma.get_or_insert_with(|| (text.to_owned(), self.line));
            }
        }
        true
    }

    fn quoted_number(&mut self, text: &str, budget: &mut Budget) -> Result<Option<Number>> {
        if !text.contains(',') || matches!(self.comma, Some(Comma::Decimal | Comma::Thousands)) {
            return self.number(text, budget);
        }
        // A decimal comma is never guessed, because it changes what `1.234` means in other cells.
        if self.marked(text, Comma::Decimal, budget)?.is_some() {
            let message = format!("the comma in the quoted cell {} needs `--comma`", cite(text));
            return Err(on_line(self.line, &message)
                .with_help("say what it means: `--comma decimal` or `--comma thousands`"));
        }
        self.marked(text, Comma::Thousands, budget)
    }

    fn number(&mut self, text: &str, budget: &mut Budget) -> Result<Option<Number>> {
        let comma = self.comma.unwrap_or(Comma::Separator);
        if comma == Comma::Decimal && text.contains('.') && !text.contains(',') {
            return self.number_with_points(text, budget);
        }
        match self.literal(text, budget)? {
            None => self.marked(text, comma, budget),
            number => Ok(number),
        }
    }

    /// Where the decimal mark is a comma, points mark thousands, if they can.
    fn number_with_points(&mut self, text: &str, budget: &mut Budget) -> Result<Option<Number>> {
        let (number, witness) = match self.marked(text, Comma::Decimal, budget)? {
            None => (self.literal(text, budget)?, &mut self.evidence.point_as_decimal),
            number => (number, &mut self.evidence.point_as_thousands),
        };
        if number.is_some() {
            witness.get_or_insert_with(|| (text.to_owned(), self.line));
        }
        Ok(number)
    }

    #[inline(always)]
    fn literal(&self, text: &str, budget: &mut Budget) -> Result<Option<Number>> {
        number::parse(text, budget).map_err(|error| self.place(error, text))
    }

    fn marked(&mut self, text: &str, comma: Comma, budget: &mut Budget) -> Result<Option<Number>> {
        marks::parse(text, comma, &mut self.literal, budget).map_err(|error| self.place(error, text))
    }

    /// Says where a number stands that has no value, such as `1/0`, or too many digits.
    #[cold]
    fn place(&self, error: Error, text: &str) -> Error {
        if !(error.is_catchable() || error.kind() == ErrorKind::Limit) {
            return error;
        }
        let placed = on_line(self.line, &format!("cannot read {}: {}", cite(text), error.message()));
        Error::new(error.kind(), placed.message())
    }
}

/// The number in an amount such as `$1,200`, `(5)` or `3,5kg`.
pub(super) fn without_units(text: &str) -> &str {
    text.trim_start_matches(|c: char| !c.is_alphanumeric() && c != '.')
        .trim_end_matches(|c: char| !c.is_ascii_digit())
}

/// Adds the number, or the text if there is none, and tells whether it was a number.
#[inline(always)]
fn push(number: Option<Number>, text: &str, values: &mut Vec<Value>, budget: &mut Budget) -> Result<bool> {
    let is_number = number.is_some();
    budget.allocate(VALUE_SIZE)?;
    values.push(match number {
        Some(number) => number.into(),
        None => Value::paid_string(text, budget)?,
    });
    Ok(is_number)
}
