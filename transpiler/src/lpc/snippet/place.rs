//! Items, ranges, columns and members: reading them, and finding the way to them for a write.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use super::call::Arg;
use super::literal::Constant;
use super::types::Kind;
use super::usage::field_name;
use super::{Binding, Lowering};
use crate::Span;
use crate::lpc::hir::{Bound, Expr, ExprKind, Origin, Selector};
use crate::rust::build::ident;
use crate::rust::snippet::{Operand, Prepared, View};

/// A selector whose operands have been lowered.
#[derive(Clone)]
pub(super) enum Step {
    /// An `Origin`, and a reference to the index or key.
    Element(TokenStream, TokenStream),
    /// Two `Bound`s.
    Range([TokenStream; 2]),
    /// A field of a Rust struct.
    Field(TokenStream),
    /// What only dynamic values have: the method's name, and its arguments.
    Dynamic(&'static str, TokenStream),
}

#[derive(Clone)]
enum Start<'a> {
    /// A variable of the snippet or of Rust, or a field of the latter.
    Variable(&'a Expr),
    /// A dynamic value that has been computed, and shares its items.
    Value(TokenStream),
}

/// A target whose keys have been evaluated, so that it can be read and written again and again.
#[derive(Clone)]
pub(super) struct Place<'a> {
    start: Start<'a>,
    pub steps: Vec<(Step, Span)>,
}

