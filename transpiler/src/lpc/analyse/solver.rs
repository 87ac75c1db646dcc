//! Has the instances of one program built again and again, until their facts hold.
//!
//! Solver and builder call each other by design: building a call first brings the callee up to date.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::explain::Declared;
use super::facts::{Fact, FactId, Facts, Summary};
use super::liveness::Liveness;
use super::signature::{Parameter, Signature};
use super::usage::{self, Usage, address};
use super::{Context, filling, members, recursion};
use crate::lpc::hir::{Body, Expr, Local, LocalId, Program, ProgramId, Type, Visibility};
use crate::lpc::mir::{Code, InstanceId, Storage, Tier, Ty};

/// How many callees may be built within their callers. The rest wait in the queue.
const DEEPEST_DESCENT: usize = 16;

/// After so many builds of one instance, and so many steps in all of them, its variables become
/// dynamic. In `a = b; b = c; ...` a type would otherwise move on by one variable a build.
const MOST_BUILDS: usize = 16;
const MOST_STEPS: usize = 100_000;

/// Builds an instance under the present facts.
pub type Build = fn(&mut Solver, InstanceId) -> Built;

#[derive(Default)]
pub struct Built {
    pub code: Code,
    pub callees: Vec<InstanceId>,
    pub declared: Vec<Declared>,
    /// A measure of the work that it took.
    pub steps: usize,
}

/// Something that makes code faster, and is assumed until building that code shows otherwise.
/// Nodes of the checked tree are given by their address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Assumption {
    /// The loop's body writes to no shared array, so the loop can borrow its items.
    LoopBorrowsItems(usize),
    /// Nothing can tell the callback from code in its caller.
    CallbackInlines(usize),
    /// A Rust caller's arrays can be lent as slices.
    WrapperLendsSlices,
}

/// A piece of code to generate. Functions are given by their index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Job {
    Function(usize, Tier),
    Thunk(usize),
    Wrapper(usize),
    Initialiser,
    Start(usize),
}

pub struct Entry {
    pub job: Job,
    pub result: FactId,
    pub built: Built,
    /// By the address of the local.
    locals: HashMap<usize, FactId>,
    /// The arrays that inlined calls of `map` give, by the address of the callback.
    mapped: HashMap<usize, FactId>,
    given_up: HashSet<Assumption>,
    builds: usize,
    steps: usize,
    is_outdated: bool,
    is_running: bool,
}

/// What holds for a body whatever the types.
pub struct BodyInfo {
    pub usages: Vec<Usage>,
    pub liveness: Liveness,
    pub filled_allocations: HashSet<usize>,
}

pub struct Solver<'a> {
    pub context: &'a Context<'a>,
    pub program: &'a Program,
    pub facts: Facts,
    pub entries: Vec<Entry>,
    pub has_object: bool,
    /// Whether its functions can be called by name.
    pub has_tables: bool,
    pub is_recursive: Vec<bool>,
    /// The instances that turned out to be no faster than the next tier's.
    redundant: HashSet<(usize, Tier)>,
    build: Build,
    by_job: HashMap<Job, InstanceId>,
    queue: VecDeque<InstanceId>,
    globals: HashMap<(ProgramId, usize), FactId>,
    /// By the name of a struct's member, if all stores into members are in sight.
    members: Option<HashMap<&'a str, FactId>>,
    bodies: HashMap<usize, Rc<BodyInfo>>,
    usages: RefCell<HashMap<usize, Rc<[Usage]>>>,
    descent: usize,
}

impl<'a> Solver<'a> {
    pub fn new(context: &'a Context<'a>, program: &'a Program, build: Build) -> Self {
        let has_tables = context.census(program.id).uses_objects;
        let constructor = &context.options.constructor.name;
        let has_object = has_tables
            || !program.globals.is_empty()
            || program.functions.iter().any(|function| function.name == *constructor);
        Self {
            context,
            program,
            facts: Facts::default(),
            entries: Vec::new(),
            has_object,
            has_tables,
            build,
            is_recursive: recursion::recursive_functions(program),
            redundant: HashSet::default(),
            by_job: HashMap::default(),
            queue: VecDeque::new(),
            globals: HashMap::default(),
            members: members::stores_are_in_sight(context, program).then(HashMap::default),
            bodies: HashMap::default(),
            usages: RefCell::default(),
            descent: 0,
        }
    }

