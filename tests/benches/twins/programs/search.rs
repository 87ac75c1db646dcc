use std::array;

use crate::support::Random;

const LENGTH: usize = 2000;

fn letters<const N: usize>(random: &mut Random) -> [i64; N] {
    array::from_fn(|_| random.sample() % 8)
}

/// Where the run starts, counted from 1.
fn places<const N: usize>(text: &[i64], run: [i64; N]) -> Vec<usize> {
    let windows = text.windows(N).enumerate();
    windows.filter(|&(_, window)| window == run).map(|(at, _)| at + 1).collect()
}

fn replaced(mut text: &[i64], pair: [i64; 2], letter: i64) -> Vec<i64> {
    let mut result = Vec::with_capacity(text.len());
    while let Some(at) = text.windows(2).position(|window| window == pair) {
        result.extend_from_slice(&text[..at]);
        result.push(letter);
        text = &text[at + 2..];
    }
    result.extend_from_slice(text);
    result
}

pub fn run() -> i64 {
    let mut random = Random(5);
    let mut text = letters::<LENGTH>(&mut random).to_vec();
    let mut checksum = 0;
    for round in 1..=18_000 {
        let start = random.index(text.len() - 4);
        let runs = places::<4>(&text, array::from_fn(|i| text[start + i]));
        let items = places(&text[start..], [text[start]]);
        let summary = |places: &[usize]| (places.len() + places[places.len() - 1]) as i64;
        checksum = (checksum * 31 + summary(&runs) + summary(&items)) % 1_000_000_007;

        text.insert(0, random.sample() % 8);
        text.push(random.sample() % 8);
        text.splice(..0, letters::<2>(&mut random));
        text.extend(letters::<3>(&mut random));
        if round % 16 == 0 {
            let letter = random.sample() % 8;
            text = replaced(&text, letters(&mut random), letter);
        }
        if text.len() > LENGTH {
            text.drain(LENGTH / 2 - 1..text.len() - LENGTH / 2 - 1);
        }
    }
    checksum
}
