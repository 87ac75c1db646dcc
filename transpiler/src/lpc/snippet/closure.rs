//! Closures. One that is handed straight to an efun that calls it is inlined, so it borrows what
//! it reads and works on any type. Any other is a dynamic value, with its own copies.

use proc_macro2::TokenStream;
use quote::quote;

use super::literal::shared;
use super::walk::{Code, declared_names};
use super::{Binding, Lowering};
use crate::Span;
use crate::lpc::ast::{
    BinaryOp, Bound, Expr, ExprKind, InlineClosure, Link, Operator, Origin, Selector, Type,
};
use crate::rust::snippet::{Operand, Prepared, ok};

const OPERATORS: [(&str, BinaryOp); 14] = [
    ("+", BinaryOp::Add),
    ("-", BinaryOp::Subtract),
    ("*", BinaryOp::Multiply),
    ("/", BinaryOp::Divide),
    ("%", BinaryOp::Remainder),
    ("&", BinaryOp::And),
    ("|", BinaryOp::Or),
    ("^", BinaryOp::Xor),
    ("==", BinaryOp::Equal),
    ("!=", BinaryOp::NotEqual),
    ("<", BinaryOp::Less),
    ("<=", BinaryOp::LessOrEqual),
    (">", BinaryOp::Greater),
    (">=", BinaryOp::GreaterOrEqual),
];

/// The parameters of a closure, each with its type and its default.
fn parameters(closure: &InlineClosure) -> Vec<(String, Option<&Type>, Option<&Expr>)> {
    match &closure.parameters {
        Some(declared) => declared
            .iter()
            .map(|parameter| &parameter.variable)
            .map(|variable| {
                (variable.name.text.clone(), variable.ty.as_ref(), variable.value.as_ref())
            })
            .collect(),
        None => {
            let names: Vec<_> = (1..=9).map(|number| format!("${number}")).collect();
            let count = names.iter().rposition(|name| Code::Stmts(&closure.body).mentions(name));
            names
                .into_iter()
                .take(count.map_or(0, |last| last + 1))
                .map(|name| (name, None, None))
                .collect()
        }
    }
}

/// What an operator's closure computes from these arguments, as an expression.
fn operation(spelling: &str, arguments: &[Expr], span: Span) -> Option<ExprKind> {
    let (first, rest) = arguments.split_first()?;
    let first = Box::new(first.clone());
    if let (Some(&(_, op)), [operand]) =
        (OPERATORS.iter().find(|(known, _)| *known == spelling), rest)
    {
        let link =
            Link { operator: Operator::Binary(op), operator_span: span, operand: operand.clone() };
        return Some(ExprKind::Chain(first, vec![link]));
    }
    let bound = |sign: &str, value: &Expr| {
        let origin = [("", Origin::Front), ("<", Origin::Back), (">", Origin::Signed)];
        let (_, origin) = origin.into_iter().find(|(known, _)| *known == sign)?;
        Some(Bound { origin, value: value.clone() })
    };
    let inside = spelling.strip_prefix('[')?;
    let selector = match (inside.split_once(".."), rest) {
        (None, [index]) => Selector::Index(bound(inside, index)?),
        (Some((from, "")), [start]) => Selector::Range(Some(bound(from, start)?), None),
        (Some((from, to)), [start, end]) => {
            Selector::Range(Some(bound(from, start)?), Some(bound(to.strip_suffix(']')?, end)?))
        }
        _ => return None,
    };
    Some(ExprKind::Select(first, Box::new(selector)))
}

