//! Fields, paths, methods, and the types that Rust programs have.

use std::collections::{HashMap, VecDeque};
use std::ops::{Deref, DerefMut};
use std::sync::LazyLock;

use lpc_runtime::{Object, Result, Str, Value, lpc};

use crate::{Suit, Ticket, failure};

mod limits {
    pub const LEN: usize = 3;

    pub fn double(n: i64) -> i64 {
        n * 2
    }
}

struct Person {
    name: String,
    age: u32,
    status: (bool, u8),
}

fn people() -> Vec<Person> {
    let person = |name: &str, age| Person { name: name.into(), age, status: (age > 9, 1) };
    vec![person("ann", 31), person("bo", 7)]
}

#[test]
fn fields() -> Result<()> {
    let mut people = people();
    assert_eq!(lpc!(<arr> (p => p.age) (people where p => p.status.0))?, [31]);
    assert_eq!(lpc!(map(people, (: $1.status.0 ? $1.name : "?" :)))?, ["ann", "?"]);
    lpc!(<arr> (people #2).age += 1; (people #1).name = "al")?;
    lpc!(people[1].status.1 = people[1].age)?;
    assert_eq!((&*people[0].name, people[1].status), ("al", (false, 8)));
    Ok(())
}

#[test]
fn the_fields_of_self() -> Result<()> {
    struct Line {
        taps: [u8; 3],
        sold: Vec<Ticket>,
        stock: Vec<Ticket>,
    }
    impl Line {
        fn push(&mut self, sample: u8) -> Result<usize> {
            lpc!(<arr> self.taps #(2..) = self.taps #(..-2); self.taps #1 = sample; self.sold <- less self.stock)?;
            lpc!(<arr> self.size() - 1)
        }

        fn size(&self) -> usize {
            self.taps.len()
        }
    }
    let mut line = Line { taps: [1, 2, 3], sold: vec![], stock: vec![Ticket(4)] };
    assert_eq!((line.push(9)?, line.taps, line.sold[0].0), (2, [9, 1, 2], 4));
    Ok(())
}

#[test]
fn paths() -> Result<()> {
    let hand = [Suit::Clubs, Suit::Hearts];
    assert_eq!(lpc!(<arr> hand at Suit::Hearts)?, [2]);
    assert_eq!(lpc!(hand - ({ Suit::Hearts }))?, [Suit::Clubs]);
    assert_eq!(lpc!(<arr> limits::double limits::LEN [1, 2])?, [2, 4, 0]);
    assert_eq!(lpc!(<arr> "limits::double(limits::LEN)")?, 6);
    assert_eq!(lpc!(limits::double(u8::MAX) + sizeof(Vec::<u8>::new()) + sizeof(vec![1, 2]))?, 512);
    let rank = |suit: Suit| lpc!(switch (suit) { case Suit::Clubs: return 1; case Suit::Spades: return 3; default: return 2; });
    assert_eq!([rank(Suit::Clubs)?, rank(Suit::Hearts)?, rank(Suit::Spades)?], [1, 2, 3]);
    Ok(())
}

#[test]
fn methods() -> Result<()> {
    let (mut a, words, ages) = (vec![1_i64, 2], ["to", "Be"], HashMap::from([("to", 3)]));
    assert_eq!((lpc!(a[a.len() - 1])?, lpc!(<arr> a #(a.len() - 1))?), (2, 1));
    lpc!(foreach (int i : 2) { a.push(i * 10); a.swap(0, i + 1); })?;
    assert_eq!(a, [0, 1, 2, 10]);
    assert_eq!(lpc!(a.iter().sum::<i64>() + a.contains(&a[1]) + a.get(sizeof(a)).is_some())?, 14);
    assert_eq!(lpc!(filter(words, (: $1.starts_with('B') || ages.contains_key($1) :)))?, words);
    assert_eq!(
        lpc!(<arr> (w => w.to_lowercase()) (words where w => not w.starts_with("t")))?,
        ["be"]
    );
    assert_eq!(lpc!(<arr> b = [3, 1]; b.sort(); (b, (2.0 * 8).sqrt()))?, (vec![1, 3], 4.0));
    assert_eq!(lpc!((a[3] * 2.5).sqrt())?, 5.0);
    Ok(())
}

#[test]
fn a_dot_still_calls_an_object() {
    let (nobody, number) = (Value::from("/nowhere"), 1_u8);
    assert!(failure(lpc!(nobody.greet(number, 1 << 40, "x", number + 1))).contains("nowhere"));
}

#[test]
fn a_method_of_rusts_hides_no_function_of_an_object() -> Result<()> {
    lpc! {
        object me() { return this_object(); }
        string name() { return "Ann"; }
        string hail(string whom, int times) { return whom * times; }
    }
    let value: Value = me()?;
    let ob: Object = value.as_object().unwrap().clone();
    let (lent, whom) = (&ob, "Bo");
    let names: [Value; 3] = [lpc!(ob.name())?, lpc!(value.name())?, lpc!(lent.name())?];
    assert_eq!(names, ["Ann"; 3]);
    assert_eq!(lpc!(lent.hail(whom, 2))?, "BoBo");
    assert!(failure(lpc!(ob.is_alive())).contains("is_alive"));
    assert!(failure(lpc!(value.is_true())).contains("is_true"));
    Ok(())
}

#[test]
fn the_types_of_casts() -> Result<()> {
    let (text, zero, number) = (Value::from("ab"), Value::from(0), 12);
    let strings: [Str; 3] =
        [lpc!((string) text)?, lpc!(string own = text; (string) own)?, lpc!((string) number)?];
    assert_eq!(strings, ["ab", "ab", "12"]);
    assert!(lpc!((string) zero).is_err());
    let word = "ab";
    let values: [Value; 4] = [
        lpc!(({string}) zero)?,
        lpc!((({string}) word))?,
        lpc!(mixed own = zero; (string) own)?,
        lpc!((int *) word)?,
    ];
    assert_eq!(values[..3], [zero.clone(), text, zero]);
    assert_eq!(values[3], [97, 98]);
    Ok(())
}

#[test]
fn f32_stays_f32() -> Result<()> {
    let (samples, tenth) = ([1.0_f32, -2.0], vec![0.1_f32]);
    let sum: f32 = lpc!(<arr> sum = 0.0; for x in samples { sum += x }; sum)?;
    let clipped: [f32; 2] = lpc!(<arr> (x => if x < 0.0 { 0.0 } else { x * 0.5 }) samples)?;
    assert_eq!((sum, clipped, lpc!(<arr> f32 2 [1.5])?), (-1.0, [0.5, 0.0], [1.5, 0.0]));
    assert_eq!(
        lpc!(({ member(tenth, 0.1), 0.1 in tenth, tenth[0] == 0.1, 0.1 < tenth[0] }))?,
        [0, 1, 1, 0]
    );
    assert!(lpc!(tenth - ({ 0.1 }))?.is_empty());
    Ok(())
}

#[test]
fn options_are_false_if_none() -> Result<()> {
    let (numbers, flags, suits) =
        ([Some(1), None], [Some(false), Some(true)], [None, Some(Suit::Clubs)]);
    assert_eq!(
        (lpc!(<arr> numbers where x => x)?, lpc!(filter(numbers, (: $1 :)))?),
        (vec![Some(1)], vec![Some(1)])
    );
    assert!(lpc!(<arr> some 1 flags and some 1 suits)?);
    assert_eq!(lpc!(sizeof(filter(flags, (: $1 :))) + sizeof(filter(suits, (: $1 :))))?, 2);
    Ok(())
}

#[test]
fn orderings_sort() -> Result<()> {
    let (a, reals) = ([1, 3, 2], [0.5, -1.0]);
    let (ascending, difference) = (|p: &i32, q: &i32| p.cmp(q), |p: f64, q: f64| p - q);
    let partial = |p: &f64, q: &f64| p.partial_cmp(q);
    assert_eq!(
        (lpc!(<arr> a by ascending)?, lpc!(<arr> reals by partial)?),
        ([1, 2, 3], [-1.0, 0.5])
    );
    assert_eq!(lpc!(sort_array(a, ascending))?, [1, 2, 3]);
    assert_eq!(lpc!(sort_array(reals, difference))?, [-1.0, 0.5]);
    Ok(())
}

#[test]
fn a_foreign_result_is_opened_where_its_value_is_needed() -> Result<()> {
    let (good, bad) = (["1", "22"], ["1", "x"]);
    let (parse, is_large) =
        (|text: &str| text.parse::<i64>(), |text: &str| text.parse().map(|n: i64| n > 9));
    assert_eq!(
        (lpc!(<arr> good where is_large)?, lpc!(filter(good, is_large))?),
        (vec!["22"], vec!["22"])
    );
    assert_eq!(lpc!(<arr> (text => parse(text) as int) good)?, [1, 22]);
    assert_eq!(lpc!(int sum; foreach (string text : good) sum += parse(text); sum)?, 23);
    for failed in [lpc!(<arr> bad where is_large), lpc!(filter(bad, is_large))] {
        assert_eq!(failure(failed), "invalid digit found in string");
    }
    assert!(matches!(lpc!(<arr> parse bad)?, [Ok(1), Err(_)]));
    Ok(())
}

#[test]
fn deques() -> Result<()> {
    let mut queue = VecDeque::with_capacity(4);
    queue.extend([2_i64, 3]);
    queue.push_front(1);
    assert!(!queue.as_slices().1.is_empty());
    assert_eq!(
        lpc!(({ queue[<1], sizeof(queue), member(queue, 2), (int) max(queue) }))?,
        [3, 3, 1, 3]
    );
    assert_eq!(
        (lpc!(queue[..1] + queue)?, lpc!(queue - ({ 2 }))?),
        (vec![1, 2, 1, 2, 3], vec![1, 3])
    );
    assert_eq!(lpc!(<arr> (queue #-1, #queue, queue up (p, q) => p * 10 + q))?, (3, 3, 321));
    assert_eq!(lpc!(<arr> (x => x * 2) queue..queue #(2..))?, [2, 4, 6, 2, 3]);
    lpc!(queue[0] = 7; queue += ({ 4 }); queue[1..1] = ({}); foreach (int x : &queue) x++;)?;
    lpc!(<arr> 0 -> queue; queue #2 += less queue)?;
    assert_eq!(queue, [0, 13, 4]);
    Ok(())
}

#[test]
fn whatever_dereferences_to_an_array() -> Result<()> {
    static PRIMES: LazyLock<Vec<u8>> = LazyLock::new(|| vec![2, 3, 5]);
    static AGES: LazyLock<HashMap<&str, u8>> = LazyLock::new(|| HashMap::from([("bo", 7)]));
    struct Stack(Vec<u8>);
    impl Deref for Stack {
        type Target = Vec<u8>;

        fn deref(&self) -> &Vec<u8> {
            &self.0
        }
    }
    impl DerefMut for Stack {
        fn deref_mut(&mut self) -> &mut Vec<u8> {
            &mut self.0
        }
    }
    let (mut stack, depth) = (Stack(vec![1]), |stack: &Stack| stack.0.len());
    lpc!(stack += ({ PRIMES[<1] }); stack[0] = sizeof(PRIMES - ({ 2 })))?;
    lpc!(<arr> stack <- AGES # "bo"; stack <- PRIMES #(..1))?;
    assert_eq!((lpc!(stack[1..])?, lpc!(<arr> reversed stack)?), (vec![5, 7, 2], vec![2, 7, 5, 2]));
    assert_eq!(lpc!(depth(stack))?, 4);
    Ok(())
}

#[test]
fn items_that_cannot_be_cloned_are_moved() -> Result<()> {
    fn sell(tickets: &mut Vec<Ticket>, new: Ticket) -> Result<()> {
        lpc!(tickets += ({ new }))
    }
    let mut tickets = vec![Ticket(1), Ticket(2)];
    let third = Ticket(3);
    let more = vec![Ticket(4), Ticket(5)];
    lpc!(tickets[0..0] = ({}))?;
    lpc!(<arr> tickets <- third; more -> tickets)?;
    sell(&mut tickets, Ticket(6))?;
    lpc!(tickets[1..1] = ({ Ticket(7) }))?;
    assert_eq!(lpc!(<arr> (t => t.0) tickets)?, [4, 7, 2, 3, 6]);
    Ok(())
}

#[test]
fn a_range_can_be_borrowed() -> Result<()> {
    fn middle(tickets: &[Ticket]) -> Result<&[Ticket]> {
        lpc!(&tickets[1..<2])
    }
    let (tickets, word) = ([Ticket(1), Ticket(2), Ticket(3)], String::from("größe"));
    assert!(std::ptr::eq(middle(&tickets)?, &tickets[1..2]));
    assert!(std::ptr::eq(lpc!(<arr> &tickets #(..2))?, &tickets[..2]));
    assert_eq!((lpc!(&tickets[<1])?.0, lpc!(&word[2..3])?), (3, "öß"));
    Ok(())
}
