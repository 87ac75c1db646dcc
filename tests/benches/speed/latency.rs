//! How long `lpc2rs run` takes on a script of about 100 lines, once the runtime is in the cache.

use std::fs;
use std::path::Path;
use std::time::UNIX_EPOCH;

use crate::measure::{self, Job};
use crate::report::{self, figure};
use crate::tools::{self, Tools, tests};
use crate::{Options, Result};

const SCRIPTS: [&str; 2] = ["line_diff.c", "text_layout.c"];
const MAIN: &str = "void main()\n{\n";

pub fn report(options: &Options, tools: &Tools) -> Result<()> {
    let mut lines = Vec::new();
    for name in SCRIPTS.into_iter().filter(|name| options.selects("latency", name)) {
        let command = tools::cargo_build("release", tools::COMMAND, &[])?;
        eprintln!("measuring the latency of {name}");
        let original = tests("cases/lpc/programs").join(name);
        let copy = tools.folder()?.join(name);
        // This one fills the cache.
        edit(&command, &original, &copy)?.run()?;

        let (mut edited, mut unchanged) = (Vec::new(), Vec::new());
        for _ in 0..options.runs.get() {
            let job = edit(&command, &original, &copy)?;
            edited.push(job.run()?);
            unchanged.push(job.run()?);
        }
        let length = fs::read_to_string(&copy)?.lines().count();
        let [edited, unchanged] =
            [edited, unchanged].map(|costs| figure(measure::median(&costs).elapsed));
        lines.push(vec![format!("`{name}`"), length.to_string(), edited, unchanged]);
    }
    let headings = ["script", "lines", "edited, ms", "unchanged, ms"];
    report::table("`lpc2rs run`, by the clock", &headings, &lines);
    Ok(())
}

/// Writes a version of the script that no cache has seen, and gives the job of running it.
fn edit(command: &Path, original: &Path, copy: &Path) -> Result<Job> {
    let stamp = UNIX_EPOCH.elapsed()?.as_nanos();
    let text = fs::read_to_string(original)?;
    fs::write(copy, text.replace(MAIN, &format!("{MAIN}    write(\"{stamp}\");\n")))?;
    let mut run = tools::lpc2rs(command, "run", copy);
    run.args(["--semantics", "ldmud"]);
    Ok(Job::new(run, format!("{stamp}{}", fs::read_to_string(original.with_extension("out"))?)))
}
