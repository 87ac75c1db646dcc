//! Assignments through chains of steps, references and `foreach`.

use lpc_runtime::lpc::ldmud::*;

use crate::message;

static POINT: StructType = StructType {
    name: "Point",
    program: "/point",
    base: None,
    members: &[("x", Type::Int), ("tags", Type::Array(&Type::String))],
};

#[test]
fn resizing_rebinds_one_element() -> Result<()> {
    let mut grid = Value::from([vec![1, 2, 3], vec![4]]);
    let row = grid.item(0)?;
    grid.place().item(0)?.range(1, 2)?.set([7, 8])?;
    grid.place().item(0)?.range(0, 0)?.set(Array::new())?;
    grid.place().item(Back(1))?.update(Op::Add, &row)?;
    assert_eq!(format!("{grid:?} {row:?}"), "({ ({ 7, 8 }), ({ 4, 1, 7, 8 }) }) ({ 1, 7, 8 })");
    Ok(())
}

#[test]
fn steps_inside_ranges_reach_the_original() -> Result<()> {
    let array = Var::new(Value::from([0, 1, 2, 3, 4]));
    array.place().range(1, Back(1))?.range(1, Back(1))?.item(0)?.post_step(1)?;
    array.place().range(1, 3)?.range(0, 0)?.set([5, 5])?;
    assert_eq!(array.get(), [0, 5, 5, 3, 3, 4]);
    assert!(array.place().range(1, 2)?.item(2).is_err());
    assert!(array.place().range(1, 2)?.update(Op::Add, array.get()).is_err());

    let texts = Mapping::from_rows(1, ["k".into(), "aäcd".into()])?;
    texts.place().item("k")?.range(1, 2)?.item(0)?.set('€' as i64)?;
    assert_eq!(texts.item("k")?, "a€cd");
    assert_eq!(message(texts.place().item("k")?.item(0)?.set(-1)), "Invalid character: -1.");
    Ok(())
}

#[test]
fn a_key_is_added_by_a_write_only() -> Result<()> {
    let mapping = Mapping::with_width(2)?;
    assert!(mapping.place().item("stepped into")?.item(0).is_err());
    assert_eq!(mapping.place().item("read")?.get()?, 0);
    assert_eq!(mapping.place().item("referenced")?.reference().get(), 0);
    mapping.place().item(0)?.get_or_insert()?;
    mapping.update_item("count", Op::Add, 5)?;
    mapping.place().columns("row", 0, 1)?.item(1)?.set(7)?;
    mapping.place().column("row", Back(2))?.pre_step(-1)?;
    assert!(mapping.place().columns("row", 0, 1)?.set([1]).is_err());
    assert_eq!(format!("{mapping:?}"), r#"([ 0: 0; 0, "count": 5; 0, "row": -1; 7 ])"#);
    Ok(())
}

#[test]
fn a_failed_update_changes_nothing() -> Result<()> {
    let mut array = Value::from([Value::Int(i64::MAX), "text".into()]);
    assert!(array.update_item(0, Op::Add, 1).is_err());
    assert!(array.place().item(0)?.pre_step(1).is_err());
    assert!(array.update_item(1, Op::Add, Array::new()).is_err());
    assert_eq!(array, [Value::Int(i64::MAX), "text".into()]);
    Ok(())
}

#[test]
fn members_keep_their_declared_types() -> Result<()> {
    let mut point = Value::from(Struct::new(&POINT, [1.into(), [Str::from("a")].into()]));
    point.place().member("x", 1)?.update(Op::Mul, 7)?;
    point.place().member("tags", 1)?.update(Op::Add, Array::from([Str::from("b")]))?;
    let error = message(point.place().member("x", 0)?.update(Op::Add, "s"));
    assert_eq!(error, "Bad type for assignment: got 'string', expected 'int'.");
    assert!(point.place().member("tags", 1)?.update(Op::Add, Array::from([1])).is_err());
    assert_eq!(format!("{point:?}"), r#"(<Point> 7, ({ "a", "b" }) )"#);
    assert_eq!(point.member_named("z", false)?, 0);
    assert_eq!(message(point.member("z", 0)), "Illegal struct 'Point' member: 'z' not found.");
    Ok(())
}

#[test]
fn a_referenced_range_follows_its_size() -> Result<()> {
    let array = Reference::new([1, 5, 4]);
    let part = Reference::from_argument(&array.place().range(1, 1)?.reference().into());
    part.set([7, 8, 9])?;
    part.set(part.get().range(1, Back(1))?)?;
    part.update_item(0, Op::Add, 10)?;
    assert_eq!(format!("{:?} {:?}", array.get(), part.get()), "({ 1, 18, 9, 4 }) ({ 18, 9 })");

    array.set([1, 2])?;
    part.set([0])?;
    assert_eq!(format!("{:?} {:?}", array.get(), part.get()), "({ 1, 2 }) ({ 0 })");
    Ok(())
}

#[test]
fn foreach_sees_stores_but_not_new_items() -> Result<()> {
    let mut array = Value::from([1, 2, 3]);
    let mut seen = Vec::new();
    for item in array.each()? {
        array.update_item(2, Op::Mul, 2)?;
        array.push(&item)?;
        seen.push(item);
    }
    assert_eq!(seen, [1, 2, 6]);

    let mapping = Mapping::from_rows(1, [1, 10, 2, 20, 3, 30].map(Value::Int))?;
    let mut seen = Vec::new();
    for [key, value, missing] in mapping.rows()? {
        mapping.remove(&2.into());
        mapping.set(value::add(&key, 10)?, 0)?;
        seen.extend([key, value, missing]);
    }
    assert_eq!(seen, [1, 10, 0, 3, 30, 0]);
    Ok(())
}

#[test]
fn foreach_by_reference_writes_back() -> Result<()> {
    let text = Reference::new("aäc");
    for [character] in text.place().each_reference()? {
        character.place().update(Op::Sub, 32)?;
    }
    assert_eq!(text.get(), "AÄC");

    let mapping = Mapping::from_rows(1, ["k".into(), 1.into()])?;
    for [key, value] in mapping.place().each_reference()? {
        value.set(key.get())?;
        key.set(0)?;
    }
    assert_eq!(mapping.to_rows(), ["k", "k"]);
    Ok(())
}
