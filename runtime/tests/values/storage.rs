//! Deques, arrays, strings and mappings against Rust's own collections, under random edits.

use lpc_runtime::lpc::ldmud::*;

use crate::Random;

#[test]
fn a_deque_is_a_vector() -> Result<()> {
    let mut random = Random(4);
    let (mut deque, mut model) = (Deque::new(), Vec::new());
    for step in 0..5000 {
        let (start, end) = random.range(model.len());
        match random.below(8) {
            0 => assert_eq!(deque.pop_back(), model.pop()),
            1 => assert_eq!(deque.pop_front(), (!model.is_empty()).then(|| model.remove(0))),
            2 | 3 => deque.push_back(step.to_string()).map(|()| model.push(step.to_string()))?,
            4 | 5 => {
                deque.push_front(step.to_string()).map(|()| model.insert(0, step.to_string()))?
            }
            _ => {
                let new = random.items(6, |random| random.below(100).to_string());
                deque.splice(start..end, &new)?;
                model.splice(start..end, new);
            }
        }
        assert_eq!(*deque, model);
    }
    Ok(())
}

#[test]
fn an_array_of_any_packing_is_a_vector() -> Result<()> {
    let mut random = Random(5);
    for _ in 0..300 {
        let kinds = random.pick(&[0..1, 1..2, 0..3]);
        let item = |random: &mut Random| match (
            kinds.start + random.below(kinds.len()),
            random.below(9),
        ) {
            (0, number) => Value::Int(number as i64),
            (1, number) => Value::Float(number as f64),
            (_, number) => number.to_string().into(),
        };
        let (mut array, mut model) = (Value::from(Array::new()), Vec::new());
        for _ in 0..20 {
            let alias = (random.below(2) == 0).then(|| (array.clone(), model.clone()));
            let ((start, end), new) = (random.range(model.len()), random.items(4, item));
            let (from, to, packed) = (start as i64, end as i64 - 1, Array::from_iter(new.clone()));
            let size = model.len();
            let edit = random.below(5);
            match edit {
                0 => array.keep(from, to).map(|()| model = model[start..end].to_vec())?,
                1 => array.place().update(Op::Add, packed).map(|()| model.extend(new))?,
                2 => new.into_iter().try_for_each(|x| array.push(&x).map(|()| model.push(x)))?,
                _ => array
                    .place()
                    .range(from, to)?
                    .set(packed)
                    .map(|()| drop(model.splice(start..end, new)))?,
            }
            let show = |items: &Vec<Value>| format!("{:?}", Value::from(items.clone()));
            assert_eq!(format!("{array:?}"), show(&model));
            if let Some((alias, before)) = alias {
                let is_seen = edit > 2 && model.len() == size;
                assert_eq!(format!("{alias:?}"), show(if is_seen { &model } else { &before }));
            }
        }
    }
    Ok(())
}

#[test]
fn a_string_is_a_vector_of_characters() -> Result<()> {
    let mut random = Random(6);
    for _ in 0..150 {
        let alphabet =
            random.pick(&[&['a', '\0', '\x7f'][..], &['a', 'b', 'c', 'd', 'ä', '€', '𝄞']]);
        let (mut text, mut model) = (Value::from(""), Vec::new());
        for _ in 0..30 {
            let (before, alias) =
                (String::from_iter(&model), (random.below(3) == 0).then(|| text.clone()));
            let longest = random.pick(&[2, 9, 50]);
            let new = random.items(longest, |random| random.pick(alphabet));
            let ((start, end), new_text) = (random.range(model.len()), String::from_iter(&new));
            let (from, to) = (start as i64, end as i64 - 1);
            match random.below(5) {
                0 => text.keep(from, to).map(|()| model = model[start..end].to_vec())?,
                1 => text
                    .place()
                    .range(from, to)?
                    .set(new_text)
                    .map(|()| drop(model.splice(start..end, new)))?,
                2 if start < end => {
                    model[start] = random.pick(alphabet);
                    text.set(from, model[start] as i64)?;
                }
                _ => text
                    .place()
                    .update(Op::Add, Value::from(new_text))
                    .map(|()| model.extend(new))?,
            }
            check_string(&text, &model)?;
            let after = String::from_iter(&model);
            assert_eq!(value::lt(&text, Value::from(&*before))?, after < before);
            assert!(alias.is_none_or(|alias| alias == &*before));
        }
    }
    Ok(())
}

fn check_string(text: &Value, model: &[char]) -> Result<()> {
    let fresh = Value::from(String::from_iter(model));
    assert_eq!((text, value::size(text)?), (&fresh, model.len() as i64));
    for (index, &character) in (0..).zip(model) {
        assert_eq!(text.item(index)?, character as i64);
    }
    let keys = Mapping::from_rows(0, (0..9).map(Value::Int).chain([fresh]))?;
    assert!(keys.contains_key(text));
    Ok(())
}

#[test]
fn a_mapping_is_a_list_of_rows() -> Result<()> {
    let mut random = Random(7);
    let mut keys: Vec<Value> =
        vec![Array::new().into(), [1].into(), [1].into(), Mapping::new().into()];
    keys.extend(
        (0..6).flat_map(|n| [n.into(), (n as f64).into(), "long ".repeat(n as usize).into()]),
    );
    for width in 0..3 {
        let (mapping, mut model) = (Mapping::with_width(width)?, Vec::<(usize, i64)>::new());
        for step in 0..2000 {
            let key = random.below(keys.len());
            let row = model.iter().position(|&(other, _)| other == key);
            let is_growing = step / 100 % 2 == 0;
            if is_growing && random.below(4) > 0 {
                mapping.insert_row(&keys[key], &[step.into(), step.into()])?;
                match row {
                    Some(row) => model[row].1 = step,
                    None => model.push((key, step)),
                }
            } else {
                assert_eq!(
                    mapping.remove(&keys[key]),
                    row.map(|row| model.swap_remove(row)).is_some()
                );
            }
            let cells = model.iter().flat_map(|&(key, value)| {
                [keys[key].clone(), value.into(), value.into()].into_iter().take(width as usize + 1)
            });
            assert_eq!(mapping.to_rows(), cells.collect::<Vec<_>>());
        }
    }
    Ok(())
}

#[test]
fn a_type_check_sees_every_change_since_the_last() -> Result<()> {
    const STRINGS: Type = Type::Array(&Type::String);
    let mut words = Value::from([Str::from("a"), Str::from("b")]);
    assert!(STRINGS.admits(&words));
    words.set(0, 1.5)?;
    assert!(!STRINGS.admits(&words));
    words.set(0, "c")?;
    assert!(STRINGS.admits(&words));
    words.push(7)?;
    assert!(!STRINGS.admits(&words));
    words.keep(0, 0)?;
    assert!(STRINGS.admits(&words));
    words.place().range(0, 0)?.set([2])?;
    assert!(!STRINGS.admits(&words));

    let rows = Value::from([words.clone()]);
    words.set(0, "d")?;
    assert!(Type::Array(&STRINGS).admits(&rows));
    words.set(0, 3)?;
    assert!(!Type::Array(&STRINGS).admits(&rows));
    Ok(())
}

#[test]
fn a_chain_of_any_length_equals_its_text() -> Result<()> {
    for length in 0..40 {
        let (word, empty) = (Str::from("x".repeat(length)), Value::from(""));
        let expected = Value::from(format!("<{word}-7"));
        assert_eq!(Value::from(concat(&[&"<", &word, &empty, &-7])?), expected);
        assert_eq!(concat(&[&word, &"ä"])?.size(), length as i64 + 1);
    }
    Ok(())
}
