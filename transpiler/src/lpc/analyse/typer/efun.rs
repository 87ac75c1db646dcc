//! Calls of efuns: natively where the types allow, and else through their list of `Value`s.

use super::Typer;
use super::call::is_spread;
use super::variable::Handover;
use crate::lpc::analyse::solver::Job;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, Kind, Pattern, Stmt, Storage};
use crate::lpc::efuns::{self, Returns};
use crate::lpc::hir::{self, ExprKind};

/// Efuns that only look at an array's items, and take as long as copying them would.
const READING: [&str; 18] = [
    "allocate",
    "copy",
    "deep_copy",
    "filter",
    "implode",
    "map",
    "max",
    "member",
    "min",
    "mkmapping",
    "printf",
    "regexp",
    "reverse",
    "rmember",
    "sort_array",
    "sprintf",
    "to_string",
    "write",
];

/// The efuns of one number that need no boxing.
const ON_FLOATS: [&str; 9] = [
    "float::atan",
    "float::ceil",
    "float::cos",
    "float::exp",
    "float::floor",
    "float::log",
    "float::sin",
    "float::sqrt",
    "float::tan",
];

/// Each type test, the type that passes it, and the method that tests a `Value`.
const TYPE_TESTS: [(&str, Ty, &str); 7] = [
    ("intp", Ty::Int, "is_int"),
    ("floatp", Ty::Float, "is_float"),
    ("stringp", Ty::Str, "is_string"),
    ("pointerp", Ty::Array, "is_array"),
    ("mappingp", Ty::Mapping, "is_mapping"),
    ("closurep", Ty::Helper, "is_closure"),
    ("objectp", Ty::Helper, "is_object"),
];

