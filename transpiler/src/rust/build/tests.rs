use quote::ToTokens;
use syn::Stmt;

use super::*;
use crate::rust::testing::print_body;

/// Checks the statement both as it is printed and as its tokens are read back.
#[track_caller]
fn check(built: Stmt, expected: &str) {
    let one_line = |stmts| print_body(stmts).split_whitespace().collect::<Vec<_>>().join(" ");
    let expected = format!("fn f() {{ {expected} }}");
    let reparsed: syn::Block = syn::parse2(block(vec![built.clone()]).to_token_stream()).unwrap();
    assert_eq!(one_line(vec![built]), expected);
    assert_eq!(one_line(reparsed.stmts), expected);
}

#[test]
fn parentheses_follow_the_tree() {
    let [a, b, c] = ["a", "b", "c"].map(|name| move || path(name));
    check(tail(binary(binary(a(), "+", b()), "*", c())), "(a + b) * c");
    check(tail(binary(binary(a(), "-", b()), "-", c())), "a - b - c");
    check(tail(binary(a(), "-", binary(b(), "-", c()))), "a - (b - c)");
    check(tail(binary(binary(a(), "<", b()), "==", c())), "(a < b) == c");
    check(tail(binary(cast(a(), ty("f64")), "<", b())), "(a as f64) < b");
    check(tail(binary(binary(a(), "+", cast(b(), ty("u8"))), "<<", c())), "a + (b as u8) << c");
    check(tail(try_(deref(a()))), "(*a)?");
    check(tail(method(range(a(), b()), "rev", [])), "(a..b).rev()");
    check(tail(call_expr(field(a(), "f"), [])), "(a.f)()");
    check(tail(call_expr(closure([], a()), [])), "(|| a)()");
    check(tail(binary(choose(a(), b(), c()), "-", a())), "(if a { b } else { c }) - a");
    check(tail(vec_([binary(binary(a(), "+", b()), "*", c())])), "vec![(a + b) * c]");
    check(tail(tuple([a()])), "(a,)");
}

#[test]
fn numbers_keep_their_sign_and_value() {
    check(tail(method(int(-5), "abs", [])), "(-5).abs()");
    check(tail(array([int(i64::MIN), int(-1234567), int(99999)])), "[i64::MIN, -1_234_567, 99999]");
    check(tail(int_suffixed(100_000, "u32")), "100_000_u32");
    check(tail(array([float(1.0), float(-0.0), float(1e300)])), "[1.0, -0.0, 1e300]");
    check(tail(float(f64::NEG_INFINITY)), "-f64::INFINITY");
    check(tail(float_suffixed(0.1, "f32")), "0.1_f32");
    let cases = pat_or([pat_value(int(-1)), pat_range(int(-9), int(-3))]);
    check(tail(match_(path("a"), [arm(cases, int(0))])), "match a { -1 | -9..=-3 => 0, }");
}

#[test]
fn strings_hide_nothing() {
    check(tail(string("\"\n\u{202e}\u{1b}")), r#""\"\n\u{202e}\u{1b}""#);
}

#[test]
fn only_values_need_a_semicolon() {
    let branch = |then| if_else(path("a"), vec![then], vec![stmt(return_(None))]);
    assert!(matches!(stmt(branch(stmt(path("b")))), Stmt::Expr(_, None)));
    assert!(matches!(stmt(branch(tail(path("b")))), Stmt::Expr(_, Some(_))));
}

#[test]
fn generic_arguments() {
    check(tail(method_with(path("a"), "rows", [ty_const(2)], [])), "a.rows::<2>()");
    check(tail(associated(ty_with("Vec", [ty("i64")]), "new")), "Vec::<i64>::new");
    check(tail(associated(ty_array(ty("u8"), 2), "default")), "<[u8; 2]>::default");
}
