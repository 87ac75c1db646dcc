#![deny(warnings)]

use lpc_runtime::{Result, lpc};

lpc! { <arr>
    total = (a: [int]): int => a down ((p, q) => p + q) from 0
}
lpc!(<arr> "second = (a: [int]): int => a#2");

#[derive(Clone, Debug, PartialEq)]
struct Name(&'static str);

macro_rules! last {
    ($items:expr) => {
        lpc!(<arr> $items #-1)
    };
}

fn main() -> Result<()> {
    let (mut a, slice, i, text) = (vec![3_i64, 1, 2], &[1_i64, 2][..], 2_u8, "text");
    let (names, is_odd) = ([Name("ann"), Name("bo")], |n: i64| n % 2 == 1);
    assert_eq!(total(&a)? + second(&a)?, 7);
    assert_eq!(lpc!(<arr> a #(i..)..slice..(a where is_odd))?, [1, 2, 1, 2, 3, 1]);
    assert_eq!(lpc!(<arr> (reversed names) #1)?, last!(names)?);
    assert_eq!(lpc!(<arr> text.."!")?, "text!");
    assert_eq!(lpc!(<arr> for x in a { if x < 3 { return x } }; 0)?, 1);
    lpc!(<arr> delete a #(1..2); a <- total(slice))?;
    let fixed: [i64; 3] = lpc!(<arr> "3 [a#1, a#2]")?;
    assert_eq!(fixed, [2, 3, 0]);
    Ok(())
}
