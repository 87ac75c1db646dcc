//! Input, output and errors.

use super::call::Call;
use super::{sprintf, text};
use crate::base::input::input;
use crate::world::{driver, host};
use crate::{Error, Result, Str, Value};

/// All of the standard input. This efun is not the driver's.
pub fn read_input(_: &[Value]) -> Result<Str> {
    if driver::current().is_some() {
        return Err(Error::new("read_input() would stop the game until the standard input ends."));
    }
    input().map(Str::from)
}

pub fn write(args: &[Value]) -> Result<()> {
    text::write_value(&Call::new("write", args)[0])
}

pub fn printf(args: &[Value]) -> Result<()> {
    host::write(&sprintf::format_call(&Call::new("printf", args))?)
}

pub fn raise_error(args: &[Value]) -> Result<()> {
    Err(Error::raised(Call::new("raise_error", args).string(0)?.as_str()))
}

pub fn throw(args: &[Value]) -> Result<()> {
    Err(Error::thrown(Call::new("throw", args)[0].clone()))
}
