//! `switch` as `match`.

use syn::{Pat, Stmt as Rust};

use super::function::Writer;
use super::stmt::Round;
use crate::lpc::hir::CaseLabel;
use crate::lpc::mir::{Arm, Expr, Ty, completes};
use crate::rust::build::{self, stmt};

impl<'a> Writer<'_, 'a> {
    /// Arms that fall through into each other share one arm of the `match`.
    pub fn switch(&mut self, subject: &'a Expr, arms: &'a [Arm], written: &mut Vec<Rust>) {
        let mut runs: Vec<&[Arm]> = arms.split_inclusive(|arm| !completes(&arm.body)).collect();
        runs.sort_by_key(|run| run.iter().any(is_default));
        let is_dynamic = subject.ty == Ty::Helper;
        let falls_through = runs.iter().any(|run| run.len() > 1);
        let mut subject = self.anchored(subject);
        let (label, matched) = self.within_jump(Round::None, |writer, _| {
            writer.scoped(|writer| {
                if !falls_through {
                    let cases = runs.iter().map(|run| {
                        let body = build::block_expr(writer.block(&run[0].body), None);
                        build::arm(pattern(&run[0], is_dynamic), body)
                    });
                    return vec![stmt(build::match_(subject, or_nothing(cases.collect(), arms)))];
                }
                let entry = writer.temporary("entry");
                subject = entry_number(subject, arms, is_dynamic);
                let cases = writer.numbered_runs(arms, &entry);
                vec![
                    build::let_(&entry, None, subject),
                    stmt(build::match_(build::path(&entry), cases)),
                ]
            })
        });
        written.push(stmt(build::labelled_block(&label, matched)));
    }

    /// An arm for each run, in which the number of the entered case decides where to start.
    fn numbered_runs(&mut self, arms: &'a [Arm], entry: &str) -> Vec<syn::Arm> {
        let mut cases = Vec::new();
        let mut first = 0;
        for run in arms.split_inclusive(|arm| !completes(&arm.body)) {
            let last = first + run.len() - 1;
            let mut body = Vec::new();
            for (number, arm) in (first..).zip(run) {
                let statements = self.block(&arm.body);
                if number == last {
                    body.extend(statements);
                } else {
                    let comparison = if number == first { "==" } else { "<=" };
                    let has_begun =
                        build::binary(build::path(entry), comparison, build::count(number));
                    body.push(stmt(build::if_(has_begun, statements)));
                }
            }
            let numbers = match last + 1 == arms.len() && arms.iter().any(is_default) {
                true => build::pat_wild(),
                false => range(first as i64, last as i64),
            };
            cases.push(build::arm(numbers, build::block_expr(body, None)));
            first = last + 1;
        }
        or_nothing(cases, arms)
    }
}

/// The number of the arm that a subject selects, or one beyond the last.
fn entry_number(subject: syn::Expr, arms: &[Arm], is_dynamic: bool) -> syn::Expr {
    let labelled = arms.iter().enumerate().filter(|(_, arm)| !is_default(arm));
    let cases =
        labelled.map(|(number, arm)| build::arm(pattern(arm, is_dynamic), build::count(number)));
    let otherwise = arms.iter().position(is_default).unwrap_or(arms.len());
    build::match_(subject, cases.chain([build::arm(build::pat_wild(), build::count(otherwise))]))
}

fn or_nothing(mut cases: Vec<syn::Arm>, arms: &[Arm]) -> Vec<syn::Arm> {
    if !arms.iter().any(is_default) {
        cases.push(build::arm(build::pat_wild(), build::block_expr(Vec::new(), None)));
    }
    cases
}

fn is_default(arm: &Arm) -> bool {
    arm.labels.contains(&CaseLabel::Default)
}

fn pattern(arm: &Arm, is_dynamic: bool) -> Pat {
    if is_default(arm) {
        return build::pat_wild();
    }
    build::pat_or(arm.labels.iter().map(|label| {
        let (variant, plain) = match label {
            CaseLabel::Ints(low, high) => ("Label::Int", range(*low, *high)),
            CaseLabel::String(text) => ("Label::String", build::pat_value(build::string(text))),
            CaseLabel::Bytes(bytes) => {
                ("Label::Bytes", build::pat_value(build::byte_string(bytes)))
            }
            CaseLabel::Default => return build::pat_wild(),
        };
        if is_dynamic { build::pat_variant(variant, [plain]) } else { plain }
    }))
}

fn range(low: i64, high: i64) -> Pat {
    if low == high {
        build::pat_value(build::int(low))
    } else {
        build::pat_range(build::int(low), build::int(high))
    }
}
