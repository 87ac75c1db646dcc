fn count_primes(limit: usize) -> i64 {
    let mut is_composite = vec![false; limit + 1];
    let mut count = 0;
    for i in 2..is_composite.len() {
        if is_composite[i] {
            continue;
        }
        count += 1;
        for j in (i + i..is_composite.len()).step_by(i) {
            is_composite[j] = true;
        }
    }
    count
}

pub fn run() -> i64 {
    (0..400).map(|round| count_primes(100_000 + round)).sum()
}
