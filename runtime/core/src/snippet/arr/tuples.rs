//! Literal indices, which reach the parts of a tuple.

/// An index that is a literal, which a tuple needs.
#[derive(Clone, Copy)]
pub struct Nth<const N: i64>;

/// A tuple that has the part `N`.
pub trait Part<const N: i64> {
    type Part;

    fn part(&self) -> &Self::Part;

    fn part_mut(&mut self) -> &mut Self::Part;
}

/// Adds one part after another to a tuple, and implements [`Part`] for each length.
macro_rules! tuples {
    ([$($known:ident $field:tt)*]) => {};
    ([$($known:ident $field:tt)*] $next:ident $next_field:tt $($rest:tt)*) => {
        parts!([$($known)* $next] $($known $field)* $next $next_field);
        tuples!([$($known $field)* $next $next_field] $($rest)*);
    };
}

macro_rules! parts {
    ([$($all:ident)*]) => {};
    ([$($all:ident)*] $part:ident $field:tt $($rest:tt)*) => {
        impl<$($all),*> Part<{ $field + 1 }> for ($($all,)*) {
            type Part = $part;

            #[inline(always)]
            fn part(&self) -> &$part {
                &self.$field
            }

            #[inline(always)]
            fn part_mut(&mut self) -> &mut $part {
                &mut self.$field
            }
        }

        parts!([$($all)*] $($rest)*);
    };
}

tuples!([A 0] B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);
