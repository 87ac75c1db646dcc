//! The life of an object in a game: uids, constructors, moves, shadows and destruction.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use lpc_runtime::driver::{self, Creation, Reach};
use lpc_runtime::{Array, Error, Object, Result, Str, Value, World};

use super::hooks::{Hook, call_as};
use super::master;
use super::mud::{Mud, log};
use super::players::{self, User, actions};
use super::time::Schedule;
use crate::arguments::Arguments;

/// What the driver knows about one object.
#[derive(Default)]
pub struct Record {
    uid: RefCell<Option<Str>>,
    pub euid: RefCell<Option<Str>>,
    pub is_living: Cell<bool>,
    pub was_interactive: Cell<bool>,
    pub user: RefCell<Option<Rc<User>>>,
    /// The commands that it can give, the latest last.
    pub actions: RefCell<Vec<Rc<actions::Action>>>,
    /// Its key among the heart beats, while it has one.
    pub heart_beat: Cell<Option<u64>>,
    pub schedule: Schedule,
    /// For a blueprint, its living clones and the heirs that have been loaded.
    pub dependants: Cell<i64>,
    #[cfg(feature = "sqlite")]
    pub database: RefCell<Option<Rc<super::database::Database>>>,
}

pub fn record(object: &Object) -> Rc<Record> {
    object.attachment()
}

impl Record {
    pub fn uid(&self) -> Option<Str> {
        self.uid.borrow().clone()
    }

    pub fn euid(&self) -> Option<Str> {
        self.euid.borrow().clone()
    }

    pub fn set_uids(&self, mud: &Mud, uid: Option<Str>, euid: Option<Str>) {
        uid.iter().for_each(|uid| mud.wizards.add(uid));
        self.uid.replace(uid);
        self.euid.replace(euid);
    }

    fn add_dependants(&self, count: i64) {
        self.dependants.set(self.dependants.get() + count);
    }
}

/// The object at the bottom of a chain of shadows.
pub fn shadowed(object: Object) -> Object {
    std::iter::successors(object.shadowing(), Object::shadowing).last().unwrap_or(object)
}

pub fn load_missing(mud: &Mud, name: &str) -> Result<Option<Object>> {
    if mud.master.is_loading.get() {
        return Ok(None);
    }
    let bare = name.trim_start_matches('/');
    let file = format!("{bare}.c");
    if mud.root.metadata(&file).is_ok() {
        log(format_args!("{name}.c is not built into this game: it is new, or it has errors.\n"));
        return Err(Error::new(format!("Error in loading object: '{bare}'.")));
    }
    let made =
        mud.context.keeping_player(|| master::apply(mud, "compile_object", &[file.into()]))?;
    Ok(made.as_object().filter(|object| !object.is_lightweight()).cloned())
}

pub fn admit(mud: &Mud, object: &Object) -> Result<()> {
    let (blueprint, name) = (object.blueprint(), object.name());
    let (hook, arguments) = if object.is_lightweight() {
        (Hook::LightweightUids, vec![blueprint.into()])
    } else if object.is_clone() {
        record(blueprint).add_dependants(1);
        // A blueprint that has clones is only a pattern.
        mud.heart_beats.set(blueprint, false);
        (Hook::CloneUids, vec![blueprint.into(), name[1..].into()])
    } else {
        note_loading(mud, object)?;
        (Hook::LoadUids, vec![name[1..].into()])
    };
    if !object.is_lightweight() {
        mud.resets.add(mud, object);
    }
    if mud.master.is_loading.get() {
        return Ok(());
    }
    let answer: Value =
        mud.context.keeping_player(|| mud.hooks.call(hook, object, &arguments))?.into();
    let pair = answer.as_array().map(|pair| [0, 1].map(|index| Value::from(pair.get(index))));
    let [uid, euid] = pair.unwrap_or_else(|| [answer.clone(), answer.clone()]);
    if !uid.is_true() && mud.hooks.is_set(hook) {
        return Err(Error::new(format!("Object '{}' illegal to load (no uid).", &name[1..])));
    }
    record(object).set_uids(mud, uid.as_string().cloned(), euid.as_string().cloned());
    Ok(())
}

fn note_loading(mud: &Mud, blueprint: &Object) -> Result<()> {
    let ancestors = driver::call_efun("inherit_list", &[blueprint.into()])?;
    for file in ancestors.as_array().into_iter().flat_map(Array::iter).skip(1) {
        let ancestor = file.as_str().and_then(|file| World::current().find_object(file));
        ancestor.iter().for_each(|ancestor| record(ancestor).add_dependants(1));
    }
    let file = format!("{}.c", blueprint.program().name());
    let changed = mud.root.metadata(&file[1..]).and_then(|source| source.modified());
    if changed.is_ok_and(|time| time.into_std() > mud.clock.real_start) {
        log(format_args!("{file} has changed since the game started. It runs as it was built.\n"));
    }
    Ok(())
}