impl<'a> Typer<'_, 'a> {
    pub(super) fn efun(
        &mut self,
        call: &hir::Expr,
        name: &'static str,
        sources: &'a [hir::Expr],
    ) -> Expr {
        let is_plain =
            |it: &hir::Expr| !is_spread(it) && !matches!(it.kind, ExprKind::Reference(_));
        match (name, sources) {
            ("sscanf", [text, format, targets @ ..]) => return self.sscanf(text, format, targets),
            ("extern_call", []) => return self.extern_call(),
            ("funcall", [closure, arguments @ ..]) if is_plain(closure) => {
                let (closure, moment) = (self.expr(closure), self.now());
                let list = self.argument_list(arguments);
                let closure = self.receiver(closure, moment);
                return self.perform(closure.method("funcall", [list], Ty::Any));
            }
            _ if !self.optimizes() || !sources.iter().all(is_plain) => {
                let list = self.argument_list(sources);
                return self.efun_with_list(name, list);
            }
            _ => {}
        }
        if name == "allocate"
            && let Some(array) = self.allocate(call, sources)
        {
            return array;
        }
        let arguments = match (name, sources) {
            ("map" | "filter" | "sort_array", [array, callback, extras @ ..]) => {
                let mut array = self.expr(array);
                let inlined = self.inlinable(name, callback, extras);
                if inlined.is_some() {
                    array = self.reown_for(name, array, sources);
                }
                let (array, moment) = (self.concrete(array), self.now());
                match inlined {
                    Some(inlined) if array.ty.is_owned() => {
                        return self.call_back(name, array, (inlined, callback), extras);
                    }
                    _ if array.is_unknown() => return array,
                    _ => {
                        let mut arguments = self.operand_list(&sources[1..]);
                        // The callback may write to the array through one of these.
                        arguments = arguments.into_iter().map(|it| self.share(it)).collect();
                        arguments.insert(0, self.protect(array, moment));
                        arguments
                    }
                }
            }
            _ => self.operand_list(sources),
        };
        if arguments.iter().any(Expr::is_unknown) {
            return Expr::unknown();
        }
        let arguments = arguments.into_iter().map(|it| self.concrete(it)).collect();
        self.native_efun(name, arguments)
            .unwrap_or_else(|arguments| self.boxed_efun(name, arguments))
    }

    fn boxed_efun(&mut self, name: &'static str, arguments: Vec<Expr>) -> Expr {
        let mut owners: Vec<_> = arguments
            .iter()
            .filter(|it| it.ty.is_owned())
            .filter_map(Expr::root)
            .map(|root| root.variable.0)
            .collect();
        owners.sort_unstable();
        // Two copies of one array would not be the same array.
        let takes_copies =
            READING.contains(&name) && owners.windows(2).all(|pair| pair[0] != pair[1]);
        let values = arguments.into_iter().enumerate().map(|(position, argument)| {
            let is_kept = name == "allocate" && position == 1;
            let argument = if takes_copies
                && !is_kept
                && (position == 0 || name.ends_with("printf") || name == "mkmapping")
            {
                self.detach(argument)
            } else {
                argument
            };
            self.dynamic(argument)
        });
        let list = Expr::list(values.collect()).borrow();
        self.efun_with_list(name, list)
    }

    fn efun_with_list(&mut self, name: &'static str, list: Expr) -> Expr {
        let Some(efun) = efuns::find(name).filter(|efun| efun.kind != efuns::Kind::Host) else {
            return self.perform(Expr::runtime("host_efun", [Expr::text(name), list], Ty::Any));
        };
        let ty = match efun.returns {
            Returns::Nothing => Ty::Unit,
            Returns::Int => Ty::Int,
            Returns::Float => Ty::Float,
            Returns::String => Ty::Str,
            Returns::Array => Ty::Array,
            Returns::Mapping => Ty::Mapping,
            Returns::Value => Ty::Any,
        };
        let call = Expr::new(Kind::Efun(name, vec![list]), ty);
        if !only_computes(efun) {
            return self.perform(call);
        }
        self.note_effect();
        self.attempt(call)
    }

    /// The call without boxing, or else the arguments back.
    fn native_efun(
        &mut self,
        name: &'static str,
        mut arguments: Vec<Expr>,
    ) -> Result<Expr, Vec<Expr>> {
        let types: Vec<Ty> = arguments.iter().map(|it| it.ty.stored()).collect();
        let mut next = || arguments.remove(0);
        if let Some((_, passing, method)) = TYPE_TESTS.iter().find(|(test, ..)| *test == name) {
            let tested = next();
            return Ok(match tested.ty {
                Ty::Any => tested.method(method, [], Ty::Bool),
                _ => Expr::bool(tested.ty.shared() == *passing).after(tested.discard()),
            });
        }
        if let [Ty::Int | Ty::Float] = types[..]
            && let Some(function) =
                ON_FLOATS.iter().find(|it| it.strip_prefix("float::") == Some(name))
        {
            let number = self.float(next());
            return Ok(self.attempt(Expr::runtime(function, [number], Ty::Float)));
        }
        Ok(match (name, &types[..]) {
            ("sizeof", [Ty::Owned(_) | Ty::Array | Ty::Mapping | Ty::Str]) => {
                let measured = next();
                let measured = self.cell_of(&measured).unwrap_or(measured);
                let is_literal = matches!(measured.kind, Kind::Text(_));
                if is_literal { self.take(measured) } else { measured }.method("size", [], Ty::Int)
            }
            ("sizeof", [Ty::Any]) => {
                let mut measured = next();
                if measured.fuse_read("item", "item_size", &Ty::Int) {
                    return Ok(measured);
                }
                let size = match self.cell_of(&measured) {
                    Some(cell) => cell.method("size", [], Ty::Int),
                    None => Expr::runtime("value::size", [self.operand(measured)], Ty::Int),
                };
                self.attempt(size)
            }
            ("to_int", [Ty::Int]) => self.int(next()),
            ("to_float", [Ty::Int | Ty::Float]) => self.float(next()),
            ("to_int", [Ty::Float]) => {
                self.attempt(Expr::runtime("float::to_int", [next()], Ty::Int))
            }
            ("abs", [Ty::Int]) => {
                let number = self.int(next());
                self.attempt(Expr::runtime("int::abs", [number], Ty::Int))
            }
            ("abs", [Ty::Float]) => Expr::runtime("f64::abs", [next()], Ty::Float),
            ("min" | "max", [_, _, ..]) if types.iter().all(|ty| *ty == Ty::Int) => {
                let function = if name == "min" { "i64::min" } else { "i64::max" };
                let first = self.int(next());
                arguments.into_iter().fold(first, |so_far, it| {
                    Expr::runtime(function, [so_far, self.int(it)], Ty::Int)
                })
            }
            ("member", [Ty::Owned(item), sought])
                if !item.is_owned() && (**item == *sought || **item == Ty::Any) =>
            {
                let (items, sought) = (next(), next());
                items.method("position_of", [self.lend(sought, item)], Ty::Int)
            }
            ("member", [Ty::Mapping, _]) => {
                let (mapping, key) = (next(), next());
                let cell = self.cell_of(&mapping).filter(|_| key.is_effectless());
                cell.unwrap_or(mapping).method("has", [self.operand(key)], Ty::Bool)
            }
            ("member", [Ty::Str | Ty::Array | Ty::Any, _]) => {
                let arguments = [self.operand(next()), self.operand(next())];
                self.attempt(Expr::runtime("value::member", arguments, Ty::Int))
            }
            ("copy", [Ty::Owned(_)]) => self.copy(next()),
            ("reverse", [Ty::Owned(_)]) => {
                let array = self.copy(next());
                let ty = array.ty.clone();
                Expr::runtime("array::reversed", [array], ty)
            }
            ("explode", [Ty::Str, Ty::Str]) => {
                let arguments = [self.lend(next(), &Ty::Str), self.lend(next(), &Ty::Str)];
                self.attempt(Expr::runtime("text::explode", arguments, Ty::owned(&Ty::Str)))
            }
            ("implode", [array @ Ty::Owned(item), Ty::Str])
                if matches!(**item, Ty::Str | Ty::Any) =>
            {
                let arguments = [self.lend(next(), array), self.lend(next(), &Ty::Str)];
                self.attempt(Expr::runtime("text::implode", arguments, Ty::Str))
            }
            ("implode", [_, Ty::Str]) => {
                let joined = self.boxed_efun(name, arguments);
                self.convert(joined, &Ty::Str)
            }
            ("write", [_]) => {
                let text = self.detach(next());
                let text = self.operand(text);
                self.note_effect();
                self.attempt(Expr::runtime("text::write", [text], Ty::Unit))
            }
            _ => return Err(arguments),
        })
    }

    fn extern_call(&mut self) -> Expr {
        let name = match self.solver.entries[self.id.0].job {
            Job::Function(index, _) => &self.solver.program.functions[index].name,
            _ => "",
        };
        Expr::runtime("called_from_outside", [Expr::text(name)], Ty::Bool)
    }

    /// `sscanf` finds the values, and we assign them.
    fn sscanf(
        &mut self,
        text: &'a hir::Expr,
        format: &'a hir::Expr,
        places: &'a [hir::Expr],
    ) -> Expr {
        let mut setup = Vec::new();
        // A `*` in the format takes a width from the next target.
        let reads_targets =
            !matches!(&format.kind, ExprKind::String(format) if !format.contains('*'));
        let [text, format] = [text, format].map(|source| self.dynamic_of(source));
        let places = places
            .iter()
            .map(|it| if let ExprKind::Reference(place) = &it.kind { place } else { it });
        let places: Vec<&hir::Expr> = places.collect();
        let (function, third) = if reads_targets {
            let current = places.iter().map(|place| match place.kind {
                ExprKind::Local(local) => {
                    let value = self.read(self.scope.variables[local.0]);
                    self.dynamic(value)
                }
                ExprKind::Global(_) => self.dynamic_of(place),
                _ => Expr::path("Value::ZERO", Ty::Any),
            });
            ("sscanf_reading", Expr::list(current.collect()).borrow())
        } else {
            ("sscanf_values", Expr::count(places.len()))
        };
        let scan = Kind::Efun(function, vec![text.borrow(), format.borrow(), third]);
        let scan = self.attempt(Expr::helper(scan));
        let scanned = self.new_variable("scanned", Ty::Helper, Storage::Plain);
        setup.push(Stmt::Let(scanned, scan));
        let scanned = Expr::helper(Kind::Variable(scanned));
        // All targets are found before any is assigned.
        let targets: Vec<_> = places.iter().map(|it| self.lasting_target(it, &mut setup)).collect();
        for (position, (place, target)) in places.into_iter().zip(targets).enumerate() {
            let (Pattern::Bind(variable), found) = self.receive("found", &Ty::Any, Handover::Value)
            else {
                continue;
            };
            let found = Expr::new(found.kind, Ty::Any);
            let found = if place.ty == hir::Type::Int {
                self.enforce(found, None, &place.ty)
            } else {
                found
            };
            let taken =
                Box::new(scanned.clone().method("take", [Expr::count(position)], Ty::Helper));
            let assign = Kind::IfSome(variable, taken, self.store(target, found));
            setup.push(Stmt::Expr(Expr::new(assign, Ty::Unit)));
        }
        Expr::new(Kind::Field(Box::new(scanned), "count"), Ty::Int).after(setup)
    }
}

/// Whether an efun runs none of the script's code, and writes to none of its arrays.
pub(super) fn only_computes(efun: &efuns::Efun) -> bool {
    let may_call_back =
        efun.parameters.iter().any(mentions_closure) && efun.result != hir::Type::Int;
    efun.kind == efuns::Kind::Value && !efun.takes_references && !may_call_back
}

fn mentions_closure(ty: &hir::Type) -> bool {
    match ty {
        hir::Type::Union(members) => members.iter().any(mentions_closure),
        _ => *ty == hir::Type::Closure,
    }
}
