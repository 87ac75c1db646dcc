//! Shorthands for putting expressions together and taking them apart.

use super::{Effects, Expr, Form, Hold, Kind, Op, Root, Stmt, Ty, VarId};
use crate::Span;
use crate::lpc::operators::BinaryOp;

impl Expr {
    pub fn new(kind: Kind, ty: Ty) -> Self {
        Self { kind, ty, hold: Hold::Fresh }
    }

    pub fn helper(kind: Kind) -> Self {
        Self::new(kind, Ty::Helper)
    }

    /// Stands in while a type is still unknown. The code around it will be built again.
    pub fn unknown() -> Self {
        Self::new(Kind::Unit, Ty::Never)
    }

    pub fn unit() -> Self {
        Self::new(Kind::Unit, Ty::Unit)
    }

    pub fn int(value: i64) -> Self {
        Self::new(Kind::Int(value), Ty::Int)
    }

    /// A count or an index, of whatever Rust type its place asks for.
    pub fn count(value: usize) -> Self {
        Self::helper(Kind::Int(value as i64))
    }

    pub fn bool(value: bool) -> Self {
        Self::new(Kind::Bool(value), Ty::Bool)
    }

    pub fn text(text: &str) -> Self {
        Self::new(Kind::Text(text.to_owned()), Ty::Str)
    }

    pub fn name(function: &str) -> Self {
        Self::helper(Kind::Name(function.to_owned()))
    }

    /// A variable that holds one of the runtime's helpers.
    pub fn helper_variable(variable: VarId) -> Self {
        Self::helper(Kind::Variable(variable))
    }

    pub fn list(items: Vec<Expr>) -> Self {
        Self::helper(Kind::List(items))
    }

    /// `from..to` or `from..=to`
    pub fn range(from: Expr, to: Expr, is_inclusive: bool) -> Self {
        Self::helper(Kind::Range { from: Box::new(from), to: Box::new(to), is_inclusive })
    }

    /// An operation without effects. The others go through the builder, which records them.
    pub fn pure(op: Op, operands: impl IntoIterator<Item = Expr>) -> Self {
        Self::pure_as(op, operands, op.result().expect("the table has the type"))
    }

    /// The same, where the type depends on the operands.
    pub fn pure_as(op: Op, operands: impl IntoIterator<Item = Expr>, ty: Ty) -> Self {
        assert_eq!(op.effects(), Effects::PURE, "{op:?}");
        Self::operation(op, operands, ty)
    }

    /// The bare node, for code that accounts for its effects.
    pub fn operation(op: Op, operands: impl IntoIterator<Item = Expr>, ty: Ty) -> Self {
        let mut operands: Vec<Expr> = operands.into_iter().collect();
        // Rust dereferences a receiver by itself: `(*items).size()` is `items.size()`.
        if !matches!(op.form(), Form::Constant | Form::Function | Form::Awaited)
            && let Kind::Deref(reference) = &mut operands[0].kind
        {
            operands[0] = std::mem::replace(&mut **reference, Self::unit());
        }
        Self::new(Kind::Op(op, operands), ty)
    }

    /// This receiver and its arguments, as a list of operands.
    pub fn with(self, arguments: impl IntoIterator<Item = Expr>) -> impl Iterator<Item = Expr> {
        std::iter::once(self).chain(arguments)
    }

    /// `self?`, with `place` added to the call stack of an error.
    pub fn tried(self, place: Option<Span>) -> Self {
        let ty = self.ty.clone();
        Self::new(Kind::Try(Box::new(self), place), ty)
    }

    pub fn binary(operator: BinaryOp, left: Expr, right: Expr) -> Self {
        let ty = if operator.is_comparison() { Ty::Bool } else { left.ty.clone() };
        Self::new(Kind::Binary(operator, Box::new(left), Box::new(right)), ty)
    }

    pub fn choice(condition: Expr, then: Expr, otherwise: Expr) -> Self {
        let ty = then.ty.join(&otherwise.ty);
        Self::new(Kind::If(Box::new(condition), Box::new(then), Box::new(otherwise)), ty)
    }

    pub fn assign(self, value: Expr) -> Stmt {
        Stmt::Expr(Self::new(Kind::Assign(Box::new(self), Box::new(value)), Ty::Unit))
    }

    /// The content of this cell or reference.
    pub fn loaded(self) -> Self {
        let ty = if self.ty == Ty::Helper { Ty::Any } else { self.ty.clone() };
        Self::pure_as(Op::Load, [self], ty)
    }

    /// This fresh value, once `setup` has run.
    pub fn after(self, mut setup: Vec<Stmt>) -> Self {
        if setup.is_empty() {
            return self;
        }
        let ty = self.ty.clone();
        let value = match self.kind {
            Kind::Block(statements, value) => {
                setup.extend(statements);
                value
            }
            _ => Box::new(self),
        };
        Self::new(Kind::Block(setup, value), ty)
    }

