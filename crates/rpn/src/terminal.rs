//! The terminal as a full screen: taken over, listened to, and given back on every way out.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Once};
use std::time::{Duration, Instant};
use std::{panic, process, thread};

use crossterm::event::{
    self, DisableBracketedPaste, EnableBracketedPaste, Event, KeyCode, KeyEventKind, KeyModifiers,
};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode};
use crossterm::{cursor, execute};
use ratatui::Frame;
use ratatui::backend::CrosstermBackend;
use ratatui::style::Style;
#[cfg(unix)]
use signal_hook::consts::{SIGHUP, SIGQUIT};
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::arguments::Options;
use crate::report::is_colored;

#[cfg(unix)]
const ENDING_SIGNALS: &[i32] = &[SIGHUP, SIGINT, SIGQUIT, SIGTERM];
#[cfg(not(unix))]
const ENDING_SIGNALS: &[i32] = &[SIGINT, SIGTERM];

const WATCH_INTERVAL: Duration = Duration::from_millis(100);

/// How long the main thread has to end by itself, once it has been asked to.
const GRACE: Duration = Duration::from_secs(2);

/// Whether there is anything to restore. A panic hook and three threads may each try.
static IS_TAKEN: AtomicBool = AtomicBool::new(false);

pub struct Terminal {
    screen: ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>,
    events: Receiver<Arrival>,
    arrived: Instant,
    shared: Arc<Shared>,
}

/// An event and its time, or nothing when no more will come.
type Arrival = Option<(Event, Instant)>;

struct Shared {
    interrupt: Arc<AtomicBool>,
    /// Presses of Ctrl-C that the main thread has not come to yet.
    unseen_interrupts: AtomicUsize,
    /// The signal that is ending the program, or 0.
    signal: Arc<AtomicUsize>,
}

impl Terminal {
    /// Ctrl-C sets `interrupt` at once, even while the caller is busy, and also comes as an event.
    pub fn open(interrupt: Option<Arc<AtomicBool>>) -> io::Result<Terminal> {
        let shared = Arc::new(Shared {
            interrupt: interrupt.unwrap_or_default(),
            unseen_interrupts: AtomicUsize::new(0),
            signal: Arc::default(),
        });
        for &signal in ENDING_SIGNALS {
            signal_hook::flag::register_usize(signal, shared.signal.clone(), signal as usize)?;
        }
        restore_before_a_panic_is_printed();
        let screen = ratatui::Terminal::new(CrosstermBackend::new(BufWriter::new(io::stdout())))?;
        let (sender, events) = mpsc::channel();
        let terminal = Terminal { screen, events, arrived: Instant::now(), shared };

        enable_raw_mode()?;
        IS_TAKEN.store(true, SeqCst);
        let clear = crossterm::terminal::Clear(crossterm::terminal::ClearType::All);
        execute!(io::stdout(), EnterAlternateScreen, clear, EnableBracketedPaste)?;
        // Crossterm starts to listen for a resize at its first poll, which must precede the first drawing.
        event::poll(Duration::ZERO)?;
        for work in [read_events, watch] {
            let (shared, sender) = (terminal.shared.clone(), sender.clone());
            thread::Builder::new().spawn(move || work(&shared, &sender))?;
        }
        Ok(terminal)
    }

    pub fn draw(&mut self, paint: impl FnOnce(&mut Frame)) -> io::Result<()> {
        self.screen.draw(paint).map(drop)
    }

    /// Waits for an event. There is none once the terminal has gone or a signal ends the program.
    pub fn next_event(&mut self) -> Option<Event> {
        if self.shared.signal.load(SeqCst) != 0 {
            return None;
        }
        let arrival = self.events.recv().ok()?;
        self.accept(arrival)
    }

    /// An event that has already come, so that a batch of them needs only one drawing.
    pub fn waiting_event(&mut self) -> Option<Event> {
        if self.shared.signal.load(SeqCst) != 0 {
            return None;
        }
        let arrival = self.events.try_recv().ok()?;
        self.accept(arrival)
    }

    /// When the latest event was typed, which may be long before it was asked for.
    pub fn arrived(&self) -> Instant {
        self.arrived
    }

    /// Makes the next drawing start from an empty screen.
    pub fn clear(&mut self) -> io::Result<()> {
        let area = self.screen.get_frame().area();
        self.screen.resize(area)
    }

