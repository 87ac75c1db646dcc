//! An object's variables by name.

use super::Object;
use crate::value::Type;
use crate::world::program::{Field, Member};
use crate::{Result, Value};

/// One variable of one object.
#[derive(Clone)]
pub(crate) struct Slot {
    pub name: &'static str,
    pub ty: Type,
    pub is_saved: bool,
    pub object: Object,
    pub member: &'static Member,
}

impl Slot {
    pub fn get(&self) -> Value {
        self.field().load()
    }

    /// Assigns `value`, if the declaration allows it.
    pub fn set(&self, value: Value) -> Result<()> {
        let program = self.object.layout().parts[self.member.part].program;
        let declared = if program.header().checks_types { self.ty } else { Type::Mixed };
        self.field().store(value.check(&declared)?)
    }

    pub fn field(&self) -> &dyn Field {
        self.object.0.parts[self.member.part].field(self.member.index)
    }
}

impl PartialEq for Slot {
    fn eq(&self, other: &Self) -> bool {
        self.object == other.object && std::ptr::eq(self.member, other.member)
    }
}

impl Object {
    /// All variables, hidden ones too, in the order in which they are saved.
    pub(crate) fn variables(&self) -> impl DoubleEndedIterator<Item = Slot> + use<> {
        let object = self.clone();
        self.layout().variables.iter().map(move |member| Slot {
            name: member.header.name,
            ty: member.header.ty,
            is_saved: member.is_saved,
            object: object.clone(),
            member,
        })
    }

    /// The variable that the object's own program knows by this name.
    pub(crate) fn variable(&self, name: &str) -> Option<Slot> {
        self.variables().rfind(|slot| slot.name == name && !slot.member.is_hidden)
    }
}
