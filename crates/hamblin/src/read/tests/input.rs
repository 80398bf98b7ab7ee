use std::io;

use super::{Pieces, jumble, shown};
use crate::budget::Budget;
use crate::error::{ErrorKind, Result};
use crate::host::Host;
use crate::limits::Limits;
use crate::read::{Comma, Input};

const SEPARATOR: Option<Comma> = Some(Comma::Separator);
const DECIMAL: Option<Comma> = Some(Comma::Decimal);
const THOUSANDS: Option<Comma> = Some(Comma::Thousands);

fn input(comma: Option<Comma>) -> Input {
    let mut input = Input::default();
    input.comma = comma;
    input
}

fn numbers(text: &str, comma: Option<Comma>) -> Result<String> {
    let list = input(comma).numbers(&mut Pieces::text(text), &mut Budget::default())?;
    Ok(shown(list.as_list().unwrap()))
}

/// Each line's number and fields.
fn rows(text: &str, comma: Option<Comma>) -> Result<String> {
    let (mut input, mut host, mut fields, mut rows) =
        (input(comma), Pieces::text(text), Vec::new(), Vec::new());
    while let Some(line) = input.next_fields(&mut host, &mut Budget::default(), &mut fields)? {
        rows.push(format!("{line}: {}", shown(&fields)));
    }
    Ok(rows.join(" / "))
}

#[test]
fn numbers_as_they_are_saved() {
    for (comma, text, expected) in [
        (None, "", ""),
        (None, "\nItem;Price €\n1;2;\n;;\n\n3\t−4\t", "1 2 3 -4"),
        (None, "2024-01-01 2024-02-01\n1 2", "1 2"),
        (None, "1, 2 ,3,\n,4", "1 2 3 4"),
        (None, "1,2\n3,4,5", "1 2 3 4 5"),
        (None, "1,2,-3", "1 2 -3"),
        (None, "1,2,,3", "1 2 3"),
        (None, "1.5,2", "1.5 2"),
        (None, "1,22,333", "1 22 333"),
        (None, "\"a, b\",\"c\"\n\"12\",\"\",\" 3 \"", "12 3"),
        (None, "1,2,\"1,234.50\"", "1 2 1234.5"),
        (None, "sep=;\na;b\n1;2", "1 2"),
        (None, "sep=,\n1,2", "1 2"),
        (None, "1\u{a0}234\u{202f} 1\u{202f}000\u{202f}000.5 1'234 1\u{a0}2", "1234 1000000.5 1234 1 2"),
        (None, "1\n\u{feff}2\u{200b}0\n\u{1a}", "1 20"),
        (SEPARATOR, "3,5\n1,234.5", "3 5 1 234.5"),
        (DECIMAL, "1.234,56;-0,5;1.000\n1\u{a0}234,5, 1,5E+03 \"2,5\"", "1234.56 -0.5 1000 1234.5 1500 2.5"),
        (DECIMAL, "3,5 1.25 0.125", "3.5 1.25 0.125"),
        (DECIMAL, "1,2,\"3,5\"", "1 2 3.5"),
        (THOUSANDS, "1,234.5 \"1,000\" 12,34,567 1.5", "1234.5 1000 1234567 1.5"),
    ] {
        assert_eq!(numbers(text, comma).unwrap(), expected, "{text}");
    }
}

#[test]
fn doubt_gets_the_line_the_cell_and_a_fix() {
    for (comma, text, line, cell, fix) in [
        (None, "7\n3,5\n4,25", 2, "3,5", "--comma"),
        (None, "1,234.5\n12", 1, "1,234.5", "--comma"),
        (None, "1.234,56;2", 1, "1.234,56", "--comma"),
        (None, "1.234.567,8", 1, "1.234.567,8", "--comma"),
        (None, "1,5, 2,5", 1, "1,5", "--comma"),
        (None, "12,34,567\n1,234", 2, "1,234", "--comma"),
        (None, "x\n\"1,234\"", 2, "1,234", "--comma"),
        (None, "1.234.567\n2", 1, "1.234.567", "--comma"),
        (None, "1\r2\rn/a", 3, "n/a", "remove"),
        (None, "Title\nAmount\n1", 2, "Amount", "remove"),
        (None, "Q1 2024\n1", 1, "Q1", "read drop"),
        (None, "$5.00\n3", 1, "$5.00", "currency"),
        (None, "1\n(5)", 2, "(5)", "parentheses"),
        (None, "1/2/2024 5", 1, "1/2/2024", "dates"),
        (None, "5\n2024-01-02", 2, "2024-01-02", "dates"),
        (None, "5\n1.2.2024", 2, "1.2.2024", "dates"),
        (None, "1\n\u{1b}[2J", 2, "\\u{1b}[2J", "remove"),
        (DECIMAL, "1,2,3", 1, "1,2,3", "--comma"),
        (DECIMAL, "1.5\n1.234", 2, "1.234", "comma"),
        (THOUSANDS, "1\n1,23", 2, "1,23", "--comma"),
    ] {
        let error = numbers(text, comma).unwrap_err();
        let (message, help) = (error.message(), error.help().unwrap());
        assert!(
            message.starts_with(&format!("line {line} ")) && message.contains(&format!("`{cell}`")),
            "{error}"
        );
        assert!(help.contains(fix) && error.kind() == ErrorKind::Input, "{text}: {help}");
    }
    assert!(
        numbers("1\n1/0", None).unwrap_err().message().starts_with("line 2 of the input: cannot read `1/0`")
    );
}

