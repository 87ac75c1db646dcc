//! Tells the author which variables stayed dynamic, from what the solver has recorded.

use std::collections::BTreeMap;

use super::facts::{Cause, FactId, Looseness};
use super::solver::{Job, Solver};
use crate::lpc::hir::Type;
use crate::lpc::mir::{InstanceId, Storage, Ty};
use crate::{Diagnostic, Severity, Span};

/// A variable of the author's, as it was built.
#[derive(Clone, Debug)]
pub struct Declared {
    pub name: String,
    pub span: Span,
    pub written_type: Type,
    pub ty: Ty,
    pub storage: Storage,
    pub fact: FactId,
}

/// A note for each such variable. Of several instances of a function, the best one counts.
pub fn explain(solver: &mut Solver, reached: &[InstanceId]) -> Vec<Diagnostic> {
    let program = solver.program;
    let mut notes = Vec::new();
    for (index, global) in program.globals.iter().enumerate() {
        let (fact, storage) = solver.global(program.id, index);
        let (name, written_type) = (global.name.clone(), global.ty.clone());
        let ty = solver.facts.peek(fact).ty.settled();
        let variable = Declared { name, span: global.span, written_type, ty, storage, fact };
        notes.extend(note(solver, &variable, None));
    }

    let mut best = BTreeMap::<usize, Vec<Diagnostic>>::new();
    for entry in reached.iter().map(|id| &solver.entries[id.0]) {
        let Job::Function(index, _) = entry.job else { continue };
        let function = Some(program.functions[index].name.as_str());
        let variables = entry.built.declared.iter();
        let found =
            Vec::from_iter(variables.filter_map(|variable| note(solver, variable, function)));
        if best.get(&index).is_none_or(|other| found.len() < other.len()) {
            best.insert(index, found);
        }
    }
    notes.extend(best.into_values().flatten());
    notes
}

fn note(solver: &Solver, variable: &Declared, function: Option<&str>) -> Option<Diagnostic> {
    let state = match (variable.storage, Looseness::of(&variable.ty)) {
        (Storage::Reference, _) => "lives in a cell on the heap",
        (_, Looseness::None) => return None,
        (_, Looseness::Items) => "has dynamic items",
        (_, Looseness::Shared) => "is a shared array",
        (_, Looseness::Dynamic) => "is dynamic",
    };
    let name = &variable.name;
    let text = match function {
        Some(function) => format!("in `{function}`, `{name}` {state}"),
        None => format!("the global `{name}` {state}"),
    };
    let (span, reason, help) = reason(solver, variable, function.is_none());
    let note = Diagnostic::new(Severity::Note, span, text).label(span, reason);
    Some(match help {
        Some(help) => note.help(help),
        None => note,
    })
}

type Reason = (Span, String, Option<&'static str>);

fn reason(solver: &Solver, variable: &Declared, is_global: bool) -> Reason {
    let here = |reason: &str, help| (variable.span, reason.to_owned(), help);
    let is_unchecked_int = variable.written_type == Type::Int && !solver.program.pragmas.rtt_checks;
    let check_types =
        is_unchecked_int.then_some("with `#pragma rtt_checks`, its `int` can be relied on");
    if variable.storage == Storage::Reference {
        let help = "return results instead of passing `&`, and assign to a copy of a parameter";
        return here("`&` can reach it", Some(help));
    }
    if !solver.context.options.optimize {
        return here("optimisation is switched off", None);
    }
    if !has_native_form(&variable.written_type) {
        return here("values of this type have no other form", None);
    }
    if variable.storage == Storage::Optional {
        return here("it has a default value", Some("without one, it takes the callers' types"));
    }
    match solver.facts.cause(variable.fact) {
        Some(cause) => {
            let (reason, help) = describe(cause);
            (cause.span, reason, check_types.or(Some(help)))
        }
        None if solver.facts.peek(variable.fact).is_fixed => {
            let (reason, help) = match is_global {
                true => ("other code can set it", "an `int` is relied on; else copy it to a local"),
                false => (
                    "callers by name and heirs can pass anything",
                    "a `private` function takes its callers' types",
                ),
            };
            here(reason, check_types.or(Some(help)))
        }
        None if is_global => here("it is 0 until it is assigned", Some("give it a value here")),
        None => here("the analysis gave up on this function", Some("split the function")),
    }
}

fn describe(Cause { before, added, .. }: &Cause) -> (String, &'static str) {
    const CONVERT: &str = "`to_int`, `to_float` or `to_string` gives a value a known type";
    const APART: &str = "give it a value where it is declared, and each type a variable of its own";
    match (before.item(), added.item()) {
        _ if *added == Ty::Any => {
            ("here it needs room for a value of any type".to_owned(), CONVERT)
        }
        _ if *added == Ty::Array && Looseness::of(&before.join(added)) == Looseness::Shared => {
            let help = "an array that one variable holds, and that calls only borrow, is a vector";
            ("here the array may get another holder".to_owned(), help)
        }
        (Some(Ty::Never) | None, Some(_)) if before.is_owned() || *before == Ty::Never => {
            ("here it gets items of any type".to_owned(), CONVERT)
        }
        (Some(before), Some(added)) => {
            let reason = format!("it holds {}, and here gets {}", noun(before), noun(added));
            (reason, "an array whose items have one type is packed")
        }
        _ => (format!("it may be {}, and here becomes {}", noun(before), noun(added)), APART),
    }
}

fn noun(ty: &Ty) -> &'static str {
    match ty {
        Ty::Unit | Ty::Bool | Ty::Int => "an int",
        Ty::Float => "a float",
        Ty::Str => "a string",
        Ty::Mapping => "a mapping",
        Ty::Array | Ty::Owned(_) => "an array",
        _ => "any value",
    }
}

fn has_native_form(ty: &Type) -> bool {
    use Type::{Array, Float, Int, Mapping, Mixed, String, Union};
    matches!(ty, Mixed | Int | Float | String | Mapping | Array(_) | Union(_))
}
