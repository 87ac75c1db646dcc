use crate::support::Random;

fn merge(left: &[i64], right: &[i64]) -> Vec<i64> {
    let mut merged = Vec::with_capacity(left.len() + right.len());
    let (mut i, mut j) = (0, 0);
    while i < left.len() && j < right.len() {
        if left[i] <= right[j] {
            merged.push(left[i]);
            i += 1;
        } else {
            merged.push(right[j]);
            j += 1;
        }
    }
    merged.extend_from_slice(&left[i..]);
    merged.extend_from_slice(&right[j..]);
    merged
}

fn merge_sort(items: &[i64]) -> Vec<i64> {
    if items.len() < 2 {
        return items.to_vec();
    }
    let (left, right) = items.split_at(items.len() / 2);
    merge(&merge_sort(left), &merge_sort(right))
}

pub fn run() -> i64 {
    let (mut random, mut checksum) = (Random(42), 0);
    for _ in 0..10 {
        let items: Vec<_> = (0..200_000).map(|_| random.advance()).collect();
        let sorted = merge_sort(&items);
        checksum += sorted[0] + sorted[100_000] + sorted[sorted.len() - 1];
    }
    checksum
}
