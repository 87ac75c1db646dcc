//! Data and arguments that would crash a careless implementation.

use lpc_runtime::{Array, Closure, Mapping, Value, efun};

use crate::{assert_fails, call};

const MILLION: usize = 1_000_000;

fn depth(mut value: Value) -> usize {
    let mut levels = 0;
    while let Some(inner) = value.as_array().and_then(|array| array.get(0)) {
        (value, levels) = (inner, levels + 1);
    }
    levels
}

#[test]
fn a_million_levels_are_copied_but_not_written_or_read() {
    let list = (0..MILLION).fold(Value::ZERO, |inner, _| [inner].into());
    assert_eq!(depth(call!(deep_copy(&list)).unwrap()), MILLION);
    assert_fails(call!(sprintf("%O", &list)), "Too deep");
    assert_fails(call!(save_value(&list)), "Too deep");
    for opening in ["({", "([", "#1:", "&("] {
        assert_fails(
            call!(restore_value(format!("#3:2\n{}", opening.repeat(MILLION)))),
            "Too deep",
        );
    }
}

#[test]
fn a_mapping_that_is_its_own_key_is_copied_shown_and_restored() {
    let ring = Mapping::with_width(2).unwrap();
    ring.insert(&ring, &ring).unwrap();
    let restored = call!(restore_value(call!(save_value(&ring)).unwrap())).unwrap();
    for twin in [call!(deep_copy(&ring)).unwrap(), restored] {
        assert_ne!(twin, Value::from(&ring));
        assert_eq!(twin.as_mapping().unwrap().get(&twin).as_ref(), Some(&twin));
        assert_eq!(call!(sprintf("%#O", twin)).unwrap(), "([#1 ([#1]):([#1]);0])");
    }
}

#[test]
fn an_inconsistent_order_loses_no_item() {
    let numbers = Array::from_iter(0..1000_i64);
    let coin = Closure::new(|_| call!(random(2)));
    let mut shuffled = call!(sort_array(&numbers, coin)).unwrap().as_array().unwrap().to_vec();
    shuffled.sort_by_key(Value::as_int);
    assert_eq!(numbers, shuffled);
}

#[test]
fn a_callback_may_empty_the_mapping_that_is_walked() {
    for (efun, expected) in [("map", 3), ("filter", 3), ("walk_mapping", 1)] {
        let mapping = efun::mkmapping(&[[1, 2, 3].into(), [4, 5, 6].into()]).unwrap();
        let (target, visited) = (mapping.clone(), Mapping::new());
        let log = visited.clone();
        let empty = Closure::new(move |row| {
            target.keys().iter().for_each(|key| _ = target.remove(key));
            log.insert(&row[0], 1).map(Value::from)
        });
        crate::call_named(efun, &[mapping.into(), empty.into()]).unwrap();
        assert_eq!(visited.len(), expected, "{efun}");
    }
}

#[test]
fn every_cut_of_a_saved_value_is_refused() {
    let saved =
        "#3:2\n({<1>=([\"\\u00e9é\":-0x1.8p+0;b\"\\xff\",]),<1>,#2:\"a\",#e:[,],#1:({}),})\n";
    assert_eq!(call!(sizeof(call!(restore_value(saved)).unwrap())).unwrap(), 5);
    for (end, _) in saved.char_indices() {
        assert_fails(call!(restore_value(&saved[..end])), "Illegal format");
    }
}

#[test]
fn scanning_a_long_run_of_blanks_takes_one_pass() {
    let text = Value::from(" ".repeat(MILLION));
    assert_eq!(efun::sscanf_values(&text, &"%s %tx".into(), 1).unwrap().count, 0);
}
