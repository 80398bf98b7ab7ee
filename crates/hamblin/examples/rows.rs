//! Compiles a formula once and runs it over a million rows.
//!
//! `cargo run --release --example rows -- 'price * quantity * (1 - discount)'`

use std::process::ExitCode;
use std::time::Instant;

use hamblin::{Engine, Error, Notation};

const ROWS: u32 = 1_000_000;

fn main() -> ExitCode {
    let formula = std::env::args().nth(1).unwrap_or_else(|| "price * quantity * (1 - discount)".into());
    let started = Instant::now();
    match total(&formula) {
        Ok(total) => {
            println!("{formula} adds up to {total:.2} over {ROWS} rows, in {:.0?}", started.elapsed());
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn total(formula: &str) -> Result<f64, Error> {
    let mut engine = Engine::new();
    let formula = engine.compile_formula(formula, Notation::Infix, &["price", "quantity", "discount"])?;
    let rows = (0..ROWS).map(|row| (f64::from(row % 400) / 4.0, row % 5 + 1, f64::from(row % 2) / 8.0));
    rows.map(|row| engine.evaluate::<f64>(&formula, row)).sum()
}
