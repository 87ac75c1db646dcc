//! The rest of Arr in an expression, and all kinds of Rust variables in it.

use std::collections::{BTreeMap, HashMap};
use std::time::Duration;

use lpc_runtime::{Result, lpc};

use crate::Suit::{Clubs, Hearts, Spades};
use crate::{Suit, Ticket, failure};

#[test]
fn the_users_own_items() -> Result<()> {
    let (mut hand, hearts) = (vec![Spades, Hearts], Hearts);
    lpc!(<arr> hand <- hearts; Clubs -> hand; hand at Spades = Clubs)?;
    assert_eq!(hand, [Clubs, Clubs, Hearts, Hearts]);
    assert_eq!(lpc!(<arr> hand at [Clubs, hearts])?, [2]);
    assert_eq!(
        lpc!(<arr> (hand..Spades) by ((p, q) => p < q) where x => x != hearts)?,
        [Spades, Clubs, Clubs]
    );
    let padded: [Suit; 2] = lpc!(<arr> 2 [hearts])?;
    assert_eq!(padded, [Hearts, Clubs]);
    let times = [Duration::from_secs(1), Duration::from_secs(2)];
    assert_eq!(lpc!(<arr> times down (p, q) => p + q)?, Duration::from_secs(3));
    Ok(())
}

