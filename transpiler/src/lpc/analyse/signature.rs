//! How a function takes its arguments.

use super::Context;
use super::facts::{Fact, Need};
use super::ty::Ty;
use super::typed::{Storage, Tier};
use super::usage::Treatment;
use crate::lpc::hir::{Body, Function, Program, Type};

#[derive(Clone, Debug)]
pub struct Signature {
    pub parameters: Vec<Parameter>,
    pub result: Fact,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub ty: Ty,
    pub storage: Storage,
}

impl Parameter {
    /// A parameter that holds a value, as opposed to a reference or a value that may be missing.
    pub fn holding(fact: &Fact, treatment: Treatment) -> Self {
        let storage = match (&fact.ty, fact.need) {
            (Ty::Owned(_), Need::Read) => Storage::Borrowed,
            (Ty::Owned(_), Need::Write) => Storage::BorrowedMut,
            (Ty::Owned(_), _) => Storage::Plain,
            (ty, _) if ty.is_number() || treatment.is_written => Storage::Plain,
            _ => Storage::Borrowed,
        };
        Self { ty: fact.ty.clone(), storage }
    }
}

impl Context<'_> {
    /// Whether callers may pass `&x` here, and the function must then write to their variable.
    pub(super) fn takes_reference(
        &self,
        function: &Function,
        position: usize,
        treatment: Treatment,
        tier: Tier,
    ) -> bool {
        let is_rest = function.body.has_rest && position + 1 == function.body.parameters.len();
        treatment.is_referenced
            || !is_rest && self.survey.gets_reference(function, position)
            || tier == Tier::Open && treatment.is_written && self.survey.has_stray_references
    }

    /// The parameter at `position`, if the types of the arguments have no say in it.
    pub(super) fn special_parameter(
        &self,
        function: &Function,
        position: usize,
        treatment: Treatment,
        tier: Tier,
    ) -> Option<Parameter> {
        let storage = if function.body.parameters[position].default.is_some() {
            Storage::Optional
        } else if self.takes_reference(function, position, treatment, tier) {
            Storage::Reference
        } else {
            return None;
        };
        Some(Parameter { ty: Ty::Any, storage })
    }

    /// The fact about a parameter or a global that code in other programs relies on.
    pub(super) fn declared_fact(&self, program: &Program, ty: &Type) -> Fact {
        Fact { ty: self.declared(program, ty), is_fixed: true, ..Fact::default() }
    }

    /// The result of a function that heirs call. They know nothing but its declaration.
    pub(super) fn exported_result(&self, program: &Program, body: &Body) -> Fact {
        let ty = match &body.result {
            Type::Void => Ty::Unit,
            declared => self.declared(program, declared),
        };
        Fact {
            ty,
            is_fixed: true,
            is_fallible: true,
            takes_this: true,
            meddles: true,
            ..Fact::default()
        }
    }

    /// The signature by which heirs call `function`.
    pub(super) fn exported_signature(
        &self,
        program: &Program,
        function: &Function,
        treatments: &[Treatment],
    ) -> Signature {
        let body = &function.body;
        let parameters = body.parameters.iter().enumerate().map(|(position, parameter)| {
            let treatment = treatments[parameter.local.0];
            self.special_parameter(function, position, treatment, Tier::Open).unwrap_or_else(|| {
                let fact = self.declared_fact(program, &body.locals[parameter.local.0].ty);
                Parameter::holding(&fact, treatment)
            })
        });
        Signature { parameters: parameters.collect(), result: self.exported_result(program, body) }
    }
}
