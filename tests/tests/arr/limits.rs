//! Each limit at its value and past it, and input that is huge but ordinary.

use lpc_transpiler::Shape;
use lpc_transpiler::arr::limits::{
    ERRORS, INFERENCE_DEPTH, INLINE_BYTES, NESTING, STATIC_BYTES, TUPLE_LENGTH, TYPE_DEPTH,
    TYPE_SIZE,
};

use crate::support::{assert_outputs, translate};

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    Vec::from_iter((1..=count).map(part)).join(separator)
}

#[track_caller]
fn assert_limit(limit: usize, message: &str, script: impl Fn(usize) -> String) {
    let translated = |size| translate(&script(size), Shape::Executable, true);
    translated(limit).unwrap();
    let error = translated(limit + 1).map(drop).unwrap_err();
    assert!(error.contains(message), "{error:.500}");
}

fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn nesting() {
    assert_limit(NESTING, "levels deep", |depth| nest("(", "1", ")", depth));
    assert_limit(NESTING, "levels deep", |depth| nest("while false {", "", "}", depth));
    assert_limit(NESTING, "levels deep", |depth| {
        format!("a = [1]\n{}", nest("reversed ", "a", "", depth))
    });
    assert_limit(NESTING, "levels deep", |depth| {
        format!("a = [1]; f = x => x\na{}", " where f".repeat(depth))
    });
    let forms = [
        "[",
        "(",
        "{1 = ",
        "- ",
        "not ",
        "x => ",
        "if true { ",
        "try ",
        "print ",
        "f ",
        "a = ",
        "a#1",
        "x: [",
    ];
    for open in forms {
        for close in ["", ")", "]", "}"] {
            assert!(translate(&nest(open, "1", close, 5000), Shape::File, true).is_err(), "{open}");
        }
    }
}

#[test]
fn types() {
    assert_limit(TYPE_DEPTH, "levels or", |depth| format!("print {}", nest("[", "1", "]", depth)));
    assert_limit(TUPLE_LENGTH, "at most", |parts| {
        format!("print ({})", joined(parts, ", ", |n| n.to_string()))
    });
    // 1 + 4 * 123 parts, and then one for each level of arrays.
    let wide = "a = (1, 1, 1, 1, 1, 1, 1, 1, 1, 1); b = (a, a, a, a, a, a, a, a, a, a, a, 1)\n";
    assert_limit(TYPE_SIZE, "levels or", |parts| {
        format!("{wide}print {}", nest("[", "(b, b, b, b)", "]", parts - 493))
    });
    let doubling = joined(100, "\n", |n| format!("a{n} = (a{}, a{})", n - 1, n - 1));
    assert!(
        translate(&format!("a0 = 1\n{doubling}"), Shape::File, true)
            .unwrap_err()
            .contains("levels or")
    );
    let late = joined(100, "\n", |n| format!("a{n} = []; a{} <- (a{n}, a{n})", n - 1));
    assert!(
        translate(&format!("a0 = []\n{late}"), Shape::File, true)
            .unwrap_err()
            .contains("levels or")
    );
}

#[test]
fn static_arrays() {
    assert_limit(STATIC_BYTES as usize / 8, "limit of 1 GiB", |length| {
        format!("a: {length} [int]")
    });
    assert_limit(STATIC_BYTES as usize >> 20, "limit of 1 GiB", |rows| {
        format!("a: {rows} [1048576 [u8]]")
    });
    let is_boxed = |bytes| {
        translate(&format!("print {bytes} [u8]"), Shape::File, true).unwrap().contains("Boxed")
    };
    assert!(!is_boxed(INLINE_BYTES) && is_boxed(INLINE_BYTES + 1));
}

#[test]
fn errors() {
    let errors = |count| translate(&"print x\n".repeat(count), Shape::File, true).unwrap_err();
    assert_eq!(errors(ERRORS).lines().count(), ERRORS);
    assert!(errors(ERRORS + 2).ends_with("2 more errors follow\n"));
}

#[test]
fn routines_that_wait_for_types() {
    assert_limit(INFERENCE_DEPTH, "wait for", |count| {
        let routines = joined(count - 1, "\n", |n| format!("f{n} = x => f{}(x)", n - 1));
        format!("f0 = x => x\n{routines}\nprint f{}(1)", count - 1)
    });
}

/// Routines that each call the last, and each read a variable of their own.
fn line_of_routines(count: usize) -> String {
    let routine = |n| format!("v{n} = 1; f{n} = (x: int): int => f{}(x) + v{n}", n - 1);
    format!("f0 = (x: int): int => x\n{}\nprint f{count}(0)", joined(count, "\n", routine))
}

#[test]
fn a_line_of_routines_grows_in_proportion() {
    let size = |count| translate(&line_of_routines(count), Shape::File, true).unwrap().len();
    assert!(size(400) < 5 * size(100));
}

#[test]
fn huge_scripts_are_ordinary() {
    let scripts = [
        (line_of_routines(100), "100"),
        (format!("x = 1\nprint {}", joined(3000, " + ", |_| "x".to_owned())), "3000"),
        (
            format!("x = 7\nprint {}", joined(3000, " or ", |n| format!("x == {}", 3007 - n))),
            "true",
        ),
        (format!("a = [1]\nprint #({})", joined(1000, "..", |_| "a".to_owned())), "1000"),
        (format!("s = \"ab\"\nprint #({})", joined(1000, "..", |_| "s".to_owned())), "2000"),
        (
            format!(
                "x = 999\nprint {} else {{ 0 }}",
                joined(1000, " else ", |n| format!("if x == {n} {{ -{n} }}"))
            ),
            "-999",
        ),
        (format!("a = [{}]\nprint a#-1", joined(50_000, ", ", |n| n.to_string())), "50000"),
        (
            format!(
                "a = [{}]\nprint a#-1",
                joined(5000, ", ", |n| format!("({n}, \"{n}\", [{n}])"))
            ),
            "(5000, \"5000\", [5000])",
        ),
        (
            format!("d = {{{}}}\nprint d#\"77\"", joined(5000, ", ", |n| format!("\"{n}\" = {n}"))),
            "77",
        ),
        (
            format!(
                "v0 = 0\n{}\nprint v2000",
                joined(2000, "\n", |n| format!("v{n} = v{} + 1", n - 1))
            ),
            "2000",
        ),
        (
            format!(
                "x = 1\n{}",
                nest("if x > 0 { for i in 1..1 { ", "print x", " } }", NESTING / 2 - 1)
            ),
            "1",
        ),
    ];
    assert_outputs("huge", &scripts.map(|(script, line)| (script, format!("{line}\n"))));
}
