//! The answers of LDMud 3.6.8.

use lpc_runtime::lpc::ldmud::*;
use lpc_runtime::lpc::{Semantics, operators};

use crate::message;

fn samples() -> Result<[Value; 15]> {
    Ok([
        0.into(),
        2.into(),
        (-3).into(),
        1.5.into(),
        "".into(),
        "añb".into(),
        Bytes::from(b"ab").into(),
        Array::new().into(),
        [2, 7, 2].into(),
        [1.5].into(),
        [Value::from("añb"), 2.into(), 0.into()].into(),
        Mapping::new().into(),
        Mapping::from_rows(1, [2, 3].map(Value::Int))?.into(),
        Mapping::from_rows(2, [2, 4, 5].map(Value::Int))?.into(),
        Symbol::new("a", 1).into(),
    ])
}

fn show(value: &Value) -> String {
    let list = |parts: Vec<String>| parts.join(",");
    match value {
        Value::Float(number) => format!("{}f", Str::new().plus(number).unwrap()),
        Value::Array(array) => format!("({{{}}})", list(array.iter().map(|x| show(&x)).collect())),
        Value::Mapping(mapping) => {
            let row = |key| format!("{}:{}", show(key), show(&mapping.row(key).into()));
            format!("([{}])", list(mapping.keys().iter().map(row).collect()))
        }
        other => format!("{other:?}"),
    }
}

/// The line that `operators.c` prints for two of the samples.
fn line(left: usize, right: usize) -> Result<String> {
    use Op::*;
    let pair = || Ok::<_, Error>((samples()?[left].clone(), samples()?[right].clone()));
    let mut results = Vec::new();
    for op in [Add, Sub, Mul, Div, Rem, And, Or, Xor, Shl, Shr, Ushr] {
        let (mut a, b) = pair()?;
        results.push((op.to_string(), operators::binary(op, &a, &b, Semantics::Ldmud)));
        if !matches!(op, Shl | Shr | Ushr) {
            results.push((format!("{op}="), a.place().updated(op, &b)));
        }
    }
    let (a, b) = pair()?;
    let others = [
        ("<", value::lt(&a, &b).map(Value::from)),
        (">=", value::ge(&a, &b).map(Value::from)),
        ("==", Ok(value::eq(&a, &b).into())),
        ("in", value::contains(&a, &b).map(Value::from)),
        ("[]", a.item(&b)),
        ("[<]", a.item(Back(&b))),
        ("[>]", a.item(Signed(&b))),
        ("[..]", a.range(&b, Back(1))),
    ];
    results.extend(others.map(|(name, result)| (name.to_owned(), result)));
    let cells = results.iter().flat_map(|(name, result)| result.iter().map(move |x| (name, x)));
    let cells: String = cells.map(|(name, x)| format!(" {name} {}", show(x))).collect();
    Ok(format!("{} {}:{cells}", show(&a), show(&b)))
}

#[test]
fn every_operator_on_every_pair() -> Result<()> {
    let count = samples()?.len();
    let expected: Vec<_> = include_str!("operators.out").lines().collect();
    assert_eq!(expected.len(), count * count);
    let mut differences = Vec::new();
    for (index, expected) in expected.into_iter().enumerate() {
        let actual = line(index / count, index % count)?;
        if actual != expected {
            differences.push(format!("ours:   {actual}\ndriver: {expected}"));
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    Ok(())
}

#[test]
fn arithmetic_at_its_edges() {
    assert_eq!(message(int::add(i64::MAX, 1)), "Numeric overflow: 9223372036854775807 + 1");
    assert_eq!(message(int::div(i64::MIN, -1)), "Numeric overflow: -9223372036854775808 / -1");
    assert_eq!(message(int::neg(i64::MIN)), "Numeric overflow: - -9223372036854775808");
    assert_eq!(message(int::div(1, 0)), "Division by zero");
    assert_eq!(message(int::rem(1, 0)), "Modulus by zero.");
    assert_eq!(message(float::mul(1e308, 10.0)), "Numeric overflow: 1e+308 * 10");
    assert_eq!(message(float::div(0.0, 0.0)), "Division by zero");
    assert_eq!(int::rem(i64::MIN, -1), Ok(0));
    for count in [-1, 64, i64::MAX] {
        assert_eq!([int::shl(-8, count), int::shr(-8, count), int::ushr(-8, count)], [0, -1, 0]);
    }
    let mut high = i64::MAX;
    assert_eq!(
        message(int::post_increment(&mut high)),
        "Numeric overflow: (9223372036854775807)++"
    );
    assert_eq!((int::post_decrement(&mut high), high), (Ok(i64::MAX), i64::MAX - 1));
}

#[test]
fn numbers_as_text() -> Result<()> {
    let floats = [
        (999_999.0, "999999"),
        (1e6, "1e+06"),
        (1_234_567.0, "1.23457e+06"),
        (0.0001, "0.0001"),
        (0.000_012_34, "1.234e-05"),
        (9.999_999_9, "10"),
        (-1e-100, "-1e-100"),
        (-0.0, "0"),
    ];
    for (number, text) in floats {
        assert_eq!(value::add("", number)?, text);
    }
    for number in [0, -1, 10, 999_999_999_999_999, i64::MIN, i64::MAX] {
        assert_eq!(Str::new().plus(number)?, Str::from(number.to_string()));
    }
    Ok(())
}

#[test]
fn wrong_operands_and_indices() {
    let (array, text) = (Value::from([1, 2, 3]), Value::from("abc"));
    let errors = [
        (value::add(&array, 1), "Bad right arg to +: got 'number', expected 'array'."),
        (value::div(&text, 1), "Bad left arg to /: got 'string', expected 'number/float'."),
        (value::and(1, &text), "Arguments to & don't match: number vs string"),
        (array.item(3), "Index for [] out of bounds: 3, vector size: 3"),
        (array.item(-1), "Illegal index for []: not a positive number."),
        (array.item(Back(0)), "Index out of bounds for [<]: 0, vector size: 3."),
        (array.item("x"), "Illegal index for []: got string, expected number."),
        (text.item(4), "Index out of bounds for []: 4, string length: 3."),
        (Value::ZERO.item(0), "(index_value)Indexing on illegal type 'number'."),
    ];
    for (result, expected) in errors {
        assert_eq!(message(result), expected);
    }
}

#[test]
fn declared_types() {
    const NUMBERS: Type = Type::Array(&Type::Int);
    let admits = |declared: Type, value: Value| value.check(&declared).is_ok();
    assert!(admits(NUMBERS, Value::ZERO) && admits(NUMBERS, vec![Value::Int(1)].into()));
    assert!(admits(Type::Array(&Type::String), [0, 0].into()));
    assert!(admits(Type::Union(&[Type::String, NUMBERS]), [1].into()));
    assert!(!admits(Type::Array(&Type::String), [0, 1].into()));
    assert!(!admits(Type::Float, 1.into()) && !admits(NUMBERS, [1.5].into()));
    assert_eq!(message(Value::from([1]).int()), "Bad type: got 'int*', expected 'int'.");
}
