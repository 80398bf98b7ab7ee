//! Values as Hamblin spells them.

use super::Style;
use super::printer::{Printer, Syntax, print};
use super::small::Small;
use crate::budget::Budget;
use crate::dialect::Dialect;
use crate::error::Result;
use crate::features::Feature;
use crate::tcl;
use crate::value::{Parts, Role, Value, push_escape};

/// Shows a value on its own, where a string has no quotes.
#[inline]
pub(crate) fn plain(value: &Value, style: Style, out: &mut String, budget: &mut Budget) -> Result<()> {
    // A number that is held inline needs no walk, and is short enough to be paid for afterwards.
    if style.dialect == Dialect::Hamblin
        && !matches!(value, Value::Big(_))
        && let Some(number) = value.as_number()
    {
        let start = out.len();
        number.write(out, style.notation, budget)?;
        return budget.allocate(out.len() - start).inspect_err(|_| out.truncate(start));
    }
    let text = match value.as_string() {
        Some(text) => text.into(),
        None if Feature::Dialects.is_built() && style.dialect == Dialect::Tcl => tcl::text(value, budget)?,
        None => return quoted(value, style, out, budget),
    };
    budget.allocate(text.len())?;
    out.push_str(&text);
    Ok(())
}

/// Shows a value as it stands inside a list.
pub(crate) fn quoted(value: &Value, style: Style, out: &mut String, budget: &mut Budget) -> Result<()> {
    match style.dialect {
        _ if !Feature::Dialects.is_built() => print(value, Native(style), out, budget),
        Dialect::Small => print(value, Small::default(), out, budget),
        Dialect::Tcl => tcl::element(value, budget).map(|text| out.push_str(&text)),
        Dialect::Hamblin => print(value, Native(style), out, budget),
    }
}

struct Native(Style);

impl Syntax for Native {
    fn begin(&mut self, value: &Value, role: Option<Role>, printer: &mut Printer) -> Result<bool> {
        if role.is_some() {
            printer.out.push(' ');
        }
        if let Some(number) = value.as_number() {
            number.write(printer.out, self.0.notation, printer.budget)?;
        } else if let Some(text) = value.as_string() {
            printer.quote(text, push_escape)?;
        } else if let Some(name) = value.as_symbol() {
            // A dict shows as the code that makes it, where a bare name would be a call.
            if matches!(role, Some(Role::Key | Role::Value)) {
                printer.out.push('/');
            }
            printer.out.push_str(name);
        } else if let Value::Object(object) = value {
            printer.out.push_str(&object.to_string());
        } else {
            printer.out.push_str(match value {
                Value::List(_) => "{",
                Value::Dict(_) => "[",
                Value::True => "true",
                Value::False => "false",
                _ => "nil",
            });
        }
        Ok(matches!(value, Value::List(_) | Value::Dict(_)))
    }

    fn end(&mut self, parts: &Parts, out: &mut String) {
        out.push_str(if matches!(parts, Parts::List(_)) { " }" } else { " ] dict" });
    }
}