    fn accept(&mut self, arrival: Arrival) -> Option<Event> {
        let (event, arrived) = arrival?;
        self.arrived = arrived;
        if is_interrupt(&event) {
            self.shared.unseen_interrupts.fetch_sub(1, SeqCst);
            self.shared.interrupt.store(false, SeqCst);
        }
        Some(event)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        restore();
        if self.shared.is_ending() {
            self.shared.die();
        }
    }
}

impl Shared {
    /// Takes a terminal that has gone for a hang-up, since the signal does not reach every process.
    fn is_ending(&self) -> bool {
        if !io::stdin().is_terminal() {
            self.hang_up();
        }
        self.signal.load(SeqCst) != 0
    }

    fn hang_up(&self) {
        let _ = self.signal.compare_exchange(0, ENDING_SIGNALS[0] as usize, SeqCst, SeqCst);
    }

    /// Ends as the signal would have, so that the shell learns the cause.
    fn die(&self) -> ! {
        let _ = signal_hook::low_level::emulate_default_handler(self.signal.load(SeqCst) as i32);
        process::exit(1)
    }
}

fn is_interrupt(event: &Event) -> bool {
    matches!(event, Event::Key(key) if key.code == KeyCode::Char('c') && key.modifiers == KeyModifiers::CONTROL)
}

fn read_events(shared: &Shared, sender: &Sender<Arrival>) {
    while let Ok(event) = event::read() {
        if matches!(event, Event::Key(key) if key.kind == KeyEventKind::Release) {
            continue;
        }
        let arrived = Instant::now();
        if is_interrupt(&event) {
            shared.unseen_interrupts.fetch_add(1, SeqCst);
            shared.interrupt.store(true, SeqCst);
        }
        if sender.send(Some((event, arrived))).is_err() {
            return;
        }
    }
    shared.hang_up();
}

/// Has a thread of its own because crossterm never returns from reading a terminal that has hung up.
fn watch(shared: &Shared, sender: &Sender<Arrival>) {
    while !shared.is_ending() {
        thread::sleep(WATCH_INTERVAL);
        // A line that started after its Ctrl-C was typed has lowered the flag.
        if shared.unseen_interrupts.load(SeqCst) > 0 {
            shared.interrupt.store(true, SeqCst);
        }
    }
    shared.interrupt.store(true, SeqCst);
    let _ = sender.send(None);
    thread::sleep(GRACE);
    restore();
    shared.die();
}

fn restore_before_a_panic_is_printed() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            restore();
            print(panic);
        }));
    });
}

/// Failures are ignored: they mean that there is no terminal left to restore.
fn restore() {
    if IS_TAKEN.swap(false, SeqCst) {
        let _ = disable_raw_mode();
        if let Ok(mut output) = unlocked_output() {
            let _ = execute!(output, DisableBracketedPaste, LeaveAlternateScreen, cursor::Show);
        }
    }
}

/// Standard output without its lock, which a main thread that is stuck may hold.
#[cfg(unix)]
fn unlocked_output() -> io::Result<impl Write> {
    std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned().map(std::fs::File::from)
}

#[cfg(not(unix))]
fn unlocked_output() -> io::Result<impl Write> {
    Ok(io::stdout())
}

/// The looks of the parts of a screen. The default is all plain.
#[derive(Clone, Copy, Default)]
pub struct Styles {
    /// Labels, rules and hints.
    pub faint: Style,
    /// The value that matters most.
    pub strong: Style,
    /// The prompt, modes and names.
    pub accent: Style,
    pub notice: Style,
    pub error: Style,
    /// The token at fault.
    pub marked: Style,
}

pub fn styles(options: &Options) -> Styles {
    let plain = Style::new();
    let uncolored = Styles {
        faint: plain.dim(),
        strong: plain.bold(),
        error: plain.bold(),
        marked: plain.reversed(),
        ..Styles::default()
    };
    if !is_colored(options.color, &io::stdout()) {
        return uncolored;
    }
    // Crossterm reads NO_COLOR too, but `--color always` outranks it.
    crossterm::style::force_color_output(true);
    Styles {
        accent: plain.cyan(),
        notice: plain.yellow(),
        error: plain.red(),
        marked: plain.red().reversed(),
        ..uncolored
    }
}
