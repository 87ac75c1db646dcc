//! What is shared while a set of scripts is translated.

use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};

use lpc_transpiler::{Diagnostic, FileError, Files, Shape, SourceFile, SourceMap, arr};

use super::threads;
use crate::input::Project;
use crate::report::{Message, Severity};

pub struct Session<'a> {
    pub project: &'a Project,
    pub sources: SourceMap,
    messages: Mutex<Vec<Message>>,
}

impl<'a> Session<'a> {
    pub fn new(project: &'a Project) -> Self {
        Self { project, sources: SourceMap::default(), messages: Mutex::default() }
    }

    pub fn message(&self, diagnostic: &Diagnostic) -> Message {
        Message::of(diagnostic, &self.sources, |path| self.project.disk.shown(path))
    }

    pub fn report(&self, messages: impl IntoIterator<Item = Message>) {
        self.messages.lock().unwrap_or_else(PoisonError::into_inner).extend(messages);
    }

    /// Translates an Arr script, and reports what is wrong with it.
    pub fn arr(&self, script: &str, shape: Shape) -> Option<syn::File> {
        self.arr_by(arr::translate_file, script, shape)
    }

    /// The same for a script that LPC calls.
    pub fn arr_object(&self, script: &str) -> Option<syn::File> {
        self.arr_by(arr::translate_object, script, Shape::Module)
    }

    fn arr_by(
        &self,
        translate: impl FnOnce(&SourceFile, &arr::Request) -> (Option<syn::File>, Vec<Diagnostic>),
        script: &str,
        shape: Shape,
    ) -> Option<syn::File> {
        let file = self.sources.add(script, self.read(script)?);
        let request = arr::Request {
            files: &self.project.disk,
            sources: &self.sources,
            options: &self.project.options,
            shape,
            target: arr::Target::Std,
        };
        let (rust, diagnostics) = self.contained(script, || translate(&file, &request))?;
        self.report(diagnostics.iter().map(|diagnostic| self.message(diagnostic)));
        rust
    }

    /// Does some work for a script. A bug in the transpiler becomes an error of that script.
    pub fn contained<T>(&self, script: &str, work: impl FnOnce() -> T) -> Option<T> {
        threads::contained(work).map_err(|text| self.refuse(script, "transpile", &text)).ok()
    }

    /// Reports an error that concerns a file as a whole.
    pub fn refuse(&self, script: &str, verb: &str, reason: &str) {
        let text = format!("cannot {verb} `{}`: {reason}", self.project.disk.shown(script));
        self.report([Message::new(Severity::Error, text)]);
    }

    /// All messages by place, each once, however many programs include the file that it is about.
    pub fn finish(self) -> Vec<Message> {
        let mut messages = self.messages.into_inner().unwrap_or_else(PoisonError::into_inner);
        messages.sort_by_cached_key(|message| match &message.place {
            Some(place) => (true, place.file.clone(), place.line, place.column),
            None => (false, message.text.clone(), 0, 0),
        });
        let mut seen = HashSet::new();
        messages.retain(|message| seen.insert((message.place.clone(), message.text.clone())));
        [self.project.disk.guesses(), messages].concat()
    }

    fn read(&self, script: &str) -> Option<String> {
        let refuse = |error| match error {
            FileError::Missing => self.refuse(script, "read", "it does not exist"),
            FileError::Unreadable(reason) => self.refuse(script, "read", &reason),
        };
        self.project.disk.read(script).map_err(refuse).ok()
    }
}
