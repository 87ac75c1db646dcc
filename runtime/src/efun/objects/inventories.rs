//! Environments and inventories.

use super::Call;
use super::names::load_name_of;
use crate::world::driver;
use crate::world::program::Name;
use crate::{Array, Object, Result, Value, world};

pub fn set_environment(args: &[Value]) -> Result<()> {
    let call = Call::new("set_environment", args);
    let destination = call[1].is_true().then(|| call.object(1)).transpose()?;
    let item = call.object(0)?;
    item.move_to(destination.as_ref(), || driver::current().map_or((), |it| it.leaving(&item)))
}

/// Without a driver it only moves: calling `init()` is the business of a game.
pub fn move_object(args: &[Value]) -> Result<()> {
    let call = Call::new("move_object", args);
    let objects = [call.loaded_regular(0)?.into(), call.loaded_regular(1)?.into()];
    // Loading the destination may have destructed the item.
    let call = Call::new("move_object", &objects);
    let (item, destination) = (call.object(0)?, call.object(1)?);
    match driver::current() {
        Some(driver) => driver.move_object(&item, &destination),
        None => item.move_to(Some(&destination), || ()),
    }
}

pub fn environment(args: &[Value]) -> Result<Value> {
    let call = Call::new("environment", args);
    let object = match &call[0] {
        Value::String(name) => world::current().find_object(name),
        _ => Some(call.or_regular_this(0, Call::object)?),
    };
    Ok(object.and_then(|object| object.environment()).into())
}

pub fn all_environment(args: &[Value]) -> Result<Value> {
    let call = Call::new("all_environment", args);
    if call.has(0) && !call[0].is_true() {
        return Ok(Value::ZERO);
    }
    let environments: Array = call.or_regular_this(0, Call::object)?.environments().collect();
    Ok((!environments.is_empty()).then_some(environments).into())
}

pub fn first_inventory(args: &[Value]) -> Result<Value> {
    Ok(Call::new("first_inventory", args)
        .or_regular_this(0, Call::loaded_regular)?
        .contents()
        .next()
        .into())
}

pub fn next_inventory(args: &[Value]) -> Result<Value> {
    Ok(Call::new("next_inventory", args).or_regular_this(0, Call::object)?.next_beside().into())
}

pub fn all_inventory(args: &[Value]) -> Result<Array> {
    Ok(Call::new("all_inventory", args).or_regular_this(0, Call::object)?.contents().collect())
}

/// Each inventory stays together, and is followed by all that is inside its first object.
pub fn deep_inventory(args: &[Value]) -> Result<Array> {
    let call = Call::new("deep_inventory", args);
    let depth = call.int(1)?;
    let mut found = Vec::new();
    let mut waiting = vec![(call.or_regular_this(0, Call::object)?, 1)];
    while let Some((container, level)) = waiting.pop() {
        let contents = container.inventory();
        let is_last = level == depth.unsigned_abs();
        if depth >= 0 || is_last {
            found.extend(contents.iter().map(Value::from));
        }
        if !is_last {
            waiting.extend(contents.into_iter().rev().map(|inner| (inner, level + 1)));
        }
    }
    Ok(found.into())
}

pub fn present(args: &[Value]) -> Result<Value> {
    let call = Call::new("present", args);
    let has_number = call.has(1) && call[1].is_int();
    let place = if has_number { 2 } else { 1 };
    let container = call.has(place).then(|| call.object(place)).transpose()?;
    let found = match &call[0] {
        Value::Object(object) => is_present(&call, object, container)?.then(|| object.clone()),
        Value::String(name) => {
            let (id, number) = if has_number { (&**name, call.int(1)?) } else { numbered(name) };
            let mut search = Search { id: id.into(), remaining: number.max(1) };
            match container {
                Some(container) => search.inside(&container)?,
                None => search.around(&call.regular_this()?, &call[0])?,
            }
        }
        _ => return Err(call.bad_type(0, "string/object")),
    };
    Ok(found.into())
}

fn is_present(call: &Call, object: &Object, container: Option<Object>) -> Result<bool> {
    let Some(home) = object.environment() else { return Ok(false) };
    if let Some(container) = container {
        return Ok(home == container);
    }
    let this = call.regular_this()?;
    Ok(home == this || Some(home) == this.environment())
}

/// Splits `"coin 2"`.
fn numbered(name: &str) -> (&str, i64) {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    match name.rsplit_once(' ') {
        Some((id, number)) if is_number(number) => (id, number.parse().unwrap_or(i64::MAX)),
        _ => (name, 1),
    }
}

struct Search {
    id: Value,
    /// The number of the wanted match, among those still to come.
    remaining: i64,
}

impl Search {
    fn inside(&mut self, container: &Object) -> Result<Option<Object>> {
        for candidate in container.inventory() {
            if answers_to(&candidate, &self.id)? {
                self.remaining -= 1;
                if self.remaining == 0 {
                    return Ok(Some(candidate));
                }
            }
        }
        Ok(None)
    }

    /// Inside `object`, then its environment, which is asked by the whole name, then beside it.
    fn around(&mut self, object: &Object, whole_name: &Value) -> Result<Option<Object>> {
        match (self.inside(object)?, object.environment()) {
            (None, Some(outer)) if answers_to(&outer, whole_name)? => Ok(Some(outer)),
            (None, Some(outer)) => self.inside(&outer),
            (found, _) => Ok(found),
        }
    }
}

fn answers_to(object: &Object, id: &Value) -> Result<bool> {
    if !object.is_alive() {
        return Ok(false);
    }
    let answer = object.try_call(const { Name::new("id") }, std::slice::from_ref(id))?;
    Ok(answer.is_some_and(|answer| answer.is_true()))
}

pub fn present_clone(args: &[Value]) -> Result<Value> {
    let call = Call::new("present_clone", args);
    let name = match &call[0] {
        Value::String(name) => load_name_of(name),
        _ => Some(call.object(0)?.program().name().into()),
    };
    let (container, place) = match call[1] {
        Value::Int(_) if !call.has(2) => (call.regular_this()?, 1),
        _ => (call.object(1)?, 2),
    };
    let number = call.int_or(place, 1)?;
    let earlier = usize::try_from(number.saturating_sub(1))
        .map_err(|_| call.bad_value(place, format!("{number} is not positive")))?;
    let is_clone = |object: &Object| Some(object.program().name()) == name.as_deref();
    Ok(container.contents().filter(is_clone).nth(earlier).into())
}
