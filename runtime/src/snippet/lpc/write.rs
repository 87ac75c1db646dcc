//! Assignments. A target is a `&mut` to a Rust value, or a place within a dynamic one.

use std::ops::Deref;

use super::operate::{InBraces, Operator};
use super::read::{Subscript, position};
use super::sets::FEW;
use super::{FromLpc, IntoLpc, Lpc};
use crate::base::{limits, memory};
use crate::operations::{Bound, Counted, Origin, Place, Root, Semantics};
use crate::snippet::kinds::{Number, Scalar, Textual};
use crate::snippet::ladder::{Held, Last, Rung0, Rung1, Rung2, Rung3, Rung4, Rung5, Rung6, Type};
use crate::snippet::operator::{Add, Sub};
use crate::snippet::sequence::{Growable, Sequence, SequenceMut};
use crate::{Array, Bytes, Mapping, Result, Str, Value};

pub trait Target: Sized {
    type Value;

    fn current(&self) -> Result<impl Deref<Target = Self::Value>>;

    fn put(self, value: Self::Value) -> Result<()>;

    #[inline(always)]
    fn wanted(&self) -> Type<Self::Value> {
        Type::WITNESS
    }
}

impl<P> Target for &mut P {
    type Value = P;

    #[inline(always)]
    fn current(&self) -> Result<impl Deref<Target = P>> {
        Ok(&**self)
    }

    #[inline(always)]
    fn put(self, value: P) -> Result<()> {
        *self = value;
        Ok(())
    }
}

impl Target for Place<'_> {
    type Value = Value;

    fn current(&self) -> Result<impl Deref<Target = Value>> {
        self.get().map(Held)
    }

    fn put(mut self, value: Value) -> Result<()> {
        self.set(value)
    }
}

/// A character of a Rust string.
pub struct Character<'a> {
    text: &'a mut String,
    index: Bound,
    semantics: Semantics,
}

impl Target for Character<'_> {
    type Value = i64;

    fn current(&self) -> Result<impl Deref<Target = i64>> {
        super::on((&*self.text, &self.index.count)).element(self.index.origin, self.semantics)
    }

    fn put(self, code: i64) -> Result<()> {
        self.text.change(self.semantics, |text| text.item(position(self.index))?.set(code))
    }
}

/// A target that has places within it.
#[diagnostic::on_unimplemented(
    message = "LPC cannot assign to a part of `{Self}`",
    label = "not an array, a string or a mapping that can be written to"
)]
pub trait IntoPlace<'a> {
    fn into_place(self, semantics: Semantics) -> Place<'a>;
}

pub fn into_place<'a>(target: impl IntoPlace<'a>, semantics: Semantics) -> Place<'a> {
    target.into_place(semantics)
}

/// A target that changes as a dynamic value does.
#[diagnostic::on_unimplemented(
    message = "LPC cannot put these items into `{Self}`",
    label = "not an array or a string that takes them"
)]
pub trait Dynamic {
    fn change(self, semantics: Semantics, action: impl FnOnce(Place) -> Result<()>) -> Result<()>;
}

macro_rules! places {
    ($($target:ty => |$this:ident, $semantics:ident| $place:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a> IntoPlace<'a> for $target {
            fn into_place(self, $semantics: Semantics) -> Place<'a> {
                let $this = self;
                $place
            }
        }
    )*};
}

places! {
    Place<'a> => |place, _own| place;
    &'a mut Value => |value, semantics| Root::into_place(value, semantics);
    &'a mut Array => |array, semantics| Root::into_place(&*array, semantics);
    &'a mut Mapping => |mapping, semantics| Root::into_place(&*mapping, semantics);
}

macro_rules! changed_in_place {
    ($($target:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Dynamic for $target {
            fn change(self, semantics: Semantics, action: impl FnOnce(Place) -> Result<()>) -> Result<()> {
                action(into_place(self, semantics))
            }
        }
    )*};
}

macro_rules! changed_as_value {
    ($($target:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Dynamic for &mut $target {
            fn change(self, semantics: Semantics, action: impl FnOnce(Place) -> Result<()>) -> Result<()> {
                let mut value = self.to_lpc()?;
                action(into_place(&mut value, semantics))?;
                self.put(FromLpc::from_lpc(value)?)
            }
        }
    )*};
}

changed_in_place!(Place<'_>, &mut Value);
changed_as_value!(String, Str, Bytes, Array, Mapping);

impl<'a, S: SequenceMut + ?Sized, I: ?Sized> Rung0<Lpc, (Type<&'a mut S>, &I)> {
    /// The target `container[index]`.
    #[inline(always)]
    pub fn element_of(
        &self,
        container: &'a mut S,
        origin: Origin,
        _: Semantics,
    ) -> Result<&'a mut S::Item>
    where
        I: Subscript,
    {
        let items = container.items_mut();
        Ok(&mut items[self.operands.1.index(origin, items.len())?])
    }
}

impl<'a, I: ?Sized> Rung1<Lpc, (Type<&'a mut String>, &I)> {
    pub fn element_of(
        &self,
        text: &'a mut String,
        origin: Origin,
        semantics: Semantics,
    ) -> Result<Character<'a>>
    where
        I: Subscript,
    {
        Ok(Character { text, index: super::bound(origin, self.operands.1)?, semantics })
    }
}

impl<C, I: ?Sized> Last<Lpc, (Type<C>, &I)> {
    pub fn element_of<'a>(
        &self,
        container: C,
        origin: Origin,
        semantics: Semantics,
    ) -> Result<Place<'a>>
    where
        C: IntoPlace<'a>,
        I: IntoLpc,
    {
        into_place(container, semantics).item(Counted(origin, self.operands.1.to_lpc()?))
    }
}

