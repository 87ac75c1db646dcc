//! Runs the examples of `docs/arr.md`. Each `// => text` is a line that its example prints.

use lpc_transpiler::Shape;

use crate::support::{assert_outputs, translate};

const MANUAL: &str = include_str!("../../../docs/arr.md");

fn blocks(language: &str) -> Vec<&'static str> {
    let fenced = MANUAL.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

#[test]
fn the_examples_print_what_they_say() {
    let printed = |script: &str| {
        let lines = script.lines().filter_map(|line| line.split_once("// => "));
        lines.map(|(_, text)| format!("{text}\n")).collect::<String>()
    };
    let examples: Vec<_> = blocks("arr").into_iter().map(|s| (s.to_owned(), printed(s))).collect();
    assert!(examples.len() > 10);
    assert_outputs("manual", &examples);
}

#[test]
fn the_rust_shown_is_what_the_last_example_becomes() {
    let rust = translate(blocks("arr").last().unwrap(), Shape::Module, true).unwrap();
    assert!(rust.contains(blocks("rust").last().unwrap()), "{rust}");
}
