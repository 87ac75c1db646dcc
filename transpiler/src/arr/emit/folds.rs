//! The forms that end a chain in one value, and `by`.

use super::calls::{Argument, Callee};
use super::chains::Sink;
use super::runtime::{self, Call};
use super::{Emitter, OnError, Value, syntax};

use crate::arr::hir::{Expr, Quantifier, SortKey};
use crate::arr::types::Type;
use crate::rust::build;

impl Emitter<'_> {
    pub(super) fn fold(&mut self, operands: &[Expr], is_backwards: bool, whole: &Expr) -> Value {
        let (routine, from, ty) = (&operands[1], operands.get(2), whole.ty);
        let mut chain = self.input(&operands[0], Some(routine), &operands[1..]);
        if is_backwards {
            chain = self.reverse(chain);
        }
        let callee = self.callee(routine, from.is_some_and(|from| self.analysis.has_effects(from)));
        let so_far_name = self.parameter_name(&callee, 0).unwrap_or_else(|| "so_far".to_owned());
        let rust_type = self.rust_type(ty);
        let so_far = match from {
            Some(from) => {
                let start = self.expr(from);
                self.declare(&so_far_name, Some(rust_type), self.owned(start))
            }
            None => self.declare(
                "so_far",
                Some(build::ty_with("Option", [rust_type])),
                build::path("None"),
            ),
        };
        let step = |this: &mut Self, before: syn::Expr, item: Value| {
            let arguments = [Value::owned(before, ty), item].map(Argument::Whole);
            let result = this.apply(&callee, arguments.into(), routine.span);
            let result = this.convert(result, ty, routine.span);
            this.owned(result)
        };
        let name = self.parameter_name(&callee, 1).unwrap_or_else(|| "item".to_owned());
        let mut take = |this: &mut Self, item: Value, _| {
            let item = this.steady(&name, item);
            let next = match from {
                Some(_) => step(this, so_far.clone(), item),
                None => {
                    let first = this.scope(|this| {
                        let first = this.convert(item.clone(), ty, routine.span);
                        this.owned(first)
                    });
                    let before = this.names.fresh(&so_far_name);
                    let later = this.scope(|this| step(this, build::path(&before), item));
                    let arms = [
                        build::arm(
                            build::pat_value(build::path("None")),
                            build::block_expr(first.0, first.1),
                        ),
                        build::arm(
                            build::pat_variant("Some", [build::pat(&before)]),
                            build::block_expr(later.0, later.1),
                        ),
                    ];
                    build::call("Some", [build::match_(so_far.clone(), arms)])
                }
            };
            this.assign(so_far.clone(), next);
        };
        self.run_chain(
            chain,
            None,
            Sink { name: name.clone(), wants_index: false, take: &mut take },
        );
        match from {
            Some(_) => Value::owned(so_far, ty),
            None => {
                Value::owned(self.checked(runtime::call(Call::Folded, [so_far]), whole.span), ty)
            }
        }
    }

    pub(super) fn quantify(&mut self, quantifier: Quantifier, operands: &[Expr]) -> Value {
        let seeks_truthy = matches!(quantifier, Quantifier::Some | Quantifier::No);
        let test = |this: &mut Self, item| {
            let truth = this.truth(item);
            if seeks_truthy { truth } else { this.not(truth) }
        };
        let [count, array] = operands else {
            let found = self.search(&operands[0], test);
            let is_positive = matches!(quantifier, Quantifier::Some | Quantifier::NotSome);
            return Value::owned(if is_positive { found } else { build::not(found) }, Type::BOOL);
        };
        let wanted = self.expr(count);
        let is_constant = self.script.integer(count).is_some();
        let wanted = if is_constant { wanted.plain() } else { self.bind("wanted", wanted).expr };
        let found = self.count(array, |this, item| {
            runtime::associated(build::ty("i64"), Call::From, [test(this, item)])
        });
        let answer = match self.types.is(count.ty, Type::RANGE) {
            true => runtime::method(wanted, Call::Counts, [found]),
            false => build::binary(found, "==", wanted),
        };
        Value::owned(answer, Type::BOOL)
    }

    /// Whether some item passes `test`.
    fn search(&mut self, array: &Expr, test: impl Fn(&mut Self, Value) -> syn::Expr) -> syn::Expr {
        let chain = self.input(array, None, &[]);
        let found = self.declare("found", Some(build::ty("bool")), build::boolean(false));
        let label = self.names.fresh("search");
        let mut take = |this: &mut Self, item, _| {
            let stop = [
                build::assign(found.clone(), build::boolean(true)),
                build::break_(Some(&label), None),
            ];
            let check = build::if_(test(this, item), stop.map(build::stmt).into());
            this.emit(check);
        };
        self.run_chain(
            chain,
            Some(&label),
            Sink { name: "item".to_owned(), wants_index: false, take: &mut take },
        );
        found
    }

    /// The sum of what each item counts for.
    fn count(&mut self, array: &Expr, worth: impl Fn(&mut Self, Value) -> syn::Expr) -> syn::Expr {
        let chain = self.input(array, None, &[]);
        let count = self.declare("count", Some(build::ty("i64")), build::int(0));
        let mut take = |this: &mut Self, item, _| {
            let worth = worth(this, item);
            this.emit(build::binary(count.clone(), "+=", worth));
        };
        self.run_chain(
            chain,
            None,
            Sink { name: "item".to_owned(), wants_index: false, take: &mut take },
        );
        count
    }

    /// `#(a where f)`
    pub(super) fn chain_length(&mut self, array: &Expr) -> Value {
        let count = self.count(array, |this, item| {
            this.discard(item);
            build::int(1)
        });
        Value::owned(count, Type::INT)
    }

    /// `a by f`, in a buffer if it has a `capacity`.
    pub(super) fn sort(
        &mut self,
        key: SortKey,
        array: &Expr,
        routine: &Expr,
        capacity: Option<usize>,
    ) -> Value {
        let item = self.types.item(array.ty).unwrap_or(array.ty);
        let mut items = self.working_copy(array, capacity);
        let (stmts, callee) = self.collect(|this| this.callee(routine, false));
        if !stmts.is_empty() {
            items = self.bind("items", items);
        }
        self.stmts.extend(stmts);

        let copies = key == SortKey::Items && self.types.is_small(item);
        let order =
            self.order(&callee, routine, |this, name| this.sort_parameter(name, key, item, copies));
        let kernel = if copies { Call::SortedCopies } else { Call::Sorted };
        Value { expr: self.passed_on(runtime::call(kernel, [items.expr, order])), ..items }
    }

    /// `a = a by f` on a slice.
    pub(super) fn sort_in_place(&mut self, place: &Expr, routine: &Expr) {
        let item = self.types.item(place.ty).unwrap_or(place.ty);
        let callee = self.callee(routine, false);
        let order = self.order(&callee, routine, |this, name| {
            let (pattern, item) = this.loop_variable(name, item, true);
            (pattern, Argument::Whole(item))
        });
        let [array] = self.edited([place], 0);
        let sort = runtime::call(Call::SortInPlace, [syntax::borrow_mut(array.expr), order]);
        let sort = self.passed_on(sort);
        self.emit(sort);
    }

    /// The closure that a sort calls. `parameter` makes each of its two, given a name.
    fn order(
        &mut self,
        callee: &Callee,
        routine: &Expr,
        parameter: impl Fn(&mut Self, &str) -> (syn::Pat, Argument),
    ) -> syn::Expr {
        let mut patterns = Vec::new();
        let body = self.closure_body(OnError::Report, |this| {
            let mut arguments = Vec::new();
            for (position, default) in ["p", "q"].into_iter().enumerate() {
                let name =
                    this.parameter_name(callee, position).unwrap_or_else(|| default.to_owned());
                let (pattern, argument) = parameter(this, &name);
                patterns.push(pattern);
                arguments.push(argument);
            }
            let verdict = this.apply(callee, arguments, routine.span);
            Some(Value::owned(this.truth(verdict), Type::BOOL))
        });
        build::closure(patterns, body)
    }

    /// A parameter of the closure that the sort calls, and what the routine gets of it.
    fn sort_parameter(
        &mut self,
        name: &str,
        key: SortKey,
        item: Type,
        copies: bool,
    ) -> (syn::Pat, Argument) {
        if copies {
            let (pattern, value) = self.loop_variable(name, item, false);
            return (pattern, Argument::Whole(value));
        }
        let (patterns, argument) = match key {
            SortKey::Items => {
                let (pattern, item) = self.loop_variable(name, item, true);
                ([build::pat_wild(), pattern], Argument::Whole(item))
            }
            SortKey::Indices => {
                let (pattern, index) = self.loop_variable(name, Type::INT, false);
                ([pattern, build::pat_wild()], Argument::Whole(index))
            }
            SortKey::Pairs => {
                let (first, index) = self.loop_variable("index", Type::INT, false);
                let (second, item) = self.loop_variable("item", item, true);
                ([first, second], Argument::Parts(vec![index, item]))
            }
        };
        (build::pat_tuple(patterns), argument)
    }
}
