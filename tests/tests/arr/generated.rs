//! Random well-typed programs: rustc must accept each without a warning, and it must print the
//! same with and without optimisation. `ARR_SEEDS=0..2000` asks for other programs than the usual.

use std::collections::BTreeMap;
use std::ops::Range;
use std::{env, fs};

use lpc_tests::batch::Run;
use lpc_transpiler::Shape;

use crate::{generator, support};

const USUAL_SEEDS: Range<u64> = 0..30;
const BATCH_SIZE: usize = 50;

#[test]
fn generated_programs_agree_two_ways() {
    let seeds = env::var("ARR_SEEDS").map_or(USUAL_SEEDS, |seeds| {
        let (first, end) = seeds.split_once("..").expect("ARR_SEEDS is `first..end`");
        first.parse().unwrap()..end.parse().unwrap()
    });
    let seeds = Vec::from_iter(seeds);
    let (mut faults, mut lines) = (0, 0);
    for batch in seeds.chunks(BATCH_SIZE) {
        for (seed, verdict) in check(batch) {
            match verdict {
                Ok(printed) => lines += printed,
                Err(fault) => {
                    let path =
                        lpc_tests::target_folder().join(format!("generated/seed_{seed}.arr"));
                    fs::write(&path, generator::program(seed)).unwrap();
                    eprintln!("{}: {fault:.1500}", path.display());
                    faults += 1;
                }
            }
        }
    }
    eprintln!("{} programs printed {lines} lines", seeds.len());
    assert_eq!(faults, 0, "programs with a fault");
    assert!(lines > 5 * seeds.len(), "the programs stop too early to show anything");
}

/// For each seed, how many lines its program printed, or what went wrong.
fn check(seeds: &[u64]) -> BTreeMap<u64, Result<usize, String>> {
    let name =
        |seed: u64, optimize| format!("seed_{seed}_{}", if optimize { "fast" } else { "plain" });
    let (mut programs, mut verdicts) = (BTreeMap::new(), BTreeMap::new());
    for &seed in seeds {
        // The shape with public functions passes parameters in other ways.
        let shape = if seed % 2 == 0 { Shape::Executable } else { Shape::File };
        for optimize in [true, false] {
            match support::translate(&generator::program(seed), shape, optimize) {
                Ok(rust) => _ = programs.insert(name(seed, optimize), rust),
                Err(errors) => _ = verdicts.insert(seed, Err(errors)),
            }
        }
    }
    let runs = support::run_all("generated", &programs);
    for &seed in seeds {
        let run = |optimize| runs[&name(seed, optimize)].as_ref();
        verdicts.entry(seed).or_insert_with(|| compare(run(true)?, run(false)?));
    }
    verdicts
}

/// A fused chain may meet another of several errors first, so their texts are not compared.
fn compare(fast: &Run, plain: &Run) -> Result<usize, String> {
    if let Some(crashed) =
        [fast, plain].iter().find(|run| !matches!(run.status.code(), Some(0 | 1)))
    {
        return Err(format!("{}: {}", crashed.status, crashed.stderr));
    }
    if (&fast.stdout, fast.status) == (&plain.stdout, plain.status) {
        return Ok(fast.stdout.lines().count());
    }
    let difference = similar::TextDiff::from_lines(&plain.stdout, &fast.stdout);
    Err(format!("optimising changes the result:\n{}{}", difference.unified_diff(), fast.stderr))
}
