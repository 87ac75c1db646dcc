//! Expressions, apart from literals, chains, calls and changes.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::literal::{Hint, witness};
use super::{Binding, Lowering};
use crate::arr::ast::{
    Arithmetic, Comparison, Expr, ExprKind, Infix, Logic, Prefix, Scalar, Type, TypeKind,
};
use crate::arr::limits::TYPE_DEPTH;
use crate::rust::build;
use crate::rust::snippet::{Operand, Prepared, View};
use crate::{Diagnostic, Span};

impl Lowering<'_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> Operand {
        self.hinted(expr, None)
    }

    pub(super) fn owned(&mut self, expr: &Expr) -> TokenStream {
        let value = self.expr(expr);
        self.emit.owned(value, expr.span)
    }

    pub(super) fn hinted(&mut self, expr: &Expr, hint: Hint) -> Operand {
        let span = expr.span;
        if let Some(ty) = self.as_type(expr) {
            return Operand::Fresh(self.zero(&ty));
        }
        Operand::Fresh(match &expr.kind {
            ExprKind::Int(value) => self.int(*value, hint, span),
            ExprKind::Real(value) => {
                let value = build::float_suffixed(*value, "f64").into_token_stream();
                hint.map_or(value.clone(), |hint| {
                    self.emit.choose("real_literal", span, std::slice::from_ref(hint), &[value])
                })
            }
            ExprKind::Bool(value) => quote!(#value),
            ExprKind::Str(text) => return Operand::Borrowed(quote!(#text)),
            ExprKind::Name(name) => return self.name(name, hint, span),
            ExprKind::Paren(inner) => return self.hinted(inner, hint),
            ExprKind::Array(items) => {
                let list = self.list(items, hint, span);
                quote!(::lpc_runtime::snippet::arr::vector(#list))
            }
            ExprKind::Tuple(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.owned(part)).collect();
                quote!((#(#parts,)*))
            }
            ExprKind::Dict(entries) => self.dictionary(entries, span),
            ExprKind::Type(_) | ExprKind::Routine(_) => return self.refuse_routine_value(span),
            ExprKind::If { .. } | ExprKind::Block(_) | ExprKind::Try(..) => {
                let (ty, unknown) =
                    (self.emit.temporary(), self.emit.call("unknown_type", span, &[]));
                let value = self.fitted(expr, &quote!(#ty), hint);
                quote!(({ let #ty = #unknown; #value }))
            }
            ExprKind::Call(callee, arguments) => return self.call(callee, arguments, span),
            ExprKind::Field(base, name) => return self.field(expr, base, name),
            ExprKind::Index(container, key) => return self.index(container, key, span),
            ExprKind::Prefix(prefix, operand) => self.prefix(*prefix, operand, expr),
            ExprKind::Flat(array, levels) => self.flat(array, levels.as_deref(), span),
            ExprKind::Apply(heads, operand) => self.application(heads, operand, expr),
            ExprKind::As(value, ty) => self.conversion(value, ty),
            ExprKind::Arithmetic(first, rest) => self.arithmetic(first, rest, hint),
            ExprKind::Dots { operands, is_open_start: false, is_open_end: false } => {
                self.join(operands, span)
            }
            ExprKind::Dots { operands, is_open_start, .. } => {
                self.open_range(operands, *is_open_start, span)
            }
            ExprKind::Infix(Infix::Where, ..) => self.collect(expr),
            ExprKind::Infix(Infix::By, array, routine) => self.sort(array, routine, span),
            ExprKind::Infix(Infix::At, array, wanted) => {
                self.search(array, wanted, &quote!(::std::vec::Vec<::core::primitive::i64>), span)
            }
            ExprKind::Infix(Infix::Via, array, changes) => self.via(array, changes, span),
            ExprKind::Infix(Infix::Has, dictionary, key) => {
                let value = self.operand(dictionary, key.span);
                let operands = [self.emit.view(&value, View::Contents, span), self.expr(key)];
                self.emit.choose("has_key", span, &operands.map(|it| it.reference()), &[])
            }
            ExprKind::Fold { array, routine, from, is_backwards } => {
                self.fold(array, routine, from.as_deref(), *is_backwards, span)
            }
            ExprKind::Quantify(quantifier, operand) => self.quantify(*quantifier, operand, span),
            ExprKind::Compare(comparison, left, right) => {
                self.compare(*comparison, left, right, span)
            }
            ExprKind::Logic(logic, operands) => {
                let tests: Vec<_> =
                    operands.iter().map(|operand| self.condition(operand)).collect();
                if *logic == Logic::And { quote!((#(#tests)&&*)) } else { quote!((#(#tests)||*)) }
            }
            ExprKind::Assign { .. } | ExprKind::Insert { .. } => self.change(expr, true),
            ExprKind::Break | ExprKind::Continue | ExprKind::Return(_) => self.jump(expr),
        })
    }

    fn name(&mut self, name: &str, hint: Hint, span: Span) -> Operand {
        match self.lookup(name).cloned() {
            Some(Binding::Variable(variable)) => Operand::Borrowed(quote!(&#variable)),
            Some(Binding::Alias(reference) | Binding::Place(reference)) => {
                Operand::Borrowed(quote!(&*#reference))
            }
            Some(Binding::Const(constant)) if !self.emit.is_exhausted() => {
                self.emit.function("constant", span);
                self.within(constant.1.clone(), |this| this.hinted(&constant.0, hint))
            }
            Some(Binding::OutOfReach) => {
                let message = format!(
                    "in a macro expression, a recursive routine cannot use the variable `{name}`"
                );
                self.refuse(span, &message, "pass it as an argument")
            }
            Some(_) => self.refuse_routine_value(span),
            None => {
                let variable = self.outer(name, span);
                self.emit.read(variable, span)
            }
        }
    }

    /// An operand that is still to be used once what is in `later` has been evaluated.
    pub(super) fn operand(&mut self, expr: &Expr, later: Span) -> Operand {
        match self.survey.changes_any(later) {
            true => Operand::Fresh(self.owned(expr)),
            false => self.expr(expr),
        }
    }

    /// A literal that is only looked at, so that an array needs no heap.
    pub(super) fn transient(&mut self, expr: &Expr, hint: Hint) -> Operand {
        match &expr.kind {
            ExprKind::Array(items) if !items.is_empty() && self.as_type(expr).is_none() => {
                Operand::Fresh(self.list(items, hint, expr.span))
            }
            _ => self.hinted(expr, hint),
        }
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> TokenStream {
        if let ExprKind::Bool(constant) = expr.kind {
            return quote!(#constant);
        }
        let value = self.expr(expr);
        self.truth(&value, expr.span)
    }

    pub(super) fn truth(&mut self, value: &Operand, span: Span) -> TokenStream {
        self.emit.try_choose("is_truthy", span, &[value.reference()], &[])
    }

    pub(super) fn integer(&mut self, expr: &Expr) -> TokenStream {
        let value = self.expr(expr).reference();
        self.emit.call("int", expr.span, &[value])
    }

    /// What stands after `#`.
    pub(super) fn key(&mut self, key: &Expr) -> Operand {
        match self.constant_int(key).map(i64::try_from) {
            Some(Ok(index)) => Operand::Fresh(self.nth(index, key.span)),
            _ => self.expr(key),
        }
    }

    pub(super) fn nth(&mut self, index: i64, span: Span) -> TokenStream {
        let (nth, index) = (self.emit.function("Nth", span), build::int_suffixed(index.into(), ""));
        quote!(#nth::<{ #index }>)
    }

    pub(super) fn element(&mut self, container: &Operand, key: &Operand, span: Span) -> Operand {
        let held =
            self.emit.try_choose("element", span, &[container.reference(), key.reference()], &[]);
        Operand::Borrowed(quote!(&*#held))
    }

    fn index(&mut self, container: &Expr, key: &Expr, span: Span) -> Operand {
        let is_range = matches!(key.without_parens().kind, ExprKind::Dots { .. });
        let (view, container) = (
            if is_range { View::Contiguous } else { View::Contents },
            self.operand(container, key.span),
        );
        let container = self.emit.view(&container, view, span);
        match self.plain_bounds(key) {
            Some([from, to]) => Operand::Borrowed(self.emit.try_call(
                "slice",
                span,
                &[container.reference(), from, to],
            )),
            None => {
                let key = self.key(key);
                self.element(&container, &key, span)
            }
        }
    }

    /// The first and the last index of a range that is written without a step.
    pub(super) fn plain_bounds(&mut self, key: &Expr) -> Option<[TokenStream; 2]> {
        let ExprKind::Dots { operands, is_open_start, is_open_end } = &key.without_parens().kind
        else {
            return None;
        };
        match (&operands[..], is_open_start, is_open_end) {
            ([from, to], false, false) => Some([self.integer(from), self.integer(to)]),
            ([from], false, true) => Some([self.integer(from), quote!(-1_i64)]),
            ([to], true, false) => Some([quote!(1_i64), self.integer(to)]),
            _ => None,
        }
    }

    fn prefix(&mut self, prefix: Prefix, operand: &Expr, whole: &Expr) -> TokenStream {
        let span = whole.span;
        match prefix {
            Prefix::Length => self.length(operand),
            Prefix::Negate => {
                let value = self.expr(operand).reference();
                self.emit.try_choose("negated", span, &[value], &[])
            }
            Prefix::Not => {
                let test = self.condition(operand);
                quote!((!#test))
            }
            Prefix::Reversed => {
                let array = self.array(operand, View::Contiguous).reference();
                self.emit.try_call("reversed", span, &[array])
            }
            Prefix::Less => self.less(operand, None, span),
            Prefix::Delete => self.delete(operand, span),
            Prefix::Static => match &operand.kind {
                ExprKind::Array(_) => self.typed_list(None, None, true, operand),
                ExprKind::Apply(heads, list)
                    if heads.len() == 1
                        && matches!(list.kind, ExprKind::Array(_))
                        && self.as_type(&heads[0]).is_some() =>
                {
                    self.typed_list(self.as_type(&heads[0]).as_ref(), None, true, list)
                }
                _ => self
                    .refuse(
                        operand.span,
                        "`static` needs an array literal",
                        "write `static [x, y]`",
                    )
                    .either(),
            },
            Prefix::Print => {
                let (print, value) = (self.emit.at("print", span), self.expr(operand).reference());
                quote!(::lpc_runtime::arr::#print(#value))
            }
        }
    }

    fn flat(&mut self, array: &Expr, levels: Option<&Expr>, span: Span) -> TokenStream {
        let count =
            levels.map_or(Some(1), |levels| self.constant_int(levels)).filter(|count| *count >= 0);
        let Some(count) = count else {
            let message = "the levels of `flat` must be a constant int, from 0 on";
            return self
                .emit
                .error(Diagnostic::error(levels.map_or(span, |levels| levels.span), message))
                .either();
        };
        let array = self.array(array, View::Contiguous).reference();
        if count == 0 {
            let items = self.emit.call("items", span, &[array]);
            return self.emit.call("owned", span, &[items]);
        }
        let (name, first) =
            (self.emit.temporary(), self.emit.try_choose("flat", span, &[array], &[]));
        let ty = self.emit.call("type_of", span, &[quote!(&#name)]);
        let deeper = self.emit.try_choose("flatter", span, &[ty], &[quote!(#name)]);
        let deeper = std::iter::repeat_n(deeper, count.min(TYPE_DEPTH as i128) as usize - 1);
        quote!(({ let #name = #first; #(let #name = #deeper;)* #name }))
    }

    fn conversion(&mut self, value: &Expr, ty: &Type) -> TokenStream {
        let value = self.expr(value).reference();
        match ty.kind {
            TypeKind::Scalar(Scalar::Str) => {
                let text = self.emit.at("text", ty.span);
                quote!(::lpc_runtime::arr::#text(#value))
            }
            _ => {
                let target = witness(&self.rust_type(ty));
                self.emit.try_choose("cast_number", ty.span, &[target, value], &[])
            }
        }
    }

    /// Two operands, of which a literal takes its type from the other. `use_them` gets references.
    pub(super) fn pair(
        &mut self,
        left: &Expr,
        right: &Expr,
        use_them: impl FnOnce(&mut Self, [TokenStream; 2]) -> TokenStream,
    ) -> TokenStream {
        let is_swapped = self.is_literal(left)
            && (!self.is_literal(right) || matches!(right.kind, ExprKind::Real(_)));
        let (first, second) = if is_swapped { (right, left) } else { (left, right) };
        let mut prepared = Prepared::default();
        let first = prepared.add(self.operand(first, second.span), &mut self.emit);
        let hint = self.emit.type_of(&first, second.span);
        let (first, second) = (first.reference(), self.transient(second, Some(&hint)).reference());
        prepared.around(use_them(self, if is_swapped { [second, first] } else { [first, second] }))
    }

    pub(super) fn operate(
        &mut self,
        op: Arithmetic,
        [left, right]: [TokenStream; 2],
        span: Span,
    ) -> TokenStream {
        let name = match op {
            Arithmetic::Add => "Add",
            Arithmetic::Subtract => "Sub",
            Arithmetic::Multiply => "Mul",
            Arithmetic::Divide => "Div",
            Arithmetic::Remainder => "Rem",
            Arithmetic::ShiftLeft => "Shl",
            Arithmetic::ShiftRight => "Shr",
            Arithmetic::BitAnd => "And",
            Arithmetic::BitXor => "Xor",
            Arithmetic::BitOr => "Or",
        };
        let op = self.emit.function(name, span);
        self.emit.try_choose("operate", span, &[op, left, right], &[])
    }

    /// Each term is a statement of its own, so that a long run does not nest.
    fn arithmetic(
        &mut self,
        first: &Expr,
        rest: &[(Arithmetic, Span, Expr)],
        hint: Hint,
    ) -> TokenStream {
        let (start, rest) = match rest.split_first() {
            Some(((op, span, second), rest))
                if !op.is_shift()
                    && (hint.is_none() || !self.is_literal(first) || !self.is_literal(second)) =>
            {
                (
                    self.pair(first, second, |this, operands| this.operate(*op, operands, *span)),
                    rest,
                )
            }
            _ => {
                let first = self.hinted(first, hint);
                (self.emit.owned(first, rest.first().map_or(Span::default(), |term| term.1)), rest)
            }
        };
        let so_far = self.emit.temporary();
        let steps = rest.iter().map(|(op, span, term)| {
            let hint = self.emit.call("type_of", *span, &[quote!(&#so_far)]);
            let term = self.hinted(term, Some(&hint).filter(|_| !op.is_shift())).reference();
            self.operate(*op, [quote!(&#so_far), term], *span)
        });
        let steps: Vec<_> = steps.collect();
        quote!(({ let #so_far = #start; #(let #so_far = #steps;)* #so_far }))
    }

    fn compare(
        &mut self,
        comparison: Comparison,
        left: &Expr,
        right: &Expr,
        span: Span,
    ) -> TokenStream {
        self.pair(left, right, |this, operands| {
            if comparison.is_order() {
                let (ty, order) =
                    (this.emit.function("Order", span), build::ident(&format!("{comparison:?}")));
                return this.emit.try_choose(
                    "is_in_order",
                    span,
                    &operands,
                    &[quote!(#ty::#order)],
                );
            }
            let is_equal = this.emit.try_choose("is_equal", span, &operands, &[]);
            if comparison == Comparison::Equal { is_equal } else { quote!(!#is_equal) }
        })
    }

    /// The array before `at` or `via`, and a witness of its items' type.
    fn searched(&mut self, array: &Expr, later: Span, prepared: &mut Prepared) -> [TokenStream; 2] {
        let (span, value) = (array.span, self.operand(array, later));
        let array = prepared.add(self.emit.view(&value, View::Contiguous, span), &mut self.emit);
        let ty = self.emit.type_of(&array, span);
        [array.reference(), self.emit.choose("inner", span, &[ty], &[])]
    }

    /// `array at wanted`, as a vector of indices or as their number.
    pub(super) fn search(
        &mut self,
        array: &Expr,
        wanted: &Expr,
        found: &TokenStream,
        span: Span,
    ) -> TokenStream {
        let mut prepared = Prepared::default();
        let [array, item] = self.searched(array, wanted.span, &mut prepared);
        let operands = [array, self.transient(wanted, Some(&item)).reference()];
        prepared.around(self.emit.try_choose("indices", span, &operands, &[witness(found)]))
    }

    fn via(&mut self, array: &Expr, changes: &Expr, span: Span) -> TokenStream {
        let mut prepared = Prepared::default();
        let [array, item] = self.searched(array, changes.span, &mut prepared);
        let (function, changes) = match &changes.kind {
            ExprKind::Dict(entries) if !entries.is_empty() => {
                ("via_pairs", Operand::Fresh(self.pairs(entries, Some(&item), changes.span)))
            }
            _ => ("via", self.expr(changes)),
        };
        prepared.around(self.emit.try_call(function, span, &[array, changes.reference()]))
    }

    fn open_range(&mut self, bounds: &[Expr], is_open_start: bool, span: Span) -> TokenStream {
        let bounds: Vec<_> = bounds.iter().map(|bound| self.integer(bound)).collect();
        let range = quote!(::lpc_runtime::arr::Range);
        match (&bounds[..], is_open_start) {
            ([end], true) => quote!(#range::up_to(#end)),
            ([start], false) => quote!(#range::starting(#start)),
            ([start, step], false) => {
                self.emit.checked(quote!(#range::starting(#start).by(#step)), span)
            }
            _ => self
                .refuse(span, "this is no range", "write `x..z`, `x..y..z`, `x..` or `..z`")
                .either(),
        }
    }

    /// A closed chain of `..`. The operands that are no literals have the first say in its type.
    fn join(&mut self, operands: &[Expr], span: Span) -> TokenStream {
        let mut prepared = Prepared::default();
        let evaluated = operands.iter().map(|operand| {
            let later = Span { start: operand.span.end, ..span };
            (!self.is_literal(operand)).then(|| {
                let value = self.operand(operand, later);
                let value = if self.is_rust_name(operand) {
                    self.emit.operand(&value, span)
                } else {
                    value
                };
                prepared.add(value, &mut self.emit)
            })
        });
        let evaluated: Vec<_> = evaluated.collect();
        let mut telling: Vec<_> = evaluated.iter().flatten().map(Operand::reference).collect();
        for (literal, _) in operands.iter().zip(&evaluated).filter(|(_, value)| value.is_none()) {
            if !matches!(&literal.kind, ExprKind::Array(items) if items.is_empty()) {
                telling.push(self.transient(literal, None).reference());
            }
        }
        let (joined, bounds) =
            (self.emit.temporary(), witness(&self.emit.function("Bounds", span)));
        let types: Vec<_> = telling
            .into_iter()
            .map(|operand| self.emit.choose("deeper", span, &[quote!(#joined), operand], &[]))
            .collect();
        let [start, kind, join] =
            ["start", "Joined", "Join"].map(|name| self.emit.function(name, span));
        let wanted = quote!(#kind::wanted(&#joined));
        let steps = operands.iter().zip(evaluated).map(|(operand, value)| {
            let value = value.unwrap_or_else(|| self.transient(operand, Some(&wanted)));
            let (piece, value) =
                (self.emit.temporary(), self.emit.fit(wanted.clone(), value, operand.span));
            let added = self.emit.checked(quote!(#join::join(&mut #joined, #piece)), span);
            crate::rust::snippet::bind(&piece, value, added)
        });
        let steps: Vec<_> = steps.collect();
        let result = self.emit.checked(quote!(#kind::finish(#joined)), span);
        prepared.around(quote! {
            let #joined = #bounds;
            #(let #joined = #types;)*
            let mut #joined = #start(#joined);
            #(#steps;)*
            #result
        })
    }
}
