//! Plays the game in a terminal or, with `--replay`, prints the screen that some keys lead to.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use crossterm::cursor::{Hide, MoveTo, Show};
use crossterm::event::{self, KeyCode, KeyModifiers};
use crossterm::style::Print;
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{execute, queue};
use game::{Game, Result, TICK};
use signal_hook::consts::TERM_SIGNALS;

const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/vault.rpn");
const SAVE_FILE: &str = "vault.save";
const KEYS: &str = "arrows or wasd: move   space: bomb   S: save   L: load   q: quit";

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn run() -> Result {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let (keys, rest) = match arguments.as_slice() {
        [flag, keys, rest @ ..] if flag == "--replay" => (Some(keys), rest),
        rest => (None, rest),
    };
    let script = match rest {
        [] => Path::new(SCRIPT),
        [script] if !script.to_string_lossy().starts_with('-') => Path::new(script),
        _ => return Err("the arguments are [--replay KEYS] [SCRIPT]".into()),
    };
    let mut game = Game::new(script, Path::new(SAVE_FILE))?;
    let Some(keys) = keys else { return play(&mut game) };
    game.replay(&keys.to_string_lossy());
    Ok(lines(&mut game).try_for_each(|line| writeln!(io::stdout(), "{line}"))?)
}

/// The screen and the notice, without the control characters by which a script could steer the terminal.
fn lines(game: &mut Game) -> impl Iterator<Item = String> {
    game.screen().into_iter().chain([game.notice.clone()]).map(|line| line.replace(char::is_control, " "))
}

fn play(game: &mut Game) -> Result {
    if !io::stdout().is_terminal() {
        return Err("the game needs a terminal; `--replay KEYS` plays without one".into());
    }
    let stopped = Arc::new(AtomicBool::new(false));
    for &signal in TERM_SIGNALS {
        signal_hook::flag::register(signal, Arc::clone(&stopped))?;
    }
    let screen = Screen::open()?;
    let mut next_tick = Instant::now();
    while !stopped.load(Ordering::Relaxed) {
        if Instant::now() >= next_tick {
            next_tick = Instant::now() + TICK;
            game.tick();
        }
        screen.show(lines(game))?;
        if event::poll(next_tick.saturating_duration_since(Instant::now()))?
            && let Some(key) = event::read()?.as_key_press_event()
        {
            match key.code {
                KeyCode::Char('c') if key.modifiers == KeyModifiers::CONTROL => break,
                KeyCode::Char('q') | KeyCode::Esc => break,
                KeyCode::Char(key) => game.press(key),
                KeyCode::Up => game.press('w'),
                KeyCode::Left => game.press('a'),
                KeyCode::Down => game.press('s'),
                KeyCode::Right => game.press('d'),
                _ => {}
            }
        }
    }
    Ok(())
}

/// The terminal, taken over until this is dropped.
struct Screen;

impl Screen {
    fn open() -> io::Result<Screen> {
        terminal::enable_raw_mode()?;
        let screen = Screen;
        execute!(io::stdout(), EnterAlternateScreen, Hide)?;
        Ok(screen)
    }

    fn show(&self, lines: impl Iterator<Item = String>) -> io::Result<()> {
        let mut out = io::stdout().lock();
        queue!(out, MoveTo(0, 0), Print(KEYS))?;
        for line in lines {
            queue!(out, Clear(ClearType::UntilNewLine), Print("\r\n"), Print(line))?;
        }
        execute!(out, Clear(ClearType::FromCursorDown))
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        let _ = execute!(io::stdout(), Show, LeaveAlternateScreen);
        let _ = terminal::disable_raw_mode();
    }
}
