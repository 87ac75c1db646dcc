//! Types the instances of one program again and again, until their facts hold.

use std::collections::VecDeque;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::facts::{Fact, FactId, Facts};
use super::liveness::Liveness;
use super::signature::{Parameter, Signature};
use super::ty::Ty;
use super::typed::{Code, InstanceId, Storage, Tier};
use super::usage::{self, Treatment, address};
use super::{Context, filling, recursion, typer};
use crate::lpc::hir::{Body, Local, LocalId, Program, ProgramId, Type, Visibility};

/// How many callees may be typed within their callers. The rest wait in the queue.
const DEEPEST_DESCENT: usize = 16;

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
    pub code: Code,
    pub callees: Vec<InstanceId>,
    /// By the address of a local, or of a closure for its result.
    facts: HashMap<usize, FactId>,
    is_outdated: bool,
    is_running: bool,
}

/// What holds for a body whatever the types.
pub struct BodyInfo {
    pub treatments: Vec<Treatment>,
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
    pub is_open: bool,
    pub is_recursive: Vec<bool>,
    /// The instances that turned out to be no faster than the next tier's.
    fruitless: HashSet<(usize, Tier)>,
    by_job: HashMap<Job, InstanceId>,
    queue: VecDeque<InstanceId>,
    globals: HashMap<(ProgramId, usize), FactId>,
    bodies: HashMap<usize, Rc<BodyInfo>>,
    treatments: HashMap<usize, Rc<[Treatment]>>,
    descent: usize,
}

impl<'a> Solver<'a> {
    pub fn new(
        context: &'a Context<'a>,
        program: &'a Program,
        is_open: bool,
        has_object: bool,
    ) -> Self {
        Self {
            context,
            program,
            facts: Facts::default(),
            entries: Vec::new(),
            has_object,
            is_open,
            is_recursive: recursion::recursive_functions(program),
            fruitless: HashSet::default(),
            by_job: HashMap::default(),
            queue: VecDeque::new(),
            globals: HashMap::default(),
            bodies: HashMap::default(),
            treatments: HashMap::default(),
            descent: 0,
        }
    }

