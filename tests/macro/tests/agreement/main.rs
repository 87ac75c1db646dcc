//! Random snippets, each compiled as an expression on Rust's variables and as the body of a function.
//!
//! `SNIPPETS` says how many of each dialect, and `SEED` which is the first.

mod arr;
mod grammar;
mod lpc;

use std::path::Path;
use std::{env, fs};

/// The snippets in one crate, which keeps rustc's memory small.
const BATCH: usize = 250;

/// What each generated program has around its cases.
const HARNESS: &str = include_str!("harness.rs");

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |text| text.parse().expect("a number"))
}

#[test]
fn an_expression_means_what_a_function_does() {
    let first = setting("SEED", 0);
    let seeds = Vec::from_iter(first..first + setting("SNIPPETS", 60));
    let programs = trybuild::TestCases::new();
    for (dialect, case) in [("lpc", lpc::case as fn(u64) -> String), ("arr", arr::case)] {
        for batch in seeds.chunks(BATCH) {
            let cases: String = batch.iter().map(|&seed| case(seed)).collect();
            let names: String = batch.iter().map(|seed| format!("case_{seed}, ")).collect();
            let path =
                Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{dialect}_{}.rs", batch[0]));
            fs::write(&path, format!("{HARNESS}{cases}const CASES: &[Case] = &[{names}];\n"))
                .unwrap();
            programs.pass(path);
        }
    }
}
