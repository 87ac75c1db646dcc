//! The objects whose code is running, and who called whom.

use std::cell::{Cell, RefCell};

use super::Object;
use crate::base::stack;
use crate::world::program::Method;
use crate::{Program, Result};

struct Entry {
    /// There is none where Rust code entered a world.
    object: Option<Object>,
    /// The function that was called from outside.
    function: Option<&'static Method>,
    /// The program of the object that `set_this_object` has replaced.
    replaced: Option<&'static Program>,
}

thread_local! {
    static ENTRIES: RefCell<Vec<Entry>> = const { RefCell::new(Vec::new()) };
    /// The entry of the object in whose name a driver began the calls.
    static STAND_IN: Cell<Option<usize>> = const { Cell::new(None) };
}

/// The time for which an object is the current one.
#[must_use]
pub(crate) struct Frame(());

impl Frame {
    /// Makes `object` the current one, unless calls are nested too deeply.
    #[inline]
    pub fn enter(object: &Object, function: Option<&'static Method>) -> Result<Self> {
        let _depth = stack::enter()?;
        Ok(Self::push(Entry { object: Some(object.clone()), function, replaced: None }))
    }

    /// Hides the callers so far, which belong to another world.
    pub fn boundary() -> Self {
        Self::push(Entry { object: None, function: None, replaced: None })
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

pub(crate) fn is_inside_script() -> bool {
    ENTRIES.with_borrow(|entries| !entries.is_empty())
}

/// Whether a call into `object` is under way.
pub(crate) fn is_running(object: &Object) -> bool {
    let has_it = |entry: &Entry| entry.object.as_ref() == Some(object);
    // A world may be dropped while its thread ends, when nothing runs any more.
    ENTRIES.try_with(|entries| entries.borrow().iter().rev().any(has_it)).unwrap_or(false)
}

/// The caller of the current object, or else the object in whose name the driver called.
pub(crate) fn previous_object() -> Option<Object> {
    ENTRIES.with_borrow(|entries| match &entries[..] {
        [.., previous, current] if current.object.is_some() => previous.object.clone(),
        _ => None,
    })
}

/// Lets `read` see the callers of the current object, the latest first.
pub(crate) fn callers<R>(read: impl FnOnce(&mut dyn Iterator<Item = &Object>) -> R) -> R {
    ENTRIES.with_borrow(|entries| {
        read(&mut real_calls(entries).map_while(|entry| entry.object.as_ref()).skip(1))
    })
}

fn real_calls(entries: &[Entry]) -> impl Iterator<Item = &Entry> {
    entries[STAND_IN.get().map_or(0, |index| entries.len().min(index + 1))..].iter().rev()
}

/// A call into an object that has not returned yet. Calls within an object are not recorded.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ActiveCall {
    /// The current object of the call, which `set_this_object` may have changed.
    pub object: Object,
    /// The function that was called. A closure or an initialiser has no name.
    pub function: Option<&'static str>,
    /// The program that defines the function, or else the object's.
    pub program: &'static Program,
    /// The program of the object in which the call began.
    pub entered: &'static Program,
}

/// The latest `count` calls that are under way in the current world, the latest first.
pub fn active_calls(count: usize) -> Vec<ActiveCall> {
    let describe = |entry: &Entry| {
        let object = entry.object.clone()?;
        let function = entry.function.map(|method| method.header.name.text());
        let entered = entry.replaced.unwrap_or(object.program());
        let program = entry.function.map_or(entered, |method| method.program);
        Some(ActiveCall { object, function, program, entered })
    };
    ENTRIES.with_borrow(|entries| real_calls(entries).map_while(describe).take(count).collect())
}

/// Runs `work` with `object` as the current one. If there was none, `object` only stands in for a
/// caller: `previous_object()` gives it, but `caller_stack()` does not.
pub(crate) fn act_as<R>(object: &Object, work: impl FnOnce() -> Result<R>) -> Result<R> {
    struct Restore(Option<usize>);
    impl Drop for Restore {
        fn drop(&mut self) {
            STAND_IN.set(self.0);
        }
    }
    let _restore = Restore(STAND_IN.get());
    if with_current(|current| current.is_none()) {
        STAND_IN.set(Some(ENTRIES.with_borrow(Vec::len)));
    }
    let _frame = Frame::enter(object, None)?;
    work()
}

/// Puts `object` in the place of the current one, until the call from outside returns.
pub(crate) fn impersonate(object: Object) -> Option<()> {
    let replace = |entry: &mut Entry| {
        entry.replaced.get_or_insert(entry.object.as_ref()?.program());
        Some(entry.object.replace(object))
    };
    ENTRIES.with_borrow_mut(|entries| entries.last_mut().and_then(replace)).map(leave)
}

/// `extern_call()` in the function called `function`.
pub fn called_from_outside(function: &str) -> bool {
    let entry_point = ENTRIES.with_borrow(|entries| entries.last()?.function);
    entry_point.is_some_and(|method| method.header.name.text() == function)
}
