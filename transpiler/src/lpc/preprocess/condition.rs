//! Evaluates the condition of an `#if`, after its macros are expanded.

use super::literal;
use super::token::{Kind, Token};
use crate::lpc::limits;
use crate::lpc::operators::{BinaryOp, Operator};

/// `Err` holds the message.
type Result<T> = std::result::Result<T, String>;

enum Value {
    Int(i64),
    String(String),
}

impl Value {
    /// The driver takes any string for false here.
    fn is_true(&self) -> bool {
        matches!(self, Self::Int(value) if *value != 0)
    }
}

pub fn evaluate(tokens: &[Token]) -> Result<bool> {
    let mut evaluator = Evaluator { tokens, depth: 0 };
    let value = evaluator.conditional()?;
    match evaluator.tokens {
        [] => Ok(value.is_true()),
        _ => Err(evaluator.expected("an operator")),
    }
}

struct Evaluator<'t, 'a> {
    tokens: &'t [Token<'a>],
    depth: usize,
}

impl<'a> Evaluator<'_, 'a> {
    fn take(&mut self, is_wanted: impl Fn(Kind) -> bool) -> Option<Token<'a>> {
        let (&first, rest) =
            self.tokens.split_first().filter(|(first, _)| is_wanted(first.kind))?;
        self.tokens = rest;
        Some(first)
    }

    fn eat(&mut self, kind: Kind) -> bool {
        self.take(|found| found == kind).is_some()
    }

    fn expect(&mut self, kind: Kind) -> Result<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.expected(&format!("`{}`", kind.spelling()))) }
    }

    fn expected(&self, what: &str) -> String {
        match self.tokens.first() {
            Some(found) => format!("expected {what} in this condition, found `{}`", found.text),
            None => format!("expected {what} at the end of this condition"),
        }
    }

    fn nested(&mut self, rule: impl FnOnce(&mut Self) -> Result<Value>) -> Result<Value> {
        if self.depth == limits::NESTING {
            return Err(format!("this condition nests more than {} levels deep", limits::NESTING));
        }
        self.depth += 1;
        let value = rule(self);
        self.depth -= 1;
        value
    }

    fn conditional(&mut self) -> Result<Value> {
        let condition = self.binary(0)?;
        if !self.eat(Kind::Question) {
            return Ok(condition);
        }
        let then = self.nested(Self::conditional)?;
        self.expect(Kind::Colon)?;
        let otherwise = self.nested(Self::conditional)?;
        Ok(if condition.is_true() { then } else { otherwise })
    }

    fn binary(&mut self, above: u8) -> Result<Value> {
        let mut left = self.operand()?;
        while let Some((token, rest)) = self.tokens.split_first()
            && let Some((operator, precedence)) = token.operator()
            && precedence > above
        {
            self.tokens = rest;
            let right = self.nested(|this| this.binary(precedence))?;
            if matches!((token.kind, &right), (Kind::Slash | Kind::Percent, Value::Int(0))) {
                return Err("this condition divides by zero".to_owned());
            }
            left = apply(operator, left, right).ok_or_else(|| {
                format!(
                    "`{}` cannot be applied to these operands; a name that is no macro counts as 0",
                    token.text
                )
            })?;
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Value> {
        if self.eat(Kind::OpenParen) {
            let value = self.nested(Self::conditional)?;
            return self.expect(Kind::CloseParen).map(|()| value);
        }
        let is_unary = |kind| matches!(kind, Kind::Not | Kind::Minus | Kind::Plus | Kind::Tilde);
        let Some(operator) = self.take(is_unary) else { return self.literal() };
        match (operator.kind, self.nested(Self::operand)?) {
            (Kind::Not, value) => Ok(Value::Int((!value.is_true()).into())),
            (Kind::Minus, Value::Int(value)) => Ok(Value::Int(value.wrapping_neg())),
            (Kind::Tilde, Value::Int(value)) => Ok(Value::Int(!value)),
            (_, Value::Int(value)) => Ok(Value::Int(value)),
            _ => Err(format!("`{}` cannot be applied to a string", operator.text)),
        }
    }

    fn literal(&mut self) -> Result<Value> {
        let value = if let Some(token) = self.take(|kind| kind == Kind::IntLiteral) {
            literal::int(token.text).map(|value| Value::Int(value.unwrap_or(i64::MAX)))
        } else if let Some(token) = self.take(|kind| kind == Kind::CharLiteral) {
            literal::character(token.text).map(|value| Value::Int(value as i64))
        } else if let Some(token) = self.take(|kind| kind == Kind::StringLiteral) {
            let mut value = String::new();
            literal::append_string(token.text, &mut value).map(|()| Value::String(value))
        } else if self.take(Kind::is_word).is_some() {
            Ok(Value::Int(0))
        } else {
            return Err(self.expected("an int or a string"));
        };
        value.map_err(|bad| bad.message)
    }
}

fn apply(operator: Operator, left: Value, right: Value) -> Option<Value> {
    let operator = match operator {
        Operator::Logical(operator) if operator.stops_at(left.is_true()) => return Some(left),
        Operator::Logical(_) => return Some(right),
        Operator::Binary(operator) => operator,
    };
    Some(match (left, right) {
        (Value::Int(a), Value::Int(b)) => Value::Int(operator.fold_overflowing(a, b)?.0),
        (Value::String(a), Value::String(b)) if operator == BinaryOp::Add => Value::String(a + &b),
        (Value::String(a), Value::String(b)) => Value::Int(operator.holds_for(a.cmp(&b))?.into()),
        _ => return None,
    })
}