    /// Builds all that `roots` reach, and returns that.
    pub fn solve(&mut self, roots: &[Job]) -> Vec<InstanceId> {
        let roots: Vec<_> = roots.iter().map(|&job| self.request(job)).collect();
        loop {
            self.drain();
            let reached = self.reach(&roots);
            if self.drop_redundant(&reached) {
                continue;
            }
            if self.facts.is_settled {
                return reached;
            }
            self.facts.settle_all();
        }
    }

    pub fn request(&mut self, job: Job) -> InstanceId {
        if let Some(&id) = self.by_job.get(&job) {
            return id;
        }
        let id = InstanceId(self.entries.len());
        let (result, summary) = self.first_result(job);
        self.facts.add_summary(summary);
        self.entries.push(Entry {
            job,
            result: self.facts.add(result),
            built: Built::default(),
            locals: HashMap::default(),
            mapped: HashMap::default(),
            given_up: HashSet::default(),
            builds: 0,
            steps: 0,
            is_outdated: false,
            is_running: false,
        });
        self.by_job.insert(job, id);
        self.outdate(id);
        id
    }

    fn first_result(&self, job: Job) -> (Fact, Summary) {
        let Job::Function(index, tier) = job else { return Default::default() };
        let body = &self.program.functions[index].body;
        if tier == Tier::Open && self.is_exported(index) {
            let result = self.context.exported_result(self.program, body);
            return (Fact::fixed(result), Summary::UNKNOWN);
        }
        let result = match body.result {
            Type::Void => Fact::fixed(Ty::Unit),
            _ => self.first_fact(&body.result),
        };
        (result, Summary::default())
    }

    /// An int is known from its declaration, which spares a build.
    fn first_fact(&self, declared: &Type) -> Fact {
        let fact = self.context.declared_fact(self.program, declared);
        if fact.ty == Ty::Int || !self.context.options.optimize { fact } else { Fact::default() }
    }

    pub fn is_exported(&self, function: usize) -> bool {
        self.context.censuses.has_heirs(self.program.id)
            && self.program.functions[function].visibility != Visibility::Private
    }

    /// The tier that serves a call with these arguments.
    pub fn tier(&self, function: usize, arguments: &[Ty]) -> Tier {
        let serves = |tier| !self.redundant.contains(&(function, tier));
        let is_listed =
            self.has_tables && self.program.functions[function].visibility != Visibility::Private;
        if !self.context.options.optimize {
            Tier::Open
        } else if arguments.iter().any(Ty::is_owned) && serves(Tier::Owned) {
            Tier::Owned
        } else if serves(Tier::Direct) && (!is_listed || self.gains(function, arguments)) {
            Tier::Direct
        } else {
            Tier::Open
        }
    }

    /// Whether the open instance would be slower for these arguments, by enough for a second copy.
    fn gains(&self, index: usize, arguments: &[Ty]) -> bool {
        let function = &self.program.functions[index];
        let (body, usages) = (&function.body, self.usages(&function.body));
        body.parameters.iter().zip(arguments).enumerate().any(
            |(position, (parameter, argument))| {
                let declared =
                    self.context.declared(self.program, &body.locals[parameter.local.0].ty);
                let takes_reference = |tier| {
                    let usage = usages[parameter.local.0];
                    self.context.takes_reference(self.program, function, position, usage, tier)
                };
                // `clamp(int x)` writes `x`, for which a call by name may pass a reference.
                let spares_reference = takes_reference(Tier::Open)
                    && !takes_reference(Tier::Direct)
                    && (declared == Ty::Int || *argument != Ty::Any && usage::has_loop(body));
                // Ints as untyped arguments are everywhere in mudlibs, and seldom worth a second copy.
                let spares_boxing = declared == Ty::Any
                    && (*argument == Ty::Float || argument.is_int() && self.is_recursive[index]);
                spares_reference || spares_boxing
            },
        )
    }

