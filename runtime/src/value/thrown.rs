//! The values of `throw` and `catch`.

use std::cell::Cell;
use std::sync::Arc;

use super::Value;
use crate::{Error, ErrorKind};

thread_local! {
    /// The value of the latest `throw`. It waits here so that errors can be sent between threads.
    static THROWN: Cell<Option<(Arc<()>, Value)>> = const { Cell::new(None) };
}

impl Error {
    /// The error of `throw`, which `catch` gives as `value` itself.
    #[cold]
    #[doc(hidden)]
    pub fn thrown(value: Value) -> Self {
        let error = Self::with_kind(ErrorKind::Thrown, format!("Throw with no catch: {value:?}"));
        let ticket = Arc::new(());
        THROWN.set(Some((ticket.clone(), value)));
        error.with_ticket(ticket)
    }

    /// What LPC's `catch` gives: the thrown value, or the message after a star.
    ///
    /// A thrown value can be had once, on its own thread, and until the next `throw`.
    pub fn into_value(self) -> Value {
        if let Some(ticket) = self.ticket() {
            match THROWN.take() {
                Some((latest, value)) if Arc::ptr_eq(&latest, ticket) => return value,
                another => THROWN.set(another),
            }
        }
        Value::from(format!("*{}", self.text()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thrown_value_reaches_only_its_own_catch() {
        let (first, second) = (Error::thrown(1.into()), Error::thrown(2.into()));
        assert_eq!(first.kind(), ErrorKind::Thrown);
        assert_eq!(first.into_value(), "*Throw with no catch: 1\n");
        assert_eq!(second.into_value(), 2);
    }

    #[test]
    fn any_other_error_is_caught_as_its_text_after_a_star() {
        assert_eq!(Error::new("Sold out").into_value(), "*Sold out\n");
        assert_eq!(Error::raised("Far").into_value(), "*Far");
    }
}
