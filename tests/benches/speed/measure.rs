//! Runs a process, checks its answer, and says what it cost.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;
use std::{env, fs};

use wait4::Wait4;

use crate::Result;

/// The argument that makes this executable a [`watch`].
pub const WATCH: &str = "--watch";

#[derive(Clone, Copy)]
pub struct Cost {
    /// Milliseconds in user and system mode.
    pub processor: f64,
    /// Milliseconds on the clock.
    pub elapsed: f64,
    /// Peak resident memory.
    pub megabytes: f64,
}

/// A command and what it must answer.
pub struct Job {
    pub command: Command,
    pub expected: String,
    /// The file that takes the answer in place of standard output and the exit status.
    pub answer_file: Option<PathBuf>,
}

impl Job {
    pub fn new(command: Command, expected: impl Into<String>) -> Self {
        Self { command, expected: expected.into(), answer_file: None }
    }

    pub fn run(&self) -> Result<Cost> {
        let mut watch = Command::new(env::current_exe()?);
        watch.arg(WATCH).arg(self.command.get_program()).args(self.command.get_args());
        watch.envs(self.command.get_envs().filter_map(|(name, value)| Some((name, value?))));
        let output = watch.stdin(Stdio::null()).output()?;
        let [stdout, stderr] = [&output.stdout, &output.stderr].map(|b| String::from_utf8_lossy(b));
        let answer = match &self.answer_file {
            Some(file) => fs::read_to_string(file).and_then(|t| fs::remove_file(file).map(|()| t)),
            None => Ok(stdout.to_string()),
        };
        let has_ended_well = output.status.success() || self.answer_file.is_some();
        if !has_ended_well || !answer.as_ref().is_ok_and(|text| *text == self.expected) {
            let answer = answer.unwrap_or_else(|_| stdout.into_owned());
            return Err(format!(
                "{:?} failed.\nExpected: {:.500}\nGot: {answer:.2000}\n{stderr:.2000}",
                self.command, self.expected
            )
            .into());
        }
        let [processor, elapsed, megabytes] =
            serde_json::from_str(stderr.lines().last().unwrap_or_default())?;
        Ok(Cost { processor, elapsed, megabytes })
    }
}

/// The median cost of each job. They take turns, so that a busy spell weighs on all alike.
pub fn medians(jobs: &[Job], runs: NonZeroUsize) -> Result<Vec<Cost>> {
    let mut samples = vec![Vec::new(); jobs.len()];
    for _ in 0..runs.get() {
        for (job, costs) in jobs.iter().zip(&mut samples) {
            costs.push(job.run()?);
        }
    }
    Ok(samples.iter().map(|costs| median(costs)).collect())
}

pub fn median(costs: &[Cost]) -> Cost {
    let of = |figure: fn(&Cost) -> f64| {
        let mut figures: Vec<_> = costs.iter().map(figure).collect();
        figures.sort_by(f64::total_cmp);
        figures[(figures.len() - 1) / 2].midpoint(figures[figures.len() / 2])
    };
    Cost {
        processor: of(|cost| cost.processor),
        elapsed: of(|cost| cost.elapsed),
        megabytes: of(|cost| cost.megabytes),
    }
}

/// Runs a command and ends standard error with its cost. This is a fresh, small process because
/// Linux counts the memory of a parent towards the peak of its child.
pub fn watch(mut command: impl Iterator<Item = OsString>) -> Result<ExitCode> {
    let program = command.next().ok_or("there is nothing to watch")?;
    let start = Instant::now();
    let ended = Command::new(program).args(command).spawn()?.wait4()?;
    let times = [ended.rusage.utime + ended.rusage.stime, start.elapsed()];
    let [processor, elapsed] = times.map(|time| time.as_secs_f64() * 1e3);
    eprintln!("\n{:?}", [processor, elapsed, ended.rusage.maxrss as f64 / 1e6]);
    Ok(if ended.status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
