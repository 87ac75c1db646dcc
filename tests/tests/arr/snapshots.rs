//! Scripts beside their Rust, and faulty scripts beside their errors.

use std::collections::BTreeMap;
use std::fmt::Write;

use lpc_transpiler::Shape;

use crate::support::{run_all, translate};

const LIBRARY: &str = "\
// Queues and tables.

const slotCount = 3

// Moves the first item to the end.
rotate = (ref queue: [int]) => { queue <- delete queue#1 }
// The items above a limit, in order.
sortedAbove = (a: [int], limit: int): [int] => a where (x => x > limit) by (p, q) => p > q
applyTwice = (f: (int) => int, x: int) => f(f(x))
tally = (words: [str]): {str = int} => {
    counts = {=}
    for word in words { counts#word = 1 + try counts#word except 0 }
    counts
}
type = (): slotCount [u8] => u8 slotCount [1]

scale = 2
scaled = (x: int) => x * scale
print scaled(21)
";

/// Whatever the bodies are, and however they are translated, this must compile.
const CALLER: &str = r#"
fn main() {
    let mut queue: Vec<i64> = vec![3, 1, 2];
    rotate(&mut queue).unwrap();
    let sorted: Vec<i64> = sorted_above(&queue, 1).unwrap();
    let counts = tally(&["a".to_owned(), "a".to_owned()]).unwrap();
    let slots: [u8; 3] = r#type().unwrap();
    let twice = apply_twice(|x| Ok(x * 3), 1).unwrap();
    println!("{queue:?} {sorted:?} {counts:?} {slots:?} {twice}");
    println!("{}", rotate(&mut Vec::new()).unwrap_err());
}
"#;

fn beside(script: &str, shape: Shape) -> String {
    format!("{script}\n// ---- becomes ----\n\n{}", translate(script, shape, true).unwrap())
}

#[test]
fn benchmarks() {
    insta::assert_snapshot!(
        "chain",
        beside(include_str!("../../benches/programs/chain.arr"), Shape::Executable)
    );
    insta::assert_snapshot!(
        "life",
        beside(include_str!("../../benches/programs/life.arr"), Shape::Executable)
    );
    insta::assert_snapshot!(
        "search",
        beside(include_str!("../../benches/programs/search.arr"), Shape::Executable)
    );
}

#[test]
fn library() {
    insta::assert_snapshot!(beside(LIBRARY, Shape::Module));
}

#[test]
fn public_functions_serve_the_same_caller_in_every_shape() {
    let rust = |shape, optimize| translate(LIBRARY, shape, optimize).unwrap();
    let in_function = CALLER.replacen('{', &format!("{{\n{}", rust(Shape::Items, true)), 1);
    let programs = BTreeMap::from([
        (
            "module".to_owned(),
            rust(Shape::Module, true)
                + "const _: fn() -> std::process::ExitCode = run_main;"
                + CALLER,
        ),
        (
            "items".to_owned(),
            rust(Shape::Items, false)
                + &translate("other = () => 1", Shape::Items, true).unwrap()
                + CALLER,
        ),
        ("inside".to_owned(), in_function),
    ]);
    for (name, run) in run_all("shapes", &programs) {
        let expected = "[1, 2, 3] [2, 3] {\"a\": 2} [1, 0, 0] 9\nscript.arr:6: index 1 is outside an array of length 0\n";
        assert_eq!(run.unwrap().stdout, expected, "{name}");
    }
}

#[test]
fn run_time_errors() {
    const SHOWN_LINES: usize = 6;
    let scripts = [
        "a = [1, 2]\nprint a#(#a + 1)",
        "a = [1, 2]\nprint a#(#a - 2)",
        "a = [1, 2]\nprint a#(2..5)",
        "a = [1, 2]\nx, y, z = a",
        "a = 3 [1]\na#(1..2) = a where x => x",
        "a = [1]\nprint 2 less a",
        "f = (x: u8) =>\n    x * x\nprint f(16)",
        "print 1 % #[]",
        "print -1.5 as u8",
        "print {\"a\" = 1}#\"b\"",
        "step = 0\nprint 1..step..3",
        "f = (n: int): int => f(n)\nprint f(1)",
        "n = 64\nprint 1 << n",
        "print \"4x\" as int",
        "r = 1..\nprint #r",
        "after = (p: int, q: int) => {\n    if p == 2 { fail(\"not 2\") }\n    p > q\n}\napply = (f: ([int]) => [int]) =>\n    f([2, 1])\norder = (a: [int]) => a by after\nprint apply(order)",
    ];
    let program = |script| translate(script, Shape::Executable, true).unwrap();
    let programs =
        (10..).zip(scripts).map(|(n, script)| (format!("error_{n}"), program(script))).collect();
    let mut shown = String::new();
    for (script, run) in scripts.iter().zip(run_all("errors", &programs).into_values()) {
        let run = run.unwrap();
        assert_eq!(run.status.code(), Some(1), "{script}");
        // How deep a recursion gets depends on the compiler.
        let report: String = run.stderr.split_inclusive('\n').take(SHOWN_LINES).collect();
        writeln!(shown, "{script}\n==> {report}").unwrap();
    }
    insta::assert_snapshot!(shown);
}

#[test]
fn compile_time_errors() {
    let mut shown = String::new();
    for script in include_str!("faulty.txt").split("\n\n").map(str::trim_end) {
        let errors = translate(script, Shape::File, true).expect_err(script);
        writeln!(shown, "{script}\n==> {errors}").unwrap();
    }
    insta::assert_snapshot!(shown);
}
