//! The functions and settings that the master gives with `set_driver_hook`.

use std::cell::RefCell;

use lpc_runtime::driver::Reach;
use lpc_runtime::{Closure, Object, Result, Str, Value};

use super::master;
use super::mud::Mud;
use crate::arguments::Arguments;

/// Those of `<driver_hook.h>` that matter once the programs are compiled.
#[derive(Clone, Copy, PartialEq)]
pub enum Hook {
    MoveObjectAsCaller = 0,
    MoveObjectAsItem = 1,
    LoadUids = 2,
    CloneUids = 3,
    CreateInherited = 4,
    CreateLoaded = 5,
    CreateClone = 6,
    Reset = 7,
    CleanUp = 8,
    ModifyCommand = 9,
    NotifyFail = 10,
    NoFreeSlot = 11,
    TelnetNegotiation = 13,
    NoEcho = 14,
    ModifyCommandName = 16,
    Command = 17,
    SendNotifyFail = 18,
    DefaultMethod = 20,
    DefaultPrompt = 21,
    PrintPrompt = 22,
    MessageDiscarded = 24,
    FileEncoding = 25,
    LightweightUids = 26,
    CreateLightweight = 27,
    CreateCopy = 28,
    CreateRestored = 29,
}

const COUNT: usize = 32;

#[derive(Default)]
pub struct Hooks(RefCell<[Value; COUNT]>);

impl Hooks {
    pub fn get(&self, hook: Hook) -> Value {
        self.0.borrow()[hook as usize].clone()
    }

    pub fn is_set(&self, hook: Hook) -> bool {
        self.0.borrow()[hook as usize].is_true()
    }

    /// Calls a hook that is a closure or the name of a function in `subject`.
    pub fn call(&self, hook: Hook, subject: &Object, arguments: &[Value]) -> Result<Option<Value>> {
        let hook = self.get(hook);
        match hook.as_str() {
            Some(name) => subject.apply(name, arguments, Reach::Protected),
            None => hook.as_closure().map(|it| call_as(it, subject, arguments)).transpose(),
        }
    }

    /// Reads a hook that is a text or a closure that gives one.
    pub fn text(&self, hook: Hook, subject: &Object, arguments: &[Value]) -> Result<Option<Str>> {
        text_of(&self.get(hook), subject, arguments)
    }
}

/// Calls a closure. An unbound lambda runs as `subject`.
pub fn call_as(closure: &Closure, subject: &Object, arguments: &[Value]) -> Result<Value> {
    closure.bind(subject).as_ref().unwrap_or(closure).call(arguments)
}

/// The text that `source` is, or that it gives if it is a closure.
pub fn text_of(source: &Value, subject: &Object, arguments: &[Value]) -> Result<Option<Str>> {
    match source.as_closure() {
        Some(closure) => Ok(call_as(closure, subject, arguments)?.as_string().cloned()),
        None => Ok(source.as_string().cloned()),
    }
}

pub fn set_driver_hook(mud: &Mud, args: Arguments) -> Result<()> {
    let place = usize::try_from(args.int(0)?).ok().filter(|&place| place < COUNT);
    let place = place.ok_or_else(|| args.bad_value(0, "there is no such hook"))?;
    if master::permit(mud, "set_driver_hook", args.values)? {
        mud.hooks.0.borrow_mut()[place] = args[1].clone();
    }
    Ok(())
}
