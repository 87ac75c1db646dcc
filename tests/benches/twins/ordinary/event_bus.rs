//! The twin of `event_bus.c`.

use crate::support::{Dice, Map};

const ROUNDS: usize = 600000;
const EVENTS: [&str; 5] = ["enter", "leave", "hit", "heal", "shout"];

#[derive(Default)]
struct Counters {
    noise: usize,
    alarms: usize,
}

type Listener = Box<dyn Fn(&mut Counters, &str, usize) -> usize>;

#[derive(Default)]
struct Bus {
    listeners: Map<&'static str, Vec<(usize, Listener)>>,
    serial: usize,
    counters: Counters,
}

impl Bus {
    fn subscribe(&mut self, event: &'static str, callback: Listener, dice: &mut Dice) {
        self.serial += 1;
        let list = self.listeners.entry(event).or_default();
        list.push((dice.roll(10) * 10_000_000 + self.serial, callback));
        list.sort_by_key(|listener| listener.0);
    }

    fn unsubscribe(&mut self, event: &'static str, priority: usize) {
        self.listeners.entry(event).or_default().retain(|listener| listener.0 != priority);
    }

    fn emit(&mut self, event: &str, amount: usize) -> usize {
        self.listeners[event]
            .iter()
            .fold(amount, |amount, (_, callback)| callback(&mut self.counters, event, amount))
    }
}

fn make_listener(dice: &mut Dice) -> Listener {
    let level = 1 + dice.roll(50);
    match dice.roll(4) {
        0 => Box::new(|counters, event, amount| {
            counters.noise += event.len();
            amount
        }),
        1 => Box::new(move |_, _, amount| amount + level),
        2 => Box::new(move |_, _, amount| amount * (50 + level) / 100),
        _ => Box::new(move |counters, _, amount| {
            if amount > 2 * level {
                counters.alarms += 1;
            }
            amount
        }),
    }
}

pub fn run() {
    let mut dice = Dice(11);
    let mut bus = Bus::default();
    for event in EVENTS {
        for _ in 0..12 {
            bus.subscribe(event, make_listener(&mut dice), &mut dice);
        }
    }
    let mut sum = 0;
    for round in 0..ROUNDS {
        let event = EVENTS[dice.roll(EVENTS.len())];
        sum += bus.emit(event, dice.roll(200));
        if round % 20 == 0 {
            bus.unsubscribe(event, bus.listeners[event][dice.roll(12)].0);
            bus.subscribe(event, make_listener(&mut dice), &mut dice);
        }
    }
    println!("{sum} {} {}", bus.counters.noise, bus.counters.alarms);
}
