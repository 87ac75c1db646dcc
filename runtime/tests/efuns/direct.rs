//! The direct entries, against the efuns that they stand for.

use lpc_runtime::efun::{self, direct};
use lpc_runtime::{Mapping, Result, Value};

fn samples() -> Vec<Value> {
    let texts = ["", "a", " Ab c\t", "1 two", "ärger Über", "a Text too long to be short", "%d %s"];
    let numbers = [0, -3, 12, i64::MIN].map(Value::Int).into_iter();
    let floats = [0.0, -0.0, -2.5, 1e300].map(Value::Float);
    let containers = [
        [Value::from("a"), 1.into(), "b".into()].into(),
        [1, 2].into(),
        Mapping::from_rows(0, ["a".into(), Value::Int(12)]).unwrap().into(),
        Value::Bytes(vec![97].into()),
    ];
    numbers.chain(floats).chain(texts.map(Value::from)).chain(containers).collect()
}

fn outcome(result: Result<impl Into<Value>>) -> String {
    match result {
        Ok(value) => format!("{:?}", value.into()),
        Err(error) => error.message().to_owned(),
    }
}

#[test]
fn those_with_one_argument() {
    macro_rules! compare {
        ($($name:ident)*) => {$(
            for value in samples() {
                let (quick, general) = (direct::$name(&value), efun::$name(std::slice::from_ref(&value)));
                assert_eq!(outcome(quick), outcome(general), "{}({value:?})", stringify!($name));
            }
        )*};
    }
    compare!(atan ceil cos exp floor log sin sqrt tan abs to_int to_float to_string);
    compare!(capitalize lower_case upper_case trim m_indices);
}

#[test]
fn those_with_two_arguments() {
    macro_rules! compare {
        ($($name:ident)*) => {$(
            for (index, right) in (0..samples().len()).flat_map(|i| samples().into_iter().map(move |it| (i, it))) {
                let left = || samples().swap_remove(index);
                let (quick, general) = (direct::$name(left(), &right), efun::$name(&[left(), right.clone()]));
                assert_eq!(outcome(quick), outcome(general), "{}({:?}, {right:?})", stringify!($name), left());
            }
        )*};
    }
    compare!(pow min max strstr explode implode m_delete);
}

#[test]
fn that_with_a_format() {
    assert_eq!(direct::sprintf("%s %d %3d", &["a".into(), 1.into(), 2.into()]).unwrap(), "a 1   2");
    crate::assert_fails(direct::sprintf("%s", &[1.into()]).map(Value::from), "type to %s");
}
