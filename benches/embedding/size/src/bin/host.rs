//! Evaluates its arguments.

fn main() {
    let mut engine = hamblin::Engine::new();
    for text in std::env::args().skip(1) {
        match engine.eval(&text) {
            Ok(_) => engine.stack().for_each(|value| println!("{value}")),
            Err(error) => println!("{error}"),
        }
    }
}
