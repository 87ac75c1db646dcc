//! Calls that wait for their time.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet, HashMap};

use lpc_runtime::{Array, Error, Object, Result, Value};

use crate::arguments::Arguments;
use crate::game::callback::Callback;
use crate::game::evaluation::evaluate;
use crate::game::master;
use crate::game::mud::Mud;

/// The time at which it is due, and a number that keeps those of one second in order.
type Key = (i64, u64);

struct CallOut {
    callback: Callback,
    arguments: Vec<Value>,
    player: Option<Object>,
}

#[derive(Default)]
pub struct CallOuts {
    queue: RefCell<BTreeMap<Key, CallOut>>,
    /// So that finding and removing one does not depend on how many other objects have.
    by_object: RefCell<HashMap<Option<Object>, BTreeSet<Key>>>,
    next_number: Cell<u64>,
}

impl CallOuts {
    pub fn count(&self) -> usize {
        self.queue.borrow().len()
    }

    fn insert(&self, time: i64, call_out: CallOut) {
        let key = (time, self.next_number.replace(self.next_number.get() + 1));
        self.by_object.borrow_mut().entry(call_out.callback.object()).or_default().insert(key);
        self.queue.borrow_mut().insert(key, call_out);
    }

    fn remove(&self, key: Key) -> Option<CallOut> {
        let call_out = self.queue.borrow_mut().remove(&key)?;
        let (mut by_object, object) = (self.by_object.borrow_mut(), call_out.callback.object());
        if let Some(keys) = by_object.get_mut(&object) {
            keys.remove(&key);
            if keys.is_empty() {
                by_object.remove(&object);
            }
        }
        Some(call_out)
    }

    /// Drops those of an object that is being destructed.
    pub fn forget(&self, object: &Object) {
        let keys = self.by_object.borrow_mut().remove(&Some(object.clone()));
        keys.into_iter().flatten().for_each(|key| drop(self.remove(key)));
    }

    /// The first that is due of those to this function.
    fn find(&self, callback: &Callback) -> Option<Key> {
        let (queue, by_object) = (self.queue.borrow(), self.by_object.borrow());
        let mut keys = by_object.get(&callback.object())?.iter().copied();
        keys.find(|key| queue[key].callback == *callback)
    }
}

/// One that is started meanwhile waits for the next tick, even without a delay.
pub fn run_due(mud: &Mud) {
    let last = (mud.clock.time(), u64::MAX);
    let due: Vec<Key> = mud.call_outs.queue.borrow().range(..last).map(|(key, _)| *key).collect();
    for call_out in due.into_iter().filter_map(|key| mud.call_outs.remove(key)) {
        evaluate(mud, || {
            mud.context.player.set(call_out.player);
            call_out.callback.call(mud, &call_out.arguments)
        });
    }
}

pub fn call_out(mud: &Mud, args: Arguments) -> Result<()> {
    let (callback, delay) = (Callback::read(args, 0)?, args.int(1)?.max(0));
    let most = mud.limits.most_call_outs();
    if mud.call_outs.count() >= most {
        return Err(Error::new(format!("Too many callouts at once (max. {most}).")));
    }
    if callback.is_alive() {
        let call_out = CallOut {
            callback,
            arguments: args.rest(2).to_vec(),
            player: mud.context.player.get(),
        };
        mud.call_outs.insert(mud.clock.time().saturating_add(delay), call_out);
    }
    Ok(())
}

pub fn find_call_out(mud: &Mud, args: Arguments) -> Result<i64> {
    Ok(mud.call_outs.find(&Callback::read(args, 0)?).map_or(-1, |key| time_left(mud, key)))
}

pub fn remove_call_out(mud: &Mud, args: Arguments) -> Result<i64> {
    let Some(key) = mud.call_outs.find(&Callback::read(args, 0)?) else { return Ok(-1) };
    mud.call_outs.remove(key);
    Ok(time_left(mud, key))
}

pub fn call_out_info(mud: &Mud) -> Result<Array> {
    if !master::permit(mud, "call_out_info", &[Value::ZERO])? {
        return Ok(Array::new());
    }
    let row = |(&key, CallOut { callback, arguments, .. }): (&Key, &CallOut)| {
        let head = [callback.object().into(), callback.function(), time_left(mud, key).into()];
        callback.is_alive().then(|| [&head, &arguments[..]].concat())
    };
    Ok(mud.call_outs.queue.borrow().iter().filter_map(row).collect())
}

fn time_left(mud: &Mud, (time, _): Key) -> i64 {
    (time - mud.clock.time()).max(0)
}
