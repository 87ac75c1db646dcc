//! Every array form of Arr, on Rust's variables.

use lpc_runtime::{Result, lpc};

use crate::failure;

#[test]
fn literals() -> Result<()> {
    const WIDTH: usize = 3;
    let x = 7_u8;
    assert_eq!(lpc!(<arr> [1, 2, 3])?, vec![1_i64, 2, 3]);
    assert_eq!(lpc!(<arr> [0, x])?, vec![0_u8, 7]);
    assert_eq!(lpc!(<arr> real [1, 2])?, vec![1.0, 2.0]);
    let fixed: ([i64; 5], [u8; 4], [f64; 2], [u8; WIDTH]) =
        lpc!(<arr> (5 [1, 2], u8 4 [255, x], static real [1, 2.5], WIDTH [x]))?;
    assert_eq!(fixed, ([1, 2, 0, 0, 0], [255, 7, 0, 0], [1.0, 2.5], [7, 0, 0]));
    assert_eq!(lpc!(<arr> static [7, 8])?, [7, 8]);
    assert_eq!(
        lpc!(<arr> (3 ["a"], 2 [true], 2 [[1, 2]]))?,
        (["a", "", ""].map(String::from), [true, false], [vec![1, 2], vec![]])
    );
    assert_eq!(lpc!(<arr> ([int], 2 [real]))?, (vec![], [0.0, 0.0]));
    assert_eq!(
        lpc!(<arr> const size = 3; grid: 2 [size [int]]; grid #2 #3 = x; grid)?,
        [[0, 0, 0], [0, 0, 7]]
    );
    assert_eq!(lpc!(<arr> later = []; later <- "x"; later)?, ["x"]);
    assert_eq!(lpc!(<arr> big: 10000000 [int]; big #-1 = 1; #big + big #10000000)?, 10_000_001);
    Ok(())
}

#[test]
fn indexing() -> Result<()> {
    let (a, m, zero) = ([10, 20, 30, 40, 50], vec![vec![1, 2], vec![3]], 0);
    assert_eq!(lpc!(<arr> (#a, a #1, a #-1, a #2 + 1, a #(#a - 1)))?, (5, 10, 50, 21, 40));
    assert_eq!(
        failure(lpc!(<arr> a #zero)),
        "index 0 is outside an array of length 5: Arr counts from 1"
    );
    assert_eq!(lpc!(<arr> try a #(#a + 1) except -1)?, -1);
    assert_eq!(
        lpc!(<arr> [a #(2..4), a #(3..), a #(..2), a #(-2..)])?,
        [&a[1..4], &a[2..], &a[..2], &a[3..]]
    );
    assert_eq!(
        lpc!(<arr> [a #(1..2..5), a #(5..-2..1), a #(2..-2)])?,
        [[10, 30, 50], [50, 30, 10], [20, 30, 40]]
    );
    assert_eq!(lpc!(<arr> #a #(3..2) + #a #(6..))?, 0);
    assert_eq!(lpc!(<arr> try a #(4..9) except [-1])?, [-1]);
    assert_eq!(lpc!(<arr> r = 2..3; a #r)?, [20, 30]);
    assert_eq!(lpc!(<arr> (m #1 #2, #m #2))?, (2, 1));
    assert_eq!(lpc!(<arr> "a#2")?, 20);
    Ok(())
}

#[test]
fn destructuring() -> Result<()> {
    let (a, mut p, mut q) = ([1, 2, 3], 0, 0);
    assert_eq!(lpc!(<arr> x, y = a; (y, x))?, (2, 1));
    lpc!(<arr> p, q = a)?;
    lpc!(<arr> p, q = q, p)?;
    assert_eq!((p, q), (2, 1));
    assert!(lpc!(<arr> p, q = a #(3..)).is_err());
    assert_eq!((p, q), (2, 1));
    Ok(())
}

#[test]
fn searching() -> Result<()> {
    let (mut a, m, mut fixed) = (vec![1_u8, 2, 1, 2, 1], [vec![1], vec![2], vec![1]], [1, 2, 1, 2]);
    assert_eq!(lpc!(<arr> [a at 1, a at 7, a at [1, 2, 1]])?, [vec![1, 3, 5], vec![], vec![1, 3]]);
    assert!(lpc!(<arr> a at [u8]).is_err());
    assert_eq!(lpc!(<arr> (m at [1], m at [[2], [1]]))?, (vec![1, 3], vec![2]));
    assert_eq!(lpc!(<arr> a at 2 = 9; a)?, [1, 9, 1, 9, 1]);
    assert_eq!(lpc!(<arr> a at [1, 9, 1] = [0]; a at [9] = [9, 9]; a)?, [0, 9, 9, 1]);
    assert_eq!(lpc!(<arr> a at [9] = []; a)?, [0, 1]);
    lpc!(<arr> fixed at [1, 2] = [3, 4]; fixed at 4 = 0)?;
    assert!(lpc!(<arr> fixed at [3, 0] = [1]).is_err());
    assert_eq!(fixed, [3, 0, 3, 0]);
    Ok(())
}

#[test]
fn joining() -> Result<()> {
    let (a, m, name, n) = ([2_u8, 3], [vec![1_u8]], "b", 4_usize);
    assert_eq!(
        lpc!(<arr> [a..4, 1..a, a..a, 0..1..a..4])?,
        [&[2, 3, 4][..], &[1, 2, 3], &[2, 3, 2, 3], &[0, 1, 2, 3, 4]]
    );
    assert_eq!(lpc!(<arr> a..m..[7])?, [vec![2, 3], vec![1], vec![7]]);
    assert_eq!(lpc!(<arr> "a"..name..(n as str))?, "ab4");
    assert_eq!(lpc!(<arr> name..["c"])?, ["b", "c"]);
    assert_eq!(lpc!(<arr> 1..2..n)?.to_string(), "1..2..4");
    Ok(())
}

#[test]
fn inserting() -> Result<()> {
    let (mut a, mut b, mut m) = (vec![2_i8, 3], vec![1, 2, 3], vec![vec![1_u8], vec![2]]);
    lpc!(<arr> a <- 4; 1 -> a; a <- [5, 6]; [-1, 0] -> a)?;
    assert_eq!(a, [-1, 0, 1, 2, 3, 4, 5, 6]);
    lpc!(<arr> b #1 <- 10; 20 -> b #-1; b #2 <- [11, 12]; [7, 8] -> b #1)?;
    assert_eq!(b, [7, 8, 1, 10, 11, 12, 2, 20, 3]);
    lpc!(<arr> m #1 <- 5; m #1 <- [6]; (m #3) <- [7, 8]; m <- m #2)?;
    assert_eq!(m, [vec![1, 5], vec![6], vec![2, 7, 8], vec![6]]);
    assert_eq!(lpc!(<arr> a = a #(..2); a <- a; a)?, [-1, 0, -1, 0]);
    Ok(())
}

#[test]
fn replacing_and_deleting() -> Result<()> {
    let (mut b, mut fixed) = (vec![7, 8, 1, 10, 11, 12, 2, 20, 3], [1, 2, 3, 0]);
    assert_eq!(lpc!(<arr> b #3 = 0; b #(4..6) = [5])?, [10, 11, 12]);
    assert_eq!(lpc!(<arr> b #(1..2) = 9; b #(2..1) = [4, 4]; b)?, [9, 4, 4, 0, 5, 2, 20, 3]);
    assert_eq!(
        lpc!(<arr> b #(1..2..3) = [1, 1]; (delete b #2, delete b #(2..3)))?,
        (4, vec![1, 0])
    );
    assert_eq!(lpc!(<arr> (less b, 2 less b, 0 less b))?, (3, vec![2, 20], vec![]));
    assert_eq!(lpc!(<arr> try 3 less b except [-1])?, [-1]);
    assert_eq!(lpc!(<arr> copied = b; copied #1 = 0; copied..b)?, [0, 5, 1, 5]);
    lpc!(<arr> fixed #(2..3) = [8, 9]; fixed #1 += 1)?;
    assert!(lpc!(<arr> fixed #(2..3) = 1).is_err());
    assert_eq!(fixed, [2, 8, 9, 0]);
    Ok(())
}

#[test]
fn quantifiers() -> Result<()> {
    let (a, n, none) = ([0, 3, 0, 5, 7], 3_usize, Vec::<i32>::new());
    let odd = |x: i32| x % 2 == 1;
    let holding = lpc!(<arr> [
        some a, notsome a, some 3 a, notsome 2 a, some 1..3 a, notsome (..2) a, some n a,
        some 1 [false, true], some odd a, some 3 odd a, some n odd a, no 3 [int], all none, no none,
        some 1 [[], [0]], all a where x => x != 0, some n a where x => x < 9,
    ])?;
    assert_eq!(holding, [true; 17]);
    let failing = lpc!(<arr> [
        some 2 a, some (4..) a, notsome 3..9 a, all odd a, all a, no a, some none, notsome none,
        all ["a", ""], notsome n a, some odd a where x => not x,
    ])?;
    assert_eq!(failing, [false; 11]);
    Ok(())
}

#[test]
fn mapping_and_filtering() -> Result<()> {
    let a = [3_i32, 1, 4, 1, 5];
    assert_eq!(lpc!(<arr> a where x => x > 2)?, vec![3, 4, 5]);
    assert_eq!(lpc!(<arr> a where (x, i) => i % 2 == 0)?, vec![1, 1]);
    let doubled: [i32; 5] = lpc!(<arr> double = x => x * 2; double double a)?;
    assert_eq!(doubled, [12, 4, 16, 4, 20]);
    assert_eq!(lpc!(<arr> ((x, i) => x * i) (a where x => x > 3))?, [4, 10]);
    assert_eq!(lpc!(<arr> ((x, i) => x * i) reversed a)?, [5, 2, 12, 4, 15]);
    assert_eq!(lpc!(<arr> #(a where x => x == 1))?, 2);
    let changed: ([i32; 5], [i32; 5]) = lpc!(<arr> (a via {2 = 0, 5 = 9, 8 = 7}, reversed a))?;
    assert_eq!(changed, ([3, 0, 4, 1, 9], [5, 1, 4, 1, 3]));
    Ok(())
}

#[test]
fn folding() -> Result<()> {
    let (a, words, reals) = ([3, 1, 4, 1, 5], ["a", "bc"], [0.5, 1.0]);
    assert_eq!(lpc!(<arr> a down (p, q) => p * 10 + q)?, 31415);
    assert_eq!(lpc!(<arr> a up (p, q) => p * 10 + q)?, 51413);
    assert_eq!(lpc!(<arr> a where ((x, i) => i < 4) up (p, q) => p * 10 + q)?, 413);
    assert_eq!(lpc!(<arr> try a #(1..0) down ((p, q) => p + q) except -1)?, -1);
    assert_eq!(lpc!(<arr> words down ((n, s) => n + #s) from 0)?, 3);
    assert_eq!(lpc!(<arr> words up ((p, s) => p..s) from "")?, "bca");
    assert_eq!(lpc!(<arr> reals down ((p, q) => p + q) from 1)?, 2.5);
    assert_eq!(lpc!(<arr> reals #(1..0) down ((n, x) => n + 1) from #a)?, 5);
    Ok(())
}

#[test]
fn sorting() -> Result<()> {
    let (a, words) = ([3, 1, 4, 1, 5], vec!["pear", "fig", "plum", "yam"]);
    let sorted: [i32; 5] = lpc!(<arr> a by (p, q) => p > q)?;
    assert_eq!(sorted, [1, 1, 3, 4, 5]);
    assert_eq!(lpc!(<arr> a by ((i, p), (j, q)) => i < j)?, [5, 1, 4, 1, 3]);
    assert_eq!(lpc!(<arr> a by (p: int, q: int) => p < q)?, [5, 4, 3, 1, 1]);
    assert_eq!(lpc!(<arr> words by (p, q) => #p > #q)?, ["fig", "yam", "pear", "plum"]);
    assert_eq!(lpc!(<arr> words by (i: int, j: int) => i < j)?, ["yam", "plum", "fig", "pear"]);
    let pairs = [(2, 'a'), (1, 'b')];
    assert_eq!(lpc!(<arr> pairs by ((n, c), (m, d)) => n > m)?, [(1, 'b'), (2, 'a')]);
    assert_eq!(
        lpc!(<arr> (x => x * 2) a where (x => x > 2) by ((p, q) => p < q) down ((p, q) => p - q))?,
        -4
    );
    Ok(())
}

#[test]
fn flattening() -> Result<()> {
    let deep = [vec![vec![1], vec![2, 3]], vec![vec![4]]];
    assert_eq!(lpc!(<arr> flat deep)?, [vec![1], vec![2, 3], vec![4]]);
    assert_eq!(lpc!(<arr> (flat(deep, 2), flat(deep, 9)))?, (vec![1, 2, 3, 4], vec![1, 2, 3, 4]));
    assert!(lpc!(<arr> flat(deep, 0) == deep)?);
    Ok(())
}
