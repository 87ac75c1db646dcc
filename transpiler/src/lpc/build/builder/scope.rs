//! The function or closure whose locals are visible.

use std::rc::Rc;

use crate::lpc::analyse::facts::FactId;
use crate::lpc::analyse::solver::{BodyInfo, Solver};
use crate::lpc::analyse::usage::Usage;
use crate::lpc::hir::{Body, LocalId, Type};
use crate::lpc::mir::VarId;

pub struct Scope<'a> {
    pub body: &'a Body,
    pub info: Rc<BodyInfo>,
    pub exit: Exit,
    /// The variable through which `return &x` reaches the caller.
    pub caller: Option<VarId>,
    context: Vec<LocalId>,
    variables: Vec<Option<VarId>>,
}

/// What becomes of a returned value.
#[derive(Clone, Copy)]
pub enum Exit {
    /// It has the fact's type.
    Inferred(FactId),
    /// It becomes an item of an array with the fact's type.
    Item(FactId),
    Dynamic,
    Nothing,
    /// Only its truth counts.
    Truth,
    /// It says whether two items are in the wrong order.
    Order,
}

impl<'a> Scope<'a> {
    /// `lasting` are the locals that outlive a call: a closure's context.
    pub fn new(solver: &mut Solver, body: &'a Body, lasting: &[LocalId], exit: Exit) -> Self {
        let info = solver.body_info(body, lasting);
        let variables = vec![None; body.locals.len()];
        Self { body, info, exit, caller: None, context: lasting.to_vec(), variables }
    }

    pub fn is_context(&self, local: LocalId) -> bool {
        self.context.contains(&local)
    }

    pub fn variable(&self, local: LocalId) -> VarId {
        self.variables[local.0].expect("a local is declared before it is used")
    }

    pub fn bind(&mut self, local: LocalId, variable: VarId) {
        self.variables[local.0] = Some(variable);
    }

    pub fn declared(&self, local: LocalId) -> &'a Type {
        &self.body.locals[local.0].ty
    }

    pub fn usage(&self, local: LocalId) -> Usage {
        self.info.usages[local.0]
    }
}
