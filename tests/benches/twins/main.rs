//! The programs in `../programs`, written by hand: `twins NAME` runs one.
//!
//! Each is safe, idiomatic Rust for the same algorithm, with whatever types and library routines
//! suit it best. The benchmark compiles them with the scripts' flags and with overflow checks.

mod calls;
mod chain;
mod life;
mod matrix;
mod merge_sort;
mod pipeline;
mod records;
mod search;
mod set_operators;
mod sieve;
mod splice;
mod windows;
mod words;

use std::process::ExitCode;

/// The random numbers that all the programs use.
struct Random(i64);

impl Random {
    fn advance(&mut self) -> i64 {
        self.0 = (self.0 * 1_103_515_245 + 12_345) % 2_147_483_648;
        self.0
    }

    fn sample(&mut self) -> i64 {
        self.advance() / 65_536
    }

    fn index(&mut self, length: usize) -> usize {
        self.sample() as usize % length
    }
}

fn main() -> ExitCode {
    let run = match std::env::args().nth(1).unwrap_or_default().as_str() {
        "calls" => calls::run,
        "chain" => chain::run,
        "life" => life::run,
        "matrix" => matrix::run,
        "merge_sort" => merge_sort::run,
        "pipeline" => pipeline::run,
        "records" => records::run,
        "search" => search::run,
        "set_operators" => set_operators::run,
        "sieve" => sieve::run,
        "splice" => splice::run,
        "windows" => windows::run,
        "words" => words::run,
        other => {
            eprintln!("no twin is called `{other}`");
            return ExitCode::FAILURE;
        }
    };
    println!("{}", run());
    ExitCode::SUCCESS
}