impl<'a> Lowering<'a> {
    /// Whether this is a variable of Rust's, or a field of one.
    pub(super) fn is_rust_variable(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Global(_) => self.binding_of(expr).is_none(),
            ExprKind::Select(base, by) => field_name(by).is_some() && self.is_rust_variable(base),
            _ => false,
        }
    }

    /// Rust's own code for [such a variable](Self::is_rust_variable).
    pub(super) fn rust_place(&mut self, variable: &Expr) -> TokenStream {
        match &variable.kind {
            ExprKind::Global(member) => {
                let name = self.rust_name(member);
                self.emit.outer(&name.text, name.span)
            }
            ExprKind::Select(base, selector) => {
                let base = self.rust_place(base);
                let field = field_name(selector).map(|(name, span)| self.emit.field(name, span));
                quote!(#base.#field)
            }
            _ => {
                let message = "a macro expression cannot reach this variable here";
                self.refuse(variable.span, message, "declare it before the statement").either()
            }
        }
    }

    pub(super) fn select(
        &mut self,
        whole: &'a Expr,
        base: &'a Expr,
        selector: &'a Selector,
    ) -> Operand {
        if self.is_rust_variable(whole) {
            return self.variable(whole);
        }
        let mut keys = Vec::new();
        selector.for_each_operand(|key| keys.push(key));
        let value = self.transient(base);
        let value = self.outliving(value, keys, base.span);
        let step = self.step(base, selector, &mut Self::expr);
        self.selected(&value, &step, whole.span)
    }

    pub(super) fn selected(&mut self, base: &Operand, step: &Step, span: Span) -> Operand {
        let semantics = self.semantics.clone();
        let held = match step {
            Step::Element(origin, key) => {
                let operands =
                    [self.emit.view(base, View::Contents, span).reference(), key.clone()];
                self.emit.try_choose("element", span, &operands, &[origin.clone(), semantics])
            }
            Step::Range(bounds) => {
                let array = self.emit.view(base, View::Contiguous, span).reference();
                self.emit.try_choose("stretch", span, &[array], bounds)
            }
            Step::Field(name) => {
                let base = base.reference();
                return self.emit.read(quote!((#base).#name), span);
            }
            Step::Dynamic(method, arguments) => {
                let base = self.dynamic(base, span);
                let read = match (*method, ident(method)) {
                    ("columns", _) => quote!(#base.read_columns(#arguments, #semantics)),
                    (_, method) => quote!(#base.#method(#arguments)),
                };
                return Operand::Fresh(self.emit.checked(read, span));
            }
        };
        Operand::Borrowed(quote!(&*#held))
    }

    pub(super) fn bound(&mut self, side: Origin, count: &Arg<'a>) -> TokenStream {
        let value = self.arg(count).reference();
        self.emit.try_call("bound", count.span(), &[origin(side), value])
    }

    /// `lower` gives the code for each expression between the brackets, from left to right.
    fn step(
        &mut self,
        base: &Expr,
        selector: &'a Selector,
        lower: &mut dyn FnMut(&mut Self, &'a Expr) -> Operand,
    ) -> Step {
        let mut value = |this: &mut Self, key: &'a Expr| {
            let operand = lower(this, key);
            this.dynamic(&operand, key.span)
        };
        let counted = |Bound { origin: side, .. }: &Bound, count: TokenStream| {
            let side = origin(*side);
            quote!(::lpc_runtime::lpc::Counted(#side, #count))
        };
        match selector {
            Selector::Index(index) => {
                Step::Element(origin(index.origin), lower(self, &index.value).reference())
            }
            Selector::Range(from, to) => Step::Range([from, to].map(|bound| {
                let count = Arg::Ready(lower(self, &bound.value), bound.value.span);
                self.bound(bound.origin, &count)
            })),
            Selector::Column(key, column) => {
                let (key, column) = (value(self, key), counted(column, value(self, &column.value)));
                Step::Dynamic("column", quote!(#key, #column))
            }
            Selector::Columns(key, from, to) => {
                let key = value(self, key);
                let [from, to] = [from, to].map(|bound| counted(bound, value(self, &bound.value)));
                Step::Dynamic("columns", quote!(#key, #from, #to))
            }
            Selector::Member { name, is_strict, .. } => match field_name(selector) {
                Some((field, span)) if !self.is_dynamic(base) => {
                    Step::Field(self.emit.field(field, span))
                }
                _ => {
                    let name = value(self, name);
                    Step::Dynamic("member_named", quote!(#name, #is_strict))
                }
            },
        }
    }

    /// `prepared` gets the keys, each as a value of its own, which no write can disturb.
    pub(super) fn place(&mut self, target: &'a Expr, prepared: &mut Prepared) -> Place<'a> {
        let start = match (&target.kind, self.binding_of(target)) {
            (_, Some(Binding::Element(element))) => return element,
            (ExprKind::Reference(place), _) => return self.place(place, prepared),
            (ExprKind::Local(_) | ExprKind::Global(_), _) => Start::Variable(target),
            _ if self.is_rust_variable(target) => Start::Variable(target),
            (ExprKind::Select(base, selector), _) => {
                let mut place = self.place(base, prepared);
                let step = self.step(base, selector, &mut |this, key| match Constant::of(key) {
                    Some(constant) => constant.operand(),
                    None => prepared.add(Operand::Fresh(this.owned(key)), &mut this.emit),
                });
                place.steps.push((step, target.span));
                return place;
            }
            _ => {
                let value = Operand::Fresh(self.value(target));
                Start::Value(prepared.add(value, &mut self.emit).either())
            }
        };
        Place { start, steps: Vec::new() }
    }

    pub(super) fn read(&mut self, place: &Place<'a>) -> Operand {
        let start = match &place.start {
            Start::Variable(variable) => self.variable(variable),
            Start::Value(value) => Operand::Borrowed(quote!(&#value)),
        };
        place.steps.iter().fold(start, |base, (step, span)| self.selected(&base, step, *span))
    }

    /// How the place holds its value, if it is a whole variable of the snippet.
    pub(super) fn kind_of(&self, place: &Place) -> Option<Kind> {
        let (Start::Variable(variable), []) = (&place.start, &place.steps[..]) else { return None };
        let Binding::Variable(_, kind) = self.binding_of(variable)? else { return None };
        Some(kind)
    }

    /// Statements that borrow the place, and the name of the target at their end. If it
    /// `is_container`, that is the array which a Rust variable leads to.
    pub(super) fn follow(&mut self, place: &Place<'a>, is_container: bool) -> (TokenStream, Ident) {
        let (target, semantics) = (self.emit.temporary(), self.semantics.clone());
        let (start, mut rust_span) = self.start(&place.start);
        let mut code = quote!(let #target = #start;);
        for (step, span) in &place.steps {
            if let (Step::Element(..), Some(span)) = (step, rust_span.take()) {
                code.extend(self.emit.view_mut(&target, span));
            }
            let mut place = || self.emit.call("into_place", *span, &[quote!(#target, #semantics)]);
            let next = match step {
                Step::Element(origin, key) => {
                    let ty = self.emit.call("type_of", *span, &[quote!(&#target)]);
                    let arguments = [quote!(#target, #origin, #semantics)];
                    self.emit.try_choose("element_of", *span, &[ty, key.clone()], &arguments)
                }
                Step::Field(name) => {
                    rust_span = Some(*span);
                    self.emit.write(quote!(#target.#name), *span)
                }
                Step::Range([from, to]) => {
                    let (place, position) = (place(), self.emit.function("position", *span));
                    self.emit.checked(quote!(#place.range(#position(#from), #position(#to))), *span)
                }
                Step::Dynamic(method, arguments) => {
                    let (place, method) = (place(), ident(method));
                    self.emit.checked(quote!(#place.#method(#arguments)), *span)
                }
            };
            code.extend(quote!(let #target = #next;));
        }
        code.extend(
            rust_span.filter(|_| is_container).map(|span| self.emit.view_mut(&target, span)),
        );
        (code, target)
    }

    /// The first target, and its span if it is a `&mut` to something of Rust's.
    fn start(&mut self, start: &Start<'a>) -> (TokenStream, Option<Span>) {
        let variable = match start {
            Start::Variable(variable) => *variable,
            Start::Value(value) => {
                return (quote!(&mut ::core::clone::Clone::clone(&#value)), None);
            }
        };
        let prelude = &self.prelude;
        match self.binding_of(variable) {
            Some(Binding::Variable(name, _)) => (quote!(&mut #name), None),
            Some(Binding::Cell(cell)) => (quote!(#prelude::IntoPlace::place(&#cell)), None),
            _ => {
                let place = self.rust_place(variable);
                (self.emit.write(place, variable.span), Some(variable.span))
            }
        }
    }
}

pub(super) fn origin(origin: Origin) -> TokenStream {
    let name = ident(&format!("{origin:?}"));
    quote!(::lpc_runtime::lpc::Origin::#name)
}
