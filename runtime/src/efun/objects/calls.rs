//! Calls between objects, and who made them.

use super::Call;
use crate::operations::arguments::ArgumentList;
use crate::world::calls::Manner;
use crate::world::driver;
use crate::world::program::Name;
use crate::{Array, Error, Object, Result, Value, world};

pub fn call_other(args: &[Value]) -> Result<Value> {
    send(args, Manner { is_strict: false, is_direct: false })
}

pub fn call_strict(args: &[Value]) -> Result<Value> {
    send(args, Manner { is_strict: true, is_direct: false })
}

pub fn call_direct(args: &[Value]) -> Result<Value> {
    send(args, Manner { is_strict: false, is_direct: true })
}

pub fn call_direct_strict(args: &[Value]) -> Result<Value> {
    send(args, Manner { is_strict: true, is_direct: true })
}

fn send(args: &[Value], manner: Manner) -> Result<Value> {
    args.value(0).send_named(&args.value(1), args.get(2..).unwrap_or_default(), manner)
}

pub fn call_resolved(args: &[Value]) -> Result<Value> {
    resolved("call_resolved", args, Object::try_send)
}

pub fn call_direct_resolved(args: &[Value]) -> Result<Value> {
    resolved("call_direct_resolved", args, Object::try_call)
}

type Attempt = fn(&Object, Name, &[Value]) -> Result<Option<Value>>;

fn resolved(efun: &'static str, args: &[Value], attempt: Attempt) -> Result<Value> {
    let call = Call::new(efun, args);
    let Some(Value::Reference(result)) = args.first() else {
        return Err(call.bad_type(0, "lvalue"));
    };
    let (name, arguments) = (Name::new(call.string(2)?), args.get(3..).unwrap_or_default());
    let attempt = |index, target: &Value| match target.recipient_at(index)? {
        Some(object) => attempt(&object, name, arguments),
        None => Ok(None),
    };
    if let Value::Array(targets) = &call[1] {
        let answers = targets.iter().enumerate().map(|(index, target)| attempt(index, &target));
        let answers: Vec<Option<Value>> = answers.collect::<Result<_>>()?;
        let found: Array = answers.iter().map(Option::is_some).collect();
        result.set(answers.into_iter().collect::<Array>())?;
        return Ok(found.into());
    }
    match attempt(0, &call[1])? {
        Some(answer) => result.set(answer).map(|()| true.into()),
        None => Ok(false.into()),
    }
}

pub fn map_objects(args: &[Value]) -> Result<Array> {
    let call = Call::new("map_objects", args);
    call.array(0)?.iter().map(|target| ask(&call, &target)).collect()
}

pub fn filter_objects(args: &[Value]) -> Result<Array> {
    let call = Call::new("filter_objects", args);
    let keep = |target| Ok(ask(&call, &target)?.is_true().then_some(target));
    call.array(0)?.iter().map(keep).filter_map(Result::transpose).collect()
}

/// What neither is nor names an object answers 0.
fn ask(call: &Call, target: &Value) -> Result<Value> {
    let name = Name::new(call.string(1)?);
    let Some(object) = target.recipient()? else { return Ok(Value::ZERO) };
    object.try_call(name, call.rest(2)).map(Value::from)
}

pub fn this_object(_: &[Value]) -> Result<Value> {
    Ok(world::current_object().into())
}

pub fn set_this_object(args: &[Value]) -> Result<()> {
    let object = Call::new("set_this_object", args).any_object(0)?;
    if !driver::permit("set_this_object", &[Value::from(&object)])? {
        return Ok(());
    }
    world::impersonate(object)
        .ok_or_else(|| Error::new("set_this_object() was called outside any object."))
}

pub fn previous_object(args: &[Value]) -> Result<Value> {
    if args.is_empty() {
        return Ok(world::object::previous_object().into());
    }
    let steps = usize::try_from(Call::new("previous_object", args).int(0)?).unwrap_or(0);
    Ok(world::callers(|callers| callers.nth(steps).into()))
}

pub fn caller_stack(args: &[Value]) -> Result<Array> {
    let mut stack: Vec<Value> = world::callers(|callers| callers.map(Value::from).collect());
    if Call::new("caller_stack", args).int(0)? != 0 {
        // A host without players has no interactive one.
        stack.push(crate::world::host::host_efun("this_interactive", &[]).unwrap_or_default());
    }
    Ok(stack.into())
}

pub fn caller_stack_depth(_: &[Value]) -> Result<i64> {
    Ok(world::callers(|callers| callers.count() as i64))
}

/// Only a closure to the efun arrives here, and that is a call from outside. A call in a function
/// becomes `called_from_outside`.
pub fn extern_call(_: &[Value]) -> Result<i64> {
    Ok(1)
}
