//! Shorthands for putting typed expressions together.

use super::ty::Ty;
use super::typed::{Expr, Hold, Kind, Root, Stmt};
use crate::Span;

impl Expr {
    pub fn new(kind: Kind, ty: Ty) -> Self {
        Self { kind, ty, hold: Hold::Fresh }
    }

    pub fn helper(kind: Kind) -> Self {
        Self::new(kind, Ty::Helper)
    }

    /// Stands in while a type is still unknown. The code around it will be typed again.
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

    pub fn path(path: &'static str, ty: Ty) -> Self {
        Self::new(Kind::Path(path), ty)
    }

    pub fn list(items: Vec<Expr>) -> Self {
        Self::helper(Kind::List(items))
    }

    pub fn runtime(path: &'static str, arguments: impl Into<Vec<Expr>>, ty: Ty) -> Self {
        Self::new(Kind::Runtime(path, arguments.into()), ty)
    }

    pub fn binary(operator: &'static str, left: Expr, right: Expr, ty: Ty) -> Self {
        Self::new(Kind::Binary(operator, Box::new(left), Box::new(right)), ty)
    }

    pub fn choice(condition: Expr, then: Expr, otherwise: Expr) -> Self {
        let ty = then.ty.join(&otherwise.ty);
        Self::new(Kind::If(Box::new(condition), Box::new(then), Box::new(otherwise)), ty)
    }

    pub fn method(self, name: &'static str, arguments: impl Into<Vec<Expr>>, ty: Ty) -> Self {
        let receiver = match self.kind {
            Kind::Deref(reference) => reference,
            _ => Box::new(self),
        };
        Self::new(Kind::Method(receiver, name, arguments.into()), ty)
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
            // Floats are never NaN, so every comparison has an exact opposite.
            Kind::Binary(operator, left, right) if opposite(operator).is_some() => {
                let operator = opposite(operator).unwrap_or(operator);
                Self::new(Kind::Binary(operator, left, right), Ty::Bool)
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

    /// Whether the value is the same wherever the expression stands.
    pub fn is_constant(&self) -> bool {
        match &self.kind {
            Kind::Unit | Kind::Bool(_) | Kind::Int(_) | Kind::Char(_) | Kind::Float(_) => true,
            Kind::Text(_) | Kind::Bytes(_) | Kind::Path(_) => true,
            Kind::Runtime("Value::from" | "Str::from", arguments) => {
                arguments.iter().all(Expr::is_constant)
            }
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

    /// If this reads a `Value` by the method `read`, makes it call `fused`, which gives a `ty`.
    pub fn fuse_read(&mut self, read: &str, fused: &'static str, ty: &Ty) -> bool {
        let Kind::Try(call, _) = &mut self.kind else { return false };
        match &mut call.kind {
            Kind::Method(_, method, _) if *method == read => *method = fused,
            _ => return false,
        }
        (call.ty, self.ty) = (ty.clone(), ty.clone());
        true
    }

    /// Whether evaluating it changes nothing, though it may fail.
    pub fn is_effectless(&self) -> bool {
        const READERS: &str = "bool_item float_item float_member get int int_item int_member \
            into_bool into_float into_int is_true item item_size member range size to_float";
        let all = |operands: &[Expr]| operands.iter().all(Expr::is_effectless);
        match &self.kind {
            Kind::Global(_) => true,
            Kind::Try(inner, _) | Kind::Deref(inner) | Kind::Borrow(inner) => inner.is_effectless(),
            Kind::Not(inner) | Kind::Negate(inner) | Kind::ToFloat(inner) => inner.is_effectless(),
            Kind::Binary(_, left, right) => left.is_effectless() && right.is_effectless(),
            Kind::If(condition, then, otherwise) => {
                [condition, then, otherwise].iter().all(|part| part.is_effectless())
            }
            Kind::Method(receiver, name, arguments) => {
                READERS.split(' ').any(|reader| reader == *name)
                    && receiver.is_effectless()
                    && all(arguments)
            }
            // Those that write take a `&mut`, which is not on this list.
            Kind::Runtime(path, arguments) => {
                let module = path.split("::").next().unwrap_or_default();
                matches!(module, "int" | "float" | "i64" | "f64" | "value" | "Back")
                    && all(arguments)
            }
            _ => self.is_trivial(),
        }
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

/// One checked operator.
pub struct Operation<'a> {
    pub operator: &'static str,
    pub left: &'a Expr,
    pub right: &'a Expr,
    pub place: Span,
}

impl<'a> Operation<'a> {
    pub fn of(expr: &'a Expr) -> Option<Self> {
        let Kind::Try(call, Some(place)) = &expr.kind else { return None };
        let Kind::Runtime(function, arguments) = &call.kind else { return None };
        let operator = match *function {
            "int::add" | "float::add" => "+",
            "int::sub" | "float::sub" => "-",
            "int::mul" | "float::mul" => "*",
            "int::div" | "float::div" => "/",
            "int::rem" => "%",
            _ => return None,
        };
        let [left, right] = &arguments[..] else { return None };
        Some(Self { operator, left, right, place: *place })
    }
}

fn opposite(comparison: &str) -> Option<&'static str> {
    const PAIRS: [(&str, &str); 6] =
        [("==", "!="), ("!=", "=="), ("<", ">="), (">=", "<"), (">", "<="), ("<=", ">")];
    PAIRS.iter().find(|(operator, _)| *operator == comparison).map(|&(_, opposite)| opposite)
}

/// Whether control can run off the end of `statements`.
pub fn completes(statements: &[Stmt]) -> bool {
    let last = statements.iter().rfind(|last| !matches!(last, Stmt::Comment(_) | Stmt::Gap));
    last.is_none_or(|last| match last {
        Stmt::Break | Stmt::Continue | Stmt::Return(_) => false,
        Stmt::Block(body) => completes(body),
        Stmt::If(_, then, otherwise) => completes(then) || completes(otherwise),
        Stmt::While { condition: None, body, .. } => breaks(body),
        Stmt::DoWhile { body, .. } => completes(body) || breaks(body) || continues(body),
        Stmt::Switch { arms, .. } => {
            let mut labels = arms.iter().flat_map(|arm| &arm.labels);
            !labels.any(|label| *label == crate::lpc::hir::CaseLabel::Default)
                || arms.iter().any(|arm| breaks(&arm.body))
                || arms.last().is_none_or(|arm| completes(&arm.body))
        }
        _ => true,
    })
}

/// Whether the body of a loop or of a `switch` arm has a `break` of its own.
pub fn breaks(body: &[Stmt]) -> bool {
    body.iter().any(|statement| match statement {
        Stmt::Break => true,
        Stmt::Block(body) => breaks(body),
        Stmt::If(_, then, otherwise) => breaks(then) || breaks(otherwise),
        _ => false,
    })
}

/// Whether the body of a loop has a `continue` of its own.
pub fn continues(body: &[Stmt]) -> bool {
    body.iter().any(|statement| match statement {
        Stmt::Continue => true,
        Stmt::Block(body) => continues(body),
        Stmt::If(_, then, otherwise) => continues(then) || continues(otherwise),
        Stmt::Switch { arms, .. } => arms.iter().any(|arm| continues(&arm.body)),
        _ => false,
    })
}
