//! Literals take the type that their surroundings ask for, where they can.
//!
//! The operand is a witness of that type. If the literal cannot have it, it keeps its own.

use super::arr::Arr;
use super::kinds::{Float, Integer};
use super::ladder::{Last, Rung0, Rung1, Rung2, Type};
use super::sequence::Sequence;
use crate::Result;
use crate::arr::int::Int;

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

impl<D, M> Rung0<D, (Type<String, M>,)> {
    #[inline]
    pub fn text_literal(&self, text: &'static str) -> String {
        text.to_owned()
    }
}

impl<D, M> Rung1<D, (Type<&str, M>,)> {
    #[inline(always)]
    pub fn text_literal(&self, text: &'static str) -> &'static str {
        text
    }
}

impl<D, M, P: ?Sized> Last<D, (Type<P, M>,)> {
    #[inline(always)]
    pub fn int_literal(&self, value: i128) -> Result<i64> {
        value.narrow()
    }

    #[inline(always)]
    pub fn real_literal(&self, value: f64) -> f64 {
        value
    }

    #[inline]
    pub fn text_literal(&self, text: &'static str) -> String {
        text.to_owned()
    }
}

impl<D, M, S: Sequence + ?Sized> Rung0<D, (Type<S, M>,)> {
    /// The type of the items, or the type itself if it is no array.
    #[inline(always)]
    pub fn inner(&self) -> Type<S::Item> {
        Type::WITNESS
    }
}

impl<D, M, P: ?Sized> Last<D, (Type<P, M>,)> {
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

#[inline(always)]
pub fn vector<T, const N: usize>(items: [T; N]) -> Vec<T> {
    items.into()
}
