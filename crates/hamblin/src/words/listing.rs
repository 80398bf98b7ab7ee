//! The globals as plain data, for saving, undoing and merging.

use std::path::PathBuf;
use std::rc::Rc;

use super::{Binding, Context};
use crate::value::{List, ModuleId, Value};

#[derive(Clone, Default)]
pub(crate) struct Listing {
    pub files: Vec<File>,
    /// In the order of module and name, except that Small's variables are oldest first.
    pub names: Vec<Named>,
}

/// A file that has been imported.
#[derive(Clone)]
pub(crate) struct File {
    pub module: ModuleId,
    pub identity: PathBuf,
    pub path: PathBuf,
    pub exports: Vec<Rc<str>>,
    pub is_loaded: bool,
}

#[derive(Clone)]
pub(crate) struct Named {
    pub module: ModuleId,
    pub name: Rc<str>,
    pub content: Content,
}

#[derive(Clone)]
pub(crate) enum Content {
    Variable(Value),
    Word(Rc<List>),
    /// The global of the same name in another module.
    Imported(ModuleId),
}

impl Context {
    pub fn listing(&self) -> Listing {
        let globals = &self.globals;
        let named = |module, name: &Rc<str>, id| {
            let content = match globals.binding(id) {
                _ if globals.owner(id) != module => Content::Imported(globals.owner(id)),
                Binding::Variable(value) => Content::Variable(value.clone()),
                Binding::Word(body) => Content::Word(Rc::clone(body)),
                Binding::Unset | Binding::Lent => return None,
            };
            Some(Named { module, name: Rc::clone(name), content })
        };
        let modules = globals
            .modules
            .iter()
            .filter(|(id, _)| ![ModuleId::PRELUDE, ModuleId::SMALL_VARIABLES].contains(id));
        let mut names: Vec<Named> = modules
            .flat_map(|(&id, module)| {
                module.names.iter().filter_map(move |(name, &global)| named(id, name, global))
            })
            .collect();
        names.sort_by(|a, b| (a.module.0, &a.name).cmp(&(b.module.0, &b.name)));
        for (variable, value) in self.environments.outermost(globals) {
            let name = globals.name(variable).into();
            names.push(Named { module: ModuleId::SMALL_VARIABLES, name, content: Content::Variable(value) });
        }
        let file = |(identity, &module): (&PathBuf, &ModuleId)| {
            let own = &globals.modules[&module];
            File {
                module,
                identity: identity.clone(),
                path: own.path.clone(),
                exports: own.exports.clone(),
                is_loaded: own.is_loaded,
            }
        };
        let mut files: Vec<File> = globals.files.iter().map(file).collect();
        files.sort_by_key(|file| file.module.0);
        Listing { files, names }
    }

    /// Makes these the only globals.
    pub fn set_listing(&mut self, listing: &Listing) {
        self.globals.forget_all();
        self.environments = Default::default();
        self.add_listing(listing);
    }

    pub fn add_listing(&mut self, listing: &Listing) {
        for file in &listing.files {
            self.globals.files.insert(file.identity.clone(), file.module);
            let module = self.globals.module(file.module);
            (module.path, module.exports, module.is_loaded) =
                (file.path.clone(), file.exports.clone(), file.is_loaded);
        }
        for Named { module, name, content } in &listing.names {
            let id =
                self.globals.id(if let Content::Imported(owner) = content { *owner } else { *module }, name);
            match content {
                Content::Imported(_) => self.globals.share(*module, name, id),
                Content::Variable(value) if *module == ModuleId::SMALL_VARIABLES => {
                    self.environments.set(id, value.clone(), &mut self.globals);
                }
                Content::Variable(value) => {
                    self.globals.bindings[id.index()] = Binding::Variable(value.clone())
                }
                Content::Word(body) => self.globals.bindings[id.index()] = Binding::Word(Rc::clone(body)),
            }
        }
        self.globals.invalidate();
    }
}
