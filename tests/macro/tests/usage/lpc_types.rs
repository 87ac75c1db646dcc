//! LPC expressions on all kinds of Rust variables.

use std::cell::RefCell;
use std::rc::Rc;

use lpc_runtime::{Array, Closure, Mapping, Result, Value, lpc};

use crate::Suit::{Clubs, Hearts, Spades};
use crate::{Suit, Ticket, failure};

#[test]
fn arrays_behind_any_reference() -> Result<()> {
    fn last<T: Clone>(items: &[T]) -> Result<T> {
        lpc!(items[<1])
    }
    fn swap_ends(items: &mut [u8]) -> Result<()> {
        lpc!(int first = items[0]; items[0] = items[<1]; items[<1] = first)
    }
    fn grow(items: &mut Vec<i16>, more: &&[i16; 2]) -> Result<()> {
        lpc!(items += more; items += items[..0])
    }
    assert_eq!(last(&["a", "b"])?, "b");
    let mut fixed = [1, 2, 3];
    swap_ends(&mut fixed)?;
    assert_eq!(fixed, [3, 2, 1]);
    let mut items = vec![7];
    grow(&mut items, &&[8, 9])?;
    assert_eq!(items, [7, 8, 9, 7]);

    let (boxed, shared): (Box<[u32]>, Rc<Vec<u32>>) = ([1, 2].into(), vec![2, 3].into());
    assert_eq!(lpc!(boxed ^ shared)?, [1, 3]);
    let cell = RefCell::new(vec![1.5]);
    let guard = &mut *cell.borrow_mut();
    lpc!(guard[0] *= 2; guard += ({ 4 }))?;
    assert_eq!(*guard, [3.0, 4.0]);
    Ok(())
}

#[test]
fn a_fixed_length_stays() -> Result<()> {
    let mut fixed = [1, 2, 3];
    lpc!(fixed[0..1] = ({ 8, 9 }))?;
    assert_eq!(
        failure(lpc!(fixed[0..1] = ({ 7 }))),
        "an array whose length is fixed at 3 cannot have 2 items"
    );
    assert_eq!(fixed, [8, 9, 3]);
    Ok(())
}

#[test]
fn any_integer_is_an_index_and_an_int() -> Result<()> {
    let (a, i, j, k, huge) = ([10_u8, 20, 30], 1_usize, -1_i8, &2_u128, u64::MAX);
    assert_eq!((lpc!(a[i])?, lpc!(a[>j])?, lpc!(a[k])?), (20_u8, 30, 30));
    assert_eq!(lpc!(a[0] * a[2] + i + j)?, 300_i64);
    assert_eq!(lpc!(a[i..huge])?, [20, 30]);
    assert_eq!(lpc!(huge > j)?, 1);
    for outside in [lpc!(a[huge]), lpc!(a[<huge]), lpc!(a[>huge])] {
        assert!(failure(outside).contains(": 9223372036854775807, vector size: 3"));
    }
    assert_eq!(failure(lpc!(huge + 1)), "18446744073709551615 does not fit `i64`");

    let (mut small, mut count) = (vec![250_u8], 0_usize);
    assert_eq!(failure(lpc!(small[0] += 10)), "260 does not fit `u8`");
    assert_eq!(lpc!(small += ({ count + 1, 2 }); count = sizeof(small); count++)?, 3);
    assert_eq!((small, count), (vec![250, 1, 2], 4));
    Ok(())
}

#[test]
fn a_fixed_array_takes_any_range_that_keeps_its_length() -> Result<()> {
    let (mut a, none) = ([1, 2, 3], Vec::<i32>::new());
    lpc!(a[1..0] = none; a[<2..] = ({ 5, 6 }))?;
    assert_eq!(a, [1, 5, 6]);
    assert_eq!(
        failure(lpc!(a[1..1] = none)),
        "an array whose length is fixed at 3 cannot have 2 items"
    );
    Ok(())
}

#[test]
fn the_users_own_items() -> Result<()> {
    let (mut hand, hearts, spades) = (vec![Hearts, Clubs, Hearts], Hearts, &Spades);
    assert_eq!(lpc!(hand[<2])?, Clubs);
    assert_eq!(lpc!(hand - ({ hearts }))?, [Clubs]);
    assert_eq!(lpc!(hand | ({ spades, hearts }))?, [Hearts, Clubs, Hearts, Spades]);
    assert_eq!(lpc!(hand & ({ hearts }))?, [Hearts]);
    assert_eq!(
        lpc!(({ member(hand, spades), hearts in hand, hand[0] == hearts, hand[0] < spades }))?,
        [-1, 1, 1, 1]
    );
    assert_eq!(lpc!(sort_array(hand, (: $1 > $2 :)))?, [Clubs, Hearts, Hearts]);
    assert_eq!(lpc!(sizeof(hand) > 5 ? hand[0] : spades)?, Spades);
    lpc!(mixed first = hand[0]; hand[0] = hand[1]; hand[1] = first; hand[<1..] = ({ spades }) * 2)?;
    assert_eq!(hand, [Clubs, Hearts, Spades, Spades]);
    Ok(())
}

#[test]
fn what_is_only_read_need_not_be_cloneable() -> Result<()> {
    let tickets = vec![Ticket(4), Ticket(5), Ticket(6)];
    let number = |ticket: &Ticket| ticket.0;
    assert_eq!(lpc!(sizeof(tickets[1..]) + number(tickets[0]))?, 6);
    assert_eq!(lpc!(map(tickets[1..], number))?, [5, 6]);
    assert_eq!(lpc!(int sum; foreach (mixed ticket : tickets) sum += number(ticket); sum)?, 15);
    Ok(())
}

