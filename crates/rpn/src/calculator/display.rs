//! Values as the calculator shows them, in a time that does not depend on their size.

use hamblin::{Engine, Host, Value};

use super::trial::{self, Isolated};
use crate::arguments::Options;
use crate::report::printable;

/// A number is written out to this length before it is fitted to its place.
const LONGEST_NUMBER: usize = 400;

/// A value in at most `width` characters, with thousands marks, and `…` where digits are left out.
pub fn level(engine: &Engine<impl Host>, value: &Value, width: usize, options: &Options) -> String {
    if value.type_name() != "number" {
        return printable(&engine.brief(value, width));
    }
    let plain = engine.brief(value, LONGEST_NUMBER);
    let (sign, unsigned) = plain.split_at(usize::from(plain.starts_with('-')));
    let (whole, rest) =
        unsigned.split_at(unsigned.find(|c: char| !c.is_ascii_digit()).unwrap_or(unsigned.len()));
    if rest == "…" {
        // Not even its length is known, so only an exponent can tell its size.
        let rough = after(value, "9 sci").map(|engine| engine.brief(value, LONGEST_NUMBER));
        return fitted(&rough.map_or(plain.clone(), |rough| marked_if_rounded(&rough, value)), width);
    }
    let is_real_decimal = rest.is_empty() || (rest.starts_with('.') && !rest.ends_with('i'));
    let text = marked_if_rounded(&plain, value);
    if !is_real_decimal {
        return fitted(&text, width);
    }
    let has_decimal_comma = options.comma.map(Into::into) == Some(hamblin::Comma::Decimal);
    let grouped = format!("{sign}{}", in_thousands(whole, if has_decimal_comma { "_" } else { "," }));
    let fraction = &text[sign.len() + whole.len()..];
    if grouped.len() + usize::from(!fraction.is_empty()) <= width || whole.len() < 2 {
        fitted(&(grouped + fraction), width)
    } else if text.chars().count() <= width {
        text
    } else {
        fitted(&format!("{sign}{}.{}…e{}", &whole[..1], &whole[1..], whole.len() - 1), width)
    }
}

/// The number as a decimal, a fraction and in hex, where these tell more than its level does.
pub fn other_forms(
    engine: &Engine<impl Host>,
    value: &Value,
    formula: Option<&str>,
    width: usize,
) -> Vec<String> {
    if value.type_name() != "number" {
        return Vec::new();
    }
    let in_mode = |mode| after(value, mode).map(|engine| engine.brief(value, LONGEST_NUMBER));
    let is_one_digit = i64::try_from(value.clone()).is_ok_and(|n| n.unsigned_abs() < 10);
    let numbers = [in_mode("std"), in_mode("frac"), in_mode("hex").filter(|_| !is_one_digit)];
    let mut seen = vec![engine.brief(value, LONGEST_NUMBER)];
    let mut is_new = |form: &str| {
        let form = form.replace(' ', "");
        let is_new = !seen.contains(&form);
        seen.push(form);
        is_new
    };
    // Under `digits` the default display would show fewer digits, not more.
    let shows_more = !engine.modes_as_code().ends_with("digits");
    let mut forms: Vec<String> = (numbers.into_iter().flatten())
        .filter(|form| !form.starts_with("about") && is_new(form))
        .filter(|form| shows_more || form.contains(['/', 'x']))
        .map(|form| marked_if_rounded(&form, value))
        .filter(|form| form.chars().count() <= width)
        .collect();
    forms.extend(length_and_end(value).filter(|form| form.len() <= width));
    let formula = formula.filter(|formula| formula.parse::<f64>().is_err() && is_new(formula));
    forms.extend(formula.map(|formula| cut(&printable(formula), width)));
    forms
}

/// How many digits an integer has, and the last of them, if it is too long to write out.
fn length_and_end(value: &Value) -> Option<String> {
    let rough = after(value, "std")?.brief(value, LONGEST_NUMBER);
    let (leading, exponent) = rough.strip_prefix("about ")?.split_once('e')?;
    let length = in_thousands(&(exponent.parse::<u64>().ok()? + 1).to_string(), ",");
    let end = i64::try_from(after(value, "abs 1e9 mod")?.pop()?).ok()?;
    // This may have been rounded up to a power of ten, and working out that power takes too long.
    let doubt = if leading.trim_start_matches('-') == "1" { "about " } else { "" };
    Some(format!("{doubt}{length} digits, ending in {end:09}"))
}

fn in_thousands(digits: &str, mark: &str) -> String {
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(mark)
}

/// An engine that has run a little code on the value.
fn after(value: &Value, code: &str) -> Option<Engine<Isolated>> {
    let mut engine = trial::engine(&Options::default());
    engine.push(value.clone()).and_then(|()| engine.eval(code)).ok()?;
    Some(engine)
}

fn marked_if_rounded(text: &str, value: &Value) -> String {
    // A fraction or a number in another base is never rounded, and the others say that they are.
    if text.contains(['/', 'x', 'b', 'o', 'n', '…']) {
        return text.to_owned();
    }
    let reads_back =
        |code: String| after(value, &code).and_then(|mut engine| engine.pop()) == Some(true.into());
    if reads_back(format!("{text} ==")) || reads_back(format!("{text} float ==")) {
        return text.to_owned();
    }
    let (digits, exponent) = split_exponent(text);
    format!("{digits}…{exponent}")
}

fn split_exponent(text: &str) -> (&str, &str) {
    let start = text.rfind('e').filter(|&at| !text.contains('x') && text[at + 1..].parse::<i64>().is_ok());
    text.split_at(start.unwrap_or(text.len()))
}

/// Cuts digits rather than the exponent.
fn fitted(number: &str, width: usize) -> String {
    let (digits, exponent) = split_exponent(number);
    match width.checked_sub(exponent.len()) {
        Some(room @ 2..) => cut(digits, room) + exponent,
        _ => cut(number, width),
    }
}

fn cut(text: &str, width: usize) -> String {
    if text.chars().count() <= width {
        return text.to_owned();
    }
    text.chars().take(width.saturating_sub(1)).chain((width > 0).then_some('…')).collect()
}
