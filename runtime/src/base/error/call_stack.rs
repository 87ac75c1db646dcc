//! The calls that an error ends, noted one by one as it unwinds.

use std::collections::VecDeque;
use std::fmt;
use std::sync::Arc;

use super::Escaped;

/// How many frames of a deep stack are kept at each of its ends.
const INNERMOST: usize = 20;
const OUTERMOST: usize = 10;

/// The calls that an [`Error`](crate::Error) has ended. It displays as one line for each.
#[derive(Clone, Debug, Default)]
pub struct CallStack {
    frames: VecDeque<StackFrame>,
    omitted: usize,
}

/// One call of a script's function, and how far it had come.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StackFrame {
    object: Option<Arc<str>>,
    function: Option<&'static str>,
    file: &'static str,
    line: u32,
}

impl CallStack {
    /// The calls, the innermost first. Of more than 30, only the first 20 and the last 10 are here.
    pub fn frames(&self) -> impl DoubleEndedIterator<Item = &StackFrame> + ExactSizeIterator {
        self.frames.iter()
    }

    /// How many calls [`frames`](Self::frames) leaves out.
    pub fn omitted(&self) -> usize {
        self.omitted
    }

    pub(super) fn push(&mut self, function: Option<&'static str>, file: &'static str, line: u32) {
        if self.frames.len() == INNERMOST + OUTERMOST {
            self.frames.remove(INNERMOST);
            self.omitted += 1;
        }
        self.frames.push_back(StackFrame { object: None, function, file, line });
    }

    /// All the frames since the last object was left are this one's.
    pub(super) fn leave_object(&mut self, object: &str, function: Option<&'static str>) {
        let Some(entry) = self.frames.back_mut().filter(|it| it.object.is_none()) else { return };
        entry.function = entry.function.or(function);
        let object = Arc::<str>::from(object);
        for frame in self.frames.iter_mut().rev().take_while(|it| it.object.is_none()) {
            frame.object = Some(object.clone());
        }
    }
}

impl StackFrame {
    /// The name of the object whose code ran. Code that needs no object has none.
    pub fn object(&self) -> Option<&str> {
        self.object.as_deref()
    }

    /// The name of the function. Code outside any function has none.
    pub fn function(&self) -> Option<&'static str> {
        self.function
    }

    /// The file that holds the code.
    pub fn file(&self) -> &'static str {
        self.file
    }

    /// The line of the error, or of the call that led to it.
    pub fn line(&self) -> u32 {
        self.line
    }
}

impl fmt::Display for CallStack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, frame) in self.frames().enumerate() {
            if index == INNERMOST && self.omitted > 0 {
                let plural = if self.omitted == 1 { "" } else { "s" };
                write!(f, "\n  ... {} more call{plural}", self.omitted)?;
            }
            write!(f, "{}  at {frame}", if index == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

impl fmt::Display for StackFrame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", Escaped::line(self.file), self.line)?;
        match (self.function, self.object().map(Escaped::line)) {
            (Some(function), Some(object)) => write!(f, ", in {function}() of {object}"),
            (Some(function), None) => write!(f, ", in {function}()"),
            (None, Some(object)) => write!(f, ", in {object}"),
            (None, None) => Ok(()),
        }
    }
}
