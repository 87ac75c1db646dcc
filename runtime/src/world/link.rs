//! What a program's code needs from the object that it runs in.

use std::rc::Rc;

use super::object::{Object, Slot, WeakObject};
use crate::base::stack::enter;
use crate::value::{Accessor, Reference};
use crate::world::program::{Method, Name, Parts, Visibility, undefined_function};
use crate::{Closure, Error, Result, Value};

/// The way from one part to its object.
#[derive(Clone)]
pub struct Link {
    object: WeakObject,
    part: usize,
}

impl Parts<'_> {
    /// The way from the new part to the rest of its object.
    pub fn link(&self) -> Link {
        let object: &WeakObject = self.object.downcast_ref().expect("only objects have parts");
        Link { object: object.clone(), part: self.built.len() }
    }
}

impl Link {
    /// Calls a function that an heir may have overridden.
    pub fn call_virtual(&self, name: Name, arguments: &[Value]) -> Result<Value> {
        let _frame = enter()?;
        let object = self.object()?;
        match object.layout().method_from(self.part, name) {
            Some(method) => object.run(method, arguments),
            None => Err(undefined_function(name)),
        }
    }

    /// The link of the part for inherit number `index`.
    pub fn inherited(&self, index: usize) -> Self {
        let parent = |object: Object| object.layout().parts[self.part].parents[index];
        Self { object: self.object.clone(), part: self.object.upgrade().map_or(0, parent) }
    }

    /// An inline closure that uses the variables of this part.
    pub fn closure<T: 'static>(
        &self,
        body: impl Fn(&T, &[Value]) -> Result<Value> + 'static,
    ) -> Closure {
        self.closure_from(|object| {
            let part = Rc::clone(object.part::<T>(self.part)?);
            Ok(Closure::inline(Some(object), Box::new(move |arguments| body(&part, arguments))))
        })
    }

    /// `#'f`, for a function that an heir may have overridden.
    pub fn function_closure(&self, name: Name) -> Closure {
        self.method_closure(name, |object| object.layout().method_from(self.part, name))
    }

    /// `#'::f`, on the link of the part that defines `f`.
    pub fn own_function_closure(&self, name: Name) -> Closure {
        self.method_closure(name, |object| {
            object.layout().parts[self.part].declared.iter().find(|it| it.header.name == name)
        })
    }

    /// `#'x`, for a global variable.
    pub fn variable_closure(&self, name: &str) -> Closure {
        self.variable(name).map_or_else(Closure::failing, Closure::variable)
    }

    /// `&x`, for a global variable whose program does not know that it is referenced.
    pub fn variable_reference(&self, name: &str) -> Result<Reference> {
        let slot = self.variable(name)?;
        Ok(slot.field().reference().unwrap_or_else(|| Reference::to_variable(slot)))
    }

    /// The variables of this part, for a coroutine to keep.
    pub fn own_part<T: 'static>(&self) -> Result<Rc<T>> {
        self.object()?.part(self.part).cloned()
    }

    fn variable(&self, name: &str) -> Result<Slot> {
        let object = self.object()?;
        let own = object.variables().find(|it| it.member.part == self.part && it.name == name);
        own.or_else(|| inherited_variable(&object, self.part, name))
            .ok_or_else(|| Error::new(format!("Undefined variable: {name}")))
    }

    fn method_closure(
        &self,
        name: Name,
        find: impl FnOnce(&Object) -> Option<&'static Method>,
    ) -> Closure {
        self.closure_from(|object| {
            let method = find(&object).ok_or_else(|| undefined_function(name))?;
            Ok(Closure::method(Some(object.clone()), object, method))
        })
    }

    /// Making a closure fails only if the description is incomplete, so the error waits for a call.
    fn closure_from(&self, make: impl FnOnce(Object) -> Result<Closure>) -> Closure {
        self.object().and_then(make).unwrap_or_else(Closure::failing)
    }

    #[inline]
    fn object(&self) -> Result<Object> {
        self.object.upgrade().ok_or_else(|| Error::new("The object is gone."))
    }
}

impl Accessor for Slot {
    fn get(&self) -> Value {
        self.field().load()
    }

    fn set(&self, value: Value) -> Result<()> {
        self.field().store(value)
    }
}

fn inherited_variable(object: &Object, part: usize, name: &str) -> Option<Slot> {
    object.layout().parts[part].parents.iter().find_map(|&parent| {
        let is_visible = |slot: &Slot| slot.member.header.visibility != Visibility::Private;
        let mut own = object.variables().filter(|slot| slot.member.part == parent);
        own.find(|slot| slot.name == name && is_visible(slot))
            .or_else(|| inherited_variable(object, parent, name))
    })
}
