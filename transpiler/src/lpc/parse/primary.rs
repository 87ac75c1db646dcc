//! Operands: names, calls, containers and inline closures.

use super::cursor::{Cursor, Failed, Result};
use super::stmt::Ending;
use super::types::starts_type;
use crate::Span;
use crate::lpc::ast::{Expr, ExprKind, InlineClosure, Name, Path, Stmt, StmtKind, TypeValue};
use crate::lpc::operators::Report;
use crate::lpc::preprocess::Kind;

enum CatchOption {
    Amount(Expr),
    Report(Report),
}

impl Cursor<'_> {
    pub fn primary(&mut self) -> Result<Expr> {
        let start = self.span();
        let rule: fn(&mut Self) -> Result<ExprKind> = match (self.kind(), self.peek(1)) {
            (Kind::Name, Kind::OpenParen | Kind::Scope) | (Kind::Scope, _) => Self::call,
            (Kind::Name, _) => |this| Ok(ExprKind::Name(this.advance().text.to_owned())),
            (Kind::StringLiteral | Kind::FunctionName, _) => Self::string_or_call,
            (Kind::OpenParen, Kind::OpenBrace) => |this| this.array().map(ExprKind::Array),
            (Kind::OpenParen, Kind::OpenBracket) if !starts_type(self.peek(2)) => Self::mapping,
            (Kind::OpenParen, Kind::Less) => Self::struct_literal,
            (Kind::OpenParen, Kind::Colon) => Self::short_closure,
            (Kind::OpenParen, _) => return self.parenthesised(),
            (Kind::Quotes, _) => Self::quoted_array,
            (Kind::Function | Kind::Async, _) => Self::long_closure,
            (Kind::Catch, _) => Self::catch,
            (Kind::OpenBracket, next) if starts_type(next) => Self::type_literal,
            (Kind::Decltype, _) => Self::decltype,
            (Kind::Await | Kind::Yield, _) => Self::suspension,
            _ => Self::literal,
        };
        let kind = rule(self)?;
        Ok(self.node(kind, start))
    }

    pub fn not_an_expression(&mut self) -> Failed {
        let error = self.expectation("an expression");
        self.fail(match (self.kind(), self.peek(1)) {
            (Kind::OpenBrace | Kind::OpenBracket, _) => {
                error.help("an array is written `({ 1, 2 })`, and a mapping `([ key: value ])`")
            }
            (Kind::Dot, Kind::IntLiteral) => error.help("a float needs a digit before its point"),
            (Kind::Plus, _) => error.help("LPC has no `+` before a single operand"),
            _ => error,
        })
    }

    /// `(a + b)`
    pub fn parenthesised(&mut self) -> Result<Expr> {
        let opening = self.expect(Kind::OpenParen)?;
        let inner = self.expression()?;
        self.close(&[Kind::CloseParen], opening)?;
        Ok(inner)
    }

    /// `f(x)`, `::f(x)` or `parent::f(x)`
    fn call(&mut self) -> Result<ExprKind> {
        let prefix = match (self.kind(), self.peek(1)) {
            (Kind::Scope, _) => Some(String::new()),
            (_, Kind::Scope) => Some(self.advance().text.to_owned()),
            _ => None,
        };
        self.call_with(prefix)
    }

    /// `"text"` or `"parent"::f(x)`
    fn string_or_call(&mut self) -> Result<ExprKind> {
        let text = self.string();
        if self.at(Kind::Scope) { self.call_with(Some(text)) } else { Ok(ExprKind::String(text)) }
    }

    fn call_with(&mut self, prefix: Option<String>) -> Result<ExprKind> {
        self.eat(Kind::Scope);
        let name = self.name("the name of a function")?;
        Ok(ExprKind::Call(Box::new(Path { prefix, name }), self.arguments()?))
    }

    /// Takes the two tokens that open a literal.
    fn open_pair(&mut self) -> Span {
        self.advance().span.to(self.advance().span)
    }

    /// `({ 1, 2 })`
    fn array(&mut self) -> Result<Vec<Expr>> {
        let opening = self.open_pair();
        let items = self.items(Kind::CloseBrace, Self::value)?;
        self.close(&[Kind::CloseBrace, Kind::CloseParen], opening)?;
        Ok(items)
    }

    /// `'({ 1, 2 })`
    fn quoted_array(&mut self) -> Result<ExprKind> {
        let quotes = self.advance().text.len() as u32;
        Ok(ExprKind::QuotedArray { items: self.array()?, quotes })
    }

    /// `([ "a": 1; 2, "b": 3; 4 ])` or `([: 2 ])`
    fn mapping(&mut self) -> Result<ExprKind> {
        let opening = self.open_pair();
        let kind = match self.after(Kind::Colon, Self::value)? {
            Some(width) => ExprKind::EmptyMapping(Box::new(width)),
            None => ExprKind::Mapping(self.items(Kind::CloseBracket, Self::row)?),
        };
        self.close(&[Kind::CloseBracket, Kind::CloseParen], opening)?;
        Ok(kind)
    }

    fn row(&mut self) -> Result<Vec<Expr>> {
        let mut row = Vec::with_capacity(2);
        row.push(self.value()?);
        let mut separator = Kind::Colon;
        while self.eat(separator) {
            row.push(self.value()?);
            separator = Kind::Semicolon;
        }
        Ok(row)
    }

    /// `(<Point> 1, 2)` or `(<Point> x: 1)`
    fn struct_literal(&mut self) -> Result<ExprKind> {
        let opening = self.open_pair();
        let name = self.struct_name()?;
        self.expect(Kind::Greater)?;
        let members = self.items(Kind::CloseParen, Self::member_value)?;
        self.close(&[Kind::CloseParen], opening)?;
        Ok(ExprKind::Struct(name, members))
    }

    fn member_value(&mut self) -> Result<(Option<Name>, Expr)> {
        let is_named = self.at(Kind::Name) && self.peek(1) == Kind::Colon;
        let name = is_named.then(|| self.name("a name")).transpose()?;
        self.position += usize::from(is_named);
        Ok((name, self.value()?))
    }

    /// `(: int n = $1; n * n :)`
    fn short_closure(&mut self) -> Result<ExprKind> {
        let opening = self.open_pair();
        let mut body = Vec::new();
        while !matches!(self.kind(), Kind::Colon | Kind::CloseParen | Kind::CloseBrace | Kind::End)
        {
            if let Some(value) = self.statement_or_value(&mut body, Ending::Closure)? {
                body.push(Stmt { span: value.span, kind: StmtKind::Return(Some(value)) });
                break;
            }
        }
        self.close(&[Kind::Colon, Kind::CloseParen], opening)?;
        let closure = InlineClosure {
            is_async: false,
            result: None,
            parameters: None,
            context: Vec::new(),
            body,
        };
        Ok(ExprKind::InlineClosure(Box::new(closure)))
    }

    /// `function int (int n) : int total = 0; int calls { ... }`
    fn long_closure(&mut self) -> Result<ExprKind> {
        let is_async = self.eat(Kind::Async);
        self.expect(Kind::Function)?;
        let result = starts_type(self.kind()).then(|| self.ty()).transpose()?;
        let parameters = self.at(Kind::OpenParen).then(|| self.parameters()).transpose()?;
        let mut context = Vec::new();
        let mut separator = Kind::Colon;
        while self.eat(separator) && !self.at(Kind::OpenBrace) {
            context.extend(self.declaration()?);
            separator = Kind::Semicolon;
        }
        let closure = InlineClosure {
            is_async,
            result,
            parameters,
            context,
            body: self.nested(Self::block)?,
        };
        Ok(ExprKind::InlineClosure(Box::new(closure)))
    }

    /// `catch(f(); nolog, reserve 1000)`
    fn catch(&mut self) -> Result<ExprKind> {
        self.advance();
        let opening = self.expect(Kind::OpenParen)?;
        let body = Box::new(self.expression()?);
        let options =
            self.after(Kind::Semicolon, |this| this.separated(Kind::Comma, Self::catch_option))?;
        self.close(&[Kind::CloseParen], opening)?;
        let (mut modifiers, mut report) = (Vec::new(), Report::Log);
        for option in options.into_iter().flatten() {
            match option {
                CatchOption::Amount(amount) => modifiers.push(amount),
                CatchOption::Report(_) if report == Report::Publish => {}
                CatchOption::Report(chosen) => report = chosen,
            }
        }
        Ok(ExprKind::Catch { body, modifiers, report })
    }

    fn catch_option(&mut self) -> Result<CatchOption> {
        if self.eat_name("reserve") || self.eat_name("limit") {
            return self.value().map(CatchOption::Amount);
        }
        if self.eat_name("nolog") {
            return Ok(CatchOption::Report(Report::Nothing));
        }
        if self.eat_name("publish") {
            return Ok(CatchOption::Report(Report::Publish));
        }
        Err(self.expected("`nolog`, `publish`, `reserve` or `limit`"))
    }

    /// `[int|string]`
    fn type_literal(&mut self) -> Result<ExprKind> {
        let opening = self.advance().span;
        let ty = self.ty()?;
        self.close(&[Kind::CloseBracket], opening)?;
        Ok(ExprKind::Type(TypeValue::Literal(ty)))
    }

    /// `decltype(a + b)`
    fn decltype(&mut self) -> Result<ExprKind> {
        self.advance();
        Ok(ExprKind::Type(TypeValue::Of(Box::new(self.parenthesised()?))))
    }

    /// `await(c)` or `yield(value)`
    fn suspension(&mut self) -> Result<ExprKind> {
        let build =
            if self.advance().kind == Kind::Await { ExprKind::Await } else { ExprKind::Yield };
        self.arguments().map(build)
    }
}
