//! Translates and runs scripts that are given as text.

use std::collections::BTreeMap;

use lpc_tests::batch::{Batch, Run};
use lpc_transpiler::arr::Target;
use lpc_transpiler::rust::comments;
use lpc_transpiler::{Options, Shape, SourceMap, arr};
use lpc2rs::native::Profile;

/// The stack of the threads on which the command and rustc's macros translate is no smaller.
const STACK: usize = 8 << 20;

/// The Rust for a script, or its errors as `line:column: message`.
pub fn translate(script: &str, shape: Shape, optimize: bool) -> Result<String, String> {
    translate_as(script, &BTreeMap::new(), shape, Target::Std, optimize)
}

/// The same for a script that has other files beside it, or another target.
pub fn translate_among(
    script: &str,
    files: &BTreeMap<String, String>,
    shape: Shape,
    target: Target,
) -> Result<String, String> {
    translate_as(script, files, shape, target, true)
}

fn translate_as(
    script: &str,
    files: &BTreeMap<String, String>,
    shape: Shape,
    target: Target,
    optimize: bool,
) -> Result<String, String> {
    let translate = || {
        let (sources, options) =
            (&SourceMap::default(), &Options { optimize, ..Options::default() });
        let request = arr::Request { files, sources, options, shape, target };
        let (rust, diagnostics) = arr::translate_file(&sources.add("script.arr", script), &request);
        let describe = |error: &lpc_transpiler::Diagnostic| {
            let file = sources.file(error.span.file);
            let (line, column) = (file.line(error.span.start), file.column(error.span.start));
            let help = error.help.as_ref().map(|help| format!("  help: {help}\n"));
            format!("{line}:{column}: {}\n{}", error.message, help.unwrap_or_default())
        };
        let rust = rust.ok_or_else(|| diagnostics.iter().map(describe).collect::<String>())?;
        Ok(comments::restore(&prettyplease::unparse(&rust)))
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, translate);
        thread.unwrap().join().unwrap_or_else(|_| Err("the transpiler panicked".to_owned()))
    })
}

/// Builds Rust programs as one crate, and runs each. A warning from rustc is an error.
pub fn run_all(
    batch: &str,
    programs: &BTreeMap<String, String>,
) -> BTreeMap<String, Result<Run, String>> {
    let batch = Batch::build(&format!("arr-{batch}"), Profile::Quick, programs).unwrap();
    let run = |name: &String| match batch.warnings(name) {
        Some(warnings) => Err(warnings.to_owned()),
        None => batch.run(name).map_err(|failure| failure.to_string()),
    };
    programs.keys().map(|name| (name.clone(), run(name))).collect()
}

/// Asserts that each script prints its text, with and without optimisation.
pub fn assert_outputs(batch: &str, scripts: &[(String, String)]) {
    let name = |number: usize, optimize: bool| format!("script_{number}_{optimize}");
    let mut programs = BTreeMap::new();
    for (number, (script, _)) in scripts.iter().enumerate() {
        for optimize in [true, false] {
            let rust = translate(script, Shape::Executable, optimize);
            programs.insert(
                name(number, optimize),
                rust.unwrap_or_else(|e| panic!("{e}in\n{script:.2000}")),
            );
        }
    }
    let runs = run_all(batch, &programs);
    for (number, (script, expected)) in scripts.iter().enumerate() {
        for name in [true, false].map(|optimize| name(number, optimize)) {
            let run = runs[&name].as_ref().unwrap_or_else(|error| panic!("{name}: {error:.4000}"));
            assert_eq!(run.stderr, "", "{name}:\n{script:.2000}");
            for (line, pair) in run.stdout.lines().zip(expected.lines()).enumerate() {
                assert_eq!(
                    pair.0,
                    pair.1,
                    "line {} of the output of {name}:\n{script:.2000}",
                    line + 1
                );
            }
            assert_eq!(
                run.stdout.lines().count(),
                expected.lines().count(),
                "{name}:\n{script:.2000}"
            );
        }
    }
}
