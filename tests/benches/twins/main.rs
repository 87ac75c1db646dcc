//! The programs in `../ordinary`, `../fresh` and `../programs`, written by hand: `twins NAME` runs one.
//!
//! Each is safe, idiomatic Rust for the same algorithm, with whatever types and library routines
//! suit it best. The benchmark compiles them with the scripts' flags and with overflow checks.

mod ordinary {
    pub mod combat;
    pub mod commands;
    pub mod event_bus;
    pub mod knapsack;
    pub mod nbody;
    pub mod poker;
    pub mod routes;
    pub mod union_find;
}
mod fresh {
    pub mod board;
    pub mod caves;
    pub mod luggage;
    pub mod market;
    pub mod ranking;
    pub mod timers;
}
mod programs {
    pub mod calls;
    pub mod chain;
    pub mod life;
    pub mod matrix;
    pub mod merge_sort;
    pub mod pipeline;
    pub mod records;
    pub mod search;
    pub mod set_operators;
    pub mod sieve;
    pub mod splice;
    pub mod windows;
    pub mod words;
}
mod support;

use std::process::ExitCode;

use lpc_runtime::support::Allocator;

/// The one that the scripts get.
#[global_allocator]
static ALLOCATOR: Allocator = Allocator::new("a twin");

fn main() -> ExitCode {
    match std::env::args().nth(1).unwrap_or_default().as_str() {
        "combat" => ordinary::combat::run(),
        "commands" => ordinary::commands::run(),
        "event_bus" => ordinary::event_bus::run(),
        "knapsack" => ordinary::knapsack::run(),
        "nbody" => ordinary::nbody::run(),
        "poker" => ordinary::poker::run(),
        "routes" => ordinary::routes::run(),
        "union_find" => ordinary::union_find::run(),
        "board" => fresh::board::run(),
        "caves" => fresh::caves::run(),
        "luggage" => fresh::luggage::run(),
        "market" => fresh::market::run(),
        "ranking" => fresh::ranking::run(),
        "timers" => fresh::timers::run(),
        "calls" => println!("{}", programs::calls::run()),
        "chain" => println!("{}", programs::chain::run()),
        "life" => println!("{}", programs::life::run()),
        "matrix" => println!("{}", programs::matrix::run()),
        "merge_sort" => println!("{}", programs::merge_sort::run()),
        "pipeline" => println!("{}", programs::pipeline::run()),
        "records" => println!("{}", programs::records::run()),
        "search" => println!("{}", programs::search::run()),
        "set_operators" => println!("{}", programs::set_operators::run()),
        "sieve" => println!("{}", programs::sieve::run()),
        "splice" => println!("{}", programs::splice::run()),
        "windows" => println!("{}", programs::windows::run()),
        "words" => println!("{}", programs::words::run()),
        other => {
            eprintln!("no twin is called `{other}`");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
