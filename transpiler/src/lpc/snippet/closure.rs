//! Closures. One that is handed straight to an efun that calls it is inlined, so it borrows what
//! it reads and works on any type. Any other is a dynamic value, with its own copies.

use proc_macro2::TokenStream;
use quote::quote;

use super::call::Arg;
use super::literal::{int, shared};
use super::place::{Step, origin};
use super::{Binding, Frame, Lowering};
use crate::Span;
use crate::lpc::efuns;
use crate::lpc::hir::{BinaryOp, Callee, Expr, ExprKind, InlineClosure, LocalId, Origin};
use crate::rust::snippet::{Operand, Prepared, ok};

/// The operators whose closures are inlined.
const OPERATORS: [BinaryOp; 14] = {
    use BinaryOp::*;
    [
        Add,
        Subtract,
        Multiply,
        Divide,
        Remainder,
        And,
        Or,
        Xor,
        Equal,
        NotEqual,
        Less,
        LessOrEqual,
        Greater,
        GreaterOrEqual,
    ]
};

/// What `<` and `>` mean in `#'[<..>]`.
fn side(sign: &str) -> Option<Origin> {
    let sides = [("", Origin::Front), ("<", Origin::Back), (">", Origin::Signed)];
    sides.into_iter().find(|(known, _)| *known == sign).map(|(_, side)| side)
}

impl<'a> Lowering<'a> {
    pub(super) fn is_inlined(&self, routine: &'a Expr) -> bool {
        match &routine.kind {
            ExprKind::NamedClosure(_) | ExprKind::OperatorClosure(_) => true,
            ExprKind::InlineClosure(closure) => {
                // A write to a captured variable goes to the closure's copy, which lives on.
                let usage = self.usage_of_closure(&closure.body);
                let is_only_read = |(local, value): &(LocalId, Expr)| {
                    matches!(value.kind, ExprKind::Local(_))
                        && !usage.rebinds(&closure.body.locals[local.0].name)
                };
                !closure.body.has_rest
                    && closure.context.iter().all(is_only_read)
                    && !usage.rust_variables.iter().any(|name| usage.rebinds(&name.text))
            }
            ExprKind::Global(_) => self.is_rust_variable(routine),
            _ => false,
        }
    }

