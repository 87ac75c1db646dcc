//! The operators, from the loosest to the tightest.

use super::lexer::TokenKind;
use super::{Context, Parsed, Parser};
use crate::Diagnostic;
use crate::arr::ast::{
    Arithmetic, Comparison, Expr, ExprKind, Infix, Logic, Prefix, Quantifier, Side,
};

type Rule<'a> = fn(&mut Parser<'a>) -> Parsed<Expr>;

/// The operator with this symbol, and its place in [`Arithmetic::LEVELS`].
fn arithmetic(symbol: &str) -> Option<(Arithmetic, usize)> {
    Arithmetic::LEVELS.iter().zip(0..).find_map(|(operators, level)| {
        Some((*operators.iter().find(|operator| operator.symbol() == symbol)?, level))
    })
}

impl<'a> Parser<'a> {
    /// Any expression, with `=`, `<-` and `->`.
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        let left = self.value()?;
        if !self.eat_operator("->") {
            return self.assignment(left);
        }
        let start = left.span;
        let target = Box::new(self.nested(Self::expression)?);
        Ok(self.node(start, ExprKind::Insert { target, side: Side::Before, value: Box::new(left) }))
    }

    /// What follows `=>` or `except`. An assignment belongs to it, because the whole could not be
    /// assigned to.
    pub(super) fn tail(&mut self) -> Parsed<Expr> {
        self.nested(|parser| parser.value().and_then(|left| parser.assignment(left)))
    }

    /// `= x`, `+= x` or `<- x`, if that comes after `target`.
    fn assignment(&mut self, target: Expr) -> Parsed<Expr> {
        let symbol = self.operator();
        let operator = symbol.strip_suffix('=').and_then(arithmetic).map(|(operator, _)| operator);
        if operator.is_none() && symbol != "=" && symbol != "<-" {
            return Ok(target);
        }
        self.advance();
        self.note_target(&target);
        let start = target.span;
        let (target, value) = (Box::new(target), Box::new(self.nested(Self::expression)?));
        let kind = match symbol {
            "<-" => ExprKind::Insert { target, side: Side::After, value },
            _ => ExprKind::Assign { target, operator, value },
        };
        Ok(self.node(start, kind))
    }

    /// An expression without an assignment or an insertion at its top.
    pub(super) fn value(&mut self) -> Parsed<Expr> {
        self.logic("or", Logic::Or, |parser| parser.logic("and", Logic::And, Self::negation))
    }

    fn logic(&mut self, word: &str, logic: Logic, operand: Rule<'a>) -> Parsed<Expr> {
        let first = operand(self)?;
        if self.operator() != word {
            return Ok(first);
        }
        let start = first.span;
        let mut operands = vec![first];
        while self.eat_operator(word) {
            operands.push(operand(self)?);
        }
        Ok(self.node(start, ExprKind::Logic(logic, operands)))
    }

    fn negation(&mut self) -> Parsed<Expr> {
        if self.is("not") { self.prefixed(Prefix::Not, Self::negation) } else { self.comparison() }
    }

    pub(super) fn prefixed(&mut self, prefix: Prefix, operand: Rule<'a>) -> Parsed<Expr> {
        let start = self.advance();
        let operand = self.nested(operand)?;
        let kind = match (prefix, &operand.kind) {
            (Prefix::Negate, ExprKind::Int(value)) => ExprKind::Int(-value),
            (Prefix::Negate, ExprKind::Real(value)) => ExprKind::Real(-value),
            _ => ExprKind::Prefix(prefix, Box::new(operand)),
        };
        Ok(self.node(start, kind))
    }

    fn comparison_operator(&self) -> Option<Comparison> {
        Some(match self.operator() {
            "==" => Comparison::Equal,
            "!=" => Comparison::NotEqual,
            "<" => Comparison::Less,
            "<=" => Comparison::LessOrEqual,
            ">" => Comparison::Greater,
            ">=" => Comparison::GreaterOrEqual,
            _ => return None,
        })
    }

    /// `a < b`, `d has k`
    fn comparison(&mut self) -> Parsed<Expr> {
        let depth = self.depth;
        let mut left = self.quantifier()?;
        loop {
            let comparison = self.comparison_operator();
            if comparison.is_none() && self.operator() != "has" {
                self.depth = depth;
                return Ok(left);
            }
            if comparison.is_some_and(Comparison::is_order)
                && matches!(left.kind, ExprKind::Compare(..))
            {
                let error = Diagnostic::error(self.token().span, "comparisons cannot be chained");
                return self.fail(error.help("write `a < b and b < c`"));
            }
            self.advance();
            self.deepen()?;
            let start = left.span;
            let (first, second) = (Box::new(left), Box::new(self.quantifier()?));
            let kind = match comparison {
                Some(comparison) => ExprKind::Compare(comparison, first, second),
                None => ExprKind::Infix(Infix::Has, first, second),
            };
            left = self.node(start, kind);
        }
    }

    /// `some 3 a`, `all a`
    fn quantifier(&mut self) -> Parsed<Expr> {
        let quantifier = match self.token().kind {
            TokenKind::Fixed("some") => Quantifier::Some,
            TokenKind::Fixed("notsome") => Quantifier::NotSome,
            TokenKind::Fixed("all") => Quantifier::All,
            TokenKind::Fixed("no") => Quantifier::No,
            _ => return self.chain(),
        };
        let start = self.advance();
        let operand = self.nested(Self::chain)?;
        Ok(self.node(start, ExprKind::Quantify(quantifier, Box::new(operand))))
    }

    /// `a where f by g down h from x`
    fn chain(&mut self) -> Parsed<Expr> {
        let depth = self.depth;
        let mut left = self.dots()?;
        while let word @ ("at" | "where" | "via" | "by" | "down" | "up") = self.operator() {
            self.advance();
            self.deepen()?;
            let start = left.span;
            let (array, right) = (Box::new(left), Box::new(self.dots()?));
            let kind = match word {
                "at" => ExprKind::Infix(Infix::At, array, right),
                "where" => ExprKind::Infix(Infix::Where, array, right),
                "via" => ExprKind::Infix(Infix::Via, array, right),
                "by" => ExprKind::Infix(Infix::By, array, right),
                _ => {
                    let from = self.eat_operator("from").then(|| self.dots()).transpose()?;
                    let (from, is_backwards) = (from.map(Box::new), word == "up");
                    ExprKind::Fold { array, routine: right, from, is_backwards }
                }
            };
            left = self.node(start, kind);
        }
        self.depth = depth;
        Ok(left)
    }

    /// `a..b..c`, `x..`, `..z`
    fn dots(&mut self) -> Parsed<Expr> {
        let start = self.token().span;
        let is_open_start = self.eat("..");
        let first = self.terms(0)?;
        if !is_open_start && self.operator() != ".." {
            return Ok(first);
        }
        let (mut operands, mut is_open_end) = (vec![first], false);
        while !is_open_end && self.eat_operator("..") {
            let opens_block = self.context == Context::Head && self.is("{");
            is_open_end = !self.goes_on() || !self.starts_operand() || opens_block;
            if !is_open_end {
                operands.push(self.terms(0)?);
            }
        }
        Ok(self.node(start, ExprKind::Dots { operands, is_open_start, is_open_end }))
    }

    /// `a * b + c << 2 | d`, as far as its operators are at `loosest` or tighter.
    fn terms(&mut self, loosest: usize) -> Parsed<Expr> {
        let mut first = self.conversion()?;
        while let Some((_, level)) = arithmetic(self.operator()).filter(|next| next.1 >= loosest) {
            let mut rest = Vec::new();
            while let Some((operator, _)) =
                arithmetic(self.operator()).filter(|next| next.1 == level)
            {
                rest.push((operator, self.advance(), self.terms(level + 1)?));
            }
            first = self.node(first.span, ExprKind::Arithmetic(Box::new(first), rest));
        }
        Ok(first)
    }

    /// `x as T`
    fn conversion(&mut self) -> Parsed<Expr> {
        let depth = self.depth;
        let mut value = self.prefix()?;
        while self.eat_operator("as") {
            self.deepen()?;
            let ty = self.ty()?;
            value = self.node(value.span, ExprKind::As(Box::new(value), ty));
        }
        self.depth = depth;
        Ok(value)
    }
}
