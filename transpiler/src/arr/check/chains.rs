//! The forms that call a routine for the items of an array.

use super::{Checker, Usage, counted, invalid};
use crate::arr::ast;
use crate::arr::hir::{Expr, Op, SortKey};
use crate::arr::types::{Kind, Signature, Type};
use crate::{Diagnostic, Span};

/// What a form asks of its routine.
struct Contract {
    form: &'static str,
    /// The fewest parameters that it may have.
    fewest: usize,
    parameters: &'static str,
    example: &'static str,
}

const MAP: Contract = Contract {
    form: "a map",
    fewest: 1,
    parameters: "the item, and perhaps its index",
    example: "(x => x * 2) a",
};
const WHERE: Contract = Contract { form: "`where`", example: "a where x => x > 0", ..MAP };
const FOLD: Contract = Contract {
    form: "a fold",
    fewest: 2,
    parameters: "the value so far, and the item",
    example: "a down (sum, x) => sum + x",
};
const SORT: Contract = Contract {
    form: "`by`",
    fewest: 2,
    parameters: "two items, two indices or two pairs",
    example: "a by (p, q) => p > q",
};

impl Checker<'_> {
    /// The signature of `routine`, if it has the parameters that the form fills.
    fn signature_for(&mut self, routine: &Expr, contract: &Contract) -> Option<Signature> {
        let Contract { form, fewest, parameters, example } = contract;
        let help = format!("for example `{example}`");
        let Some(signature) = self.types().signature(routine.ty).cloned() else {
            self.wrong_type(routine, &format!("{form} needs a routine"), Some(&help));
            return None;
        };
        let count = signature.parameters.len();
        let message = if !(*fewest..=2).contains(&count) {
            let has = counted(count, "parameter");
            format!("{form} gives its routine {parameters}, but this one has {has}")
        } else if signature.parameters.iter().any(|parameter| parameter.is_ref) {
            format!("the routine of {form} cannot have a `ref` parameter")
        } else {
            return Some(signature);
        };
        self.fail(Diagnostic::error(routine.span, message).help(help));
        None
    }

    /// The result of calling `routine` with arguments of these types, as far as it takes them.
    fn result_for(&mut self, routine: &Expr, signature: &Signature, arguments: [Type; 2]) -> Type {
        for (parameter, given) in signature.parameters.iter().zip(arguments) {
            if given == Type::ERROR {
                return given;
            }
            if !self.script.types.accept(given, parameter.ty) {
                let (wanted, given) = (self.a(parameter.ty), self.a(given));
                let message = format!("this routine takes {wanted}, but is given {given}");
                let help =
                    "a routine keeps the types that its declaration or its first use gave it";
                return self.fail(Diagnostic::error(routine.span, message).help(help)).ty;
            }
        }
        let result = self.result_of_call(routine, signature.result, Usage::Needed);
        if self.types().is(result, Type::NOTHING) {
            let error = Diagnostic::error(routine.span, "this routine has no result");
            return self.fail(error.help("to do something with each item, write `for x in a`")).ty;
        }
        result
    }

    /// `f a`
    pub(super) fn map(&mut self, routine: Expr, array: Expr) -> Expr {
        let array = self.range_as_array(array);
        let span = routine.span.to(array.span);
        let is_routine = self.types().signature(routine.ty).is_some();
        if !is_routine && !matches!(self.kind(routine.ty), Kind::Unknown | Kind::Error) {
            let wanted =
                "only a routine, or the type or size of a literal, can stand before a value";
            let is_array = self.types().item(routine.ty).is_some();
            let help =
                if is_array { "an item is `a#i`" } else { "is an operator or a comma missing?" };
            return self.wrong_type(&routine, wanted, Some(help));
        }
        let Some(signature) = self.signature_for(&routine, &MAP) else { return invalid(span) };
        let Some(item) = self.types().item(array.ty) else {
            let help = "to call the routine, write `f(x)` without a space";
            return self.wrong_type(&array, "`f a` maps an array", Some(help));
        };
        let result = self.result_for(&routine, &signature, [item, Type::INT]);
        let ty = match self.types().static_length(array.ty) {
            Some(length) => self.static_of(result, length, span),
            None => self.array_of(result),
        };
        Expr::op(Op::Map, vec![routine, array], ty, span)
    }

    /// `a where f`
    pub(super) fn filter(&mut self, array: &ast::Expr, routine: &ast::Expr, span: Span) -> Expr {
        let (array, routine) = (self.array_operand(array), self.value(routine));
        let item = self.item_type(&array, "`where`");
        if let Some(signature) = self.signature_for(&routine, &WHERE) {
            self.result_for(&routine, &signature, [item, Type::INT]);
        }
        Expr::op(Op::Where, vec![array, routine], self.array_of(item), span)
    }

    /// `a down f from x`
    pub(super) fn fold_array(
        &mut self,
        array: &ast::Expr,
        routine: &ast::Expr,
        from: Option<&ast::Expr>,
        is_backwards: bool,
        span: Span,
    ) -> Expr {
        let (array, routine) = (self.array_operand(array), self.value(routine));
        let from = from.map(|from| self.value(from));
        let item = self.item_type(&array, if is_backwards { "`up`" } else { "`down`" });
        let Some(signature) = self.signature_for(&routine, &FOLD) else { return invalid(span) };
        let so_far = signature.parameters[0].ty;
        let from = from.map(|from| self.coerce(from, so_far, "the routine's first parameter is"));
        let first = from.as_ref().map_or(item, |from| from.ty);
        let result = self.result_for(&routine, &signature, [first, item]);
        if result == Type::ERROR {
            return invalid(span);
        }
        if !self.script.types.accept(result, so_far) {
            let (wanted, given) = (self.a(so_far), self.a(result));
            let message = format!("the value so far is {wanted}, but this routine gives {given}");
            let help = "give the fold a start of the result's type: `a down (f) from x`";
            return self.fail(Diagnostic::error(routine.span, message).help(help));
        }
        let operands = [array, routine].into_iter().chain(from).collect();
        Expr::op(Op::Fold { is_backwards }, operands, so_far, span)
    }

    /// `a by f`
    pub(super) fn sort(&mut self, array: &ast::Expr, routine: &ast::Expr, span: Span) -> Expr {
        let (array, routine) = (self.array_operand(array), self.value(routine));
        let (ty, item) = (array.ty, self.item_type(&array, "`by`"));
        let Some(signature) = self.signature_for(&routine, &SORT) else { return invalid(span) };
        let pair = self.add_type(Kind::Tuple(vec![Type::INT, item]));
        let types = self.types();
        let takes = |given| signature.parameters.iter().all(|p| types.would_accept(given, p.ty));
        let keys = [(SortKey::Items, item), (SortKey::Indices, Type::INT), (SortKey::Pairs, pair)];
        let (key, given) = keys.into_iter().find(|&(_, given)| takes(given)).unwrap_or(keys[0]);
        let result = self.result_for(&routine, &signature, [given; 2]);
        if self.types().is_number(result) {
            let message = "this routine gives a number, of which `by` only asks whether it is 0";
            let help = "`by` puts `p` after `q` if `f(p, q)` is true: `p > q` sorts upwards";
            self.diagnostics.push(Diagnostic::warning(routine.span, message).help(help));
        }
        Expr::op(Op::Sort(key), vec![array, routine], ty, span)
    }
}
