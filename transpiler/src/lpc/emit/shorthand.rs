//! Shorter ways to write a conversion, where the runtime takes the plain value too.
//!
//! `self.exits.set(Value::from(Array::from([Str::from("west")])))` is
//! `self.exits.set(Array::texts(["west"]))`.

use syn::Expr as Rust;

use super::function::Writer;
use crate::lpc::mir::{Expr, Kind, Op, Routine, Stmt, Ty};
use crate::rust::build;
use crate::rust::marks::Mark;

impl<'a> Writer<'_, 'a> {
    pub fn shorthand(&mut self, op: Op, operands: &'a [Expr]) -> Option<Rust> {
        match (op, operands) {
            (Op::Store, [cell, value]) => {
                let plain = match value.as_op() {
                    Some((Op::Zero, _)) => build::int(0),
                    Some((Op::ToValue | Op::ToStr, [plain])) => self.converted_later(plain),
                    _ => return None,
                };
                Some(build::method(self.expr(cell), op.spelling(), [plain]))
            }
            (Op::ToArray, [items]) => texts(items),
            (Op::ToValue, [items]) => {
                Some(Mark::Pure.on(build::call(op.spelling(), [texts(items)?])))
            }
            _ => None,
        }
    }

    /// The operand of a conversion to `Value` that the callee makes.
    pub fn converted_later(&mut self, plain: &'a Expr) -> Rust {
        texts(plain).unwrap_or_else(|| self.expr(plain))
    }

    /// What a thunk returns, as one expression: `Ok(this.sell(&args.value(0))?.into())`.
    pub fn thunk_result(&mut self, thunk: &'a Routine) -> Option<Rust> {
        let [Stmt::Return(result)] = &thunk.body[..] else { return None };
        let plain = match &result.kind {
            Kind::Op(Op::ToValue, plain) => &plain[0],
            Kind::Block(setup, zero) if zero.is_op(Op::Zero) => match &setup[..] {
                // Clippy objects to `this.f().into()` on a plain `()`.
                [Stmt::Expr(call @ Expr { kind: Kind::Try(..), ty: Ty::Unit, .. })] => call,
                _ => return None,
            },
            _ => return None,
        };
        Some(build::ok(build::method(self.expr(plain), "into", [])))
    }
}

/// `Array::texts(["a", "b"])`, if `items` is a list of string literals.
fn texts(items: &Expr) -> Option<Rust> {
    let Kind::List(items) = &items.kind else { return None };
    let literals = items.iter().map(|item| match item.as_op()? {
        (Op::ToStr, [Expr { kind: Kind::Text(text), .. }]) => Some(build::string(text)),
        _ => None,
    });
    let literals = build::array(literals.collect::<Option<Vec<_>>>()?);
    Some(Mark::Pure.on(build::call("Array::texts", [literals])))
}
