//! `rpn --model`: a historical calculator to work by hand.

mod drawing;
mod keyboard;
mod lines;
mod state;
#[cfg(test)]
mod tests;

use std::io::{self, IsTerminal};

use crossterm::event::Event;
use hamblin::Model;

use crate::arguments::Options;
use crate::report::{Report, is_dumb_terminal};
use crate::terminal::{Terminal, styles};
use keyboard::Action;
use state::Handheld;

pub fn run(model: Model, options: &Options) -> Result<i32, Report> {
    let mut handheld = Handheld::new(model);
    if options.plain || is_dumb_terminal() || !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        return lines::run(&mut handheld, options);
    }
    on_screen(&mut handheld, options).map_err(|error| {
        Report::new(format!("cannot use the terminal: {error}")).help("`--plain` needs no screen")
    })?;
    Ok(0)
}

fn on_screen(handheld: &mut Handheld, options: &Options) -> io::Result<()> {
    let styles = styles(options);
    let mut terminal = Terminal::open(None)?;
    loop {
        terminal.draw(|frame| drawing::draw(frame, handheld, &styles))?;
        match terminal.next_event() {
            Some(Event::Key(key)) => match keyboard::action(key) {
                Some(Action::Quit) => return Ok(()),
                Some(Action::Redraw) => terminal.clear()?,
                Some(action) => handheld.act(action),
                None => {}
            },
            Some(Event::Paste(text)) => handheld.act(Action::Paste(&text)),
            Some(_) => {}
            None => return Ok(()),
        }
    }
}
