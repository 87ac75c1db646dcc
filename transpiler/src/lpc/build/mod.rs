//! Builds the [`mir`](super::mir) of a program from its checked tree.
//!
//! The [`Builder`] has the primitives: operations, variables, ownership and conversions. Each
//! construct of the language is a function over it, in the module of that name. A node is built
//! once, to an expression that still says where its value lies. Its parent then takes, lends or
//! converts that value, and so records what ownership the code needs.

mod arguments;
mod array;
mod builder;
mod call;
mod check;
mod closure;
mod coroutine;
mod cost;
mod efun;
mod entry;
mod expr;
mod literal;
mod logic;
mod loops;
mod member;
mod operator;
mod place;
mod select;
mod stmt;
mod variable;
mod wrapper;

use builder::Builder;

use super::analyse::solver::{Built, Job, Solver};
use super::analyse::{Context, explain, roots};
use super::hir;
use super::mir::{Code, Instance, InstanceId, Object, Program, Tier};
use crate::{Diagnostic, Shape};

pub fn program<'a>(context: &'a Context<'a>, source: &'a hir::Program, shape: Shape) -> Program {
    let mut solver = Solver::new(context, source, instance);
    let roots = roots::roots(&solver, shape);
    let mut program =
        Program { instances: Vec::new(), object: None, wrappers: Vec::new(), start: None };
    let (mut thunks, mut initialiser) = (Vec::new(), Code::default());
    for id in solver.solve(&roots) {
        let entry = &mut solver.entries[id.0];
        let code = std::mem::take(&mut entry.built.code);
        match entry.job {
            Job::Function(function, tier) => {
                let is_exported = tier == Tier::Open && solver.is_exported(function);
                program.instances.push(Instance { id, function, tier, is_exported, code });
            }
            Job::Thunk(function) => thunks.push((function, code)),
            Job::Wrapper(function) => program.wrappers.push((function, code)),
            Job::Initialiser => initialiser = code,
            Job::Start(_) => program.start = Some(code),
        }
    }
    program.object = solver.has_object.then(|| {
        let globals = (0..source.globals.len()).map(|index| {
            let (fact, storage) = solver.global(source.id, index);
            (solver.facts.peek(fact).ty.settled(), storage)
        });
        Object { globals: globals.collect(), initialiser, thunks }
    });
    program
}

/// Why the variables that [`program`] leaves dynamic are so.
pub fn explanations<'a>(
    context: &'a Context<'a>,
    source: &'a hir::Program,
    shape: Shape,
) -> Vec<Diagnostic> {
    let mut solver = Solver::new(context, source, instance);
    let reached = solver.solve(&roots::roots(&solver, shape));
    explain::explain(&mut solver, &reached)
}

fn instance(solver: &mut Solver, id: InstanceId) -> Built {
    let mut cx = Builder::new(solver, id);
    let routine = match cx.job() {
        Job::Function(index, tier) => entry::function(&mut cx, index, tier),
        Job::Thunk(index) => entry::thunk(&mut cx, index),
        Job::Wrapper(index) => wrapper::wrapper(&mut cx, index),
        Job::Initialiser => entry::initialiser(&mut cx),
        Job::Start(index) => entry::start(&mut cx, index),
    };
    cx.finish(routine)
}
