//! Taking, copying and lending values. This is where an array turns out to be shared.

use super::{Builder, Moment};
use crate::lpc::analyse::facts::Access;
use crate::lpc::mir::{Expr, Hold, Kind, Op, Root, Route, Stmt, Storage, Ty, VarId};

impl Builder<'_, '_> {
    /// The value for a new holder. In `b = a; write(a[0]);` the array can no longer have one owner.
    pub fn take(&mut self, value: Expr) -> Expr {
        let ty = value.ty.clone();
        match value.hold {
            Hold::Fresh if matches!(value.kind, Kind::Text(_)) => Expr::pure(Op::ToStr, [value]),
            Hold::Fresh => value,
            Hold::Place(_) if !ty.is_owned() => Expr::pure_as(Op::Clone, [value], ty),
            Hold::Place(None) => self.apply_as(Op::CopyItems, [value], ty),
            Hold::Place(Some(root)) => match root.route {
                Route::LastUse => self.move_out(root.variable, ty),
                Route::Range => self.copy(value),
                Route::Direct | Route::ReadOnly => {
                    // The fact changes, so this build is dropped and any array will do.
                    self.widen(root, &Ty::Array);
                    Expr::new(Kind::Unit, Ty::Array)
                }
            },
        }
    }

    fn move_out(&mut self, variable: VarId, ty: Ty) -> Expr {
        self.require(variable, Access::Own);
        self.timeline.rebind(variable);
        let moved = Expr::new(Kind::Variable(variable), ty.clone());
        match self.variable(variable).storage {
            Storage::Deque => Expr::pure_as(Op::ToVec, [moved], ty),
            _ => moved,
        }
    }

    /// The value for a user that reads an array's items but does not keep the array itself.
    pub fn copy(&mut self, value: Expr) -> Expr {
        match value.root() {
            Some(root) if value.ty.is_owned() && !self.is_movable(root) => {
                let flat = self.flatten(value);
                let ty = flat.ty.clone();
                self.apply_as(Op::CopyItems, [flat], ty)
            }
            _ => self.take(value),
        }
    }

    /// An operand for a dynamic operation that keeps no array: an owned one goes as a copy.
    pub fn detach(&mut self, value: Expr) -> Expr {
        if value.ty.is_owned() { self.copy(value) } else { value }
    }

    /// The value with a type that allows several holders.
    pub fn share(&mut self, value: Expr) -> Expr {
        if value.ty.is_owned() { self.convert(value, &Ty::Array) } else { value }
    }

    /// Takes an operand that was evaluated at `moment` if its variable has changed since, as `s`
    /// has in `s + (s = t)`.
    pub fn protect(&mut self, operand: Expr, moment: Moment) -> Expr {
        match operand.root() {
            Some(root) if self.timeline.is_written_since(root.variable, moment) => {
                self.take(operand)
            }
            _ => operand,
        }
    }

    /// Whether the variable owns its array anyway, and nothing reads it afterwards.
    pub fn is_movable(&self, root: Root) -> bool {
        let storage = self.variable(root.variable).storage;
        root.route == Route::LastUse && matches!(storage, Storage::Plain | Storage::Deque)
    }

    /// The array with rows that may be shared: after `b = grid[0..1]`, `b[0]` is `grid[0]`.
    pub fn flatten(&mut self, array: Expr) -> Expr {
        match array.ty.item() {
            Some(Ty::Owned(_)) => self.retype(array, &Ty::owned(&Ty::Any)),
            _ => array,
        }
    }

    /// An owned array as one of the wider type `ty`, where it lies.
    pub(super) fn retype(&mut self, array: Expr, ty: &Ty) -> Expr {
        match array.root() {
            _ if array.ty == *ty => array,
            Some(root) => {
                self.widen(root, ty);
                Expr { ty: ty.clone(), ..array }
            }
            None => self.convert(array, ty),
        }
    }

    /// Makes room for `ty` at that place in a variable.
    pub fn widen(&mut self, root: Root, ty: &Ty) {
        if let Some(fact) = self.facts[root.variable.0] {
            self.solver.facts.widen_at(fact, &ty.nested(root.depth), self.span);
        }
    }

    pub fn require(&mut self, variable: VarId, access: Access) {
        if let Some(fact) = self.facts[variable.0]
            && self.variable(variable).ty.is_owned()
        {
            self.solver.facts.require(fact, access);
        }
    }

    /// `&value` as a `&ty`, or as a slice. A short literal needs no heap for that.
    pub fn lend(&mut self, value: Expr, ty: &Ty) -> Expr {
        let value = match value.kind {
            _ if ty.is_owned() && value.ty.is_owned() => self.retype(value, ty),
            Kind::Text(_) => self.convert(value, ty),
            _ if value.ty == *ty => value,
            _ => self.convert(value, ty),
        };
        match value.kind {
            Kind::Vector(items) if (1..=super::LONGEST_BUFFER).contains(&items.len()) => {
                Expr::new(Kind::List(items), value.ty).borrow()
            }
            _ => value.borrow(),
        }
    }

    /// `&mut array` as a slice.
    pub fn lend_mut(&mut self, array: Expr, ty: &Ty) -> Expr {
        let array = self.retype(array, ty);
        match array.root() {
            Some(Root { variable, route: Route::Direct | Route::LastUse, .. }) => {
                self.require(variable, Access::Write);
                self.timeline.write(variable);
                let mut indices = Vec::new();
                self.for_writing(array, &mut indices).borrow_mut().after(indices)
            }
            _ => self.take(array).borrow_mut(),
        }
    }

    /// The same place, reached through mutable borrows. The index of `grid[sizeof(grid) - 1]` reads
    /// the array, and so goes to `setup`.
    fn for_writing(&mut self, place: Expr, setup: &mut Vec<Stmt>) -> Expr {
        let kind = match place.kind {
            Kind::Deref(inner) => Kind::Deref(Box::new(self.for_writing(*inner, setup))),
            Kind::Try(inner, span) => Kind::Try(Box::new(self.for_writing(*inner, setup)), span),
            Kind::Op(Op::SliceItem, mut operands) => {
                let (index, array) = (operands.remove(1), operands.remove(0));
                let array = self.for_writing(array, setup);
                let index =
                    if index.is_trivial() { index } else { self.hoist(index, "index", setup) };
                Kind::Op(Op::SliceItemMut, vec![array, index])
            }
            other => other,
        };
        Expr { kind, ..place }
    }

    /// The value for a parameter that takes `impl Operand`, and only looks at it.
    pub fn operand(&mut self, value: Expr) -> Expr {
        match value.ty {
            Ty::Owned(_) => self.share(value),
            Ty::Bool | Ty::Unit => self.int(value),
            Ty::Int | Ty::Float => value,
            _ if matches!(value.hold, Hold::Fresh) => value,
            _ => value.borrow(),
        }
    }

    /// The value for a parameter that takes `impl Into<Value>`.
    pub fn boxable(&mut self, value: Expr) -> Expr {
        match (&value.kind, &value.ty) {
            (Kind::Text(_), _) => value,
            (_, Ty::Unit) => self.int(value),
            _ => {
                let value = self.share(value);
                self.take(value)
            }
        }
    }
}
