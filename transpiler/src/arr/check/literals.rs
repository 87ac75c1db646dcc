//! Written types, their zero values, and the literals of arrays, tuples and dictionaries.

use super::constraints::{Constraint, too_complex};
use super::scopes::Binding;
use super::{Checker, counted, invalid};
use crate::arr::ast::{self, ExprKind as Ast, Prefix, Scalar, TypeKind};
use crate::arr::hir::{Expr, ExprKind, Op};
use crate::arr::limits;
use crate::arr::types::{Kind, Parameter, Signature, Type};
use crate::{Diagnostic, Span};

impl Checker<'_> {
    fn is_size_name(&self, name: &str) -> bool {
        let Some(Binding::Constant(constant)) = self.scopes.find(name) else { return false };
        self.types().integer(self.script[constant].value.ty).is_some()
    }

    fn is_size(&self, expr: &ast::Expr) -> bool {
        expr.is_size(&|name| self.is_size_name(name))
    }

    pub(super) fn as_type(&self, expr: &ast::Expr) -> Option<ast::Type> {
        expr.as_type(&|name| self.is_size_name(name))
    }

    pub(super) fn resolve(&mut self, ty: &ast::Type) -> Type {
        if matches!(&ty.kind, TypeKind::Tuple(parts) if parts.is_empty()) {
            let error =
                Diagnostic::error(ty.span, "`()` is only the result of a routine that has none");
            return self.fail(error).ty;
        }
        self.resolve_result(ty)
    }

    /// A type that may be `()`.
    pub(super) fn resolve_result(&mut self, ty: &ast::Type) -> Type {
        let kind = match &ty.kind {
            TypeKind::Scalar(scalar) => return Type::scalar(*scalar),
            TypeKind::Array(item) => Kind::Array(self.resolve(item)),
            TypeKind::Static(size, item) => {
                let (length, item) = (self.size(size), self.resolve(item));
                return length.map_or(Type::ERROR, |length| self.static_of(item, length, ty.span));
            }
            TypeKind::Tuple(parts) if parts.is_empty() => return Type::NOTHING,
            TypeKind::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.resolve(part)).collect();
                return self.tuple_of(parts, ty.span);
            }
            TypeKind::Dict(key, value) => {
                let key_type = self.resolve(key);
                self.require(Constraint::Key, key_type, key.span);
                Kind::Dict(key_type, self.resolve(value))
            }
            TypeKind::Routine(parameters, result) => {
                let parameter = |(ty, is_ref): &(ast::Type, bool)| Parameter {
                    ty: self.resolve(ty),
                    is_ref: *is_ref,
                };
                let parameters = parameters.iter().map(parameter).collect();
                Kind::Routine(Signature { parameters, result: self.resolve_result(result) })
            }
        };
        let resolved = self.add_type(kind);
        if self.types().is_within_limits(resolved) {
            resolved
        } else {
            self.fail(too_complex(ty.span)).ty
        }
    }

    pub(super) fn static_of(&mut self, item: Type, length: usize, span: Span) -> Type {
        let ty = self.add_type(Kind::Static(item, length));
        self.require(Constraint::Room, ty, span);
        ty
    }

    pub(super) fn tuple_of(&mut self, parts: Vec<Type>, span: Span) -> Type {
        if parts.len() > limits::TUPLE_LENGTH {
            let message = format!("a tuple has at most {} parts", limits::TUPLE_LENGTH);
            return self
                .fail(Diagnostic::error(span, message).help("nest tuples, or use an array"))
                .ty;
        }
        self.add_type(Kind::Tuple(parts))
    }

    fn size(&mut self, size: &ast::Expr) -> Option<usize> {
        let checked = self.value(size);
        let error = match self.constant_int(&checked) {
            _ if checked.ty == Type::ERROR => return None,
            Some(length) if (0..=i128::from(limits::STATIC_BYTES)).contains(&length) => {
                return Some(length as usize);
            }
            Some(length) => {
                let limit = limits::STATIC_BYTES;
                let message = format!("a static array has 0 to {limit} items, not {length}");
                Diagnostic::error(size.span, message)
            }
            None => varying_size(size.span),
        };
        self.diagnostics.push(error);
        None
    }

    pub(super) fn zero(&mut self, ty: &ast::Type) -> Expr {
        let kind = match ty.kind {
            TypeKind::Scalar(Scalar::Integer(_) | Scalar::Real | Scalar::F32) => ExprKind::Int(0),
            TypeKind::Scalar(Scalar::Bool) => ExprKind::Bool(false),
            TypeKind::Scalar(Scalar::Str) => ExprKind::Str(String::new()),
            _ => ExprKind::Zero,
        };
        Expr { kind, ty: self.resolve(ty), span: ty.span }
    }

    /// The type of the `[]` or `{=}` at `span`, with what an earlier pass has learnt about it.
    fn empty(&mut self, span: Span, kind: Kind) -> Type {
        let ty = self.add_type(kind);
        *self.empties.entry(span).or_insert(ty)
    }

    pub(super) fn array(
        &mut self,
        items: &[ast::Expr],
        item_type: Option<Type>,
        length: Option<usize>,
        span: Span,
    ) -> Expr {
        let (items, item) = match item_type {
            Some(ty) => {
                (items.iter().map(|item| self.value_of(item, ty, "the item must be")).collect(), ty)
            }
            None => {
                let items = self.values(items);
                let reported = self.diagnostics.len();
                let alike = self.coerce_alike(items, "the first item is");
                for error in &mut self.diagnostics[reported..] {
                    let help = "the items of an array have one type; a tuple `(x, y)` may mix them";
                    error.help.get_or_insert_with(|| help.to_owned());
                }
                alike
            }
        };
        let ty = match length {
            Some(length) if items.len() > length => {
                let (room, count) = (counted(length, "item"), items.len());
                let message = format!("a static array of {room} cannot hold {count}");
                let error = Diagnostic::error(items[length].span, message);
                return self.fail(error.help("`static [..]` counts the items for you"));
            }
            Some(length) => self.static_of(item, length, span),
            None if items.is_empty() && item_type.is_none() => self.empty(span, Kind::Array(item)),
            None => self.array_of(item),
        };
        Expr::op(Op::Array, items, ty, span)
    }

    pub(super) fn tuple(&mut self, parts: &[ast::Expr], span: Span) -> Expr {
        let parts = self.values(parts);
        let ty = self.tuple_of(parts.iter().map(|part| part.ty).collect(), span);
        Expr::op(Op::Tuple, parts, ty, span)
    }

    pub(super) fn dictionary(&mut self, entries: &[(ast::Expr, ast::Expr)], span: Span) -> Expr {
        let (keys, values) = entries.iter().map(|(k, v)| (self.value(k), self.value(v))).unzip();
        let (keys, key) = self.coerce_alike(keys, "the first key is");
        let (values, value) = self.coerce_alike(values, "the first value is");
        let kind = Kind::Dict(key, value);
        let ty = if entries.is_empty() { self.empty(span, kind) } else { self.add_type(kind) };
        self.require(
            Constraint::Key,
            self.types().parts(ty)[0],
            keys.first().map_or(span, |k| k.span),
        );
        let operands = keys.into_iter().zip(values).flat_map(<[Expr; 2]>::from).collect();
        Expr::op(Op::Dict, operands, ty, span)
    }

    /// `static [x, y]`, `static T [x, y]`
    pub(super) fn static_array(&mut self, operand: &ast::Expr, span: Span) -> Expr {
        let (heads, literal) = match &operand.kind {
            Ast::Apply(heads, literal) => (heads.as_slice(), &**literal),
            _ => (&[][..], operand),
        };
        match (self.type_among(heads), &literal.kind) {
            (([], item), Ast::Array(items)) => self.array(items, item, Some(items.len()), span),
            _ => self.fail(
                Diagnostic::error(span, "`static` needs an array literal")
                    .help("write `static [x, y]` or `static T [x, y]`"),
            ),
        }
    }

    /// Takes a type off the end of `heads`. A static array type is two of them.
    fn type_among<'e>(&mut self, heads: &'e [ast::Expr]) -> (&'e [ast::Expr], Option<Type>) {
        for start in heads.len().saturating_sub(2)..heads.len() {
            let Some((last, sizes)) = heads[start..].split_last() else { break };
            if let Some(ty) = self.as_type(&ast::Expr::apply(sizes.to_vec(), last.clone())) {
                return (&heads[..start], Some(self.resolve(&ty)));
            }
        }
        (heads, None)
    }

    /// `f g a`, `u8 4 [1]`, `n less a`: what stands before an array decides by its type.
    pub(super) fn apply(&mut self, heads: &[ast::Expr], operand: &ast::Expr) -> Expr {
        let (heads, literal) = self.typed_literal(heads, operand);
        let mut heads = self.values(heads);
        let is_count = |head: &mut Expr| self.types().signature(head.ty).is_none();
        let mut value = match (literal, &operand.kind) {
            (Some(literal), _) => literal,
            (None, Ast::Prefix(Prefix::Less, array)) => {
                let count = heads.pop_if(is_count);
                let span = count.as_ref().map_or(operand.span, |count| count.span.to(operand.span));
                self.less(count, array, span)
            }
            (None, _) => self.value(operand),
        };
        for head in heads.into_iter().rev() {
            let is_literal = matches!(operand.kind, Ast::Array(_));
            value = match self.types().integer(head.ty) {
                Some(_) if is_literal => self.fail(varying_size(head.span)),
                _ => self.map(head, value),
            };
        }
        value
    }

    /// The array literal `operand` with the size and type that stand before it, if any do.
    fn typed_literal<'e>(
        &mut self,
        heads: &'e [ast::Expr],
        operand: &ast::Expr,
    ) -> (&'e [ast::Expr], Option<Expr>) {
        let Ast::Array(items) = &operand.kind else { return (heads, None) };
        let size = heads.last().filter(|last| self.is_size(last));
        let (rest, item) = self.type_among(&heads[..heads.len() - usize::from(size.is_some())]);
        let Some(first) = heads.get(rest.len()) else { return (heads, None) };
        let span = first.span.to(operand.span);
        let Some(size) = size else { return (rest, Some(self.array(items, item, None, span))) };
        let literal = match (self.size(size), item, self.as_type(operand).map(|ty| ty.kind)) {
            (None, ..) => invalid(span),
            (Some(length), None, Some(TypeKind::Array(item))) => {
                let item = self.resolve(&item);
                Expr { kind: ExprKind::Zero, ty: self.static_of(item, length, span), span }
            }
            (length, ..) => self.array(items, item, length, span),
        };
        (rest, Some(literal))
    }
}

fn varying_size(span: Span) -> Diagnostic {
    Diagnostic::error(span, "the size of a static array must be an integer literal or a `const`")
        .help("declare it as `const n = 4`, or leave it out to get a dynamic array")
}
