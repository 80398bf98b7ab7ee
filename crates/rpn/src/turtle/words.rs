//! The turtle's words.

use hamblin::{Call, Engine, Error, Word};

use super::{LARGEST_NUMBER, Turtle};
use crate::host::{Console, System};

#[derive(Clone, Copy)]
enum Action {
    Plain(fn(&mut Turtle) -> Result<(), Error>),
    Number(fn(&mut Turtle, f64) -> Result<(), Error>),
    Text(fn(&mut Turtle, &str) -> Result<(), Error>),
}

use Action::{Number, Plain, Text};

const WORDS: [(&str, &str, &str, Action); 9] = [
    ("forward", "steps --", "Moves the turtle ahead, drawing if its pen is down.", Number(Turtle::advance)),
    ("back", "steps --", "Moves the turtle backwards without turning it.", Number(|t, by| t.advance(-by))),
    ("left", "degrees --", "Turns the turtle anticlockwise.", Number(|t, by| t.turn(-by))),
    ("right", "degrees --", "Turns the turtle clockwise.", Number(Turtle::turn)),
    ("penup", "--", "Lets the turtle move without drawing.", Plain(|t| t.lift_pen(true))),
    ("pendown", "--", "Makes the turtle draw as it moves.", Plain(|t| t.lift_pen(false))),
    (
        "color",
        "name --",
        "Gives the turtle's pen a colour, such as \"teal\" or \"#ff8000\".",
        Text(Turtle::set_color),
    ),
    ("width", "steps --", "Sets the thickness of the turtle's pen.", Number(Turtle::set_width)),
    (
        "home",
        "--",
        "Moves the turtle to where it started, facing up. It draws if its pen is down.",
        Plain(Turtle::go_home),
    ),
];

pub fn add_words(engine: &mut Engine<System>) {
    for (name, effect, help, action) in WORDS {
        let added = engine.add_word(name, effect, help, move |call| perform(name, action, call));
        added.expect("the names and the effects are well formed");
    }
}

/// The descriptions of the words, for help.
pub fn words() -> impl Iterator<Item = Word> {
    let mut engine = Engine::with_host(System::new(Console::Batch, false));
    add_words(&mut engine);
    engine.words().take(WORDS.len())
}

fn perform(name: &str, action: Action, call: &mut Call<'_, System>) -> Result<(), Error> {
    match action {
        Plain(act) => act(&mut call.host().turtle),
        Number(act) => {
            let number: f64 = call.argument(0)?;
            if number.is_nan() || number.abs() > LARGEST_NUMBER {
                return Err(Error::custom(format!(
                    "`{name}` needs a finite number, no larger than {LARGEST_NUMBER:e}, but found {number:e}"
                )));
            }
            act(&mut call.host().turtle, number)
        }
        Text(act) => {
            let text: String = call.argument(0)?;
            act(&mut call.host().turtle, &text)
        }
    }
}
