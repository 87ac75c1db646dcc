//! Structs and their definitions.

use std::cell::{Ref, RefCell, RefMut};
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::{Mutex, PoisonError};
use std::{iter, mem};

use super::{Str, Type, Value, release};

/// The definition of a struct.
#[derive(Debug)]
pub struct StructType {
    pub name: &'static str,
    /// The program that defines it.
    pub program: &'static str,
    pub base: Option<&'static StructType>,
    /// All members, those of the base first.
    pub members: &'static [Member],
}

/// A member's name and declared type.
pub type Member = (&'static str, Type);

impl StructType {
    /// The index of the member called `name`.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.members.iter().position(|(member, _)| *member == name)
    }

    /// This definition, then its base, and so on.
    pub fn lineage(&'static self) -> impl Iterator<Item = &'static Self> {
        iter::successors(Some(self), |definition| definition.base)
    }
}

/// An LPC struct. Clones share the members, and `==` compares identity.
///
/// ```
/// lpc_runtime::lpc! {
///     struct spot { int x; int y; };
///     struct spot origin() { return (<spot> x: 3, y: 4); }
/// }
///
/// fn main() -> lpc_runtime::Result<()> {
///     let value = origin()?;
///     let spot = value.as_struct().expect("it is declared so");
///     assert_eq!((spot.name(), spot.get("y")), ("spot", Some(4.into())));
///     Ok(())
/// }
/// ```
#[derive(Clone)]
pub struct Struct(Rc<Instance>);

struct Instance {
    definition: &'static StructType,
    values: RefCell<Box<[Value]>>,
}

impl Struct {
    /// A struct with the first members given, and the others zero.
    #[doc(hidden)]
    pub fn new(definition: &'static StructType, values: impl IntoIterator<Item = Value>) -> Self {
        let mut given = values.into_iter();
        let values = definition.members.iter().map(|_| given.next().unwrap_or_default()).collect();
        Self(Rc::new(Instance { definition, values: RefCell::new(values) }))
    }

    /// A struct of untyped members that no program defines, as `to_struct` makes them.
    ///
    /// Each distinct list of names gets one definition, which lasts as long as the process.
    #[doc(hidden)]
    pub fn anonymous(names: Vec<Str>, values: impl IntoIterator<Item = Value>) -> Self {
        static DEFINITIONS: Mutex<BTreeMap<Vec<String>, &StructType>> = Mutex::new(BTreeMap::new());
        let mut definitions = DEFINITIONS.lock().unwrap_or_else(PoisonError::into_inner);
        let names = names.into_iter().map(String::from).collect();
        let definition = *definitions.entry(names).or_insert_with_key(|names| {
            let members = names.iter().map(|name| (&*name.clone().leak(), Type::Mixed));
            let members = Vec::from_iter(members).leak();
            Box::leak(Box::new(StructType { name: "anonymous", program: "", base: None, members }))
        });
        Self::new(definition, values)
    }

    /// The name of its type.
    #[inline]
    pub fn name(&self) -> &str {
        self.0.definition.name
    }

    /// The member called `name`.
    pub fn get(&self, name: &str) -> Option<Value> {
        self.definition().position(name).map(|index| self.values()[index].read())
    }

    /// The members' values, in the order of their declaration.
    pub fn to_vec(&self) -> Vec<Value> {
        self.values().iter().map(Value::read).collect()
    }

    /// A new struct with the same members.
    pub fn shallow_copy(&self) -> Self {
        Self::new(self.definition(), self.values().iter().map(Value::read))
    }

    #[doc(hidden)]
    #[inline]
    pub fn definition(&self) -> &'static StructType {
        self.0.definition
    }

    /// A member may be a link. No script code may run during the borrow.
    #[inline]
    pub(crate) fn values(&self) -> Ref<'_, Box<[Value]>> {
        self.0.values.borrow()
    }

    #[inline]
    pub(crate) fn values_mut(&self) -> RefMut<'_, Box<[Value]>> {
        self.0.values.borrow_mut()
    }

    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl PartialEq for Struct {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Struct {}

impl Drop for Instance {
    fn drop(&mut self) {
        release(mem::take(self.values.get_mut()));
    }
}
