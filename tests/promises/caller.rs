//! A program that was written against the first release. It must never need a change.

use std::cell::RefCell;
use std::rc::Rc;

use keep::rules::{move_, prices};
use lpc_runtime::{
    Array, Closure, Error, Host, Limits, List, Mapping, Object, Result, Str, Value, World,
};

const SAVED_LAMP: &str = include_str!("saved/lamp.o");
const SAVED_VALUES: &str = include_str!("saved/values.txt");

#[derive(Default)]
struct Files {
    written: RefCell<String>,
}

impl Host for Files {
    fn save(&self, _name: &str, text: &str) -> Result<()> {
        self.written.replace(text.to_owned());
        Ok(())
    }

    fn restore(&self, name: &str) -> Result<Option<String>> {
        Ok(name.contains("lamp").then(|| SAVED_LAMP.to_owned()))
    }

    fn efun(&self, name: &str, _arguments: &[Value]) -> Result<Value> {
        Err(Error::new(format!("no {name}")))
    }
}

fn functions() -> Result<()> {
    let coins: List<i64> = move_::change(67)?;
    assert_eq!(coins, [50, 10, 5, 1, 1]);
    let mut numbers: Vec<i64> = coins.into_vec();
    let (): () = move_::double_all(&mut numbers)?;
    assert_eq!(numbers, [100, 20, 10, 2, 2]);
    let shared = Array::from([1, 2]);
    move_::double_all(&shared)?;
    assert_eq!(shared, [2, 4]);
    assert_eq!(move_::both(&[2, 1, 2], &[1, 2])?, [2, 1, 2]);

    let share: f64 = move_::share(3.0, vec![vec![1, 2]])?;
    assert_eq!(share, 1.5);
    let greeting: Str = move_::greet(&["Ann", "Bo"])?;
    assert_eq!(greeting, "ANN AND BO!");
    assert_eq!(prices::total(&prices::bargains(&[12, 80, 7, 45], 50)?)?, 64);

    let next = Closure::new(|arguments| Ok((arguments[0].as_int().unwrap_or(0) + 1).into()));
    let answer: Value = move_::invoke(next, 41)?;
    assert!(matches!(answer, Value::Int(42)));
    Ok(())
}

fn errors_and_limits(world: &World) {
    let error: Error = move_::share(1.0, vec![Vec::<i64>::new()]).unwrap_err();
    assert_eq!((error.file(), error.line()), (Some("rules/move.c"), Some(14)));
    assert!(error.message().contains("zero"));

    let mut limits = Limits::default();
    limits.string_size = 20;
    let small = World::new(keep::PROGRAMS);
    small.set_limits(limits);
    let long = "x".repeat(30);
    assert!(small.enter(|| move_::greet(&[long.as_str(), "y"])).is_err());
    assert!(world.enter(|| move_::greet(&[long.as_str(), "y"])).is_ok());
}

fn objects_and_saved_values(world: &World) -> Result<()> {
    let files = Rc::new(Files::default());
    world.set_host(files.clone());
    let lamp: Object = world.clone_object("/items/oilLamp", &[])?;
    assert_eq!(lamp.program().name(), keep::items::oil_lamp::PROGRAM.name());
    assert_eq!(keep::items::oil_lamp::burn(1)?, 19);
    assert_eq!(lamp.call("fetch", &["lamp".into()])?.as_int(), Some(1));
    assert_eq!(lamp.call("burn", &[0.into()])?.as_int(), Some(13));
    let marks: Mapping = lamp.call("query_marks", &[])?.as_mapping().cloned().unwrap_or_default();
    assert_eq!(format!("{marks:?}"), r#"([ "Ann": ({ 1, 2 }); 1.5 ])"#);
    lamp.call("store", &["lamp".into()])?;
    assert_eq!(*files.written.borrow(), SAVED_LAMP);
    lamp.destruct();
    assert!(!lamp.is_alive());

    let values = move_::decode(SAVED_VALUES)?;
    let items = values.as_array().map(Array::to_vec).unwrap_or_default();
    assert_eq!(items[2].as_str(), Some("grün \"x\"\n"));
    assert_eq!(items[4], items[5]);
    assert_eq!(move_::encode(values)?, SAVED_VALUES);
    Ok(())
}

fn main() -> Result<()> {
    let world = World::new(keep::PROGRAMS);
    world.enter(functions)?;
    errors_and_limits(&world);
    world.enter(|| objects_and_saved_values(&world))?;
    let _: fn() -> std::process::ExitCode = keep::tour::run_main;
    Ok(())
}
