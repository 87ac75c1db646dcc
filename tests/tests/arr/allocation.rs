//! Counts the allocations of generated code.

use std::collections::BTreeMap;

use lpc_transpiler::Shape;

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
}
"#;

#[test]
fn static_arrays_and_fused_chains_allocate_nothing() {
    let [fast, plain] =
        [true, false].map(|optimize| support::translate(SCRIPT, Shape::Module, optimize).unwrap());
    let program = format!("{fast}\nmod unoptimised {{\n{plain}}}\n{COUNTING}");
    let runs = support::run_all("allocation", &BTreeMap::from([("counted".to_owned(), program)]));
    let run = runs["counted"].as_ref().unwrap();
    assert_eq!(run.stderr, "");
    assert_eq!(run.stdout, "1015 without the heap\n73 without the heap\n73 allocates\n");
}
