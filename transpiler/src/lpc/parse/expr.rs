//! Operators: infix, prefix and postfix.

use super::cursor::{Cursor, Result};
use super::types::starts_type;
use crate::Span;
use crate::lpc::ast::{Bound, Expr, ExprKind, Link, Origin, Selector, UnaryOp};
use crate::lpc::preprocess::{Kind, Token};

impl Cursor<'_> {
    pub fn node(&self, kind: ExprKind, start: Span) -> Expr {
        Expr { kind, span: self.since(start) }
    }

    /// `a, b`
    pub fn expression(&mut self) -> Result<Expr> {
        let start = self.span();
        let first = self.value()?;
        if !self.eat(Kind::Comma) {
            return Ok(first);
        }
        let mut parts = self.separated(Kind::Comma, Self::value)?;
        parts.insert(0, first);
        Ok(self.node(ExprKind::Sequence(parts), start))
    }

    /// An expression without the comma operator.
    pub fn value(&mut self) -> Result<Expr> {
        self.nested(|this| {
            let (start, position) = (this.span(), this.position);
            let first = this.unary()?;
            let mut value = this.chain(first, start, 0)?;
            if this.at(Kind::Question) {
                value = this.conditional(value, start)?;
            }
            this.note_macro_value(position);
            Ok(value)
        })
    }

    /// Remembers the macro, if the expression from token `first` to here is all that one expands to.
    fn note_macro_value(&mut self, first: usize) {
        let Token { span, depth: 1.., .. } = *self.token_at(first) else { return };
        let is_whole = self.previous().span == span
            && self.span() != span
            && (first == 0 || self.token_at(first - 1).span != span);
        if let Some(used) = self.input.macro_uses.get(&span).filter(|_| is_whole) {
            self.macro_values.entry(span).or_insert_with(|| (used.name.to_owned(), used.header));
        }
    }

    /// `? b : c`
    fn conditional(&mut self, condition: Expr, start: Span) -> Result<Expr> {
        let question = self.advance().span;
        let then = self.value()?;
        if !self.eat(Kind::Colon) {
            return Err(self.fail(self.expectation("`:`").label(question, "to go with this `?`")));
        }
        let otherwise = self.value()?;
        let kind = ExprKind::Conditional(Box::new(condition), Box::new(then), Box::new(otherwise));
        Ok(self.node(kind, start))
    }

    /// `+ b * c - d` after `first`, as far as the operators bind more tightly than `above`.
    fn chain(&mut self, first: Expr, start: Span, above: u8) -> Result<Expr> {
        let binds = |this: &Self, above| this.token().operator().filter(|&(_, it)| it > above);
        let mut links = Vec::new();
        while let Some((operator, precedence)) = binds(self, above) {
            let operator_span = self.advance().span;
            let start = self.span();
            let mut operand = self.unary()?;
            if binds(self, precedence).is_some() {
                operand = self.nested(|this| this.chain(operand, start, precedence))?;
            }
            // Most chains have one link, and a vector would make room for four.
            links.reserve_exact(usize::from(links.is_empty()));
            links.push(Link { operator, operator_span, operand });
        }
        if links.is_empty() {
            return Ok(first);
        }
        Ok(self.node(ExprKind::Chain(Box::new(first), links), start))
    }

    fn unary(&mut self) -> Result<Expr> {
        let position = self.position;
        let operand = self.prefixed()?;
        self.note_macro_value(position);
        Ok(operand)
    }

    /// `-a`, `++a`, `&a`, `(int) a` or `({int}) a`
    fn prefixed(&mut self) -> Result<Expr> {
        let start = self.span();
        let build: fn(Box<Expr>) -> ExprKind = match self.kind() {
            Kind::Minus => |operand| ExprKind::Unary(UnaryOp::Negate, operand),
            Kind::Not => |operand| ExprKind::Unary(UnaryOp::Not, operand),
            Kind::Tilde => |operand| ExprKind::Unary(UnaryOp::Complement, operand),
            Kind::Increment => |target| ExprKind::Step { target, by: 1, is_postfix: false },
            Kind::Decrement => |target| ExprKind::Step { target, by: -1, is_postfix: false },
            Kind::And => ExprKind::Reference,
            Kind::OpenParen if self.at_cast() => return self.cast(),
            _ => return self.assignment(),
        };
        self.advance();
        let operand = self.nested(Self::unary)?;
        Ok(self.node(build(Box::new(operand)), start))
    }

    fn at_cast(&self) -> bool {
        match self.peek(1) {
            Kind::OpenBrace | Kind::Less => starts_type(self.peek(2)),
            kind => starts_type(kind),
        }
    }

    fn cast(&mut self) -> Result<Expr> {
        let start = self.advance().span;
        let only_declares = self.eat(Kind::OpenBrace);
        let ty = self.ty()?;
        let closers = [Kind::CloseBrace, Kind::CloseParen];
        self.close(&closers[usize::from(!only_declares)..], start)?;
        let operand = Box::new(self.nested(Self::unary)?);
        let build = if only_declares { ExprKind::DeclaredCast } else { ExprKind::Cast };
        Ok(self.node(build(ty, operand), start))
    }

    /// `a[i] += b`. An assignment binds tightly to its left: `x || a = b` assigns to `a`.
    fn assignment(&mut self) -> Result<Expr> {
        let start = self.span();
        let target = self.measured(Self::postfix)?;
        let operator = self.kind().assigned_operator();
        if operator.is_none() && !self.at(Kind::Assign) {
            return Ok(target);
        }
        let operator_span = self.advance().span;
        let (target, value) = (Box::new(target), Box::new(self.value()?));
        Ok(self.node(ExprKind::Assign { target, operator, operator_span, value }, start))
    }

    /// `a[i]->f(x).member++`
    fn postfix(&mut self) -> Result<Expr> {
        let start = self.span();
        let mut expression = self.primary()?;
        loop {
            let rule: fn(&mut Self, Box<Expr>) -> Result<ExprKind> = match self.kind() {
                Kind::OpenBracket => Self::index,
                Kind::Arrow | Kind::Dot => Self::member,
                Kind::Increment | Kind::Decrement => Self::step,
                _ => return Ok(expression),
            };
            self.wrap()?;
            let kind = rule(self, Box::new(expression))?;
            expression = self.node(kind, start);
        }
    }

    fn step(&mut self, target: Box<Expr>) -> Result<ExprKind> {
        let by = if self.advance().kind == Kind::Increment { 1 } else { -1 };
        Ok(ExprKind::Step { target, by, is_postfix: true })
    }

    /// `[i]`, `[<i..]`, `[key, i]` or `[key, i..j]`
    fn index(&mut self, target: Box<Expr>) -> Result<ExprKind> {
        let opening = self.advance().span;
        let selector = match self.unless_at(Kind::Range, Self::bound)? {
            Some(Bound { origin: Origin::Front, value: key }) if self.eat(Kind::Comma) => {
                match self.unless_at(Kind::Range, Self::bound)? {
                    Some(column) if !self.at(Kind::Range) => Selector::Column(key, column),
                    from => Selector::Columns(key, from, self.range_end()?),
                }
            }
            Some(index) if !self.at(Kind::Range) => Selector::Index(index),
            from => Selector::Range(from, self.range_end()?),
        };
        self.close(&[Kind::CloseBracket], opening)?;
        Ok(ExprKind::Select(target, Box::new(selector)))
    }

    /// `..` or `..<i`
    fn range_end(&mut self) -> Result<Option<Bound>> {
        self.expect(Kind::Range)?;
        self.unless_at(Kind::CloseBracket, Self::bound)
    }

    /// `i`, `<i` or `>i`
    fn bound(&mut self) -> Result<Bound> {
        let origin = if self.eat(Kind::Less) {
            Origin::Back
        } else if self.eat(Kind::Greater) {
            Origin::Signed
        } else {
            Origin::Front
        };
        Ok(Bound { origin, value: self.value()? })
    }

    /// `->name`, `."name"` or `->(name)`, with or without arguments.
    fn member(&mut self, target: Box<Expr>) -> Result<ExprKind> {
        let is_strict = self.advance().kind == Kind::Dot;
        let start = self.span();
        let name = if self.at(Kind::OpenParen) {
            self.parenthesised()?
        } else {
            let text = match self.at(Kind::StringLiteral) {
                true => self.string(),
                false => self.name("the name of a function or a member")?.text,
            };
            self.node(ExprKind::String(text), start)
        };
        if !self.at(Kind::OpenParen) {
            return Ok(ExprKind::Select(target, Box::new(Selector::Member { name, is_strict })));
        }
        Ok(ExprKind::CallOther {
            target,
            name: Box::new(name),
            arguments: self.arguments()?,
            is_strict,
        })
    }

    /// `(a, &b, rest...)`
    pub fn arguments(&mut self) -> Result<Vec<Expr>> {
        let opening = self.expect(Kind::OpenParen)?;
        let arguments =
            self.unless_at(Kind::CloseParen, |this| this.separated(Kind::Comma, Self::argument))?;
        self.close(&[Kind::CloseParen], opening)?;
        Ok(arguments.unwrap_or_default())
    }

    fn argument(&mut self) -> Result<Expr> {
        let start = self.span();
        let value = self.value()?;
        if !self.eat(Kind::Ellipsis) {
            return Ok(value);
        }
        Ok(self.node(ExprKind::Spread(Box::new(value)), start))
    }
}
