//! The host of a game. It keeps the picture and the inventory; every rule is in the script.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use hamblin::{Engine, Host, Value};

// The page's examples run here, since the library's package does not hold the manual.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/embedding.md")]
mod manual {}

/// The game time that passes in one [`Game::tick`]. It is fixed, so that a game can be replayed.
pub const TICK: Duration = Duration::from_millis(100);

/// The work that a script may do each time the host calls it.
const FUEL: Option<u64> = Some(200_000);
const MEMORY: usize = 16 << 20;
const COLUMNS: usize = 60;
const ROWS: usize = 20;

/// The global in which the host's own state rides along in a saved game.
const SAVED_WORLD: &str = "saved-world";

pub type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

#[derive(Default)]
struct World {
    picture: Vec<[char; COLUMNS]>,
    inventory: Vec<String>,
    message: String,
}

impl Host for World {}

impl World {
    fn paint(&mut self, column: usize, row: usize, text: String) {
        if row < ROWS {
            self.picture.resize(self.picture.len().max(row + 1), [' '; COLUMNS]);
            self.picture[row].iter_mut().skip(column).zip(text.chars()).for_each(|(cell, new)| *cell = new);
        }
    }

    fn give_item(&mut self, item: String) {
        if !self.has_item(item.clone()) {
            self.inventory.push(item);
        }
    }

    fn has_item(&mut self, item: String) -> bool {
        self.inventory.contains(&item)
    }

    fn say(&mut self, message: String) {
        self.message = message;
    }
}

pub struct Game {
    engine: Engine<World>,
    script: PathBuf,
    save_file: PathBuf,
    /// The text that was last tried, so that each version of the script is loaded once.
    script_text: String,
    /// The latest word from the host: an error, or that the game was saved, loaded or reloaded.
    pub notice: String,
}

impl Game {
    pub fn new(script: &Path, save_file: &Path) -> Result<Game> {
        let mut engine = Engine::with_host(World::default());
        let mut limits = engine.limits();
        limits.memory = MEMORY;
        engine.set_limits(limits);
        engine.add_function("paint", "column row text --", "Draws text.", World::paint)?;
        engine.add_function("say", "text --", "Shows a message.", World::say)?;
        engine.add_function("give-item", "item --", "Adds to the inventory.", World::give_item)?;
        engine.add_function("has-item", "item -- flag", "Looks in the inventory.", World::has_item)?;

        let (script, save_file) = (script.into(), save_file.into());
        let mut game = Game { engine, script, save_file, script_text: String::new(), notice: String::new() };
        game.reload()?;
        game.fuelled().call("start")?;
        game.notice.clear();
        Ok(game)
    }

    /// `S` saves and `L` loads; any other key goes to the script.
    pub fn press(&mut self, key: char) {
        let result = match key {
            'S' => self.save(),
            'L' => self.load(),
            _ => self.fuelled().call_function("on-key", (key.to_string(),)).map_err(Into::into),
        };
        self.report(result);
    }

    /// Takes up a changed script, and lets one [`TICK`] pass.
    pub fn tick(&mut self) {
        let reloaded = self.reload();
        self.report(reloaded);
        let stepped = self.fuelled().step(TICK);
        self.report(stepped);
        for (_, error) in self.engine.take_failures() {
            self.notice = error.to_string();
        }
    }

    /// Plays without a screen: `.` is a tick, and any other character a key.
    pub fn replay(&mut self, keys: &str) {
        keys.chars().for_each(|key| if key == '.' { self.tick() } else { self.press(key) });
    }

    /// The lines that the player sees.
    pub fn screen(&mut self) -> Vec<String> {
        self.engine.host_mut().picture.clear();
        let drawn = self.fuelled().call("draw");
        self.report(drawn);
        let World { picture, inventory, message } = self.engine.host();
        let rows = picture.iter().map(|row| String::from_iter(row).trim_end().to_owned());
        rows.chain([format!("Items: {}", inventory.join(", ")), message.clone()]).collect()
    }

    fn reload(&mut self) -> Result {
        let text = fs::read_to_string(&self.script).map_err(about(&self.script))?;
        if text != self.script_text {
            self.script_text = text;
            self.engine.set_fuel(FUEL);
            let program = self.engine.read(&self.script.to_string_lossy(), &self.script_text)?;
            self.engine.reload(&program)?;
            self.notice = "Script loaded.".into();
        }
        Ok(())
    }

    fn save(&mut self) -> Result {
        let World { inventory, message, .. } = self.engine.host();
        let world = Value::from((inventory.clone(), message.clone()));
        self.engine.set_global(SAVED_WORLD, world)?;
        // A write that fails halfway must not cost the player the earlier save.
        let draft = self.save_file.with_added_extension("new");
        fs::write(&draft, self.engine.save()?)
            .and_then(|()| fs::rename(&draft, &self.save_file))
            .map_err(about(&self.save_file))?;
        self.notice = "Game saved.".into();
        Ok(())
    }

    fn load(&mut self) -> Result {
        self.engine.restore(&fs::read(&self.save_file).map_err(about(&self.save_file))?)?;
        let saved = self.engine.global(SAVED_WORLD).ok_or("the file is not a saved game")?;
        let world = self.engine.host_mut();
        (world.inventory, world.message) = saved.try_into()?;
        // The saved game holds the words of its day, and the script may have changed since.
        self.script_text.clear();
        self.reload()?;
        self.notice = "Game loaded.".into();
        Ok(())
    }

    fn fuelled(&mut self) -> &mut Engine<World> {
        self.engine.set_fuel(FUEL);
        &mut self.engine
    }

    fn report<T>(&mut self, result: std::result::Result<T, impl ToString>) {
        if let Err(error) = result {
            self.notice = error.to_string();
        }
    }
}

fn about(path: &Path) -> impl Fn(std::io::Error) -> String {
    move |error| format!("{}: {error}", path.display())
}
