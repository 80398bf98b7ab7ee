//! Tests that run programs on every evaluator.

mod agreement;
mod examples;
mod generator;
mod harness;
mod scripts;
