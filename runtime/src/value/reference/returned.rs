//! `return &x` and `&(f())`.
//!
//! A function always returns a plain value, so that ordinary calls have nothing to check. The
//! reference travels beside it, from a function that has one to a caller that asked for it.

use std::cell::Cell;

use super::Reference;
use crate::value::Value;

struct Request {
    /// The function that is asked. A call of a closure, or by a computed name, asks any.
    function: Option<&'static str>,
    answer: Option<Reference>,
}

thread_local! {
    static REQUEST: Cell<Option<Request>> = const { Cell::new(None) };
}

/// The caller's side of `&(f())`. It is made before the call, and takes its result.
pub struct ReferenceRequest {
    outer: Option<Request>,
}

impl ReferenceRequest {
    /// Asks the function of this name.
    pub fn to(function: &'static str) -> Self {
        Self::new(Some(function))
    }

    /// Asks a function whose name is not known.
    pub fn to_any() -> Self {
        Self::new(None)
    }

    fn new(function: Option<&'static str>) -> Self {
        Self { outer: REQUEST.replace(Some(Request { function, answer: None })) }
    }

    /// The place that `result` came from, or else a fresh variable.
    pub fn take(self, result: impl Into<Value>) -> Reference {
        let result = result.into();
        let answer = REQUEST.take().and_then(|request| request.answer);
        let is_source = |place: &Reference| place.is_range() || place.get().is_same(&result);
        answer.filter(is_source).unwrap_or_else(|| Reference::new(result))
    }
}

impl Drop for ReferenceRequest {
    fn drop(&mut self) {
        REQUEST.set(self.outer.take());
    }
}

/// The side of a function that may return a reference. It is made first, and hides the request
/// from the calls that the function makes.
pub struct Caller {
    request: Cell<Option<Request>>,
    is_asked: bool,
}

impl Caller {
    /// The caller of the function of this name.
    pub fn of(function: &str) -> Self {
        let mut request = REQUEST.take();
        let asked = request.as_mut().filter(|it| it.function.is_none_or(|name| name == function));
        // In `&(f(f(1)))` the inner call has answered already.
        let is_asked = asked.map(|request| request.answer = None).is_some();
        Self { request: Cell::new(request), is_asked }
    }

    /// The plain value for `return result`.
    pub fn give(&self, result: impl Into<Value>) -> Value {
        match result.into() {
            Value::Reference(reference) => {
                let value = reference.get();
                if self.is_asked {
                    let answered = |request| Request { answer: Some(reference), ..request };
                    self.request.set(self.request.take().map(answered));
                }
                value
            }
            value => value,
        }
    }
}

impl Drop for Caller {
    fn drop(&mut self) {
        REQUEST.set(self.request.take());
    }
}
