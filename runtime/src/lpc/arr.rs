//! An Arr file as an LPC object: `"stats.arr"->total(({ 1, 2 }))`. Values are copied both ways.

use std::hash::Hash;

use crate::arr::int::narrow;
use crate::arr::{Boxed, Dict, int};
use crate::view::FromValue;
use crate::world::program::{Definition, Function};
use crate::{Array, Error, Mapping, Result, Value};

/// An object without variables, none of whose routines is a constructor.
pub const fn object(name: &'static str, routines: &'static [Function<()>]) -> Definition<()> {
    Definition::plain(name).constructor("", &[]).functions(routines)
}

pub const fn routine(name: &'static str, call: fn(&(), &[Value]) -> Result<Value>) -> Function<()> {
    Function::new(name, call)
}

/// The arguments of one call.
pub struct Arguments<'a> {
    routine: &'a str,
    values: &'a [Value],
}

impl<'a> Arguments<'a> {
    pub fn new(routine: &'a str, values: &'a [Value], wanted: usize) -> Result<Self> {
        let given = values.len();
        if given != wanted {
            return Err(Error::new(format!(
                "Wrong number of arguments to {routine}(): got {given}, expected {wanted}."
            )));
        }
        Ok(Self { routine, values })
    }

    /// The argument with this number, counted from 1.
    pub fn get<T: Shared>(&self, number: usize) -> Result<T> {
        T::from_lpc(self.values[number - 1].clone()).map_err(|error| {
            Error::new(format!("Bad arg {number} to {}(): {}", self.routine, error.message()))
        })
    }
}

pub fn answer(result: Result<impl Shared>) -> Result<Value> {
    result?.into_lpc()
}

/// The call of a routine whose signature has a `ref`, a range or a routine.
pub fn refuse(routine: &str) -> Result<Value> {
    Err(Error::new(format!(
        "LPC cannot call {routine}(): it takes or gives a `ref`, a range or a routine."
    )))
}

/// A type of Arr that LPC has too.
pub trait Shared: Sized {
    fn from_lpc(value: Value) -> Result<Self>;

    fn into_lpc(self) -> Result<Value>;
}

macro_rules! shared {
    ($($([$($generics:tt)*] $rust:ty),*: |$value:ident| $from:expr, |$this:pat_param| $into:expr;)*) => {$($(
        impl<$($generics)*> Shared for $rust {
            fn from_lpc($value: Value) -> Result<Self> {
                $from
            }

            fn into_lpc(self) -> Result<Value> {
                let $this = self;
                $into
            }
        }
    )*)*};
}

shared! {
    [] u8, [] u16, [] u32, [] u64, [] usize, [] i8, [] i16, [] i32, [] i64, [] isize:
        |value| Ok(narrow(i64::from_value(value)?)?), |number| Ok(narrow::<i64>(number)?.into());
    [] f64: |value| real(value), |real| Ok(real.into());
    [] f32: |value| Ok(int::to_f32(real(value)?)?), |real| Ok(f64::from(real).into());
    [] bool: |value| Ok(value.is_true()), |flag| Ok(i64::from(flag).into());
    [] String: |value| Self::from_value(value), |text| Ok(text.into());
    [] (): |_value| Ok(()), |()| Ok(Value::ZERO);
    [T: Shared] Vec<T>: |value| Array::from_value(value)?.iter().map(T::from_lpc).collect(), |items| array(items);
    [T: Shared, const N: usize] [T; N], [T: Shared, const N: usize] Boxed<T, N>:
        |value| exactly(Vec::<T>::from_lpc(value)?, N), |items| array(items);
    [K: Shared + Hash + Eq, V: Shared] Dict<K, V>: |value| dictionary(value), |entries| mapping(entries);
}

fn real(value: Value) -> Result<f64> {
    value.as_int().map_or_else(|| f64::from_value(value), |number| Ok(number as f64))
}

fn array(items: impl IntoIterator<Item: Shared>) -> Result<Value> {
    items.into_iter().map(Shared::into_lpc).collect::<Result<Array>>().map(Value::from)
}

fn exactly<T, A: TryFrom<Vec<T>>>(items: Vec<T>, wanted: usize) -> Result<A> {
    let given = items.len();
    A::try_from(items).map_err(|_| Error::new(format!("got {given} items, expected {wanted}.")))
}

fn dictionary<K: Shared + Hash + Eq, V: Shared>(value: Value) -> Result<Dict<K, V>> {
    let mapping = Mapping::from_value(value)?;
    if mapping.width() != 1 {
        return Err(Error::new(format!("got a mapping of width {}, expected 1.", mapping.width())));
    }
    let entries = mapping.keys().into_iter().zip(mapping.values(0));
    entries.map(|(key, value)| Ok((K::from_lpc(key)?, V::from_lpc(value)?))).collect()
}

fn mapping(entries: Dict<impl Shared, impl Shared>) -> Result<Value> {
    let mapping = Mapping::new();
    for (key, value) in entries {
        mapping.insert(key.into_lpc()?, value.into_lpc()?)?;
    }
    Ok(mapping.into())
}

/// A tuple is an array to LPC. Implements these parts, and all shorter ones down to pairs.
macro_rules! tuples {
    ($last:ident $last_name:ident) => {};
    ($first:ident $first_name:ident $($part:ident $name:ident)+) => {
        impl<$first: Shared, $($part: Shared),+> Shared for ($first, $($part),+) {
            fn from_lpc(value: Value) -> Result<Self> {
                const PARTS: usize = [stringify!($first), $(stringify!($part)),+].len();
                let parts: [Value; PARTS] = exactly(Array::from_value(value)?.to_vec(), PARTS)?;
                let [$first_name, $($name),+] = parts;
                Ok(($first::from_lpc($first_name)?, $($part::from_lpc($name)?),+))
            }

            fn into_lpc(self) -> Result<Value> {
                let ($first_name, $($name),+) = self;
                Ok(Array::from_iter([$first_name.into_lpc()?, $($name.into_lpc()?),+]).into())
            }
        }

        tuples!($($part $name)+);
    };
}

tuples!(A a B b C c D d E e F f G g H h I i J j K k L l);
