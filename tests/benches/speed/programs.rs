//! Whole programs: ours against hand-written Rust and against the driver.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use clap::ValueEnum;

use crate::measure::{self, Cost, Job};
use crate::tools::{Tools, tests};
use crate::{Options, Result, driver};

/// How often each of the looped programs runs.
const ROUNDS: usize = 5000;

/// A way to run a program.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Column {
    #[value(skip)]
    Ours,
    Twin,
    NoOptimize,
    Ldmud,
}

impl Column {
    pub const ALL: [Self; 4] = [Self::Ours, Self::Twin, Self::NoOptimize, Self::Ldmud];

    pub fn title(self) -> &'static str {
        match self {
            Self::Ours => "lpc2rs",
            Self::Twin => "by hand",
            Self::NoOptimize => "--no-optimize",
            Self::Ldmud => "LDMud",
        }
    }

    /// What `lpc2rs build` needs for this column.
    pub fn options(self) -> &'static [&'static str] {
        if self == Self::NoOptimize { &["--no-optimize"] } else { &[] }
    }
}

pub struct Row {
    pub name: String,
    pub costs: BTreeMap<Column, Cost>,
}

impl Row {
    /// One column's processor time over another's.
    pub fn ratio(&self, above: Column, below: Column) -> Option<f64> {
        Some(self.costs.get(&above)?.processor / self.costs.get(&below)?.processor)
    }
}

struct Program {
    name: String,
    /// It lies in a scratch folder.
    script: PathBuf,
    expected: String,
    options: &'static [&'static str],
    twin: Option<String>,
}

pub fn with_twins(options: &Options, tools: &Tools) -> Result<Vec<Row>> {
    let programs = copies("benches/programs", "programs", options, tools)?;
    programs.iter().map(|program| program.measure(options, tools)).collect()
}

/// Programs that were written as tests, not as benchmarks. Each round runs a fresh clone.
pub fn looped(options: &Options, tools: &Tools) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for once in copies("cases/lpc/programs", "looped", options, tools)? {
        let script = once.script.with_file_name("looped.c");
        fs::write(&script, looping_script(&once.name))?;
        let (expected, name) = (once.expected.repeat(ROUNDS), once.name);
        let program =
            Program { name, script, expected, options: &["--semantics", "ldmud"], twin: None };
        rows.push(program.measure(options, tools)?);
    }
    Ok(rows)
}

fn looping_script(program: &str) -> String {
    format!(
        r#"void main()
{{
    for (int round = 0; round < {ROUNDS}; round++) {{
        object program = clone_object("/{program}");
        program->main();
        destruct(program);
    }}
}}
"#
    )
}

/// The selected scripts of a folder, each copied to a folder of its own.
fn copies(folder: &str, group: &str, options: &Options, tools: &Tools) -> Result<Vec<Program>> {
    let mut programs = Vec::new();
    for entry in fs::read_dir(tests(folder))? {
        let (entry, is_script) = (entry?, |path: &Path| path.extension() != Some("out".as_ref()));
        let (original, name) = (entry.path(), entry.file_name().display().to_string());
        if is_script(&original) && options.selects(group, &name) {
            let script = tools.folder()?.join(&name);
            fs::copy(&original, &script)?;
            let expected = fs::read_to_string(original.with_extension("out"))?;
            let twin = original.file_stem().map(|stem| stem.display().to_string());
            programs.push(Program { name, script, expected, options: &[], twin });
        }
    }
    programs.sort_by(|a, b| (!a.is_lpc(), &a.name).cmp(&(!b.is_lpc(), &b.name)));
    Ok(programs)
}

impl Program {
    fn is_lpc(&self) -> bool {
        self.name.ends_with(".c")
    }

    fn measure(&self, options: &Options, tools: &Tools) -> Result<Row> {
        eprintln!("measuring {}", self.name);
        let (mut columns, mut jobs) = (Vec::new(), Vec::new());
        for column in Column::ALL.into_iter().filter(|&column| options.wants(column)) {
            if let Some(job) = self.job(column, tools)? {
                columns.push(column);
                jobs.push(job);
            }
        }
        let costs = columns.into_iter().zip(measure::medians(&jobs, options.runs)?).collect();
        Ok(Row { name: self.name.clone(), costs })
    }

    fn job(&self, column: Column, tools: &Tools) -> Result<Option<Job>> {
        let command = match column {
            Column::Ours | Column::NoOptimize => {
                Command::new(tools.build(&self.script, &[self.options, column.options()].concat())?)
            }
            Column::Twin => {
                let Some(twin) = &self.twin else { return Ok(None) };
                let mut command = Command::new(tools.twins()?);
                command.arg(twin);
                command
            }
            Column::Ldmud => {
                let driver = driver::find().filter(|_| self.is_lpc());
                return driver.map(|d| driver::job(&d, &self.script, &self.expected)).transpose();
            }
        };
        Ok(Some(Job::new(command, &self.expected)))
    }
}
