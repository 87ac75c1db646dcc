//! Macro expressions against the same slice operations by hand.

use std::process::Command;

use crate::measure::{self, Job};
use crate::report::{self, figure};
use crate::tools::{self, succeed};
use crate::{Options, Result};

const NAMES: [&str; 6] = ["index", "range", "assign_range", "member", "where", "fold"];

pub fn report(options: &Options) -> Result<()> {
    let mut lines = Vec::new();
    for name in NAMES.into_iter().filter(|name| options.selects("macro", name)) {
        let pairs = tools::cargo_build("release", &["-p", "lpc-macro-tests"])?;
        eprintln!("measuring {name}");
        let command = |side| {
            let mut command = Command::new(&pairs);
            command.args([name, side]);
            command
        };
        let expected = succeed(&mut command("hand"))?;
        let jobs = ["macro", "hand"].map(|side| Job::new(command(side), &expected));
        let costs = measure::medians(&jobs, options.runs)?;
        let (inline, by_hand) = (costs[0].processor, costs[1].processor);
        lines.push(vec![name.into(), figure(inline), figure(by_hand), figure(inline / by_hand)]);
    }
    let headings = ["operation", "lpc!, ms", "by hand, ms", "lpc! ÷ by hand"];
    report::table("Macro expressions", &headings, &lines);
    Ok(())
}
