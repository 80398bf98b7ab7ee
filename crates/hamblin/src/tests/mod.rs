//! Tests that run programs on every evaluator.

mod agreement;
mod check;
mod examples;
mod generator;
mod harness;
mod private_words;
mod scripts;
