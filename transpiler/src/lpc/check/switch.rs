//! `switch` and its labels.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::checker::Checker;
use super::fold;
use crate::lpc::ast;
use crate::lpc::hir::{Arm, CaseLabel, ExprKind, StmtKind};
use crate::{Diagnostic, Span};

/// The labels of one `switch` so far, with their places.
#[derive(Default)]
struct Labels {
    /// The upper bound of each range, by its lower bound.
    ranges: BTreeMap<i64, (i64, Span)>,
    strings: HashMap<String, Span>,
    bytes: HashMap<Vec<u8>, Span>,
    default: Option<Span>,
    /// Whether the labels are text, and the first one to show it. 0 goes with both kinds.
    kind: Option<(bool, Span)>,
}

impl Labels {
    /// Adds a label, unless an earlier one takes some of its values: then gives that one's place.
    fn add(&mut self, label: &CaseLabel, span: Span) -> Option<Span> {
        match label {
            &CaseLabel::Ints(low, high) => match self.ranges.range(..=high).next_back() {
                Some((_, &(end, earlier))) if end >= low => Some(earlier),
                _ => self.ranges.insert(low, (high, span)).map(|(_, earlier)| earlier),
            },
            CaseLabel::String(text) => self.strings.insert(text.clone(), span),
            CaseLabel::Bytes(bytes) => self.bytes.insert(bytes.clone(), span),
            CaseLabel::Default => self.default.replace(span),
        }
    }

    /// The place of an earlier label that is text where this one is a number, or the reverse.
    fn other_kind(&mut self, label: &CaseLabel, span: Span) -> Option<Span> {
        let is_text = match label {
            CaseLabel::Default | CaseLabel::Ints(0, 0) => return None,
            CaseLabel::Ints(..) => false,
            CaseLabel::String(_) | CaseLabel::Bytes(_) => true,
        };
        let &mut (was_text, first) = self.kind.get_or_insert((is_text, span));
        (was_text != is_text).then_some(first)
    }
}

impl<'a> Checker<'a> {
    pub fn switch(
        &mut self,
        subject: &'a ast::Expr,
        preamble: &'a [ast::Stmt],
        arms: &'a [ast::Arm],
    ) -> StmtKind {
        if let Some(switch) = self.rust_switch(subject, arms) {
            return switch;
        }
        let subject = self.expr(subject);
        self.require_cast(&subject);
        let mut labels = arms.iter().flat_map(|arm| &arm.labels);
        if let Some(stray) = preamble.iter().find(|s| !matches!(s.kind, ast::StmtKind::Comment(_)))
        {
            self.error(stray.span, "nothing can stand before the first `case`");
        } else if self.environment.skipped_code.is_none()
            && labels.all(|label| matches!(label, ast::CaseLabel::Default(_)))
        {
            self.error(subject.span, "this `switch` has no `case`");
        }

        let could_break = std::mem::replace(&mut self.frame.may_break, true);
        let scope = self.frame.open_scope();
        let mut comments = self.statements(preamble);
        let mut seen = Labels::default();
        let mut checked = Vec::with_capacity(arms.len());
        for arm in arms {
            let labels = arm.labels.iter().filter_map(|label| self.new_label(label, &mut seen));
            let labels = labels.collect();
            let mut body = self.block(&arm.body);
            body.splice(..0, comments.drain(..));
            checked.push(Arm { labels, body });
        }
        self.frame.close_scope(scope);
        self.frame.may_break = could_break;
        StmtKind::Switch { subject, arms: checked }
    }

    fn new_label(&mut self, label: &'a ast::CaseLabel, seen: &mut Labels) -> Option<CaseLabel> {
        let (label, span) = match label {
            ast::CaseLabel::Default(span) => (CaseLabel::Default, *span),
            ast::CaseLabel::Value(value) => (self.constant_label(value)?, value.span),
            ast::CaseLabel::Range(low, high) => {
                (self.range_label(low, high)?, low.span.to(high.span))
            }
        };
        if let Some(earlier) = seen.add(&label, span) {
            let error = Diagnostic::error(span, "this case is already covered");
            self.report(error.label(earlier, "by this label"));
        } else if let Some(first) = seen.other_kind(&label, span) {
            let error = Diagnostic::error(span, "a `switch` cannot mix strings and numbers")
                .label(first, "this label is of the other kind")
                .help("only `case 0` can stand among strings");
            self.report(error);
        }
        Some(label)
    }

    fn range_label(&mut self, low: &'a ast::Expr, high: &'a ast::Expr) -> Option<CaseLabel> {
        let problem = match (self.constant_label(low)?, self.constant_label(high)?) {
            (CaseLabel::Ints(low, _), CaseLabel::Ints(high, _)) if low <= high => {
                return Some(CaseLabel::Ints(low, high));
            }
            (CaseLabel::Ints(..), CaseLabel::Ints(..)) => "this range ends before it starts",
            _ => "a range of cases needs numbers",
        };
        self.error(low.span.to(high.span), problem);
        None
    }

    fn constant_label(&mut self, value: &'a ast::Expr) -> Option<CaseLabel> {
        let errors_before = self.errors.len();
        let value = self.expr(value);
        // A placeholder would pass for `case 0`.
        let may_be_placeholder =
            !self.environment.skipped_code.is_none() && fold::int(&value) == Some(0);
        if self.errors.len() > errors_before || may_be_placeholder {
            return None;
        }
        match (fold::constant_int(&value), value.kind) {
            (Some(number), _) => Some(CaseLabel::Ints(number, number)),
            (_, ExprKind::String(text)) => Some(CaseLabel::String(text)),
            (_, ExprKind::Bytes(bytes)) => Some(CaseLabel::Bytes(bytes)),
            _ => {
                self.error(value.span, "a `case` needs a constant int, string or bytes");
                None
            }
        }
    }
}
