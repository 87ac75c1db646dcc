//! Decides what a program's Rust starts from: what others can call, and how.

use foldhash::HashSet;

use super::census::ancestry;
use super::solver::{Job, Solver};
use crate::Shape;
use crate::lpc::hir::Visibility;
use crate::lpc::mir::Tier;

pub fn roots(solver: &Solver, shape: Shape) -> Vec<Job> {
    let mut roots = Vec::from_iter(solver.has_object.then_some(Job::Initialiser));
    let inherited = inherited_names(solver);
    for (index, function) in solver.program.functions.iter().enumerate() {
        let is_start = function.name == "main" && function.is_defined && shape != Shape::Items;
        let is_listed = solver.has_tables
            && (function.visibility != Visibility::Private || inherited.contains(&*function.name));
        if is_start && !solver.has_object {
            roots.push(Job::Start(index));
        } else if function.is_defined
            && (is_listed || is_start || function.name == solver.context.options.constructor.name)
        {
            roots.push(Job::Thunk(index));
        }
        if solver.is_exported(index) {
            roots.push(Job::Function(index, Tier::Open));
        }
        let is_public = matches!(function.visibility, Visibility::Visible | Visibility::Public);
        let has_wrapper = match shape {
            Shape::Executable => false,
            Shape::File => !is_start,
            Shape::Module | Shape::Items => true,
        };
        if has_wrapper && solver.context.options.wrappers && is_public && function.is_defined {
            roots.push(Job::Wrapper(index));
        }
    }
    roots
}

/// The functions that a parent may call through its object, even if the heir's own is private.
fn inherited_names<'a>(solver: &Solver<'a>) -> HashSet<&'a str> {
    let (library, own) = (solver.context.library, solver.program.id);
    let parents = ancestry(library, own).into_iter().filter(|&program| program != own);
    let functions = parents.flat_map(|program| &library[program].functions);
    functions.filter(|it| it.visibility != Visibility::Private).map(|it| &*it.name).collect()
}
