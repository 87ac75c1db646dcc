//! What is known so far about each variable and result, and who must hear when that changes.

use super::ty::Ty;
use super::typed::InstanceId;

/// How much of an owned array its variable needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    /// Only to read it: `&[T]` will do.
    #[default]
    Read,
    /// To write its items: `&mut [T]` will do.
    Write,
    /// To resize it, replace it or give it away.
    Own,
    /// To own it, and to drop items from its front.
    Shrink,
}

/// Every field starts at its most hopeful value and only moves away from it, so the search ends.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fact {
    pub ty: Ty,
    pub need: Need,
    /// For a function's result: whether the function can fail.
    pub is_fallible: bool,
    /// For a function's result: whether the function needs the object's variables.
    pub takes_this: bool,
    /// For a function's result: whether the function may write to a shared array.
    pub meddles: bool,
    /// Whether other code relies on `ty`, so that values are checked against it instead.
    pub is_fixed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FactId(usize);

#[derive(Debug, Default)]
pub struct Facts {
    entries: Vec<(Fact, Vec<InstanceId>)>,
    /// The instances that were typed with facts that have changed since.
    outdated: Vec<InstanceId>,
    /// Whether what is still unknown will stay so, and may be taken for an int.
    pub is_settled: bool,
    /// The instances that must be typed again once that is so.
    unsettled: Vec<InstanceId>,
}

impl Facts {
    pub fn add(&mut self, fact: Fact) -> FactId {
        self.entries.push((fact, Vec::new()));
        FactId(self.entries.len() - 1)
    }

    /// The fact as it stands, for a reader that will hear of any change.
    pub fn read(&mut self, id: FactId, reader: InstanceId) -> Fact {
        if self.is_settled {
            self.settle(id);
        }
        let (fact, readers) = &mut self.entries[id.0];
        if readers.last() != Some(&reader) {
            readers.push(reader);
        }
        fact.clone()
    }

    pub fn peek(&self, id: FactId) -> &Fact {
        &self.entries[id.0].0
    }

    pub fn update(&mut self, id: FactId, change: impl FnOnce(&mut Fact)) {
        let (fact, readers) = &mut self.entries[id.0];
        let before = fact.clone();
        change(fact);
        if *fact != before {
            self.outdated.append(readers);
        }
    }

    /// Makes the fact's type hold `ty` too.
    pub fn widen(&mut self, id: FactId, ty: &Ty) {
        self.update(id, |fact| {
            if !fact.is_fixed {
                fact.ty = fact.ty.join(&ty.stored());
            }
        });
    }

    /// Whether the facts are settled. If not, `reader` will hear when they are.
    pub fn await_settling(&mut self, reader: InstanceId) -> bool {
        if !self.is_settled {
            self.unsettled.push(reader);
        }
        self.is_settled
    }

    pub fn settle_all(&mut self) {
        self.outdated.append(&mut self.unsettled);
        self.is_settled = true;
        (0..self.entries.len()).for_each(|index| self.settle(FactId(index)));
    }

    fn settle(&mut self, id: FactId) {
        self.update(id, |fact| fact.ty = fact.ty.settled());
    }

    pub fn take_outdated(&mut self) -> Vec<InstanceId> {
        std::mem::take(&mut self.outdated)
    }
}
