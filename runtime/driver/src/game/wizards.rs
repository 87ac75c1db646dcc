//! What the game keeps for each uid.

use std::cell::RefCell;
use std::collections::BTreeMap;

use lpc_runtime::{Array, Error, Result, Str, Value, World};

use super::master;
use super::mud::Mud;
use super::objects::record;
use crate::arguments::Arguments;

/// The columns of `wizlist_info` between the name and the extra value. They are not counted.
const STATISTICS: usize = 10;

/// By name. The entry without one is the driver's own.
#[derive(Default)]
pub struct Wizards(RefCell<BTreeMap<Option<Str>, Wizard>>);

#[derive(Default)]
struct Wizard {
    extra: Value,
    last_error: Option<Error>,
    is_error_forgotten: bool,
}

impl Wizards {
    pub fn add(&self, uid: &Str) {
        self.edit(Some(uid.clone()), |_| ());
    }

    fn edit<R>(&self, uid: Option<Str>, edit: impl FnOnce(&mut Wizard) -> R) -> R {
        edit(self.0.borrow_mut().entry(uid).or_default())
    }
}

fn uid_of(owner: &Value) -> Option<Str> {
    owner.as_object().map_or_else(|| owner.as_string().cloned(), |object| record(object).uid())
}

pub fn get_extra_wizinfo(mud: &Mud, args: Arguments) -> Result<Value> {
    let is_allowed = master::permit(mud, args.efun, args.values)?;
    Ok(is_allowed.then(|| mud.wizards.edit(uid_of(&args[0]), |it| it.extra.clone())).into())
}

pub fn set_extra_wizinfo(mud: &Mud, args: Arguments) -> Result<()> {
    if master::permit(mud, args.efun, &[args[0].clone()])? {
        mud.wizards.edit(uid_of(&args[0]), |wizard| wizard.extra = args[1].clone());
    }
    Ok(())
}

pub fn wizlist_info(mud: &Mud) -> Result<Array> {
    if !master::permit(mud, "wizlist_info", &[Value::ZERO])? {
        return Ok(Array::new());
    }
    let row = |(name, wizard): (&Option<Str>, &Wizard)| {
        let statistics = std::iter::repeat_n(Value::ZERO, STATISTICS);
        let cells = [name.clone()?.into()].into_iter().chain(statistics);
        Some(cells.chain([wizard.extra.clone()]).collect::<Array>())
    };
    Ok(mud.wizards.0.borrow().iter().filter_map(row).collect())
}

pub fn note_error(mud: &Mud, error: &Error) {
    let name = error.call_stack().frames().next().and_then(|frame| frame.object());
    if let Some(object) = name.and_then(|name| World::current().find_object(name)) {
        mud.wizards.edit(record(&object).uid(), |wizard| {
            (wizard.last_error, wizard.is_error_forgotten) = (Some(error.clone()), false);
        });
    }
}

pub fn get_error_file(mud: &Mud, args: Arguments) -> Result<Value> {
    let (uid, forgets) = (Some(args.string(0)?.clone()), !args.has(1) || args[1].is_true());
    let describe = |wizard: &mut Wizard| {
        let error = wizard.last_error.as_ref()?;
        let row: [Value; 4] = [
            format!("/{}", error.file()?.trim_start_matches('/')).into(),
            error.line().map(i64::from).into(),
            format!("*{}\n", error.message()).into(),
            wizard.is_error_forgotten.into(),
        ];
        wizard.is_error_forgotten |= forgets;
        Some(row)
    };
    Ok(mud.wizards.0.borrow_mut().get_mut(&uid).and_then(describe).into())
}
