use crate::support::Random;

fn square(x: i64) -> i64 {
    x * x
}

fn fold(x: i64) -> i64 {
    x % 1009
}

/// The script counts from 1.
fn weigh((index, x): (usize, i64)) -> i64 {
    x + ((index + 1) % 16) as i64
}

pub fn run() -> i64 {
    let mut random = Random(3);
    let samples: Vec<_> = (0..100_000).map(|_| random.sample()).collect();

    let mut checksum = 0;
    for round in 1..=120 {
        let shift = |x: i64| x + round;
        let shifted = || samples.iter().copied().map(shift);

        let kept = shifted().enumerate().map(weigh).map(square).filter(|x| x % 3 != 0);
        let total: i64 = kept.enumerate().filter(|(i, _)| (i + 1) % 4 != 0).map(|(_, x)| x).sum();
        let weighed = shifted().rev().map(square).map(fold).enumerate().map(weigh);
        let peak = weighed.filter(|x| x % 8 != 0).fold(0, i64::max);
        let small = shifted().map(fold).filter(|&x| x < 100);
        let hash = small.rfold(0, |hash, x| (hash * 31 + x) % 1_000_003);
        let zeros = shifted().enumerate().map(weigh).filter(|&x| fold(x) == 0).count();
        let mut squares = samples.iter().copied().enumerate().map(weigh).map(shift).map(square);
        let is_rare = squares.any(|x| x % 1_000_003 == round);

        checksum = (checksum * 31 + total + peak + hash) % 1_000_000_007;
        checksum += i64::from((90..=110).contains(&zeros)) + 2 * i64::from(is_rare);
    }
    checksum
}
