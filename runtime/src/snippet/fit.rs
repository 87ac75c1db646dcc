//! Making a value, or a reference to one, into the type of the place that it goes to.
//!
//! The operands are witnesses of the two types. Where the place takes a run of items as well as
//! one, whatever can be an item is one.

use super::kinds::{Integer, OwnText, Textual};
use super::ladder::{One, Rung0, Rung1, Rung2, Rung3, Rung4, Rung5, Rung6, Rung7, Type};
use super::sequence::{OwnSequence, Sequence};
use crate::Result;
use crate::arr::Run;
use crate::arr::int::Int;

/// An item or a run of items is wanted.
pub struct Several;

/// As [`Several`], or else an item for the array that the place is at.
pub struct Nested;

/// Items for a place that takes several.
pub struct Piece<R> {
    pub(super) items: R,
    pub(super) is_item: bool,
}

/// A run whose items are copied only as they are taken.
pub struct Lent<'a, T>(&'a [T]);

impl<'a, T: Clone> IntoIterator for Lent<'a, T> {
    type Item = T;
    type IntoIter = std::iter::Cloned<std::slice::Iter<'a, T>>;

    #[inline(always)]
    fn into_iter(self) -> Self::IntoIter {
        self.0.iter().cloned()
    }
}

impl<T> Sequence for Lent<'_, T> {
    type Item = T;
    type Like<U> = Vec<U>;

    #[inline(always)]
    fn items(&self) -> &[T] {
        self.0
    }

    fn like<U>(&self, item: impl FnMut(usize) -> Result<U>) -> Result<Vec<U>> {
        self.0.like(item)
    }
}

/// An item for the inner array.
pub struct Inner<T>(pub(super) T);

pub trait Mode {
    /// What one value becomes.
    type Single<T>;

    fn single<T>(value: T) -> Self::Single<T>;
}

impl Mode for One {
    type Single<T> = T;

    #[inline(always)]
    fn single<T>(value: T) -> T {
        value
    }
}

pub trait TakesRuns: Mode {}

macro_rules! takes_runs {
    ($($mode:ty),*) => {$(
        impl Mode for $mode {
            type Single<T> = Piece<[T; 1]>;

            #[inline(always)]
            fn single<T>(value: T) -> Piece<[T; 1]> {
                Piece { items: [value], is_item: true }
            }
        }

        impl TakesRuns for $mode {}
    )*};
}

takes_runs!(Several, Nested);

impl<D, M: Mode, P, X: ToOwned<Owned = P> + ?Sized> Rung0<D, (Type<P, M>, Type<&X>)> {
    #[inline(always)]
    pub fn fit(&self, value: &X) -> Result<M::Single<P>> {
        Ok(M::single(value.to_owned()))
    }
}

impl<D, M: Mode, P> Rung1<D, (Type<P, M>, Type<P>)> {
    #[inline(always)]
    pub fn fit(&self, value: P) -> Result<M::Single<P>> {
        Ok(M::single(value))
    }
}

impl<D, M: Mode, P: Int, V: Integer> Rung2<D, (Type<P, M>, Type<V>)> {
    #[inline(always)]
    pub fn fit(&self, value: V) -> Result<M::Single<P>> {
        value.narrow().map(M::single)
    }
}

impl<D, M: Mode, P: OwnText, V: Textual> Rung3<D, (Type<P, M>, Type<V>)> {
    #[inline]
    pub fn fit(&self, value: V) -> Result<M::Single<P>> {
        Ok(M::single(value.text().to_owned().into()))
    }
}

impl<D, M: Mode, P, V> Rung4<D, (Type<P, M>, Type<V>)>
where
    P: OwnSequence<Item: Clone>,
    V: Sequence<Item = P::Item>,
{
    #[inline]
    pub fn fit(&self, value: V) -> Result<M::Single<P>> {
        P::from_items(value.items().iter().cloned()).map(M::single)
    }
}

impl<'a, D, M, P, S> Rung5<D, (Type<P, M>, Type<&'a S>)>
where
    M: TakesRuns,
    P: Clone + 'a,
    S: Sequence<Item = P> + ?Sized,
{
    #[inline(always)]
    pub fn fit(&self, run: &'a S) -> Result<Piece<Lent<'a, P>>> {
        Ok(Piece { items: Lent(run.items()), is_item: false })
    }
}

impl<D, M: TakesRuns, P, V: Sequence + Run<P>> Rung6<D, (Type<P, M>, Type<V>)> {
    #[inline(always)]
    pub fn fit(&self, run: V) -> Result<Piece<V>> {
        Ok(Piece { items: run, is_item: false })
    }
}

/// A value, or a reference to one, that is an item of an inner array as it is.
pub trait InnerItem<T> {
    fn into_item(self) -> T;
}

impl<T> InnerItem<T> for T {
    fn into_item(self) -> T {
        self
    }
}

impl<T: Clone> InnerItem<T> for &T {
    fn into_item(self) -> T {
        self.clone()
    }
}

impl InnerItem<String> for &str {
    fn into_item(self) -> String {
        self.to_owned()
    }
}

impl<D, P: Sequence, V: InnerItem<P::Item>> Rung7<D, (Type<P, Nested>, Type<V>)> {
    #[inline(always)]
    pub fn fit(&self, item: V) -> Result<Inner<P::Item>> {
        Ok(Inner(item.into_item()))
    }
}
