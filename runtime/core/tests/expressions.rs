//! Expressions of both dialects on Rust's arrays and slices.

#![cfg(feature = "macros")]

use core::cmp::Ordering;

use lpc_core::{ErrorKind, Result, lpc};

#[derive(Clone, Copy, Debug, PartialEq)]
struct Point {
    x: i32,
    y: f32,
}

#[test]
fn arr_reads() -> Result<()> {
    let (a, i) = ([3_u8, 1, 4, 1, 5], 2_usize);
    let slice = &a[..];
    assert_eq!(lpc!(<arr> (#a, a #i, slice #-1))?, (5, 1, 5));
    assert_eq!(lpc!(<arr> &slice #(2..3))?, [1, 4]);
    assert_eq!(lpc!(<arr> (#(a at 1), #(slice at [1, 5]), #(a where x => x > 2)))?, (2, 1, 3));
    assert!(lpc!(<arr> all a and some 2 ((x => x == 1) slice) and a #(..2) == [3, 1])?);
    assert_eq!(lpc!(<arr> slice down (p, q) => p + q)?, 14);
    assert_eq!(lpc!(<arr> a #(5..-2..1) up ((p, q) => p * 10 + q as int) from 0)?, 345);
    assert_eq!(lpc!(<arr> ((x => x * x) (1..4)) down max)?, 16);
    assert_eq!(lpc!(<arr> x, y = a; n = 0; for k, v in slice { n += k * v }; n + x + y)?, 50);
    assert_eq!(lpc!(<arr> try a #9 except 0)?, 0);
    let grid = [[1, 2], [3, 4_i64]];
    assert_eq!(lpc!(<arr> (flat grid down (p, q) => p + q, grid #2 #1))?, (10, 3));
    Ok(())
}

#[test]
fn arr_makes_static_arrays() -> Result<()> {
    let a = [3_i16, 1, 2];
    assert_eq!(lpc!(<arr> (x => x * 2) a)?, [6, 2, 4]);
    assert_eq!(lpc!(<arr> (reversed a, a via {2 = 9}))?, ([2, 1, 3], [3, 9, 2]));
    assert_eq!(lpc!(<arr> a by (p, q) => p > q)?, [1, 2, 3]);
    assert_eq!(lpc!(<arr> (u8 3 [7], static [1.5]))?, ([7, 0, 0], [1.5]));
    let downwards = |p: &i16, q: &i16| -> Ordering { q.cmp(p) };
    assert_eq!(lpc!(<arr> a by downwards)?, [3, 2, 1]);
    Ok(())
}

#[test]
fn arr_changes_slices() -> Result<()> {
    let mut items = [5_u8, 3, 4, 1, 2];
    let (s, other) = (&mut items[..], [8_u8, 9]);
    lpc!(<arr> s = s by (p, q) => p > q)?;
    assert_eq!(s, [1, 2, 3, 4, 5]);
    lpc!(<arr> s #(2..) = s #(..-2); s #1 <<= 3; s = reversed s)?;
    assert_eq!(s, [4, 3, 2, 1, 8]);
    lpc!(<arr> s #(1..2) = other; s at 8 = 0; s at [2, 1] = [7, 7])?;
    assert_eq!(s, [0, 9, 7, 7, 0]);
    lpc!(<arr> s #(1..2..) = [1, 2, 3])?;
    assert_eq!(s, [1, 9, 2, 7, 3]);
    Ok(())
}

#[test]
fn arr_works_on_rust_types() -> Result<()> {
    let mut points = [Point { x: 1, y: 9.0 }, Point { x: -2, y: 16.0 }];
    assert_eq!(lpc!(<arr> (p => sqrt(p.y) * 0.5) points)?, [1.5, 2.0]);
    lpc!(<arr> points #1 = points #2)?;
    let double = |n: i32| n * 2;
    assert_eq!(lpc!(<arr> (p => double(abs(p.x))) points)?, [4, 4]);
    let factorial = lpc!(<arr> f = (n: int): int => if n { n * f(n - 1) } else { 1 }; f(5));
    assert_eq!(factorial?, 120);
    Ok(())
}

#[test]
fn lpc_indexes_and_assigns_ranges() -> Result<()> {
    let mut items = [1_u16, 2, 3, 4, 5];
    let (a, other, i) = (&mut items[..], [7_u16, 8], 1_usize);
    assert_eq!(lpc!(a[i] + a[<1] * sizeof(a) + (a[>-2] > 3 ? 100 : 0))?, 127);
    assert_eq!(lpc!(&a[1..<2])?, [2, 3, 4]);
    assert_eq!((lpc!(member(a, 3))?, lpc!(9 in a)?), (2, 0));
    lpc!(a[1..] = a[..<2];)?;
    assert_eq!(a, [1, 1, 2, 3, 4]);
    lpc!(a[0..1] = other; a[<2..] = ({ 0, 9 }); a[2]++; a[3] += 6; a = reverse(a);)?;
    assert_eq!(a, [9, 6, 3, 8, 7]);
    assert_eq!(lpc!(int sum; foreach (int x : a) if (x % 2) sum += x; sum)?, 19);
    Ok(())
}

#[test]
fn an_error_has_a_kind_and_a_place_and_changes_nothing() {
    let (mut a, far) = ([1_u8, 2, 200], 4);
    let (error, line) = (lpc!(<arr> a #far).unwrap_err(), line!());
    assert_eq!((error.kind(), error.line()), (ErrorKind::OutOfBounds, Some(line)));
    assert_eq!(error.message().to_string(), "index 4 is outside an array of length 3");
    assert_eq!(lpc!(<arr> a #3 += 100).unwrap_err().kind(), ErrorKind::Arithmetic);
    assert_eq!(lpc!(<arr> a #(2..) = a #(1..)).unwrap_err().kind(), ErrorKind::Length);
    assert_eq!(lpc!(<arr> if far { fail("no") }; 0).unwrap_err().kind(), ErrorKind::Raised);
    let message = |error: lpc_core::Error| error.message().to_string();
    assert_eq!(message(lpc!(a[far]).unwrap_err()), "Index for [] out of bounds: 4, vector size: 3");
    let resized = lpc!(a[0..1] = ({ 0 });).unwrap_err();
    assert_eq!(message(resized), "an array whose length is fixed at 3 cannot have 2 items");
    assert_eq!(a, [1, 2, 200]);
}
