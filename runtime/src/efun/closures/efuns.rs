//! The efuns that make and call closures.

use super::builtin::find_builtin;
use super::lambda::{bound, unbound};
use crate::efun::call::Call;
use crate::operations::arguments::Arguments;
use crate::{Array, Closure, Error, Result, Str, Value, world};

pub fn funcall(args: &[Value]) -> Result<Value> {
    args.split_first().map_or(Ok(Value::ZERO), |(function, arguments)| function.funcall(arguments))
}

pub fn apply(args: &[Value]) -> Result<Value> {
    let [function, leading @ .., last] = args else { return funcall(args) };
    function.funcall(&leading.iter().fold(Arguments::new(), Arguments::with).spread(last)?)
}

pub fn lambda(args: &[Value]) -> Result<Value> {
    let call = Call::new("lambda", args);
    bound(&call.parameters()?, &call[1]).map(Value::from)
}

pub fn unbound_lambda(args: &[Value]) -> Result<Value> {
    let call = Call::new("unbound_lambda", args);
    unbound(&call.parameters()?, &call[1]).map(Value::from)
}

pub fn bind_lambda(args: &[Value]) -> Result<Value> {
    let call = Call::new("bind_lambda", args);
    let object = match call[1].as_object() {
        None if call[1].is_true() => return Err(call.bad_type(1, "object/lwobject")),
        given => given.cloned().or_else(world::current_object),
    };
    let closure = call.closure(0)?;
    if let Some(object) = &object
        && !world::driver::permit_on_other("bind_lambda", object)?
    {
        return Ok(closure.clone().into());
    }
    Ok(closure.bound_to(object.as_ref()).into())
}

pub fn symbol_function(args: &[Value]) -> Result<Value> {
    let call = Call::new("symbol_function", args);
    let name = call.identifier("string/symbol")?;
    if call[1].is_true() {
        let owner = call[1].recipient()?.ok_or_else(|| call.bad_type(1, "string/object"))?;
        return Ok(Closure::to_function(&owner, name).into());
    }
    Ok(match name.split_once("::") {
        Some(("efun", name)) => find_builtin(name),
        Some(("sefun", name)) => Closure::to_simul_efun(name),
        _ => Closure::to_simul_efun(name).or_else(|| find_builtin(name)),
    }
    .into())
}

pub fn symbol_variable(args: &[Value]) -> Result<Value> {
    let call = Call::new("symbol_variable", args);
    let object = world::current_object()
        .ok_or_else(|| Error::new("symbol_variable() was called outside any object."))?;
    let slot = match call[0].as_int() {
        Some(index) => usize::try_from(index).ok().and_then(|index| object.variables().nth(index)),
        None => object.variable(call.identifier("number/string/symbol")?),
    };
    Ok(slot.map(Closure::variable).into())
}

impl Call<'_> {
    /// Those of a lambda, where 0 stands for none.
    fn parameters(&self) -> Result<Array> {
        if self[0].is_true() { self.array(0).cloned() } else { Ok(Array::new()) }
    }

    fn identifier(&self, expected: &str) -> Result<&Str> {
        match &self[0] {
            Value::String(name) => Ok(name),
            Value::Symbol(symbol) => Ok(symbol.name()),
            _ => Err(self.bad_type(0, expected)),
        }
    }
}
