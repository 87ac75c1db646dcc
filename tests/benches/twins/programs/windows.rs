use crate::support::Random;

fn spread(window: &[i64]) -> i64 {
    let (mut low, mut high) = (window[0], window[window.len() - 1]);
    for &item in window {
        low = low.min(item);
        high = high.max(item);
    }
    high - low
}

pub fn run() -> i64 {
    let mut random = Random(7);
    let samples: Vec<_> = (0..50_000).map(|_| random.sample()).collect();
    (8..72).flat_map(|width| samples.windows(width)).map(spread).sum()
}