impl<S: Sequence + ?Sized> Rung0<Lpc, (Type<&mut S>,)> {
    /// The type that the items of an array literal take on their way into a target.
    #[inline(always)]
    pub fn item_type(&self) -> Type<S::Item> {
        Type::WITNESS
    }
}

impl<C> Last<Lpc, (Type<C>,)> {
    #[inline(always)]
    pub fn item_type(&self) -> Type<Value> {
        Type::WITNESS
    }
}

impl<'a, T: Clone, S, V> Rung0<Lpc, (Add, Type<&'a mut S>, &V)>
where
    S: Sequence<Item = T> + ?Sized,
    V: Sequence<Item = T> + ?Sized,
{
    /// `target op= value` where that beats computing a new value. Otherwise gives the target back.
    #[inline]
    pub fn update(&self, target: &'a mut S, _: Semantics) -> Result<Option<&'a mut S>>
    where
        S: Growable,
    {
        let (vector, more) = (target.vector(), self.operands.2.items());
        limits::reserve(vector, 0, more.len())?;
        vector.extend_from_slice(more);
        Ok(None)
    }
}

impl<'a, T, V: Number> Rung1<Lpc, (Add, Type<&'a mut Vec<T>>, &V)> {
    pub fn update(&self, target: &'a mut Vec<T>, _: Semantics) -> Result<Option<&'a mut Vec<T>>>
    where
        V: InBraces,
    {
        Ok(Some(target))
    }
}

impl<'a, T: FromLpc, V: IntoLpc + ?Sized> Rung2<Lpc, (Add, Type<&'a mut Vec<T>>, &V)> {
    pub fn update(&self, target: &'a mut Vec<T>, _: Semantics) -> Result<Option<&'a mut Vec<T>>> {
        let more = Vec::from_lpc(self.operands.2.to_lpc()?)?;
        limits::reserve(target, 0, more.len())?;
        target.extend(more);
        Ok(None)
    }
}

impl<'a, V: Textual + ?Sized> Rung3<Lpc, (Add, Type<&'a mut String>, &V)> {
    pub fn update(&self, target: &'a mut String, _: Semantics) -> Result<Option<&'a mut String>> {
        append_text(target, self.operands.2.text()).map(|()| None)
    }
}

impl<'a, V: IntoLpc + ?Sized> Rung4<Lpc, (Add, Type<&'a mut String>, &V)> {
    pub fn update(
        &self,
        target: &'a mut String,
        semantics: Semantics,
    ) -> Result<Option<&'a mut String>> {
        let more = super::on((Add, "", &self.operands.2.to_lpc()?)).operate(semantics)?;
        append_text(target, &more).map(|()| None)
    }
}

impl<O: Operator, C: Dynamic, V: IntoLpc + ?Sized> Rung5<Lpc, (O, Type<C>, &V)> {
    pub fn update(&self, target: C, semantics: Semantics) -> Result<Option<C>> {
        let operand = self.operands.2.to_lpc()?;
        target.change(semantics, |mut place| place.update(O::OP, operand)).map(|()| None)
    }
}

impl<'a, T: Scalar + PartialEq, V> Rung6<Lpc, (Sub, Type<&'a mut Vec<T>>, &V)>
where
    V: Sequence<Item = T> + ?Sized,
{
    #[inline]
    pub fn update(&self, target: &'a mut Vec<T>, _: Semantics) -> Result<Option<&'a mut Vec<T>>> {
        let unwanted = self.operands.2.items();
        if unwanted.len() > FEW {
            return Ok(Some(target));
        }
        target.retain(|item| !unwanted.contains(item));
        Ok(None)
    }
}

impl<O, C, V: ?Sized> Last<Lpc, (O, Type<C>, &V)> {
    #[inline(always)]
    pub fn update(&self, target: C, _: Semantics) -> Result<Option<C>> {
        Ok(Some(target))
    }
}

fn append_text(text: &mut String, more: &str) -> Result<()> {
    limits::check_string_size(text.len() + more.len())?;
    memory::try_reserve_text(text, more.len())?;
    text.push_str(more);
    Ok(())
}

impl<S: Sequence + ?Sized> Rung0<Lpc, (Type<&mut S>,)> {
    /// `target += ({ items })`
    #[inline]
    pub fn append_items<const N: usize>(
        &self,
        target: &mut S,
        items: [S::Item; N],
        _: Semantics,
    ) -> Result<()>
    where
        S: Growable,
    {
        limits::reserve(target.vector(), 0, N)?;
        target.vector().extend(items);
        Ok(())
    }
}

impl<C: Dynamic> Rung1<Lpc, (Type<C>,)> {
    /// `target++`, which unlike `+= 1` refuses a string. A Rust number is given back, to be added to.
    pub fn step(&self, target: C, by: i64, semantics: Semantics) -> Result<Option<C>> {
        target.change(semantics, |mut place| place.pre_step(by).map(drop)).map(|()| None)
    }
}

impl<C> Last<Lpc, (Type<C>,)> {
    pub fn append_items<const N: usize>(
        &self,
        target: C,
        items: [Value; N],
        semantics: Semantics,
    ) -> Result<()>
    where
        C: Dynamic,
    {
        target.change(semantics, |mut place| place.update(Add::OP, items.to_lpc()?))
    }

    #[inline(always)]
    pub fn step(&self, target: C, _: i64, _: Semantics) -> Result<Option<C>> {
        Ok(Some(target))
    }
}
