//! The twin of `nbody.c`.

use crate::support::Dice;

const BODIES: usize = 12;
const ROUNDS: usize = 150000;
const STEP: f64 = 0.001;

#[derive(Default)]
struct Body {
    x: f64,
    y: f64,
    z: f64,
    vx: f64,
    vy: f64,
    vz: f64,
    mass: f64,
}

fn attract(a: &mut Body, b: &mut Body) {
    let (dx, dy, dz) = (a.x - b.x, a.y - b.y, a.z - b.z);
    let square = dx * dx + dy * dy + dz * dz + 0.5;
    let force = STEP / (square * square.sqrt());
    a.vx -= dx * b.mass * force;
    a.vy -= dy * b.mass * force;
    a.vz -= dz * b.mass * force;
    b.vx += dx * a.mass * force;
    b.vy += dy * a.mass * force;
    b.vz += dz * a.mass * force;
}

fn advance(bodies: &mut [Body]) {
    let mut rest = &mut *bodies;
    while let Some((a, others)) = rest.split_first_mut() {
        for b in others.iter_mut() {
            attract(a, b);
        }
        rest = others;
    }
    for b in bodies {
        b.x += STEP * b.vx;
        b.y += STEP * b.vy;
        b.z += STEP * b.vz;
    }
}

pub fn run() {
    let mut dice = Dice(3);
    let mut bodies = Vec::new();
    for _ in 0..BODIES {
        let [x, y, z] = [(); 3].map(|()| (dice.roll(2001) as f64 - 1000.0) / 100.0);
        bodies.push(Body { x, y, z, mass: 1.0 + dice.roll(5) as f64, ..Body::default() });
    }
    for _ in 0..ROUNDS {
        advance(&mut bodies);
    }
    let energy: f64 =
        bodies.iter().map(|b| 0.5 * b.mass * (b.vx * b.vx + b.vy * b.vy + b.vz * b.vz)).sum();
    println!("{}", (energy * 1000000.0) as i64);
}
