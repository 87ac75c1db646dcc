//! What stops a whole command.

use std::path::Path;
use std::{fmt, io};

use crate::report::{Message, Severity};

/// The result of a step that can stop the whole translation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a translation failed. Both `Display` and `Debug` give the text for the user, so that a build
/// script can return it from `main`.
pub struct Error(Vec<Message>);

impl Error {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Message::new(Severity::Error, text).into()
    }

    pub(crate) fn of_all(messages: Vec<Message>) -> Self {
        Self(messages)
    }

    pub(crate) fn help(mut self, text: impl Into<String>) -> Self {
        let last = self.0.pop();
        self.0.extend(last.map(|message| message.help(text)));
        self
    }

    /// Keeps the warnings and notes that came first, since they may explain the error.
    pub(crate) fn after(self, earlier: &[Message]) -> Self {
        Self([earlier, &self.0].concat())
    }

    #[doc(hidden)]
    pub fn messages(&self) -> &[Message] {
        &self.0
    }
}

impl From<Message> for Error {
    fn from(message: Message) -> Self {
        Self(vec![message])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let texts: Vec<_> = self.0.iter().map(Message::to_string).collect();
        f.write_str(&texts.join("\n\n"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// Says which file an I/O error is about.
pub(crate) trait Doing<T> {
    /// `verb` completes "cannot ... `path`".
    fn doing(self, verb: &str, path: &Path) -> Result<T>;
}

impl<T> Doing<T> for io::Result<T> {
    fn doing(self, verb: &str, path: &Path) -> Result<T> {
        self.map_err(|error| Error::new(format!("cannot {verb} `{}`: {error}", path.display())))
    }
}
