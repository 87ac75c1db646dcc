//! Each size limit, at it and past it.

use lpc_runtime::Limits;
use lpc_runtime::lpc::manual::*;

use crate::message;

fn limit(change: impl FnOnce(&mut Limits)) {
    let mut limits = Limits::default();
    change(&mut limits);
    limits.apply();
}

/// How often `grow` succeeds, which must be fewer than a hundred times.
fn successes(mut grow: impl FnMut(i64) -> Result<()>) -> usize {
    (0..100).position(|round| grow(round).is_err()).expect("a limit")
}

#[test]
fn array_size() -> Result<()> {
    limit(|limits| limits.array_size = 10);
    let full = array::allocate(10, 0)?;
    assert_eq!(message(array::allocate(11, 0)), "Illegal array size: 11, the limit is 10.");
    assert!(array::repeat(&[1, 2], 5).is_ok() && array::repeat(&[1], 11).is_err());
    assert!(array::concat(&full, &[]).is_ok() && array::concat(&full, &[1]).is_err());
    assert!(array::union(&full, &[0]).is_ok() && array::union(&full, &[1]).is_err());

    let (mut vector, mut deque, mut shared) = (Vec::new(), Deque::new(), Array::new());
    assert_eq!(successes(|round| vector.append_item(round)), 10);
    assert_eq!(successes(|round| shared.push(round)), 10);
    assert_eq!(
        successes(|round| if round % 3 == 2 { deque.push_front(0) } else { deque.push_back(0) }),
        10
    );
    deque.drop_front(4);
    assert_eq!(successes(|_| deque.push_back(0)), 4);
    Ok(())
}

#[test]
fn an_array_that_keeps_doubling_meets_the_limit() {
    limit(|limits| limits.array_size = 1000);
    let array = Var::new(Value::from([1, 2]));
    assert_eq!(successes(|_| array.place().range(Back(1), 0)?.set(array.get())), 6);
}

#[test]
fn string_size() -> Result<()> {
    limit(|limits| limits.string_size = 40);
    let (mut text, mut bytes) = (Str::new(), Value::from(Bytes::default()));
    assert_eq!(successes(|_| text.append("ä")), 20);
    assert_eq!(successes(|_| bytes.place().update(Op::Add, Value::from(Bytes::from(b"a")))), 40);
    assert_eq!(value::size(value::mul("a", 40)?)?, 40);
    assert_eq!(message(value::mul("a", 41)), "Illegal string size: 41, the limit is 40.");
    Ok(())
}

#[test]
fn mapping_size() -> Result<()> {
    limit(|limits| limits.mapping_size = 20);
    let mapping = Mapping::new();
    assert_eq!(successes(|key| mapping.set(key, 1)), 10);
    mapping.set(0, 2)?;
    assert!(Mapping::with_width(19).is_ok() && Mapping::with_width(20).is_err());
    Ok(())
}

#[test]
fn a_failed_allocation_is_an_error() {
    assert!(message(array::allocate(i64::MAX, 0)).starts_with("Illegal array size"));
    limit(|limits| (limits.array_size, limits.string_size) = (usize::MAX, usize::MAX));
    assert_eq!(message(array::allocate(1 << 58, 0_i64)), "Out of memory.");
    assert_eq!(message(value::mul("abc", i64::MAX)), "Out of memory.");
    assert_eq!(value::mul("", i64::MAX), Ok("".into()));
}
