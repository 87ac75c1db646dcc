//! `use`.

use std::collections::BTreeMap;

use lpc_transpiler::Shape;
use lpc_transpiler::arr::Target;
use lpc_transpiler::arr::limits::USE_DEPTH;

use crate::support::{run_all, translate_among};

fn translate(script: &str, files: &[(&str, &str)]) -> Result<String, String> {
    let files = files.iter().map(|&(path, text)| (path.to_owned(), text.to_owned())).collect();
    translate_among(script, &files, Shape::Executable, Target::Std)
}

const FILES: [(&str, &str); 3] = [
    (
        "lib/sum.arr",
        "const size = 2\nadd = (p, q) => p + q\nprint add(0.5, 1)\n\ntotal = (a: [real]) =>\n    a down add",
    ),
    (
        "lib/mean.arr",
        "use \"sum\"\nlimit = 1\nhidden = (n: int) => n + limit\nmean = (a: [real]) => total(a) / #a as real",
    ),
    ("first.arr", "use \"/lib/../lib/sum.arr\"\nadd = (a: size [int]) => a#1"),
];

#[test]
fn a_file_gives_its_routines_and_constants_and_runs_nothing() {
    let script = "use \"lib/mean\"; use \"first\"; use \"lib/sum\"\nlimit = size [7]\nprint (mean([1.0, 2.0]), add(limit))\nprint mean([])";
    let programs = BTreeMap::from([("used".to_owned(), translate(script, &FILES).unwrap())]);
    let run = run_all("modules", &programs).remove("used").unwrap().unwrap();
    assert_eq!(run.stdout, "(1.5, 7)\n");
    let report = "\
error: lib/sum.arr:6: an array of length 0 cannot be folded without `from`
  at lib/sum.arr:6, in total()
  at lib/mean.arr:4, in mean()
  at script.arr:4
";
    assert_eq!(run.stderr, report);
}

#[test]
fn what_is_not_exported_is_not_there() {
    for name in ["hidden", "limit", "total", "size"] {
        let error = translate(&format!("use \"lib/mean\"\nx = {name}"), &FILES).unwrap_err();
        assert!(error.starts_with(&format!("2:5: there is no `{name}` here")), "{error}");
    }
}

#[test]
fn a_clash_of_names_is_an_error() {
    let files = [FILES[0], ("other.arr", "const total = 1")];
    for clash in
        ["use \"other\"", "total = 1", "total: int", "const size = 3", "x, total = 1, total"]
    {
        let error = translate(&format!("use \"lib/sum\"\n{clash}"), &files).unwrap_err();
        assert!(error.contains("is defined by a used file already"), "{clash}: {error}");
    }
}

#[test]
fn a_cycle_is_an_error() {
    let error =
        translate("use \"a\"", &[("a.arr", "use \"b\""), ("b.arr", "use \"a\"")]).unwrap_err();
    assert!(error.contains("a cycle: `a.arr` uses `b.arr` uses `a.arr`"), "{error}");
    assert!(translate("use \"script\"", &[]).unwrap_err().contains("a cycle"));
}

#[test]
fn a_line_of_files_has_a_limit() {
    let line = |count: usize| {
        let file = |n: usize| {
            (
                format!("f{n}.arr"),
                if n + 1 < count { format!("use \"f{}\"", n + 1) } else { String::new() },
            )
        };
        translate_among("use \"f1\"", &(1..count).map(file).collect(), Shape::File, Target::Std)
    };
    line(USE_DEPTH).unwrap();
    assert!(line(USE_DEPTH + 1).unwrap_err().contains("files each use the next"));
}
