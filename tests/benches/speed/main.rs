//! The benchmarks. Each checks its answer, and all print Markdown tables.
//!
//! ```text
//! LDMUD=path/to/ldmud cargo bench -p lpc-tests --bench speed -- --chart docs/speed.svg
//! cargo bench -p lpc-tests --bench speed --profile dev -- sieve --runs 3 --without no-optimize
//! LPC2RS_BEFORE=old/lpc2rs cargo bench -p lpc-tests --bench speed -- ordinary/ --only before
//! ```
//!
//! What is measured is always optimised. `--profile dev` only saves building this harness so.

mod allocators;
mod chart;
mod driver;
mod latency;
mod macros;
mod measure;
mod programs;
mod report;
mod scaling;
mod tools;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

use clap::Parser;
use lpc_tests::Failure;

use crate::programs::Column;
use crate::tools::Tools;

type Result<T> = std::result::Result<T, Failure>;

/// Times transpiled scripts against hand-written Rust, and against the driver that LDMUD names.
#[derive(Parser)]
struct Options {
    /// Measures only what has one of these in its name. Names start with `ordinary/`, `fresh/`,
    /// `programs/`, `looped/`, `allocators/`, `scaling/`, `latency/` or `macro/`.
    filters: Vec<String>,
    /// How many runs each median is taken from.
    #[arg(long, default_value = "5")]
    runs: NonZeroUsize,
    /// Columns to leave out.
    #[arg(long, value_delimiter = ',', value_name = "COLUMNS")]
    without: Vec<Column>,
    /// The only columns to set beside ours.
    #[arg(long, value_delimiter = ',', value_name = "COLUMNS", conflicts_with = "without")]
    only: Vec<Column>,
    /// Draws the programs as an SVG file, whose path starts at the workspace.
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// `cargo bench` passes this, and `cargo test` does not.
    #[arg(long, hide = true)]
    bench: bool,
}

impl Options {
    fn selects(&self, group: &str, name: &str) -> bool {
        let name = format!("{group}/{name}");
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }

    fn wants(&self, column: Column) -> bool {
        let is_named = self.only.is_empty() || self.only.contains(&column);
        column == Column::Ours || is_named && !self.without.contains(&column)
    }
}

fn main() -> ExitCode {
    let outcome = match env::args_os().nth(1) {
        Some(first) if first == measure::WATCH => measure::watch(env::args_os().skip(2)),
        _ if env::args_os().any(|argument| argument == "--bench") => run(&Options::parse()),
        _ => Ok(ExitCode::SUCCESS),
    };
    outcome.unwrap_or_else(|failure| {
        eprintln!("error: {failure}");
        ExitCode::FAILURE
    })
}

fn run(options: &Options) -> Result<ExitCode> {
    let tools = Tools::new()?;
    let mut charted = Vec::new();
    for group in &programs::WITH_TWINS {
        let rows = programs::with_twins(group, options, &tools)?;
        report::comparison(group.title, &rows);
        charted.push((group.title, rows));
    }
    if let Some(file) = &options.chart {
        fs::write(tools::workspace().join(file), chart::draw(&charted)?)?;
    }
    report::comparison("Looped programs", &programs::looped(options, &tools)?);
    allocators::report(options, &tools)?;
    scaling::report(options, &tools)?;
    latency::report(options, &tools)?;
    macros::report(options)?;
    if report::is_blank() {
        return Err("no benchmark has such a name".into());
    }
    Ok(ExitCode::SUCCESS)
}
