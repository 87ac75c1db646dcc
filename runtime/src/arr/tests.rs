//! The costs of the kernels, counted in comparisons and moves. Their results are held against a
//! model from outside, through the transpiler.

use std::cell::Cell;

use super::{Boxed, Dict, Gather, Items, Range, Resize, Routine, sorted, sorted_copies, through};
use crate::base::deque::Deque;
use crate::{Limits, Result};

thread_local! {
    static COMPARISONS: Cell<usize> = const { Cell::new(0) };
}

#[derive(Clone, Default)]
struct Counted(u8);

impl PartialEq for Counted {
    fn eq(&self, other: &Self) -> bool {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0 == other.0
    }
}

#[test]
fn searching_among_equal_items_is_linear() {
    let mut items = vec![Counted(0); 20_000];
    let mut run = vec![Counted(0); 5000];
    assert_eq!(items.indices_of_run(&run).unwrap().len(), 15_001);
    run[2500] = Counted(1);
    assert!(items.indices_of_run(&run).unwrap().is_empty());
    items.replace_runs(&run, &[]).unwrap();
    items.replace_runs(&run[..2000], &[Counted(2)]).unwrap();
    assert_eq!(items.len(), 10);
    assert!(COMPARISONS.get() < 8 * 25_000, "{} comparisons", COMPARISONS.get());
}

#[test]
fn long_runs_are_found_where_short_ones_would_be() {
    let thue_morse: Vec<u32> = (0..3000_u32).map(|n| n.count_ones() % 2).collect();
    let periodic: Vec<u32> = (0..3000).map(|n| u32::from(n % 7 == 0 || n % 500 == 3)).collect();
    for items in [thue_morse, periodic] {
        for length in [31, 32, 33, 64, 200] {
            let run = &items[100..100 + length];
            let starts = items.windows(length).zip(1..).filter(|(window, _)| *window == run);
            assert_eq!(
                items.indices_of_run(run).unwrap(),
                Vec::from_iter(starts.map(|(_, at)| at))
            );
        }
    }
}

#[test]
fn work_at_the_front_of_a_deque_seldom_moves_the_rest() {
    let mut deque = Deque::from(vec![0; 1000]);
    let mut moves = 0;
    for round in 0..10_000 {
        let last = std::ptr::from_ref(&deque[deque.len() - 1]);
        deque.prepend_run([round, 1, 2]).unwrap();
        deque.insert_after(1, [3]).unwrap();
        assert_eq!(deque.delete(1).unwrap(), round);
        deque.erase(Range::new(2, 2)).unwrap();
        deque.keep(2, -1).unwrap();
        moves += usize::from(last != &deque[deque.len() - 1]);
    }
    assert!(moves < 20, "{moves} moves");
}

#[test]
fn growing_past_the_limit_changes_nothing() {
    fn check(mut array: impl Resize<i64>) {
        array.push_run([1, 2, 3, 4]).unwrap();
        assert!(array.push_run([5, 6, 7]).is_err());
        assert!(array.prepend_run([5, 6, 7]).is_err());
        assert!(array.set_range(Range::new(1, 1), [5, 6, 7, 8]).is_err());
        assert!(array.replace_runs(&[2], &[5, 6, 7, 8]).is_err());
        assert_eq!(*array, [1, 2, 3, 4]);
        array.push_run([5, 6]).unwrap();
    }
    Limits { array_size: 6, ..Limits::current() }.apply();
    check(Vec::new());
    check(Deque::new());
}

#[test]
fn sorting_is_stable_and_survives_any_order() {
    let items: Vec<(u32, u32)> =
        (0..1000).map(|n: u32| (n.wrapping_mul(2_654_435_761) % 17, n)).collect();
    let mut expected = items.clone();
    expected.sort_by_key(|item| item.0);
    assert_eq!(sorted_copies(items.clone(), |p, q| Ok(p.0 > q.0)).unwrap(), expected);
    assert_eq!(sorted(items.clone(), |(_, p), (_, q)| Ok(p.0 > q.0)).unwrap(), expected);

    let mut shuffled =
        sorted(items.clone(), |(i, _), (j, _)| Ok((i * 31 + j * j) % 3 == 0)).unwrap();
    shuffled.sort_by_key(|item| item.1);
    assert_eq!(shuffled, items);
}

#[test]
fn the_extreme_ints_are_ordinary_bounds() {
    let extremes = [i64::MIN, i64::MIN + 1, -1, 1, i64::MAX];
    for (bound, step) in extremes.iter().flat_map(|&bound| extremes.map(|step| (bound, step))) {
        let range = Range::new(1, bound).by(step).unwrap();
        let is_empty = range.into_iter().next().is_none();
        assert_eq!(range.counts(1), !is_empty);
        assert_eq!([7].select(range).is_ok(), bound.unsigned_abs() == 1 || is_empty, "{range}");
        assert_eq!([7].item(bound).is_ok(), bound.unsigned_abs() == 1);
    }
    assert!(through(i64::MAX - 1, i64::MAX).eq([i64::MAX - 1, i64::MAX]));
    assert!(through(i64::MIN, i64::MAX).take(1).eq([i64::MIN]));
}

#[test]
fn a_dictionary_keeps_its_order_through_many_deletions() {
    let mut dict: Dict<i64, i64> = (0..1000).map(|key| (key, -key)).collect();
    (0..1000)
        .filter(|key| key % 100 != 0)
        .for_each(|key| assert_eq!(dict.remove(&key), Some(-key)));
    dict.set(1, 1).unwrap();
    dict.set(0, 5).unwrap();
    assert!(dict.iter().map(|(&key, _)| key).eq((0..10).map(|n| n * 100).chain([1])));
    assert_eq!((dict.get(&0), dict.get(&900), dict.get(&2)), (Some(&5), Some(&-900), None));
}

#[test]
fn a_boxed_array_never_passes_through_the_stack() {
    let large = Boxed::<String, 1_000_000>::filled(String::new()).unwrap();
    assert!(large.clone() == large);
}

#[test]
fn routines_nest_up_to_the_limit() {
    type Step = Routine<dyn Fn() -> Result<u32>>;
    let wrap = |inner: Step| Step::nesting(move || Ok(inner()? + 1), |f| f);
    let deepest = (1..500).try_fold(Step::new(|| Ok(1), |f| f), |inner, _| wrap(inner)).unwrap();
    assert_eq!(deepest(), Ok(500));
    assert!(wrap(deepest).unwrap_err().message().contains("500 deep"));
}
