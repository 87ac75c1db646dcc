//! Emitted values, and the ways to own or borrow one.

use super::runtime::{self, Call};
use super::{Emitter, Variable, syntax};
use crate::Span;
use crate::arr::analyse::Passing;
use crate::arr::hir::VarId;
use crate::arr::types::{Kind, Type};
use crate::rust::build;

#[derive(Clone)]
pub struct Value {
    pub expr: syn::Expr,
    pub ty: Type,
    pub form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// A temporary, a small value, or a variable that may be moved.
    Owned,
    /// A Rust array or a `Buffer` that stands for a dynamic array, and needs no heap unless it is kept.
    Stack,
    /// A place that someone else owns.
    Place,
    /// The same without a size: a `[T]`, a `str`, or some `Fn`.
    View,
}

impl Value {
    pub fn owned(expr: syn::Expr, ty: Type) -> Self {
        Self { expr, ty, form: Form::Owned }
    }

    /// The `[T]` or `str` behind a reference.
    pub fn view(reference: syn::Expr, ty: Type) -> Self {
        Self { expr: build::deref(reference), ty, form: Form::View }
    }

    pub fn nothing() -> Self {
        Self::owned(build::unit(), Type::NOTHING)
    }

    pub fn is_temporary(&self) -> bool {
        matches!(self.form, Form::Owned | Form::Stack)
    }

    /// A reference that coerces to the view type.
    pub fn borrowed(self) -> syn::Expr {
        syntax::borrow(self.expr)
    }

    pub fn receiver(self) -> syn::Expr {
        syntax::receiver(self.expr)
    }

    /// The value itself, if it is small, for a place that fixes its type.
    pub fn plain(self) -> syn::Expr {
        syntax::plain(self.expr)
    }

    /// A reference that can be compared with an item, or looked up as a key.
    pub fn key(self) -> syn::Expr {
        if self.form == Form::Stack { build::borrow(self.items()) } else { self.borrowed() }
    }

    /// An array as a place of the type `[T]`.
    pub fn items(self) -> syn::Expr {
        if self.form == Form::View { self.expr } else { syntax::all_items(self.expr) }
    }
}

