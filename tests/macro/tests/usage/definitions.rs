//! Definitions, in the macro and in files.

use lpc_runtime::{Array, Result, include_lpc, lpc};

lpc! {
    /// The sum of the items.
    int total(int *xs) { int sum; foreach (int x : xs) sum += x; return sum; }
    void fill(int *xs, int with) { for (int i = 0; i < sizeof(xs); i++) xs[i] = with; }
    string greet(string name) { return "Hello, " + name; }
    int size_of(mixed value) { return sizeof(value); }
    int *evens(int *xs) { return filter(xs, (: $1 % 2 == 0 :)); }
}

lpc! {
    int tickets;
    int nextTicket() { return ++tickets; }
}

lpc! {
    int rolls = 10;
    int next_roll() { return ++rolls; }
}

lpc! { <arr>
    const base = 10
    number = (digits: [int]): int => digits down ((p, q) => p * base + q) from 0
    push_twice = (ref a: [int], x: int) => { a <- x; a <- x }
}

lpc!("int *ascending(int *xs) { return sort_array(xs, #'>); }");
lpc!(<arr> "second = (a: [int]): int => a#2");

include_lpc!("tests/usage/scripts/wrap.c");
include_lpc!("tests/usage/scripts/middle.arr");
include_lpc!("tests/usage/scripts/room/shop.c");

#[test]
fn array_parameters_take_what_rust_has() -> Result<()> {
    let (mut items, shared) = (vec![1, 2], Array::from([3, 4]));
    assert_eq!([total(&items)?, total(&items[1..])?, total(&[5])?, total(&shared)?], [3, 2, 5, 7]);
    fill(&mut items, 4)?;
    assert_eq!(items, [4, 4]);
    assert_eq!(evens(&[1, 2])?, [2]);
    Ok(())
}

#[test]
fn each_block_has_its_own_variables() -> Result<()> {
    assert_eq!([next_ticket()?, next_roll()?, next_ticket()?, next_roll()?], [1, 11, 2, 12]);
    Ok(())
}

#[test]
fn arr_definitions() -> Result<()> {
    let mut digits = vec![1];
    push_twice(&mut digits, 2)?;
    assert_eq!(number(&digits)?, 122);
    Ok(())
}

#[test]
fn string_definitions() -> Result<()> {
    assert_eq!(ascending(&[2, 1])?, [1, 2]);
    assert_eq!(second(&[1, 2])?, 2);
    Ok(())
}

#[test]
fn files() -> Result<()> {
    assert_eq!(wrap("one two three")?, ["one two", "three"]);
    assert_eq!(middle(&[3, 1, 2])?, 2);
    assert_eq!(price(3)?, 36);
    assert_eq!(middle(&[]).unwrap_err().file(), Some("tests/usage/scripts/middle.arr"));
    Ok(())
}

#[test]
fn expressions_call_definitions() -> Result<()> {
    let (mut a, name) = (vec![1_i64, 2, 4], String::from("Ann"));
    assert_eq!(lpc!(total(a[1..]) + total(({ 10 })) + total(evens(a)) + number(a))?, 146);
    assert_eq!(lpc!(int *own = ({ 1, 2 }); fill(own, 3); total(own))?, 6);
    assert_eq!(lpc!(greet(name) + greet("Bo"))?, "Hello, AnnHello, Bo");
    assert_eq!(lpc!(<arr> number(reversed a) + total(a where x => x > 1))?, 427);
    assert_eq!(
        lpc!(string who = "Cy"; greet(who) + greet((string) ([ 1: "Di" ])[1]))?,
        "Hello, CyHello, Di"
    );
    assert_eq!(lpc!(size_of(a) + size_of(name) + size_of(evens(a)) + size_of(([ 1: 2 ])))?, 9);
    lpc!(fill(&a, sizeof(name)))?;
    assert_eq!(a, [3, 3, 3]);
    Ok(())
}
