//! How the workloads of `scaling.c` grow from one size to ten times that.

use std::process::Command;

use crate::measure::{self, Job};
use crate::programs::Column;
use crate::report::{self, figure};
use crate::tools::{Tools, tests};
use crate::{Options, Result};

const SIZES: [i64; 2] = [10_000, 100_000];

/// What a workload must print for a size.
type Answer = fn(i64) -> i64;

const WORKLOADS: [(&str, Answer); 5] = [
    ("append", |size| 2 * size - 1),
    ("take_from_front", |size| size * (size - 1) / 2),
    ("set_operators", |size| size / 2 + size / 2 + size * 3 / 2 + size),
    ("index_non_ascii", |size| size / 4 * "aé€🐉".chars().map(|c| c as i64).sum::<i64>()),
    ("delete_from_mapping", |size| size * (size - 1) / 2),
];

pub fn report(options: &Options, tools: &Tools) -> Result<()> {
    let workloads: Vec<_> =
        WORKLOADS.into_iter().filter(|(name, _)| options.selects("scaling", name)).collect();
    let columns = [Column::Ours, Column::NoOptimize].into_iter();
    let mut lines = Vec::new();
    for column in columns.filter(|&column| options.wants(column) && !workloads.is_empty()) {
        let executable = tools.build(&tests("benches/speed/scaling.c"), column.options())?;
        for (name, answer) in &workloads {
            eprintln!("measuring {name}");
            let jobs = SIZES.map(|size| {
                let mut command = Command::new(&executable);
                command.arg(name).arg(size.to_string());
                Job::new(command, format!("{}\n", answer(size)))
            });
            let costs = measure::medians(&jobs, options.runs)?;
            let (small, large) = (costs[0].processor, costs[1].processor);
            let label = [&[*name], column.options()].concat().join(" ");
            lines.push(vec![label, figure(small), figure(large), figure(large / small)]);
        }
    }
    let [small, large] = SIZES.map(|size| format!("{size} items, ms"));
    report::table("Ten times the size", &["workload", &small, &large, "growth"], &lines);
    Ok(())
}
