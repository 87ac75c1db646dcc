//! Calls of the routines that every script has.

use super::runtime::{self, Call};
use super::{Emitter, OnError, Target, Value};
use crate::Span;
use crate::arr::hir::Expr;
use crate::arr::library::Builtin;
use crate::arr::types::Type;
use crate::rust::build;

impl Emitter<'_> {
    pub(super) fn builtin(&mut self, builtin: Builtin, operands: &[Expr], whole: &Expr) -> Value {
        let (ty, span) = (whole.ty, whole.span);
        let mut values = self.operands(operands);
        match builtin {
            Builtin::Args => self.of_vec(runtime::call(Call::Args, []), ty),
            Builtin::Input => {
                self.note_needs_std("reading the input");
                Value::view(self.checked(runtime::call(Call::Input, []), span), ty)
            }
            Builtin::Fail => self.fail(values.remove(0), &operands[0], span),
            Builtin::Abs if !self.types.is_real(ty) => {
                let number = values.remove(0).receiver();
                Value::owned(self.checked_method(number, Call::Absolute, [], span), ty)
            }
            Builtin::Abs => self.maths(Call::Abs, values, ty),
            Builtin::Min => self.maths(Call::Min, values, ty),
            Builtin::Max => self.maths(Call::Max, values, ty),
            Builtin::Sqrt => self.maths(Call::Sqrt, values, ty),
            Builtin::Pow => self.maths(Call::Powf, values, ty),
            Builtin::Exp => self.maths(Call::Exp, values, ty),
            Builtin::Ln => self.maths(Call::Ln, values, ty),
            Builtin::Sin => self.maths(Call::Sin, values, ty),
            Builtin::Cos => self.maths(Call::Cos, values, ty),
            Builtin::Floor => self.maths(Call::Floor, values, ty),
            Builtin::Ceil => self.maths(Call::Ceil, values, ty),
            Builtin::Round => self.maths(Call::Round, values, ty),
            Builtin::Chars => self.on_text(Call::Chars, values, whole),
            Builtin::Lines => self.on_text(Call::Lines, values, whole),
            Builtin::Split => self.on_text(Call::Split, values, whole),
            Builtin::Join => self.on_text(Call::Join, values, whole),
            Builtin::Fixed => self.on_text(Call::Fixed, values, whole),
            Builtin::Pad => self.on_text(Call::Pad, values, whole),
            Builtin::Trim => {
                let text = self.kept_alive("text", values.remove(0)).receiver();
                Value::view(runtime::method(text, Call::Trim, []), ty)
            }
            Builtin::Upper | Builtin::Lower => {
                let call =
                    if builtin == Builtin::Upper { Call::ToUppercase } else { Call::ToLowercase };
                Value::owned(runtime::method(values.remove(0).receiver(), call, []), ty)
            }
        }
    }

    /// `f64::sqrt(x)`, which has a certain type even where `x` is a literal or a reference.
    fn maths(&mut self, call: Call, arguments: Vec<Value>, ty: Type) -> Value {
        let arguments = arguments.into_iter().map(Value::plain);
        Value::owned(runtime::associated(self.rust_type(ty), call, arguments), ty)
    }

    fn on_text(&mut self, call: Call, arguments: Vec<Value>, whole: &Expr) -> Value {
        let pass = |value: Value| match value.ty {
            ty if self.types.is(ty, Type::INT) => value.plain(),
            ty if self.types.is_real(ty) => value.expr,
            _ => value.borrowed(),
        };
        let result = runtime::call(call, arguments.into_iter().map(pass));
        let result = self.checked(result, whole.span);
        self.of_vec(result, whole.ty)
    }

    fn fail(&mut self, message: Value, source: &Expr, span: Span) -> Value {
        if self.analysis.target == Target::Core && !self.script.is_literal_text(source) {
            self.note_heap("a message that is no literal");
        }
        self.exits.can_fail = true;
        let jump = match self.exits.on_error.clone() {
            OnError::Report | OnError::Forward => {
                build::return_(self.placed(runtime::call(Call::Fail, [message.borrowed()]), span))
            }
            OnError::Return => {
                self.discard(message);
                build::return_(build::path("None"))
            }
            OnError::Leave(label) => {
                self.discard(message);
                build::break_(Some(&label), build::path("None"))
            }
        };
        self.emit(jump);
        Value::nothing()
    }
}
