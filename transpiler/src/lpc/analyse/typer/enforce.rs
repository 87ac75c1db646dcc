//! Holds values to their declared types, wherever the types are not proven.

use super::Typer;
use super::reown::is_new_array;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Kind};
use crate::lpc::hir::{self, Callee, ExprKind, Type};

impl Typer<'_, '_> {
    /// Checks a value on its way into something of this program.
    pub(super) fn enforce(&mut self, value: Expr, source: Option<&hir::Expr>, ty: &Type) -> Expr {
        if self.solver.program.pragmas.rtt_checks { self.check(value, source, ty) } else { value }
    }

    pub(super) fn check(&mut self, value: Expr, source: Option<&hir::Expr>, ty: &Type) -> Expr {
        if let Type::Array(item) = ty
            && matches!(value.ty, Ty::Array | Ty::Any)
            && source.is_some_and(is_new_array)
        {
            return self.check_new_array(value, source, ty, item);
        }
        self.check_in_place(value, source, ty)
    }

    /// A new array cost as much as checking it does, so its ints can always be checked.
    fn check_new_array(
        &mut self,
        array: Expr,
        source: Option<&hir::Expr>,
        ty: &Type,
        item: &Type,
    ) -> Expr {
        match item {
            Type::Int if self.optimizes() => self.reown(array, item),
            Type::Int => self.check_in_place(array, None, ty),
            // Floats are better off packed in their shared array.
            _ if *item == Type::Float || !self.optimizes() => {
                self.check_in_place(array, source, ty)
            }
            _ => {
                let array = self.reown(array, item);
                self.check_in_place(array, source, ty)
            }
        }
    }

    fn check_in_place(&mut self, value: Expr, source: Option<&hir::Expr>, ty: &Type) -> Expr {
        if is_proven(&value, ty) {
            return value;
        }
        if *ty == Type::Int && self.optimizes() {
            return self.int(value);
        }
        if source.is_some_and(|source| self.was_checked(source, ty)) {
            return value;
        }
        let described = |ty: &Type| Expr::helper(Kind::Type(ty.clone())).borrow();
        match ty {
            Type::Array(item)
                if **item == Type::Int && value.ty.is_owned() && value.root().is_none() =>
            {
                let array = self.share(value);
                self.reown(array, item)
            }
            Type::Array(item) if value.ty.is_owned() && value.root().is_none() => {
                let items = self.convert(value, &Ty::owned(&Ty::Any));
                let ty = items.ty.clone();
                self.attempt(Expr::runtime("array::checked", [items, described(item)], ty))
            }
            _ => {
                let value = self.dynamic(value);
                self.attempt(value.method("check", [described(ty)], Ty::Any))
            }
        }
    }

    /// Whether `source` was held to a type within `ty` when it was stored or returned.
    ///
    /// An array can have been spoilt through an alias since. Checking all its items at each call
    /// would change a script's complexity, so they are checked when they are read instead.
    fn was_checked(&self, source: &hir::Expr, ty: &Type) -> bool {
        let is_within = match ty {
            Type::Union(members) => source.ty == *ty || members.contains(&source.ty),
            _ => source.ty == *ty,
        };
        let is_reliable = match &source.kind {
            _ if matches!(source.ty, Type::Array(_)) => true,
            _ if *ty == Type::Int => false,
            ExprKind::Local(local) => !self.scope.info.treatments[local.0].is_referenced,
            ExprKind::Select(..) => self.is_checked_member(source),
            ExprKind::Call(Callee::Efun(_), _) => source.ty != Type::Float,
            ExprKind::Global(_) | ExprKind::Call(..) | ExprKind::Struct(..) => true,
            ExprKind::InlineClosure(_) | ExprKind::NamedClosure(_) => true,
            ExprKind::OperatorClosure(_) | ExprKind::Bytes(_) | ExprKind::Assert(_) => true,
            _ => false,
        };
        is_within && is_reliable
    }
}

fn is_proven(value: &Expr, ty: &Type) -> bool {
    match (&value.kind, ty) {
        (Kind::Int(0) | Kind::Path("Value::ZERO"), _) => true,
        (Kind::Try(call, _), Type::Array(_)) if matches!(call.kind, Kind::Allocate { .. }) => {
            is_proven(call, ty)
        }
        (Kind::Allocate { fill, .. }, Type::Array(item)) => {
            fill.as_ref().is_none_or(|fill| is_proven(fill, item))
        }
        (Kind::Vector(items), Type::Array(item)) => items.iter().all(|it| is_proven(it, item)),
        (Kind::List(items), Type::Array(item)) => items.iter().all(|it| is_proven(it, item)),
        (Kind::Runtime("Value::from", inner), _) => inner.iter().all(|it| is_proven(it, ty)),
        _ => proves(&value.ty, ty),
    }
}

/// Whether every value of `known` is a `ty`.
pub(super) fn proves(known: &Ty, ty: &Type) -> bool {
    match (known, ty) {
        (Ty::Never | Ty::Unit, _) | (_, Type::Mixed | Type::Void) => true,
        (_, Type::Union(members)) => members.iter().any(|member| proves(known, member)),
        (Ty::Int | Ty::Bool, Type::Int) | (Ty::Float, Type::Float) => true,
        (Ty::Str, Type::String) | (Ty::Mapping, Type::Mapping) => true,
        (Ty::Owned(known), Type::Array(item)) => proves(known, item),
        (Ty::Array, Type::Array(item)) => **item == Type::Mixed,
        _ => false,
    }
}
