//! Decides what a program's Rust consists of, and gathers it.

use super::Context;
use super::solver::{Job, Solver};
use super::typed::{Code, Instance, Object, Tier, Unit};
use crate::Shape;
use crate::lpc::hir::{Function, Program, Visibility};

impl Context<'_> {
    /// Whether other code can call the functions of `program` by name.
    fn is_open(&self, program: &Program, shape: Shape) -> bool {
        shape == Shape::Module
            || self.library.programs.len() > 1
            || self.survey.uses_objects(program.id)
    }

    fn is_constructor(&self, function: &Function) -> bool {
        function.name == self.options.constructor.name
    }
}

pub fn analyse<'a>(context: &'a Context<'a>, program: &'a Program, shape: Shape) -> Unit {
    let is_open = context.is_open(program, shape);
    let has_object = is_open
        || !program.globals.is_empty()
        || program.functions.iter().any(|function| context.is_constructor(function));
    let mut solver = Solver::new(context, program, is_open, has_object);
    let roots = roots(&solver, shape);
    let reached = solver.solve(&roots);

    let mut unit = Unit { instances: Vec::new(), object: None, wrappers: Vec::new(), start: None };
    let (mut thunks, mut initialiser) = (Vec::new(), Code::default());
    for id in reached {
        let entry = &mut solver.entries[id.0];
        let mut code = std::mem::take(&mut entry.code);
        if context.options.optimize {
            super::refine::refine(&mut code);
        }
        match entry.job {
            Job::Function(function, tier) => {
                let is_exported = tier == Tier::Open && solver.is_exported(function);
                unit.instances.push(Instance { id, function, tier, is_exported, code });
            }
            Job::Thunk(function) => thunks.push((function, code)),
            Job::Wrapper(function) => unit.wrappers.push((function, code)),
            Job::Initialiser => initialiser = code,
            Job::Start(_) => unit.start = Some(code),
        }
    }
    unit.object = has_object.then(|| {
        let globals = (0..program.globals.len()).map(|index| {
            let (fact, storage) = solver.global(program.id, index);
            (solver.facts.peek(fact).ty.settled(), storage)
        });
        Object { globals: globals.collect(), initialiser, thunks }
    });
    unit
}

fn roots(solver: &Solver, shape: Shape) -> Vec<Job> {
    let mut roots = Vec::from_iter(solver.has_object.then_some(Job::Initialiser));
    for (index, function) in solver.program.functions.iter().enumerate() {
        let is_start = function.name == "main" && function.is_defined && shape != Shape::Items;
        let is_listed = solver.is_open && function.visibility != Visibility::Private;
        if is_start && !solver.has_object {
            roots.push(Job::Start(index));
        } else if function.is_defined
            && (is_listed || is_start || solver.context.is_constructor(function))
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
        if has_wrapper && is_public && function.is_defined {
            roots.push(Job::Wrapper(index));
        }
    }
    roots
}
