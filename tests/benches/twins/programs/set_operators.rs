use foldhash::HashSet;

use crate::support::Random;

/// Up to this many items, a scan beats hashing.
const FEW: usize = 32;

fn sample(random: &mut Random, size: usize, bound: i64) -> Vec<i64> {
    let mut items = vec![0; size];
    let stride = bound / size as i64;
    for i in 0..size {
        items[i * 7919 % size] = i as i64 * stride + random.sample() % stride;
    }
    items
}

/// The items of `a` for which being in `b` is as wanted.
fn select(a: &[i64], b: &[i64], is_wanted: bool) -> Vec<i64> {
    let mut selected = Vec::with_capacity(a.len());
    if b.len() <= FEW {
        selected.extend(a.iter().filter(|item| b.contains(item) == is_wanted));
    } else {
        let b: HashSet<_> = b.iter().copied().collect();
        selected.extend(a.iter().filter(|item| b.contains(item) == is_wanted));
    }
    selected
}

fn score(a: &[i64], b: &[i64]) -> i64 {
    (select(a, b, false).len() * 3 + select(a, b, true).len()) as i64
}

pub fn run() -> i64 {
    let (mut random, mut total) = (Random(99), 0);
    for _ in 0..500_000 {
        total += score(&sample(&mut random, 12, 36), &sample(&mut random, 6, 36));
    }
    for _ in 0..100 {
        total += score(&sample(&mut random, 20_000, 80_000), &sample(&mut random, 10_000, 80_000));
    }
    total
}
