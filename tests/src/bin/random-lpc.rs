//! Runs large batches of random LPC programs. See docs/testing.md.

use std::process::ExitCode;

use lpc_tests::Failure;
use lpc_tests::random_lpc::{Driver, Judge, program};

const USAGE: &str = "usage: random-lpc run FIRST_SEED COUNT | show SEED | shrink SEED";

/// How many programs rustc gets at once.
const BATCH: u64 = 200;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let numbers: Result<Vec<u64>, _> = arguments.iter().skip(1).map(|it| it.parse()).collect();
    let has_agreed = match (arguments.first().map(String::as_str), numbers.as_deref()) {
        (Some("run"), Ok(&[first, count])) => run(first, first.saturating_add(count)),
        (Some("shrink"), Ok(&[seed])) => shrink(seed),
        (Some("show"), Ok(&[seed])) => {
            print!("{}", program(seed));
            Ok(true)
        }
        _ => Err(USAGE.into()),
    };
    match has_agreed {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(failure) => {
            eprintln!("{failure}");
            ExitCode::from(2)
        }
    }
}

/// Each first seed has its own folder, so that several runs can go side by side.
fn judge(seed: u64) -> Result<Judge, Failure> {
    Ok(Judge { name: format!("random-lpc-{seed}"), driver: Driver::from_environment()? })
}

fn run(first: u64, end: u64) -> Result<bool, Failure> {
    let judge = judge(first)?;
    let ways = if judge.driver.is_some() { "three" } else { "two" };
    let (mut tried, mut agreed, mut ended_early) = (0, 0, 0);
    for start in (first..end).step_by(BATCH as usize) {
        for (seed, answers) in judge.try_seeds(start..end.min(start.saturating_add(BATCH)))? {
            tried += 1;
            ended_early += u64::from(answers.ends_early());
            match answers.fault() {
                Some(fault) => println!("=== seed {seed}: {fault:?}\n{}{answers}", program(seed)),
                None => agreed += 1,
            }
        }
        eprintln!("{agreed} of {tried} agree {ways} ways; {ended_early} end with an error");
    }
    Ok(agreed == tried)
}

fn shrink(seed: u64) -> Result<bool, Failure> {
    let judge = judge(seed)?;
    let Some(fault) = judge.answers(&[program(seed).to_string()])?[0].fault() else {
        println!("the program with seed {seed} shows no fault");
        return Ok(true);
    };
    let small = [judge.shrink(program(seed), fault)?.to_string()];
    println!("{}{}", small[0], judge.answers(&small)?[0]);
    Ok(false)
}