#[test]
fn what_is_only_read_or_moved_need_not_be_cloneable() -> Result<()> {
    let mut tickets = vec![Ticket(4), Ticket(5), Ticket(6)];
    let (number, issue) = (|ticket: &Ticket| ticket.0, |number| Ticket(number));
    assert_eq!(lpc!(<arr> number tickets #(2..) down (p, q) => p + q)?, 11);
    assert_eq!(lpc!(<arr> #(tickets where t => number(t) > 4))?, 2);
    let sold = lpc!(<arr> tickets <- issue(7); (less tickets) -> tickets; delete tickets #2)?;
    assert_eq!((sold.0, lpc!(<arr> number tickets)?), (4, vec![7, 5, 6]));
    Ok(())
}

#[test]
fn references_and_integer_types() -> Result<()> {
    fn rotate(items: &mut Vec<u8>, count: usize) -> Result<()> {
        lpc!(<arr> (count less items) -> items)
    }
    fn bump(items: &mut [u8], index: i16) -> Result<()> {
        lpc!(<arr> items #index += 200)
    }
    let (mut items, middle) = (vec![1, 2, 100], 2_usize..=2);
    rotate(&mut items, 1)?;
    bump(&mut items, -1)?;
    assert_eq!(failure(bump(&mut items, 1)), "overflow: the result of `+` does not fit `u8`");
    assert_eq!(items, [100, 1, 202]);
    assert_eq!(lpc!(<arr> items #middle = [5, 6])?, [1]);
    assert_eq!(
        lpc!(<arr> (items #1 as real / 8, 2.9 as u8, try items #-1 as i8 except 0))?,
        (12.5, 2, 0)
    );
    Ok(())
}

#[test]
fn strings() -> Result<()> {
    let (mut owned, mut borrowed, word) = (vec![String::from("a")], vec!["b"], "größe");
    lpc!(<arr> owned <- word; owned <- ["c", "a"]; borrowed <- word; borrowed <- ["d"]; borrowed #1 = "e")?;
    assert_eq!(
        lpc!(<arr> (owned at "a", borrowed at word, #word, word > owned #1))?,
        (vec![1, 4], vec![2], 5, true)
    );
    assert_eq!(borrowed, ["e", "größe", "d"]);
    assert_eq!(lpc!(<arr> (s => s.."!") borrowed #(..2))?, ["e!", "größe!"]);
    Ok(())
}

#[test]
fn rust_closures_and_functions_are_routines() -> Result<()> {
    fn is_odd(n: &i32) -> bool {
        n % 2 == 1
    }
    let (a, words) = ([3, 4, 1], ["pear".to_owned(), "fig".to_owned()]);
    let (weigh, length) = (|n: i32, index: usize| n * index as i32, |word: &str| word.len());
    let (add, after) = (|sum: f64, n: i32| sum + f64::from(n), |p: &String, q: &String| p > q);
    let square = |n| n * n;
    assert_eq!(lpc!(<arr> weigh (a where is_odd))?, [3, 2]);
    assert_eq!(lpc!(<arr> length (words by after))?, [3, 4]);
    assert_eq!(lpc!(<arr> square a down add from 0)?, 26.0);
    let mut calls = 0;
    let mut is_large = |n: i32| {
        calls += 1;
        n > 3
    };
    assert!(lpc!(<arr> some (x => is_large(x)) a)?);
    assert_eq!(calls, 2);
    Ok(())
}

#[test]
fn dictionaries() -> Result<()> {
    let words = ["to", "be", "to"];
    let counts = lpc! { <arr>
        counts = {=}
        for word in words { counts #word = 1 + try counts #word except 0 }
        counts
    }?;
    assert_eq!(lpc!(<arr> (counts # "to", #counts, counts has "or"))?, (2, 2, false));

    let mut ages = HashMap::from([("ann".to_owned(), 31_u8)]);
    lpc!(<arr> ages # "bo" = 7; ages # "bo" += delete ages # "ann")?;
    assert_eq!(ages, HashMap::from([("bo".to_owned(), 38)]));
    let mut changes = BTreeMap::from([(0_usize, "never")]);
    assert_eq!(lpc!(<arr> changes #2 = "see"; words via changes)?, ["to", "see", "to"]);
    assert_eq!(lpc!(<arr> sum = 0; for k, v in changes { sum += k * #v }; sum)?, 6);
    assert_eq!(failure(lpc!(<arr> changes #1)), "the dictionary does not have this key");
    Ok(())
}

#[test]
fn an_assignment_goes_to_a_mutable_variable_of_rusts() -> Result<()> {
    fn last(a: &[i64], found: &mut i64) -> Result<i64> {
        lpc!(<arr> found = a #-1; found * 2)
    }
    let (a, mut total, mut best, settled) = ([1, 5, 3], 100, 0, 9);
    lpc!(<arr> total = 0; for x in a { total += x })?;
    lpc!(<arr> best = a #1; for x in a { if x > best { best = x } })?;
    assert_eq!((total, best), (9, 5));
    assert_eq!((lpc!(<arr> total, best = a; total + best)?, total, best), (6, 1, 5));
    assert_eq!((last(&a, &mut best)?, best), (6, 3));
    // A type declares, and so does a name that Rust cannot assign to.
    assert_eq!(lpc!(<arr> total: int = 7; settled = 1; total + settled)?, 8);
    assert_eq!((total, settled), (1, 9));
    Ok(())
}

#[test]
fn the_checker_leaves_rusts_types_open() -> Result<()> {
    const LEN: usize = 2;
    let (half, second, n) = (0.5, Duration::from_secs(1), 3_u32);
    assert_eq!(lpc!(<arr> x = 2 * half; x = x + 0.25; x)?, 1.25);
    assert_eq!(lpc!(<arr> unused = x => x + n; 1)?, 1);
    assert_eq!(lpc!(<arr> t = second * n; t + second)?, Duration::from_secs(4));
    assert_eq!(
        lpc!(<arr> i = 300; small: u8 = i - 100; pair: LEN [u8]; pair #1 = i / 3; small + i + pair #1 + n)?,
        603
    );
    assert_eq!(lpc!(<arr> all_of = []; all_of <- half; twice = x => x * 2; twice all_of)?, [1.0]);
    Ok(())
}

#[test]
fn the_library() -> Result<()> {
    let (bytes, samples, words) = ([3_u8, 200], [-4.0_f32, 9.0], ["to", " be "]);
    assert_eq!(
        lpc!(<arr> (bytes down max, min(bytes #1, 2), abs(-3), bytes #1 << 2 | 1))?,
        (200, 2, 3, 13)
    );
    assert_eq!(
        lpc!(<arr> (sqrt abs samples, pow(2, 3), fixed(samples #1, 1)))?,
        ([2.0, 3.0], 8.0, "-4.0".into())
    );
    assert_eq!(lpc!(<arr> join(upper trim words, "-")..pad("x", 2))?, "TO-BE x");
    assert_eq!(lpc!(<arr> (s => s as u8) split("1, 2", ","))?, [1, 2]);
    assert_eq!(failure(lpc!(<arr> if #words > 2 { 1 } else { fail("too few") })), "too few");
    let round = |x: f32| x as i8;
    assert_eq!(lpc!(<arr> (round(samples #1), arr::round(2.5)))?, (-4, 3.0));
    Ok(())
}

#[test]
fn ranges_as_arrays() -> Result<()> {
    let (n, odd) = (4, |x: i64| x % 2 == 1);
    assert_eq!(lpc!(<arr> (x => x * x) (1..n))?, [1, 4, 9, 16]);
    assert_eq!(
        lpc!(<arr> ((1..9) where odd down ((p, q) => p + q), #(2..2..n), (1..n) #-1))?,
        (25, 2, 4)
    );
    Ok(())
}

#[test]
fn loops_and_routines() -> Result<()> {
    let (mut a, mut step) = (vec![5, 3, 9, 1, 3], 1);
    let result = lpc! { <arr>
        quicksort = (a: [int]): [int] => {
            if #a < 2 { return a }
            pivot = a #1
            rest = a #(2..)
            quicksort(rest where x => x < pivot)..pivot..quicksort(rest where x => x >= pivot)
        }
        rotate = (ref items: [int]) => { (less items) -> items }
        twice = (f, x) => f(f(x))
        forward = x => x + step
        first_above = limit => {
            for i, x in a { if x > limit { return i } }
            0
        }
        step = 10
        a = quicksort(a)
        rotate(a)
        n = 0
        while true {
            n += 1
            if n < 3 { continue } else { break }
        }
        (twice(forward, n), first_above(5))
    };
    assert_eq!((result?, a, step), ((5, 3), vec![9_i64, 1, 3, 3, 5], 10));
    Ok(())
}

#[test]
fn runaway_recursion_is_an_error() {
    let start = 1;
    assert!(lpc!(<arr> f = (n: int): int => f(n) + 1; f(start)).is_err());
}
