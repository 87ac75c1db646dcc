use crate::support::Random;

const SIZE: usize = 64;

type Board = [[u8; SIZE]; SIZE];

fn neighbours(at: usize) -> (usize, usize) {
    ((at + SIZE - 1) % SIZE, (at + 1) % SIZE)
}

fn step(board: &Board) -> Board {
    let mut next = [[0; SIZE]; SIZE];
    for (y, next_row) in next.iter_mut().enumerate() {
        let (up, down) = neighbours(y);
        let (above, row, below) = (&board[up], &board[y], &board[down]);
        for (x, cell) in next_row.iter_mut().enumerate() {
            let (left, right) = neighbours(x);
            let three = |row: &[u8; SIZE]| row[left] + row[x] + row[right];
            let around = three(above) + row[left] + row[right] + three(below);
            *cell = u8::from(around == 3 || around == 2 && row[x] == 1);
        }
    }
    next
}

pub fn run() -> i64 {
    let mut world = [[0; SIZE]; SIZE];
    let (mut random, mut checksum) = (Random(1), 0);
    for generation in 1..=8000 {
        world[generation % SIZE].fill_with(|| (random.sample() % 2) as u8);
        world = step(&world);
        let alive: i64 = world.as_flattened().iter().map(|&cell| i64::from(cell)).sum();
        checksum = (checksum * 31 + alive) % 1_000_000_007;
    }
    checksum
}
