//! `lambda()`: code that a script builds from arrays, checked once and then evaluated.

mod compile;
mod control;
mod evaluate;
mod places;
mod switch;

use std::cell::Cell;
use std::rc::Rc;

use switch::Switch;

use super::builtin::Builtin;
use super::operator::{Operator, Selector};
use crate::operations::{Op, Semantics, StructType};
use crate::world::closure::{Binding, Kind, Lambda};
use crate::world::driver::Report;
use crate::world::object::Slot;
use crate::world::program::Method;
use crate::{Array, Closure, Object, Result, Value, world};

/// `lambda(parameters, code)`
pub(super) fn bound(parameters: &Array, code: &Value) -> Result<Closure> {
    let object = world::current_object();
    Ok(Code::compile(parameters, code, object.clone())?.into_closure(object, Binding::Fixed))
}

/// `unbound_lambda(parameters, code)`
pub(super) fn unbound(parameters: &Array, code: &Value) -> Result<Closure> {
    Ok(Code::compile(parameters, code, None)?.into_closure(None, Binding::Unbound))
}

impl Code {
    fn into_closure(self, object: Option<Object>, binding: Binding) -> Closure {
        let parameters = self.parameters;
        let body = Rc::new(move |arguments: &[Value]| self.call(arguments));
        Closure::bound(object, Kind::Lambda(Lambda { body, parameters, binding }))
    }
}

/// The nodes lie side by side, so that deeply nested code is dropped without recursion.
struct Code {
    nodes: Vec<Node>,
    root: Id,
    parameters: usize,
    /// With the parameters, which come first.
    locals: usize,
    /// Whether `#'&` occurs in it, so that it may return a reference.
    has_references: bool,
    /// The empty stack of the latest call, which saves the next one an allocation.
    spare_stack: Cell<Vec<Value>>,
}

/// An index into [`Code::nodes`].
type Id = usize;

enum Node {
    Constant(Value),
    Local(usize),
    Global(Slot),
    Reference(Target),
    Call(Callee, Vec<Id>),
    /// The commonest call, which needs no room on the stack.
    Binary(Operator, [Id; 2], Semantics),
    Sequence(Vec<Id>),
    /// `&&` and `||`: they go on for as long as the operands' truth is this.
    While(bool, Vec<Id>),
    /// Tests and results by turns, then perhaps a default. The first test with this truth wins.
    Choice(bool, Vec<Id>),
    Loop(Loop),
    Foreach {
        variables: Vec<Target>,
        source: Id,
        body: Id,
    },
    Switch(Switch),
    Break,
    Continue,
    Return(Id),
    Catch {
        body: Id,
        report: Report,
        /// Those of `'reserve` and `'limit`.
        amounts: Vec<(&'static str, Id)>,
    },
    Assign(Target, Id),
    /// `&target = value`
    Reseat(Target, Id),
    Update(Target, Op, Id),
    /// `&&=` and `||=`: they assign if the target's truth is this.
    AssignIf(Target, bool, Id),
    Step(Target, i64),
}

enum Callee {
    Closure(Closure),
    /// It runs as the lambda's own object, whichever object made the closure.
    Builtin(Builtin),
    /// A function of the lambda's own object, for which this is a local call.
    Own(Object, &'static Method),
    Array,
    Mapping {
        width: usize,
    },
    Struct(&'static StructType),
}

struct Loop {
    test: Id,
    body: Id,
    result: Id,
    tests_first: bool,
}

/// What is assigned to: a variable, or something inside a value.
struct Target {
    root: Root,
    selectors: Vec<Selector>,
    /// Those of all selectors, in order.
    operands: Vec<Id>,
    semantics: Semantics,
}

enum Root {
    Local(usize),
    Global(Slot),
    Computed(Id),
}
