//! Operations, as the table spells them, with the marks that follow from it.

use syn::Expr as Rust;

use super::function::Writer;
use super::numbers;
use crate::lpc::mir::{Effects, Expr, Form, Kind, Op, Storage, Ty};
use crate::lpc::operators::BinaryOp;
use crate::rust::build;
use crate::rust::marks::Mark;

/// The longest ASCII text that the runtime keeps without allocating.
const LONGEST_SHORT_STRING: usize = 12;

impl<'a> Writer<'_, 'a> {
    pub fn operation(&mut self, op: Op, operands: &'a [Expr]) -> Rust {
        if numbers::exposes_items(op) {
            let arrays = operands.iter().filter(|operand| operand.ty.is_owned());
            self.anchor(arrays);
        }
        let mut written = self.exprs(operands);
        let call = match op.form() {
            Form::Constant => return build::path(op.spelling()),
            Form::Field => return build::field(written.remove(0), op.spelling()),
            Form::Function => build::call(&self.function_path(op, operands), written),
            Form::Awaited => build::awaited(build::call(op.spelling(), written)),
            _ => build::method(written.remove(0), op.spelling(), written),
        };
        let mutates = self.mutates_receiver(op, operands);
        let marks = [
            (Mark::Pure, op.effects() == Effects::PURE && op != Op::Clone),
            (Mark::Clone, op == Op::Clone),
            (Mark::Mutates, mutates),
            (Mark::Consumes, op.form() == Form::Consumer),
            (Mark::GivesMut, op == Op::SliceItemMut),
        ];
        marks
            .into_iter()
            .fold(call, |call, (mark, applies)| if applies { mark.on(call) } else { call })
    }

    fn function_path(&self, op: Op, operands: &[Expr]) -> String {
        match op {
            // A long literal is allocated only once.
            Op::ToStr if is_long_literal(operands) => "Str::literal".to_owned(),
            Op::ToValue if is_long_literal(operands) => "Value::literal".to_owned(),
            // A wrapper keeps the author's name even if that is `with_part`, and would hide ours.
            _ if self.module.has_wrapper_named(op.spelling()) => {
                format!("{}{}", self.home, op.spelling())
            }
            _ => op.spelling().to_owned(),
        }
    }

    fn mutates_receiver(&self, op: Op, operands: &[Expr]) -> bool {
        let Some(Expr { kind: Kind::Variable(variable), .. }) = operands.first() else {
            return false;
        };
        let variable = &self.variables[variable.0];
        match op.form() {
            _ if variable.storage.is_cell() || variable.storage == Storage::Borrowed => false,
            Form::ValueMutator => variable.ty == Ty::Any,
            form => form == Form::Mutator,
        }
    }

    /// The callee says that it wants `Value`s, so the arguments need only `.into()`.
    pub fn argument_list(&mut self, list: &'a Expr) -> Rust {
        let Kind::List(arguments) = &list.kind else { return self.expr(list) };
        let arguments = arguments.iter().map(|argument| match &argument.kind {
            Kind::Op(Op::ToValue, plain) if !is_long_literal(plain) => {
                let conversion = build::method(self.expr(&plain[0]), "into", []);
                Mark::OpenType.on(Mark::Pure.on(conversion))
            }
            _ => self.expr(argument),
        });
        build::array(arguments.collect::<Vec<_>>())
    }
}

fn is_long_literal(operands: &[Expr]) -> bool {
    matches!(operands, [Expr { kind: Kind::Text(text), .. }]
        if text.len() > LONGEST_SHORT_STRING || !text.is_ascii())
}

/// The runtime's name for the operator of `x op= y`.
pub fn update_operator(operator: BinaryOp) -> Rust {
    let function = Op::on_values(operator).spelling().trim_start_matches("value::");
    build::path(&format!("Op::{}", crate::rust::names::camel(function)))
}
