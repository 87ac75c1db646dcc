//! What has happened so far in the order of evaluation.
//!
//! In `a[i] + f()`, the code for `a[i]` is built first. Whether it may still borrow `a` when the
//! sum is taken depends on what happened since, which this answers.

use crate::lpc::mir::{Effects, Reach, VarId};

/// A point in the order of evaluation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moment(u32);

/// The latest moment at which each kind of thing happened.
#[derive(Default)]
pub struct Timeline {
    now: Moment,
    failure: Moment,
    /// A local was assigned, moved or borrowed for writing.
    local_write: Moment,
    change: Moment,
    shared_write: Moment,
    script: Moment,
    variables: Vec<Uses>,
}

#[derive(Clone, Copy, Default)]
struct Uses {
    read: Moment,
    written: Moment,
    /// Written as a whole, which may change an array's size.
    rebound: Moment,
}

impl Timeline {
    pub fn now(&self) -> Moment {
        self.now
    }

    pub(super) fn length(&self) -> usize {
        self.now.0 as usize
    }

    fn tick(&mut self) -> Moment {
        self.now.0 += 1;
        self.now
    }

    pub(super) fn add_variable(&mut self) {
        self.variables.push(Uses::default());
    }

    pub(super) fn record(&mut self, effects: Effects) {
        let now = self.tick();
        if effects.may_fail {
            self.failure = now;
        }
        match effects.reach {
            Reach::Nothing => {}
            Reach::Variables => self.change = now,
            Reach::SharedArrays => self.shared_write = now,
            Reach::Anything => self.script = now,
        }
    }

    pub fn read(&mut self, variable: VarId) {
        self.variables[variable.0].read = self.tick();
    }

    pub fn write(&mut self, variable: VarId) {
        let now = self.tick();
        (self.change, self.local_write, self.variables[variable.0].written) = (now, now, now);
    }

    pub fn rebind(&mut self, variable: VarId) {
        self.write(variable);
        self.variables[variable.0].rebound = self.now;
    }

    pub fn effects_since(&self, moment: Moment) -> Effects {
        let reach = match () {
            _ if self.script > moment => Reach::Anything,
            _ if self.shared_write > moment => Reach::SharedArrays,
            _ if self.change > moment => Reach::Variables,
            _ => Reach::Nothing,
        };
        Effects { may_fail: self.failure > moment, reach }
    }

    pub fn has_change_since(&self, moment: Moment) -> bool {
        self.effects_since(moment).reach != Reach::Nothing
    }

    pub fn has_local_write_since(&self, moment: Moment) -> bool {
        self.local_write > moment
    }

    pub fn is_read_since(&self, variable: VarId, moment: Moment) -> bool {
        self.variables[variable.0].read > moment
    }

    pub fn is_written_since(&self, variable: VarId, moment: Moment) -> bool {
        self.variables[variable.0].written > moment
    }

    pub fn is_rebound_since(&self, variable: VarId, moment: Moment) -> bool {
        self.variables[variable.0].rebound > moment
    }

    pub fn is_used_since(&self, variable: VarId, moment: Moment) -> bool {
        self.is_read_since(variable, moment) || self.is_written_since(variable, moment)
    }
}
