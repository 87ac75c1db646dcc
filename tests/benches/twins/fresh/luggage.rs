//! The twin of `luggage.c`. A bag may hold any kind of thing, as in the script.

use crate::support::Dice;

const BAGS: usize = 6;
const MOVES: usize = 400000;
const KINDS: [&str; 7] = ["torch", "rope", "dagger", "apple", "scroll", "gem", "flask"];

trait Thing {
    fn is_called(&self, name: &str) -> bool;
    fn weight(&self) -> usize;
    fn value(&self) -> usize;
}

struct Plain {
    ids: Vec<String>,
    weight: usize,
    value: usize,
}

impl Thing for Plain {
    fn is_called(&self, name: &str) -> bool {
        self.ids.iter().any(|id| id == name)
    }

    fn weight(&self) -> usize {
        self.weight
    }

    fn value(&self) -> usize {
        self.value
    }
}

struct Bag {
    own: Plain,
    contents: Vec<Box<dyn Thing>>,
    capacity: usize,
}

impl Thing for Bag {
    fn is_called(&self, name: &str) -> bool {
        self.own.is_called(name)
    }

    fn weight(&self) -> usize {
        self.own.weight + self.load()
    }

    fn value(&self) -> usize {
        self.own.value + self.contents.iter().map(|thing| thing.value()).sum::<usize>()
    }
}

impl Bag {
    fn load(&self) -> usize {
        self.contents.iter().map(|thing| thing.weight()).sum()
    }

    fn put(&mut self, thing: Box<dyn Thing>) -> bool {
        let fits = self.load() + thing.weight() <= self.capacity;
        if fits {
            self.contents.push(thing);
        }
        fits
    }

    /// Asks every thing, as the script's `filter` does.
    fn take(&mut self, name: &str) -> Option<Box<dyn Thing>> {
        let found: Vec<_> =
            (0..self.contents.len()).filter(|&at| self.contents[at].is_called(name)).collect();
        Some(self.contents.remove(*found.first()?))
    }
}

fn make_thing(kind: &str, dice: &mut Dice) -> Box<dyn Thing> {
    let ids = vec!["thing".to_owned(), format!("old {kind}"), kind.to_owned()];
    Box::new(Plain { ids, weight: 10 + dice.roll(200), value: dice.roll(50) })
}

pub fn run() {
    let mut dice = Dice(37);
    let own = || Plain { ids: vec!["bag".to_owned()], weight: 100, value: 5 };
    let mut bags: Vec<_> =
        (0..BAGS).map(|_| Bag { own: own(), contents: Vec::new(), capacity: 1500 }).collect();
    let (mut lost, mut worth) = (0, 0);
    for number in 0..MOVES {
        let kind = KINDS[dice.roll(KINDS.len())];
        let thing = bags[dice.roll(BAGS)].take(kind).unwrap_or_else(|| make_thing(kind, &mut dice));
        let bag = &mut bags[dice.roll(BAGS)];
        lost += usize::from(!bag.put(thing));
        if number % 10 == 0 {
            worth += bag.value() + bag.weight();
        }
    }
    println!("{lost} {worth}");
}
