//! What is known so far about each variable and function, and who must hear when that changes.

use foldhash::HashMap;

use crate::Span;
use crate::lpc::mir::{Effects, InstanceId, Ty};

/// What a variable does with its owned array.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    /// It only reads it: `&[T]` will do.
    #[default]
    Read,
    /// It writes its items: `&mut [T]` will do.
    Write,
    /// It resizes it, replaces it or gives it away.
    Own,
    /// It also drops items from the front: `queue = queue[1..]`.
    Shrink,
}

/// About a variable or a result. Each field starts at its least value and only grows, so the search
/// ends.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fact {
    pub ty: Ty,
    pub access: Access,
    /// Whether other code relies on `ty`, so that values are checked against it instead.
    pub is_fixed: bool,
}

impl Fact {
    pub fn fixed(ty: Ty) -> Self {
        Self { ty, access: Access::Read, is_fixed: true }
    }
}

/// What a call of a function involves. This, too, only grows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Summary {
    pub effects: Effects,
    /// Whether it needs the object's variables.
    pub takes_this: bool,
}

impl Summary {
    /// Of a function whose body the caller must not depend on.
    pub const UNKNOWN: Self = Self { effects: Effects::ANY, takes_this: true };
}

/// How far a type is from a native one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Looseness {
    None,
    /// An owned array of dynamic values.
    Items,
    Shared,
    Dynamic,
}

impl Looseness {
    pub fn of(ty: &Ty) -> Self {
        match ty {
            Ty::Any => Self::Dynamic,
            Ty::Array => Self::Shared,
            Ty::Owned(item) => Self::of(item).min(Self::Items),
            _ => Self::None,
        }
    }
}

/// The code that last made a fact's type looser, by adding a type to what it was before.
#[derive(Debug)]
pub struct Cause {
    pub span: Span,
    pub before: Ty,
    pub added: Ty,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FactId(usize);

/// A value, and the instances that were built with it.
#[derive(Debug)]
struct Watched<T> {
    value: T,
    readers: Vec<InstanceId>,
}

impl<T: Clone + PartialEq> Watched<T> {
    fn new(value: T) -> Self {
        Self { value, readers: Vec::new() }
    }

    fn read(&mut self, reader: InstanceId) -> T {
        if self.readers.last() != Some(&reader) {
            self.readers.push(reader);
        }
        self.value.clone()
    }

    fn update(&mut self, change: impl FnOnce(&mut T), outdated: &mut Vec<InstanceId>) {
        let before = self.value.clone();
        change(&mut self.value);
        if self.value != before {
            outdated.append(&mut self.readers);
        }
    }
}

#[derive(Debug, Default)]
pub struct Facts {
    facts: Vec<Watched<Fact>>,
    causes: HashMap<FactId, Cause>,
    /// One for each instance.
    summaries: Vec<Watched<Summary>>,
    /// The instances that were built with facts that have changed since.
    outdated: Vec<InstanceId>,
    /// Whether what is still unknown will stay so, and may be taken for an int.
    pub is_settled: bool,
    /// The instances that must be built again once that is so.
    unsettled: Vec<InstanceId>,
}

impl Facts {
    pub fn add(&mut self, fact: Fact) -> FactId {
        self.facts.push(Watched::new(fact));
        FactId(self.facts.len() - 1)
    }

    /// The fact as it stands, for a reader that will hear of any change.
    pub fn read(&mut self, id: FactId, reader: InstanceId) -> Fact {
        if self.is_settled {
            self.settle(id);
        }
        self.facts[id.0].read(reader)
    }

    pub fn peek(&self, id: FactId) -> &Fact {
        &self.facts[id.0].value
    }

    fn update(&mut self, id: FactId, change: impl FnOnce(&mut Fact)) {
        self.facts[id.0].update(change, &mut self.outdated);
    }

    /// Makes the fact's type hold `ty` too.
    pub fn widen(&mut self, id: FactId, ty: &Ty) {
        self.update(id, |fact| {
            if !fact.is_fixed {
                fact.ty = fact.ty.join(&ty.stored());
            }
        });
    }

    /// The same, for the code at `span`.
    pub fn widen_at(&mut self, id: FactId, ty: &Ty, span: Span) {
        let before = self.peek(id).ty.clone();
        self.widen(id, ty);
        if Looseness::of(&self.peek(id).ty) > Looseness::of(&before) {
            self.causes.insert(id, Cause { span, before, added: ty.clone() });
        }
    }

    pub fn cause(&self, id: FactId) -> Option<&Cause> {
        self.causes.get(&id)
    }

    pub fn require(&mut self, id: FactId, access: Access) {
        self.update(id, |fact| fact.access = fact.access.max(access));
    }

    /// Starts the summary of the next instance.
    pub(super) fn add_summary(&mut self, summary: Summary) {
        self.summaries.push(Watched::new(summary));
    }

    pub fn summary(&mut self, instance: InstanceId, reader: InstanceId) -> Summary {
        self.summaries[instance.0].read(reader)
    }

    /// Adds what a build of `instance` has found, and gives the whole.
    pub fn summarise(&mut self, instance: InstanceId, found: Summary) -> Summary {
        let join = |known: &mut Summary| {
            known.effects = known.effects.join(found.effects);
            known.takes_this |= found.takes_this;
        };
        self.summaries[instance.0].update(join, &mut self.outdated);
        self.summaries[instance.0].value
    }

    /// Whether the facts are settled. If not, `reader` will hear when they are.
    pub fn await_settling(&mut self, reader: InstanceId) -> bool {
        if !self.is_settled {
            self.unsettled.push(reader);
        }
        self.is_settled
    }

    pub(super) fn settle_all(&mut self) {
        self.outdated.append(&mut self.unsettled);
        self.is_settled = true;
        (0..self.facts.len()).for_each(|index| self.settle(FactId(index)));
    }

    fn settle(&mut self, id: FactId) {
        self.update(id, |fact| fact.ty = fact.ty.settled());
    }

    pub(super) fn take_outdated(&mut self) -> Vec<InstanceId> {
        std::mem::take(&mut self.outdated)
    }
}
