//! Expressions.

use syn::Expr as Rust;

use super::function::Writer;
use super::{numbers, operation, types};
use crate::lpc::hir::Member;
use crate::lpc::mir::{Callee, Expr, Kind, Op, Ty};
use crate::lpc::operators::LogicalOp;
use crate::rust::marks::Mark;
use crate::rust::{build, names};

impl<'a> Writer<'_, 'a> {
    pub fn expr(&mut self, expr: &'a Expr) -> Rust {
        if self.anchors.remove(&std::ptr::from_ref(expr))
            && let Some(literal) = numbers::suffixed(expr)
        {
            return literal;
        }
        match &expr.kind {
            Kind::Unit => build::unit(),
            Kind::Bool(value) => build::boolean(*value),
            Kind::Int(value) => numbers::int(*value),
            Kind::Char(character) => build::cast(build::character(*character), build::ty("i64")),
            Kind::Float(value) => build::float(*value),
            Kind::Text(text) => build::string(text),
            Kind::Bytes(bytes) => build::byte_string(bytes),
            Kind::Name(name) => build::macro_call("name", [build::string(name)]),
            Kind::Type(declared) => types::described(declared, self.module.library()),
            Kind::StructType(definition) => self.module.struct_static(*definition),
            Kind::Program => build::path("PROGRAM"),
            Kind::SimulEfuns => self.module.simul_efuns(),
            Kind::Operator(operator) => operation::update_operator(*operator),

            Kind::Variable(variable) => build::path(self.name(*variable)),
            Kind::Link => build::field(build::path(self.this), "link"),
            Kind::Global(global) => {
                let name = &self.module.names_of(global.program).globals[global.index];
                build::field(self.part_of(global), name)
            }

            Kind::List(items) => build::array(self.exprs(items)),
            Kind::Vector(items) if items.is_empty() => Mark::Pure
                .on(build::call_expr(build::associated(types::plain(&expr.ty), "new"), [])),
            Kind::Vector(items) => build::vec_(self.exprs(items)),
            Kind::Table(table) => super::table::table(table),
            Kind::Allocate { size, fill } => self.allocate(size, fill.as_deref(), &expr.ty),
            Kind::Repeat(fill, length) => build::repeat(self.expr(fill), build::count(*length)),
            Kind::Range { from, to, is_inclusive } => self.range(from, to, *is_inclusive),

            Kind::Op(op, operands) => {
                self.shorthand(*op, operands).unwrap_or_else(|| self.operation(*op, operands))
            }
            Kind::Efun { name, list, .. } => match &list.kind {
                Kind::List(operands) => {
                    build::call(&format!("efun::direct::{name}"), self.exprs(operands))
                }
                _ => build::call(&format!("efun::{}", names::raw(name)), [self.expr(list)]),
            },
            Kind::Call(target, arguments) => self.call(target, arguments),
            Kind::Try(result, place) => {
                if let Some(formula) = self.formula(expr) {
                    return formula;
                }
                let result = self.expr(result);
                build::try_(match place {
                    Some(place) => self.module.locate(result, *place),
                    None => result,
                })
            }

            Kind::Borrow(list) if list.ty == Ty::Helper => build::borrow(self.argument_list(list)),
            Kind::Borrow(place) => build::borrow(self.expr(place)),
            Kind::BorrowMut(place) => build::borrow_mut(self.expr(place)),
            Kind::Deref(reference) => build::deref(self.expr(reference)),
            Kind::Not(operand) => build::not(self.anchored(operand)),
            Kind::Negate(operand) => build::neg(self.expr(operand)),
            Kind::ToFloat(whole) => build::cast(self.anchored(whole), build::ty("f64")),
            Kind::Binary(operator, left, right) => {
                if left.ty == Ty::Int {
                    self.anchor([&**left, right]);
                }
                build::binary(self.expr(left), operator.symbol(), self.expr(right))
            }
            Kind::Logical(operator, left, right) => {
                let symbol = if *operator == LogicalOp::And { "&&" } else { "||" };
                build::binary(self.expr(left), symbol, self.expr(right))
            }
            Kind::Assign(place, value) => {
                let value = self.typed_value(value);
                build::assign(self.expr(place), value)
            }
            Kind::If(condition, then, otherwise) => {
                build::choose(self.expr(condition), self.expr(then), self.expr(otherwise))
            }
            Kind::OrElse(given, default) => self.or_else(given, default),
            Kind::IfSome(variable, option, then) => self.scoped(|writer| {
                let option = writer.expr(option);
                let found = build::pat_variant("Some", [build::pat(&writer.declare(*variable))]);
                build::if_let(found, option, writer.block(then), Vec::new())
            }),
            Kind::Block(setup, value) => self
                .scoped(|writer| build::block_expr(writer.statements(setup), writer.expr(value))),
            Kind::Closure(routine) => self.closure(routine),
        }
    }

    /// A value whose place already says its type.
    pub fn typed_value(&mut self, value: &'a Expr) -> Rust {
        match &value.kind {
            Kind::Vector(items) if items.is_empty() => Mark::Pure.on(build::call("Vec::new", [])),
            _ => self.expr(value),
        }
    }

    /// Sees to it that Rust knows the type that these have in common, when they are written.
    pub fn anchor(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) {
        self.anchors.extend(numbers::common_anchor(exprs).map(std::ptr::from_ref));
    }

    pub fn anchored(&mut self, expr: &'a Expr) -> Rust {
        self.anchor([expr]);
        self.expr(expr)
    }

    pub fn exprs(&mut self, exprs: &'a [Expr]) -> Vec<Rust> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    fn allocate(&mut self, size: &'a Expr, fill: Option<&'a Expr>, ty: &Ty) -> Rust {
        let function = Op::allocating(fill.map_or(&Ty::Never, |fill| &fill.ty)).spelling();
        let size = self.expr(size);
        let fill = match (fill, ty.item().unwrap_or(ty)) {
            (Some(fill), _) => self.expr(fill),
            (None, Ty::Int | Ty::Never) => build::int_suffixed(0, "i64"),
            (None, Ty::Float) => build::float_suffixed(0.0, "f64"),
            (None, item) => Mark::Pure
                .on(build::call_expr(build::associated(types::plain(item), "default"), [])),
        };
        build::call(function, [size, fill])
    }

    fn range(&mut self, from: &'a Expr, to: &'a Expr, is_inclusive: bool) -> Rust {
        self.anchor([to, from]);
        let (start, end) = (self.expr(from), self.expr(to));
        if is_inclusive { build::range_inclusive(start, end) } else { build::range(start, end) }
    }

    fn or_else(&mut self, given: &'a Expr, default: &'a Expr) -> Rust {
        let given = self.expr(given);
        if default.is_constant() {
            return build::method(given, "unwrap_or", [self.expr(default)]);
        }
        let default = self.expr(default);
        self.scoped(|writer| {
            let name = writer.temporary("given");
            let some =
                build::arm(build::pat_variant("Some", [build::pat(&name)]), build::path(&name));
            build::match_(given, [some, build::arm(build::pat_value(build::path("None")), default)])
        })
    }

    /// The variables of the program that defines `member`.
    fn part_of(&self, member: &Member) -> Rust {
        let library = self.module.library();
        let mut program = self.module.program;
        member.via.iter().fold(build::path(self.this), |heir, &inherit| {
            let field = &self.module.names_of(program.id).parents[inherit];
            program = &library[program.inherits[inherit].program];
            build::field(heir, field)
        })
    }

    fn call(&mut self, target: &Callee, arguments: &'a [Expr]) -> Rust {
        let arguments = self.exprs(arguments);
        match target {
            Callee::Own { instance, takes_this: true } => {
                build::method(build::path(self.this), self.module.name_of(*instance), arguments)
            }
            Callee::Own { instance, .. } => {
                build::call(&format!("{}{}", self.home, self.module.name_of(*instance)), arguments)
            }
            Callee::Inherited(member) => {
                let name = &self.module.names_of(member.program).functions[member.index];
                build::method(self.part_of(member), name, arguments)
            }
        }
    }
}
