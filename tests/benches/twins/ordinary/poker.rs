//! The twin of `poker.arr`.

use crate::support::{Dice, Map};

const ROUNDS: usize = 40000;

fn rate(hand: &[(usize, usize)]) -> (&'static str, usize) {
    let mut counts = [0usize; 13];
    for &(rank, _) in hand {
        counts[rank - 1] += 1;
    }
    let mut groups: Vec<(usize, usize)> =
        counts.into_iter().zip(1..).filter(|&(count, _)| count > 0).collect();
    groups.sort_by(|p, q| q.cmp(p));
    let (most, top) = groups[0];
    let flush = hand.iter().all(|card| card.1 == hand[0].1);
    let straight = groups.len() == 5 && top - groups[4].1 == 4;
    let kind = match (most, groups.len()) {
        _ if straight && flush => "straight flush",
        (4, _) => "four",
        (3, 2) => "full house",
        _ if flush => "flush",
        _ if straight => "straight",
        (3, _) => "three",
        (_, 3) => "two pairs",
        (2, _) => "pair",
        _ => "high card",
    };
    (kind, top)
}

pub fn run() {
    let mut dice = Dice(15);
    let mut deck: [(usize, usize); 52] = std::array::from_fn(|i| (i % 13 + 1, i / 13));
    let mut seen: Map<&str, usize> = Map::default();
    let mut tops = 0;
    for _ in 0..ROUNDS {
        for i in (1..52).rev() {
            deck.swap(i, dice.roll(i + 1));
        }
        for hand in deck.chunks_exact(5) {
            let (kind, top) = rate(hand);
            *seen.entry(kind).or_default() += 1;
            tops += top;
        }
    }
    println!("{:?}", (tops, seen.len(), seen["pair"], seen["flush"]));
}
