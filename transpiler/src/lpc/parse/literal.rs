//! Operands of one token, or of several strings in a row.

use super::cursor::{Cursor, Result};
use crate::lpc::ast::{ExprKind, Name, Path};
use crate::lpc::preprocess::literal::{self, BadLiteral};
use crate::lpc::preprocess::{Kind, Token};
use crate::{Diagnostic, Span};

impl Cursor<'_> {
    pub fn literal(&mut self) -> Result<ExprKind> {
        let token = *self.token();
        let value = match token.kind {
            Kind::IntLiteral => literal::int(token.text).map(|value| self.int(value, token.span)),
            Kind::FloatLiteral => literal::float(token.text).map(ExprKind::Float),
            Kind::CharLiteral => literal::character(token.text).map(ExprKind::Char),
            Kind::SymbolLiteral => Ok(symbol(token.text)),
            Kind::ClosureLiteral => closure(token),
            Kind::BytesLiteral => return Ok(ExprKind::Bytes(self.bytes())),
            Kind::Reported => Ok(ExprKind::Error),
            _ => return Err(self.not_an_expression()),
        };
        self.advance();
        Ok(self.checked(value, token.span).unwrap_or(ExprKind::Error))
    }

    fn int(&mut self, value: Option<i64>, span: Span) -> ExprKind {
        if value.is_none() {
            let warning = Diagnostic::warning(span, "this number is too large for an int");
            self.report(warning.help(format!("it counts as {}", i64::MAX)));
        }
        ExprKind::Int(value.unwrap_or(i64::MAX))
    }

    /// `"one " "two"`
    pub fn string(&mut self) -> String {
        let mut value = String::new();
        while matches!(self.kind(), Kind::StringLiteral | Kind::FunctionName) {
            let token = self.advance();
            let appended = match (token.kind, self.function) {
                (Kind::StringLiteral, _) => literal::append_string(token.text, &mut value),
                (_, Some(function)) => {
                    literal::append_string(&literal::quote(function), &mut value)
                }
                (_, None) => Err(BadLiteral {
                    message: "`__FUNCTION__` has no value outside a function".to_owned(),
                    help: "`__FILE__` names the file",
                }),
            };
            self.checked(appended, token.span);
        }
        value
    }

    /// `b"one " b"two"`
    fn bytes(&mut self) -> Vec<u8> {
        let mut value = Vec::new();
        while self.at(Kind::BytesLiteral) {
            let token = self.advance();
            self.checked(literal::append_bytes(token.text, &mut value), token.span);
        }
        value
    }

    fn checked<T>(&mut self, value: std::result::Result<T, BadLiteral>, span: Span) -> Option<T> {
        value.map_err(|bad| self.report(Diagnostic::error(span, bad.message).help(bad.help))).ok()
    }
}

fn symbol(text: &str) -> ExprKind {
    let name = text.trim_start_matches('\'');
    ExprKind::Symbol { name: name.to_owned(), quotes: (text.len() - name.len()) as u32 }
}

/// `#'name`, `#'efun::name` or `#'+`
fn closure(token: Token) -> std::result::Result<ExprKind, BadLiteral> {
    use Kind::{Break, Catch, Continue, Default, Do, Foreach, If, Return, Switch, While};
    let text = &token.text[2..];
    let (prefix, name) = match text.split_once("::") {
        Some((prefix, name)) => (Some(prefix.to_owned()), name),
        None => (None, text),
    };
    let bad = |message| {
        Err(BadLiteral { message, help: "a closure is written like `#'sizeof` or `#'+`" })
    };
    match Kind::of_word(name) {
        _ if name.is_empty() => bad("expected a name or an operator after `#'`".to_owned()),
        If => Ok(ExprKind::OperatorClosure("?".to_owned())),
        Break | Catch | Continue | Default | Do | Foreach | Return | Switch | While => {
            Ok(ExprKind::OperatorClosure(name.to_owned()))
        }
        Kind::Name if name.starts_with(|first: char| first.is_alphanumeric() || first == '_') => {
            let name = Name { text: name.to_owned(), span: token.span };
            Ok(ExprKind::NamedClosure(Box::new(Path { prefix, name })))
        }
        Kind::Name => Ok(ExprKind::OperatorClosure(name.to_owned())),
        _ => bad(format!("the keyword `{name}` has no closure")),
    }
}
