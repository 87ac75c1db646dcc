//! Public functions in the form that the transpiler gives them.

use lpc_runtime::lpc::*;
use lpc_runtime::{Array, Error, Result, Str, Value};

/// `int total(int *xs)`, which only reads.
fn total(xs: impl ArrayArg<i64>) -> Result<i64> {
    xs.read(|xs: &[i64]| Ok(xs.iter().sum()))
}

/// `void double(int *xs)`, which writes items.
fn double(xs: impl ArrayArg<i64>) -> Result<()> {
    xs.write(|xs: &mut [i64]| {
        xs.iter_mut().for_each(|x| *x *= 2);
        Ok(())
    })
}

/// `string *same(string *words) { return words; }`, which keeps its argument.
fn same(words: impl ArrayArg<Str>) -> Result<List<Str>> {
    words.share(|words| List::from_value(words.into()))
}

#[test]
fn every_container_of_ints_is_an_int_array() -> Result<()> {
    let mut numbers = vec![1, 2, 3];
    assert_eq!([total(&numbers)?, total(&numbers[1..])?, total(&[4, 5])?], [6, 5, 9]);
    assert_eq!([total(&mut numbers)?, total(Array::from([7, 8]))?], [6, 15]);
    let error = total(Array::from([Value::from("one")])).unwrap_err();
    assert_eq!(error.message(), "Bad type: got 'string', expected 'int'.");
    Ok(())
}

#[test]
fn items_that_are_only_read_are_not_copied() -> Result<()> {
    let numbers = [1_i64, 2, 3];
    let seen = ArrayArg::<i64>::read(&numbers, |items: &[i64]| Ok(items.as_ptr()))?;
    assert_eq!(seen, numbers.as_ptr());
    Ok(())
}

#[test]
fn writes_reach_mutable_and_shared_arguments_only() -> Result<()> {
    let (mut numbers, shared) = (vec![1, 2], Array::from([1, 2]));
    double(&numbers)?;
    assert_eq!(numbers, [1, 2]);
    double(&mut numbers)?;
    double(&shared)?;
    assert_eq!(numbers, [2, 4]);
    assert_eq!(shared, [2, 4]);
    Ok(())
}

#[test]
fn writes_before_an_error_stay() {
    let mut numbers = [1_i64, 2];
    let result = ArrayArg::<i64>::write(&mut numbers, |items: &mut [Value]| {
        items[0] = 9.into();
        Err::<(), _>(Error::new("Stop"))
    });
    assert_eq!((result.unwrap_err().message(), numbers), ("Stop", [9, 2]));
}

#[test]
fn strings_may_be_given_in_any_form() -> Result<()> {
    assert_eq!(same(&["a", "b"])?, ["a", "b"]);
    assert_eq!(same(vec!["a".to_owned()])?, ["a"]);
    Ok(())
}

#[test]
fn an_unshared_result_becomes_a_vector_without_a_copy() -> Result<()> {
    let numbers = vec![1_i64, 2, 3];
    let address = numbers.as_ptr();
    let numbers = List::<i64>::from_value(numbers.into())?.into_vec();
    assert_eq!(numbers.as_ptr(), address);
    assert!(List::<i64>::from_value(Value::ZERO)?.is_zero());
    Ok(())
}
