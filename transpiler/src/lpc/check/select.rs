//! Indices, ranges, columns and struct members.

use super::checker::Checker;
use super::types;
use crate::Span;
use crate::lpc::ast;
use crate::lpc::hir::{Bound, Expr, ExprKind, Selector, Type};
use crate::lpc::operators::Origin;

/// The type of one item of a string, of bytes or of an array.
pub fn sequence_item(ty: &Type) -> Option<Type> {
    types::union(types::members(ty).iter().filter_map(|member| match member {
        Type::String | Type::Bytes => Some(Type::Int),
        _ => types::item_type(member),
    }))
}

fn range_type(ty: &Type) -> Option<Type> {
    if *ty == Type::Mixed {
        return types::union([Type::String, Type::Bytes, types::array_of(Type::Mixed)]);
    }
    let is_sequence = |ty: &&Type| matches!(ty, Type::String | Type::Bytes | Type::Array(_));
    types::union(types::members(ty).iter().filter(is_sequence).cloned())
}

impl<'a> Checker<'a> {
    pub fn select(&mut self, subject: &'a ast::Expr, by: &'a ast::Selector, span: Span) -> Expr {
        let subject = self.expr(subject);
        self.require_cast(&subject);
        let may_be_mapping = types::may_be(&subject.ty, &Type::Mapping);
        let (selector, ty, action) = match by {
            ast::Selector::Index(ast::Bound { origin: Origin::Front, value }) if may_be_mapping => {
                let key = Bound { origin: Origin::Front, value: self.expr(value) };
                (Selector::Index(key), Some(Type::Mixed), "index")
            }
            ast::Selector::Index(index) => {
                let action = if may_be_mapping { "count from the end of" } else { "index" };
                (Selector::Index(self.bound(index)), sequence_item(&subject.ty), action)
            }
            ast::Selector::Range(from, to) => {
                let (from, to) = self.bounds(from.as_ref(), to.as_ref(), span);
                (Selector::Range(from, to), range_type(&subject.ty), "take a range of")
            }
            ast::Selector::Column(key, column) => {
                let selector = Selector::Column(self.expr(key), self.bound(column));
                (selector, may_be_mapping.then_some(Type::Mixed), "take a column of")
            }
            ast::Selector::Columns(key, from, to) => {
                let key = self.expr(key);
                let (from, to) = self.bounds(from.as_ref(), to.as_ref(), span);
                let ty = may_be_mapping.then(|| types::array_of(Type::Mixed));
                (Selector::Columns(key, from, to), ty, "take columns of")
            }
            ast::Selector::Member { name, is_strict } => {
                return self.member(subject, name, *is_strict, span);
            }
        };
        if ty.is_none() && self.is_typed() {
            self.error(subject.span, format!("cannot {action} {}", self.describe(&subject.ty)));
        }
        let kind = ExprKind::Select(Box::new(subject), Box::new(selector));
        Expr { kind, ty: ty.unwrap_or(Type::Mixed), span }
    }

    fn bound(&mut self, bound: &'a ast::Bound) -> Bound {
        let value = self.expr(&bound.value);
        self.expect_fit(&value, &Type::Int, || "an index".into());
        Bound { origin: bound.origin, value }
    }

    /// The ends of a range, with `0` and `<1` for those that are left out.
    fn bounds(
        &mut self,
        from: Option<&'a ast::Bound>,
        to: Option<&'a ast::Bound>,
        span: Span,
    ) -> (Bound, Bound) {
        let mut or_else = |bound: Option<&'a ast::Bound>, origin, value| match bound {
            Some(bound) => self.bound(bound),
            None => {
                Bound { origin, value: Expr { kind: ExprKind::Int(value), ty: Type::Int, span } }
            }
        };
        (or_else(from, Origin::Front, 0), or_else(to, Origin::Back, 1))
    }

    fn member(&mut self, subject: Expr, name: &'a ast::Expr, is_strict: bool, span: Span) -> Expr {
        let name = self.expr(name);
        let structs = self.narrow(&subject.ty, &Type::Struct(None));
        let mut known = None;
        match (structs, &name.kind) {
            (None, _) if self.is_snippet() => {}
            (None, _) => {
                let message = "only a struct has members".to_owned();
                self.report(self.type_error(name.span, message, &subject));
            }
            (Some(Type::Struct(Some(structure))), ExprKind::String(text)) => {
                known = self.member_index(structure, text).map(|index| (structure, index));
                // In `value.("name")` the name counts as computed, and is looked up at run time.
                let is_computed = name.span.end < span.end;
                if known.is_none() && is_strict && !is_computed {
                    self.report_unknown_member(structure, text, name.span);
                }
            }
            (_, ExprKind::String(_)) => {}
            _ => {
                let wanted = types::either(&Type::String, &Type::Int);
                self.expect_fit(&name, &wanted, || "the name of a member".into());
            }
        }
        let ty =
            known.map_or(Type::Mixed, |(s, index)| self.struct_def(s).members[index].1.clone());
        let selector = Selector::Member { name, known, is_strict };
        Expr { kind: ExprKind::Select(Box::new(subject), Box::new(selector)), ty, span }
    }
}
