//! The master object: booting it, and asking it what scripts may do.

use std::cell::{Cell, RefCell};

use lpc_runtime::driver::{self, Reach};
use lpc_runtime::{Error, Object, Result, Str, Value, World};

use super::evaluation::{ObjectCell, evaluate};
use super::hooks::Hook;
use super::mud::Mud;
use super::objects::record;
use crate::files::{Access, Policy};

// The arguments of `inaugurate_master`.
const FIRST: i64 = 0;
const RELOADED: i64 = 3;

pub struct Master {
    name: String,
    object: ObjectCell,
    /// No hook runs while it loads, since they belong to its predecessor.
    pub is_loading: Cell<bool>,
    /// It stays here when it is destructed, until the master has loaded the next.
    simul_efuns: RefCell<Option<Object>>,
}

impl Master {
    pub fn new(name: String) -> Self {
        let (object, is_loading, simul_efuns) = Default::default();
        Self { name, object, is_loading, simul_efuns }
    }

    pub fn loaded(&self) -> Option<Object> {
        self.object.get()
    }

    pub fn has_simul_efuns(&self) -> bool {
        self.simul_efuns.borrow().is_some()
    }

    /// The master and the simul-efun object, which need not ask for privileges.
    pub fn trusted(&self) -> impl Iterator<Item = Object> + use<> {
        self.loaded().into_iter().chain(self.simul_efuns.borrow().clone())
    }

    fn load(&self) -> Result<Object> {
        if self.is_loading.replace(true) {
            return Err(Error::new("The master is needed while it is being loaded."));
        }
        let loaded = World::current().load_object(&self.name);
        self.is_loading.set(false);
        loaded.inspect(|master| self.object.set(Some(master.clone())))
    }
}

/// The master, which is loaded anew if it has been destructed.
pub fn object(mud: &Mud) -> Result<Object> {
    if let Some(master) = mud.master.loaded() {
        return Ok(master);
    }
    let master = mud.master.load()?;
    master.enter(|| inaugurate(mud, &master, RELOADED))?;
    Ok(master)
}

/// Calls one of its functions, whose `previous_object()` is the current object. A missing one gives 0.
pub fn apply(mud: &Mud, function: &str, arguments: &[Value]) -> Result<Value> {
    Ok(object(mud)?.apply(function, arguments, Reach::Own)?.into())
}

pub fn boot(mud: &Mud) -> Result<()> {
    mud.limits.lift();
    let master = mud.master.load()?;
    master.enter(|| inaugurate(mud, &master, FIRST))?;
    load_simul_efuns(mud)
}

fn inaugurate(mud: &Mud, master: &Object, reason: i64) -> Result<()> {
    let ask = |function, arguments: &[Value]| master.apply(function, arguments, Reach::Own);
    let uid = Value::from(ask("get_master_uid", &[])?).as_string().cloned();
    record(master).set_uids(mud, uid.clone(), uid);
    ask("inaugurate_master", &[reason.into()]).map(drop)
}

/// The master loads them, and gives the name or a list that starts with it.
fn load_simul_efuns(mud: &Mud) -> Result<()> {
    mud.master.simul_efuns.take();
    let answer = object(mud)?.enter(|| apply(mud, "get_simul_efun", &[]))?;
    let name = answer.as_array().and_then(|names| names.get(0)).unwrap_or(answer);
    mud.master.simul_efuns.replace(name.as_str().and_then(|it| World::current().find_object(it)));
    Ok(())
}

/// Brings back the master and the simul-efuns, if a script has destructed them.
pub fn revive(mud: &Mud) {
    if mud.master.loaded().is_none() {
        evaluate(mud, || object(mud));
    }
    let are_gone = mud.master.simul_efuns.borrow().as_ref().is_some_and(|it| !it.is_alive());
    if are_gone {
        evaluate(mud, || load_simul_efuns(mud));
    }
}

pub fn preload(mud: &Mud) {
    let as_master = |function, argument| {
        evaluate(mud, || object(mud)?.enter(|| apply(mud, function, &[argument])))
    };
    let files = as_master("epilog", Value::ZERO).and_then(|files| files.as_array().cloned());
    for file in files.unwrap_or_default().iter().filter(Value::is_string) {
        as_master("preload", file);
    }
}

/// Whether the current object may do a privileged operation.
pub fn permit(mud: &Mud, operation: &str, arguments: &[Value]) -> Result<bool> {
    let Some(caller) = World::current().current_object() else { return Ok(true) };
    // After one `set_this_object`, the code that asks for the next is still the master's.
    let is_trusted_code = || {
        let call = driver::active_calls(1).pop();
        call.is_some_and(|call| mud.master.trusted().any(|it| it.program() == call.entered))
    };
    if mud.master.is_loading.get()
        || mud.master.trusted().any(|trusted| trusted == caller)
        || operation == "set_this_object" && is_trusted_code()
    {
        return Ok(true);
    }
    let arguments = [&[operation.into(), caller.into()], arguments].concat();
    let verdict = object(mud)?.apply("privilege_violation", &arguments, Reach::Own)?;
    match verdict.and_then(|verdict| verdict.as_int()) {
        Some(verdict @ 0..) => Ok(verdict > 0),
        _ => Err(Error::new(format!("privilege violation: {operation}"))),
    }
}

/// As [`permit`], for an operation that is privileged only on another object than the current.
pub fn permit_on(mud: &Mud, target: &Value, operation: &str, arguments: &[Value]) -> Result<bool> {
    let is_own =
        target.as_object().is_some_and(|it| World::current().current_object().as_ref() == Some(it));
    Ok(is_own || permit(mud, operation, arguments)?)
}

impl Policy for Mud {
    fn check(&self, path: &Str, access: Access, operation: &str) -> Result<Option<Str>> {
        let caller = World::current().current_object();
        let euid = caller.as_ref().and_then(|caller| record(caller).euid());
        let question = if access == Access::Read { "valid_read" } else { "valid_write" };
        let answer =
            apply(self, question, &[path.into(), euid.into(), operation.into(), caller.into()])?;
        Ok(answer.as_string().or(answer.is_true().then_some(path)).cloned())
    }

    fn encoding(&self, path: &str) -> Result<Str> {
        let named =
            self.hooks.text(Hook::FileEncoding, &object(self)?, &[format!("/{path}").into()])?;
        Ok(named.unwrap_or_else(|| "ASCII".into()))
    }
}
