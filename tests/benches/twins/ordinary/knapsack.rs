//! The twin of `knapsack.c`.

use crate::support::Dice;

const ITEMS: usize = 60;
const CAPACITY: usize = 500;
const ROUNDS: usize = 1500;

fn random_numbers(count: usize, limit: usize, dice: &mut Dice) -> Vec<usize> {
    (0..count).map(|_| 1 + dice.roll(limit)).collect()
}

fn pack(weights: &[usize], values: &[usize], capacity: usize) -> Vec<usize> {
    let count = weights.len();
    let mut best = vec![vec![0; capacity + 1]; count + 1];
    for i in 1..=count {
        let (done, rest) = best.split_at_mut(i);
        let (above, row) = (&done[i - 1], &mut rest[0]);
        let (weight, value) = (weights[i - 1], values[i - 1]);
        for room in 0..capacity + 1 {
            row[room] = if weight <= room {
                above[room].max(above[room - weight] + value)
            } else {
                above[room]
            };
        }
    }
    let mut taken = Vec::new();
    let mut room = capacity;
    for i in (1..=count).rev() {
        if best[i][room] != best[i - 1][room] {
            taken.push(i - 1);
            room -= weights[i - 1];
        }
    }
    taken.reverse();
    taken
}

pub fn run() {
    let mut dice = Dice(13);
    let mut sum = 0;
    for _ in 0..ROUNDS {
        let weights = random_numbers(ITEMS, 60, &mut dice);
        let values = random_numbers(ITEMS, 100, &mut dice);
        let first = dice.roll(10);
        for item in pack(&weights[first..], &values[first..], CAPACITY) {
            sum = (sum * 31 + values[first + item]) % 1_000_000_007;
        }
    }
    println!("{sum}");
}
