//! No name of the author's can collide with, hide or be taken for one of ours or of Rust's.

use std::collections::BTreeMap;
use std::fmt::Write;

use lpc_transpiler::Shape;

use crate::support::{run_all, translate};

/// Methods, functions, modules, macros and types of generated code, its own variables and labels,
/// Rust's prelude and keywords, and names that become one of those in Rust's casing.
const NAMES: &str = "get size len iter is_empty clone to_vec item item_mut push plus new into ok \
    arr Int std core lpc lpc_runtime vec source_file script main run_main drop attempt enter items \
    index value joined numbers found search choice loop_1 tried row f f_inner _frame _x so_far \
    Vec String Range Result Option Some None Ok Err Dict Deque Boxed Buffer Routine Items At Fn \
    FromIntToInt TABLE_1 PROGRAM I64 f64 U8 self Self super crate type move fn let match gen \
    größe 剣";

/// The name as a routine, as a parameter, as a variable and as a constant, beside forms for which
/// the Rust has names of its own. It prints `(1, 6, [2, 3], 3)`.
fn uses(name: &str, number: usize) -> String {
    format!(
        "{name} = (ref n: int) => {{ n = 1 }}
use_{number} = () => {{
    count: int
    {name}(count)
    total = (({name}: int) => (1..{name}) down ((p, q) => p + q) from 0)(3)
    kept = if count {{ {name}: [int] = [3]; 2 -> {name}; try {name} where (x => x) except [] }} else {{ [] }}
    print (count, total, kept, if count {{ const {name} = 3; #({name} [u8]) * {name} / 3 }} else {{ 0 }})
}}
use_{number}()
"
    )
}

#[test]
fn any_name_serves_for_anything() {
    let (mut script, mut expected) = (String::new(), String::new());
    for (number, name) in NAMES.split_whitespace().enumerate() {
        script += &uses(name, number);
        writeln!(expected, "(1, 6, [2, 3], 3)").unwrap();
    }
    let programs = BTreeMap::from([
        ("executable".to_owned(), translate(&script, Shape::Executable, true).unwrap()),
        ("file".to_owned(), translate(&script, Shape::File, false).unwrap()),
    ]);
    for (shape, run) in run_all("names", &programs) {
        let run = run.unwrap_or_else(|error| panic!("{shape}: {error:.4000}"));
        assert_eq!((&*run.stdout, &*run.stderr), (&*expected, ""), "{shape}");
    }
}
