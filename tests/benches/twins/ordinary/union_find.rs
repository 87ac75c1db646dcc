//! The twin of `union_find.c`.

use crate::support::Dice;

const SIDE: usize = 200;
const ROUNDS: usize = 50;
const TOP: usize = SIDE * SIDE;
const BOTTOM: usize = TOP + 1;

struct Grid {
    parent: Vec<usize>,
    weight: Vec<usize>,
    is_open: Vec<bool>,
    groups: i64,
}

impl Grid {
    fn new(count: usize) -> Self {
        Grid {
            parent: (0..count).collect(),
            weight: vec![1; count],
            is_open: vec![false; count],
            groups: 0,
        }
    }

    fn find(&mut self, mut x: usize) -> usize {
        while self.parent[x] != x {
            self.parent[x] = self.parent[self.parent[x]];
            x = self.parent[x];
        }
        x
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        if a == b {
            return;
        }
        let (small, large) = if self.weight[a] < self.weight[b] { (a, b) } else { (b, a) };
        self.parent[small] = large;
        self.weight[large] += self.weight[small];
        self.groups -= 1;
    }

    fn open(&mut self, row: usize, column: usize) {
        let cell = row * SIDE + column;
        if self.is_open[cell] {
            return;
        }
        self.is_open[cell] = true;
        self.groups += 1;
        if row == 0 {
            self.join(cell, TOP);
        } else if self.is_open[cell - SIDE] {
            self.join(cell, cell - SIDE);
        }
        if row == SIDE - 1 {
            self.join(cell, BOTTOM);
        } else if self.is_open[cell + SIDE] {
            self.join(cell, cell + SIDE);
        }
        if column > 0 && self.is_open[cell - 1] {
            self.join(cell, cell - 1);
        }
        if column < SIDE - 1 && self.is_open[cell + 1] {
            self.join(cell, cell + 1);
        }
    }
}

pub fn run() {
    let mut dice = Dice(1);
    let (mut tries, mut total_groups) = (0u64, 0);
    for _ in 0..ROUNDS {
        let mut grid = Grid::new(SIDE * SIDE + 2);
        while grid.find(TOP) != grid.find(BOTTOM) {
            let row = dice.roll(SIDE);
            grid.open(row, dice.roll(SIDE));
            tries += 1;
        }
        total_groups += grid.groups;
    }
    println!("{tries} {total_groups}");
}
