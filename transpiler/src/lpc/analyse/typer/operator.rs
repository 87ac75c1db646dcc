//! Unary and binary operators.

use super::Typer;
use super::stmt::as_str;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Kind};
use crate::lpc::hir::{self, BinaryOp, ExprKind, UnaryOp};

/// After so many operators a chain goes on from a temporary, since rustc recurses on nested calls.
const LONGEST_NEST: usize = 24;

/// The ways to carry out one operator.
pub(super) struct Spelling {
    /// On `Value`s and other operands.
    dynamic: &'static str,
    /// On ints, if that needs a check or differs from Rust.
    int: Option<&'static str>,
    float: Option<&'static str>,
    rust: &'static str,
    /// As the `Op` of an update in place.
    pub update: &'static str,
}

pub(super) fn spelling(operator: BinaryOp) -> Spelling {
    use BinaryOp::*;
    let (dynamic, int, float, rust, update) = match operator {
        Add => ("value::add", Some("int::add"), Some("float::add"), "+", "Op::Add"),
        Subtract => ("value::sub", Some("int::sub"), Some("float::sub"), "-", "Op::Sub"),
        Multiply => ("value::mul", Some("int::mul"), Some("float::mul"), "*", "Op::Mul"),
        Divide => ("value::div", Some("int::div"), Some("float::div"), "/", "Op::Div"),
        Remainder => ("value::rem", Some("int::rem"), None, "%", "Op::Rem"),
        And => ("value::and", None, None, "&", "Op::And"),
        Or => ("value::or", None, None, "|", "Op::Or"),
        Xor => ("value::xor", None, None, "^", "Op::Xor"),
        ShiftLeft => ("value::shl", Some("int::shl"), None, "", "Op::Shl"),
        ShiftRight => ("value::shr", Some("int::shr"), None, "", "Op::Shr"),
        ShiftRightLogical => ("value::ushr", Some("int::ushr"), None, "", "Op::Ushr"),
        Equal => ("value::eq", None, None, "==", ""),
        NotEqual => ("value::eq", None, None, "!=", ""),
        Less => ("value::lt", None, None, "<", ""),
        LessOrEqual => ("value::le", None, None, "<=", ""),
        Greater => ("value::gt", None, None, ">", ""),
        GreaterOrEqual => ("value::ge", None, None, ">=", ""),
        In => ("value::contains", None, None, "", ""),
    };
    Spelling { dynamic, int, float, rust, update }
}