#[test]
fn large_sets_of_any_type_agree_with_those_of_ints() -> Result<()> {
    let ints = |seed: i64| Vec::from_iter((0..200).map(|n| (n * seed) % 37));
    let (a, b) = (ints(5), Vec::from_iter(ints(7).into_iter().filter(|n| n % 3 > 0)));
    let (narrow_a, narrow_b): (Vec<u8>, Vec<u8>) =
        (a.iter().map(|&n| n as u8).collect(), b.iter().map(|&n| n as u8).collect());
    let expected = lpc!(({ a - b, a & b, b | a, a ^ b }))?;
    let found = lpc!(({ narrow_a - narrow_b, narrow_a & narrow_b, narrow_b | narrow_a, narrow_a ^ narrow_b }))?;
    let widened: Vec<Vec<i64>> =
        found.iter().map(|set| set.iter().map(|&n| n.into()).collect()).collect();
    assert_eq!(widened, expected);
    let (pairs_a, pairs_b): (Vec<_>, Vec<_>) =
        (a.iter().map(|&n| (n,)).collect(), b.iter().map(|&n| (n,)).collect());
    assert!(lpc!(pairs_a ^ pairs_b)?.iter().map(|pair| &pair.0).eq(&expected[3]));
    Ok(())
}

#[test]
fn strings() -> Result<()> {
    let (word, mut line, mut names) = ("größe", String::from("x"), vec!["ann", "bo"]);
    assert_eq!(
        (lpc!(sizeof(word))?, lpc!(word[2])?, lpc!(word[<2..])?),
        (5, 'ö' as i64, "ße".into())
    );
    assert_eq!(lpc!(word + "!" + 1 + line)?, "größe!1x");
    assert_eq!(lpc!(word < line && line == "x")?, 1);
    lpc!(line += word; line += 2; line[0]++; names += ({ word, "cy" }); names -= ({ "bo" }))?;
    assert_eq!((&*line, &names[..]), ("ygröße2", &["ann", "größe", "cy"][..]));
    let mut owned = vec![String::from("a")];
    lpc!(owned += explode("b c", " "); owned[0] += "!"; owned[1] = word)?;
    assert_eq!(owned, ["a!", "größe", "c"]);
    assert_eq!(lpc!(implode(owned - ({ "c" }), "+"))?, "a!+größe");
    Ok(())
}

#[test]
fn nested_arrays() -> Result<()> {
    let mut grid = vec![vec![1, 2], vec![3]];
    lpc!(grid[1] += grid[0]; grid[0][<1] = grid[1][0] * 10; grid[0][0..0] = ({}); grid += ({ ({ 5 }) }))?;
    assert_eq!(grid, [vec![30], vec![3, 1, 2], vec![5]]);
    lpc!(foreach (int *row : grid) row[0]++; foreach (int x : &grid[1]) x = -x;)?;
    assert_eq!(grid, [vec![31], vec![-4, -1, -2], vec![6]]);
    Ok(())
}

#[test]
fn fields() -> Result<()> {
    struct Player {
        cards: Vec<Suit>,
        gold: u32,
    }
    impl Player {
        fn sell(&mut self) -> Result<Suit> {
            lpc!(mixed card = self.cards[<1]; self.cards[<1..] = ({}); self.gold += 5; card)
        }
    }
    let mut players = [Player { cards: vec![Clubs, Spades], gold: 1 }];
    assert_eq!(players[0].sell()?, Spades);
    assert_eq!(lpc!(players[0].gold *= 2; players[0].gold + sizeof(players[0].cards))?, 13);
    Ok(())
}

#[test]
fn rust_closures_and_functions_are_routines() -> Result<()> {
    fn is_odd(n: i32) -> bool {
        n % 2 == 1
    }
    let (a, words, limit) = ([3, 4, 1], ["pear".to_owned(), "fig".to_owned()], 2);
    let mut calls = 0;
    let mut double = |n: &i32| {
        calls += 1;
        n * 2
    };
    let (longer, length) = (|a: &str, b: &str| a.len().cmp(&b.len()), |word: &String| word.len());
    let above = |n, limit| n > limit;
    assert_eq!(lpc!(map(filter(a, is_odd), double))?, [6, 2]);
    assert_eq!(lpc!(filter(a, above, limit))?, [3, 4]);
    assert_eq!(lpc!(sort_array(words, longer))?, ["fig", "pear"]);
    assert_eq!(lpc!(map(explode("a bc", " "), length))?, [1, 2]);
    assert_eq!(lpc!(funcall(double, 21) + funcall(#'is_odd, 1))?, 43);
    assert_eq!(calls, 3);

    let (mut sorted, sort) = (vec![2, 1], |items: &mut [i32]| items.sort_unstable());
    lpc!(sort(&sorted))?;
    assert_eq!(sorted, [1, 2]);
    Ok(())
}

#[test]
fn the_runtimes_own_values() -> Result<()> {
    let (mut array, mut table, mut value) = (Array::from([1, 2]), Mapping::new(), Value::ZERO);
    let (alias, same) = (array.clone(), table.clone());
    lpc!(array[0] = "x"; array += ({ 3 }); table["k"] = array; table += ([ 1: 2 ]); table -= ({ 1 }); value ||= 4)?;
    assert_eq!((alias.get(0), alias.len(), array.len()), (Some("x".into()), 2, 3));
    assert_eq!((lpc!(same["k"][<1] + value)?, same.len()), (7.into(), 1));
    let twice = Closure::new(|arguments| Ok((arguments[0].int()? * 2).into()));
    assert_eq!(lpc!(map(({ 1, 2 }), (closure) twice))?, [2, 4]);
    Ok(())
}
