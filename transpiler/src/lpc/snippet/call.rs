//! Calls of Rust's functions and methods, of objects, and of anything that takes dynamic values.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Lowering;
use super::types::is_declared_string;
use crate::Span;
use crate::lpc::ast::Name;
use crate::lpc::efuns;
use crate::lpc::hir::{Callee, Expr, ExprKind};
use crate::rust::build;
use crate::rust::snippet::{Argument, MethodArgument, Operand, Prepared, Receiver};

/// An argument or an operand.
#[derive(Clone)]
pub(super) enum Arg<'a> {
    Written(&'a Expr),
    /// One that has been evaluated, such as the item that `map` gives its routine.
    Ready(Operand, Span),
}

impl<'a> Arg<'a> {
    pub fn all(arguments: &'a [Expr]) -> Vec<Self> {
        arguments.iter().map(Self::Written).collect()
    }

    pub fn written(&self) -> Option<&'a Expr> {
        match self {
            Self::Written(expr) => Some(expr),
            Self::Ready(..) => None,
        }
    }

    pub fn kind(&self) -> Option<&'a ExprKind> {
        self.written().map(|expr| &expr.kind)
    }

    /// Whether it is one value, without `&` or `...`.
    pub fn is_plain(&self) -> bool {
        !matches!(self.kind(), Some(ExprKind::Reference(_) | ExprKind::Spread(_)))
    }

    pub fn span(&self) -> Span {
        match self {
            Self::Written(expr) => expr.span,
            Self::Ready(_, span) => *span,
        }
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn arg(&mut self, argument: &Arg<'a>) -> Operand {
        match argument {
            Arg::Written(expr) => self.expr(expr),
            Arg::Ready(value, _) => value.clone(),
        }
    }

    /// An argument that is still to be used once `later` have been evaluated.
    pub(super) fn arg_before(&mut self, argument: &Arg<'a>, later: &[Arg<'a>]) -> Operand {
        let value = self.arg(argument);
        self.outliving(value, later.iter().filter_map(Arg::written), argument.span())
    }

    pub(super) fn call(&mut self, callee: &Callee, arguments: &[Arg<'a>], span: Span) -> Operand {
        let efun = match callee {
            Callee::Function(member) => return self.rust_call(self.rust_name(member), arguments),
            Callee::Efun(name) => efuns::find(name),
            _ => None,
        };
        match efun {
            Some(efun) => self.efun(efun, arguments, span),
            None => self.refuse(span, "a macro expression inherits nothing", "call it by its name"),
        }
    }

    pub(super) fn rust_call(&mut self, name: &Name, arguments: &[Arg<'a>]) -> Operand {
        let function = self.emit.outer(&name.text, name.span);
        let lowered = arguments.iter().enumerate().map(|(at, argument)| {
            if let Some(ExprKind::Reference(place)) = argument.kind() {
                let mut prepared = Prepared::default();
                let place = self.place(place, &mut prepared);
                let (code, target) = self.follow(&place, false);
                return Argument::Place(prepared.around(quote!(#code #target)));
            }
            let value = self.arg_before(argument, &arguments[at + 1..]);
            Argument::Value(match argument.written() {
                Some(expr) if is_declared_string(expr) => self.text(&value, expr.span),
                _ => value,
            })
        });
        let lowered = lowered.collect();
        self.emit.call_rust(&function, lowered, name.span)
    }

    /// A value that is declared `string`, as text for Rust code.
    fn text(&mut self, value: &Operand, span: Span) -> Operand {
        let text = self.emit.try_choose("as_text", span, &[value.reference()], &[]);
        Operand::Borrowed(quote!(&*#text))
    }

    /// `target->name(...)`, or `target.name(...)`, which may be a method of Rust's.
    pub(super) fn call_other(
        &mut self,
        target: &'a Expr,
        name: &'a Expr,
        arguments: &'a [Expr],
        is_strict: bool,
    ) -> Operand {
        let is_spread =
            arguments.iter().any(|argument| matches!(argument.kind, ExprKind::Spread(_)));
        if let ExprKind::String(method) = &name.kind
            && is_strict
            && !is_spread
            && !self.is_dynamic(target)
        {
            let receiver = match self.is_rust_variable(target) {
                true => Receiver::Place(self.rust_place(target)),
                false => Receiver::Value(self.expr(target)),
            };
            let arguments = arguments.iter().map(|it| self.method_argument(it)).collect();
            return self.emit.call_method(receiver, (method, name.span), arguments, true);
        }
        let (span, mut prepared) = (name.span, Prepared::default());
        let object = self.expr(target).reference();
        let object = self.emit.try_call("object", span, &[object]);
        let [object, name] = [object, self.value(name)]
            .map(|part| prepared.add(Operand::Fresh(part), &mut self.emit).either());
        let call = |arguments| quote!(#object.call_named(&#name, #arguments, #is_strict));
        let call = self.call_with_values(&Arg::all(arguments), span, call);
        Operand::Fresh(prepared.around(call.either()))
    }

    fn method_argument(&mut self, argument: &'a Expr) -> MethodArgument {
        match &argument.kind {
            ExprKind::Int(value) => MethodArgument::Literal(
                build::int_suffixed((*value).into(), "").into_token_stream(),
            ),
            ExprKind::Float(value) => {
                MethodArgument::Literal(build::float_suffixed(*value, "").into_token_stream())
            }
            ExprKind::Char(character) => MethodArgument::Rust(quote!(#character)),
            ExprKind::String(text) => MethodArgument::Literal(quote!(#text)),
            ExprKind::Reference(place) if self.is_rust_variable(place) => {
                let place = self.rust_place(place);
                MethodArgument::Rust(quote!(&#place))
            }
            ExprKind::Reference(place) => MethodArgument::Lent(self.expr(place)),
            _ if self.is_rust_variable(argument) => MethodArgument::Rust(self.rust_place(argument)),
            _ if is_declared_string(argument) => {
                let value = self.expr(argument);
                let text = self.text(&value, argument.span).either();
                MethodArgument::Rust(self.emit.call("text", argument.span, &[text]))
            }
            _ => MethodArgument::Computed(self.expr(argument)),
        }
    }

    /// A call with a slice of dynamic values. What is passed with `&` is assigned back afterwards.
    pub(super) fn call_with_values(
        &mut self,
        arguments: &[Arg<'a>],
        span: Span,
        call: impl FnOnce(TokenStream) -> TokenStream,
    ) -> Operand {
        if arguments.iter().all(Arg::is_plain) {
            let values = arguments.iter().map(|argument| {
                let value = self.arg(argument);
                self.dynamic(&value, argument.span())
            });
            let values: Vec<_> = values.collect();
            return Operand::Fresh(self.emit.checked(call(quote!(&[#(#values),*])), span));
        }
        let (prelude, list) = (self.prelude.clone(), self.emit.temporary());
        let (mut before, mut after) =
            (quote!(let #list = #prelude::Arguments::new();), TokenStream::new());
        for argument in arguments {
            let longer = match argument.kind() {
                Some(ExprKind::Spread(items)) => {
                    let items = self.value(items);
                    self.emit.checked(quote!(#list.spread(&#items)), span)
                }
                Some(ExprKind::Reference(target)) => {
                    let (cell, mut keys) = (self.emit.temporary(), Prepared::default());
                    let place = self.place(target, &mut keys);
                    let value = self.read(&place);
                    let (keys, value) = (keys.declared(), self.dynamic(&value, target.span));
                    before.extend(quote!(#keys let #cell = #prelude::Reference::new(#value);));
                    let store = self.store_back(&place, &cell, target.span);
                    after.extend(quote!(let #cell = &#cell.get(); #store));
                    quote!(#list.with(::core::clone::Clone::clone(&#cell)))
                }
                _ => {
                    let value = self.arg(argument);
                    let value = self.dynamic(&value, argument.span());
                    quote!(#list.with(#value))
                }
            };
            before.extend(quote!(let #list = #longer;));
        }
        let (result, call) = (self.emit.temporary(), call(quote!(&#list)));
        let value = self.emit.checked(quote!(#result), span);
        Operand::Fresh(quote!(({ #before let #result = #call; #after #value })))
    }
}
