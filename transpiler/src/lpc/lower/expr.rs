//! Expressions.

use syn::Expr as Rust;

use super::function::Writer;
use super::types;
use crate::Span;
use crate::lpc::analyse::Ty;
use crate::lpc::analyse::typed::{Expr, Kind, Target};
use crate::lpc::hir::Member;
use crate::rust::{build, names};

impl<'a> Writer<'_, 'a> {
    pub fn expr(&mut self, expr: &'a Expr) -> Rust {
        match &expr.kind {
            Kind::Unit => build::unit(),
            Kind::Bool(value) => build::boolean(*value),
            Kind::Int(value) => int(*value),
            Kind::Char(character) => build::cast(build::character(*character), build::ty("i64")),
            Kind::Float(value) => build::float(*value),
            Kind::Text(text) => build::string(text),
            Kind::Bytes(bytes) => build::byte_string(bytes),
            Kind::Name(name) => build::macro_call("name", [build::string(name)]),
            Kind::Type(declared) => types::described(declared, self.module.library()),
            Kind::StructType(definition) => self.module.struct_static(*definition),
            Kind::Program => build::path(&format!("{}PROGRAM", self.home)),
            Kind::SimulEfuns => self.module.simul_efuns(),
            Kind::Path(path) => build::path(path),

            Kind::Variable(variable) => build::path(self.name(*variable)),
            Kind::Link => build::field(build::path(self.this), "link"),
            Kind::Global(global) => {
                let name = &self.module.interface_of(global.program).globals[global.index];
                build::field(self.part_of(global), name)
            }

            Kind::List(items) => build::array(self.exprs(items)),
            Kind::Vector(items) if items.is_empty() => {
                build::call_expr(build::associated(types::plain(&expr.ty), "new"), [])
            }
            Kind::Vector(items) => build::vec_(self.exprs(items)),
            Kind::Table(table) => super::table::table(table),
            Kind::Allocate { size, fill } => self.allocate(size, fill.as_deref(), &expr.ty),
            Kind::Repeat(fill, length) => build::repeat(self.expr(fill), build::count(*length)),
            Kind::Range { from, to, is_inclusive } => self.range(from, to, *is_inclusive),

            Kind::Runtime(path, arguments) => {
                build::call(for_literal(path, arguments), self.exprs(arguments))
            }
            Kind::Efun(name, arguments) => {
                build::call(&format!("efun::{}", names::raw(name)), self.exprs(arguments))
            }
            Kind::Method(receiver, name, arguments) => {
                build::method(self.expr(receiver), name, self.exprs(arguments))
            }
            Kind::Field(base, name) => build::field(self.expr(base), name),
            Kind::Call(target, arguments) => self.call(target, arguments),
            Kind::Try(result, place) => {
                if let Some(formula) = self.formula(expr) {
                    return formula;
                }
                let result = self.expr(result);
                build::try_(match place {
                    Some(place) => self.locate(result, *place),
                    None => result,
                })
            }

            Kind::Borrow(list) if list.ty == Ty::Helper => build::borrow(self.argument_list(list)),
            Kind::Borrow(place) => build::borrow(self.expr(place)),
            Kind::BorrowMut(place) => build::borrow_mut(self.expr(place)),
            Kind::Deref(reference) => build::deref(self.expr(reference)),
            Kind::Not(operand) => build::not(self.expr(operand)),
            Kind::Negate(operand) => build::neg(self.expr(operand)),
            Kind::ToFloat(whole) => build::cast(self.expr(whole), build::ty("f64")),
            Kind::Binary(operator, left, right) => {
                build::binary(self.expr(left), operator, self.expr(right))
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
            Kind::Vector(items) if items.is_empty() => build::call("Vec::new", []),
            _ => self.expr(value),
        }
    }

    /// The callee says that it wants `Value`s, so the arguments need not.
    fn argument_list(&mut self, list: &'a Expr) -> Rust {
        let Kind::List(arguments) = &list.kind else { return self.expr(list) };
        let arguments = arguments.iter().map(|argument| match &argument.kind {
            Kind::Runtime("Value::from", plain) if !is_long_literal(plain) => {
                build::method(self.expr(&plain[0]), "into", [])
            }
            _ => self.expr(argument),
        });
        build::array(arguments.collect::<Vec<_>>())
    }

    fn exprs(&mut self, exprs: &'a [Expr]) -> Vec<Rust> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    fn allocate(&mut self, size: &'a Expr, fill: Option<&'a Expr>, ty: &Ty) -> Rust {
        let function = match fill.map(|fill| &fill.ty) {
            Some(Ty::Owned(item)) if item.is_owned() => "array::allocate_planes",
            Some(Ty::Owned(_)) => "array::allocate_rows",
            _ => "array::allocate",
        };
        let size = self.expr(size);
        let fill = match (fill, ty.item().unwrap_or(ty)) {
            (Some(fill), _) => self.expr(fill),
            (None, Ty::Int | Ty::Never) => build::int(0),
            (None, Ty::Float) => build::float(0.0),
            (None, item) => build::call_expr(build::associated(types::plain(item), "default"), []),
        };
        build::call(function, [size, fill])
    }

    fn range(&mut self, from: &'a Expr, to: &'a Expr, is_inclusive: bool) -> Rust {
        let start = self.expr(from);
        let end = match (&from.kind, &to.kind) {
            // Without a suffix the counter might be taken for an `i32`.
            (Kind::Int(_), Kind::Int(end)) => build::int_suffixed((*end).into(), "i64"),
            _ => self.expr(to),
        };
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
            let field = &self.module.interface_of(program.id).parents[inherit];
            program = &library[program.inherits[inherit].program];
            build::field(heir, field)
        })
    }

    fn call(&mut self, target: &Target, arguments: &'a [Expr]) -> Rust {
        let arguments = self.exprs(arguments);
        match target {
            Target::Own { instance, takes_this: true } => {
                build::method(build::path(self.this), self.module.name_of(*instance), arguments)
            }
            Target::Own { instance, .. } => {
                build::call(&format!("{}{}", self.home, self.module.name_of(*instance)), arguments)
            }
            Target::Inherited(member) => {
                let name = &self.module.interface_of(member.program).functions[member.index];
                build::method(self.part_of(member), name, arguments)
            }
        }
    }

    /// Puts the script's file and line on an error.
    pub fn locate(&self, result: Rust, place: Span) -> Rust {
        let file = self.module.source(place.file);
        let line = build::count(file.line(place.start) as usize);
        if place.file == self.module.program.file {
            build::method(result, "at", [line])
        } else {
            build::method(result, "within", [build::string(&file.path), line])
        }
    }
}

/// Among mere literals Rust computes in `i32`, so a larger one says its type.
fn int(value: i64) -> Rust {
    match i32::try_from(value) {
        Err(_) if value != i64::MIN => build::int_suffixed(value.into(), "i64"),
        _ => build::int(value),
    }
}

/// The function to call in place of `path`, so that a long literal is allocated only once.
fn for_literal(path: &'static str, arguments: &[Expr]) -> &'static str {
    match path {
        "Str::from" if is_long_literal(arguments) => "Str::literal",
        "Value::from" if is_long_literal(arguments) => "Value::literal",
        _ => path,
    }
}

fn is_long_literal(arguments: &[Expr]) -> bool {
    /// The longest ASCII text that the runtime keeps without allocating.
    const LONGEST_INLINE: usize = 12;
    matches!(arguments, [Expr { kind: Kind::Text(text), .. }]
        if text.len() > LONGEST_INLINE || !text.is_ascii())
}
