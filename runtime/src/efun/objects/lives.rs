//! Making, finding and destructing objects.

use super::Call;
use crate::world::driver::{self, Creation};
use crate::{Array, Error, Object, Result, Value, world};

pub fn load_object(args: &[Value]) -> Result<Value> {
    world::current().load(Call::new("load_object", args).string(0)?).map(Value::from)
}

pub fn clone_object(args: &[Value]) -> Result<Value> {
    let (call, world) = (Call::new("clone_object", args), world::current());
    let template = match &call[0] {
        Value::String(name) => world.load(name)?,
        _ => call.loaded_regular(0)?,
    };
    world.clone_of(&template, call.rest(1)).map(Value::from)
}

pub fn new_lwobject(args: &[Value]) -> Result<Value> {
    let call = Call::new("new_lwobject", args);
    let object = Object::blank_lightweight(call.string(0)?)?;
    world::current().construct(&object, Creation::Lightweight, call.rest(1))?;
    Ok(object.into())
}

pub fn destruct(args: &[Value]) -> Result<()> {
    let call = Call::new("destruct", args);
    if call[0].is_true() {
        let object = call.object(0)?;
        match driver::current() {
            Some(driver) => driver.destruct(&object)?,
            None => object.destruct(),
        }
    }
    Ok(())
}

pub fn find_object(args: &[Value]) -> Result<Value> {
    Ok(world::current().find_object(Call::new("find_object", args).string(0)?).into())
}

pub fn to_object(args: &[Value]) -> Result<Value> {
    let call = Call::new("to_object", args);
    match &call[0] {
        Value::String(_) => find_object(args),
        Value::Closure(closure) if closure.is_unbound() => Err(call.bad_value(0, "unbound lambda")),
        Value::Closure(closure) => {
            Ok(closure.bound_object().filter(|it| !it.is_lightweight()).into())
        }
        object if object.is_object() || !object.is_true() => Ok(object.clone()),
        _ => Err(call.bad_type(0, "string/object/closure")),
    }
}

pub fn blueprint(args: &[Value]) -> Result<Value> {
    Ok(Call::new("blueprint", args).or_this(0, Call::loaded_object)?.blueprint().into())
}

pub fn clonep(args: &[Value]) -> Result<i64> {
    let call = Call::new("clonep", args);
    let object = match &call[0] {
        _ if !call.has(0) => world::current_object(),
        Value::String(name) => {
            let missing = || Error::new(format!("No such object '{name}'."));
            Some(world::current().find_object(name).ok_or_else(missing)?)
        }
        other => other.as_object().cloned(),
    };
    Ok(object.is_some_and(|object| object.is_clone()).into())
}

pub fn clones(args: &[Value]) -> Result<Array> {
    let call = Call::new("clones", args);
    let (object, choice) = match call[0] {
        Value::Int(choice) if !call.has(1) => (call.regular_this()?, choice),
        _ => (call.loaded_regular(0)?, call.int(1)?),
    };
    let (of_current, of_earlier) = match choice {
        0 => (true, false),
        1 => (false, true),
        2 => (true, true),
        _ => return Err(call.bad_value(args.len() - 1, format!("{choice} is not 0, 1 or 2"))),
    };
    let is_wanted = |other: &Object| {
        other.is_clone()
            && other.program() == object.program()
            && if other.blueprint().is_alive() { of_current } else { of_earlier }
    };
    Ok(world::current().objects().into_iter().filter(is_wanted).collect())
}

pub fn objects(args: &[Value]) -> Result<Array> {
    let (call, all) = (Call::new("objects", args), world::current().objects());
    let start = match &call[0] {
        Value::Object(previous) if !previous.is_lightweight() => {
            all.iter().take_while(|other| *other != previous).count() + 1
        }
        _ => call.count(0)?,
    };
    let count = if call.has(1) { call.count(1)? } else { all.len() };
    Ok(all.into_iter().skip(start).take(count).collect())
}

pub fn object_time(args: &[Value]) -> Result<i64> {
    Ok(Call::new("object_time", args).or_regular_this(0, Call::object)?.birth().time)
}
