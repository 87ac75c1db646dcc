//! The array kernels against obviously right models.

use std::fmt::Debug;

use lpc_runtime::lpc::ldmud::*;
use lpc_runtime::lpc::{Bound, Counted, Item, Origin, manual};

use crate::Random;

fn check_set_operators<T: Item + PartialOrd + Debug>(a: &[T], b: &[T]) -> Result<()> {
    let select = |items: &[T], set: &[T], are_in: bool| -> Vec<T> {
        items.iter().filter(|item| set.contains(item) == are_in).cloned().collect()
    };
    let mut unmatched = b.to_vec();
    let mut common = a.to_vec();
    common.retain(|item| {
        unmatched.iter().position(|other| other == item).map(|at| unmatched.remove(at)).is_some()
    });
    common.sort_by(|left, right| left.partial_cmp(right).unwrap());

    let (a_only, b_only) = (select(a, b, false), select(b, a, false));
    let (left, right) =
        (Value::from(a), Value::from(b.iter().cloned().map(T::into).collect::<Vec<_>>()));
    let results = [
        (array::minus(a, b)?, value::sub(&left, &right)?, a_only.clone()),
        (array::intersect(a, b)?, value::and(&left, &right)?, select(a, b, true)),
        (manual::array::intersect(a, b)?, manual::value::and(&left, &right)?, common),
        (array::union(a, b)?, value::or(&left, &right)?, [a, &b_only].concat()),
        (array::xor(a, b)?, value::xor(&left, &right)?, [a_only, b_only].concat()),
    ];
    for (typed, shared, expected) in results {
        assert_eq!(typed, expected, "{a:?} {b:?}");
        assert_eq!(shared.as_array().unwrap().to_vec(), Array::from(expected).to_vec());
    }
    for item in b {
        let expected = a.iter().position(|other| other == item);
        assert_eq!(a.position_of(item), expected.map_or(-1, |index| index as i64));
    }
    Ok(())
}

#[test]
fn set_operators_on_ints_of_every_spread() -> Result<()> {
    let mut random = Random(1);
    for round in 0..600 {
        let (spread, step) = random.pick(&[(5, 1), (64, 1), (66, 1), (400, 1), (60, 1 << 40)]);
        let bases = random.pick(&[[0, 0], [-30, 20], [i64::MIN; 2], [i64::MAX - 9, i64::MIN]]);
        let bound = random.pick(&[3, 14, 60]);
        let number = |random: &mut Random| {
            random.pick(&bases).wrapping_add(random.below(spread) as i64 * step)
        };
        let (a, mut b) = (random.items(bound, number), random.items(bound, number));
        if round % 2 == 0 {
            b.sort_unstable();
            b.dedup();
        }
        check_set_operators(&a, &b)?;
    }
    Ok(())
}

#[test]
fn set_operators_on_floats_and_strings() -> Result<()> {
    let mut random = Random(2);
    for _ in 0..100 {
        let float = |random: &mut Random| random.below(9) as f64 * random.pick(&[0.5, -0.5]);
        check_set_operators(&random.items(40, float), &random.items(40, float))?;
        let text =
            |random: &mut Random| Str::from(random.pick(&["ab", "ä"]).repeat(random.below(12)));
        check_set_operators(&random.items(40, text), &random.items(40, text))?;
    }
    Ok(())
}

