use std::cell::RefCell;
use std::collections::VecDeque;
use std::fmt::Write;

use foldhash::HashMap;

use crate::support::Random;

struct Thing {
    #[expect(dead_code, reason = "the script does not read the names either")]
    name: String,
    weight: i64,
    contents: Vec<Thing>,
}

struct Room {
    things: RefCell<VecDeque<Thing>>,
    next: String,
}

fn weight<'a>(things: impl IntoIterator<Item = &'a Thing>) -> i64 {
    let inside =
        |thing: &Thing| if thing.contents.is_empty() { 0 } else { weight(&thing.contents) };
    things.into_iter().map(|thing| thing.weight + inside(thing)).sum()
}

fn room(i: i64) -> Room {
    let coin = || Thing { name: "coin".to_owned(), weight: 1, contents: Vec::new() };
    let thing = |j| Thing {
        name: format!("thing{j}"),
        weight: i + j,
        contents: if j % 4 == 0 { vec![coin()] } else { Vec::new() },
    };
    let things = RefCell::new((0..8).map(thing).collect());
    Room { things, next: format!("room{}", (i * 7 + 1) % 500) }
}

pub fn run() -> i64 {
    let rooms: HashMap<_, _> = (0..500).map(|i| (format!("room{i}"), room(i))).collect();
    let (mut random, mut total, mut name) = (Random(11), 0, String::new());
    for _ in 0..1_500_000 {
        name.clear();
        write!(name, "room{}", random.sample() % 500).expect("a string takes any text");
        let room = &rooms[&name];
        let (mut here, mut there) =
            (room.things.borrow_mut(), rooms[&room.next].things.borrow_mut());
        if here.len() > 4 && there.len() < 12 {
            there.extend(here.pop_front());
        }
        total += weight(&*there);
    }
    total
}
