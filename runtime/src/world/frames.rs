//! The objects whose code is running, and who called whom.

use std::cell::RefCell;

use crate::base::stack;
use crate::world::program::FunctionHeader;
use crate::{Object, Result};

struct Entry {
    /// There is none where Rust code entered a world.
    object: Option<Object>,
    /// The function that was called from outside.
    function: Option<&'static FunctionHeader>,
}

thread_local! {
    static ENTRIES: RefCell<Vec<Entry>> = const { RefCell::new(Vec::new()) };
}

/// The time for which an object is the current one.
#[must_use]
pub(crate) struct Frame(());

impl Frame {
    /// Makes `object` the current one, unless calls are nested too deeply.
    #[inline]
    pub fn enter(object: &Object, function: Option<&'static FunctionHeader>) -> Result<Self> {
        let _depth = stack::enter()?;
        Ok(Self::push(Entry { object: Some(object.clone()), function }))
    }

    /// Hides the callers so far, which belong to another world.
    pub(super) fn boundary() -> Self {
        Self::push(Entry { object: None, function: None })
    }

    #[inline]
    fn push(entry: Entry) -> Self {
        ENTRIES.with_borrow_mut(|entries| entries.push(entry));
        Self(())
    }
}

impl Drop for Frame {
    #[inline]
    fn drop(&mut self) {
        leave(ENTRIES.with_borrow_mut(Vec::pop).and_then(|entry| entry.object));
    }
}

#[inline]
fn leave(object: Option<Object>) {
    if let Some(object) = object
        && !object.is_alive()
    {
        object.free_variables_unless_running();
    }
}

#[inline]
fn with_current<R>(read: impl FnOnce(Option<&Object>) -> R) -> R {
    ENTRIES.with_borrow(|entries| read(entries.last().and_then(|entry| entry.object.as_ref())))
}

/// The object whose code is running, even if it has been destructed.
#[inline]
pub(crate) fn current_object() -> Option<Object> {
    with_current(|current| current.cloned())
}

pub(crate) fn is_current(object: &Object) -> bool {
    with_current(|current| current == Some(object))
}

/// A destructed object runs on, but can call no other.
#[inline]
pub(crate) fn may_call() -> bool {
    with_current(|current| current.is_none_or(Object::is_alive))
}

pub(super) fn is_inside_script() -> bool {
    ENTRIES.with_borrow(|entries| !entries.is_empty())
}

/// Whether a call into `object` is under way.
pub(crate) fn is_running(object: &Object) -> bool {
    let has_it = |entry: &Entry| entry.object.as_ref() == Some(object);
    // A world may be dropped while its thread ends, when nothing runs any more.
    ENTRIES.try_with(|entries| entries.borrow().iter().rev().any(has_it)).unwrap_or(false)
}

/// Lets `read` see the callers of the current object, the latest first.
pub(crate) fn callers<R>(read: impl FnOnce(&mut dyn Iterator<Item = &Object>) -> R) -> R {
    ENTRIES.with_borrow(|entries| {
        read(&mut entries.iter().rev().map_while(|entry| entry.object.as_ref()).skip(1))
    })
}

/// Puts `object` in the place of the current one, until the call from outside returns.
pub(crate) fn impersonate(object: Object) -> Option<()> {
    let replace =
        |entry: &mut Entry| entry.object.as_ref().is_some().then(|| entry.object.replace(object));
    ENTRIES.with_borrow_mut(|entries| entries.last_mut().and_then(replace)).map(leave)
}

/// `extern_call()` in the function called `function`.
pub fn called_from_outside(function: &str) -> bool {
    let entry_point = ENTRIES.with_borrow(|entries| entries.last()?.function);
    entry_point.is_some_and(|header| header.name.text() == function)
}
