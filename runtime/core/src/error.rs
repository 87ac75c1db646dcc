//! Run-time errors and their places.

use core::fmt;

use crate::fault::Fault;

/// The result of running a script's code.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// A run-time error in a script: plain data, which becomes text only when it is displayed, as
/// `file:line: message`.
///
/// ```
/// use lpc_core::{ErrorKind, arr::Range};
///
/// let error = Range::new(1, 9).by(0).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::OutOfBounds);
/// assert_eq!(error.to_string(), "the step of a range is 0");
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct Error {
    fault: Fault,
    place: Option<(&'static str, u32)>,
}

/// The broad cause of an [`Error`], for a program that has nowhere to show its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An index or a range that the array does not have.
    OutOfBounds,
    /// An array with too many or too few items for the operation.
    Length,
    /// A number that does not fit its type, or a division by zero.
    Arithmetic,
    /// The script's own `fail`.
    Raised,
}

impl Error {
    /// What sort of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.fault.kind()
    }

    /// What went wrong, without the place.
    pub fn message(&self) -> impl fmt::Display + use<> {
        self.fault
    }

    /// The script in which it went wrong.
    pub fn file(&self) -> Option<&'static str> {
        self.place.map(|(file, _)| file)
    }

    /// The line on which it went wrong.
    pub fn line(&self) -> Option<u32> {
        self.place.map(|(_, line)| line)
    }
}

impl From<Fault> for Error {
    #[inline]
    fn from(fault: Fault) -> Self {
        Self { fault, place: None }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((file, line)) = self.place {
            write!(f, "{file}:{line}: ")?;
        }
        self.fault.fmt(f)
    }
}

/// The same as `Display`, since this is what `unwrap` prints.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for Error {}

/// Gives an error its place in the script.
pub trait Locate {
    type Output;

    /// Sets the place, unless a callee has set it already.
    fn within(self, file: &'static str, line: u32) -> Result<Self::Output>;
}

impl<T, E: Into<Error>> Locate for Result<T, E> {
    type Output = T;

    #[inline(always)]
    fn within(self, file: &'static str, line: u32) -> Result<T> {
        match self {
            Ok(value) => Ok(value),
            Err(error) => Err(placed(error.into(), file, line)),
        }
    }
}

#[cold]
#[inline(never)]
fn placed(error: Error, file: &'static str, line: u32) -> Error {
    Error { place: error.place.or(Some((file, line))), ..error }
}

/// Names the script that a module came from, so that `result.at(line)` can place an error.
/// `result.at_in(file, line)` is for the files that it uses.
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

            #[inline(always)]
            fn at_in(self, file: &'static str, line: u32) -> $crate::Result<Self::Output> {
                $crate::support::Locate::within(self, file, line)
            }
        }

        impl<T: $crate::support::Locate> At for T {}
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    crate::source_file!("filter.arr");

    #[test]
    fn the_innermost_place_wins() {
        let error = Err::<(), _>(Fault::DivisionByZero).at(12).within("main.rs", 3).unwrap_err();
        assert_eq!((error.file(), error.line()), (Some("filter.arr"), Some(12)));
    }

    #[test]
    fn a_result_fits_a_cache_line() {
        assert!(size_of::<Result<i64>>() <= 64);
    }
}
