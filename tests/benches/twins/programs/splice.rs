use std::collections::VecDeque;

use crate::support::Random;

pub fn run() -> i64 {
    let (mut random, mut checksum) = (Random(1), 0);
    for round in 0..300 {
        let mut items = VecDeque::new();
        for i in 0..1000 {
            items.push_back(i * round);
        }
        for i in 0..1000 {
            let at = random.index(items.len() - 2);
            items[at] = i;
            if i % 2 == 0 {
                items.insert(at + 1, round);
            } else {
                items.remove(at + 1);
            }
        }
        while let Some(item) = items.pop_front() {
            checksum = (checksum * 31 + item) % 1_000_000_007;
        }
    }
    checksum
}
