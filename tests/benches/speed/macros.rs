//! Macro expressions against the same slice operations by hand.

use std::process::Command;

use crate::measure::{self, Job};
use crate::report::{self, figure};
use crate::tools::{self, succeed};
use crate::{Options, Result};

/// The checks are those of the twins. Unaligned, the same machine code differs by a third in time.
const FLAGS: &[&str] =
    &["-Coverflow-checks=on", "-Cllvm-args=-align-all-functions=6", "-Cllvm-args=-align-loops=64"];

pub fn report(options: &Options) -> Result<()> {
    if !options.selects("macro", "") {
        return Ok(());
    }
    let target = ["-p", "lpc-macro-tests", "--bin", "macro-pairs"];
    let pairs = tools::cargo_build("release", &target, FLAGS)?;
    let (mut lines, mut ratios) = (Vec::new(), Vec::new());
    for name in succeed(&mut Command::new(&pairs))?.lines() {
        eprintln!("measuring {name}");
        let command = |side| {
            let mut command = Command::new(&pairs);
            command.args([name, side]);
            command
        };
        let expected = succeed(&mut command("hand"))?;
        let jobs = ["macro", "hand"].map(|side| Job::new(command(side), &expected));
        let costs = measure::medians(&jobs, options.runs)?;
        let (by_macro, by_hand) = (costs[0].processor, costs[1].processor);
        ratios.push(by_macro / by_hand);
        lines.push(vec![
            name.into(),
            figure(by_macro),
            figure(by_hand),
            figure(by_macro / by_hand),
        ]);
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    lines.push(vec!["geometric mean".into(), String::new(), String::new(), figure(mean)]);
    let headings = ["operation", "lpc!, ms", "by hand, ms", "lpc! ÷ by hand"];
    report::table("Macro expressions", &headings, &lines);
    Ok(())
}
