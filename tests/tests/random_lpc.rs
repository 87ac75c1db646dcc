//! A fixed batch of random LPC programs. The `random-lpc` command runs larger ones.

use lpc_tests::random_lpc::{Driver, Judge, program};

const SEEDS: std::ops::Range<u64> = 0..140;

#[test]
fn random_programs_answer_alike_in_every_way() {
    let judge =
        Judge { name: "random-lpc".to_owned(), driver: Driver::from_environment().unwrap() };
    let results = judge.try_seeds(SEEDS).unwrap();
    for (seed, answers) in &results {
        if let Some(fault) = answers.fault() {
            let small = judge.shrink(program(*seed), answers).unwrap();
            panic!("seed {seed}: {fault:?}\n{}{answers}--- shrunk\n{small}", program(*seed));
        }
    }
    let complete = results.iter().filter(|(_, answers)| !answers.ends_early()).count();
    assert!(complete > results.len() * 2 / 3, "only {complete} programs ran to their end");
}
