use std::io::Write;
use std::process::{Command, Stdio};

use syn::{Item, ItemFn};

use super::Errors;
use crate::rust::testing::print_item;

/// What the cases call.
const PRELUDE: &str = "
    type R<T> = Result<T, ()>;
    type V = Vec<i64>;
    pub fn get() -> R<i64> { Ok(1) }
    pub fn ask() -> bool { true }
    pub fn see<T>(_: T) {}
    pub fn both<A, B>(_: A, _: B) {}
    pub fn grow(v: V) -> V { v }
    pub fn twice(n: i64) -> i64 { n * 2 }
    pub fn run(_: impl FnMut() -> R<()>) {}
";

/// The case as an emitter would write it.
fn marked(text: &str) -> String {
    let marks = [
        (".clone", "Clone"),
        (".push", "Mutates"),
        (".is_empty", "Pure"),
        (".len", "Pure"),
        ("twice", "Pure"),
    ];
    marks.iter().fold(text.to_owned(), |text, (name, mark)| {
        text.replace(&format!("{name}("), &format!("{name}::<__{mark}>("))
    })
}

/// Each case is a function from its parameters on, before `==>`, and its tidy form after it.
/// Gives both with marks, and the second without.
fn cases() -> impl Iterator<Item = [ItemFn; 3]> {
    let parse = |text: &str| {
        syn::parse_str(&format!("pub fn f{text}")).unwrap_or_else(|error| panic!("{error}: {text}"))
    };
    let cases = include_str!("cases.txt").split("\n\n").filter_map(|case| case.split_once("==>"));
    cases.map(move |(naive, tidy)| [parse(&marked(naive)), parse(&marked(tidy)), parse(tidy)])
}

fn tidied(mut function: ItemFn) -> String {
    super::clean_up(&mut function, Errors::OneType);
    print_item(Item::Fn(function))
}

#[test]
fn naive_functions_become_tidy_and_stay_so() {
    let mut wrong = Vec::new();
    for [naive, tidy, expected] in cases() {
        let expected = print_item(Item::Fn(expected));
        let found = [tidied(naive), tidied(tidy)].into_iter().find(|found| *found != expected);
        wrong.extend(found.map(|found| format!("expected:\n{expected}found:\n{found}")));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn rustc_has_no_warning_for_any_result() {
    let modules = cases().enumerate().map(|(number, [naive, ..])| {
        format!(
            "pub mod case{number} {{ #[allow(unused_imports)] use super::*; {} }}",
            tidied(naive)
        )
    });
    let source = PRELUDE.to_owned() + &modules.collect::<String>();
    let mut rustc = Command::new("rustc")
        .args(["--edition=2024", "--crate-type=lib", "--emit=mir=-", "-Dwarnings", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    rustc.stdin.take().unwrap().write_all(source.as_bytes()).unwrap();
    let output = rustc.wait_with_output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn a_long_chain_of_dead_stores_goes() {
    let links = (1..2000).map(|n| format!("let v{n}: i64 = 0; if ask() {{ v{n} = v{}; }}", n - 1));
    let text = format!("fn f(v0: i64) {{ {} }}", links.collect::<String>());
    let expected = format!("fn f(_v0: i64) {{\n{}}}\n", "    ask();\n".repeat(1999));
    assert_eq!(tidied(syn::parse_str(&text).unwrap()), expected);
}
