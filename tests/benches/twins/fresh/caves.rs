//! The twin of `caves.c`.

use crate::support::Dice;

const WIDTH: i64 = 78;
const HEIGHT: i64 = 40;
const LEVELS: usize = 120;

#[derive(Clone, Copy, PartialEq)]
enum Tile {
    Wall,
    Floor,
    Water,
}

struct Grid(Vec<Vec<Tile>>);

impl Grid {
    fn new(mut is_wall: impl FnMut(i64, i64) -> bool) -> Self {
        let mut tile = |x, y| if is_wall(x, y) { Tile::Wall } else { Tile::Floor };
        Self((0..HEIGHT).map(|y| (0..WIDTH).map(|x| tile(x, y)).collect()).collect())
    }

    fn at(&self, x: i64, y: i64) -> Tile {
        let is_inside = (0..WIDTH).contains(&x) && (0..HEIGHT).contains(&y);
        if is_inside { self.0[y as usize][x as usize] } else { Tile::Wall }
    }

    fn smoothed(&self) -> Self {
        Self::new(|x, y| {
            let mut walls = 0;
            for dy in -1..2 {
                for dx in -1..2 {
                    walls += usize::from(self.at(x + dx, y + dy) == Tile::Wall);
                }
            }
            walls >= 5
        })
    }

    fn flood(&mut self, x: i64, y: i64) -> usize {
        let (mut todo, mut area) = (vec![(x, y)], 0);
        while let Some((x, y)) = todo.pop() {
            if self.at(x, y) == Tile::Floor {
                self.0[y as usize][x as usize] = Tile::Water;
                area += 1;
                todo.extend([(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]);
            }
        }
        area
    }
}

pub fn run() {
    let mut dice = Dice(29);
    let (mut caves, mut largest) = (0, 0);
    for _ in 0..LEVELS {
        let mut grid = Grid::new(|_, _| dice.roll(100) < 45);
        for _ in 0..4 {
            grid = grid.smoothed();
        }
        let mut areas = Vec::new();
        for y in 0..HEIGHT {
            for x in 0..WIDTH {
                if grid.at(x, y) == Tile::Floor {
                    areas.push(grid.flood(x, y));
                }
            }
        }
        caves += areas.len();
        largest += areas.into_iter().max().unwrap_or(0);
    }
    println!("{caves} {largest}");
}
