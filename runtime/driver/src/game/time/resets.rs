//! `reset()` for objects that are in use, and `clean_up()` for those that are not.

use std::cell::{Cell, RefCell};
use std::mem;
use std::rc::Rc;

use lpc_runtime::{Host, Object, Result, Value};

use crate::game::evaluation::evaluate;
use crate::game::hooks::{Hook, call_as};
use crate::game::mud::Mud;
use crate::game::objects::{Record, record};

/// The time of a reset that is never due.
const NEVER: i64 = 0;

pub struct Resets {
    objects: RefCell<Vec<(Object, Rc<Record>)>>,
    /// In seconds. An object resets after half to all of this time.
    pub reset_time: Cell<i64>,
    /// The seconds without use after which an object is asked to clean up.
    pub clean_up_time: Cell<i64>,
}

impl Default for Resets {
    fn default() -> Self {
        Self {
            objects: RefCell::default(),
            reset_time: Cell::new(1800),
            clean_up_time: Cell::new(3600),
        }
    }
}

impl Resets {
    pub fn add(&self, mud: &Mud, object: &Object) {
        let record = record(object);
        record.schedule.postpone_reset(mud);
        record.schedule.last_use.set(mud.clock.time());
        record.schedule.will_clean_up.set(true);
        self.objects.borrow_mut().push((object.clone(), record));
    }
}

/// One object's times.
#[derive(Default)]
pub struct Schedule {
    pub next_reset: Cell<i64>,
    pub last_use: Cell<i64>,
    /// Since its last reset.
    pub was_used: Cell<bool>,
    pub will_clean_up: Cell<bool>,
}

impl Schedule {
    fn postpone_reset(&self, mud: &Mud) {
        self.next_reset.set(match mud.resets.reset_time.get() / 2 {
            half @ 1.. => mud.clock.time() + half + mud.random(half as u64) as i64,
            _ => NEVER,
        });
    }

    /// Gives the former delay. A negative one means never, and 0 changes nothing.
    pub fn set_next_reset(&self, mud: &Mud, delay: i64) -> i64 {
        let (now, former) = (mud.clock.time(), self.next_reset.get());
        match delay {
            0 => {}
            1.. => self.next_reset.set(now.saturating_add(delay)),
            _ => self.next_reset.set(NEVER),
        }
        if former == NEVER { 0 } else { former - now }
    }

    /// A hook that is a closure can give the delay until the next reset.
    pub fn follow_hook(&self, mud: &Mud, answer: &Value) {
        self.set_next_reset(mud, answer.as_int().unwrap_or(0));
    }
}

pub fn run_due(mud: &Mud) {
    let (now, clean_up_time) = (mud.clock.time(), mud.resets.clean_up_time.get());
    let mut objects = mud.resets.objects.take();
    objects.retain(|(object, record)| {
        let schedule = &record.schedule;
        if object.take_use() {
            schedule.was_used.set(true);
            schedule.last_use.set(now);
        }
        if (1..now).contains(&schedule.next_reset.get()) && object.is_alive() {
            schedule.postpone_reset(mud);
            if schedule.was_used.take() {
                evaluate(mud, || reset(mud, object, schedule));
            }
        }
        let is_idle = clean_up_time > 0 && now - schedule.last_use.get() > clean_up_time;
        if is_idle && object.is_alive() && schedule.will_clean_up.take() {
            schedule.last_use.set(now);
            evaluate(mud, || clean_up(mud, object, record));
        }
        object.take_use();
        object.is_alive()
    });
    let mut newcomers = mem::replace(&mut *mud.resets.objects.borrow_mut(), objects);
    mud.resets.objects.borrow_mut().append(&mut newcomers);
}

fn reset(mud: &Mud, object: &Object, schedule: &Schedule) -> Result<()> {
    match mud.hooks.get(Hook::Reset).as_closure() {
        Some(hook) => {
            let arguments = [object.into()];
            let arguments = if hook.owner().is_some() { &arguments[..] } else { &[] };
            schedule.follow_hook(mud, &call_as(hook, object, arguments)?);
        }
        None if mud.hooks.call(Hook::Reset, object, &[])?.is_none() => {
            schedule.next_reset.set(NEVER)
        }
        None => {}
    }
    Ok(())
}

fn clean_up(mud: &Mud, object: &Object, record: &Record) -> Result<()> {
    let is_blueprint = object.blueprint() == object;
    let mut arguments = vec![is_blueprint.then(|| 1 + record.dependants.get()).into()];
    arguments.extend(mud.hooks.get(Hook::CleanUp).is_closure().then(|| Value::from(object)));
    let answer = mud.hooks.call(Hook::CleanUp, object, &arguments)?;
    record.schedule.will_clean_up.set(Value::from(answer).is_true());
    Ok(())
}