    /// Types all that `roots` reach, and returns that.
    pub fn solve(&mut self, roots: &[Job]) -> Vec<InstanceId> {
        let roots: Vec<_> = roots.iter().map(|&job| self.request(job)).collect();
        loop {
            self.drain();
            let reached = self.reach(&roots);
            if self.drop_fruitless(&reached) {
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
        let result = self.first_result(job);
        self.entries.push(Entry {
            job,
            result: self.facts.add(result),
            code: Code::default(),
            callees: Vec::new(),
            facts: HashMap::default(),
            is_outdated: false,
            is_running: false,
        });
        self.by_job.insert(job, id);
        self.outdate(id);
        id
    }

    fn first_result(&self, job: Job) -> Fact {
        let Job::Function(index, tier) = job else { return Fact::default() };
        let function = &self.program.functions[index];
        if tier == Tier::Open && self.is_exported(index) {
            return self.context.exported_result(self.program, &function.body);
        }
        match function.body.result {
            Type::Void => Fact { ty: Ty::Unit, is_fixed: true, ..Fact::default() },
            _ => self.first_fact(&function.body.result),
        }
    }

    /// An int is known from its declaration, which spares a round of typing.
    fn first_fact(&self, declared: &Type) -> Fact {
        let fact = self.context.declared_fact(self.program, declared);
        if fact.ty == Ty::Int || !self.context.options.optimize { fact } else { Fact::default() }
    }

    pub fn is_exported(&self, function: usize) -> bool {
        self.context.survey.has_heirs(self.program.id)
            && self.program.functions[function].visibility != Visibility::Private
    }

    /// The tier that serves a call with these arguments.
    pub fn tier(&self, function: usize, arguments: &[Ty]) -> Tier {
        let serves = |tier| !self.fruitless.contains(&(function, tier));
        let is_listed =
            self.is_open && self.program.functions[function].visibility != Visibility::Private;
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

    /// Whether these arguments include a number that the open instance would take boxed.
    fn gains(&self, function: usize, arguments: &[Ty]) -> bool {
        let body = &self.program.functions[function].body;
        body.parameters.iter().zip(arguments).any(|(parameter, argument)| {
            let declared = &body.locals[parameter.local.0].ty;
            let is_boxed = self.context.declared(self.program, declared) == Ty::Any;
            // Ints as untyped arguments are everywhere in mudlibs, and seldom worth a second copy.
            is_boxed && (*argument == Ty::Float || argument.is_int() && self.is_recursive[function])
        })
    }

    /// Sends the callers of each instance that gains nothing to the next tier.
    fn drop_fruitless(&mut self, reached: &[InstanceId]) -> bool {
        let jobs: HashSet<Job> = reached.iter().map(|id| self.entries[id.0].job).collect();
        let mut dropped = HashSet::default();
        for &id in reached {
            let Job::Function(function, tier) = self.entries[id.0].job else { continue };
            let Code { variables, routine } = &self.entries[id.0].code;
            let parameters = &variables[..routine.parameters.len()];
            let types: Vec<Ty> = parameters.iter().map(|it| it.ty.clone()).collect();
            let is_fruitless = match tier {
                Tier::Owned => !types.iter().any(Ty::is_owned),
                Tier::Direct => {
                    jobs.contains(&Job::Function(function, Tier::Open))
                        && !self.gains(function, &types)
                }
                Tier::Open => false,
            };
            if is_fruitless && self.fruitless.insert((function, tier)) {
                dropped.insert(id);
            }
        }
        for caller in (0..self.entries.len()).map(InstanceId) {
            if self.entries[caller.0].callees.iter().any(|callee| dropped.contains(callee)) {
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
                pending.extend(&self.entries[id.0].callees);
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
            let (code, callees) = typer::type_job(self, id);
            self.descent -= 1;
            let entry = &mut self.entries[id.0];
            (entry.code, entry.callees, entry.is_running) = (code, callees, false);
            self.collect_outdated();
        }
    }

    /// The fact about a local of an instance, or of one of its closures.
    pub fn local_fact(&mut self, id: InstanceId, local: &Local) -> FactId {
        let first = self.first_fact(&local.ty);
        self.fact_at(id, address(local), first)
    }

    pub fn fact_at(&mut self, id: InstanceId, node: usize, first: Fact) -> FactId {
        *self.entries[id.0].facts.entry(node).or_insert_with(|| self.facts.add(first))
    }

    /// The fact about a parameter that holds a value.
    pub fn parameter_fact(&mut self, id: InstanceId, local: &Local) -> FactId {
        match self.entries[id.0].job {
            Job::Function(_, Tier::Open) => {
                let declared = self.context.declared_fact(self.program, &local.ty);
                self.fact_at(id, address(local), declared)
            }
            _ => self.local_fact(id, local),
        }
    }

    /// The signature of an instance as it stands, for a reader that will hear of any change.
    pub fn signature(&mut self, id: InstanceId, reader: InstanceId) -> Signature {
        let parameters = self.parameters(id, reader);
        Signature { parameters, result: self.facts.read(self.entries[id.0].result, reader) }
    }

    pub fn parameters(&mut self, id: InstanceId, reader: InstanceId) -> Vec<Parameter> {
        let Job::Function(index, tier) = self.entries[id.0].job else { return Vec::new() };
        let function = &self.program.functions[index];
        let treatments = self.treatments(&function.body);
        let parameters = function.body.parameters.iter().enumerate();
        let parameters = parameters.map(|(position, parameter)| {
            let treatment = treatments[parameter.local.0];
            let special = self.context.special_parameter(function, position, treatment, tier);
            special.unwrap_or_else(|| {
                let fact = self.parameter_fact(id, &function.body.locals[parameter.local.0]);
                Parameter::holding(&self.facts.read(fact, reader), treatment)
            })
        });
        parameters.collect()
    }

    /// The fact about a global, and how it is stored.
    pub fn global(&mut self, owner: ProgramId, index: usize) -> (FactId, Storage) {
        let Context { library, survey, .. } = self.context;
        let is_referenced = survey.is_referenced(owner, index);
        let declared = if is_referenced { &Type::Mixed } else { &library[owner].globals[index].ty };
        let is_own = owner == self.program.id && !survey.has_heirs(owner);
        let first = if is_own && !is_referenced && !survey.has_reflection {
            self.first_fact(declared)
        } else {
            self.context.declared_fact(&library[owner], declared)
        };
        let fact = *self.globals.entry((owner, index)).or_insert_with(|| self.facts.add(first));
        (fact, if is_referenced { Storage::Reference } else { Storage::Cell })
    }

    pub fn treatments(&mut self, body: &Body) -> Rc<[Treatment]> {
        let entry = self.treatments.entry(address(body));
        Rc::clone(entry.or_insert_with(|| usage::treatments(body).into()))
    }

    /// `lasting` are the locals that outlive a call.
    pub fn body_info(&mut self, body: &Body, lasting: &[LocalId]) -> Rc<BodyInfo> {
        Rc::clone(self.bodies.entry(address(body)).or_insert_with(|| {
            let treatments = usage::treatments(body);
            Rc::new(BodyInfo {
                liveness: Liveness::of(body, lasting),
                filled_allocations: filling::filled_allocations(body, &treatments),
                treatments,
            })
        }))
    }
}
