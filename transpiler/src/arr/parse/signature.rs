//! Routines, their parameters, and types.

use std::rc::Rc;

use super::lexer::TokenKind;
use super::{Context, Parsed, Parser};
use crate::Diagnostic;
use crate::arr::ast::{Expr, ExprKind, Parameter, Pattern, Routine, Scalar, Type, TypeKind};

impl Parser<'_> {
    /// Whether `x =>`, `(..) =>` or `(..):` comes next.
    pub(super) fn starts_routine(&self) -> bool {
        let is_before = |last: usize, symbol| {
            let is_on_line =
                self.context == Context::Brackets || !self.tokens[last + 1].starts_line;
            is_on_line && self.is_fixed_at(last + 1, symbol)
        };
        match (&self.token().kind, self.partners[self.at]) {
            (TokenKind::Name(_), _) => is_before(self.at, "=>"),
            (TokenKind::Fixed("("), Some(end)) => is_before(end, "=>") || is_before(end, ":"),
            _ => false,
        }
    }

    /// `x => x * 2`, `(n: int): int => { .. }`
    pub(super) fn routine(&mut self) -> Parsed<Expr> {
        if self.starts_routine_type() {
            return self.type_as_value();
        }
        let start = self.token().span;
        let parameters = match self.is("(") {
            true => self.list(")", Self::parameter)?,
            false => vec![Parameter { pattern: self.pattern()?, ty: None, is_ref: false }],
        };
        let result = self.eat(":").then(|| self.simple_type()).transpose()?;
        self.expect("=>")?;
        let body = match self.is("{") {
            true => self.block().map(|b| Expr { span: b.span, kind: ExprKind::Block(b) })?,
            false => self.tail()?,
        };
        Ok(self.node(start, ExprKind::Routine(Rc::new(Routine { parameters, result, body }))))
    }

    /// Whether the parentheses before `=>` hold types: a type's name comes before any `:`.
    fn starts_routine_type(&self) -> bool {
        let inside = &self.tokens[self.at..self.partners[self.at].unwrap_or(self.at)];
        let is_type_name = |kind: &TokenKind| matches!(kind, TokenKind::Scalar(_));
        let mut kinds = inside.iter().map(|token| &token.kind);
        kinds.clone().any(is_type_name) && kinds.all(|kind| *kind != TokenKind::Fixed(":"))
    }

    /// `ref a: [int]`, `(i, p)`
    fn parameter(&mut self) -> Parsed<Parameter> {
        let is_ref = self.eat("ref");
        let pattern = if is_ref { Pattern::Name(self.name()?) } else { self.pattern()? };
        let ty = self.eat(":").then(|| self.ty()).transpose()?;
        Ok(Parameter { pattern, ty, is_ref })
    }

    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        if !self.is("(") {
            return self.name().map(Pattern::Name);
        }
        let start = self.token().span;
        let mut parts = self.list(")", Self::pattern)?;
        match parts.len() {
            0 => self.fail(Diagnostic::error(self.span_from(start), "expected a name")),
            1 => Ok(parts.remove(0)),
            _ => Ok(Pattern::Tuple(parts, self.span_from(start))),
        }
    }

    pub(super) fn type_as_value(&mut self) -> Parsed<Expr> {
        self.ty().map(|ty| Expr { span: ty.span, kind: ExprKind::Type(ty) })
    }

    pub(super) fn ty(&mut self) -> Parsed<Type> {
        let closer = self.partners[self.at].filter(|_| self.is("("));
        if !closer.is_some_and(|closer| self.is_fixed_at(closer + 1, "=>")) {
            return self.simple_type();
        }
        let start = self.token().span;
        let parameters = self.list(")", |parser| {
            let is_ref = parser.eat("ref");
            Ok((parser.ty()?, is_ref))
        })?;
        self.advance();
        let result = Box::new(self.nested(Self::ty)?);
        Ok(Type { kind: TypeKind::Routine(parameters, result), span: self.span_from(start) })
    }

    /// A type that is not a routine type, unless that is in parentheses.
    fn simple_type(&mut self) -> Parsed<Type> {
        let start = self.token().span;
        let is_sized = self.is_fixed_at(self.at + 1, "[");
        if let Some(scalar) = self.token().unreserved_type().filter(|_| !is_sized) {
            return Ok(Type { kind: TypeKind::Scalar(scalar), span: self.advance() });
        }
        let kind = match &self.token().kind {
            &TokenKind::Scalar(scalar) => {
                self.advance();
                TypeKind::Scalar(scalar)
            }
            TokenKind::Fixed("[") => TypeKind::Array(self.item_type()?),
            &TokenKind::Int(size) if is_sized => self.static_type(ExprKind::Int(size))?,
            TokenKind::Name(size) if is_sized => self.static_type(ExprKind::Name(size.clone()))?,

            TokenKind::Fixed("{") => self.nested(Self::dictionary_type)?,
            TokenKind::Fixed("(") => match self.list(")", Self::ty)? {
                mut parts if parts.len() == 1 => parts.remove(0).kind,
                parts => TypeKind::Tuple(parts),
            },
            TokenKind::Name(name) => {
                let error = Diagnostic::error(start, format!("there is no type `{name}`"));
                return self.fail(match name.as_str() {
                    "float" | "double" | "f64" => error.help("did you mean `real`?"),
                    "string" | "String" => error.help("did you mean `str`?"),
                    _ => error.suggest(name, Scalar::NAMES.map(|(name, _)| name)),
                });
            }
            _ => return self.expected("a type"),
        };
        Ok(Type { kind, span: self.span_from(start) })
    }

    fn static_type(&mut self, size: ExprKind) -> Parsed<TypeKind> {
        let size = Box::new(Expr { kind: size, span: self.advance() });
        Ok(TypeKind::Static(size, self.item_type()?))
    }

    /// `[T]`
    fn item_type(&mut self) -> Parsed<Box<Type>> {
        self.advance();
        let item = self.nested(Self::ty)?;
        self.expect("]")?;
        Ok(Box::new(item))
    }

    /// `{K = V}`
    fn dictionary_type(&mut self) -> Parsed<TypeKind> {
        self.advance();
        let key = self.ty()?;
        self.expect("=")?;
        let value = self.ty()?;
        self.expect("}")?;
        Ok(TypeKind::Dict(Box::new(key), Box::new(value)))
    }
}