#[test]
fn the_manual_sorts_an_intersection_by_kind() -> Result<()> {
    let mixed =
        Value::from([Value::from([9]), "b".into(), 2.into(), [1].into(), 1.5.into(), "a".into()]);
    let both = manual::value::and(&mixed, &mixed)?;
    assert_eq!(format!("{both:?}"), r#"({ 1.5, 2, "a", "b", ({ 9 }), ({ 1 }) })"#);
    Ok(())
}

/// Every bound near `size` items and at the ends of `i64`, with its distance from the front.
fn bounds(size: i64) -> Vec<(Bound, i128)> {
    let counts = (-size - 2..=size + 2).chain([i64::MIN, i64::MIN + 1, i64::MAX]);
    let spellings = |count: i64| {
        let (size, n) = (i128::from(size), i128::from(count));
        [
            (Origin::Front, n),
            (Origin::Back, size - n),
            (Origin::Signed, if n < 0 { size + n } else { n }),
        ]
        .map(|(origin, offset)| (Bound { origin, count }, offset))
    };
    counts.flat_map(spellings).collect()
}

fn position(bound: Bound) -> Counted<i64> {
    Counted(bound.origin, bound.count)
}

#[test]
fn reads_at_every_bound() -> Result<()> {
    for items in [&[][..], &[97], &[97, 228, 99]] {
        let text =
            |items: &[i64]| Str::from(items.iter().map(|&n| n as u8 as char).collect::<String>());
        for (from, first) in bounds(items.size()) {
            let expected = usize::try_from(first).ok().and_then(|index| items.get(index));
            assert_eq!(items.item(position(from)).ok(), expected);
            assert_eq!(Value::from(items).item(position(from)).ok(), expected.map(|&n| n.into()));
            assert_eq!(
                manual::ReadItem::item(&text(items), position(from)).ok(),
                expected.copied()
            );
            for (to, last) in bounds(items.size()) {
                let inside = (0..).zip(items).filter(|(index, _)| (first..=last).contains(index));
                let expected: Vec<i64> = inside.map(|(_, &item)| item).collect();
                assert_eq!(items.range(from, to), expected);
                assert_eq!(Array::from(items).range(position(from), position(to))?, expected);
                assert_eq!(text(items).range(position(from), position(to))?, text(&expected));
            }
        }
    }
    Ok(())
}

#[test]
fn range_assignment_at_every_bound() {
    let (items, new) = ([1, 2, 3], [8, 9]);
    for (from, first) in bounds(3) {
        for (to, last) in bounds(3) {
            let by_manual = ((0..=3).contains(&first) && (-1..3).contains(&last))
                .then(|| [&items[..first as usize], &new, &items[(last + 1) as usize..]].concat());
            let by_driver = by_manual.clone().filter(|_| first <= last + 1);

            let mut typed = items.to_vec();
            assert_eq!(typed.assign_range(from, to, &new).ok().map(|()| typed), by_driver);
            let mut deque = Deque::from(items);
            let result = manual::AssignRange::assign_range(&mut deque, from, to, &new);
            assert_eq!(result.ok().map(|()| Vec::from(deque)), by_manual);
            let mut shared = Value::from(items);
            let place = manual::IntoPlace::place(&mut shared).range(position(from), position(to));
            assert_eq!(place.and_then(|mut place| place.set(new)).is_ok(), by_manual.is_some());
            assert_eq!(*shared.as_array().unwrap(), by_manual.unwrap_or(items.to_vec()));
        }
    }
}

#[test]
fn the_semantics_differ_past_the_end_of_strings_and_columns() -> Result<()> {
    assert_eq!(Str::from("ab").item(2)?, 0);
    assert!(crate::message(manual::ReadItem::item(&Str::from("ab"), Back(0))).contains("ldmud"));
    let wide = Mapping::from_rows(2, ["k".into(), 1.into(), 2.into()])?;
    assert_eq!(manual::ReadColumns::columns(&wide, "k", 1, 9)?, [2]);
    assert!(wide.columns("k", 1, 9).is_err());
    assert_eq!(wide.columns("absent", 0, Back(1))?, [0, 0]);
    Ok(())
}

#[test]
fn sorting_is_stable_and_survives_any_order() -> Result<()> {
    let mut random = Random(3);
    for size in 0..100 {
        let mut items: Vec<_> = (0..size).map(|index| (random.below(10), index)).collect();
        let sorted = array::sorted(items.clone(), |left, right| Ok(left.0 > right.0))?;
        let mut shuffled = array::sorted(items.clone(), |_, _| Ok(random.below(2) == 0))?;
        items.sort_unstable();
        shuffled.sort_unstable();
        assert_eq!((&sorted, &shuffled), (&items, &items));
    }
    assert_eq!(array::sorted(vec![2, 1], |_, _| Err(Error::new("No"))), Err(Error::new("No")));
    Ok(())
}
