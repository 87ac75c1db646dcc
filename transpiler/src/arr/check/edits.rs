//! The forms that change a variable.

use super::constraints::Constraint;
use super::scopes::Binding;
use super::{Checker, counted, invalid};
use crate::arr::ast::{self, ExprKind as Ast, Infix};
use crate::arr::hir::{Arithmetic, Edit, Expr, ExprKind, Op, Side, VarKind};
use crate::arr::types::{Kind, Type};
use crate::{Diagnostic, Span};

fn edit(edit: Edit, operands: Vec<Expr>, ty: Type, span: Span) -> Expr {
    Expr::op(Op::Edit(edit), operands, ty, span)
}

/// The two operands of `a#i`, `a#r` or `d#k`, after which of the first two forms it is.
fn split_index(expr: Expr) -> Result<(Op, Expr, Expr), Expr> {
    match expr.kind {
        ExprKind::Op(op @ (Op::Item | Op::Slice), mut operands) => {
            let index = operands.remove(1);
            Ok((op, operands.remove(0), index))
        }
        _ => Err(expr),
    }
}

impl Checker<'_> {
    /// `path` as something to be changed.
    pub(super) fn place(&mut self, path: Expr) -> Expr {
        let Some(var) = path.root() else {
            let help = match path.kind {
                _ if matches!(self.kind(path.ty), Kind::Error | Kind::Unknown) => return path,
                ExprKind::Const(_) => "a `const` keeps its value",
                _ => "only a variable can, or an item of one; assign this to a variable first",
            };
            return self.fail(Diagnostic::error(path.span, "this cannot be changed").help(help));
        };
        let origin = &self.script[self.script.origin(var)];
        if matches!(self.script[var].kind, VarKind::Capture(_) | VarKind::Alias) {
            let name = &origin.name;
            let message = format!("a routine cannot change `{name}`, which is declared outside it");
            let help =
                format!("pass it as a `ref` parameter, or declare another: `{name}: T = ..`");
            let error = Diagnostic::error(path.span, message).label(origin.span, "declared here");
            return self.fail(error.help(help));
        }
        if let Some(error) = self.clash(&origin.name, Binding::Var(var), path.span) {
            return self.fail(error);
        }
        self.script.vars[var.0].is_written = true;
        Expr { ty: path.ty, span: path.span, kind: ExprKind::Place(Box::new(path)) }
    }

    /// `path` as an array whose length `form` changes, with the type of its items.
    fn resizable(&mut self, path: Expr, form: &str, span: Span) -> (Expr, Type) {
        let item = self.item_type(&path, form);
        if self.types().static_length(path.ty).is_some() {
            let name = self.types().name(path.ty);
            let message = format!("{form} cannot change the length of the static array `{name}`");
            let dynamic = self.types().name(item);
            let mut help = format!("make it a dynamic array, of the type `[{dynamic}]`");
            if matches!(self.kind(item), Kind::Array(_)) {
                help += "; or for an inner array, write `(a#i)`";
            }
            self.fail(Diagnostic::error(span, message).help(help));
        }
        (self.place(path), item)
    }

    /// Notes an edit at `index`, which may be near the front unless it counts from the end.
    fn note_edit_at(&mut self, array: Type, index: Option<&Expr>) {
        if index.and_then(|index| self.constant_int(index)).is_none_or(|index| index > 0) {
            self.script.types.mark_edited_at_front(array);
        }
    }

    /// `target = ..` for a target that exists. `value` checks the value, given the type and the
    /// role that the target has for it, unless the target is a range and takes items or runs.
    pub(super) fn store(
        &mut self,
        target: &ast::Expr,
        value: impl FnOnce(&mut Self, Option<(Type, &str)>) -> Expr,
        span: Span,
    ) -> Expr {
        if let Ast::Infix(Infix::At, array, sought) = &target.without_parens().kind {
            let new = value(self, None);
            return self.replace(array, sought, new, span);
        }
        let path = self.value(target);
        let role = format!("`{}` is", self.quote(target.span, "x"));
        let is_slice = path.operands_of(&Op::Slice).is_some();
        let value = value(self, (!is_slice).then_some((path.ty, &role)));
        let is_entry =
            path.operands_of(&Op::Item).is_some_and(|o| self.types().item(o[0].ty).is_none());
        if !is_slice && !is_entry {
            self.note_edit_in_place(&path, &value);
            return edit(Edit::Set, vec![value, self.place(path)], Type::NOTHING, span);
        }
        match split_index(path) {
            Ok((Op::Slice, array, range)) => self.set_range(array, range, value, span),
            Ok((_, dictionary, key)) => {
                edit(Edit::SetKey, vec![value, self.place(dictionary), key], Type::NOTHING, span)
            }
            Err(_) => invalid(span),
        }
    }

    /// `a = a#(2..)` and `a = x..a` work at the front of `a`.
    fn note_edit_in_place(&mut self, target: &Expr, value: &Expr) {
        let is_target =
            |operand: &Expr| operand.as_var().is_some_and(|v| Some(v) == target.as_var());
        match &value.kind {
            ExprKind::Op(Op::Slice, operands) if is_target(&operands[0]) => {
                let start = operands[1].range_bounds().and_then(|[start, ..]| start);
                if start.is_some_and(|start| self.constant_int(start) != Some(1)) {
                    self.note_edit_at(target.ty, start);
                }
            }
            ExprKind::Op(Op::Join, runs) if !is_target(&runs[0]) && runs.iter().any(is_target) => {
                self.note_edit_at(target.ty, None);
            }
            _ => {}
        }
    }

    /// `a#r = s`
    fn set_range(&mut self, array: Expr, range: Expr, value: Expr, span: Span) -> Expr {
        let item = self.item_type(&array, "a range");
        let run = self.run(value, item, "the range can be replaced by");
        let selected = self.check_range(array.ty, &range);
        self.check_same_length(array.ty, selected, &run);
        let start = range.range_bounds().map(|[start, ..]| start);
        if start.is_some_and(|start| start.is_none_or(|start| self.constant_int(start) == Some(1)))
        {
            self.note_edit_at(array.ty, None);
        }
        let ty = self.array_of(item);
        edit(Edit::SetRange, vec![run, self.place(array), range], ty, span)
    }

    /// `a at s = t`
    fn replace(&mut self, array: &ast::Expr, sought: &ast::Expr, new: Expr, span: Span) -> Expr {
        let array = self.value(array);
        let item = self.item_type(&array, "`at`");
        let old = self.sought(sought, item);
        let new = self.run(new, item, "what `at` finds can be replaced by");
        self.check_same_length(array.ty, self.known_length(&old), &new);
        edit(Edit::Replace, vec![new, self.place(array), old], Type::NOTHING, span)
    }

    fn check_same_length(&mut self, array: Type, old: Option<usize>, new: &Expr) {
        let lengths = old.zip(self.known_length(new)).filter(|(old, new)| old != new);
        if let Some((old, given)) = lengths.filter(|_| self.types().static_length(array).is_some())
        {
            let (old, given) = (counted(old, "item"), counted(given, "item"));
            let message = format!("{given} cannot replace {old} of a static array");
            let help = "a static array keeps its length; give as many items, or make it dynamic";
            self.fail(Diagnostic::error(new.span, message).help(help));
        }
    }

    /// `target += value`
    pub(super) fn update(
        &mut self,
        target: &ast::Expr,
        operator: Arithmetic,
        value: &ast::Expr,
        span: Span,
    ) -> Expr {
        let (value, path) = (self.value(value), self.value(target));
        self.require(Constraint::operand_of(operator), path.ty, path.span);
        let is_number =
            self.types().would_accept(Type::INT, path.ty) || self.types().is_number(path.ty);
        let role = format!("`{}` is", self.quote(target.span, "x"));
        let value =
            if is_number { self.right_operand(operator, value, path.ty, &role) } else { value };
        edit(Edit::Update(operator), vec![value, self.place(path)], Type::NOTHING, span)
    }

    /// `a <- x`, `x -> a`, `a#i <- x`, `x -> a#i`
    pub(super) fn insert(
        &mut self,
        target: &ast::Expr,
        side: Side,
        value: &ast::Expr,
        span: Span,
    ) -> Expr {
        let (value, path) = (self.value(value), self.value(target));
        let value = self.array_if_wanted(value, path.ty);
        let is_inner =
            self.types().item(path.ty).is_some() && !self.is_item_or_run(value.ty, path.ty);
        let is_beside_item = matches!(target.kind, Ast::Index(..))
            && !is_inner
            && path.operands_of(&Op::Item).is_some_and(|o| self.types().item(o[0].ty).is_some());
        let (array, index) = match if is_beside_item { split_index(path) } else { Err(path) } {
            Ok((_, array, index)) => (array, Some(index)),
            Err(path) => (path, None),
        };
        let form = if side == Side::After { "`<-`" } else { "`->`" };
        if side == Side::Before || index.is_some() {
            self.note_edit_at(array.ty, index.as_ref());
        }
        let (array, item) = self.resizable(array, form, span);
        let run = self.run(value, item, &format!("{form} can insert"));
        edit(
            Edit::Insert(side),
            [run, array].into_iter().chain(index).collect(),
            Type::NOTHING,
            span,
        )
    }

    /// `delete a#i`, `delete a#r`, `delete d#k`
    pub(super) fn delete(&mut self, operand: &ast::Expr, span: Span) -> Expr {
        let path = self.value(operand);
        let ty = path.ty;
        let (op, base, index) = match split_index(path) {
            Ok(split) => split,
            Err(path) if matches!(path.kind, ExprKind::Invalid) => return path,
            Err(path) => {
                let error = Diagnostic::error(path.span, "`delete` needs to know what to take out");
                return self
                    .fail(error.help("write `delete a#i`, `delete a#(x..z)` or `delete d#k`"));
            }
        };
        if self.types().item(base.ty).is_none() {
            return edit(Edit::Delete, vec![self.place(base), index], ty, span);
        }
        self.note_edit_at(base.ty, index.range_bounds().map_or(Some(&index), |[start, ..]| start));
        let (array, _) = self.resizable(base, "`delete`", span);
        let action = if op == Op::Slice { Edit::DeleteRange } else { Edit::Delete };
        edit(action, vec![array, index], ty, span)
    }

    /// `less a`, `n less a`
    pub(super) fn less(&mut self, count: Option<Expr>, array: &ast::Expr, span: Span) -> Expr {
        let count = count.map(|count| self.coerce(count, Type::INT, "the count of `less` must be"));
        let path = self.value(array);
        let (array, item) = self.resizable(path, "`less`", span);
        let ty = if count.is_some() { self.array_of(item) } else { item };
        edit(Edit::Less, count.into_iter().chain([array]).collect(), ty, span)
    }
}
