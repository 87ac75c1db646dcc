//! The twin of `routes.c`.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use crate::support::{Dice, Map};

const ROOMS: usize = 2000;
const ROUNDS: usize = 600;

type Exits = Map<String, Vec<String>>;

fn room_name(number: usize) -> String {
    format!("/room/cave{number}")
}

fn connect(exits: &mut Exits, a: usize, b: usize) {
    exits.entry(room_name(a)).or_default().push(room_name(b));
    exits.entry(room_name(b)).or_default().push(room_name(a));
}

fn find_route<'a>(exits: &'a Exits, start: &'a str, goal: &'a str) -> VecDeque<&'a str> {
    let mut came_from = Map::from_iter([(start, start)]);
    let mut queue = VecDeque::from([start]);
    while let Some(room) = queue.pop_front() {
        if room == goal {
            break;
        }
        for next in &exits[room] {
            if let Entry::Vacant(entry) = came_from.entry(next) {
                entry.insert(room);
                queue.push_back(next);
            }
        }
    }
    let mut route = VecDeque::new();
    let mut room = goal;
    while room != start {
        route.push_front(room);
        room = came_from[room];
    }
    route
}

pub fn run() {
    let mut dice = Dice(9);
    let mut exits = Exits::default();
    for i in 1..ROOMS {
        connect(&mut exits, i, dice.roll(i));
        if i % 2 == 1 {
            connect(&mut exits, i, dice.roll(ROOMS));
        }
    }
    let mut lengths: Map<usize, usize> = Map::default();
    for _ in 0..ROUNDS {
        let (start, goal) = (room_name(dice.roll(ROOMS)), room_name(dice.roll(ROOMS)));
        *lengths.entry(find_route(&exits, &start, &goal).len()).or_default() += 1;
    }
    let sum: usize = lengths.iter().map(|(steps, count)| steps * steps * count).sum();
    println!("{} {sum}", lengths.len());
}
