//! What people write who think in Rust, or in the other dialect.
#![allow(unused)]
use lpc_runtime::lpc;


fn forgotten_arr(a: Vec<i64>) {
    lpc!(a where x => x > 1);
}

fn forgotten_arr_before_an_index(a: Vec<i64>) {
    lpc!(a #1);
}

fn forgotten_arr_before_an_insertion(mut a: Vec<i64>) {
    lpc!(a <- 4);
}

fn needless_arr(a: Vec<i64>) {
    lpc!(<arr> a - ({ 1 }));
}

fn needless_arr_before_an_index(a: Vec<i64>) {
    lpc!(<arr> a[<1]);
}

fn rust_closure_in_arr(a: Vec<i64>) {
    lpc!(<arr> a where |x| x > 1);
}

fn rust_closure_in_lpc(a: Vec<i64>) {
    lpc!(filter(a, |x| x > 1));
}

fn let_in_lpc(a: Vec<i64>) {
    lpc!(let n = a[0]; n);
}

fn let_in_arr(a: Vec<i64>) {
    lpc!(<arr> let n = a #1; n);
}

fn inclusive_range_in_lpc(a: Vec<i64>) {
    lpc!(a[1..=2]);
}

fn inclusive_range_in_arr(a: Vec<i64>) {
    lpc!(<arr> a #(1..=2));
}

fn rust_array_in_lpc(a: Vec<i64>) {
    lpc!(a - [1, 2]);
}

fn rust_for_in_lpc(a: Vec<i64>) {
    lpc!(int n; for x in a { n += x; } n);
}

fn rust_if_in_lpc(a: Vec<i64>) {
    lpc!(if a[0] > 1 { return 1; });
}

fn rust_cast_in_lpc(a: Vec<i64>) {
    lpc!(a[0] as f64);
}

fn rust_type_in_arr(a: Vec<i64>) {
    lpc!(<arr> a #1 as f64);
}

fn question_mark_in_lpc(a: Vec<i64>) {
    lpc!(sizeof(a)? + 1);
}

fn mutable_borrow_in_lpc(mut a: Vec<i64>) {
    lpc!(reverse(&mut a));
}

fn double_ampersand_in_arr(a: Vec<i64>) {
    lpc!(<arr> #a > 1 && #a < 3);
}

fn exclamation_mark_in_arr(a: Vec<i64>) {
    lpc!(<arr> !a);
}

fn increment_in_arr(mut n: i64) {
    lpc!(<arr> n++);
}

fn match_in_arr(n: i64) {
    lpc!(<arr> match n { 1 => 2, _ => 3 });
}

fn variable_named_as_a_type(bytes: Vec<u8>) {
    lpc!(sizeof(bytes));
}

fn missing_semicolon(a: Vec<i64>) {
    lpc!(int n = a[0] n + 1);
}

fn range_without_parentheses(a: Vec<i64>) {
    lpc!(<arr> a #1..2 = 0);
}

fn untyped_definition() {
    lpc! { <arr> f = x => x + 1 };
}

fn borrowed_result(a: Vec<i64>) {
    lpc!(&a + a);
}

fn argument_outside_a_closure(a: Vec<i64>) {
    lpc!(map(a, $1 * 2));
}

fn closure_called_directly() {
    lpc!(closure f = (: 1 :); f());
}

fn reference_in_a_variable(mut a: Vec<i64>) {
    lpc!(int *b = &a; b[0] = 1);
}

fn duplicate_case(n: i64) {
    lpc!(switch (n) { case 1: case 1: return 2; });
}

fn max_of_an_array_in_arr(a: Vec<i64>) {
    lpc!(<arr> max(a));
}

fn routine_assigns_to_rust(a: Vec<i64>, mut last: i64) {
    lpc!(<arr> (x => { last = x; x }) a);
}

fn own_types_differ_beside_rust(a: Vec<i64>) {
    lpc!(<arr> text = "n"; n = text + 1; a #n);
}

fn rust_variable_in_a_definition(limit: i64) {
    lpc! { int clamp(int n) { return min(n, limit); } };
}

fn rust_path_in_a_definition() {
    lpc! { int most() { return u8::MAX; } };
}

fn main() {}
