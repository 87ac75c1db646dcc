//! Taking, lending and converting values. This is where an array turns out to be shared.

use super::{Moment, Typer};
use crate::lpc::analyse::facts::Need;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Hold, Kind, Root, Route, Stmt, Storage, VarId};

impl Typer<'_, '_> {
    /// The value for keeps. An array that stays visible elsewhere can no longer have one owner.
    pub(super) fn take(&mut self, value: Expr) -> Expr {
        let ty = value.ty.clone();
        match value.hold {
            Hold::Fresh if matches!(value.kind, Kind::Text(_)) => {
                Expr::runtime("Str::from", [value], ty)
            }
            Hold::Fresh => value,
            Hold::Place(_) if !ty.is_owned() => value.method("clone", [], ty),
            Hold::Place(None) => self.attempt(value.method("try_to_vec", [], ty)),
            Hold::Place(Some(root)) => match root.route {
                Route::LastUse => self.move_out(root.variable, ty),
                Route::Range => self.copy(value),
                Route::Direct | Route::ReadOnly => {
                    self.widen(root, &Ty::Array);
                    Expr::new(Kind::Unit, Ty::Array)
                }
            },
        }
    }

    fn move_out(&mut self, variable: VarId, ty: Ty) -> Expr {
        self.require(variable, Need::Own);
        self.note_rebinding(variable);
        let moved = Expr::new(Kind::Variable(variable), ty.clone());
        match self.variables[variable.0].storage {
            Storage::Deque => Expr::runtime("Vec::from", [moved], ty),
            _ => moved,
        }
    }

    /// The value for a user that reads an array's items but does not keep the array itself.
    pub(super) fn copy(&mut self, value: Expr) -> Expr {
        match value.root() {
            Some(root) if value.ty.is_owned() && !self.is_movable(root) => {
                let flat = self.flatten(value);
                let ty = flat.ty.clone();
                self.attempt(flat.method("try_to_vec", [], ty))
            }
            _ => self.take(value),
        }
    }

    /// Whether the variable owns its array anyway, and nothing reads it afterwards.
    pub(super) fn is_movable(&self, root: Root) -> bool {
        let storage = self.variables[root.variable.0].storage;
        root.route == Route::LastUse && matches!(storage, Storage::Plain | Storage::Deque)
    }