    pub fn assumes(&self, id: InstanceId, assumption: Assumption) -> bool {
        !self.entries[id.0].given_up.contains(&assumption)
    }

    pub fn give_up(&mut self, id: InstanceId, assumption: Assumption) {
        if self.entries[id.0].given_up.insert(assumption) {
            self.outdate(id);
        }
    }

    /// Sends the callers of each instance that gains nothing to the next tier.
    fn drop_redundant(&mut self, reached: &[InstanceId]) -> bool {
        let jobs: HashSet<Job> = reached.iter().map(|id| self.entries[id.0].job).collect();
        let mut dropped = HashSet::default();
        for &id in reached {
            let Job::Function(function, tier) = self.entries[id.0].job else { continue };
            let Code { variables, routine } = &self.entries[id.0].built.code;
            let parameters = &variables[..routine.parameters.len()];
            let types: Vec<Ty> = parameters.iter().map(|it| it.ty.clone()).collect();
            let is_redundant = match tier {
                Tier::Owned => !types.iter().any(Ty::is_owned),
                Tier::Direct => {
                    jobs.contains(&Job::Function(function, Tier::Open))
                        && !self.gains(function, &types)
                }
                Tier::Open => false,
            };
            if is_redundant && self.redundant.insert((function, tier)) {
                dropped.insert(id);
            }
        }
        for caller in (0..self.entries.len()).map(InstanceId) {
            if self.entries[caller.0].built.callees.iter().any(|callee| dropped.contains(callee)) {
                self.outdate(caller);
            }
        }
        !dropped.is_empty()
    }

    fn reach(&self, roots: &[InstanceId]) -> Vec<InstanceId> {
        let mut reached = HashSet::default();
        let mut pending = roots.to_vec();
        while let Some(id) = pending.pop() {
            if reached.insert(id) {
                pending.extend(&self.entries[id.0].built.callees);
            }
        }
        let mut reached: Vec<_> = reached.into_iter().collect();
        reached.sort_by_key(|id| self.entries[id.0].job);
        reached
    }

    fn drain(&mut self) {
        self.collect_outdated();
        while let Some(id) = self.queue.pop_front() {
            self.refresh(id);
        }
    }

    fn collect_outdated(&mut self) {
        self.facts.take_outdated().into_iter().for_each(|id| self.outdate(id));
    }

    fn outdate(&mut self, id: InstanceId) {
        if !std::mem::replace(&mut self.entries[id.0].is_outdated, true) {
            self.queue.push_back(id);
        }
    }

    /// Brings an instance up to date, if that can be done now.
    pub fn refresh(&mut self, id: InstanceId) {
        self.collect_outdated();
        if self.entries[id.0].is_running || self.descent > DEEPEST_DESCENT {
            return;
        }
        while std::mem::take(&mut self.entries[id.0].is_outdated) {
            self.entries[id.0].is_running = true;
            self.descent += 1;
            let built = (self.build)(self, id);
            self.descent -= 1;
            let entry = &mut self.entries[id.0];
            entry.builds += 1;
            entry.steps += built.steps;
            (entry.built, entry.is_running) = (built, false);
            if entry.builds > MOST_BUILDS && entry.steps > MOST_STEPS {
                let variables = entry.locals.values().chain(self.globals.values());
                variables.for_each(|&fact| self.facts.widen(fact, &Ty::Any));
            }
            self.collect_outdated();
        }
    }

    /// The fact about a local of an instance, or of one of its closures.
    pub fn local_fact(&mut self, id: InstanceId, local: &Local) -> FactId {
        let first = self.first_fact(&local.ty);
        self.fact_of(id, local, first)
    }

