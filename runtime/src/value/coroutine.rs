//! Coroutines as values. `operations` runs them.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::pin::Pin;
use std::rc::Rc;

use super::{Object, Value, note_destruction, release};
use crate::Result;

/// A call of an `async` function, suspended at its start, at a `yield` or at an `await`.
///
/// It is bound to the object that made it. Once either has ended, it behaves as 0.
#[derive(Clone)]
pub struct Coroutine(pub(crate) Rc<Data>);

pub(crate) type Body = Pin<Box<dyn Future<Output = Result<Value>>>>;

pub(crate) struct Data {
    pub object: Option<Object>,
    pub program: &'static str,
    pub function: &'static str,
    pub state: RefCell<State>,
    /// The coroutine that goes on when this one returns.
    pub waiter: RefCell<Option<Coroutine>>,
    /// Whether a mapping will lose a key when it ends.
    pub is_key: Cell<bool>,
}

pub(crate) enum State {
    Suspended(Body),
    Awaiting(Body, Coroutine),
    Running,
    Finished,
}

impl Coroutine {
    /// Whether it has more to do, and its object has not been destructed.
    pub fn is_alive(&self) -> bool {
        !matches!(*self.0.state.borrow(), State::Finished)
            && self.0.object.as_ref().is_none_or(Object::is_alive)
    }

    /// The object that it runs in. One that was made outside any object runs in its caller's.
    pub fn object(&self) -> Option<&Object> {
        self.0.object.as_ref()
    }

    /// The name of the program that defines its function.
    pub fn program_name(&self) -> &'static str {
        self.0.program
    }

    /// The name of its function.
    pub fn function_name(&self) -> &'static str {
        self.0.function
    }

    /// Ends it, and gives the coroutine that waited for that.
    pub(crate) fn finish(&self) -> Option<Self> {
        drop(self.0.state.replace(State::Finished));
        if self.0.is_key.get() {
            note_destruction(self.address());
        }
        self.0.waiter.take()
    }

    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl PartialEq for Coroutine {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Coroutine {}

/// As `%O` and `to_string` show it: `<coroutine /room/shop->restock>`.
impl fmt::Debug for Coroutine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let object = self.object().map_or_else(|| self.0.program.into(), Object::name);
        write!(f, "<coroutine {object}->{}>", self.0.function)
    }
}

impl Drop for Data {
    fn drop(&mut self) {
        release((self.state.replace(State::Finished), self.waiter.take()));
    }
}
