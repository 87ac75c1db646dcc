//! Mistakes that only rustc can find, in our words where it lets us.
#![allow(unused)]
use lpc_runtime::lpc;

#[derive(Clone, PartialEq)]
enum State {
    Idle,
}

struct Ticket(u32);

fn brackets_in_arr(a: Vec<i64>) {
    lpc!(<arr> a[1]);
}

fn closure_of_another_type_in_arr(a: Vec<i64>, f: fn(State) -> bool) {
    lpc!(<arr> a where f);
}

fn closure_of_another_type_in_lpc(a: Vec<State>, f: fn(&str) -> bool) {
    lpc!(filter(a, f));
}

fn closure_with_one_parameter_sorts(a: Vec<i64>, f: fn(i64) -> i64) {
    lpc!(<arr> a by f);
}

fn too_many_arguments(f: fn(i64) -> i64) {
    lpc!(f(1, 2));
}

fn enum_as_a_condition(a: Vec<State>) {
    lpc!(<arr> a where x => x);
}

fn ordering_as_a_condition(a: Vec<i64>, f: fn(&i64) -> std::cmp::Ordering) {
    lpc!(<arr> a where f);
}

fn enum_as_an_lpc_condition(state: State) {
    lpc!(state ? 1 : 2);
}

fn arrow_for_a_method(a: Vec<i64>) {
    lpc!(a->len());
}

fn unknown_method(a: Vec<i64>) {
    lpc!(a.length());
}

fn unknown_field(a: Vec<Ticket>) {
    lpc!(<arr> (t => t.number) a);
}

fn length_as_a_field(a: Vec<i64>) {
    lpc!(a.len);
}

fn rust_method_of_an_object(ob: lpc_runtime::Object) {
    lpc!(ob.has_function(NAME));
}

fn item_for_an_array(mut a: Vec<i64>) {
    lpc!(a += 1);
}

fn item_for_an_array_in_a_difference(a: Vec<i64>) {
    lpc!(a - 1);
}

fn plus_for_arrays_in_arr(a: Vec<i64>) {
    lpc!(<arr> a + [1]);
}

fn plus_for_strings_in_arr(s: String) {
    lpc!(<arr> s + "!");
}

fn arithmetic_on_an_option(n: Option<i64>) {
    lpc!(<arr> n + 1);
}

fn root_of_an_int(n: i64) {
    lpc!(<arr> sqrt(n));
}

fn string_indexed_in_arr(s: String) {
    lpc!(<arr> s #1);
}

fn rust_range_as_an_index(a: Vec<i64>, r: std::ops::Range<usize>) {
    lpc!(<arr> a #r);
}

fn hash_map_in_lpc(m: std::collections::HashMap<i64, i64>) {
    lpc!(m[1]);
}

fn iterator_for_an_array(a: Vec<i64>) {
    lpc!(<arr> a.iter() where x => x > 1);
}

fn item_used_again(mut a: Vec<Ticket>, t: Ticket) {
    lpc!(<arr> a <- t);
    drop(t);
}

fn immutable_variable(a: Vec<i64>) {
    lpc!(<arr> a <- 1);
}

fn unknown_function(a: Vec<i64>) {
    lpc!(size(a));
}

fn forgotten_question_mark(a: Vec<i64>) {
    let n: i64 = lpc!(a[0]);
}

const NAME: &str = "f";

fn main() {}
