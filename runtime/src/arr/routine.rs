//! Routines that are chosen at run time.

use std::cell::Cell;
use std::fmt;
use std::ops::Deref;

use crate::{Error, Result};

/// How many routines may each hold the next. Calling, cloning and dropping all recurse that deep.
const MAX_DEPTH: u32 = 500;

thread_local! {
    /// The greatest depth among the routines cloned since it was last reset.
    static DEEPEST_CLONED: Cell<u32> = const { Cell::new(0) };
}

/// A routine that is stored or returned: a boxed closure that can be cloned. `F` is its
/// `dyn Fn` type, and it is called like a function.
///
/// ```
/// use lpc_runtime::{Result, arr::Routine};
///
/// let double = Routine::<dyn Fn(i64) -> Result<i64>>::new(|x| Ok(x * 2), |f| f);
/// assert_eq!(double.clone()(21)?, 42);
/// # Ok::<(), lpc_runtime::Error>(())
/// ```
pub struct Routine<F: ?Sized + 'static> {
    closure: Box<dyn Stored<F>>,
    depth: u32,
}

impl<F: ?Sized> Routine<F> {
    /// Boxes a closure. `coerce` is always `|f| f`: only the caller can turn it into an `F`.
    pub fn new<C: Clone + 'static>(closure: C, coerce: fn(&C) -> &F) -> Self {
        Self { closure: Box::new((closure, coerce)), depth: 1 }
    }

    /// Boxes a closure that holds other routines, unless they are nested too deeply.
    #[doc(hidden)]
    pub fn nesting<C: Clone + 'static>(closure: C, coerce: fn(&C) -> &F) -> Result<Self> {
        // Cloning is the one way to reach what a closure holds.
        DEEPEST_CLONED.set(0);
        drop(closure.clone());
        let depth = DEEPEST_CLONED.get() + 1;
        if depth > MAX_DEPTH {
            return Err(Error::new(format!(
                "routines hold one another more than {MAX_DEPTH} deep"
            )));
        }
        Ok(Self { depth, ..Self::new(closure, coerce) })
    }

    /// The routine as something that implements `Fn`.
    #[inline]
    pub fn as_fn(&self) -> &F {
        self.closure.get()
    }
}

impl<F: ?Sized> Deref for Routine<F> {
    type Target = F;

    #[inline]
    fn deref(&self) -> &F {
        self.as_fn()
    }
}

impl<F: ?Sized> Clone for Routine<F> {
    fn clone(&self) -> Self {
        DEEPEST_CLONED.set(DEEPEST_CLONED.get().max(self.depth));
        Self { closure: self.closure.duplicate(), depth: self.depth }
    }
}

impl<F: ?Sized> fmt::Debug for Routine<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Routine")
    }
}

trait Stored<F: ?Sized> {
    fn get(&self) -> &F;
    fn duplicate(&self) -> Box<dyn Stored<F>>;
}

impl<C: Clone + 'static, F: ?Sized + 'static> Stored<F> for (C, fn(&C) -> &F) {
    fn get(&self) -> &F {
        self.1(&self.0)
    }

    fn duplicate(&self) -> Box<dyn Stored<F>> {
        Box::new(self.clone())
    }
}

/// The body of a routine type's zero value.
#[cold]
pub fn unset<T>() -> Result<T> {
    Err(Error::new("this routine was declared, but never assigned"))
}