    /// What this reference points to. A number is copied out at once.
    pub fn deref(self, root: Option<Root>) -> Self {
        let ty = self.ty.clone();
        let hold = if ty.is_number() { Hold::Fresh } else { Hold::Place(root) };
        Self { kind: Kind::Deref(Box::new(self)), ty, hold }
    }

    pub fn borrow(self) -> Self {
        self.reference(Kind::Borrow)
    }

    pub fn borrow_mut(self) -> Self {
        self.reference(Kind::BorrowMut)
    }

    fn reference(self, borrow: fn(Box<Expr>) -> Kind) -> Self {
        let ty = self.ty.clone();
        match self.kind {
            Kind::Deref(reference) => *reference,
            _ => Self::new(borrow(Box::new(self)), ty),
        }
    }

    /// The opposite of this condition.
    pub fn negated(self) -> Self {
        match self.kind {
            Kind::Not(condition) => *condition,
            Kind::Bool(value) => Self::bool(!value),
            Kind::Binary(comparison, left, right) if comparison.is_comparison() => {
                Self::binary(opposite(comparison), *left, *right)
            }
            _ => Self::new(Kind::Not(Box::new(self)), Ty::Bool),
        }
    }

    pub fn root(&self) -> Option<Root> {
        match self.hold {
            Hold::Place(root) => root,
            Hold::Fresh => None,
        }
    }

    pub fn is_unknown(&self) -> bool {
        self.ty == Ty::Never
    }

    /// The operation and its operands, if this is one, with or without a `?`.
    pub fn as_op(&self) -> Option<(Op, &[Expr])> {
        match &self.kind {
            Kind::Op(op, operands) => Some((*op, operands)),
            Kind::Try(call, _) => call.as_op(),
            _ => None,
        }
    }

    pub fn as_op_mut(&mut self) -> Option<(Op, &mut Vec<Expr>)> {
        match &mut self.kind {
            Kind::Op(op, operands) => Some((*op, operands)),
            Kind::Try(call, _) => call.as_op_mut(),
            _ => None,
        }
    }

    pub fn is_op(&self, wanted: Op) -> bool {
        self.as_op().is_some_and(|(op, _)| op == wanted)
    }

    /// Whether the value is the same wherever the expression stands.
    pub fn is_constant(&self) -> bool {
        match &self.kind {
            Kind::Unit | Kind::Bool(_) | Kind::Int(_) | Kind::Char(_) | Kind::Float(_) => true,
            Kind::Text(_) | Kind::Bytes(_) | Kind::Operator(_) => true,
            Kind::Op(Op::ToValue | Op::ToStr, operands) => operands.iter().all(Expr::is_constant),
            Kind::Op(op, _) => op.form() == Form::Constant,
            Kind::Vector(items) => items.is_empty(),
            _ => false,
        }
    }

    /// Whether evaluating it does nothing but name a value.
    pub fn is_trivial(&self) -> bool {
        match &self.kind {
            Kind::Variable(_) => true,
            Kind::Deref(inner) | Kind::Borrow(inner) => inner.is_trivial(),
            _ => self.is_constant(),
        }
    }

    /// If this is a `read`, makes it the `fused` one: `a.item(i)?.into_int()?` is `a.int_item(i)?`.
    pub fn fuse(&mut self, read: Op, fused: Op) -> bool {
        let Kind::Try(call, _) = &mut self.kind else { return false };
        match &mut call.kind {
            Kind::Op(op, _) if *op == read => *op = fused,
            _ => return false,
        }
        self.ty = fused.result().expect("a fused read has one type");
        call.ty = self.ty.clone();
        true
    }

    /// The statements that evaluate this for its effects alone.
    pub fn discard(self) -> Vec<Stmt> {
        match self.kind {
            _ if self.is_trivial() => Vec::new(),
            Kind::Block(mut statements, value) => {
                statements.extend(value.discard());
                statements
            }
            Kind::Deref(reference) => reference.discard(),
            _ => vec![Stmt::Expr(self)],
        }
    }
}

/// One checked operator on numbers, such as `int::add(left, right).at(place)?`.
pub struct Arithmetic<'a> {
    pub operator: BinaryOp,
    pub left: &'a Expr,
    pub right: &'a Expr,
    pub place: Span,
}

impl<'a> Arithmetic<'a> {
    pub fn of(expr: &'a Expr) -> Option<Self> {
        let Kind::Try(call, Some(place)) = &expr.kind else { return None };
        let (op, [left, right]) = call.as_op()? else { return None };
        Some(Self { operator: op.unchecked()?, left, right, place: *place })
    }
}

/// Floats are never NaN, so every comparison has an exact opposite.
fn opposite(comparison: BinaryOp) -> BinaryOp {
    match comparison {
        BinaryOp::Equal => BinaryOp::NotEqual,
        BinaryOp::NotEqual => BinaryOp::Equal,
        BinaryOp::Less => BinaryOp::GreaterOrEqual,
        BinaryOp::GreaterOrEqual => BinaryOp::Less,
        BinaryOp::Greater => BinaryOp::LessOrEqual,
        _ => BinaryOp::Greater,
    }
}