impl<'a> Typer<'_, 'a> {
    pub(super) fn unary(&mut self, operator: UnaryOp, operand: &'a hir::Expr) -> Expr {
        if operator == UnaryOp::Not {
            return self.condition(operand).negated();
        }
        let operand = self.expr(operand);
        let call = match (operator, &operand.ty) {
            (_, Ty::Never) => return operand,
            (UnaryOp::Negate, Ty::Float) => {
                return Expr::new(Kind::Negate(Box::new(operand)), Ty::Float);
            }
            (UnaryOp::Negate, ty) if ty.is_int() => {
                Expr::runtime("int::neg", [self.int(operand)], Ty::Int)
            }
            (UnaryOp::Negate, _) => Expr::runtime("value::neg", [self.operand(operand)], Ty::Any),
            _ => return Expr::new(Kind::Not(Box::new(self.int(operand))), Ty::Int),
        };
        self.attempt(call)
    }

    /// `a + b - c ...`, from the left and without recursion.
    pub(super) fn binary_chain(&mut self, mut first: &'a hir::Expr) -> Expr {
        let mut links = Vec::new();
        while let ExprKind::Binary(operator, left, right) = &first.kind {
            links.push((*operator, &**right));
            first = left;
        }
        let mut setup = Vec::new();
        let mut left = self.expr(first);
        for (count, (operator, right)) in links.into_iter().rev().enumerate() {
            if count > 0 && count % LONGEST_NEST == 0 {
                left = self.hoist(left, "partial", &mut setup);
            }
            let before = self.now();
            let right = self.expr(right);
            left = self.protect(left, before);
            let (wrote, acted) = (self.clock.wrote > before, self.clock.acted > before);
            left = match self.extend_join(&mut left, operator, right, wrote, acted) {
                Ok(()) => left,
                Err(right) => self.binary(operator, left, right, acted),
            };
        }
        left.after(setup)
    }

    /// Adds `piece` to the strings that `joined` already joins, or gives it back.
    fn extend_join(
        &mut self,
        joined: &mut Expr,
        operator: BinaryOp,
        piece: Expr,
        wrote: bool,
        acted: bool,
    ) -> Result<(), Expr> {
        if let Kind::Try(call, _) = &mut joined.kind
            && let Kind::Runtime("concat", arguments) = &mut call.kind
            && let Kind::Borrow(list) = &mut arguments[0].kind
            && let Kind::List(pieces) = &mut list.kind
            && operator == BinaryOp::Add
            && is_piece(&piece.ty)
            // The earlier pieces are still borrowed, and a bad one must fail before any effect.
            && !wrote
            && !(acted && pieces.iter().any(|earlier| earlier.ty == Ty::Any))
        {
            pieces.push(self.piece(piece));
            return Ok(());
        }
        Err(piece)
    }

    fn piece(&mut self, piece: Expr) -> Expr {
        if piece.ty.is_int() { self.int(piece).borrow() } else { piece.borrow() }
    }

    /// `right_acts` says that evaluating `right` has effects, which come before any error.
    pub(super) fn binary(
        &mut self,
        operator: BinaryOp,
        left: Expr,
        right: Expr,
        right_acts: bool,
    ) -> Expr {
        use BinaryOp::*;
        if left.is_unknown() || right.is_unknown() {
            return Expr::unknown();
        }
        if !self.optimizes() {
            return self.dynamic_binary(operator, left, right);
        }
        let (a, b) = (&left.ty, &right.ty);
        // A dynamic operand, where only one type can succeed, is checked for that type.
        let may_be = |wanted: fn(&Ty) -> bool| {
            (wanted(a) || *a == Ty::Any && !right_acts) && (wanted(b) || *b == Ty::Any)
        };
        let (has_int, has_float) = (a.is_int() || b.is_int(), *a == Ty::Float || *b == Ty::Float);
        match operator {
            In => self.membership(left, right),
            _ if a.is_int() && b.is_int() => self.on_ints(operator, left, right),
            Remainder | ShiftLeft | ShiftRight | ShiftRightLogical if may_be(Ty::is_int) => {
                self.on_ints(operator, left, right)
            }
            And | Or | Xor if has_int && may_be(Ty::is_int) => self.on_ints(operator, left, right),
            Subtract | Multiply | Divide if has_float && may_be(Ty::is_number) => {
                self.on_floats(operator, left, right)
            }
            Add if a.is_number() && b.is_number() => self.on_floats(operator, left, right),
            Add if (*a == Ty::Str || *b == Ty::Str) && is_piece(a) && is_piece(b) => {
                let pieces = Expr::list(vec![self.piece(left), self.piece(right)]);
                self.attempt(Expr::runtime("concat", [pieces.borrow()], Ty::Str))
            }
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => {
                self.compare(operator, left, right)
            }
            _ => self.on_arrays(operator, left, right),
        }
    }

    fn on_ints(&mut self, operator: BinaryOp, left: Expr, right: Expr) -> Expr {
        let (left, right) = (self.int(left), self.int(right));
        let Spelling { int, rust, update, .. } = spelling(operator);
        let is_safe_division = matches!(operator, BinaryOp::Divide | BinaryOp::Remainder)
            && matches!(right.kind, Kind::Int(divisor) if divisor != 0 && divisor != -1);
        match int {
            None if update.is_empty() => Expr::binary(rust, left, right, Ty::Bool),
            Some(shift) if rust.is_empty() => Expr::runtime(shift, [left, right], Ty::Int),
            Some(checked) if !is_safe_division => {
                self.attempt(Expr::runtime(checked, [left, right], Ty::Int))
            }
            _ => Expr::binary(rust, left, right, Ty::Int),
        }
    }

    pub(super) fn on_floats(&mut self, operator: BinaryOp, left: Expr, right: Expr) -> Expr {
        let (left, right) = (self.float(left), self.float(right));
        match spelling(operator) {
            Spelling { float: Some(checked), .. } => {
                self.attempt(Expr::runtime(checked, [left, right], Ty::Float))
            }
            Spelling { rust, .. } => Expr::binary(rust, left, right, Ty::Bool),
        }
    }

    fn compare(&mut self, operator: BinaryOp, left: Expr, right: Expr) -> Expr {
        let is_equality = matches!(operator, BinaryOp::Equal | BinaryOp::NotEqual);
        match (&left.ty, &right.ty) {
            (a, b) if a.is_number() && b.is_number() => self.on_floats(operator, left, right),
            (Ty::Str, Ty::Str) => {
                Expr::binary(spelling(operator).rust, as_str(left), as_str(right), Ty::Bool)
            }
            (Ty::Owned(_), _) if is_equality && matches!(right.kind, Kind::Int(0)) => {
                let is_set = self.truth(left);
                if operator == BinaryOp::Equal { is_set.negated() } else { is_set }
            }
            _ => self.dynamic_binary(operator, left, right),
        }
    }

    pub(super) fn dynamic_binary(&mut self, operator: BinaryOp, left: Expr, right: Expr) -> Expr {
        let Spelling { dynamic, update, .. } = spelling(operator);
        let ty = if update.is_empty() { Ty::Bool } else { Ty::Any };
        let call = Expr::runtime(dynamic, [self.operand(left), self.operand(right)], ty);
        match operator {
            BinaryOp::Equal => call,
            BinaryOp::NotEqual => call.negated(),
            _ => self.attempt(call),
        }
    }
}

/// Whether a value of this type can be joined to a string.
pub(super) fn is_piece(ty: &Ty) -> bool {
    ty.is_number() || matches!(ty, Ty::Str | Ty::Any)
}
