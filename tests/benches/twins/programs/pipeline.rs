use crate::support::Random;

pub fn run() -> i64 {
    let mut random = Random(5);
    let items: Vec<_> = (0..20_000).map(|_| random.sample()).collect();
    let mut total = 0;
    for round in 0..200 {
        let kept = items.iter().filter(|&item| item % 3 != round % 3);
        let mut sorted: Vec<_> = kept.map(|item| item * (round + 1) % 10_007).collect();
        // Stable, as `sort_array` is.
        sorted.sort();
        total += sorted[0] + sorted[sorted.len() / 2] + sorted[sorted.len() - 1];
    }
    total
}
