//! Run-time type checks in a file whose pragmas switch them on and off.
//!
//! As in the driver, an assignment, a cast or a `foreach` follows the pragma on its line. Arguments,
//! results and struct literals follow the one at the end of the file. No declaration can be relied on in
//! such a file, so it counts as unchecked, and each check that it does have is a node of its own.

use super::checker::Checker;
use crate::lpc::ast::{self, ItemKind};
use crate::lpc::hir::{Expr, ExprKind, Parameter, Stmt, StmtKind, Type};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Checking {
    Everywhere,
    #[default]
    Nowhere,
    ByLine {
        /// The setting above the first pragma.
        at_start: bool,
        at_end: bool,
    },
}

impl Checking {
    pub fn of(program: &ast::Program, by_default: bool) -> Self {
        let at_end = program.pragmas.rtt_checks.unwrap_or(by_default);
        let at_start = by_default && at_end;
        let code = program.items.iter().filter(|item| match &item.kind {
            ItemKind::Function(function) => function.body.is_some(),
            ItemKind::Globals(_, variables) => variables.iter().any(|it| it.value.is_some()),
            _ => false,
        });
        let mut pragmas = code.flat_map(|item| item.pragmas_within.values().chain([&item.pragmas]));
        match pragmas.all(|pragmas| pragmas.rtt_checks.unwrap_or(at_start) == at_end) {
            true if at_end => Self::Everywhere,
            true => Self::Nowhere,
            false => Self::ByLine { at_start, at_end },
        }
    }
}

impl Checker<'_> {
    fn checks_this_line(&self) -> bool {
        let Checking::ByLine { at_start, .. } = self.checking else { return false };
        self.pragmas.rtt_checks.unwrap_or(at_start)
    }

    fn checks_calls(&self) -> bool {
        matches!(self.checking, Checking::ByLine { at_end: true, .. })
    }

    /// A value that is assigned or cast.
    pub fn checked_here(&self, value: Expr, ty: &Type) -> Expr {
        if self.checks_this_line() { check(value, ty) } else { value }
    }

    /// A result, or a member in a struct literal.
    pub fn checked_anywhere(&self, value: Expr, ty: &Type) -> Expr {
        if self.checks_calls() { check(value, ty) } else { value }
    }

    /// The statement with which a round of `foreach` starts, for one of its variables. Where all lines are
    /// checked, that is only for an item that `is_in_doubt`.
    pub fn loop_variable_check(&self, variable: Expr, is_in_doubt: bool) -> Option<Stmt> {
        let is_needed =
            self.checks_this_line() || (self.checking == Checking::Everywhere && is_in_doubt);
        is_needed.then(|| check_statement(variable)).flatten()
    }

    /// The statements with which a function or a closure starts.
    pub fn parameter_checks(
        &mut self,
        declared: &[ast::Parameter],
        parameters: &[Parameter],
    ) -> Vec<Stmt> {
        let count = if self.checks_calls() { parameters.len() } else { 0 };
        let checks =
            declared.iter().zip(&parameters[..count]).filter_map(|(declared, parameter)| {
                check_statement(self.frame.read(parameter.local, declared.variable.name.span))
            });
        checks.collect()
    }
}

fn check(value: Expr, ty: &Type) -> Expr {
    if matches!(ty, Type::Mixed | Type::Void) || matches!(value.kind, ExprKind::Reference(_)) {
        return value;
    }
    let span = value.span;
    Expr { kind: ExprKind::Check { value: value.into() }, ty: ty.clone(), span }
}

fn check_statement(variable: Expr) -> Option<Stmt> {
    let (ty, span) = (variable.ty.clone(), variable.span);
    let checked = (ty != Type::Mixed).then(|| check(variable, &ty))?;
    Some(Stmt { kind: StmtKind::Expr(checked), span })
}
