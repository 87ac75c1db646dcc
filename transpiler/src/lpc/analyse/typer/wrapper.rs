//! The public function through which Rust code calls an LPC one.
//!
//! Its signature follows from the declaration alone. Only its body knows what was proven.

use super::Typer;
use crate::lpc::analyse::facts::Need;
use crate::lpc::analyse::signature::{Parameter, Signature};
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Kind, Pattern, Routine, Stmt, Storage, Tier, VarId};
use crate::lpc::hir::Type;

/// An array argument: how it is lent, and the variable that receives it.
struct Loan {
    given: VarId,
    method: &'static str,
    lent: VarId,
}

impl Typer<'_, '_> {
    pub(super) fn wrapper(&mut self, index: usize) -> Routine {
        let (member, body) = (self.own_member(index), self.scope.body);
        let locals: Vec<_> = body.parameters.iter().map(|it| &body.locals[it.local.0]).collect();
        let given: Vec<VarId> = locals
            .iter()
            .map(|it| self.new_variable(&it.name, Ty::Helper, Storage::Plain))
            .collect();

        // Our own result's fact remembers that lending slices turned out not to work.
        let memory = self.solver.entries[self.id.0].result;
        let lends = self.optimizes() && self.fact(memory).need == Need::Read;
        let types: Vec<Ty> = locals.iter().map(|it| incoming(&it.ty, lends)).collect();
        let tier = match self.solver.tier(index, &types) {
            Tier::Direct if types.contains(&Ty::Any) => Tier::Open,
            tier => tier,
        };
        let (instance, signature) = self.resolve(&member, tier, &types);
        if !can_lend(&signature) {
            self.solver.facts.update(memory, |fact| fact.need = Need::Own);
        }

        let mut loans = Vec::new();
        let arguments = (given.iter().zip(&locals).zip(&signature.parameters)).map(
            |((&given, local), parameter)| {
                let mut value = self.accept(given, &local.ty, parameter, &mut loans);
                if value.ty == Ty::Any {
                    value = self.enforce(value, None, &local.ty);
                }
                self.pass(self.argument(value), parameter)
            },
        );
        let arguments = arguments.collect();
        let result = self.invoke(&member, instance, &signature, arguments);
        let mut result = self.deliver(result, &body.result);

        for Loan { given, method, lent } in loans.into_iter().rev() {
            let borrower = closure(vec![Pattern::Hiding(lent, given)], false, result);
            let call = Expr::helper(Kind::Variable(given)).method(method, [borrower], Ty::Helper);
            result = self.propagate(call, None);
        }
        if self.solver.has_object {
            let program = Expr::helper(Kind::Program).borrow();
            let call = Expr::runtime(
                "with_part",
                [program, closure(Vec::new(), true, result)],
                Ty::Helper,
            );
            result = self.propagate(call, None);
        }
        let parameters = given.into_iter().map(Pattern::Bind).collect();
        Routine {
            parameters,
            is_fallible: true,
            body: vec![Stmt::Return(result)],
            ..Routine::default()
        }
    }

    /// A Rust caller's argument as one of our values.
    fn accept(
        &mut self,
        given: VarId,
        declared: &Type,
        parameter: &Parameter,
        loans: &mut Vec<Loan>,
    ) -> Expr {
        let argument = Expr::helper(Kind::Variable(given));
        match declared {
            Type::Int | Type::Float => Expr { ty: incoming(declared, false), ..argument },
            Type::String => {
                Expr::runtime("Str::from", [argument.method("as_ref", [], Ty::Helper)], Ty::Str)
            }
            Type::Array(_) => {
                let (method, ty, storage) = match (&parameter.ty, parameter.storage) {
                    (Ty::Owned(_), Storage::Borrowed) => {
                        ("read", parameter.ty.clone(), parameter.storage)
                    }
                    (Ty::Owned(_), _) => ("write", parameter.ty.clone(), Storage::BorrowedMut),
                    _ => ("share", Ty::Array, Storage::Plain),
                };
                let name = self.variables[given.0].name.clone();
                let lent = self.new_variable(&name, ty, storage);
                loans.push(Loan { given, method, lent });
                self.place_of(lent)
            }
            _ => Expr::runtime("value_of", [argument], Ty::Any),
        }
    }

    /// The result as the Rust type that its declaration stands for.
    fn deliver(&mut self, result: Expr, declared: &Type) -> Expr {
        let delivered = match (declared, &result.ty) {
            (Type::Void, _) => return self.convert(result, &Ty::Unit),
            (Type::Int, Ty::Int) | (Type::Float, Ty::Float) => result,
            (Type::String, Ty::Str) | (Type::Mapping, Ty::Mapping) => result,
            (Type::Array(_), ty @ Ty::Owned(_)) if is_native(ty, declared) => {
                Expr::runtime("List::from", [result], Ty::Helper)
            }
            (Type::Int | Type::Float | Type::String | Type::Mapping | Type::Array(_), _) => {
                let value = self.dynamic(result);
                self.attempt(Expr::runtime("FromValue::from_value", [value], Ty::Helper))
            }
            _ => self.dynamic(result),
        };
        Expr { ty: Ty::Helper, ..delivered }
    }
}

/// Whether `known` is the very type in which Rust gets a `declared`.
fn is_native(known: &Ty, declared: &Type) -> bool {
    match (known, declared) {
        (Ty::Owned(known), Type::Array(declared)) => is_native(known, declared),
        (_, Type::Array(_)) => false,
        _ => *known == incoming(declared, false),
    }
}

/// What we know of a Rust caller's argument for a parameter of this type.
fn incoming(declared: &Type, lends: bool) -> Ty {
    match declared {
        Type::Int => Ty::Int,
        Type::Float => Ty::Float,
        Type::String => Ty::Str,
        Type::Array(item) => match incoming(item, lends) {
            item @ (Ty::Int | Ty::Float | Ty::Str | Ty::Owned(_)) if lends => Ty::owned(&item),
            _ => Ty::Array,
        },
        _ => Ty::Any,
    }
}

/// Whether slices will do even if the caller passes a shared array that the script also holds.
fn can_lend(Signature { parameters, result }: &Signature) -> bool {
    let containers = parameters.iter().filter(|it| !it.ty.is_number() && it.ty != Ty::Str).count();
    parameters.iter().filter(|it| it.ty.is_owned()).all(|parameter| match parameter.storage {
        Storage::Borrowed => !result.meddles,
        // The rows of a shared array may be shared among themselves.
        Storage::BorrowedMut if parameter.ty.item().is_some_and(Ty::is_owned) => false,
        Storage::BorrowedMut => containers == 1 && !result.meddles && !result.takes_this,
        _ => false,
    })
}

fn closure(parameters: Vec<Pattern>, takes_this: bool, result: Expr) -> Expr {
    let body = vec![Stmt::Return(result)];
    let routine = Routine { parameters, is_fallible: true, takes_this, body, ..Routine::default() };
    Expr::helper(Kind::Closure(Box::new(routine)))
}