impl Lowering<'_> {
    pub(super) fn is_inlined(&self, routine: &Expr) -> bool {
        match &routine.kind {
            ExprKind::Name(name) => self.lookup(name).is_none() && !name.starts_with('$'),
            ExprKind::NamedClosure(_) | ExprKind::OperatorClosure(_) => true,
            ExprKind::InlineClosure(closure) => {
                // A write to a captured variable goes to the closure's copy, which lives on.
                let has_rest =
                    closure.parameters.iter().flatten().any(|parameter| parameter.is_rest);
                let writes_capture =
                    |(name, _): &(&str, Span)| Code::Stmts(&closure.body).rebinds(name);
                closure.context.is_empty()
                    && !has_rest
                    && !captures(closure).iter().any(writes_capture)
            }
            _ => false,
        }
    }

    /// A call of a routine that [is inlined](Self::is_inlined).
    pub(super) fn apply(&mut self, routine: &Expr, arguments: &[Expr], span: Span) -> Operand {
        match &routine.kind {
            ExprKind::Name(name) => self.rust_call(name, arguments, routine.span),
            ExprKind::NamedClosure(path) => self.call(path, arguments, span),
            ExprKind::InlineClosure(closure) => {
                self.scoped(|this| this.inline(closure, arguments, span))
            }
            kind => {
                if let ExprKind::OperatorClosure(spelling) = kind
                    && let Some(kind) = operation(spelling, arguments, routine.span)
                {
                    return self.expr(&Expr { kind, span });
                }
                let closure = self.value(routine);
                self.call_with_values(arguments, span, |list| quote!(#closure.funcall(#list)))
            }
        }
    }

    fn inline(&mut self, closure: &InlineClosure, arguments: &[Expr], span: Span) -> Operand {
        let mut prepared = Prepared::default();
        let later: Vec<_> = arguments.iter().collect();
        let values = arguments
            .iter()
            .map(|argument| prepared.add(self.operand(argument, &later), &mut self.emit));
        let mut values = values.collect::<Vec<_>>().into_iter();
        let mut start = TokenStream::new();
        for (name, ty, default) in parameters(closure) {
            let value = values.next().or_else(|| default.map(|default| self.expr(default)));
            let value = value.unwrap_or_else(|| Operand::Fresh(super::literal::int(0)));
            start.extend(self.bind_item(&name, ty, value, &closure.body, span));
        }
        let body = self.body(&closure.body, None, span);
        Operand::Fresh(prepared.around(quote!(#start #body)))
    }

    /// A closure as a dynamic value.
    pub(super) fn closure(&mut self, expr: &Expr) -> Operand {
        let prelude = self.prelude.clone();
        let name = match &expr.kind {
            ExprKind::InlineClosure(closure) => {
                return self.scoped(|this| this.dynamic_closure(closure, expr.span));
            }
            ExprKind::OperatorClosure(spelling) => spelling.as_str(),
            ExprKind::NamedClosure(path) if self.efun_named(path).is_some() => {
                self.efun_named(path).into_iter().for_each(|efun| self.check_efun(efun, expr.span));
                &path.name.text
            }
            _ => {
                let message = "a Rust function is a closure only right in `filter`, `map`, `sort_array` or `funcall`";
                return self.refuse(
                    expr.span,
                    message,
                    "call it in an inline closure: `(: f($1) :)`",
                );
            }
        };
        shared(quote!(#prelude::efun_closure(#name)))
    }

    fn dynamic_closure(&mut self, closure: &InlineClosure, span: Span) -> Operand {
        let prelude = self.prelude.clone();
        let mut cells = TokenStream::new();
        let mut keep = |lowering: &mut Self, name: &str, value: TokenStream| {
            let cell = lowering.emit.temporary();
            cells.extend(quote!(let #cell = #prelude::Reference::new(#value);));
            lowering.scope.push((name.to_owned(), Binding::Cell(cell)));
        };
        for variable in &closure.context {
            let value = variable
                .value
                .as_ref()
                .map_or_else(|| super::literal::int(0), |value| self.value(value));
            keep(self, &variable.name.text, value);
        }
        for (name, place) in captures(closure) {
            let value = self.value(&Expr { kind: ExprKind::Name(name.to_owned()), span: place });
            keep(self, name, value);
        }
        let (list, mut start) = (self.emit.temporary(), TokenStream::new());
        let rest = closure.parameters.iter().flatten().position(|parameter| parameter.is_rest);
        for (index, (name, ty, default)) in parameters(closure).into_iter().enumerate() {
            let mut value = match rest == Some(index) {
                true => shared(quote!(#prelude::ArgumentList::rest(#list, #index))).either(),
                false => quote!(#prelude::ArgumentList::value(#list, #index)),
            };
            if let Some(default) = default {
                let default = self.value(default);
                value = quote!((if #index < #list.len() { #value } else { #default }));
            }
            let kind = self.kind(ty);
            start.extend(self.declare(&name, kind, Operand::Fresh(value), span));
        }
        let result = Operand::Fresh(self.body(&closure.body, None, span));
        let result = ok(self.dynamic(&result, span));
        shared(quote!({ #cells ::lpc_runtime::Closure::new(move |#list| { #start #result }) }))
    }
}

/// The variables from around a closure that it mentions, each with its first mention.
fn captures(closure: &InlineClosure) -> Vec<(&str, Span)> {
    let own = declared_names(closure);
    let mut captured: Vec<(&str, Span)> = Vec::new();
    Code::Stmts(&closure.body).each(&mut |expr| {
        if let ExprKind::Name(name) = &expr.kind
            && !name.starts_with('$')
            && !own.contains(&name.as_str())
            && captured.iter().all(|(known, _)| *known != name)
        {
            captured.push((name, expr.span));
        }
    });
    captured
}
