//! Declarations by assignment, and the forms that change a variable. The value comes first, then
//! the indices, and only then is the variable borrowed.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use super::literal::open_real;
use super::survey::root;
use super::{Binding, Lowering};
use crate::arr::ast::{Arithmetic, Expr, ExprKind, Infix, Prefix, Side};
use crate::rust::build::ident;
use crate::rust::snippet::{Operand, Prepared, bind};
use crate::{Diagnostic, Span};

/// A value on its way to a place.
enum Source<'t> {
    Evaluated(Operand, Span),
    /// It waits for the type of the place.
    Literal(&'t Expr),
}

fn is_same_variable(left: &Expr, right: &Expr) -> bool {
    match (&left.kind, &right.kind) {
        (ExprKind::Name(left), ExprKind::Name(right)) => left == right,
        (ExprKind::Field(left, first), ExprKind::Field(right, second)) => {
            first.text == second.text && is_same_variable(left, right)
        }
        _ => false,
    }
}

impl Lowering<'_> {
    /// An assignment declares a name that is new here, if its value is used later in the block, and
    /// no Rust variable of that name is in sight that could take it.
    fn declares(&self, name: &str, assignment: Span) -> bool {
        let rest = Span { start: assignment.end, end: self.frame.block_end, ..assignment };
        self.lookup(name).is_none()
            && self.outer_names.iter().all(|outer| outer.text != name)
            && !self.survey.reads(name, assignment)
            && (self.frame.captured.is_some() || self.survey.reads(name, rest))
            && !self.emit.surroundings.is_mutable(name)
    }

    /// The statements for `target = value`, which may declare names.
    pub(super) fn assignment(&mut self, target: &Expr, value: &Expr, whole: &Expr) -> TokenStream {
        match &target.kind {
            ExprKind::Name(name) if self.is_routine(value) && self.lookup(name).is_none() => {
                self.define(name, value)
            }
            ExprKind::Name(name) if self.declares(name, whole.span) => {
                let value = match value.kind {
                    ExprKind::Real(real) => open_real(real),
                    _ => self.owned(value),
                };
                self.declare(name, &value)
            }
            ExprKind::Tuple(_) => {
                let is_variable =
                    matches!(value.kind, ExprKind::Name(_)) && !self.may_borrow(value, target);
                let value =
                    if is_variable { self.expr(value) } else { Operand::Fresh(self.owned(value)) };
                let (name, value) = (self.emit.temporary(), value.reference());
                let parts = self.destructure(target, &name, whole.span);
                quote!(let #name = #value; #parts)
            }
            _ => {
                let change = self.change(whole, false);
                match self.shift(target, value).or_else(|| self.rearrange(target, value)) {
                    Some(is_done) => self.emit.in_place_or(is_done, &change, whole.span),
                    None => quote!(#change;),
                }
            }
        }
    }

    /// For `a#(2..) = a#(..-2)`, code that copies within `a` if it can, and tells whether it has.
    fn shift(&mut self, target: &Expr, value: &Expr) -> Option<TokenStream> {
        let (ExprKind::Index(array, old), ExprKind::Index(source, new)) =
            (&target.kind, &value.kind)
        else {
            return None;
        };
        if !is_same_variable(array, source)
            || [old, new].iter().any(|it| self.survey.has_effects(it.span))
        {
            return None;
        }
        let ([first, last], [from, to]) = (self.plain_bounds(new)?, self.plain_bounds(old)?);
        let (span, mut prepared) = (target.span, Prepared::default());
        let plan = self.emit.call("plan_shift", span, &[quote!([#from, #to, #first, #last])]);
        let plan = prepared.add_named(plan, &mut self.emit);
        let (code, place) = self.container(array, &mut prepared);
        let ty = self.emit.call("type_of", span, &[quote!(&#place)]);
        let is_done = self.emit.choose("shift", span, &[ty], &[quote!(#place, #plan)]);
        Some(prepared.around(quote!(#code #is_done)))
    }

    /// On `lpc-core`, `a = reversed a` and `a = a by f`, for which a slice has no room elsewhere.
    fn rearrange(&mut self, target: &Expr, value: &Expr) -> Option<TokenStream> {
        let (source, routine) = match &value.kind {
            _ if self.emit.has_heap => return None,
            ExprKind::Prefix(Prefix::Reversed, source) => (source, None),
            ExprKind::Infix(Infix::By, source, routine) if !self.may_borrow(routine, target) => {
                (source, Some(routine))
            }
            _ => return None,
        };
        if !is_same_variable(target, source) {
            return None;
        }
        let (span, mut prepared) = (value.span, Prepared::default());
        let (code, place) = self.container(target, &mut prepared);
        let change = match routine.map(|routine| self.order(routine)) {
            Some((_, true)) => return None,
            Some((order, false)) => {
                self.emit.call("sort_where_it_is", span, &[quote!(#place), order])
            }
            None => self.emit.call("reverse_where_it_is", span, &[quote!(#place)]),
        };
        Some(prepared.around(quote!(#code #change)))
    }

    /// Assigns what `reference` refers to. All parts are read before any is assigned.
    fn destructure(&mut self, target: &Expr, reference: &Ident, whole: Span) -> TokenStream {
        let value = Operand::Borrowed(quote!(#reference));
        match &target.kind {
            ExprKind::Tuple(parts) => {
                let (mut reads, mut writes) = (TokenStream::new(), TokenStream::new());
                for (part, index) in parts.iter().zip(1..) {
                    let (name, key) =
                        (self.emit.temporary(), Operand::Fresh(self.nth(index, part.span)));
                    let element = self.element(&value, &key, part.span).either();
                    reads.extend(quote!(let #name = #element;));
                    writes.extend(self.destructure(part, &name, whole));
                }
                quote!(#reads #writes)
            }
            ExprKind::Name(name) if self.declares(name, whole) => {
                let value = self.emit.owned(value, target.span);
                self.declare(name, &value)
            }
            _ => {
                let source = Source::Evaluated(value, target.span);
                let store = self.store(target, source, "put", Prepared::default());
                quote!(#store;)
            }
        }
    }

    /// An assignment or an insertion. Only the assignment of a range has a value.
    pub(super) fn change(&mut self, whole: &Expr, gives_value: bool) -> TokenStream {
        let mut prepared = Prepared::default();
        match &whole.kind {
            ExprKind::Assign { target, value, operator: None }
                if matches!(target.kind, ExprKind::Tuple(_)) =>
            {
                let stmts = self.scoped(|this| this.assignment(target, value, whole));
                quote!(({ #stmts }))
            }
            ExprKind::Assign { target, value, operator } => {
                let source = match (operator, &target.kind) {
                    (None, ExprKind::Name(_) | ExprKind::Field(..) | ExprKind::Index(..)) => {
                        self.stored(value, target, &mut prepared)
                    }
                    _ => self.source(value, target, &mut prepared),
                };
                match (operator, &target.kind) {
                    (Some(op), _) => self.update(target, *op, source, prepared),
                    (None, ExprKind::Infix(Infix::At, array, old)) => {
                        self.replace(array, old, source, prepared)
                    }
                    (None, _) => self.store(
                        target,
                        source,
                        if gives_value { "exchange" } else { "put" },
                        prepared,
                    ),
                }
            }
            ExprKind::Insert { target, side, value } => {
                let source = self.stored(value, target, &mut prepared);
                self.insert(target, *side, source, prepared)
            }
            _ => self.owned(whole),
        }
    }

    /// Evaluates an operand. It is copied if it may be borrowing from the target.
    fn apart_from(&mut self, expr: &Expr, target: &Expr, prepared: &mut Prepared) -> Operand {
        let value = match self.may_borrow(expr, target) {
            true => Operand::Fresh(self.owned(expr)),
            false => self.expr(expr),
        };
        prepared.add(value, &mut self.emit)
    }

    fn may_borrow(&self, expr: &Expr, target: &Expr) -> bool {
        match &target.kind {
            ExprKind::Tuple(parts) => parts.iter().any(|part| self.may_borrow(expr, part)),
            _ => root(target).is_some_and(|name| self.survey.reads(&name, expr.span)),
        }
    }

    fn source<'t>(
        &mut self,
        value: &'t Expr,
        target: &Expr,
        prepared: &mut Prepared,
    ) -> Source<'t> {
        match self.is_literal(value) {
            true => Source::Literal(value),
            false => Source::Evaluated(self.apart_from(value, target, prepared), value.span),
        }
    }

    /// A source that is stored as it is. A Rust variable that has no other use is moved.
    fn stored<'t>(
        &mut self,
        value: &'t Expr,
        target: &Expr,
        prepared: &mut Prepared,
    ) -> Source<'t> {
        let runs_once = self.frame.loops.is_empty() && self.inlined == 0;
        match &value.kind {
            ExprKind::Name(name)
                if runs_once
                    && self.lookup(name).is_none()
                    && self.emit.surroundings.is_spare(name) =>
            {
                let variable = self.outer(name, value.span);
                let moved = self.emit.moved(&variable, value.span);
                Source::Evaluated(prepared.add(moved, &mut self.emit), value.span)
            }
            _ => self.source(value, target, prepared),
        }
    }

    /// The source as what `wanted` is a witness of.
    fn fit_source(
        &mut self,
        source: Source,
        wanted: &TokenStream,
        hint: &TokenStream,
        target: &Expr,
    ) -> TokenStream {
        let (value, span) = match source {
            Source::Evaluated(value, span) => (value, span),
            // The literal may decide the item type of a variable that began as `[]`.
            Source::Literal(literal)
                if root(target).is_some_and(|name| self.lookup(&name).is_some()) =>
            {
                (self.hinted(literal, Some(hint)), literal.span)
            }
            Source::Literal(literal) => (self.transient(literal, Some(hint)), literal.span),
        };
        self.emit.fit(wanted.clone(), value, span)
    }

    /// Statements that borrow a place, and the name of the `&mut`.
    pub(super) fn place(&mut self, place: &Expr, prepared: &mut Prepared) -> (TokenStream, Ident) {
        let span = place.span;
        let borrow = match &place.kind {
            ExprKind::Paren(inner) => return self.place(inner, prepared),
            ExprKind::Index(..) => return self.at_index(place, "element_of", &[], prepared),
            ExprKind::Name(name) => self.variable(name, span),
            ExprKind::Field(base, name) => {
                match self.rust_place(place).filter(|_| self.frame.captured.is_none()) {
                    Some(field) => self.emit.write(field, name.span),
                    None => {
                        let ((code, base), field) =
                            (self.place(base, prepared), self.emit.field(&name.text, name.span));
                        let borrow = self.emit.write(quote!(#base.#field), name.span);
                        return (quote!(#code let #base = #borrow;), base);
                    }
                }
            }
            _ => self
                .refuse(
                    span,
                    "this cannot be changed",
                    "name a variable, an item, or a range: `a #(1..2)`",
                )
                .either(),
        };
        let target = self.emit.temporary();
        (quote!(let #target = #borrow;), target)
    }

    /// The same for the array that the place is, or leads to.
    fn container(&mut self, place: &Expr, prepared: &mut Prepared) -> (TokenStream, Ident) {
        let (mut code, target) = self.place(place, prepared);
        if root(place).is_some_and(|name| self.lookup(&name).is_none()) {
            code.extend(self.emit.view_mut(&target, place.span));
        }
        (code, target)
    }

    fn variable(&mut self, name: &str, span: Span) -> TokenStream {
        let position = self.scope.iter().rposition(|(known, _)| known == name);
        if self
            .frame
            .captured
            .is_some_and(|captured| position.is_none_or(|position| position < captured))
        {
            let message = format!("a routine cannot change `{name}`, which is outside it");
            return self
                .refuse(span, &message, "pass it as a `ref` parameter, or use a `for` loop")
                .either();
        }
        match self.lookup(name) {
            Some(Binding::Variable(variable)) => quote!(&mut #variable),
            Some(Binding::Place(reference)) => quote!(&mut *#reference),
            Some(_) => self
                .emit
                .error(Diagnostic::error(span, format!("`{name}` is no variable")))
                .either(),
            None => {
                let variable = self.outer(name, span);
                self.emit.write(variable, span)
            }
        }
    }

    /// Statements that call `method` for `container#key`, and the name of the result.
    fn at_index(
        &mut self,
        place: &Expr,
        method: &str,
        more: &[TokenStream],
        prepared: &mut Prepared,
    ) -> (TokenStream, Ident) {
        let ExprKind::Index(container, key) = &place.kind else {
            return self.place(place, prepared);
        };
        let (code, target) = self.container(container, prepared);
        let key = match self.constant_int(key) {
            Some(_) => self.key(key),
            None => self.apart_from(key, place, prepared),
        };
        let ty = self.emit.call("type_of_target", place.span, &[quote!(&#target)]);
        let arguments = [&[quote!(#target)], more].concat();
        let next = self.emit.try_choose(method, place.span, &[ty, key.reference()], &arguments);
        (quote!(#code let #target = #next;), target)
    }

    /// Gives the source to the slot's `method`.
    fn fill(&mut self, slot: &Ident, method: &str, value: TokenStream, span: Span) -> TokenStream {
        let (name, method) = (self.emit.temporary(), self.emit.at(method, span));
        bind(&name, value, self.emit.checked(quote!(#slot.#method(#name)), span))
    }

    fn store(
        &mut self,
        target: &Expr,
        source: Source,
        method: &str,
        mut prepared: Prepared,
    ) -> TokenStream {
        let target = target.without_parens();
        let (mut code, slot) = self.at_index(target, "slot", &[], &mut prepared);
        if !matches!(target.kind, ExprKind::Index(..)) {
            let single = self.emit.call("single", target.span, &[quote!(#slot)]);
            code.extend(quote!(let #slot = #single;));
        }
        let wanted = quote!(#slot.wanted());
        let value = self.fit_source(source, &wanted, &wanted, target);
        let fill = self.fill(&slot, method, value, target.span);
        prepared.around(quote!(#code #fill))
    }

    fn insert(
        &mut self,
        target: &Expr,
        side: Side,
        source: Source,
        mut prepared: Prepared,
    ) -> TokenStream {
        let (sides, side) = (self.emit.function("Side", target.span), ident(&format!("{side:?}")));
        let (mut code, slot) = match target.kind {
            ExprKind::Index(..) => {
                self.at_index(target, "gap", &[quote!(#sides::#side)], &mut prepared)
            }
            _ => self.container(target, &mut prepared),
        };
        let wanted = quote!(#slot.wanted());
        let hint = if matches!(target.kind, ExprKind::Index(..)) {
            self.emit.choose("inner", target.span, std::slice::from_ref(&wanted), &[])
        } else {
            let end = self.emit.call("end", target.span, &[quote!(#slot, #sides::#side)]);
            code.extend(quote!(let #slot = #end;));
            wanted.clone()
        };
        let value = self.fit_source(source, &wanted, &hint, target);
        let fill = self.fill(&slot, "put", value, target.span);
        prepared.around(quote!(#code #fill))
    }

    fn update(
        &mut self,
        target: &Expr,
        op: Arithmetic,
        source: Source,
        mut prepared: Prepared,
    ) -> TokenStream {
        let (code, place) = self.place(target, &mut prepared);
        let ty = self.emit.call("type_of_target", target.span, &[quote!(&#place)]);
        let value = match source {
            Source::Evaluated(value, _) => value,
            Source::Literal(literal) => self.hinted(literal, Some(&ty)),
        };
        let result = self.operate(op, [quote!(&*#place), value.reference()], target.span);
        let result = self.emit.fit(ty, Operand::Fresh(result), target.span);
        prepared.around(quote!(#code *#place = #result;))
    }

    /// `array at old = new`
    fn replace(
        &mut self,
        array: &Expr,
        old: &Expr,
        new: Source,
        mut prepared: Prepared,
    ) -> TokenStream {
        let old = self.source(old, array, &mut prepared);
        let (code, place) = self.container(array, &mut prepared);
        let (ty, several) =
            (self.emit.temporary(), self.emit.call("several", array.span, &[quote!(&*#place)]));
        let [old, new] =
            [old, new].map(|source| self.fit_source(source, &quote!(#ty), &quote!(#ty), array));
        let replace = self.emit.try_call("replace", array.span, &[quote!(#place), old, new]);
        prepared.around(quote!(#code let #ty = #several; #replace))
    }

    pub(super) fn delete(&mut self, place: &Expr, span: Span) -> TokenStream {
        if !matches!(place.without_parens().kind, ExprKind::Index(..)) {
            return self
                .refuse(span, "`delete` needs an item or a range", "write `delete a#i`")
                .either();
        }
        let mut prepared = Prepared::default();
        let (code, taken) = self.at_index(place.without_parens(), "take_out", &[], &mut prepared);
        prepared.around(quote!(#code #taken))
    }

    /// `delete array#(from..to)` as a statement, which makes no array of the items.
    pub(super) fn drop_range(&mut self, place: &Expr) -> Option<TokenStream> {
        let ExprKind::Index(array, range) = &place.without_parens().kind else { return None };
        let ExprKind::Dots { operands, is_open_end, .. } = &range.without_parens().kind else {
            return None;
        };
        if operands.len() + usize::from(*is_open_end) > 2 {
            return None;
        }
        let mut prepared = Prepared::default();
        let (code, target) = self.container(array, &mut prepared);
        let range = prepared.add(self.expr(range), &mut self.emit).either();
        let deletion = self.emit.try_call("drop_range", place.span, &[quote!(#target), range]);
        Some(prepared.around(quote!(#code #deletion)))
    }

    pub(super) fn less(&mut self, array: &Expr, count: Option<&Expr>, span: Span) -> TokenStream {
        let mut prepared = Prepared::default();
        let count = count.map(|count| {
            prepared.add(Operand::Fresh(self.integer(count)), &mut self.emit).either()
        });
        let (code, place) = self.container(array, &mut prepared);
        let taken = match count {
            Some(count) => self.emit.try_call("less_many", span, &[quote!(#place), count]),
            None => self.emit.try_call("less", span, &[quote!(#place)]),
        };
        prepared.around(quote!(#code #taken))
    }
}
