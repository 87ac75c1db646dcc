//! Finds files, and keeps each one for all the programs of a translation.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use foldhash::HashMap;

use super::definition::Macro;
use super::file::File;
use super::{headers, predefined};
use crate::lpc::limits;
use crate::{FileError, Files, Options, SourceMap};

type Loaded = Result<Arc<File>, FileError>;

/// What the programs of one translation share. Threads may use it side by side.
pub struct Loader<'a> {
    files: &'a dyn Files,
    options: &'a Options,
    sources: &'a SourceMap,
    cache: Mutex<HashMap<Key, Arc<OnceLock<Loaded>>>>,
    pub(super) predefined: Vec<Result<Macro, String>>,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Path(String),
    BuiltIn(&'static str),
    AutoInclude(String),
}

/// A file or a folder, and the folder that no path from there may leave.
#[derive(Clone, Default)]
pub(super) struct Location<'a> {
    /// An include folder outside the root, or empty for the root.
    anchor: &'a str,
    pub path: String,
}

/// Why an `#include` has no file.
pub(super) enum NotFound {
    Missing,
    Outside,
    Unreadable(String),
}

impl<'a> Location<'a> {
    pub fn in_root(path: &str) -> Self {
        Self { anchor: "", path: path.to_owned() }
    }

    fn of_folder(entry: &'a str) -> Self {
        let inside = Self::default().join(entry).filter(|_| !entry.starts_with('/'));
        inside.unwrap_or(Self { anchor: entry.trim_end_matches('/'), path: String::new() })
    }

    fn parent(&self) -> Self {
        let path = self.path.rsplit_once('/').map_or("", |(folder, _)| folder);
        Self { anchor: self.anchor, path: path.to_owned() }
    }

    /// `None` if `relative` leads out of the anchor, or could on Windows.
    fn join(&self, relative: &str) -> Option<Self> {
        let mut parts = Vec::new();
        for part in self.path.split('/').chain(relative.split('/')) {
            match part {
                "" | "." => {}
                ".." => drop(parts.pop()?),
                _ if part.contains('\\') || (parts.is_empty() && part.ends_with(':')) => {
                    return None;
                }
                _ => parts.push(part),
            }
        }
        Some(Self { anchor: self.anchor, path: parts.join("/") })
    }

    pub fn full_path(&self) -> String {
        match self.anchor {
            "" => self.path.clone(),
            anchor => format!("{anchor}/{}", self.path),
        }
    }
}

impl<'a> Loader<'a> {
    pub fn new(files: &'a dyn Files, options: &'a Options, sources: &'a SourceMap) -> Self {
        let predefined = predefined::macros(options);
        Self { files, options, sources, cache: Mutex::default(), predefined }
    }

    pub(super) fn load(&self, path: &str) -> Loaded {
        self.cached(Key::Path(path.to_owned()), || {
            let text = self.files.read(path)?;
            if text.len() > limits::FILE_SIZE {
                let limit = limits::FILE_SIZE >> 20;
                return Err(FileError::Unreadable(format!("it is larger than {limit} MiB")));
            }
            Ok(Arc::new(File::new(self.sources.add(path, text), false)))
        })
    }

    /// The text that is read before the program at `path`, if there is any.
    pub(super) fn auto_include(&self, path: &str) -> Option<Arc<File>> {
        fn stem(path: &str) -> &str {
            let path = path.trim_start_matches('/');
            path.strip_suffix(".c").or(path.strip_suffix(".lpc")).unwrap_or(path)
        }
        let general = self.options.auto_include.as_ref();
        let master = self.options.game.as_ref().map(|game| &game.master);
        let mut exempt = general.into_iter().flat_map(|general| &general.except).chain(master);
        if exempt.any(|exempt| stem(exempt) == stem(path)) {
            return None;
        }
        let mut rules = self.options.rules_for(path).into_iter();
        let text = rules.find_map(|rules| rules.auto_include.as_ref());
        let text = text.or(general.map(|general| &general.text))?;
        self.built_in(Key::AutoInclude(text.clone()), "<auto-include>", text)
    }

    /// Where the file at `includer` has its includes looked for.
    fn include_folders(&self, includer: &str) -> Vec<Location<'a>> {
        let entries = self.options.include_folders_of(includer);
        entries.chain(["", "include", "sys"]).map(Location::of_folder).collect()
    }

    /// Looks for an included file: where a rule says, beside `includer` if the name is in quotes, in
    /// the include folders, and among the built-in headers. A name that starts with `/` is in the root.
    pub(super) fn find(
        &self,
        name: &str,
        is_quoted: bool,
        includer: &Location<'a>,
    ) -> Result<(Arc<File>, Location<'a>), NotFound> {
        let includer_path = includer.full_path();
        let rewritten = self.options.include_rule(&includer_path, name);
        let name = rewritten.as_deref().unwrap_or(name);
        let (first, folders) = match name.starts_with('/') {
            true => (Some(Location::default()), Vec::new()),
            false => (is_quoted.then(|| includer.parent()), self.include_folders(&includer_path)),
        };
        let candidates = || first.iter().chain(&folders).map(|folder| folder.join(name));
        for location in candidates().flatten() {
            match self.load(&location.full_path()) {
                Ok(file) => return Ok((file, location)),
                Err(FileError::Unreadable(reason)) => return Err(NotFound::Unreadable(reason)),
                Err(FileError::Missing) => {}
            }
        }
        let leads_outside = matches!(candidates().next(), Some(None));
        let built_in = candidates().flatten().find_map(|location| self.header(location));
        built_in.ok_or(if leads_outside { NotFound::Outside } else { NotFound::Missing })
    }

    /// The built-in headers stand in for files that `/sys` lacks.
    fn header(&self, location: Location<'a>) -> Option<(Arc<File>, Location<'a>)> {
        let (name, text) = headers::find(location.path.strip_prefix("sys/")?)?;
        Some((self.built_in(Key::BuiltIn(name), &format!("<{name}>"), text)?, location))
    }

    fn built_in(&self, key: Key, path: &str, text: &str) -> Option<Arc<File>> {
        self.cached(key, || Ok(Arc::new(File::new(self.sources.add(path, text), true)))).ok()
    }

    fn cached(&self, key: Key, load: impl FnOnce() -> Loaded) -> Loaded {
        let mut cache = self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = Arc::clone(cache.entry(key).or_default());
        drop(cache);
        slot.get_or_init(load).clone()
    }
}
