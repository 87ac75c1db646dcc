//! Data that holds itself, or is nested very deeply.

use lpc_runtime::lpc::ldmud::*;

use crate::Random;

static NODE: StructType =
    StructType { name: "Node", program: "/node", base: None, members: &[("next", Type::Mixed)] };

#[test]
fn a_million_levels_are_compared_shown_and_dropped() -> Result<()> {
    let mut list = Value::ZERO;
    for level in 0..1_000_000 {
        list = match level % 5 {
            0 => Mapping::from_rows(0, [list])?.into(),
            1 => Struct::new(&NODE, [list]).into(),
            2 => QuotedArray::new([list], 1).into(),
            _ => [list].into(),
        };
    }
    assert!(list != list.item(0)?);
    assert!(format!("{list:?}").contains("..."));
    Ok(())
}

#[test]
fn a_container_as_its_own_operand() -> Result<()> {
    let mut array = Value::from([Value::from([1]), 2.into()]);
    let alias = array.clone();
    array.update_item(0, Op::Add, &alias)?;
    assert_eq!(format!("{array:?}"), "({ ({ 1, ({ 1 }), 2 }), 2 })");
    array.set(0, &alias)?;
    array.update_item(0, Op::Sub, Array::from([2]))?;
    assert_eq!(format!("{array:?}"), "({ ({ ... }), 2 })");
    array.set(0, 0)?;

    let mapping = Mapping::new();
    mapping.set(&mapping, &mapping)?;
    mapping.update_item(&mapping, Op::Add, Mapping::from_rows(1, [1.into(), 2.into()])?)?;
    assert_eq!(format!("{mapping:?}"), "([ ...: ..., 1: 2 ])");
    mapping.place().update(Op::Sub, &mapping)?;
    assert!(mapping.is_empty());
    Ok(())
}

/// One random write among a few values that end up holding each other in every way.
fn tangle(random: &mut Random, pool: &mut Vec<Reference>) -> Result<()> {
    let any = |random: &mut Random| match random.below(7) {
        5 => Array::with_references([random.pick(pool).into(), 1.into()]).into(),
        6 => Mapping::from_rows(1, [0.into(), random.pick(pool).into()]).unwrap().into(),
        0 => Value::Int(random.below(2) as i64),
        1 => [random.pick(pool).get()].into(),
        2 => random.pick(pool).into(),
        _ => random.pick(pool).get(),
    };
    let mut place = random.pick(pool).place();
    for _ in 0..random.below(3) {
        place = match random.below(8) {
            0 => place.range(0, random.below(2) as i64),
            1 => place.columns(any(random), 0, 0),
            2 => place.member("next", 0),
            3 | 4 => place.item(any(random)),
            _ => place.item(0),
        }?;
    }
    let operand = any(random);
    match random.below(7) {
        6 => place.reseat(operand)?,
        0 => pool.push(place.reference()),
        1 => place.keep(0, Back(1))?,
        2 => place.set(operand)?,
        _ => place.update(random.pick(&[Op::Add, Op::Add, Op::Sub, Op::And, Op::Xor]), operand)?,
    }
    Ok(())
}

#[test]
fn no_aliasing_makes_a_write_panic() -> Result<()> {
    let mut random = Random(8);
    let mut successes = 0;
    for _ in 0..1500 {
        let array = Value::from([Value::from([1]), "ab".into()]);
        let mapping = Mapping::from_rows(1, [0.into(), array.clone()])?;
        let node = Struct::new(&NODE, [array.clone()]);
        let mut pool = [array, mapping.into(), node.into()].map(Reference::new).to_vec();
        successes += (0..30).filter(|_| tangle(&mut random, &mut pool).is_ok()).count();
    }
    assert!(successes > 5000, "only {successes} writes got through");
    Ok(())
}
