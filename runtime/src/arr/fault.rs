//! The errors of `lpc-core` as errors of this crate.

use lpc_core::support::Fault;

use crate::base::error::Locate;
use crate::{Error, ErrorKind, Result};

impl From<Fault> for Error {
    #[cold]
    #[inline(never)]
    fn from(fault: Fault) -> Self {
        lpc_core::Error::from(fault).into()
    }
}

/// Lets `?` pass on the error of a function that was written for `lpc-core`.
impl From<lpc_core::Error> for Error {
    #[cold]
    #[inline(never)]
    fn from(error: lpc_core::Error) -> Self {
        let is_raised = error.kind() == lpc_core::ErrorKind::Raised;
        let kind = if is_raised { ErrorKind::Raised } else { ErrorKind::Other };
        let unplaced = Self::with_kind(kind, error.message().to_string());
        match error.file().zip(error.line()) {
            Some((file, line)) => Err::<(), Self>(unplaced).within(file, line).unwrap_err(),
            None => unplaced,
        }
    }
}

impl<T> Locate for Result<T, Fault> {
    type Output = T;

    #[inline(always)]
    fn into_result(self) -> Result<T> {
        Ok(self?)
    }
}
