//! Calls of the routines that every script has, and those routines as values.

use std::rc::Rc;

use super::constraints::Constraint;
use super::{Checker, counted, invalid};
use crate::arr::ast::{self, ExprKind as Ast, Integer, Name, Pattern, Scalar, TypeKind};
use crate::arr::hir::{Expr, Op};
use crate::arr::library::{Builtin, Slot};
use crate::arr::types::{Kind, Type};
use crate::{Diagnostic, Span};

impl Checker<'_> {
    /// The library's routine of this name, unless the script has the name for itself.
    pub(super) fn builtin(&self, name: &str) -> Option<Builtin> {
        let is_hidden = || self.scopes.find(name).is_some() || self.routines.is_top_level(name);
        Builtin::named(name).filter(|_| !is_hidden())
    }

    pub(super) fn builtin_call(
        &mut self,
        builtin: Builtin,
        arguments: &[ast::Expr],
        span: Span,
    ) -> Expr {
        let (name, parameters) = (builtin.name(), builtin.parameters());
        if parameters.len() != arguments.len() {
            self.values(arguments);
            return self.fail(wrong_count(builtin, arguments.len(), span));
        }
        let number = match parameters.first() {
            Some((_, Slot::Real)) => self.literal_type(Kind::RealLiteral),
            _ => self.unknown(),
        };
        let mut operands = Vec::new();
        for (argument, &(_, slot)) in arguments.iter().zip(parameters) {
            let wanted = self.slot_type(slot, number);
            let value = self.value_for(argument, wanted, &format!("`{name}` takes"));
            operands.push(self.reachable(value));
        }
        if operands.iter().any(|operand| operand.ty == Type::ERROR) {
            return invalid(span);
        }
        if builtin.result() == Slot::Number {
            self.require(Constraint::Number(name), number, operands[0].span);
        }
        let ty = self.slot_type(builtin.result(), number);
        Expr::op(Op::Builtin(builtin), operands, ty, span)
    }

    fn slot_type(&mut self, slot: Slot, number: Type) -> Type {
        match slot {
            Slot::Number | Slot::Real => number,
            Slot::Int => Type::INT,
            Slot::Str => Type::STR,
            Slot::Strs => self.array_of(Type::STR),
            Slot::Never => Type::NEVER,
        }
    }

    /// `upper` as the routine `(text: str) => upper(text)`.
    pub(super) fn builtin_value(&mut self, builtin: Builtin, span: Span) -> Expr {
        let name = |text: &str| ast::Expr { kind: Ast::Name(text.to_owned()), span };
        let parameter = |&(text, slot): &(&str, Slot)| ast::Parameter {
            pattern: Pattern::Name(Name { text: text.to_owned(), span }),
            ty: written_type(slot, span),
            is_ref: false,
        };
        let arguments = builtin.parameters().iter().map(|(text, _)| name(text)).collect();
        let routine = ast::Routine {
            parameters: builtin.parameters().iter().map(parameter).collect(),
            result: None,
            body: ast::Expr { kind: Ast::Call(Box::new(name(builtin.name())), arguments), span },
        };
        self.anonymous_routine(&Rc::new(routine), span)
    }
}

fn written_type(slot: Slot, span: Span) -> Option<ast::Type> {
    let kind = match slot {
        Slot::Number | Slot::Real | Slot::Never => return None,
        Slot::Int => TypeKind::Scalar(Scalar::Integer(Integer::INT)),
        Slot::Str => TypeKind::Scalar(Scalar::Str),
        Slot::Strs => TypeKind::Array(Box::new(written_type(Slot::Str, span)?)),
    };
    Some(ast::Type { kind, span })
}

fn wrong_count(builtin: Builtin, given: usize, span: Span) -> Diagnostic {
    let (name, parameters) = (builtin.name(), builtin.parameters());
    let wanted = counted(parameters.len(), "argument");
    let names: Vec<_> = parameters.iter().map(|&(name, _)| name).collect();
    let mut help = format!("write `{name}({})`", names.join(", "));
    if matches!(builtin, Builtin::Min | Builtin::Max) {
        help += &format!(", or for the items of an array `a down {name}`");
    }
    Diagnostic::error(span, format!("`{name}` takes {wanted}, but is given {given}")).help(help)
}
