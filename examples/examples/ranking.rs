//! Ranks Rust structs with Arr's forms, and with Rust closures as their routines.

use lpc_runtime::{lpc, Result};

#[derive(Clone)]
struct Diver {
    name: &'static str,
    marks: [u32; 5],
}

/// The sum of the marks, without the best and the worst.
fn score(diver: &Diver) -> Result<u32> {
    let marks = &diver.marks;
    lpc!(<arr> (marks by (p, q) => p > q) #(2..-2) down (p, q) => p + q)
}

/// The names of those who reach `qualifying`, the best first.
fn finalists(divers: &[Diver], qualifying: u32) -> Result<Vec<&'static str>> {
    let name = |diver: &Diver| diver.name;
    lpc! { <arr>
        qualified = divers where diver => score(diver) >= qualifying
        name (qualified by (p, q) => score(p) < score(q))
    }
}

const DIVERS: [Diver; 3] = [
    Diver { name: "Ann", marks: [7, 8, 8, 2, 9] },
    Diver { name: "Bo", marks: [5, 6, 10, 6, 5] },
    Diver { name: "Cy", marks: [9, 9, 8, 9, 10] },
];

fn main() -> Result<()> {
    println!("{}", finalists(&DIVERS, 20)?.join(", "));
    Ok(())
}

#[test]
fn the_best_come_first() {
    assert_eq!(finalists(&DIVERS, 20), Ok(vec!["Cy", "Ann"]));
    assert_eq!(main(), Ok(()));
}
