//! Slice operations, through the macro and by hand: `macro-pairs NAME macro|hand [ROUNDS]` repeats one.
//! Without arguments, it lists the names.

use std::env;
use std::hint::black_box;

use lpc_runtime::{Error, Result, lpc};

const ITEMS: i64 = 64;
const ROUNDS: usize = 200_000;

static BYTES: [u8; 256] = [7; 256];
static TAPS: [f32; 64] = [0.5; 64];

/// Works on the items, at a position in their first half.
type Operation = fn(&mut Vec<i64>, usize) -> Result<i64>;

const PAIRS: &[(&str, Operation, Operation)] = &[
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
    (
        "borrowed_range",
        |a, i| Ok(lpc!(&a[i..<2])?.iter().sum()),
        |a, i| Ok(a[i..a.len() - 1].iter().sum()),
    ),
    ("shift", |a, i| lpc!(a[1..] = a[..<2]; a[0] = i).map(|()| digest(a)), shift_in),
    ("arr_shift", |a, i| lpc!(<arr> a #(2..) = a #(..-2); a #1 = i).map(|()| digest(a)), shift_in),
    (
        "max_of_bytes",
        |_, i| {
            let buffer = black_box(&BYTES);
            lpc!((int) max(buffer) + i)
        },
        |_, i| add(black_box(&BYTES).iter().copied().max().map_or(0, i64::from), i as i64),
    ),
    (
        "foreach",
        |a, _| lpc!(int sum; foreach (int x : a) sum += x; sum),
        |a, _| a.iter().try_fold(0, |sum, &x| add(sum, x)),
    ),
    (
        "foreach_by_reference",
        |a, i| lpc!(foreach (int x : &a) x ^= i;).map(|()| digest(a)),
        |a, i| {
            a.iter_mut().for_each(|x| *x ^= i as i64);
            Ok(digest(a))
        },
    ),
    (
        "for_with_index",
        |a, _| lpc!(int rises; for (int i = 1; i < sizeof(a); i++) rises += a[i] > a[i - 1]; rises),
        |a, _| (1..a.len()).try_fold(0, |rises, i| add(rises, (a[i] > a[i - 1]).into())),
    ),
    (
        "map",
        |a, _| lpc!(map(a, (: $1 + 1 :))).map(|mapped| digest(&mapped)),
        |a, _| Ok(digest(&a.iter().map(|&x| x + 1).collect())),
    ),
    (
        "filter",
        |a, _| lpc!(filter(a, (: $1 % 3 :))).map(|kept| digest(&kept)),
        |a, _| Ok(digest(&a.iter().copied().filter(|x| x % 3 != 0).collect())),
    ),
    (
        "count",
        |a, i| lpc!(sizeof(filter(a, (: $1 > i :)))),
        |a, i| Ok(a.iter().filter(|&&x| x > i as i64).count() as i64),
    ),
    (
        "concatenate",
        |a, i| lpc!(a[i..] + a[..i]).map(|joined| digest(&joined)),
        |a, i| Ok(digest(&[&a[i..], &a[..=i]].concat())),
    ),
    (
        "difference",
        |a, _| lpc!(a - ({ 3, 40 })).map(|rest| digest(&rest)),
        |a, _| Ok(digest(&a.iter().copied().filter(|x| ![3, 40].contains(x)).collect())),
    ),
    (
        "reverse_in_place",
        |a, _| lpc!(a = reverse(a)).map(|()| digest(a)),
        |a, _| {
            a.reverse();
            Ok(digest(a))
        },
    ),
    (
        "remove_and_append",
        |a, i| lpc!(a[i..i] = ({}); a += ({ i })).map(|()| digest(a)),
        |a, i| {
            a.remove(i);
            a.push(i as i64);
            Ok(digest(a))
        },
    ),
    (
        "rotate",
        |a, _| lpc!(<arr> (less a) -> a).map(|()| digest(a)),
        |a, _| {
            let last = a.pop().ok_or_else(|| Error::new("no items"))?;
            a.insert(0, last);
            Ok(digest(a))
        },
    ),
    (
        "replace",
        |a, i| lpc!(<arr> a at i = 63 - i).map(|()| digest(a)),
        |a, i| {
            a.iter_mut().filter(|x| **x == i as i64).for_each(|x| *x = 63 - i as i64);
            Ok(digest(a))
        },
    ),
    (
        "all",
        |a, i| lpc!(<arr> all (x => x != i + 30) a).map(i64::from),
        |a, i| Ok(a.iter().all(|&x| x != i as i64 + 30).into()),
    ),
    (
        "sort",
        |a, _| lpc!(<arr> a by (p, q) => p % 7 > q % 7).map(|sorted| digest(&sorted)),
        |a, _| {
            let mut sorted = a.clone();
            sorted.sort_by_key(|x| x % 7);
            Ok(digest(&sorted))
        },
    ),
    (
        "dot_product_of_f32",
        |_, _| {
            let (taps, samples) = (black_box(&TAPS), black_box(&TAPS));
            lpc!(<arr> sum = 0.0; for i, x in samples { sum += x * taps #i }; sum as int)
        },
        |_, _| {
            let (taps, samples) = (black_box(&TAPS), black_box(&TAPS));
            Ok(samples.iter().zip(taps).map(|(x, tap)| x * tap).sum::<f32>() as i64)
        },
    ),
    (
        "map_of_static_array",
        |_, _| {
            let taps = black_box(&TAPS);
            Ok(black_box(lpc!(<arr> (x => x * 3.0) taps)?)[0] as i64)
        },
        |_, _| Ok(black_box(black_box(&TAPS).map(|x| x * 3.0))[0] as i64),
    ),
];

fn add(left: i64, right: i64) -> Result<i64> {
    left.checked_add(right).ok_or_else(|| Error::new("overflow"))
}

fn shift_in(items: &mut Vec<i64>, first: usize) -> Result<i64> {
    let last = items.len() - 1;
    items.copy_within(..last, 1);
    items[0] = first as i64;
    Ok(digest(items))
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
    let pair = PAIRS.iter().copied().find(|(name, ..)| *name == wanted);
    let (_, by_macro, by_hand) = pair.ok_or_else(|| Error::new("no pair has this name"))?;
    let operation = if arguments.next().as_deref() == Some("hand") { by_hand } else { by_macro };

    let rounds = arguments.next().and_then(|rounds| rounds.parse().ok()).unwrap_or(ROUNDS);

    let (mut items, mut total): (Vec<_>, _) = ((0..ITEMS).collect(), 0);
    for _ in 0..rounds {
        for position in 0..items.len() / 2 {
            total += black_box(operation)(&mut items, position)?;
        }
    }
    println!("{total}");
    Ok(())
}
