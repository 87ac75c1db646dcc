//! Slice operations, through the macro and by hand: `macro-pairs NAME macro|hand` repeats one.
//! Without arguments, it lists the names.

use std::env;
use std::hint::black_box;

use lpc_runtime::{Error, Result, lpc};

const ITEMS: i64 = 64;
const ROUNDS: usize = 200_000;

/// Works on the items, at a position in their first half.
type Operation = fn(&mut Vec<i64>, usize) -> Result<i64>;

const PAIRS: [(&str, Operation, Operation); 6] = [
    (
        "index",
        |a, i| (1..=i).try_fold(0, |sum, j| add(sum, lpc!(a[<j])?)),
        |a, i| (1..=i).try_fold(0, |sum, j| add(sum, a[a.len() - j])),
    ),
    (
        "range",
        |a, i| lpc!(a[i..<2]).map(|range| digest(&range)),
        |a, i| Ok(digest(&a[i..a.len() - 1].to_vec())),
    ),
    (
        "assign_range",
        |a, i| lpc!(a[i..i + 2] = ({ 3, 2, 1 })).map(|()| digest(a)),
        |a, i| {
            a[i..i + 3].copy_from_slice(&[3, 2, 1]);
            Ok(digest(a))
        },
    ),
    (
        "member",
        |a, i| lpc!(member(a, a[i + 20])),
        |a, i| Ok(a.iter().position(|&item| item == a[i + 20]).map_or(-1, |at| at as i64)),
    ),
    (
        "where",
        |a, _| lpc!(<arr> a where x => x > 20).map(|kept| digest(&kept)),
        |a, _| Ok(digest(&a.iter().copied().filter(|&x| x > 20).collect())),
    ),
    (
        "fold",
        |a, _| lpc!(<arr> (a where x => x > 20) down ((p, q) => p + q)),
        |a, _| {
            let mut kept = a.iter().copied().filter(|&x| x > 20);
            let first = kept.next().ok_or_else(|| Error::new("no items"))?;
            kept.try_fold(first, add)
        },
    ),
];

fn add(left: i64, right: i64) -> Result<i64> {
    left.checked_add(right).ok_or_else(|| Error::new("overflow"))
}

/// Takes a vector, which the optimiser then has to make.
fn digest(items: &Vec<i64>) -> i64 {
    let items: &Vec<i64> = black_box(items);
    items[0] + items.len() as i64
}

fn main() -> Result<()> {
    let mut arguments = env::args().skip(1);
    let Some(wanted) = arguments.next() else {
        PAIRS.iter().for_each(|(name, ..)| println!("{name}"));
        return Ok(());
    };
    let pair = PAIRS.into_iter().find(|(name, ..)| *name == wanted);
    let (_, inline, by_hand) = pair.ok_or_else(|| Error::new("no pair has this name"))?;
    let operation = if arguments.next().as_deref() == Some("hand") { by_hand } else { inline };

    let (mut items, mut total): (Vec<_>, _) = ((0..ITEMS).collect(), 0);
    for _ in 0..ROUNDS {
        for position in 0..items.len() / 2 {
            total += black_box(operation)(&mut items, position)?;
        }
    }
    println!("{total}");
    Ok(())
}
