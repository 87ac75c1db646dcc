//! One round of typing one piece of code.
//!
//! Each node is typed once, to an expression that still says where its value lies. Its parent then
//! takes, lends or converts that value, and so records what ownership the code needs.

mod arrays;
mod assign;
mod call;
mod callback;
mod closure;
mod convert;
mod efun;
mod enforce;
mod entry;
mod expr;
mod lending;
mod logic;
mod loops;
mod operator;
mod pinning;
mod reown;
mod select;
mod shared;
mod stmt;
mod table;
mod target;
mod update;
mod variable;
mod wrapper;

use std::rc::Rc;

use super::facts::{Fact, FactId};
use super::solver::{BodyInfo, Job, Solver};
use super::ty::Ty;
use super::typed::{Code, Expr, Hold, InstanceId, Kind, Stmt, Storage, VarId, Variable};
use crate::Span;
use crate::lpc::hir::{Body, LocalId};

/// The code of an instance under the present facts, and the instances that it calls.
pub fn type_job(solver: &mut Solver, id: InstanceId) -> (Code, Vec<InstanceId>) {
    let job = solver.entries[id.0].job;
    let program = solver.program;
    let (body, span) = match job {
        Job::Initialiser => (&program.initialiser, Span::new(program.file, 0..0)),
        Job::Function(index, _) | Job::Thunk(index) | Job::Wrapper(index) | Job::Start(index) => {
            (&program.functions[index].body, program.functions[index].span)
        }
    };
    let scope = Scope::new(solver, body, &[], Exit::Inferred(solver.entries[id.0].result));
    let mut typer = Typer {
        solver,
        id,
        variables: Vec::new(),
        tracks: Vec::new(),
        views: Vec::new(),
        callees: Vec::new(),
        scope,
        span,
        clock: Clock::default(),
        is_fallible: false,
        takes_this: false,
        meddles: false,
    };
    let routine = match job {
        Job::Function(index, tier) => typer.function(index, tier),
        Job::Thunk(index) => typer.thunk(index),
        Job::Wrapper(index) => typer.wrapper(index),
        Job::Initialiser => typer.initialiser(),
        Job::Start(index) => typer.start(index),
    };
    (Code { variables: typer.variables, routine }, typer.callees)
}

struct Typer<'s, 'a> {
    solver: &'s mut Solver<'a>,
    id: InstanceId,
    variables: Vec<Variable>,
    /// One for each variable.
    tracks: Vec<Track>,
    views: Vec<variable::View>,
    callees: Vec<InstanceId>,
    scope: Scope<'a>,
    /// The place that an error raised now would name.
    span: Span,
    clock: Clock,
    /// Of the routine being typed, so far.
    is_fallible: bool,
    takes_this: bool,
    meddles: bool,
}

/// The function or closure whose locals are visible.
struct Scope<'a> {
    body: &'a Body,
    info: Rc<BodyInfo>,
    variables: Vec<VarId>,
    exit: Exit,
}

impl<'a> Scope<'a> {
    fn new(solver: &mut Solver, body: &'a Body, lasting: &[LocalId], exit: Exit) -> Self {
        let variables = vec![VarId(usize::MAX); body.locals.len()];
        Self { body, info: solver.body_info(body, lasting), variables, exit }
    }
}

/// What becomes of a returned value.
#[derive(Clone, Copy)]
enum Exit {
    /// It has the fact's type.
    Inferred(FactId),
    /// It becomes an item of an array with the fact's type.
    Item(FactId),
    Dynamic,
    Nothing,
    /// Only its truth counts.
    Truth,
    /// It says whether two items are in the wrong order.
    Order,
}

/// A point in the order of evaluation.
type Moment = u32;

/// The latest moments at which things happened.
#[derive(Default)]
struct Clock {
    now: Moment,
    /// A local was assigned, moved or borrowed for writing.
    wrote: Moment,
    /// That, or anything else was changed, as far as we know.
    acted: Moment,
    /// Something could have failed.
    tried: Moment,
}

/// What is known of a variable, such as the latest moments at which it was used.
#[derive(Default)]
struct Track {
    fact: Option<FactId>,
    read: Moment,
    written: Moment,
    /// Written as a whole, which may change an array's size.
    rebound: Moment,
    record: lending::Record,
}

impl Typer<'_, '_> {
    fn optimizes(&self) -> bool {
        self.solver.context.options.optimize
    }

    fn fact(&mut self, id: FactId) -> Fact {
        self.solver.facts.read(id, self.id)
    }

    fn now(&self) -> Moment {
        self.clock.now
    }

    fn tick(&mut self) -> Moment {
        self.clock.now += 1;
        self.clock.now
    }

    fn note_effect(&mut self) {
        self.clock.acted = self.tick();
    }

    fn note_write(&mut self, variable: VarId) {
        self.note_effect();
        self.clock.wrote = self.now();
        self.tracks[variable.0].written = self.now();
    }

    fn note_rebinding(&mut self, variable: VarId) {
        self.note_write(variable);
        self.tracks[variable.0].rebound = self.now();
    }

    fn is_written_since(&self, variable: VarId, moment: Moment) -> bool {
        self.tracks[variable.0].written > moment
    }

    fn is_touched_since(&self, variable: VarId, moment: Moment) -> bool {
        self.tracks[variable.0].read > moment || self.is_written_since(variable, moment)
    }

    /// `result?`, with the present place put on an error.
    fn attempt(&mut self, result: Expr) -> Expr {
        self.propagate(result, Some(self.span))
    }

    fn propagate(&mut self, result: Expr, place: Option<Span>) -> Expr {
        self.is_fallible = true;
        self.clock.tried = self.tick();
        let ty = result.ty.clone();
        Expr::new(Kind::Try(Box::new(result), place), ty)
    }

    /// A call that may fail and may change anything but our locals.
    fn perform(&mut self, result: Expr) -> Expr {
        self.meddles = true;
        self.note_effect();
        self.attempt(result)
    }

    fn new_variable(&mut self, name: &str, ty: Ty, storage: Storage) -> VarId {
        self.variables.push(Variable { name: name.to_owned(), ty, storage });
        self.tracks.push(Track::default());
        VarId(self.variables.len() - 1)
    }

    /// Evaluates `value` now, into a temporary. An owned array can then be used only once.
    fn hoist(&mut self, value: Expr, name: &str, setup: &mut Vec<Stmt>) -> Expr {
        if value.is_constant() || value.is_unknown() {
            return value;
        }
        let value = self.take(value);
        let value = self.concrete(value);
        let ty = value.ty.clone();
        let variable = self.new_variable(name, ty.clone(), Storage::Plain);
        setup.push(Stmt::Let(variable, value));
        let is_cloned = !(ty.is_number() || ty.is_owned() || ty == Ty::Helper);
        let hold = if is_cloned { Hold::Place(None) } else { Hold::Fresh };
        Expr { kind: Kind::Variable(variable), ty, hold }
    }
}
