//! The built-in words, by topic.

mod angles;
mod arithmetic;
mod bits;
mod calculus;
mod complex;
mod context;
mod control;
mod dicts;
mod display;
mod errors;
pub(crate) mod expect;
pub(crate) mod formulas;
mod functions;
mod globals;
mod host_word;
mod io;
pub(crate) mod listing;
mod lists;
mod logic;
pub(crate) mod lookup;
mod meaning;
mod modules;
mod money;
mod names;
mod precision;
pub(crate) mod small;
mod stack;
mod statistics;
mod strings;
mod summaries;
pub(crate) mod tasks;
pub(crate) mod tcl;
mod whole;
mod word;

pub(crate) use context::{Context, modes_as_code};
pub(crate) use control::{Control, advance_range, check_range, not_one_result};
pub(crate) use globals::{Binding, Generation, GlobalId, Globals};
pub(crate) use host_word::HostWord;
pub(crate) use meaning::Meaning;
pub(crate) use names::check_can_be_hidden;
pub(crate) use stack::gather_numbers;
pub(crate) use word::{Action, Builtin, Group, InPlace, WIDEST_EFFECT};

/// Words that only the built-ins written in Hamblin can name.
static PRIVATE: &[&[Builtin]] =
    &[calculus::PRIVATE, lists::PRIVATE, formulas::PRIVATE, modules::PRIVATE, tcl::PRIVATE];

pub(crate) static GROUPS: &[Group] = &[
    Group { name: "stack", words: stack::WORDS },
    Group { name: "control", words: control::WORDS },
    Group { name: "arithmetic", words: arithmetic::WORDS },
    Group { name: "functions", words: functions::WORDS },
    Group { name: "angles", words: angles::WORDS },
    Group { name: "complex", words: complex::WORDS },
    Group { name: "display", words: display::WORDS },
    Group { name: "precision", words: precision::WORDS },
    Group { name: "whole numbers", words: whole::WORDS },
    Group { name: "money", words: money::WORDS },
    Group { name: "calculus", words: calculus::WORDS },
    Group { name: "logic", words: logic::WORDS },
    Group { name: "bits", words: bits::WORDS },
    Group { name: "lists", words: lists::WORDS },
    Group { name: "summaries", words: summaries::WORDS },
    Group { name: "statistics", words: statistics::WORDS },
    Group { name: "strings", words: strings::WORDS },
    Group { name: "dicts", words: dicts::WORDS },
    Group { name: "names", words: names::WORDS },
    Group { name: "tasks", words: tasks::WORDS },
    Group { name: "errors", words: errors::WORDS },
    Group { name: "in and out", words: io::WORDS },
];
