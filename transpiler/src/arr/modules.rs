//! Finds and parses the files that a script uses, directly or through others.

use std::sync::Arc;

use foldhash::HashMap;

use super::ast::{Block, Stmt};
use super::{Request, limits, parse};
use crate::{Diagnostic, FileError, SourceFile, Span};

pub struct Module {
    pub file: Arc<SourceFile>,
    pub main: Block,
}

#[derive(Default)]
pub struct Modules {
    /// Each file once, after those that it uses.
    pub all: Vec<Module>,
    /// The position in `all` of the file that each `use` names.
    pub targets: HashMap<Span, usize>,
}

impl Modules {
    pub fn files(&self) -> impl Iterator<Item = &SourceFile> {
        self.all.iter().map(|module| &*module.file)
    }
}

pub fn load(
    file: &SourceFile,
    main: &Block,
    request: &Request,
    diagnostics: &mut Vec<Diagnostic>,
) -> Modules {
    let mut loader = Loader {
        request,
        diagnostics,
        modules: Modules::default(),
        loaded: HashMap::default(),
        chain: Vec::new(),
    };
    loader.load_uses(&file.path, main);
    loader.modules
}

struct Loader<'a> {
    request: &'a Request<'a>,
    diagnostics: &'a mut Vec<Diagnostic>,
    modules: Modules,
    loaded: HashMap<String, usize>,
    /// The files being loaded, each of which uses the next.
    chain: Vec<String>,
}

impl Loader<'_> {
    fn load_uses(&mut self, path: &str, main: &Block) {
        self.chain.push(path.to_owned());
        for stmt in &main.stmts {
            if let Stmt::Use { path: written, span } = stmt {
                match self.load(path, written, *span) {
                    Ok(position) => _ = self.modules.targets.insert(*span, position),
                    Err(error) => self.diagnostics.push(error),
                }
            }
        }
        self.chain.pop();
    }

    fn load(&mut self, user: &str, written: &str, span: Span) -> Result<usize, Diagnostic> {
        let error = |message: String| Diagnostic::error(span, message);
        let Some(path) = resolve(user, written) else {
            return Err(error(format!("{written:?} is outside the root")));
        };
        if let Some(&position) = self.loaded.get(&path) {
            return Ok(position);
        }
        if let Some(start) = self.chain.iter().position(|other| *other == path) {
            let cycle = self.chain[start..].join("` uses `");
            return Err(error(format!("this closes a cycle: `{cycle}` uses `{path}`"))
                .help("move what they share into a file of its own"));
        }
        if self.chain.len() >= limits::USE_DEPTH {
            return Err(error(format!("more than {} files each use the next", limits::USE_DEPTH)));
        }
        let text = self.request.files.read(&path).map_err(|failure| match failure {
            FileError::Missing => error(format!("there is no file {path:?}"))
                .help("a path starts beside this file, or with a leading `/` at the root"),
            FileError::Unreadable(why) => error(format!("cannot read {path:?}: {why}")),
        })?;
        let file = self.request.sources.add(&path, text);
        let (main, errors) = parse(&file);
        self.diagnostics.extend(errors);
        self.load_uses(&path, &main);
        let position = self.modules.all.len();
        self.modules.all.push(Module { file, main });
        self.loaded.insert(path, position);
        Ok(position)
    }
}

/// The path from the root of the file that `user` calls `written`, unless it leaves the root.
fn resolve(user: &str, written: &str) -> Option<String> {
    let mut parts = Vec::new();
    if !written.starts_with('/') {
        parts.extend(user.split('/'));
        parts.pop();
    }
    for part in written.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." => _ = parts.pop()?,
            _ => parts.push(part),
        }
    }
    let path = parts.join("/");
    Some(if path.ends_with(".arr") { path } else { path + ".arr" })
}