impl Emitter<'_> {
    /// The value in a place.
    pub(super) fn place(&self, expr: syn::Expr, ty: Type) -> Value {
        Value { expr, ty, form: if self.types.is_small(ty) { Form::Owned } else { Form::Place } }
    }

    /// The value of the parameter `name`.
    pub(super) fn received(&self, name: &str, ty: Type, passing: Passing) -> Value {
        let name = build::path(name);
        match passing {
            Passing::Owned => Value::owned(name, ty),
            Passing::Borrowed if self.has_view(ty) => Value::view(name, ty),
            Passing::RefItems | Passing::Generic => Value::view(name, ty),
            Passing::Borrowed | Passing::Ref => self.place(build::deref(name), ty),
        }
    }

    /// The same value, which must stay where it is.
    pub(super) fn lent(&self, value: &Value) -> Value {
        match value.form {
            Form::Owned => self.place(value.expr.clone(), value.ty),
            Form::Stack => Value { form: Form::View, expr: value.clone().items(), ..*value },
            Form::Place | Form::View => value.clone(),
        }
    }

    /// A value of the exact Rust type, copied if it belongs to someone else.
    pub(super) fn owned(&self, value: Value) -> syn::Expr {
        let ty = value.ty;
        self.note_owned(ty);
        match value.form {
            Form::Owned => value.expr,
            Form::Stack if !matches!(value.expr, syn::Expr::Array(_)) => {
                self.of_vec(runtime::call(Call::VecFromIter, [value.expr]), ty).expr
            }
            Form::Stack if self.is_deque(ty) => runtime::call(Call::DequeFrom, [value.expr]),
            Form::Stack => runtime::call(Call::VecFrom, [value.expr]),
            Form::Place if self.types.is_copy(ty) => value.expr,
            Form::Place => runtime::method(value.receiver(), Call::Clone, []),
            Form::View if self.types.is(ty, Type::STR) => match value.receiver() {
                syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(s), .. })
                    if s.value().is_empty() =>
                {
                    runtime::call(Call::StringNew, [])
                }
                text => runtime::method(text, Call::ToOwned, []),
            },
            Form::View => self.of_vec(runtime::method(value.receiver(), Call::ToVec, []), ty).expr,
        }
    }

    pub(super) fn to_owned(&self, value: Value) -> Value {
        let ty = value.ty;
        Value::owned(self.owned(value), ty)
    }

    /// An owned value for a place that fixes its type.
    pub(super) fn stored(&self, value: Value) -> syn::Expr {
        syntax::plain(self.owned(value))
    }

    /// The dynamic array `ty` that a `Vec` holds the items of.
    pub(super) fn of_vec(&self, vec: syn::Expr, ty: Type) -> Value {
        Value::owned(
            if self.is_deque(ty) { runtime::call(Call::DequeFrom, [vec]) } else { vec },
            ty,
        )
    }

    /// An array as the items to put into another.
    pub(super) fn run(&self, array: Value) -> syn::Expr {
        let is_copy = self.types.item(array.ty).is_some_and(|item| self.types.is_copy(item));
        // Moving a buffer would copy its spare room too.
        let is_buffer =
            is_copy && array.form == Form::Stack && matches!(array.expr, syn::Expr::Path(_));
        if array.is_temporary() && !is_buffer {
            return array.expr;
        }
        let items = runtime::method(array.receiver(), Call::Iter, []);
        runtime::method(items, if is_copy { Call::Copied } else { Call::Cloned }, [])
    }

    /// Evaluates `value` now, into a Rust variable with a name like `name`.
    pub(super) fn bind(&mut self, name: &str, value: Value) -> Value {
        let Value { ty, form, .. } = value;
        let expr = match form {
            Form::Owned | Form::Stack => self.declare(name, None, value.expr),
            Form::Place | Form::View => build::deref(self.declare(name, None, value.borrowed())),
        };
        Value { expr, ty, form }
    }

    /// The same, unless evaluating it later comes to the same.
    pub(super) fn evaluated(&mut self, name: &str, value: Value) -> Value {
        if syntax::is_trivial(&value.expr) { value } else { self.bind(name, value) }
    }

    /// A value that stays alive to the end of the block, so that parts of it can be borrowed.
    pub(super) fn kept_alive(&mut self, name: &str, value: Value) -> Value {
        let is_variable = matches!(value.expr, syn::Expr::Path(_));
        if value.is_temporary() && !is_variable { self.bind(name, value) } else { value }
    }

    /// Evaluates a value that is not used.
    pub(super) fn discard(&mut self, value: Value) {
        let is_void = self.types.is(value.ty, Type::NOTHING) || value.ty == Type::NEVER;
        match value.receiver() {
            expr if syntax::is_trivial(&expr) => {}
            expr if is_void || matches!(expr, syn::Expr::Try(_)) => self.emit(expr),
            expr => self.stmts.push(build::let_pat(build::pat_wild(), None, expr)),
        }
    }

    /// The value of a variable, which may be moved if this is its last read and it owns its value.
    pub(super) fn variable(&self, var: VarId, is_last: bool) -> Value {
        let ty = self.script[var].ty;
        match &self.variables[&self.analysis.storage(var)] {
            Variable::Whole(value) if is_last => value.clone(),
            Variable::Whole(value) => self.lent(value),
            Variable::Parts(parts) => {
                Value::owned(build::tuple(parts.iter().map(|part| self.owned(self.lent(part)))), ty)
            }
        }
    }

    /// Makes dynamic the static arrays in `value` where `wanted` has dynamic ones.
    pub(super) fn convert(&mut self, value: Value, wanted: Type, span: Span) -> Value {
        if !self.types.needs_conversion(value.ty, wanted) {
            return value;
        }
        let parts: Vec<_> =
            self.types.parts(value.ty).into_iter().zip(self.types.parts(wanted)).collect();
        if let Kind::Tuple(_) = self.types.kind(wanted) {
            let tuple = self.to_owned(value);
            let tuple = self.bind("parts", tuple).expr;
            let fields = (0..parts.len()).map(|n| build::field(tuple.clone(), &n.to_string()));
            return Value::owned(build::tuple(self.convert_parts(fields, &parts, span)), wanted);
        }
        if parts.iter().any(|&(from, to)| self.types.needs_conversion(from, to)) {
            return self.convert_items(value, &parts, wanted, span);
        }
        match value.form {
            Form::Owned if self.types.is_boxed(value.ty) => {
                self.of_vec(runtime::call(Call::VecFrom, [value.expr]), wanted)
            }
            Form::Owned | Form::Stack => Value { ty: wanted, form: Form::Stack, ..value },
            Form::Place | Form::View => Value { expr: value.items(), ty: wanted, form: Form::View },
        }
    }

    fn convert_parts(
        &mut self,
        parts: impl Iterator<Item = syn::Expr>,
        types: &[(Type, Type)],
        span: Span,
    ) -> Vec<syn::Expr> {
        let convert = |(part, &(from, to))| {
            let converted = self.convert(Value::owned(part, from), to, span);
            self.owned(converted)
        };
        parts.zip(types).map(convert).collect()
    }

    /// Converts each item of an array, or each entry of a dictionary.
    fn convert_items(
        &mut self,
        value: Value,
        types: &[(Type, Type)],
        wanted: Type,
        span: Span,
    ) -> Value {
        let source = self.to_owned(value);
        let source = self.evaluated("source", source).expr;
        let converted = self.declare("converted", None, runtime::call(Call::VecNew, []));
        let (body, pattern) = self.scope(|this| {
            let names: Vec<_> = types.iter().map(|_| this.names.fresh("part")).collect();
            let mut parts =
                this.convert_parts(names.iter().map(|name| build::path(name)), types, span);
            let item = if parts.len() == 1 { parts.remove(0) } else { build::tuple(parts) };
            this.emit(runtime::method(converted.clone(), Call::Push, [item]));
            match names.as_slice() {
                [name] => build::pat(name),
                _ => build::pat_tuple(names.iter().map(|name| build::pat(name))),
            }
        });
        self.emit(build::for_(None, pattern, source, body));
        match self.types.kind(wanted) {
            Kind::Array(_) => self.of_vec(converted, wanted),
            Kind::Dict(..) => Value::owned(runtime::call(Call::DictFromIter, [converted]), wanted),
            _ => self.padded(converted, wanted, span),
        }
    }
}