    fn fact_of(&mut self, id: InstanceId, local: &Local, first: Fact) -> FactId {
        *self.entries[id.0].locals.entry(address(local)).or_insert_with(|| self.facts.add(first))
    }

    /// The fact about the array that `map` gives with an inlined `callback`.
    pub fn mapped_fact(&mut self, id: InstanceId, callback: &Expr) -> FactId {
        let first = || self.facts.add(Fact { ty: Ty::owned(&Ty::Never), ..Fact::default() });
        *self.entries[id.0].mapped.entry(address(callback)).or_insert_with(first)
    }

    /// The fact about a parameter that holds a value.
    pub fn parameter_fact(&mut self, id: InstanceId, local: &Local) -> FactId {
        match self.entries[id.0].job {
            Job::Function(_, Tier::Open) => {
                let declared = self.context.declared_fact(self.program, &local.ty);
                self.fact_of(id, local, declared)
            }
            _ => self.local_fact(id, local),
        }
    }

    /// The signature of an instance as it stands, for a reader that will hear of any change.
    pub fn signature(&mut self, id: InstanceId, reader: InstanceId) -> Signature {
        let parameters = self.parameters(id, reader);
        let result = self.facts.read(self.entries[id.0].result, reader).ty;
        Signature { parameters, result, summary: self.facts.summary(id, reader) }
    }

    pub fn parameters(&mut self, id: InstanceId, reader: InstanceId) -> Vec<Parameter> {
        let Job::Function(index, tier) = self.entries[id.0].job else { return Vec::new() };
        let function = &self.program.functions[index];
        let usages = self.usages(&function.body);
        let parameters = function.body.parameters.iter().enumerate();
        let parameters = parameters.map(|(position, parameter)| {
            let usage = usages[parameter.local.0];
            let special =
                self.context.special_parameter(self.program, function, position, usage, tier);
            special.unwrap_or_else(|| {
                let fact = self.parameter_fact(id, &function.body.locals[parameter.local.0]);
                Parameter::holding(&self.facts.read(fact, reader), usage)
            })
        });
        parameters.collect()
    }

    /// The fact about a global, and how it is stored.
    pub fn global(&mut self, owner: ProgramId, index: usize) -> (FactId, Storage) {
        let (library, census) = (self.context.library, self.context.census(owner));
        let is_referenced = census.is_referenced(owner, index);
        let declared = if is_referenced { &Type::Mixed } else { &library[owner].globals[index].ty };
        let is_own = owner == self.program.id && !self.context.censuses.has_heirs(owner);
        let first = if is_own && !is_referenced && !census.reaches_variables {
            self.first_fact(declared)
        } else {
            self.context.declared_fact(&library[owner], declared)
        };
        let fact = *self.globals.entry((owner, index)).or_insert_with(|| self.facts.add(first));
        (fact, if is_referenced { Storage::Reference } else { Storage::Cell })
    }

    /// The fact that all members of this name share, if one can be had.
    pub fn member_fact(&mut self, name: &'a str) -> Option<FactId> {
        let first = || self.facts.add(Fact::default());
        Some(*self.members.as_mut()?.entry(name).or_insert_with(first))
    }

    pub fn usages(&self, body: &Body) -> Rc<[Usage]> {
        let mut known = self.usages.borrow_mut();
        let entry = known.entry(address(body));
        Rc::clone(entry.or_insert_with(|| usage::of_locals(body).into()))
    }

    /// `lasting` are the locals that outlive a call.
    pub fn body_info(&mut self, body: &Body, lasting: &[LocalId]) -> Rc<BodyInfo> {
        Rc::clone(self.bodies.entry(address(body)).or_insert_with(|| {
            let usages = usage::of_locals(body);
            Rc::new(BodyInfo {
                liveness: Liveness::of(body, lasting),
                filled_allocations: filling::filled_allocations(body, &usages),
                usages,
            })
        }))
    }
}
