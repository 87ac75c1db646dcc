//! Constants, and long literals, as items.

use syn::parse_quote;

use super::runtime::{self, Call};
use super::{Emitter, Exits, Form, Target, Value, syntax};
use crate::arr::hir::{ConstantId, Expr, ExprKind, Op};
use crate::arr::types::{Kind, Type};
use crate::rust::{build, comments, names, tidy};

/// A literal with more operands becomes data, because rustc is slow on that much code.
const LONGEST_LITERAL: usize = 64;

impl Emitter<'_> {
    /// Gives a constant an item, if making its value takes no statement and cannot fail.
    pub(super) fn declare_constant(&mut self, id: ConstantId) {
        let constant = &self.script[id];
        self.refusals.span.set(constant.value.span);
        let ty = constant.value.ty;
        let ((stmts, value), can_fail) =
            self.with_exits(Exits::default(), |this| this.scope(|this| this.expr(&constant.value)));
        let lints = std::mem::take(&mut self.lints);

        if can_fail || !stmts.is_empty() || self.types.holds_routine(ty) {
            return;
        }
        let name = self.names.unique(names::upper(&constant.name));
        let path = build::path(&name);
        let is_text = self.types.is(ty, Type::STR);
        let is_literal = syntax::is_trivial(&value.expr);
        let has_copy_items = self.types.item(ty).is_some_and(|item| self.types.is_copy(item));
        let (mut item, used) = if is_literal && self.types.is_small(ty) {
            (
                syn::Item::Const(build::const_(&name, self.rust_type(ty), value.plain())),
                Value::owned(path, ty),
            )
        } else if is_literal && (is_text || has_copy_items && self.has_view(ty)) {
            let view = build::ty_ref(self.view_type(ty));
            (
                syn::Item::Const(build::const_(&name, view, syntax::plain(value.borrowed()))),
                Value::view(path, ty),
            )
        } else if is_literal && self.types.is_copy(ty) {
            (
                syn::Item::Static(build::static_(&name, self.rust_type(ty), value.plain())),
                self.place(path, ty),
            )
        } else if self.types.is_copy(ty) || self.analysis.target == Target::Core {
            return;
        } else {
            let (ident, rust_type, value) =
                (build::ident(&name), self.rust_type(ty), tidied(self.stored(value)));
            let item = parse_quote! {
                static #ident: std::sync::LazyLock<#rust_type> = std::sync::LazyLock::new(|| #value);
            };
            (item, self.place(build::deref(build::borrow(build::deref(path))), ty))
        };
        if let syn::Item::Const(syn::ItemConst { attrs, .. })
        | syn::Item::Static(syn::ItemStatic { attrs, .. }) = &mut item
        {
            attrs.extend(
                comments::doc(&constant.doc).into_iter().chain(super::functions::allow(lints)),
            );
        }
        self.declarations.push(item);
        self.constants.insert(id, used);
    }

    pub(super) fn constant(&mut self, id: ConstantId, ty: Type) -> Value {
        match self.constants.get(&id) {
            Some(value) => Value { ty, ..value.clone() },
            None => self.expr(&self.script[id].value),
        }
    }

    /// A long array or dictionary of literals, made from a static table.
    pub(super) fn large_table(&mut self, literal: &Expr) -> Option<Value> {
        let mut size = 0;
        literal.walk(&mut |_| size += 1);
        if size <= LONGEST_LITERAL {
            return None;
        }
        let ExprKind::Op(op, operands) = &literal.kind else { return None };
        let (ty, rows) = (literal.ty, self.rows(op, operands)?);
        let row_type = self.row_type(ty);
        let mut numbered = (self.declarations.len() + 1..).map(|number| format!("TABLE_{number}"));
        let name = numbered.find(|name| !self.names.is_taken(name))?;
        self.names.reserve(&name);
        let table =
            build::static_(&name, build::ty_ref(build::ty_slice(row_type)), build::borrow(rows));
        self.declarations.push(syn::Item::Static(table));
        let table = build::path(&name);
        Some(match *self.types.kind(ty) {
            Kind::Array(item) if self.types.is_copy(item) => Value::view(table, ty),
            Kind::Static(item, _) => {
                let items = self.items_of_table(table, item);
                self.padded(items, ty, literal.span)
            }
            _ => Value { expr: self.of_table(table, ty), ty, form: Form::Owned },
        })
    }

    /// The items of an array, or the entries of a dictionary, as a constant Rust array.
    fn rows(&mut self, op: &Op, operands: &[Expr]) -> Option<syn::Expr> {
        let cells: Vec<_> =
            operands.iter().map(|operand| self.cell(operand)).collect::<Option<_>>()?;
        let mut cells = cells.into_iter();
        Some(match op {
            Op::Dict => build::array(std::iter::from_fn(|| {
                Some(build::tuple([cells.next()?, cells.next()?]))
            })),
            _ => build::array(cells),
        })
    }

    /// A literal as constant data, with references for what would be on the heap.
    fn cell(&mut self, literal: &Expr) -> Option<syn::Expr> {
        match &literal.kind {
            ExprKind::Int(_) | ExprKind::Real(_) | ExprKind::Bool(_) => {
                Some(self.expr(literal).plain())
            }
            ExprKind::Str(text) => Some(build::string(text)),
            ExprKind::Const(constant) => self.cell(&self.script[*constant].value),
            ExprKind::Op(Op::Tuple, parts) => parts
                .iter()
                .map(|part| self.cell(part))
                .collect::<Option<Vec<_>>>()
                .map(build::tuple),
            ExprKind::Op(op @ (Op::Array | Op::Dict), operands) => {
                let rows = self.rows(op, operands)?;
                match self.types.static_length(literal.ty) {
                    None => Some(build::borrow(rows)),
                    Some(n) => {
                        (n == operands.len() && self.types.is_copy(literal.ty)).then_some(rows)
                    }
                }
            }
            _ => None,
        }
    }

    fn row_type(&mut self, collection: Type) -> syn::Type {
        let mut cells: Vec<_> =
            self.types.parts(collection).into_iter().map(|ty| self.cell_type(ty)).collect();
        if cells.len() == 1 { cells.remove(0) } else { build::ty_tuple(cells) }
    }

    fn cell_type(&mut self, ty: Type) -> syn::Type {
        match self.types.kind(ty) {
            Kind::Tuple(_) => self.row_type(ty),
            Kind::Array(_) | Kind::Dict(..) => build::ty_ref(build::ty_slice(self.row_type(ty))),
            _ if self.types.is(ty, Type::STR) => build::ty_ref(build::ty("str")),
            _ => self.rust_type(ty),
        }
    }

    /// The value of the type `ty` that `cell` describes.
    fn of_table(&mut self, cell: syn::Expr, ty: Type) -> syn::Expr {
        let items = match *self.types.kind(ty) {
            _ if self.types.is_copy(ty) => return cell,
            Kind::Tuple(ref parts) => return self.parts_of_table(cell, parts),
            Kind::Array(item) if self.types.is_copy(item) => {
                return self.owned(Value::view(cell, ty));
            }
            Kind::Array(item) => self.items_of_table(cell, item),
            Kind::Dict(key, value) => {
                let entry = self.parts_of_table(build::path("row"), &[key, value]);
                each_row(cell, entry)
            }
            _ if self.types.is(ty, Type::STR) => return runtime::method(cell, Call::ToOwned, []),
            _ => return runtime::method(cell, Call::Clone, []),
        };
        runtime::method_with(items, Call::Collect, [self.rust_type(ty)], [])
    }

    fn parts_of_table(&mut self, row: syn::Expr, parts: &[Type]) -> syn::Expr {
        let part =
            |(n, &ty): (usize, _)| self.of_table(build::field(row.clone(), &n.to_string()), ty);
        build::tuple(parts.iter().enumerate().map(part))
    }

    fn items_of_table(&mut self, table: syn::Expr, item: Type) -> syn::Expr {
        if self.types.is_copy(item) {
            return runtime::method(runtime::method(table, Call::Iter, []), Call::Copied, []);
        }
        each_row(table, self.of_table(build::path("row"), item))
    }
}

/// An initialiser, tidied as the body of a function is.
fn tidied(value: syn::Expr) -> syn::Expr {
    let mut function = build::function("value", Vec::new(), None, vec![build::tail(value)]);
    tidy::clean_up(&mut function, tidy::Errors::OneType);
    build::block_expr(function.block.stmts, None)
}

/// `table.iter().map(|&row| value)`
fn each_row(table: syn::Expr, value: syn::Expr) -> syn::Expr {
    let convert = build::closure([build::pat_ref(build::pat("row"))], value);
    runtime::method(runtime::method(table, Call::Iter, []), Call::Map, [convert])
}
