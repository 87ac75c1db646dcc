//! The state of one build of one instance, and the only place that records effects.

mod convert;
mod ownership;
mod scope;
mod timeline;

pub use convert::LONGEST_BUFFER;
use foldhash::HashMap;
pub use scope::{Exit, Scope};
pub use timeline::{Moment, Timeline};

use crate::Span;
use crate::lpc::analyse::explain::Declared;
use crate::lpc::analyse::facts::{Fact, FactId};
use crate::lpc::analyse::provenance::Declarations;
use crate::lpc::analyse::solver::{Built, Job, Solver};
use crate::lpc::hir;
use crate::lpc::mir::{
    Code, Effects, Expr, Hold, InstanceId, Kind, Op, Routine, Stmt, Storage, Ty, VarId, Variable,
};

pub struct Builder<'s, 'a> {
    pub solver: &'s mut Solver<'a>,
    pub id: InstanceId,
    pub scope: Scope<'a>,
    pub timeline: Timeline,
    /// The place that an error raised now would name.
    pub span: Span,
    pub callees: Vec<InstanceId>,
    /// The locals in scope that borrow from another variable.
    pub views: Vec<View>,
    /// The items of the loops that borrow them, each with its opened row once it is indexed.
    pub borrowed_items: HashMap<VarId, Option<VarId>>,
    /// Of the routine being built, so far.
    pub is_fallible: bool,
    pub takes_this: bool,
    variables: Vec<Variable>,
    /// For each variable that stands for a local.
    facts: Vec<Option<FactId>>,
    declared: Vec<Declared>,
}

/// `int *row = grid[y];` as a slice of `grid`, which must then keep still.
pub struct View {
    pub variable: VarId,
    pub source: VarId,
    pub since: Moment,
}

impl<'s, 'a> Builder<'s, 'a> {
    pub fn new(solver: &'s mut Solver<'a>, id: InstanceId) -> Self {
        let program = solver.program;
        let (body, span) = match solver.entries[id.0].job {
            Job::Initialiser => (&program.initialiser, Span::new(program.file, 0..0)),
            Job::Function(index, _)
            | Job::Thunk(index)
            | Job::Wrapper(index)
            | Job::Start(index) => (&program.functions[index].body, program.functions[index].span),
        };
        Self {
            scope: Scope::new(solver, body, &[], Exit::Inferred(solver.entries[id.0].result)),
            solver,
            id,
            timeline: Timeline::default(),
            span,
            callees: Vec::new(),
            views: Vec::new(),
            borrowed_items: HashMap::default(),
            is_fallible: false,
            takes_this: false,
            variables: Vec::new(),
            facts: Vec::new(),
            declared: Vec::new(),
        }
    }

    pub fn finish(self, routine: Routine) -> Built {
        let code = Code { variables: self.variables, routine };
        Built {
            code,
            callees: self.callees,
            declared: self.declared,
            steps: self.timeline.length(),
        }
    }

    pub fn job(&self) -> Job {
        self.solver.entries[self.id.0].job
    }

    pub fn optimises(&self) -> bool {
        self.solver.context.options.optimize
    }

    pub fn checks_types(&self) -> bool {
        self.solver.program.pragmas.rtt_checks
    }

    pub fn declarations(&self) -> Declarations<'_> {
        let census = self.solver.context.census(self.solver.program.id);
        Declarations { census, locals: &self.scope.info.usages }
    }

    pub fn fact(&mut self, id: FactId) -> Fact {
        self.solver.facts.read(id, self.id)
    }

    /// Makes room for `ty` in a fact, and gives the fact.
    pub fn widened(&mut self, id: FactId, ty: &Ty) -> Fact {
        self.solver.facts.widen_at(id, ty, self.span);
        self.fact(id)
    }

    pub fn now(&self) -> Moment {
        self.timeline.now()
    }

    /// Runs `work` with errors placed at `expr`.
    pub fn at<T>(&mut self, expr: &hir::Expr, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.span, expr.span);
        let result = work(self);
        self.span = outer;
        result
    }

    /// An operation, with a `?` if it can fail.
    pub fn apply(&mut self, op: Op, operands: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply_as(op, operands, op.result().expect("the table has the type"))
    }

    /// The same, where the type depends on the operands.
    pub fn apply_as(&mut self, op: Op, operands: impl IntoIterator<Item = Expr>, ty: Ty) -> Expr {
        self.perform(Expr::operation(op, operands, ty), op.effects(), Some(self.span))
    }

    /// Records the effects of `call`. If it can fail, its error goes on from `place`.
    pub fn perform(&mut self, call: Expr, effects: Effects, place: Option<Span>) -> Expr {
        self.timeline.record(effects);
        self.is_fallible |= effects.may_fail;
        if effects.may_fail { call.tried(place) } else { call }
    }

    /// Builds a Rust closure, whose errors are its own.
    pub fn rust_closure(&mut self, build: impl FnOnce(&mut Self) -> Routine) -> Expr {
        let is_fallible = self.is_fallible;
        let routine = Routine { is_fallible: true, ..build(self) };
        self.is_fallible = is_fallible;
        Expr::helper(Kind::Closure(Box::new(routine)))
    }

    /// The way from the variables to their object.
    pub fn link(&mut self) -> Expr {
        self.takes_this = true;
        Expr::helper(Kind::Link)
    }

    pub fn variable(&self, variable: VarId) -> &Variable {
        &self.variables[variable.0]
    }

    pub fn temporary(&mut self, name: &str, ty: Ty, storage: Storage) -> VarId {
        self.variables.push(Variable { name: name.to_owned(), ty, storage });
        self.facts.push(None);
        self.timeline.add_variable();
        VarId(self.variables.len() - 1)
    }

    pub fn local_fact(&mut self, local: hir::LocalId) -> FactId {
        self.solver.local_fact(self.id, &self.scope.body.locals[local.0])
    }

    /// Makes a new variable stand for `local`.
    pub fn introduce(&mut self, local: hir::LocalId, ty: Ty, storage: Storage) -> VarId {
        let (source, fact) = (&self.scope.body.locals[local.0], self.local_fact(local));
        let variable = self.temporary(&source.name, ty.clone(), storage);
        self.facts[variable.0] = Some(fact);
        let (name, span, written_type) = (source.name.clone(), source.span, source.ty.clone());
        self.declared.push(Declared { name, span, written_type, ty, storage, fact });
        self.scope.bind(local, variable);
        variable
    }

    /// Evaluates `value` now, into a temporary. An owned array can then be used only once.
    pub fn hoist(&mut self, value: Expr, name: &str, setup: &mut Vec<Stmt>) -> Expr {
        if value.is_constant() || value.is_unknown() {
            return value;
        }
        let value = self.take(value);
        let value = self.concrete(value);
        let ty = value.ty.clone();
        let variable = self.temporary(name, ty.clone(), Storage::Plain);
        setup.push(Stmt::Let(variable, value));
        let is_cloned = !(ty.is_number() || ty.is_owned() || ty == Ty::Helper);
        let hold = if is_cloned { Hold::Place(None) } else { Hold::Fresh };
        Expr { kind: Kind::Variable(variable), ty, hold }
    }
}
