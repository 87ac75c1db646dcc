//! Counts the allocations of generated code.

use std::collections::BTreeMap;
use std::fmt::Write;

use lpc_transpiler::Shape;
use lpc_transpiler::arr::Target;

use crate::support;

const SCRIPT: &str = "
on_static_arrays = (seed: int): int => {
    a = 100 [5, 3, seed]
    grid: 8 [8 [u8]]
    for i, x in a#(1..8) { grid#i#-i = x as u8 }
    copy = a
    copy#(2..4) = a#(1..3)
    copy at 0 = 1
    copy at [1, 1] = [2, 1]
    sorted = reversed (copy by (p, q) => p > q)
    rows = grid by (p, q) => p > q
    doubled = ((x, i) => x * i) sorted
    first, second = doubled
    first + second + rows#-1#-1 as int + (if some 2 flat rows and copy != a { 1000 } else { 0 })
}

fused_chain = (a: [int]): int => {
    offset = #a
    shift = x => x + offset
    rest = a#(2..)
    total = shift reversed rest where ((x, i) => i % 2 == 1) down (p, q) => p + q
    total + (shift a where (x => x > 6) up ((p, q) => p * q) from 1) + #(a where x => x > 1)
}
";

const COUNTING: &str = r#"
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: all requests go to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.fetch_add(1, Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The optimised and the plain translation of one of the forms.
type Twins = [fn(&[i64; 6]) -> Result<i64>; 2];

fn check(name: &str, [fast, plain]: Twins) {
    let items = [3, 1, 4, 1, 5, 8];
    let before = ALLOCATIONS.load(Relaxed);
    let result = fast(&items).unwrap();
    assert_eq!(ALLOCATIONS.load(Relaxed), before, "{name} allocates");
    assert_eq!(result, plain(&items).unwrap(), "{name}");
}

fn report(work: fn() -> Result<i64>) {
    let before = ALLOCATIONS.load(Relaxed);
    let result = work().unwrap();
    let allocations = ALLOCATIONS.load(Relaxed) - before;
    println!("{result} {}", if allocations == 0 { "without the heap" } else { "allocates" });
}

fn main() {
    report(|| on_static_arrays(0));
    report(|| fused_chain(&[1, 2, 3, 4]));
    report(|| unoptimised::fused_chain(&[1, 2, 3, 4]));
    assert_eq!(on_static_arrays(7), unoptimised::on_static_arrays(7));
    check_each_form();
}
"#;

const FORMS: &str = include_str!("forms.arr");

#[test]
fn static_arrays_and_fused_chains_allocate_nothing() {
    let script = format!("{SCRIPT}{FORMS}");
    let [fast, plain] =
        [true, false].map(|optimize| support::translate(&script, Shape::Module, optimize).unwrap());
    let names = FORMS.lines().filter_map(|line| Some(line.split_once(" = (a: 6 [int])")?.0));
    let checks: Vec<_> =
        names.map(|name| format!("check({name:?}, [{name}, unoptimised::{name}]);")).collect();
    assert!(checks.len() > 20);
    let checks = format!("fn check_each_form() {{ {} }}", checks.concat());
    let program =
        format!("{fast}\n#[allow(dead_code)]\nmod unoptimised {{\n{plain}}}\n{COUNTING}{checks}");
    let runs = support::run_all("allocation", &BTreeMap::from([("counted".to_owned(), program)]));
    let run = runs["counted"].as_ref().unwrap_or_else(|error| panic!("{error:.4000}"));
    assert_eq!(run.stderr, "");
    assert_eq!(run.stdout, "1015 without the heap\n73 without the heap\n73 allocates\n");
}

fn on_core(script: &str) -> Result<String, String> {
    support::translate_among(script, &BTreeMap::new(), Shape::Items, Target::Core)
}

#[test]
fn the_core_has_each_of_those_forms() {
    on_core(FORMS).unwrap();
}

#[test]
fn the_core_refuses_what_needs_the_heap() {
    let mut shown = String::new();
    for script in [
        "f = (a: [int]): [int] => a where x => x",
        "f = (a: [int]): int => (a by (p, q) => p > q)#1",
        "f = (ref a: [int]) => { a <- 1 }",
        "f = (ref a: [int]) => { less a }",
        "f = (ref a: [int], b: [int]) => { a = b }",
        "f = (a: [int]): int => { a#1 = 0; a#2 }",
        "f = (n: int): int => #(n as str)",
        "f = (s: str): int => s as int",
        "f = (s: str) => { fail(s) }",
        "f = (d: {int = int}): int => #d",
        "f = (n: int): ((int) => int) => x => x + n",
        "f = (): int => { a: 9000 [int]; a#1 }",
        "f = (n: int) => { print n }",
        "f = (): int => #input()",
    ] {
        let errors = on_core(script).expect_err(script);
        writeln!(shown, "{script}\n==> {}\n", errors.lines().next().unwrap()).unwrap();
    }
    insta::assert_snapshot!(shown);
    on_core("unused = x => [x]..x\nf = (n: int) => n").unwrap();
}
