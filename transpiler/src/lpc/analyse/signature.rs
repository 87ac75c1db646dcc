//! How a function is called. For another program's, that follows from its interface alone.

use super::Context;
use super::facts::{Access, Fact, Summary};
use super::usage::Usage;
use crate::lpc::hir::{Body, Function, Member, Program, Type};
use crate::lpc::mir::{Storage, Tier, Ty};

#[derive(Clone, Debug)]
pub struct Signature {
    pub parameters: Vec<Parameter>,
    pub result: Ty,
    pub summary: Summary,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub ty: Ty,
    pub storage: Storage,
}

impl Parameter {
    /// A parameter that holds a value, as opposed to a reference or a value that may be missing.
    pub fn holding(fact: &Fact, usage: Usage) -> Self {
        let storage = match (&fact.ty, fact.access) {
            (Ty::Owned(_), Access::Read) => Storage::Borrowed,
            (Ty::Owned(_), Access::Write) => Storage::BorrowedMut,
            (Ty::Owned(_), _) => Storage::Plain,
            (ty, _) if ty.is_number() || usage.is_written => Storage::Plain,
            _ => Storage::Borrowed,
        };
        Self { ty: fact.ty.clone(), storage }
    }
}

impl Context<'_> {
    /// Whether a call of `member` by its plain name, within `caller`, may end up in an heir.
    pub fn is_virtual(&self, caller: &Program, member: &Member) -> bool {
        let function = &self.library[member.program].functions[member.index];
        self.censuses.has_heirs(caller.id)
            && self.census(caller.id).may_be_overridden(member, function)
    }

    /// Whether callers may pass `&x` here, and the function must then write to their variable.
    pub fn takes_reference(
        &self,
        program: &Program,
        function: &Function,
        position: usize,
        usage: Usage,
        tier: Tier,
    ) -> bool {
        let census = self.census(program.id);
        let is_rest = function.body.has_rest && position + 1 == function.body.parameters.len();
        usage.is_referenced
            || !is_rest && census.gets_reference(function, position)
            || tier == Tier::Open && usage.is_written && census.passes_references_blindly
    }

    /// The parameter at `position`, if the types of the arguments have no say in it.
    pub(super) fn special_parameter(
        &self,
        program: &Program,
        function: &Function,
        position: usize,
        usage: Usage,
        tier: Tier,
    ) -> Option<Parameter> {
        let storage = if function.body.parameters[position].default.is_some() {
            Storage::Optional
        } else if self.takes_reference(program, function, position, usage, tier) {
            Storage::Reference
        } else {
            return None;
        };
        Some(Parameter { ty: Ty::Any, storage })
    }

    /// The fact about a parameter or a global that code in other programs relies on.
    pub(super) fn declared_fact(&self, program: &Program, ty: &Type) -> Fact {
        Fact::fixed(self.declared(program, ty))
    }

    /// The result of a function that heirs call. They know nothing but its declaration.
    pub(super) fn exported_result(&self, program: &Program, body: &Body) -> Ty {
        match &body.result {
            Type::Void => Ty::Unit,
            declared => self.declared(program, declared),
        }
    }

    /// The signature by which heirs call `function`.
    pub fn exported_signature(
        &self,
        program: &Program,
        function: &Function,
        usages: &[Usage],
    ) -> Signature {
        let body = &function.body;
        let parameters = body.parameters.iter().enumerate().map(|(position, parameter)| {
            let usage = usages[parameter.local.0];
            self.special_parameter(program, function, position, usage, Tier::Open).unwrap_or_else(
                || {
                    let fact = self.declared_fact(program, &body.locals[parameter.local.0].ty);
                    Parameter::holding(&fact, usage)
                },
            )
        });
        Signature {
            parameters: parameters.collect(),
            result: self.exported_result(program, body),
            summary: Summary::UNKNOWN,
        }
    }
}
