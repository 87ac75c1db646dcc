//! Literals. A negative number is a negation, so that it gets parentheses as a receiver.

use proc_macro2::{Literal, Span};
use syn::{Expr, ExprLit, Lit, LitBool, LitByteStr, LitChar, LitFloat, LitInt, LitStr};

use super::{neg, path};

fn literal(lit: Lit) -> Expr {
    Expr::Lit(ExprLit { attrs: Vec::new(), lit })
}

fn signed(is_negative: bool, magnitude: Expr) -> Expr {
    if is_negative { neg(magnitude) } else { magnitude }
}

/// `12`, `-1_000_000`, or `i64::MIN`.
pub fn int(value: i64) -> Expr {
    match value {
        i64::MIN => path("i64::MIN"),
        i64::MAX => path("i64::MAX"),
        _ => int_suffixed(value.into(), ""),
    }
}

/// `12_u8`. The suffix may be empty.
pub fn int_suffixed(value: i128, suffix: &str) -> Expr {
    const LARGEST_UNGROUPED: u128 = 99_999;
    let magnitude = value.unsigned_abs();
    if suffix.is_empty() && magnitude <= LARGEST_UNGROUPED {
        return signed(value < 0, literal(Lit::new(Literal::u128_unsuffixed(magnitude))));
    }
    let mut text = magnitude.to_string();
    if magnitude > LARGEST_UNGROUPED {
        (1..text.len()).rev().skip(2).step_by(3).for_each(|at| text.insert(at, '_'));
    }
    if !suffix.is_empty() {
        text.extend(["_", suffix]);
    }
    signed(value < 0, literal(Lit::Int(LitInt::new(&text, Span::call_site()))))
}

/// A length or a position, without a suffix.
pub fn count(value: usize) -> Expr {
    int_suffixed(value as i128, "")
}

/// `1.0`, `-2.5e300`, or `f64::INFINITY`.
pub fn float(value: f64) -> Expr {
    float_suffixed(value, "")
}

/// `1.0_f32`. The suffix may be empty.
pub fn float_suffixed(value: f64, suffix: &str) -> Expr {
    let ty = if suffix.is_empty() { "f64" } else { suffix };
    if value.is_nan() {
        return path(&format!("{ty}::NAN"));
    }
    // Rounded to `f32` first, the digits are the fewest that the type needs.
    let (is_infinite, mut text) = match ty {
        "f32" => ((value as f32).is_infinite(), format!("{:?}", value.abs() as f32)),
        _ => (value.is_infinite(), format!("{:?}", value.abs())),
    };
    if is_infinite {
        return signed(value < 0.0, path(&format!("{ty}::INFINITY")));
    }
    if !suffix.is_empty() {
        text.extend(["_", suffix]);
    }
    signed(value.is_sign_negative(), literal(Lit::Float(LitFloat::new(&text, Span::call_site()))))
}

/// A string literal. Control and invisible characters are escaped.
pub fn string(text: &str) -> Expr {
    literal(Lit::Str(LitStr::new(text, Span::call_site())))
}

pub fn byte_string(bytes: &[u8]) -> Expr {
    literal(Lit::ByteStr(LitByteStr::new(bytes, Span::call_site())))
}

pub fn character(value: char) -> Expr {
    literal(Lit::Char(LitChar::new(value, Span::call_site())))
}

pub fn boolean(value: bool) -> Expr {
    literal(Lit::Bool(LitBool::new(value, Span::call_site())))
}
