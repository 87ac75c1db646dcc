//! Making and calling closures.

use super::Call;
use crate::operations::arguments::Arguments;
use crate::{Array, Closure, Result, Str, Value, world};

pub fn funcall(args: &[Value]) -> Result<Value> {
    args.split_first().map_or(Ok(Value::ZERO), |(function, arguments)| function.funcall(arguments))
}

pub fn apply(args: &[Value]) -> Result<Value> {
    let [function, leading @ .., last] = args else { return funcall(args) };
    function.funcall(&leading.iter().fold(Arguments::new(), Arguments::with).spread(last)?)
}

/// The limits are ignored: scripts have no evaluation cost, and the others are the embedder's.
pub fn limited(args: &[Value]) -> Result<Value> {
    let call = Call::new("limited", args);
    let arguments = if call[1].is_array() { call.rest(2) } else { &[] };
    call.closure(0)?.invoke(arguments)
}

pub fn lambda(args: &[Value]) -> Result<Value> {
    let call = Call::new("lambda", args);
    Closure::lambda(&call.parameters()?, &call[1]).map(Value::from)
}

pub fn unbound_lambda(args: &[Value]) -> Result<Value> {
    let call = Call::new("unbound_lambda", args);
    Closure::unbound_lambda(&call.parameters()?, &call[1]).map(Value::from)
}

pub fn bind_lambda(args: &[Value]) -> Result<Value> {
    let call = Call::new("bind_lambda", args);
    let object =
        if call[1].is_true() { Some(call.any_object(1)?) } else { world::current_object() };
    Ok(call.closure(0)?.bound_to(object.as_ref()).into())
}

pub fn symbol_function(args: &[Value]) -> Result<Value> {
    let call = Call::new("symbol_function", args);
    let name = call.identifier("string/symbol")?;
    if call[1].is_true() {
        return Ok(Closure::to_function(&call.loaded_object(1)?, name).into());
    }
    Ok(match name.split_once("::") {
        Some(("efun", name)) => Closure::to_builtin(name),
        Some(("sefun", name)) => Closure::to_simul_efun(name),
        _ => Closure::to_simul_efun(name).or_else(|| Closure::to_builtin(name)),
    }
    .into())
}

pub fn symbol_variable(args: &[Value]) -> Result<Value> {
    let call = Call::new("symbol_variable", args);
    let object = call.this()?;
    let slot = match call[0].as_int() {
        Some(index) => usize::try_from(index).ok().and_then(|index| object.variables().nth(index)),
        None => object.variable(call.identifier("number/string/symbol")?),
    };
    Ok(slot.map(Closure::variable).into())
}

impl Call<'_> {
    fn closure(&self, index: usize) -> Result<&Closure> {
        self[index].as_closure().ok_or_else(|| self.bad_type(index, "closure"))
    }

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
