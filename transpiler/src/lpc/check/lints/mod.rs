//! The warnings of the `warn_` pragmas that can be read off a checked program.

mod applied;
mod flow;
mod unused;

use foldhash::HashMap;

use crate::Diagnostic;
use crate::lpc::ast::{self, ItemKind, Lint, Pragmas};
use crate::lpc::hir::{Body, ExprKind, Program};

/// Each definition is judged by the pragmas at its start.
pub fn of_program(source: &ast::Program, program: &Program) -> Vec<Diagnostic> {
    let functions: HashMap<_, _> =
        program.functions.iter().map(|it| (it.name.as_str(), it)).collect();
    let mut warnings = Vec::new();
    for ast::Item { kind, pragmas, .. } in &source.items {
        let ItemKind::Function(written @ ast::Function { body: Some(_), .. }) = kind else {
            continue;
        };
        let function = functions[written.name.text.as_str()];
        if written.result.is_some() {
            if pragmas.warns(Lint::MissingReturn) {
                warnings.extend(flow::missing_return(function));
            }
            if pragmas.warns(Lint::AppliedFunctions) {
                warnings.extend(applied::mismatch(function));
            }
        }
        of_body(&function.body, pragmas, &mut warnings);
    }
    if source.pragmas.warns(Lint::UnusedVariables) {
        warnings.extend(unused::private_globals(program));
    }
    warnings
}

fn of_body(body: &Body, pragmas: &Pragmas, warnings: &mut Vec<Diagnostic>) {
    let [dead_code, values, variables] =
        [Lint::DeadCode, Lint::UnusedValues, Lint::UnusedVariables].map(|it| pragmas.warns(it));
    if dead_code {
        warnings.extend(flow::dead_code(body));
    }
    if values {
        warnings.extend(unused::values(body));
    }
    if variables {
        warnings.extend(unused::locals(body));
    }
    if dead_code || values || variables {
        body.walk(&mut |expr| {
            if let ExprKind::InlineClosure(closure) = &expr.kind {
                of_body(&closure.body, pragmas, warnings);
            }
        });
    }
}