#[test]
fn fields_are_judged_line_by_line() {
    for (comma, text, expected) in [
        (None, "tea 1.5\n \n;\n2024-01-02;3", r#"1: "tea" 1.5 / 4: "2024-01-02" 3"#),
        (None, "tea,3,5\n\"a \"\"b\"\", c\",1,2", r#"1: "tea" 3 5 / 2: "a \"b\", c" 1 2"#),
        (None, "5\" nail \"x", r#"1: "5\"" "nail" "\"x""#),
        (THOUSANDS, "$1,200 1,200", r#"1: "$1,200" 1200"#),
    ] {
        assert_eq!(rows(text, comma).unwrap(), expected);
    }
    for text in ["1,2,3\n1,2", "x\ntea $1,200.50", "x\nDoe,Jo;3,5%"] {
        let error = rows(text, None).unwrap_err();
        assert!(error.message().starts_with("line 2 ") && error.message().contains("--comma"), "{error}");
    }
}

#[test]
fn read_gives_numbers_strings_and_then_nil() {
    for (comma, expected) in
        [(None, r#"41 " a " "" "3,5" "1/0" nil nil"#), (DECIMAL, r#"41 " a " "" 3.5 "1/0" nil nil"#)]
    {
        let (mut input, mut host) = (input(comma), Pieces::text(" 41 \n a \n\n3,5\n1/0"));
        let values = [(); 7].map(|()| input.read(&mut host, &mut Budget::default()).unwrap());
        assert_eq!(shown(&values), expected);
    }
}

#[test]
fn nothing_is_lost_when_fuel_runs_out() {
    let (mut input, mut host) = (Input::default(), Pieces::text(&"12 3.5\n".repeat(1000)));
    let mut budget = Budget::default();
    let mut attempts = 0;
    let list = loop {
        attempts += 1;
        budget.set_fuel(Some(attempts * 97));
        match input.numbers(&mut host, &mut budget) {
            Ok(list) => break list,
            Err(error) => assert_eq!(error.kind(), ErrorKind::Fuel),
        }
    };
    assert!(attempts > 10);
    assert_eq!(shown(list.as_list().unwrap()), ["12 3.5"; 1000].join(" "));
}

/// Repeats its text without end.
struct Endless(&'static str);

impl Host for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        buffer.iter_mut().zip(self.0.bytes().cycle()).for_each(|(place, byte)| *place = byte);
        Ok(buffer.len())
    }
}

fn small_budget() -> Budget {
    Budget::new(Limits { memory: 1 << 20, ..Limits::default() })
}

#[test]
fn endless_input_ends_in_the_memory_error() {
    for text in ["1\n", "\n", "1", " "] {
        for word in [Input::numbers, Input::lines] {
            let error = word(&mut Input::default(), &mut Endless(text), &mut small_budget()).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Memory);
        }
    }
}

#[test]
fn reading_by_the_line_holds_constant_memory() {
    let (mut input, mut fields) = (Input::default(), Vec::new());
    for line in 1..100_000 {
        let found = input.next_fields(&mut Endless("12 34.5\n"), &mut small_budget(), &mut fields);
        assert_eq!((found.unwrap(), fields.len(), input.footprint()), (Some(line), 2, 0));
    }
}

#[test]
fn any_data_is_read_or_refused_with_its_line() {
    const FRAGMENTS: &str = "_ \n ; , , . \" 1 23 456 0 - − ' \u{a0} \u{200b} é $";
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..20_000 {
        let text = jumble(&mut random, FRAGMENTS, 9);
        let comma = [None, SEPARATOR, DECIMAL, THOUSANDS][random.usize(..4)];
        for error in [numbers(&text, comma), rows(&text, comma)].into_iter().filter_map(Result::err) {
            assert!(error.message().starts_with("line "), "{text}: {error}");
        }
    }
}
