//! Whole programs: ours against hand-written Rust and against the driver.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use clap::ValueEnum;
use lpc2rs::input::Dialect;

use crate::measure::{self, Cost, Job};
use crate::tools::{Tools, tests, workspace};
use crate::{Options, Result, driver};

/// How often each of the looped programs runs.
const ROUNDS: usize = 5000;

/// Names another `lpc2rs`, such as that of the last release, to compare this one with.
const BEFORE: &str = "LPC2RS_BEFORE";

/// The subfolder with the programs that a folder's scripts load.
const LIBRARY: &str = "lib";

/// A folder of `benches/`, whose scripts have twins.
pub struct Group {
    folder: &'static str,
    pub title: &'static str,
    /// Whether it stands for real code, which mostly runs without run-time type checks.
    is_ordinary: bool,
}

pub const WITH_TWINS: [Group; 3] = [
    Group { folder: "ordinary", title: "Ordinary programs", is_ordinary: true },
    Group { folder: "fresh", title: "More ordinary programs", is_ordinary: true },
    Group { folder: "programs", title: "Kernels", is_ordinary: false },
];

/// A way to run a program.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Column {
    #[value(skip)]
    Ours,
    Twin,
    Before,
    NoRttChecks,
    NoOptimize,
    Ldmud,
}

impl Column {
    pub const ALL: [Self; 6] =
        [Self::Ours, Self::Twin, Self::Before, Self::NoRttChecks, Self::NoOptimize, Self::Ldmud];

    pub fn title(self) -> &'static str {
        match self {
            Self::Ours => "lpc2rs",
            Self::Twin => "by hand",
            Self::Before => "before",
            Self::NoRttChecks => "--no-rtt-checks",
            Self::NoOptimize => "--no-optimize",
            Self::Ldmud => "LDMud",
        }
    }

    /// What `lpc2rs build` needs for this column.
    pub fn options(self) -> &'static [&'static str] {
        match self {
            Self::NoRttChecks => &["--no-rtt-checks"],
            Self::NoOptimize => &["--no-optimize"],
            _ => &[],
        }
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

pub struct Program {
    pub name: String,
    /// It lies in a scratch folder.
    pub script: PathBuf,
    pub expected: String,
    options: &'static [&'static str],
    twin: Option<String>,
    is_ordinary: bool,
}

pub fn with_twins(group: &Group, options: &Options, tools: &Tools) -> Result<Vec<Row>> {
    let programs = copies(&format!("benches/{}", group.folder), group.folder, options, tools)?;
    let measure =
        |program| Program { is_ordinary: group.is_ordinary, ..program }.measure(options, tools);
    programs.into_iter().map(measure).collect()
}

/// Programs that were written as tests, not as benchmarks. Each round runs a fresh clone.
pub fn looped(options: &Options, tools: &Tools) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for once in copies("cases/lpc/programs", "looped", options, tools)? {
        let script = once.script.with_file_name("looped.c");
        fs::write(&script, looping_script(&once.name))?;
        let (expected, flags) = (once.expected.repeat(ROUNDS), &["--semantics", "ldmud"]);
        let program = Program { script, expected, options: flags, twin: None, ..once };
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
pub fn copies(folder: &str, group: &str, options: &Options, tools: &Tools) -> Result<Vec<Program>> {
    let mut programs = Vec::new();
    for entry in fs::read_dir(tests(folder))? {
        let entry = entry?;
        let (original, name) = (entry.path(), entry.file_name().display().to_string());
        if Dialect::of(&name).is_some()
            && original.with_extension("out").exists()
            && options.selects(group, &name)
        {
            let script = tools.folder()?.join(&name);
            fs::copy(&original, &script)?;
            copy_files(&original.with_file_name(LIBRARY), &script.with_file_name(LIBRARY))?;
            let expected = fs::read_to_string(original.with_extension("out"))?;
            let twin = original.file_stem().map(|stem| stem.display().to_string());
            programs.push(Program {
                name,
                script,
                expected,
                options: &[],
                twin,
                is_ordinary: false,
            });
        }
    }
    programs.sort_by(|a, b| (!a.is_lpc(), &a.name).cmp(&(!b.is_lpc(), &b.name)));
    Ok(programs)
}

fn copy_files(from: &Path, to: &Path) -> Result<()> {
    if from.exists() {
        fs::create_dir(to)?;
        for file in fs::read_dir(from)? {
            let file = file?;
            fs::copy(file.path(), to.join(file.file_name()))?;
        }
    }
    Ok(())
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
        let flags = [self.options, column.options()].concat();
        let command = match column {
            Column::NoRttChecks if !(self.is_ordinary && self.is_lpc()) => return Ok(None),
            Column::Ours | Column::NoRttChecks | Column::NoOptimize => {
                Command::new(tools.build(&self.script, &flags)?)
            }
            Column::Before => {
                let Some(before) = env::var_os(BEFORE) else { return Ok(None) };
                Command::new(tools.build_with(&workspace().join(before), &self.script, &flags)?)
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
