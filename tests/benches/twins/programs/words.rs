use foldhash::HashMap;

use crate::support::Random;

const SYLLABLES: [&str; 8] = ["ka", "lo", "mi", "ra", "zen", "tor", "ul", "vex"];

pub fn run() -> i64 {
    let mut random = Random(3);
    let word = |i| (0..2 + i % 3).map(|_| SYLLABLES[random.index(SYLLABLES.len())]).collect();
    let text = (0..20_000).map(word).collect::<Vec<String>>().join(" ");
    let mut total = 0;
    for round in 0..300 {
        let mut counts = HashMap::<&str, i64>::default();
        for word in text.split(' ') {
            *counts.entry(&word[round % 2..word.len() - 1]).or_default() += 1;
        }
        total += counts.len() as i64 + counts.get("kal").unwrap_or(&0);
    }
    total
}
