//! Large input gives Rust of a shape that rustc can take. How long that takes is a benchmark's matter.

use lpc_transpiler::Shape;

use crate::translate;

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

#[test]
fn a_large_literal_is_made_in_small_batches() {
    for entries in [100, 3000] {
        let rows = lines(entries, |n| format!(r#""k{n}": ({{ x, "v" + x }}),"#));
        let script =
            format!("mapping f(mixed x) {{ return ([\n{rows}]); }} void main() {{ f(1); }}");
        let rust = translate(&[("large.c", &script)], Shape::Executable);
        let most_in_one_batch = rust.split("table::extend").map(|it| it.matches('?').count()).max();
        assert!(most_in_one_batch < Some(20), "{most_in_one_batch:?} of {entries}");
    }
}

/// Each build moves a type on by one variable, so these would take 3,000 builds of 3,000 lines.
#[test]
fn a_long_chain_of_variables_ends_up_dynamic() {
    let declared = lines(3001, |n| format!("mixed g{n};"));
    let chain = lines(3000, |n| format!("g{n} = g{};", n + 1));
    let script = format!("{declared} void main() {{ {chain} g3000 = \"last\"; }}");
    assert!(translate(&[("globals.c", &script)], Shape::Executable).contains("g0: Var<Value>"));

    let aliases = lines(3000, |n| format!("int *a{} = a{n};", n + 1));
    let script =
        format!("void main() {{ int *a0 = ({{ 1 }}); {aliases} a3000[0] = 2; write(a0[0]); }}");
    assert!(translate(&[("aliases.c", &script)], Shape::Executable).contains("a0: Value"));
}
