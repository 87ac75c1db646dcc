//! Runs large batches of random LPC programs. See docs/testing.md.

use std::process::ExitCode;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;

use lpc_tests::Failure;
use lpc_tests::random_lpc::{Answers, Driver, Judge, program};

const USAGE: &str = "usage: random-lpc run FIRST_SEED COUNT | show SEED | shrink SEED";

/// How many programs rustc gets at once.
const BATCH: u64 = 125;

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

/// Each has a folder of its own, so that several can work side by side.
fn judge(name: String) -> Result<Judge, Failure> {
    Ok(Judge { name: format!("random-lpc-{name}"), driver: Driver::from_environment()? })
}

#[derive(Default)]
struct Tally {
    tried: u64,
    agreed: u64,
    ended_early: u64,
}

/// Every core takes the next batch of seeds, until none is left.
fn run(first: u64, end: u64) -> Result<bool, Failure> {
    let cores = thread::available_parallelism()?.get();
    let batch = (end - first).div_ceil(cores as u64).clamp(1, BATCH);
    let (next, tally) = (AtomicU64::new(first), Mutex::new(Tally::default()));
    let work = |core| -> Result<(), Failure> {
        let judge = judge(format!("{first}-{core}"))?;
        loop {
            let start = next.fetch_add(batch, Ordering::Relaxed);
            if start >= end {
                return Ok(());
            }
            let results = judge.try_seeds(start..end.min(start.saturating_add(batch)))?;
            tally.lock().expect("no other core has panicked").report(&results);
        }
    };
    thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|core| scope.spawn(move || work(core))).collect();
        workers.into_iter().try_for_each(|worker| worker.join().expect("the core has not panicked"))
    })?;
    let tally = tally.into_inner()?;
    Ok(tally.agreed == tally.tried)
}

impl Tally {
    fn report(&mut self, results: &[(u64, Answers)]) {
        for (seed, answers) in results {
            self.tried += 1;
            self.ended_early += u64::from(answers.ends_early());
            match answers.symptom() {
                Some((fault, complaint)) => {
                    println!("=== seed {seed}: {fault:?} {complaint}\n{}{answers}", program(*seed));
                }
                None => self.agreed += 1,
            }
        }
        let ways = if results.iter().all(|(_, it)| it.driver.is_some()) { "three" } else { "two" };
        let Self { tried, agreed, ended_early } = self;
        eprintln!("{agreed} of {tried} agree {ways} ways; {ended_early} end with an error");
    }
}

fn shrink(seed: u64) -> Result<bool, Failure> {
    let judge = judge(seed.to_string())?;
    let answers = judge.answers(&[program(seed).to_string()])?.remove(0);
    if answers.fault().is_none() {
        println!("the program with seed {seed} shows no fault");
        return Ok(true);
    }
    let small = [judge.shrink(program(seed), &answers)?.to_string()];
    println!("{}{}", small[0], judge.answers(&small)?[0]);
    Ok(false)
}
