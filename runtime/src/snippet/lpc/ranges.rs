//! Assignments to ranges, and those that rearrange an array where it is.

use super::read::position;
use super::write::Dynamic;
use super::{FromLpc, IntoLpc, Lpc};
use crate::base::limits;
use crate::operations::position::Bounds;
use crate::operations::{Bound, Semantics};
use crate::snippet::ladder::{Last, Rung0, Rung1, Type};
use crate::snippet::sequence::{Sequence, SequenceMut, Shift, fixed_length};
use crate::{Error, Result, Value};

/// Copies the items that a range of negative size repeats.
type Repeat<T> = fn(&[T]) -> Result<Vec<T>>;

fn repeated<T: Clone>(items: &[T]) -> Result<Vec<T>> {
    Ok(items.to_vec())
}

fn unrepeatable<T>(_: &[T]) -> Result<Vec<T>> {
    Err(Error::new("a range of negative size repeats items, and these cannot be cloned"))
}

/// The items of a range, if there are just `count` and they can so be overwritten.
#[inline(always)]
fn exactly<T>(items: &mut [T], Bounds(from, to): Bounds, count: usize) -> Option<&mut [T]> {
    let (start, last) = (from.index(items.len()), to.index(items.len()));
    // For `a[i..i + 2] = ({ x, y, z })`, the lengths are compared at compile time.
    if count == 0 || last != start.wrapping_add(count - 1) {
        return None;
    }
    items.get_mut(start..start.wrapping_add(count))
}

#[inline(always)]
fn splice_items<S: SequenceMut + ?Sized, const N: usize>(
    array: &mut S,
    bounds: Bounds,
    new: [S::Item; N],
    repeat: Repeat<S::Item>,
    semantics: Semantics,
) -> Result<()> {
    let Some(old) = exactly(array.items_mut(), bounds, N) else {
        return resize(array, bounds, new.into_iter(), repeat, semantics);
    };
    new.into_iter().enumerate().for_each(|(offset, new)| old[offset] = new);
    Ok(())
}

#[inline]
fn splice<S: SequenceMut<Item: Clone> + ?Sized>(
    array: &mut S,
    bounds: Bounds,
    new: &[S::Item],
    semantics: Semantics,
) -> Result<()> {
    let Some(old) = exactly(array.items_mut(), bounds, new.len()) else {
        return resize(array, bounds, new.iter().cloned(), repeated, semantics);
    };
    old.clone_from_slice(new);
    Ok(())
}

#[cold]
#[inline(never)]
fn resize<S: SequenceMut + ?Sized>(
    array: &mut S,
    bounds: Bounds,
    new: impl ExactSizeIterator<Item = S::Item>,
    repeat: Repeat<S::Item>,
    semantics: Semantics,
) -> Result<()> {
    let len = array.items().len();
    let (start, end) = bounds.assigned(len, semantics)?;
    if start == end && new.len() == 0 {
        return Ok(());
    }
    let wanted = start + new.len() + (len - end);
    let vector = array.resizable().ok_or_else(|| fixed_length(len, wanted))?;
    limits::reserve(vector, 0, wanted.saturating_sub(len))?;
    if start <= end {
        vector.splice(start..end, new);
    } else {
        let repeated = repeat(&vector[end..start])?;
        vector.splice(start..start, new.chain(repeated));
    }
    Ok(())
}

impl<T: Clone, S, V> Rung0<Lpc, (Type<&mut S>, &V)>
where
    S: SequenceMut<Item = T> + ?Sized,
    V: Sequence<Item = T> + ?Sized,
{
    /// `target[from..to] = value`
    #[inline]
    pub fn assign_range(
        &self,
        target: &mut S,
        from: Bound,
        to: Bound,
        semantics: Semantics,
    ) -> Result<()> {
        splice(target, Bounds(from, to), self.operands.1.items(), semantics)
    }
}

impl<S, V> Rung1<Lpc, (Type<&mut S>, &V)>
where
    S: SequenceMut<Item: FromLpc + Clone> + ?Sized,
    V: IntoLpc + ?Sized,
{
    pub fn assign_range(
        &self,
        target: &mut S,
        from: Bound,
        to: Bound,
        semantics: Semantics,
    ) -> Result<()> {
        let items = Vec::from_lpc(self.operands.1.to_lpc()?)?;
        splice(target, Bounds(from, to), &items, semantics)
    }
}

impl<C, V: ?Sized> Last<Lpc, (Type<C>, &V)> {
    pub fn assign_range(
        &self,
        target: C,
        from: Bound,
        to: Bound,
        semantics: Semantics,
    ) -> Result<()>
    where
        C: Dynamic,
        V: IntoLpc,
    {
        let value = self.operands.1.to_lpc()?;
        target.change(semantics, |place| place.range(position(from), position(to))?.set(value))
    }
}

macro_rules! assign_items {
    ($($rung:ident [$($bounds:tt)*] $repeat:ident;)*) => {$(
        impl<S: $($bounds)* + ?Sized> $rung<Lpc, (Type<&mut S>,)> {
            /// `target[from..to] = ({ items })`
            #[inline(always)]
            pub fn assign_items<const N: usize>(
                &self,
                target: &mut S,
                from: Bound,
                to: Bound,
                items: [S::Item; N],
                semantics: Semantics,
            ) -> Result<()> {
                splice_items(target, Bounds(from, to), items, $repeat, semantics)
            }
        }
    )*};
}

assign_items! {
    Rung0 [SequenceMut<Item: Clone>] repeated;
    Rung1 [SequenceMut] unrepeatable;
}

impl<S: SequenceMut + ?Sized> Rung0<Lpc, (Type<&mut S>,)> {
    /// `target = reverse(target)` for a Rust array. Tells whether it was one.
    #[inline(always)]
    pub fn reverse_in_place(&self, target: &mut S) -> bool {
        target.items_mut().reverse();
        true
    }
}

impl<T> Rung0<Lpc, (Type<&mut Vec<T>>,)> {
    /// `target = target[from..to]` for a vector. Tells whether it was one.
    #[inline]
    pub fn keep_range(&self, target: &mut Vec<T>, from: Bound, to: Bound) -> bool {
        let kept = Bounds(from, to).clamped(target.len());
        target.truncate(kept.end);
        target.drain(..kept.start);
        true
    }
}

impl<C> Last<Lpc, (Type<C>,)> {
    pub fn assign_items<const N: usize>(
        &self,
        target: C,
        from: Bound,
        to: Bound,
        items: [Value; N],
        semantics: Semantics,
    ) -> Result<()>
    where
        C: Dynamic,
    {
        let value = items.to_lpc()?;
        target.change(semantics, |place| place.range(position(from), position(to))?.set(value))
    }

    #[inline(always)]
    pub fn reverse_in_place(&self, _: C) -> bool {
        false
    }

    #[inline(always)]
    pub fn keep_range(&self, _: C, _: Bound, _: Bound) -> bool {
        false
    }
}

/// For `a[from..to] = a[first..last]`, if both are equally long.
#[inline(always)]
pub fn plan_shift([from, to, first, last]: [Bound; 4]) -> impl FnOnce(usize) -> Shift {
    move |len| {
        let (start, end, source) =
            (from.index(len), to.index(len), Bounds(first, last).clamped(len));
        (start <= end && end < len && end - start + 1 == source.len()).then_some((source, start))
    }
}
