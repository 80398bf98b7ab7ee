//! The turtle's words.

use hamblin::{Engine, Error, Word};

use super::LARGEST_NUMBER;
use crate::host::{Console, System};

pub fn add_words(engine: &mut Engine<System>) {
    declare(engine).expect("the names and the effects are well formed");
}

/// The descriptions of the words, for help.
pub fn words() -> impl Iterator<Item = Word> {
    let mut engine = Engine::with_host(System::new(Console::Batch, false));
    add_words(&mut engine);
    engine.words().filter(|word| word.group() == "host")
}

fn declare(engine: &mut Engine<System>) -> Result<(), Error> {
    for (name, sign, help) in [
        ("forward", 1.0, "Moves the turtle ahead, drawing if its pen is down."),
        ("back", -1.0, "Moves the turtle backwards without turning it."),
    ] {
        engine.add_function(name, "steps --", help, move |system: &mut System, steps: f64| {
            system.turtle.advance(sign * finite(name, steps)?)
        })?;
    }
    for (name, sign, help) in
        [("right", 1.0, "Turns the turtle clockwise."), ("left", -1.0, "Turns the turtle anticlockwise.")]
    {
        engine.add_function(name, "degrees --", help, move |system: &mut System, degrees: f64| {
            finite(name, degrees).map(|degrees| system.turtle.turn(sign * degrees))
        })?;
    }
    for (name, is_up, help) in [
        ("penup", true, "Lets the turtle move without drawing."),
        ("pendown", false, "Makes the turtle draw as it moves."),
    ] {
        engine.add_function(name, "--", help, move |system: &mut System| system.turtle.is_pen_up = is_up)?;
    }
    let help = "Gives the turtle's pen a colour, such as \"teal\" or \"#ff8000\".";
    engine.add_function("color", "name --", help, |system: &mut System, name: String| {
        system.turtle.set_color(&name)
    })?;
    let help = "Sets the thickness of the turtle's pen.";
    engine.add_function("width", "steps --", help, |system: &mut System, steps: f64| {
        system.turtle.set_width(finite("width", steps)?)
    })?;
    let help = "Moves the turtle to where it started, facing up. It draws if its pen is down.";
    engine.add_function("home", "--", help, |system: &mut System| system.turtle.go_home())
}

fn finite(word: &str, number: f64) -> Result<f64, Error> {
    if number.abs() <= LARGEST_NUMBER {
        return Ok(number);
    }
    Err(Error::custom(format!(
        "`{word}` needs a finite number, no larger than {LARGEST_NUMBER:e}, but found {number:e}"
    )))
}
