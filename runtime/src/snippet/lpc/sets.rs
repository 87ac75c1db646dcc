//! `-`, `&`, `|` and `^` on arrays. LPC's own item types have their kernels. Others are hashed if
//! they can be, and else compared pair by pair.

use std::hash::Hash;

use foldhash::HashMap;

use super::Lpc;
use super::operate::Operator;
use crate::base::{limits, memory};
use crate::operations::kernels::{self, array};
use crate::operations::{Item, Op, Semantics};
use crate::snippet::ladder::{Rung3, Rung4, Rung5, Rung6};
use crate::snippet::operator::{And, Or, Sub, Xor};
use crate::snippet::sequence::Sequence;
use crate::{Result, Str, Value};

/// Up to this many items, comparing with each is quicker than hashing.
pub(super) const FEW: usize = 12;

/// The item types that the kernels know.
pub trait Packed: Item {}

impl Packed for i64 {}

impl Packed for f64 {}

impl Packed for Str {}

impl Packed for Value {}

/// The other numbers and strings, which the manual's `&` sorts.
pub trait Sorted: Ord + Hash + Clone {}

macro_rules! sorted {
    ($($item:ty),*) => {$(impl Sorted for $item {})*};
}

sorted!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i128, isize, bool, char, String, &str);

/// Finds the first of some items that equals another.
trait Finder<'a, T> {
    fn new(items: &'a [T]) -> Self;

    fn find(&self, item: &T) -> Option<usize>;
}

struct Scan<'a, T>(&'a [T]);

impl<'a, T: PartialEq> Finder<'a, T> for Scan<'a, T> {
    fn new(items: &'a [T]) -> Self {
        Self(items)
    }

    #[inline]
    fn find(&self, item: &T) -> Option<usize> {
        self.0.iter().position(|other| other == item)
    }
}

struct Table<'a, T>(Scan<'a, T>, Option<HashMap<&'a T, usize>>);

impl<'a, T: Hash + Eq> Finder<'a, T> for Table<'a, T> {
    fn new(items: &'a [T]) -> Self {
        let offsets = items.iter().enumerate().map(|(offset, item)| (item, offset));
        Self(Scan(items), (items.len() > FEW).then(|| offsets.rev().collect()))
    }

    #[inline]
    fn find(&self, item: &T) -> Option<usize> {
        self.1.as_ref().map_or_else(|| self.0.find(item), |table| table.get(item).copied())
    }
}

/// The result of `op`, with that of the manual's `&` still in the order of `left`.
fn combine<'a, T: Clone, F: Finder<'a, T>>(
    op: Op,
    left: &'a [T],
    right: &'a [T],
    semantics: Semantics,
) -> Result<Vec<T>> {
    let joins = matches!(op, Op::Or | Op::Xor);
    let mut result = memory::try_vec(left.len() + if joins { right.len() } else { 0 })?;
    let mut select = |items: &[T], set: &'a [T], are_in: bool| {
        let set = F::new(set);
        result.extend(items.iter().filter(|item| set.find(item).is_some() == are_in).cloned());
    };
    match op {
        Op::And if semantics == Semantics::Manual => return Ok(common::<T, F>(left, right)),
        Op::And => select(left, right, true),
        Op::Or => select(left, &[], false),
        _ => select(left, right, false),
    }
    if joins {
        select(right, left, false);
    }
    limits::check_array_size(result.len())?;
    Ok(result)
}

/// Each item as often as both sides have it.
fn common<'a, T: Clone, F: Finder<'a, T>>(left: &'a [T], right: &'a [T]) -> Vec<T> {
    let (set, mut counts) = (F::new(right), vec![0_usize; right.len()]);
    right.iter().filter_map(|item| set.find(item)).for_each(|first| counts[first] += 1);
    let mut take = |first: usize| {
        let count = counts[first];
        counts[first] = count.saturating_sub(1);
        count > 0
    };
    left.iter().filter(|item| set.find(item).is_some_and(&mut take)).cloned().collect()
}

#[inline(always)]
fn packed<T: Packed>(op: Op, left: &[T], right: &[T], semantics: Semantics) -> Result<Vec<T>> {
    match op {
        Op::And => kernels::intersect(left, right, semantics),
        Op::Or => array::union(left, right),
        Op::Xor => array::xor(left, right),
        _ => array::minus(left, right),
    }
}

fn sorted<T: Sorted>(op: Op, left: &[T], right: &[T], semantics: Semantics) -> Result<Vec<T>> {
    let mut result = combine::<T, Table<T>>(op, left, right, semantics)?;
    if op == Op::And && semantics == Semantics::Manual {
        result.sort_unstable();
    }
    Ok(result)
}

macro_rules! rungs {
    ($($operator:ident)*) => {$(
        rungs!($operator, Rung3: [Packed] packed);
        rungs!($operator, Rung4: [Sorted] sorted);
        rungs!($operator, Rung5: [Hash + Eq + Clone] combine::<T, Table<T>>);
        rungs!($operator, Rung6: [PartialEq + Clone] combine::<T, Scan<T>>);
    )*};
    ($operator:ident, $rung:ident: [$($bounds:tt)*] $kernel:expr) => {
        impl<T: $($bounds)*, A, B> $rung<Lpc, ($operator, &A, &B)>
        where
            A: Sequence<Item = T> + ?Sized,
            B: Sequence<Item = T> + ?Sized,
        {
            #[inline(always)]
            pub fn operate(&self, semantics: Semantics) -> Result<Vec<T>> {
                $kernel($operator::OP, self.operands.1.items(), self.operands.2.items(), semantics)
            }
        }
    };
}

rungs!(Sub And Or Xor);
