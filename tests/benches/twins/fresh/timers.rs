//! The twin of `timers.c`, with the script's own heap.

use crate::support::Dice;

const MONSTERS: usize = 500;
const EVENTS: usize = 600000;

type Action = fn(&mut Game, usize);

struct Timer {
    when: usize,
    action: Action,
    who: usize,
}

struct Game {
    heap: Vec<Timer>,
    health: Vec<i64>,
    now: usize,
    serial: usize,
    deaths: usize,
    dice: Dice,
}

impl Game {
    fn schedule(&mut self, delay: usize, action: Action, who: usize) {
        self.heap.push(Timer { when: (self.now + delay) << 24 | self.serial, action, who });
        self.serial += 1;
        let mut at = self.heap.len() - 1;
        while at > 0 && self.heap[at].when < self.heap[(at - 1) / 2].when {
            self.heap.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
    }

    fn next_timer(&mut self) -> Timer {
        let heap = &mut self.heap;
        let (first, mut at) = (heap.swap_remove(0), 0);
        while 2 * at + 1 < heap.len() {
            let mut child = 2 * at + 1;
            if child + 1 < heap.len() && heap[child + 1].when < heap[child].when {
                child += 1;
            }
            if heap[at].when < heap[child].when {
                break;
            }
            heap.swap(at, child);
            at = child;
        }
        first
    }

    fn respawn(&mut self, who: usize) {
        self.health[who] = 100;
        let delay = 1 + self.dice.roll(20);
        self.schedule(delay, Self::fight, who);
    }

    fn rest(&mut self, who: usize) {
        self.health[who] = (self.health[who] + 15).min(100);
        self.schedule(5, if self.health[who] < 40 { Self::rest } else { Self::fight }, who);
    }

    fn fight(&mut self, who: usize) {
        self.health[who] -= self.dice.roll(35) as i64;
        if self.health[who] <= 0 {
            self.deaths += 1;
            self.schedule(300, Self::respawn, who);
        } else {
            self.schedule(2, if self.health[who] < 20 { Self::rest } else { Self::fight }, who);
        }
    }
}

pub fn run() {
    let health = vec![100; MONSTERS];
    let mut game = Game { heap: Vec::new(), health, now: 0, serial: 0, deaths: 0, dice: Dice(41) };
    for who in 0..MONSTERS {
        game.respawn(who);
    }
    for _ in 0..EVENTS {
        let timer = game.next_timer();
        game.now = timer.when >> 24;
        (timer.action)(&mut game, timer.who);
    }
    println!("{} {}", game.now, game.deaths);
}
