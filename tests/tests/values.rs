//! Values among Rust's own types, and in serde's formats.

use std::collections::{BTreeMap, HashMap};

use lpc_runtime::{Array, Closure, Limits, List, Mapping, Struct, Value};

fn stock() -> BTreeMap<String, Vec<String>> {
    [("armoury".to_owned(), vec!["axe".to_owned(), "bow".to_owned()]), ("well".to_owned(), vec![])]
        .into()
}

#[test]
fn maps_and_vectors_go_there_and_back() {
    let value = Value::from(stock());
    assert_eq!(value.to_string(), r#"([ "armoury": ({ "axe", "bow" }), "well": ({ }) ])"#);
    assert_eq!(BTreeMap::try_from(value.clone()).ok(), Some(stock()));
    let hashed: HashMap<String, Vec<String>> = value.try_into().unwrap();
    assert_eq!(BTreeMap::try_from(Value::from(hashed)).ok(), Some(stock()));
}

#[test]
fn a_conversion_that_would_lose_something_names_the_cause() {
    let wide = Value::from(Mapping::with_width(2).unwrap());
    assert!(BTreeMap::<i64, i64>::try_from(wide).unwrap_err().message().contains("width 2"));
    let mixed = Value::from([Value::from("a"), Value::from(2.5)]);
    assert!(Vec::<String>::try_from(mixed).unwrap_err().message().contains("float"));
    assert!(i64::try_from(Value::from("1")).unwrap_err().message().contains("string"));
    assert!(String::try_from(Value::ZERO).is_err());
    assert!(List::<i64>::try_from(Value::ZERO).unwrap().is_zero());
}

#[test]
fn a_loop_may_change_the_mapping_that_it_goes_through() {
    let ages = Mapping::from([("ann", 30), ("bo", 4), ("ann", 31)]);
    let mut seen = Vec::new();
    for (name, age) in &ages {
        ages.remove(&name);
        seen.push(format!("{name} {age}"));
    }
    assert_eq!((seen.join(", "), ages.len()), ("ann 31, bo 4".to_owned(), 0));

    let set = Mapping::from_rows(0, ["key".into()]).unwrap();
    assert_eq!(Vec::from_iter(set), [("key".into(), Value::ZERO)]);
    let doubled: Value =
        Array::from([1, 2]).into_iter().map(|item| item.to_string().repeat(2)).collect();
    assert_eq!(Vec::<String>::try_from(doubled).unwrap(), ["11", "22"]);
}

#[test]
fn collecting_a_mapping_leaves_the_limit_for_scripts() {
    let mut limits = Limits::default();
    limits.mapping_size = 10;
    limits.apply();
    let squares: Mapping = (0..100_i64).map(|n| (n, n * n)).collect();
    assert_eq!((squares.len(), Limits::current()), (100, limits));
}

#[test]
fn json_goes_there_and_back() {
    let value: Value =
        serde_json::from_str(r#"{"b": [1, 2.5, "é"], "a": {"on": true, "none": null}}"#).unwrap();
    assert_eq!(
        serde_json::to_string(&value).unwrap(),
        r#"{"b":[1,2.5,"é"],"a":{"on":1,"none":0}}"#
    );

    let wide = Mapping::from_rows(2, [7.into(), "x".into(), "y".into()]).unwrap();
    let point = Struct::anonymous(vec!["x".into()], [wide.into()]);
    assert_eq!(serde_json::to_string(&point).unwrap(), r#"{"x":{"7":["x","y"]}}"#);
}

#[test]
fn what_is_no_data_is_an_error() {
    let complaint = |value: Value| serde_json::to_string(&value).unwrap_err().to_string();
    assert!(complaint(Closure::new(|_| Ok(Value::ZERO)).into()).contains("closure"));
    let cycle = Mapping::new();
    cycle.insert("self", &cycle).unwrap();
    assert!(complaint(cycle.clone().into()).contains("contains itself"));
    cycle.remove(&"self".into());

    assert!(serde_json::from_str::<Value>("9223372036854775808").is_err());
    assert!(serde_json::from_str::<Mapping>("[1]").unwrap_err().to_string().contains("mapping"));
}
