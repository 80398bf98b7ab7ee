//! Adds a word to an engine, evaluates its arguments and prints what they leave.

fn main() -> Result<(), hamblin::Error> {
    let mut engine = hamblin::Engine::new();
    engine.add_function(
        "twice",
        "n -- m",
        "Doubles a whole number.",
        |_: &mut hamblin::Sandbox, n: i64| n.saturating_mul(2),
    )?;
    for text in std::env::args().skip(1) {
        match engine.eval(&text) {
            Ok(_) => engine.stack().for_each(|value| println!("{value}")),
            Err(error) => println!("{error}"),
        }
    }
    Ok(())
}
