//! Prefix forms, calls, indices and literals.

use super::lexer::TokenKind;
use super::{Parsed, Parser};
use crate::Diagnostic;
use crate::arr::ast::{Expr, ExprKind, Name, Prefix};

impl Parser<'_> {
    /// Whether an operand starts here that cannot be taken for an operator or a block.
    fn starts_applied_operand(&self) -> bool {
        match self.token().kind {
            TokenKind::Fixed(text) => matches!(
                text,
                "(" | "["
                    | "true"
                    | "false"
                    | "if"
                    | "reversed"
                    | "flat"
                    | "less"
                    | "delete"
                    | "static"
            ),
            TokenKind::End => false,
            _ => true,
        }
    }

    pub(super) fn starts_operand(&self) -> bool {
        const OTHERS: &[&str] = &[
            "{", "#", "-", "not", "some", "notsome", "all", "no", "try", "print", "break",
            "continue", "return",
        ];
        self.starts_applied_operand() || OTHERS.iter().any(|text| self.is(text))
    }

    /// Whether the token after this one is a `(` that touches it.
    fn is_called(&self) -> bool {
        self.is_fixed_at(self.at + 1, "(") && !self.tokens[self.at + 1].follows_space
    }

    /// `#a`, `reversed a`, `f a`, `u8 4 [1]`
    pub(super) fn prefix(&mut self) -> Parsed<Expr> {
        let prefix = match self.token().kind {
            TokenKind::Fixed("#") => Prefix::Length,
            TokenKind::Fixed("-") => Prefix::Negate,
            TokenKind::Fixed("reversed") => Prefix::Reversed,
            TokenKind::Fixed("less") => Prefix::Less,
            TokenKind::Fixed("delete") => Prefix::Delete,
            TokenKind::Fixed("static") => Prefix::Static,
            TokenKind::Fixed("flat") if !self.is_called() => return self.flat(Self::prefix),
            _ => return self.application(),
        };
        self.prefixed(prefix, Self::prefix)
    }

    fn application(&mut self) -> Parsed<Expr> {
        let head = self.postfix()?;
        let is_statement = matches!(head.kind, ExprKind::Break | ExprKind::Continue);
        if is_statement || !self.goes_on() || !self.starts_applied_operand() {
            return Ok(head);
        }
        let operand = self.nested(Self::prefix)?;
        Ok(match operand.kind {
            ExprKind::Apply(mut heads, operand) => {
                heads.insert(0, head);
                Expr::apply(heads, *operand)
            }
            _ => Expr::apply(vec![head], operand),
        })
    }

    /// `flat a`, `flat(a, 2)`
    fn flat(&mut self, operand: fn(&mut Self) -> Parsed<Expr>) -> Parsed<Expr> {
        let start = self.advance();
        let kind = match self.nested(operand)? {
            Expr { kind: ExprKind::Tuple(mut parts), .. } if parts.len() == 2 => {
                let levels = parts.pop().map(Box::new);
                ExprKind::Flat(Box::new(parts.remove(0)), levels)
            }
            array => ExprKind::Flat(Box::new(array), None),
        };
        Ok(self.node(start, kind))
    }

    /// `f(x)`, `a#i`, `p.age`
    fn postfix(&mut self) -> Parsed<Expr> {
        let depth = self.depth;
        let mut value = self.primary()?;
        loop {
            let start = value.span;
            let is_literal = matches!(value.kind, ExprKind::Int(_));
            let kind = match self.operator() {
                "(" if !self.token().follows_space && !is_literal => {
                    ExprKind::Call(Box::new(value), self.list(")", Self::argument)?)
                }
                "." => ExprKind::Field(Box::new(value), self.member()?),
                "#" => ExprKind::Index(Box::new(value), Box::new(self.index()?)),
                _ => break,
            };
            self.deepen()?;
            value = self.node(start, kind);
        }
        self.depth = depth;
        Ok(value)
    }

    /// `.age`. The lexer has made a name of whatever follows the dot.
    fn member(&mut self) -> Parsed<Name> {
        self.advance();
        let span = self.advance();
        Ok(Name { text: self.file.text[span.bytes()].to_owned(), span })
    }

    fn argument(&mut self) -> Parsed<Expr> {
        if self.is("ref") {
            let error = Diagnostic::error(self.token().span, "a call does not repeat `ref`");
            return self.fail(error.help("the parameter says it; just name the variable"));
        }
        self.expression()
    }

    /// `#i`, `#-1`, `#(2..4)`
    fn index(&mut self) -> Parsed<Expr> {
        self.advance();
        if self.is("-") { self.prefixed(Prefix::Negate, Self::atom) } else { self.atom() }
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let start = self.token().span;
        let kind = match self.token().kind {
            _ if self.starts_routine() => return self.routine(),
            TokenKind::Fixed("print") => return self.prefixed(Prefix::Print, Self::expression),
            TokenKind::Fixed("flat") => return self.flat(Self::atom),
            TokenKind::Fixed("if") => self.conditional()?,
            TokenKind::Fixed("try") => self.attempt()?,
            TokenKind::Fixed("{") => self.dictionary()?,
            TokenKind::Fixed("return") => {
                self.advance();
                let has_value = self.goes_on() && (self.starts_operand() || self.is(".."));
                ExprKind::Return(has_value.then(|| self.tail()).transpose()?.map(Box::new))
            }
            TokenKind::Fixed(word @ ("break" | "continue")) => {
                self.advance();
                if word == "break" { ExprKind::Break } else { ExprKind::Continue }
            }
            TokenKind::Fixed("|") => {
                return self
                    .fail(self.unexpected("a value").help("a routine is written `x => x > 1`"));
            }
            TokenKind::Fixed(word @ ("not" | "some" | "notsome" | "all" | "no")) => {
                let help = format!("`{word}` binds loosely: put it and its operand in parentheses");
                return self.fail(self.unexpected("a value").help(help));
            }
            _ => return self.atom(),
        };
        Ok(self.node(start, kind))
    }

    /// A literal, a name, or something in parentheses.
    fn atom(&mut self) -> Parsed<Expr> {
        let start = self.token().span;
        let kind = match &self.token().kind {
            TokenKind::Fixed("(") => return self.parenthesised(),
            TokenKind::Fixed("[") => {
                let items = self.list("]", Self::expression)?;
                return Ok(self.node(start, ExprKind::Array(items)));
            }
            TokenKind::Scalar(_) => return self.type_as_value(),
            TokenKind::Fixed(word @ ("true" | "false")) => ExprKind::Bool(*word == "true"),
            TokenKind::Int(value) => ExprKind::Int(*value),
            TokenKind::Real(value) => ExprKind::Real(*value),
            TokenKind::Str(text) => ExprKind::Str(text.clone()),
            TokenKind::Name(name) => ExprKind::Name(name.clone()),
            _ => return self.expected("a value"),
        };
        Ok(Expr { kind, span: self.advance() })
    }

    fn parenthesised(&mut self) -> Parsed<Expr> {
        let start = self.token().span;
        let mut parts = self.list(")", Self::expression)?;
        let kind = match parts.len() {
            0 => {
                let span = self.span_from(start);
                return self.fail(Diagnostic::error(span, "expected a value in the parentheses"));
            }
            1 => ExprKind::Paren(Box::new(parts.remove(0))),
            _ => ExprKind::Tuple(parts),
        };
        Ok(self.node(start, kind))
    }

    /// `{"ann" = 31}`, `{=}`
    fn dictionary(&mut self) -> Parsed<ExprKind> {
        if self.is_fixed_at(self.at + 1, "=") && self.is_fixed_at(self.at + 2, "}") {
            self.at += 3;
            return Ok(ExprKind::Dict(Vec::new()));
        }
        if self.is_fixed_at(self.at + 1, "}") {
            let span = self.token().span.to(self.tokens[self.at + 1].span);
            let error = Diagnostic::error(span, "`{}` is not a value");
            return self.fail(error.help("the empty dictionary is `{=}`"));
        }
        let entry = |parser: &mut Self| {
            let key = parser.value()?;
            if !parser.eat("=") {
                let help = "here `{` opens a dictionary; a block follows only `=>`, `if`, `else`, `while` or `for`";
                return parser.fail(parser.unexpected("`=`").help(help));
            }
            Ok((key, parser.value()?))
        };
        Ok(ExprKind::Dict(self.list("}", entry)?))
    }

    /// `if a { .. } else if b { .. } else { .. }`
    fn conditional(&mut self) -> Parsed<ExprKind> {
        let mut arms = Vec::new();
        while self.eat("if") {
            arms.push((self.head()?, self.block()?));
            if !self.eat("else") {
                return Ok(ExprKind::If { arms, otherwise: None });
            }
        }
        Ok(ExprKind::If { arms, otherwise: Some(self.block()?) })
    }

    /// `try a#i except 0`
    fn attempt(&mut self) -> Parsed<ExprKind> {
        self.advance();
        let body = self.nested(Self::expression)?;
        self.expect("except")?;
        Ok(ExprKind::Try(Box::new(body), Box::new(self.tail()?)))
    }
}
