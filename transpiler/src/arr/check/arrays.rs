//! Indices, ranges, joins, and the other forms that take no routine.

use super::constraints::Constraint;
use super::{Checker, Usage, counted, invalid};
use crate::arr::ast::{self, Scalar};
use crate::arr::hir::{Expr, ExprKind, Op, Quantifier};
use crate::arr::types::{Kind, Type};
use crate::{Diagnostic, Span};

impl Checker<'_> {
    /// An operand that a form only reads, and for which a range stands for its numbers.
    pub(super) fn array_operand(&mut self, operand: &ast::Expr) -> Expr {
        let value = self.value(operand);
        self.range_as_array(value)
    }

    /// The numbers of `value` if it is a range, and otherwise `value`.
    pub(super) fn range_as_array(&mut self, value: Expr) -> Expr {
        let span = value.span;
        if !self.types().is(value.ty, Type::RANGE) {
            return value;
        }
        if let Some([_, _, None]) = value.range_bounds() {
            let error = Diagnostic::error(span, "a range without an end is no array");
            return self.fail(error.help("give it an end, or run over it with `for`"));
        }
        Expr::op(Op::Numbers, vec![value], self.array_of(Type::INT), span)
    }

    /// Whether `value` is a range, and meets an array in which it could not be an item.
    pub(super) fn is_array_wanted(&self, value: &Expr, other: Type) -> bool {
        let types = self.types();
        types.is(value.ty, Type::RANGE)
            && types.item(other).is_some()
            && !types.contains(other, &|part| types.would_accept(Type::RANGE, part))
    }

    pub(super) fn array_if_wanted(&mut self, value: Expr, other: Type) -> Expr {
        if self.is_array_wanted(&value, other) { self.range_as_array(value) } else { value }
    }

    /// `a#i`, `a#r`, `d#k`, `pair#1`
    pub(super) fn index(&mut self, base: &ast::Expr, index: &ast::Expr, span: Span) -> Expr {
        let (base, index) = (self.array_operand(base), self.value(index));
        match self.kind(base.ty) {
            Kind::Array(item) | Kind::Static(item, _) if self.types().is(index.ty, Type::RANGE) => {
                self.check_range(base.ty, &index);
                let ty = self.array_of(item);
                Expr::op(Op::Slice, vec![base, index], ty, span)
            }
            Kind::Array(item) | Kind::Static(item, _) => {
                let index = self.coerce(index, Type::INT, "an index must be a range or");
                self.check_index(base.ty, &index);
                Expr::op(Op::Item, vec![base, index], item, span)
            }
            Kind::Dict(key, value) => {
                let key = self.coerce(index, key, "the key must be");
                Expr::op(Op::Item, vec![base, key], value, span)
            }
            Kind::Tuple(parts) => self.part(base, &parts, &index, span),
            _ => {
                let help = self
                    .types()
                    .is(base.ty, Type::STR)
                    .then_some("`chars(s)` is the array of its characters");
                self.wrong_type(
                    &base,
                    "`#` needs an array, a dictionary or a tuple before it",
                    help,
                )
            }
        }
    }

    fn part(&mut self, tuple: Expr, parts: &[Type], index: &Expr, span: Span) -> Expr {
        let count = parts.len() as i128;
        let error = |message: String| Diagnostic::error(index.span, message);
        let part = match self.constant_int(index) {
            _ if index.ty == Type::ERROR => return invalid(span),
            Some(number) if (1..=count).contains(&number) => number - 1,
            Some(number) if (-count..0).contains(&number) => count + number,
            Some(0) => return self.fail(error("there is no part 0: Arr counts from 1".to_owned())),
            Some(number) => {
                let size = counted(parts.len(), "part");
                return self.fail(error(format!("a tuple of {size} has no part {number}")));
            }
            None => {
                let error = error("the index of a tuple must be a literal".to_owned());
                return self
                    .fail(error.help("its parts may differ in type; an array takes any index"));
            }
        };
        Expr::op(Op::Part(part as usize), vec![tuple], parts[part as usize], span)
    }

    /// A value for a place of the type `wanted`, which may tell what `..` joins.
    pub(super) fn value_for(&mut self, value: &ast::Expr, wanted: Type, role: &str) -> Expr {
        let value = match &value.without_parens().kind {
            ast::ExprKind::Dots { operands, is_open_start: false, is_open_end: false } => {
                self.dots(operands, [false; 2], Some(wanted), value.span)
            }
            _ => self.expr(value, Usage::Needed),
        };
        self.coerce(value, wanted, role)
    }

    /// A chain of `..`: a range, joined strings, or a joined array.
    pub(super) fn dots(
        &mut self,
        operands: &[ast::Expr],
        is_open: [bool; 2],
        wanted: Option<Type>,
        span: Span,
    ) -> Expr {
        let operands = self.values(operands);
        let types = self.types();
        let all_are = |ty| operands.iter().all(|operand| types.would_accept(operand.ty, ty));
        if operands.iter().any(|operand| operand.ty == Type::ERROR) {
            return invalid(span);
        }
        if is_open != [false; 2] {
            return self.range(operands, is_open, span);
        }
        if let Some(uninferred) = operands.iter().find(|e| *types.kind(e.ty) == Kind::Unknown) {
            return self.uninferred_type(uninferred.span);
        }
        if all_are(Type::INT) {
            return self.range(operands, is_open, span);
        }
        if all_are(Type::STR) {
            return Expr::op(Op::Concat, operands, Type::STR, span);
        }
        let has_array =
            operands.iter().map(|e| e.ty).chain(wanted).any(|ty| types.item(ty).is_some());
        let as_run = |operand| if has_array { operand } else { self.range_as_array(operand) };
        let operands: Vec<_> = operands.into_iter().map(as_run).collect();
        let types = self.types();
        let candidates = operands.iter().map(|operand| operand.ty).chain(wanted);
        let depth = candidates.clone().map(|ty| types.array_depth(ty)).max().unwrap_or(0);
        let deepest = candidates.filter(|&ty| types.array_depth(ty) == depth);
        let items: Vec<_> = deepest.filter_map(|ty| types.item(ty)).collect();
        if items.is_empty() {
            return self.unjoinable(&operands);
        }
        let item = self.common_type(items.into_iter());
        let runs = operands.into_iter().map(|operand| self.run(operand, item, "`..` can join"));
        let runs: Vec<_> = runs.collect();
        let ty = runs[0].ty;
        Expr::op(Op::Join, runs, ty, span)
    }

    fn unjoinable(&mut self, operands: &[Expr]) -> Expr {
        let is_text = operands.iter().any(|operand| self.types().is(operand.ty, Type::STR));
        let (wanted, role) = match is_text {
            true => (Type::STR, "`..` can join a string with an array or"),
            false => (Type::INT, "without an array, `..` makes a range, and needs"),
        };
        let is_odd = |operand: &&Expr| !self.types().would_accept(operand.ty, wanted);
        let odd = operands.iter().find(is_odd).unwrap_or(&operands[0]);
        self.coerce(odd.clone(), wanted, role)
    }

    fn range(
        &mut self,
        bounds: Vec<Expr>,
        [is_open_start, is_open_end]: [bool; 2],
        span: Span,
    ) -> Expr {
        let places = bounds.len() + usize::from(is_open_start) + usize::from(is_open_end);
        if places > 3 || is_open_start && places > 2 {
            let error =
                Diagnostic::error(span, "a range is `x..z`, `x..y..z`, `x..`, `x..y..` or `..z`");
            return self.fail(error.help("to join ints, make one an array: `[1]..2..3..4`"));
        }
        let coerce = |bound| self.coerce(bound, Type::INT, "a bound of a range must be");
        let bounds: Vec<_> = bounds.into_iter().map(coerce).collect();
        let has_step = places == 3;
        if has_step && self.constant_int(&bounds[1]) == Some(0) {
            let error = Diagnostic::error(bounds[1].span, "the step of a range cannot be 0");
            return self.fail(error.help("`x..y..z` goes from `x` to `z` in steps of `y`"));
        }
        let op = Op::Range { has_start: !is_open_start, has_step, has_end: !is_open_end };
        Expr::op(op, bounds, Type::RANGE, span)
    }

    pub(super) fn is_item_or_run(&self, value: Type, item: Type) -> bool {
        let types = self.types();
        types.would_accept(value, item)
            || types.item(value).is_some_and(|x| types.would_accept(x, item))
    }

    /// An item or a run of items, as a run. What could be either is an item.
    pub(super) fn run(&mut self, value: Expr, item: Type, action: &str) -> Expr {
        let (span, ty) = (value.span, self.array_of(item));
        let value = self.array_if_wanted(value, ty);
        if self.kind(value.ty) == Kind::Unknown && self.types().item(item).is_some() {
            self.uninferred_type(span);
        }
        if self.types().would_accept(value.ty, item) {
            let item = self.coerce(value, item, "the item must be");
            return Expr::op(Op::Array, vec![item], ty, span);
        }
        if self.is_item_or_run(value.ty, item) {
            return self.coerce(value, ty, "the items must be");
        }
        let (wanted, given) = (self.a(item), self.a(value.ty));
        let message = format!("{action} {wanted} or an array of them, but this is {given}");
        let help = self.conversion_help(&value, item);
        let help = help.unwrap_or_else(|| "the items of an array all have one type".to_owned());
        self.fail(Diagnostic::error(span, message).help(help))
    }

    /// The second operand of `at`.
    pub(super) fn sought(&mut self, sought: &ast::Expr, item: Type) -> Expr {
        let sought = self.value(sought);
        self.require(Constraint::Equatable, item, sought.span);
        self.run(sought, item, "`at` can look for")
    }

    pub(super) fn at(&mut self, array: &ast::Expr, sought: &ast::Expr, span: Span) -> Expr {
        let array = self.array_operand(array);
        let item = self.item_type(&array, "`at`");
        let run = self.sought(sought, item);
        Expr::op(Op::At, vec![array, run], self.array_of(Type::INT), span)
    }

    pub(super) fn via(&mut self, array: &ast::Expr, changes: &ast::Expr, span: Span) -> Expr {
        let array = self.array_operand(array);
        let (ty, item) = (array.ty, self.item_type(&array, "`via`"));
        let dictionary = self.add_type(Kind::Dict(Type::INT, item));
        let changes = self.value_of(changes, dictionary, "`via` needs");
        Expr::op(Op::Via, vec![array, changes], ty, span)
    }

    pub(super) fn reversed(&mut self, array: &ast::Expr, span: Span) -> Expr {
        let array = self.array_operand(array);
        self.item_type(&array, "`reversed`");
        let ty = array.ty;
        Expr::op(Op::Reversed, vec![array], ty, span)
    }

    pub(super) fn flat(
        &mut self,
        array: &ast::Expr,
        levels: Option<&ast::Expr>,
        span: Span,
    ) -> Expr {
        let mut array = self.array_operand(array);
        let mut item = self.item_type(&array, "`flat`");
        let levels = levels.map(|levels| self.value_of(levels, Type::INT, "the levels must be"));
        let count = levels.as_ref().map_or(Some(1), |levels| self.constant_int(levels));
        let Some(count) = count.filter(|&count| count >= 0) else {
            let span = levels.map_or(span, |levels| levels.span);
            let error =
                Diagnostic::error(span, "the levels of `flat` must be a constant, 0 or more");
            return self.fail(error.help("they decide the type of the result"));
        };
        for _ in 0..count {
            if self.kind(item) == Kind::Unknown && !self.is_empty_literal(&array) {
                return self.uninferred_type(array.span);
            }
            let Some(inner) = self.types().item(item) else { break };
            item = inner;
            array = Expr::op(Op::Flat, vec![array], self.array_of(item), span);
        }
        let dynamic = self.array_of(item);
        if item == Type::ERROR {
            invalid(span)
        } else {
            self.coerce(array, dynamic, "`flat` needs")
        }
    }

    /// Whether nothing but `[]` is in this, so that no later use can tell more about it.
    fn is_empty_literal(&self, array: &Expr) -> bool {
        match &array.kind {
            ExprKind::Op(Op::Array | Op::Flat, parts) => {
                parts.iter().all(|e| self.is_empty_literal(e))
            }
            _ => false,
        }
    }

    pub(super) fn quantify(
        &mut self,
        quantifier: Quantifier,
        operand: &ast::Expr,
        span: Span,
    ) -> Expr {
        let takes_count = matches!(quantifier, Quantifier::Some | Quantifier::NotSome);
        let split = takes_count.then(|| operand.split_count()).flatten();
        let mut operands = Vec::new();
        let array = match split.filter(|(count, _)| self.is_count(count)) {
            Some((count, array)) => {
                let count = self.value(&count);
                let is_range = self.types().is(count.ty, Type::RANGE);
                let wanted = if is_range { Type::RANGE } else { Type::INT };
                operands.push(self.coerce(count, wanted, "a count must be a range or"));
                self.array_operand(&array)
            }
            None => self.array_operand(operand),
        };
        self.item_type(&array, "a quantifier");
        operands.push(array);
        Expr::op(Op::Quantify(quantifier), operands, Type::BOOL, span)
    }

    /// Tries `candidate` out. Its errors are left to the reading that is chosen.
    fn is_count(&mut self, candidate: &ast::Expr) -> bool {
        if let Some(&known) = self.counts.get(&candidate.span) {
            return known;
        }
        let (diagnostics, constraints) = (self.diagnostics.len(), self.constraints.len());
        let ty = self.value(candidate).ty;
        let is_count = self.as_type(candidate).is_none()
            && matches!(
                self.kind(ty),
                Kind::Scalar(Scalar::Integer(_) | Scalar::Range) | Kind::Literal
            );
        // A routine that the trial has checked is not checked again, so its errors must stay.
        let is_inside =
            |span: Span| candidate.span.start <= span.start && span.end <= candidate.span.end;
        self.diagnostics.extract_if(diagnostics.., |error| is_inside(error.span)).for_each(drop);
        self.constraints.extract_if(constraints.., |(_, _, span)| is_inside(*span)).for_each(drop);
        self.counts.insert(candidate.span, is_count);
        is_count
    }
}
