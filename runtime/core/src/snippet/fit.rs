//! Making a literal, a value or a reference into the type of the place that it goes to.
//!
//! The operands are witnesses of types. Where the place takes a run of items as well as one,
//! whatever can be an item is one.

use super::arr::Arr;
use super::kinds::{Float, Integer, Number};
use super::ladder::{One, Type};
use super::lpc::Lpc;
use super::sequence::{Sequence, try_array};
use super::{Last, Rung0, Rung1, Rung2, Rung3, Rung4, Rung5, Rung6};
use crate::Result;
use crate::arr::int::Int;
use crate::fault::Fault;

/// An item or a run of items is wanted.
pub struct Several;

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

impl Mode for Several {
    type Single<T> = [T; 1];

    #[inline(always)]
    fn single<T>(value: T) -> [T; 1] {
        [value]
    }
}

impl<D, M: Mode, P: Clone> Rung0<D, (Type<P, M>, Type<&P>)> {
    #[inline(always)]
    pub fn fit(&self, value: &P) -> Result<M::Single<P>> {
        Ok(M::single(value.clone()))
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

/// A real, or a reference to one.
pub trait AnyReal: Number {}

impl AnyReal for f32 {}

impl AnyReal for f64 {}

impl<T: AnyReal> AnyReal for &T {}

impl<M: Mode, P: Float, V: AnyReal> Rung3<Arr, (Type<P, M>, Type<V>)> {
    #[inline(always)]
    pub fn fit(&self, value: V) -> Result<M::Single<P>> {
        Ok(M::single(P::from_real(value.real())))
    }
}

impl<P: Float, V: Number> Rung3<Lpc, (Type<P>, Type<V>)> {
    #[inline(always)]
    pub fn fit(&self, value: V) -> Result<P> {
        Ok(P::from_real(value.real()))
    }
}

impl<D, M: Mode, T: Clone, const N: usize, V: Sequence<Item = T>>
    Rung4<D, (Type<[T; N], M>, Type<V>)>
{
    #[inline]
    pub fn fit(&self, value: V) -> Result<M::Single<[T; N]>> {
        let items = value.items();
        if items.len() != N {
            return Err(Fault::UnequalLengths { old: N, new: items.len() }.into());
        }
        try_array(|offset| Ok(items[offset].clone())).map(M::single)
    }
}

impl<D, P, V: Sequence<Item = P>> Rung5<D, (Type<P, Several>, Type<V>)> {
    #[inline(always)]
    pub fn fit(&self, run: V) -> Result<V> {
        Ok(run)
    }
}

impl<V: Integer> Rung6<Lpc, (Type<bool>, Type<V>)> {
    #[inline(always)]
    pub fn fit(&self, value: V) -> Result<bool> {
        Ok(value.wide() != 0)
    }
}

/// No type has this trait: it is there for its message.
#[diagnostic::on_unimplemented(
    message = "the type `{P}` is needed here, not `{Self}`",
    label = "of another type",
    note = "an array's items, and a variable's values, all have one type"
)]
pub trait Fits<P> {
    fn fitted(self) -> P;
}

impl<D, M: Mode, P, V> Last<D, (Type<P, M>, Type<V>)> {
    pub fn fit(&self, value: V) -> Result<M::Single<P>>
    where
        V: Fits<P>,
    {
        Ok(M::single(value.fitted()))
    }
}

/// The first rung decides a type that is still open.
impl<D, M> Rung0<D, (Type<i64, M>,)> {
    #[inline(always)]
    pub fn int_literal(&self, value: i128) -> Result<i64> {
        value.narrow()
    }
}

impl<D, M, P: Int> Rung1<D, (Type<P, M>,)> {
    #[inline(always)]
    pub fn int_literal(&self, value: i128) -> Result<P> {
        value.narrow()
    }
}

impl<M, P: Float> Rung2<Arr, (Type<P, M>,)> {
    #[inline(always)]
    pub fn int_literal(&self, value: i128) -> Result<P> {
        Ok(P::from_real(value as f64))
    }
}

impl<D, M> Rung0<D, (Type<f64, M>,)> {
    #[inline(always)]
    pub fn real_literal(&self, value: f64) -> f64 {
        value
    }
}

impl<D, M> Rung1<D, (Type<f32, M>,)> {
    #[inline(always)]
    pub fn real_literal(&self, value: f64) -> f32 {
        value as f32
    }
}

impl<D, M, S: Sequence + ?Sized> Rung0<D, (Type<S, M>,)> {
    /// The type of the items, or the type itself if it is no array.
    #[inline(always)]
    pub fn inner(&self) -> Type<S::Item> {
        Type::WITNESS
    }
}

/// A literal that cannot have the type that is asked for keeps its own.
impl<D, M, P: ?Sized> Last<D, (Type<P, M>,)> {
    #[inline(always)]
    pub fn int_literal(&self, value: i128) -> Result<i64> {
        value.narrow()
    }

    #[inline(always)]
    pub fn real_literal(&self, value: f64) -> f64 {
        value
    }

    #[inline(always)]
    pub fn text_literal(&self, text: &'static str) -> &'static str {
        text
    }

    #[inline(always)]
    pub fn inner(&self) -> Type<P> {
        Type::WITNESS
    }
}

/// An empty array literal.
#[inline(always)]
pub fn no_items<T>(_: Type<T>) -> [T; 0] {
    []
}
