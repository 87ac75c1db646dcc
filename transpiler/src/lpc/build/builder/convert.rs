//! From one representation of a value to another.

use super::Builder;
use crate::lpc::mir::{Expr, Hold, Kind, Op, Pattern, Routine, Stmt, Storage, Ty};

/// The most items in an array on the stack, which a recursive function must be able to afford.
pub const LONGEST_BUFFER: usize = 256;

impl Builder<'_, '_> {
    /// The value for a new holder, as a `ty`. Where that is narrower than its own type, it is checked.
    pub fn convert(&mut self, value: Expr, ty: &Ty) -> Expr {
        if value.is_unknown() || *ty == Ty::Never {
            return Expr::unknown();
        }
        match (&value.ty, ty) {
            (from, to) if from == to => self.take(value),
            (_, Ty::Unit) => Expr::unit().after(value.discard()),
            (Ty::Unit, _) => self.convert(Expr::int(0), ty).after(value.discard()),
            (Ty::Bool, Ty::Int) => match value.kind {
                Kind::Bool(truth) => Expr::int(truth.into()),
                _ => Expr::pure(Op::BoolToInt, [value]),
            },
            (Ty::Owned(_), Ty::Owned(item)) => self.convert_items(value, item),
            (Ty::Owned(_), Ty::Array) => self.move_into_shared(value),
            (Ty::Owned(_), Ty::Any) => match self.move_into_shared(value) {
                Expr { kind: Kind::Op(Op::ToArray, items), .. } => Expr::pure(Op::ToValue, items),
                shared => Expr::pure(Op::ToValue, [shared]),
            },
            (_, Ty::Any) => match value.kind {
                Kind::Int(0) => Expr::pure(Op::Zero, []),
                Kind::Text(_) => Expr::pure(Op::ToValue, [value]),
                _ => Expr::pure(Op::ToValue, [self.take(value)]),
            },
            _ => self.narrow(value, ty),
        }
    }

    pub fn dynamic(&mut self, value: Expr) -> Expr {
        self.convert(value, &Ty::Any)
    }

    /// The value as a `Value`, where it lies if it is one already.
    pub fn as_dynamic(&mut self, value: Expr) -> Expr {
        if value.ty == Ty::Any { value } else { self.dynamic(value) }
    }

    pub fn int(&mut self, value: Expr) -> Expr {
        self.convert(value, &Ty::Int)
    }

    /// A number as an `f64`.
    pub fn float(&mut self, value: Expr) -> Expr {
        match value.kind {
            Kind::Int(whole) => Expr::new(Kind::Float(whole as f64), Ty::Float),
            _ if value.ty.is_int() => {
                Expr::new(Kind::ToFloat(Box::new(self.int(value))), Ty::Float)
            }
            _ => self.convert(value, &Ty::Float),
        }
    }

    /// Once nothing more can be learnt, gives `({})` an item type all the same.
    pub fn concrete(&mut self, value: Expr) -> Expr {
        if value.ty.is_owned() {
            let ty = self.concrete_type(value.ty.clone());
            return self.retype(value, &ty);
        }
        value
    }

    pub fn concrete_type(&mut self, ty: Ty) -> Ty {
        let settled = ty.settled();
        if settled != ty && self.solver.facts.await_settling(self.id) { settled } else { ty }
    }

    /// A `Value` as a string or a number. Where it is an item or a member, that takes one step.
    fn narrow(&mut self, value: Expr, ty: &Ty) -> Expr {
        let mut value = self.as_dynamic(value);
        let [item, member, moving, borrowing] = match ty {
            Ty::Str => return self.apply(Op::ExpectStr, [value]),
            Ty::Float => [Op::FloatItem, Op::FloatMember, Op::IntoFloat, Op::ExpectFloat],
            _ => [Op::IntItem, Op::IntMember, Op::IntoInt, Op::ExpectInt],
        };
        if value.fuse(Op::Item, item) || value.fuse(Op::Member, member) {
            return value;
        }
        let op = if matches!(value.hold, Hold::Fresh) { moving } else { borrowing };
        self.apply_as(op, [value], ty.clone())
    }

    fn move_into_shared(&mut self, array: Expr) -> Expr {
        let ty = array.ty.settled();
        let array = self.convert(array, &ty);
        let items = match array.kind {
            _ if !array.ty.is_owned() => return array,
            Kind::Vector(items) if items.is_empty() => return Expr::pure(Op::EmptyArray, []),
            Kind::Vector(items) if items.len() <= LONGEST_BUFFER => Expr::list(items),
            _ => array,
        };
        Expr::pure(Op::ToArray, [items])
    }

    fn convert_items(&mut self, array: Expr, item: &Ty) -> Expr {
        let array = self.take(array);
        let ty = Ty::owned(item);
        let kind = match array.kind {
            _ if !array.ty.is_owned() || array.ty == ty => return array,
            Kind::Vector(items) => {
                Kind::Vector(items.into_iter().map(|it| self.convert(it, item)).collect())
            }
            // The rows of `allocate(({ 2, 3 }))` must be shared one by one, not as one fill.
            _ if is_allocation(&array) && array.ty.depth() > ty.depth() => {
                return self.convert_each(array, item);
            }
            Kind::Try(call, place) if is_allocation(&call) => {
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

    fn convert_each(&mut self, array: Expr, item: &Ty) -> Expr {
        let from = array.ty.item().cloned().unwrap_or_default().settled();
        let old = self.temporary("item", from.clone(), Storage::Plain);
        let new = self.convert(Expr::new(Kind::Variable(old), from), item);
        let routine = Routine {
            parameters: vec![Pattern::Bind(old)],
            result: item.clone(),
            body: vec![Stmt::Return(new)],
            ..Routine::default()
        };
        let convert = Expr::helper(Kind::Closure(Box::new(routine)));
        Expr::pure_as(Op::ConvertItems, [array, convert], Ty::owned(item))
    }
}

fn is_allocation(array: &Expr) -> bool {
    let call = if let Kind::Try(call, _) = &array.kind { call } else { array };
    matches!(call.kind, Kind::Allocate { .. })
}
