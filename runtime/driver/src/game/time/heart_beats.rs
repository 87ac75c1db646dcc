//! `heart_beat()`

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use lpc_runtime::Object;
use lpc_runtime::driver::Reach;

use crate::game::evaluation::evaluate;
use crate::game::mud::Mud;
use crate::game::objects::{record, shadowed};
use crate::game::players;

#[derive(Default)]
pub struct HeartBeats {
    /// In the order in which they were switched on.
    objects: RefCell<BTreeMap<u64, Object>>,
    next_key: Cell<u64>,
    pub are_paused: Cell<bool>,
    pub cycles: Cell<i64>,
}

impl HeartBeats {
    pub fn set(&self, object: &Object, is_on: bool) {
        let record = record(object);
        match record.heart_beat.get() {
            None if is_on && object.is_alive() => {
                let key = self.next_key.replace(self.next_key.get() + 1);
                record.heart_beat.set(Some(key));
                self.objects.borrow_mut().insert(key, object.clone());
            }
            Some(key) if !is_on => {
                record.heart_beat.set(None);
                self.objects.borrow_mut().remove(&key);
            }
            _ => {}
        }
    }

    pub fn objects(&self) -> Vec<Object> {
        self.objects.borrow().values().cloned().collect()
    }
}

pub fn run(mud: &Mud) {
    let beats = &mud.heart_beats;
    if beats.are_paused.get() {
        return;
    }
    beats.cycles.set(beats.cycles.get() + 1);
    for object in beats.objects().iter().filter(|object| record(object).heart_beat.get().is_some())
    {
        evaluate(mud, || {
            let living = Some(shadowed(object.clone())).filter(|it| record(it).is_living.get());
            mud.context.interactive.set(living.clone().filter(|it| players::user(it).is_some()));
            mud.context.player.set(living);
            mud.context.beating.set(Some(object.clone()));
            object.enter(|| object.apply("heart_beat", &[], Reach::Own))
        });
    }
}