    /// The array with rows that may be shared, so that copying its items keeps LPC's meaning.
    pub(super) fn flatten(&mut self, array: Expr) -> Expr {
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

    /// Once nothing more can be learnt, gives an array that never had an item a type all the same.
    pub(super) fn concrete(&mut self, value: Expr) -> Expr {
        if value.ty.is_owned() {
            let ty = self.known(value.ty.clone());
            return self.retype(value, &ty);
        }
        value
    }

    /// Makes room for `ty` at that place in a variable.
    pub(super) fn widen(&mut self, root: Root, ty: &Ty) {
        if let Some(fact) = self.tracks[root.variable.0].fact {
            self.solver.facts.widen(fact, &ty.nested(root.depth));
        }
    }

    pub(super) fn require(&mut self, variable: VarId, need: Need) {
        if let Some(fact) = self.tracks[variable.0].fact
            && self.variables[variable.0].ty.is_owned()
        {
            self.solver.facts.update(fact, |fact| fact.need = fact.need.max(need));
        }
    }

    /// Takes an operand that was evaluated at `moment`, if its variable has changed since.
    pub(super) fn protect(&mut self, operand: Expr, moment: Moment) -> Expr {
        match operand.root() {
            Some(root) if self.is_written_since(root.variable, moment) => self.take(operand),
            _ => operand,
        }
    }

    /// The value with a type that allows several holders.
    pub(super) fn share(&mut self, value: Expr) -> Expr {
        if value.ty.is_owned() { self.convert(value, &Ty::Array) } else { value }
    }

    pub(super) fn dynamic(&mut self, value: Expr) -> Expr {
        self.convert(value, &Ty::Any)
    }

    pub(super) fn int(&mut self, value: Expr) -> Expr {
        self.convert(value, &Ty::Int)
    }

    /// The value for keeps, as a `ty`. Where that is narrower than its own type, it is checked.
    pub(super) fn convert(&mut self, value: Expr, ty: &Ty) -> Expr {
        if value.is_unknown() || *ty == Ty::Never {
            return Expr::unknown();
        }
        match (&value.ty, ty) {
            (from, to) if from == to => self.take(value),
            (_, Ty::Unit) => Expr::unit().after(value.discard()),
            (Ty::Unit, _) => self.convert(Expr::int(0), ty).after(value.discard()),
            (Ty::Bool, Ty::Int) => match value.kind {
                Kind::Bool(truth) => Expr::int(truth.into()),
                _ => Expr::runtime("i64::from", [value], Ty::Int),
            },
            (Ty::Owned(_), Ty::Owned(item)) => self.convert_items(value, item),
            (Ty::Owned(_), Ty::Array) => self.give_up(value),
            (Ty::Owned(_), Ty::Any) => {
                let shared = self.give_up(value);
                match shared.kind {
                    Kind::Runtime("Array::from", items) => {
                        Expr::runtime("Value::from", items, Ty::Any)
                    }
                    _ => Expr::runtime("Value::from", [shared], Ty::Any),
                }
            }
            (_, Ty::Any) => match value.kind {
                Kind::Int(0) => Expr::path("Value::ZERO", Ty::Any),
                Kind::Text(_) => Expr::runtime("Value::from", [value], Ty::Any),
                _ => Expr::runtime("Value::from", [self.take(value)], Ty::Any),
            },
            _ => self.narrow(value, ty),
        }
    }

    fn narrow(&mut self, value: Expr, ty: &Ty) -> Expr {
        let value = if value.ty == Ty::Any { value } else { self.dynamic(value) };
        match ty {
            Ty::Str => self.attempt(value.method("to_str", [], Ty::Str)),
            _ => self.number(value, ty),
        }
    }

    /// A number as an `f64`.
    pub(super) fn float(&mut self, value: Expr) -> Expr {
        match value.kind {
            Kind::Int(whole) => Expr::new(Kind::Float(whole as f64), Ty::Float),
            _ if value.ty.is_int() => {
                Expr::new(Kind::ToFloat(Box::new(self.int(value))), Ty::Float)
            }
            _ => self.convert(value, &Ty::Float),
        }
    }

    /// Moves an owned array into a shared one.
    fn give_up(&mut self, array: Expr) -> Expr {
        let ty = array.ty.settled();
        let array = self.convert(array, &ty);
        let items = match array.kind {
            _ if !array.ty.is_owned() => return array,
            Kind::Vector(items) if items.is_empty() => {
                return Expr::runtime("Array::new", [], Ty::Array);
            }
            Kind::Vector(items) if items.len() <= super::arrays::LONGEST_BUFFER => {
                Expr::list(items)
            }
            _ => array,
        };
        Expr::runtime("Array::from", [items], Ty::Array)
    }

    fn convert_items(&mut self, array: Expr, item: &Ty) -> Expr {
        let array = self.take(array);
        let ty = Ty::owned(item);
        let kind = match array.kind {
            _ if !array.ty.is_owned() || array.ty == ty => return array,
            Kind::Vector(items) => {
                Kind::Vector(items.into_iter().map(|it| self.convert(it, item)).collect())
            }
            // Rows that are shared must be made one by one, not copied from a shared fill.
            _ if is_allocation(&array) && array.ty.depth() > ty.depth() => {
                return self.convert_each(array, item);
            }
            Kind::Try(call, place) if matches!(call.kind, Kind::Allocate { .. }) => {
                Kind::Try(Box::new(self.convert_items(*call, item)), place)
            }
            Kind::Allocate { size, fill } => {
                Kind::Allocate { size, fill: fill.map(|it| Box::new(self.convert(*it, item))) }
            }
            Kind::Block(setup, value) => return self.convert_items(*value, item).after(setup),
            Kind::If(condition, then, otherwise) => {
                let [then, otherwise] = [then, otherwise].map(|it| self.convert_items(*it, item));
                Kind::If(condition, Box::new(then), Box::new(otherwise))
            }
            _ => return self.convert_each(array, item),
        };
        Expr::new(kind, ty)
    }

    /// `&value` as a `&ty`, or as a slice.
    pub(super) fn lend(&mut self, value: Expr, ty: &Ty) -> Expr {
        let value = match value.kind {
            _ if ty.is_owned() && value.ty.is_owned() => self.retype(value, ty),
            Kind::Text(_) => self.convert(value, ty),
            _ if value.ty == Ty::Any && *ty == Ty::Any => return self.lend_item(value),
            _ if value.ty == *ty => value,
            _ => self.convert(value, ty),
        };
        borrowed(value)
    }

    /// `&mut array` as a slice.
    pub(super) fn lend_mut(&mut self, array: Expr, ty: &Ty) -> Expr {
        let array = self.retype(array, ty);
        match array.root() {
            Some(Root { variable, route: Route::Direct | Route::LastUse, .. }) => {
                self.require(variable, Need::Write);
                self.note_write(variable);
                let mut indices = Vec::new();
                self.for_writing(array, &mut indices).borrow_mut().after(indices)
            }
            _ => self.take(array).borrow_mut(),
        }
    }

    /// The same place, reached through mutable borrows. An index may read the array, and so goes
    /// to `setup`.
    fn for_writing(&mut self, place: Expr, setup: &mut Vec<Stmt>) -> Expr {
        let kind = match place.kind {
            Kind::Deref(inner) => Kind::Deref(Box::new(self.for_writing(*inner, setup))),
            Kind::Try(inner, span) => Kind::Try(Box::new(self.for_writing(*inner, setup)), span),
            Kind::Method(array, "item", index) => {
                let array = self.for_writing(*array, setup);
                let early =
                    |it: Expr| if it.is_trivial() { it } else { self.hoist(it, "index", setup) };
                Kind::Method(Box::new(array), "item_mut", index.into_iter().map(early).collect())
            }
            other => other,
        };
        Expr { kind, ..place }
    }

    /// The value as an operand of a dynamic operation, which only looks at it.
    pub(super) fn operand(&mut self, value: Expr) -> Expr {
        match value.ty {
            Ty::Owned(_) => self.share(value),
            Ty::Bool | Ty::Unit => self.int(value),
            Ty::Int | Ty::Float => value,
            _ if matches!(value.hold, Hold::Fresh) => value,
            _ => value.borrow(),
        }
    }
}

fn is_allocation(array: &Expr) -> bool {
    let call = if let Kind::Try(call, _) = &array.kind { call } else { array };
    matches!(call.kind, Kind::Allocate { .. })
}

/// `&value`, where a short literal needs no heap.
pub(super) fn borrowed(value: Expr) -> Expr {
    match value.kind {
        Kind::Vector(items) if (1..=super::arrays::LONGEST_BUFFER).contains(&items.len()) => {
            Expr::new(Kind::List(items), value.ty).borrow()
        }
        _ => value.borrow(),
    }
}
