//! Run-time errors and their places.

use std::cell::Cell;
use std::fmt;
use std::sync::Arc;

use crate::Value;

/// The result of running a script's code.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A run-time error in a script. It displays as `file:line: message`.
#[derive(Clone)]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    text: String,
    place: Option<(&'static str, u32)>,
    /// Tells whether the value in `THROWN` belongs to this error.
    ticket: Option<Arc<()>>,
}

thread_local! {
    /// The value of the latest `throw`. It waits here so that errors can be sent between threads.
    static THROWN: Cell<Option<(Arc<()>, Value)>> = const { Cell::new(None) };
}

impl Error {
    /// An error with a message of one line, which `catch` gives as `"*message\n"`.
    #[cold]
    pub fn new(message: impl Into<String>) -> Self {
        Self::raised(message.into() + "\n")
    }

    /// The error of `raise_error`, which `catch` gives as `"*text"`.
    #[cold]
    #[doc(hidden)]
    pub fn raised(text: impl Into<String>) -> Self {
        Self(Box::new(Details { text: text.into(), place: None, ticket: None }))
    }

    /// The error of `throw`, which `catch` gives as `value` itself.
    #[cold]
    #[doc(hidden)]
    pub fn thrown(value: Value) -> Self {
        let mut error = Self::new(format!("Throw with no catch: {value:?}"));
        let ticket = Arc::new(());
        error.0.ticket = Some(ticket.clone());
        THROWN.set(Some((ticket, value)));
        error
    }

    /// What went wrong, without the place.
    pub fn message(&self) -> &str {
        self.0.text.trim_end_matches('\n')
    }

    /// The script in which it went wrong.
    pub fn file(&self) -> Option<&str> {
        self.0.place.map(|(file, _)| file)
    }

    /// The line on which it went wrong.
    pub fn line(&self) -> Option<u32> {
        self.0.place.map(|(_, line)| line)
    }

    /// What LPC's `catch` gives: the thrown value, or the message after a star.
    ///
    /// A thrown value can be had once, on its own thread, and until the next `throw`.
    pub fn into_value(self) -> Value {
        if let Some(ticket) = &self.0.ticket {
            match THROWN.take() {
                Some((latest, value)) if Arc::ptr_eq(&latest, ticket) => return value,
                another => THROWN.set(another),
            }
        }
        Value::from(format!("*{}", self.0.text))
    }

    #[cold]
    #[inline(never)]
    fn placed(mut self, file: &'static str, line: u32) -> Self {
        self.0.place.get_or_insert((file, line));
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((file, line)) = self.0.place {
            write!(f, "{file}:{line}: ")?;
        }
        f.write_str(self.message())
    }
}

/// The same as `Display`, since this is what `unwrap` and a failing `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.0.text == other.0.text && self.0.place == other.0.place
    }
}

impl std::error::Error for Error {}

/// Gives an error its place in the script.
pub trait Locate {
    type Output;

    /// Sets the place, unless a callee has set it already.
    fn within(self, file: &'static str, line: u32) -> Result<Self::Output>;
}

impl<T> Locate for Result<T> {
    type Output = T;

    #[inline(always)]
    fn within(self, file: &'static str, line: u32) -> Self {
        match self {
            Ok(value) => Ok(value),
            Err(error) => Err(error.placed(file, line)),
        }
    }
}

/// Names the script that a module came from, so that `result.at(line)` can place an error.
#[doc(hidden)]
#[macro_export]
macro_rules! source_file {
    ($file:expr) => {
        #[allow(dead_code)]
        trait At: $crate::support::Locate + ::core::marker::Sized {
            #[inline(always)]
            fn at(self, line: u32) -> $crate::Result<Self::Output> {
                $crate::support::Locate::within(self, $file, line)
            }
        }

        impl<T: $crate::support::Locate> At for T {}
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    crate::source_file!("room/shop.c");

    #[test]
    fn the_innermost_place_wins() {
        let error = Err::<(), _>(Error::new("Sold out")).at(12).within("show.h", 3).unwrap_err();
        assert_eq!(error.to_string(), "room/shop.c:12: Sold out");
        assert_eq!(error.into_value(), "*Sold out\n");
    }

    #[test]
    fn a_thrown_value_reaches_only_its_own_catch() {
        let (first, second) = (Error::thrown(1.into()), Error::thrown(2.into()));
        assert_eq!(first.into_value(), "*Throw with no catch: 1\n");
        assert_eq!(second.into_value(), 2);
    }

    #[test]
    fn an_error_is_one_pointer_and_crosses_threads() {
        assert_eq!(size_of::<Result<()>>(), size_of::<usize>());
        let error = std::thread::spawn(|| Error::raised("Far")).join().unwrap();
        assert_eq!(error.into_value(), "*Far");
    }
}
