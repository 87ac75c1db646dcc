//! LPC's array operations on slices and vectors. Shared arrays use them too.

pub mod array;
mod callbacks;
mod int_sets;
mod item;
mod sequence;
mod sets;
mod sort;

pub use item::Item;
pub use sequence::{Growing, Sequence};

use super::position::Bounds;
use super::{Bound, Semantics};
use crate::base::memory;
use crate::value::splice::{joined, spliced};
use crate::{Error, Result};

/// Evaluates a kernel on the items of two shared arrays, packed if both are packed alike, and
/// gives its result as a shared array.
macro_rules! with_same_kind {
    ($left_array:expr, $right_array:expr, |$left:ident, $right:ident| $kernel:expr) => {{
        let (left, right) = ($left_array.items(), $right_array.items());
        if let (Some($left), Some($right)) = (left.as_ints(), right.as_ints()) {
            $kernel.map($crate::Array::from)
        } else if let (Some($left), Some($right)) = (left.as_floats(), right.as_floats()) {
            $kernel.map($crate::Array::from)
        } else {
            let ($left, $right) = (&*left.values()?, &*right.values()?);
            $kernel.map($crate::Array::from)
        }
    }};
}
pub(crate) use with_same_kind;

/// `left & right`
#[inline]
pub fn intersect<T: Item>(left: &[T], right: &[T], semantics: Semantics) -> Result<Vec<T>> {
    let mut both = memory::try_vec(left.len())?;
    match semantics {
        Semantics::Manual => T::sorted_common(left, right, &mut both)?,
        Semantics::Ldmud => T::select(left, right, true, &mut both)?,
    }
    Ok(both)
}

/// `array[from..to] = items`
#[inline]
pub(crate) fn assign_range<T: Item>(
    array: &mut impl Growing<T>,
    from: Bound,
    to: Bound,
    items: &[T],
    semantics: Semantics,
) -> Result<()> {
    let (start, end) = Bounds(from, to).assigned(array.len(), semantics)?;
    if start <= end {
        return array.replace_range(start..end, items);
    }
    *array = spliced(array, start, end, items)?.into();
    Ok(())
}

/// How often `*` has to copy something of this size, and the size of the result.
pub(crate) fn repetitions(size: usize, count: i64) -> Result<(usize, usize)> {
    if count < 0 {
        return Err(Error::new("Bad left arg to *: negative number."));
    }
    let count = if size == 0 { 0 } else { count.try_into().unwrap_or(usize::MAX) };
    Ok((count, size.saturating_mul(count)))
}