    /// A call of a routine that [is inlined](Self::is_inlined).
    pub(super) fn apply(
        &mut self,
        routine: &'a Expr,
        arguments: &[Arg<'a>],
        span: Span,
    ) -> Operand {
        let typed = match &routine.kind {
            ExprKind::Global(member) => Some(self.rust_call(self.rust_name(member), arguments)),
            ExprKind::NamedClosure(callee) => {
                let efun = if let Callee::Efun(name) = callee { efuns::find(name) } else { None };
                let takes_them = efun.is_none_or(|efun| efun.accepts(arguments.len()));
                takes_them.then(|| self.call(callee, arguments, span))
            }
            ExprKind::InlineClosure(closure) => Some(self.inline(closure, arguments, span)),
            ExprKind::OperatorClosure(spelling) => {
                self.operation(spelling, arguments, routine.span)
            }
            _ => None,
        };
        typed.unwrap_or_else(|| {
            let closure = self.value(routine);
            self.call_with_values(arguments, span, |list| quote!(#closure.funcall(#list)))
        })
    }

    /// What an operator's closure computes from these arguments.
    fn operation(&mut self, spelling: &str, arguments: &[Arg<'a>], span: Span) -> Option<Operand> {
        let (first, rest) = arguments.split_first()?;
        if let (Some(op), [second]) =
            (OPERATORS.into_iter().find(|op| op.symbol() == spelling), rest)
        {
            return Some(self.binary(op, first, second, span).value());
        }
        let inside = spelling.strip_prefix('[')?;
        let step = match (inside.split_once(".."), rest) {
            (None, [index]) => Step::Element(origin(side(inside)?), self.arg(index).reference()),
            (Some((from, "")), [start]) => {
                let last = Arg::Ready(Operand::Fresh(int(1)), span);
                Step::Range([self.bound(side(from)?, start), self.bound(Origin::Back, &last)])
            }
            (Some((from, to)), [start, end]) => {
                let (from, to) = (side(from)?, side(to.strip_suffix(']')?)?);
                Step::Range([self.bound(from, start), self.bound(to, end)])
            }
            _ => return None,
        };
        let array = self.arg_before(first, rest);
        Some(self.selected(&array, &step, span))
    }

    /// Lowers something within a closure, whose context has these bindings.
    fn within<T>(
        &mut self,
        closure: &'a InlineClosure,
        context: Vec<Option<Binding<'a>>>,
        lower: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let around = std::mem::replace(&mut self.frame, Frame::of(&closure.body));
        for ((local, _), binding) in closure.context.iter().zip(context) {
            self.frame.bindings[local.0] = binding;
        }
        let lowered = self.repeated(lower);
        self.frame = around;
        lowered
    }

    fn inline(&mut self, closure: &'a InlineClosure, arguments: &[Arg<'a>], span: Span) -> Operand {
        let mut prepared = Prepared::default();
        let values =
            arguments.iter().map(|it| prepared.add(self.arg_before(it, arguments), &mut self.emit));
        let mut values = values.collect::<Vec<_>>().into_iter();
        let context = closure
            .context
            .iter()
            .map(|(_, original)| self.shared_binding(original, &mut prepared));
        let context = context.collect();
        let code = self.within(closure, context, |this| {
            let usage = this.usage_of_closure(&closure.body);
            let mut start = TokenStream::new();
            for parameter in &closure.body.parameters {
                let value = values.next().or_else(|| Some(this.expr(parameter.default.as_ref()?)));
                let value = value.unwrap_or_else(|| Operand::Fresh(int(0)));
                start.extend(this.bind_item(parameter.local, value, &usage));
            }
            let body = this.body(span);
            quote!(#start #body)
        });
        Operand::Fresh(prepared.around(code))
    }

    /// How an inlined closure sees a local around it.
    fn shared_binding(
        &mut self,
        original: &'a Expr,
        prepared: &mut Prepared,
    ) -> Option<Binding<'a>> {
        let Binding::Element(element) = self.binding_of(original)? else {
            return self.binding_of(original);
        };
        // The way to an element starts at a local, which means nothing in the closure's frame.
        let item = self.read(&element).reference();
        Some(Binding::Alias(prepared.add_named(item, &mut self.emit)))
    }

    /// A closure as a dynamic value.
    pub(super) fn closure(&mut self, expr: &'a Expr) -> Operand {
        let name = match &expr.kind {
            ExprKind::InlineClosure(closure) => return self.dynamic_closure(closure, expr.span),
            ExprKind::OperatorClosure(spelling) => spelling.as_str(),
            ExprKind::NamedClosure(Callee::Efun(name)) => name,
            _ => {
                let message = "a Rust function is a closure only right in `filter`, `map`, `sort_array` or `funcall`";
                return self.refuse(
                    expr.span,
                    message,
                    "call it in an inline closure: `(: f($1) :)`",
                );
            }
        };
        let prelude = &self.prelude;
        shared(quote!(#prelude::efun_closure(#name)))
    }

    fn dynamic_closure(&mut self, closure: &'a InlineClosure, span: Span) -> Operand {
        let (prelude, mut cells) = (self.prelude.clone(), TokenStream::new());
        let mut keep = |this: &mut Self, value: TokenStream| {
            let cell = this.emit.temporary();
            cells.extend(quote!(let #cell = #prelude::Reference::new(#value);));
            cell
        };
        let context = closure.context.iter().map(|(_, value)| {
            let value = self.value(value);
            Some(Binding::Cell(keep(self, value)))
        });
        let (context, around) = (context.collect(), self.copies.len());
        for name in self.usage_of_closure(&closure.body).rust_variables {
            let value = match self.copies.iter().rposition(|(copied, _)| *copied == name.text) {
                Some(own) if own >= around => continue,
                Some(outer) => {
                    let cell = &self.copies[outer].1;
                    quote!(#cell.get())
                }
                None => {
                    let variable = self.emit.outer(&name.text, name.span);
                    self.dynamic(&Operand::Fresh(variable), name.span)
                }
            };
            let cell = keep(self, value);
            self.copies.push((&name.text, cell));
        }
        let list = self.emit.temporary();
        let code = self.within(closure, context, |this| {
            let (parameters, mut start) = (&closure.body.parameters, TokenStream::new());
            for (index, parameter) in parameters.iter().enumerate() {
                let mut value = match closure.body.has_rest && index + 1 == parameters.len() {
                    true => shared(quote!(#prelude::ArgumentList::rest(#list, #index))).either(),
                    false => quote!(#prelude::ArgumentList::value(#list, #index)),
                };
                if let Some(default) = &parameter.default {
                    let default = this.value(default);
                    value = quote!((if #index < #list.len() { #value } else { #default }));
                }
                start.extend(this.declare(parameter.local, Operand::Fresh(value)));
            }
            let result = Operand::Fresh(this.body(span));
            let result = ok(this.dynamic(&result, span));
            quote!(#start #result)
        });
        self.copies.truncate(around);
        shared(quote!({ #cells ::lpc_runtime::Closure::new(move |#list| { #code }) }))
    }
}