pub fn create(mud: &Mud, object: &Object, creation: Creation, arguments: &[Value]) -> Result<()> {
    let hook = match creation {
        _ if mud.master.is_loading.get() => return Ok(()),
        Creation::Inherited => Hook::CreateInherited,
        Creation::Cloned => Hook::CreateClone,
        Creation::Lightweight => Hook::CreateLightweight,
        Creation::Copied => Hook::CreateCopy,
        Creation::Restored => Hook::CreateRestored,
        _ => Hook::CreateLoaded,
    };
    mud.context.keeping_player(|| {
        let Some(closure) = mud.hooks.get(hook).as_closure().cloned() else {
            return mud.hooks.call(hook, object, arguments).map(drop);
        };
        let delay = if closure.lambda_parameters() == Some(0) {
            call_as(&closure, object, &[])?
        } else {
            let creator =
                World::current().current_object().map_or_else(|| master::object(mud), Ok)?;
            call_as(&closure, &creator, &[&[object.into()], arguments].concat())?
        };
        record(object).schedule.follow_hook(mud, &delay);
        Ok(())
    })?;
    // Being made is no use that would call for a reset.
    object.take_use();
    Ok(())
}

pub fn move_object(mud: &Mud, item: &Object, destination: &Object) -> Result<()> {
    let (hook, subject) = match World::current().current_object() {
        Some(caller) if !mud.hooks.is_set(Hook::MoveObjectAsItem) => {
            (Hook::MoveObjectAsCaller, caller)
        }
        _ => (Hook::MoveObjectAsItem, item.clone()),
    };
    let arguments = [item.into(), destination.into()];
    let moved = mud.context.keeping_player(|| mud.hooks.call(hook, &subject, &arguments))?;
    moved.map(drop).ok_or_else(|| Error::new("Don't know how to move objects."))
}

pub fn destruct(mud: &Mud, object: &Object) -> Result<()> {
    let objection = master::apply(mud, "prepare_destruct", &[object.into()])?;
    if let Some(text) = objection.as_str() {
        return Err(Error::new(text.trim_end_matches('\n')));
    }
    if objection.is_true() || !object.is_alive() {
        return Ok(());
    }
    if !object.inventory().is_empty() {
        return Err(Error::new("Master failed to clean inventory in prepare_destruct"));
    }
    remove(mud, object);
    Ok(())
}

/// Destructs an object without asking the master.
pub fn remove(mud: &Mud, object: &Object) {
    actions::part_from_surroundings(object);
    mud.heart_beats.set(object, false);
    mud.call_outs.forget(object);
    if object.blueprint() != object {
        record(object.blueprint()).add_dependants(-1);
    }
    if let Some(user) = players::user(object) {
        mud.users.hang_up(&user);
    }
    object.destruct();
}

pub fn default_method(
    mud: &Mud,
    object: &Object,
    function: &str,
    arguments: &[Value],
) -> Result<Option<Value>> {
    if !mud.hooks.is_set(Hook::DefaultMethod) || mud.master.trusted().any(|it| it == *object) {
        return Ok(None);
    }
    let result = driver::Output::new();
    let mut all = vec![result.argument()];
    all.extend(mud.hooks.get(Hook::DefaultMethod).is_closure().then(|| object.into()));
    all.push(function.into());
    all.extend_from_slice(arguments);
    let answer = mud.hooks.call(Hook::DefaultMethod, object, &all)?;
    Ok(answer.filter(Value::is_true).map(|_| result.get()))
}

pub fn shadow(mud: &Mud, args: Arguments) -> Result<bool> {
    let (shadow, target) = (args.caller()?, args.object(0)?);
    shadow.check_shadow(&target)?;
    let is_allowed = master::apply(mud, "query_allow_shadow", &[Value::from(&target)])?.is_true();
    if !is_allowed || !shadow.is_alive() || !target.is_alive() {
        return Ok(false);
    }
    shadow.shadow(&target).map(|()| true)
}

/// Replaces each `@@function:object|argument@@` by what that call gives, if it gives a string.
pub fn process_string(args: Arguments) -> Result<String> {
    let mut pieces = args.string(0)?.split("@@");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    let mut follows_call = false;
    for piece in pieces {
        let mut words = piece.split('|');
        let head = words.next().unwrap_or_default();
        let (function, object) = match head.split_once(':') {
            Some((function, name)) => (function, World::current().find_object(name)),
            None => (head, Some(args.caller()?)),
        };
        let arguments: Vec<Value> = words.map(Value::from).collect();
        let answer = object.map(|object| object.apply(function, &arguments, Reach::Public));
        let answer = Value::from(answer.transpose()?);
        if answer.as_str().is_none() && !follows_call {
            text.push_str("@@");
        }
        text.push_str(answer.as_str().unwrap_or(piece));
        follows_call = answer.is_string();
    }
    Ok(text)
}

/// Only a shadow can end its shadowing.
pub fn unshadow(args: Arguments) -> Result<()> {
    let shadow = args.caller()?;
    if shadow.shadowing().is_some() {
        shadow.unshadow();
    }
    Ok(())
}
