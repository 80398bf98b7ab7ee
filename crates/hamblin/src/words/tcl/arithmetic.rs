//! The operators and functions of `expr`, as words.

use crate::budget::Budget;
use crate::error::{ErrorKind, Result};
use crate::number::Number;
use crate::tcl;
use crate::value::Value;
use crate::words::Context;

/// Whether a comparison holds.
pub(super) fn holds(operator: &str, a: &Value, b: &Value, budget: &mut Budget) -> Result<bool> {
    tcl::truth(&tcl::binary(operator, a, b, budget)?, budget)
}

pub(super) fn both(context: &mut Context, a: &Value, b: &Value) -> Result<Value> {
    Ok((tcl::truth(a, &mut context.budget)? && tcl::truth(b, &mut context.budget)?).into())
}

pub(super) fn either(context: &mut Context, a: &Value, b: &Value) -> Result<Value> {
    Ok((tcl::truth(a, &mut context.budget)? || tcl::truth(b, &mut context.budget)?).into())
}

pub(super) fn expr(context: &mut Context, formula: &Value) -> Result<Value> {
    let text = tcl::text(formula, &mut context.budget)?;
    tcl::expr(&text, &mut context.random, &mut context.budget)
}

/// Applies a function to a number, or to the value of a formula such as `1+2`.
pub(super) fn apply(name: &str, context: &mut Context, x: &Value) -> Result<Value> {
    let is_number = x.is_number() || tcl::number(x, &mut context.budget)?.is_some();
    let x = match if is_number { Ok(x.clone()) } else { expr(context, x) } {
        Err(error) if error.kind() == ErrorKind::Syntax => return Err(tcl::needs("a number", x)),
        result => result?,
    };
    tcl::function(name, &[x], &mut context.random, &mut context.budget)
}

pub(super) fn sum(context: &mut Context, list: &Value) -> Result<Value> {
    let budget = &mut context.budget;
    let list = tcl::list(list, budget)?;
    budget.charge(list.items().len() as u64)?;
    list.items().iter().try_fold(Value::Int(0), |total, item| tcl::binary("+", &total, item, budget))
}

/// The value as an integer. `2.0` is none, as in Tcl.
pub(super) fn integer(wanted: &str, value: &Value, budget: &mut Budget) -> Result<Number> {
    tcl::number(value, budget)?.filter(Number::is_exact).ok_or_else(|| tcl::needs(wanted, value))
}
