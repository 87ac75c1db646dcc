//! Run-time errors.

mod call_stack;
mod locate;

use std::fmt::{self, Write};
use std::sync::Arc;

pub use call_stack::{CallStack, StackFrame};
pub use locate::{Locate, SourceFile};

/// The result of running a script's code.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A run-time error in a script.
///
/// It displays as `file:line: message`. With `{:#}` or `{:?}`, the call stack follows.
///
/// ```
/// use lpc_runtime::{Closure, Error};
///
/// let open = Closure::new(|_| Err(Error::new("The door is locked.")));
/// assert_eq!(open.call(&[]).unwrap_err().message(), "The door is locked.");
/// ```
#[derive(Clone)]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    text: String,
    call_stack: CallStack,
    /// Stands for a thrown value, which must stay on its thread while the error may leave it.
    ticket: Option<Arc<()>>,
}

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The script called `raise_error`.
    Raised,
    /// The script called `throw`.
    Thrown,
    /// A value did not have the type that was declared for it.
    TypeCheck,
    /// Calls were nested deeper than [`Limits::call_stack`](crate::Limits::call_stack) allows.
    TooDeepRecursion,
    /// The script used up its evaluation cost.
    TooLongEvaluation,
    /// An array, a string or a mapping would have grown past its [limit](crate::Limits).
    TooLarge,
    /// The system had no more memory.
    OutOfMemory,
    /// Anything else, such as an index out of bounds. A later release may give it a kind.
    Other,
}

impl Error {
    /// An error with a message of one line, which `catch` gives as `"*message\n"`.
    #[cold]
    pub fn new(message: impl Into<String>) -> Self {
        Self::with_kind(ErrorKind::Other, message)
    }

    /// As [`new`](Self::new), for an error of a certain kind.
    #[cold]
    pub fn with_kind(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self::from_text(kind, message.into() + "\n")
    }

    /// The error of `raise_error`, which `catch` gives as `"*text"`.
    #[cold]
    #[doc(hidden)]
    pub fn raised(text: impl Into<String>) -> Self {
        Self::from_text(ErrorKind::Raised, text.into())
    }

    fn from_text(kind: ErrorKind, text: String) -> Self {
        Self(Box::new(Details { kind, text, call_stack: CallStack::default(), ticket: None }))
    }

    /// What sort of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, without the place.
    pub fn message(&self) -> &str {
        self.0.text.trim_end_matches('\n')
    }

    /// The script in which it went wrong.
    pub fn file(&self) -> Option<&str> {
        self.place().map(|(file, _)| file)
    }

    /// The line on which it went wrong.
    pub fn line(&self) -> Option<u32> {
        self.place().map(|(_, line)| line)
    }

    /// The calls of script functions that the error has ended.
    pub fn call_stack(&self) -> &CallStack {
        &self.0.call_stack
    }

    /// Notes that the error leaves an object, whose `function` was called from outside.
    #[cold]
    #[inline(never)]
    #[doc(hidden)]
    pub fn leaving_object(mut self, object: &str, function: Option<&'static str>) -> Self {
        self.0.call_stack.leave_object(object, function);
        self
    }

    /// The message as it was given, with any line break at its end.
    #[doc(hidden)]
    pub fn text(&self) -> &str {
        &self.0.text
    }

    pub(crate) fn ticket(&self) -> Option<&Arc<()>> {
        self.0.ticket.as_ref()
    }

    pub(crate) fn with_ticket(mut self, ticket: Arc<()>) -> Self {
        self.0.ticket = Some(ticket);
        self
    }

    fn place(&self) -> Option<(&'static str, u32)> {
        self.0.call_stack.frames().next().map(|frame| (frame.file(), frame.line()))
    }
}

/// Text that may hold a player's input, shown so that it cannot steer a terminal or forge a line.
struct Escaped<'a> {
    text: &'a str,
    /// The control characters that stay as they are.
    kept: &'a [char],
}

impl<'a> Escaped<'a> {
    fn line(text: &'a str) -> Self {
        Self { text, kept: &[] }
    }
}

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.chars().try_for_each(|character| {
            if character.is_control() && !self.kept.contains(&character) {
                write!(f, "{}", character.escape_default())
            } else {
                f.write_char(character)
            }
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((file, line)) = self.place() {
            write!(f, "{}:{line}: ", Escaped::line(file))?;
        }
        // A script's own message may have several lines.
        let kept: &[char] = if self.kind() == ErrorKind::Raised { &['\n', '\t'] } else { &[] };
        Escaped { text: self.message(), kept }.fmt(f)?;
        // A single frame would only repeat the place.
        if f.alternate() && self.call_stack().frames().nth(1).is_some() {
            write!(f, "\n{}", self.call_stack())?;
        }
        Ok(())
    }
}

/// Meant for people, since this is what `unwrap` and a failing `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:#}")
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.0.text == other.0.text && self.place() == other.place()
    }
}

impl std::error::Error for Error {}

#[cfg(test)]
mod tests {
    use super::*;

    crate::source_file!("room/shop.c", [(3, "create"), (10, "buy")], "show.h", [(1, "show")]);

    fn sold_out() -> Result<()> {
        Err(Error::new("Sold out"))
    }

    #[test]
    fn the_innermost_frame_is_the_place() {
        let error = sold_out().at(12).at_in("show.h", 3).unwrap_err();
        assert_eq!(error.to_string(), "room/shop.c:12: Sold out");
        assert_eq!((error.file(), error.line()), (Some("room/shop.c"), Some(12)));
    }

    #[test]
    fn the_report_names_each_object_and_function() {
        let in_shop = sold_out().at_in("show.h", 3).at(10).at(9);
        let left = in_shop.map_err(|error| error.leaving_object("/room/shop", Some("create")));
        let error = left.within("obj/player.c", 7).unwrap_err();
        let report = format!("{:#}", error.leaving_object("/obj/player#4", Some("enter")));
        let expected = "\
show.h:3: Sold out
  at show.h:3, in show() of /room/shop
  at room/shop.c:10, in buy() of /room/shop
  at room/shop.c:9, in create() of /room/shop
  at obj/player.c:7, in enter() of /obj/player#4";
        assert_eq!(report, expected);
    }

    #[test]
    fn runaway_recursion_keeps_both_ends_of_its_stack() {
        let error = (1..=1000).fold(sold_out(), |result, line| result.at(line)).unwrap_err();
        let error = error.leaving_object("/room/shop", None);
        let stack = error.call_stack();
        assert!(stack.frames().map(StackFrame::line).eq((1..=20).chain(991..=1000)));
        assert!(stack.frames().all(|frame| frame.object() == Some("/room/shop")));
        assert_eq!(stack.omitted(), 970);
        assert_eq!(stack.to_string().lines().nth(20), Some("  ... 970 more calls"));
    }

    #[test]
    fn control_characters_are_escaped() {
        let error = Error::new("No file 'a\x1b[2J\nb'");
        assert_eq!(error.to_string(), r"No file 'a\u{1b}[2J\nb'");
        assert_eq!(error.message(), "No file 'a\x1b[2J\nb'");
        assert_eq!(Error::raised("One\n\ttwo\x07\n").to_string(), "One\n\ttwo\\u{7}");
    }

    #[test]
    fn an_error_is_one_pointer_and_crosses_threads() {
        assert_eq!(size_of::<Result<()>>(), size_of::<usize>());
        let error = std::thread::spawn(|| Error::raised("Far")).join().unwrap();
        assert_eq!((error.kind(), error.message()), (ErrorKind::Raised, "Far"));
    }
}
