//! What code may do to a program, which limits what its analysis can assume.
//!
//! In a closed world all code is known, and one census covers it. In an open world a program's Rust
//! must not change with other files, so its census reads its own text and expects anything of the
//! rest. All that it learns from outside is whether the program is inherited at all.

use std::sync::OnceLock;

use foldhash::{HashMap, HashSet};

use super::references::{Places, gives_reference};
use super::usage;
use crate::lpc::efuns::{self, Efun, Intrinsic};
use crate::lpc::hir::{
    self, Body, Callee, Expr, ExprKind, Function, Library, LoopSource, Member, Program, ProgramId,
    Selector, StmtKind, Type, Visibility,
};

/// The censuses of a library, each taken when it is first needed.
pub struct Censuses<'a> {
    library: &'a Library,
    inherited: HashSet<ProgramId>,
    closed: OnceLock<Census>,
    open: Vec<OnceLock<Census>>,
}

impl<'a> Censuses<'a> {
    pub fn new(library: &'a Library) -> Self {
        let inherits = library.programs.iter().flat_map(|program| &program.inherits);
        Self {
            library,
            inherited: inherits.map(|inherit| inherit.program).collect(),
            closed: OnceLock::new(),
            open: library.programs.iter().map(|_| OnceLock::new()).collect(),
        }
    }

    pub fn has_heirs(&self, program: ProgramId) -> bool {
        self.inherited.contains(&program)
    }

    pub(super) fn of_closed_world(&self) -> &Census {
        self.closed.get_or_init(|| {
            let mut census = Census::default();
            let mut overridden = HashSet::default();
            for program in &self.library.programs {
                census.note_program(self.library, program);
                note_overrides(self.library, program, &mut overridden);
            }
            let uses_objects = census.uses_objects || self.library.programs.len() > 1;
            Census { overridden: Some(overridden), uses_objects, ..census }
        })
    }

    pub(super) fn of_open_world(&self, program: ProgramId) -> &Census {
        self.open[program.0].get_or_init(|| {
            let mut census = Census::default();
            census.note_program(self.library, &self.library[program]);
            Census {
                uses_objects: true,
                passes_references_blindly: true,
                reaches_variables: true,
                lists_functions: true,
                fills_members_unchecked: true,
                ..census
            }
        })
    }
}

#[derive(Debug, Default)]
pub struct Census {
    /// The functions that share their name with a rival in some object, if all objects are known.
    overridden: Option<HashSet<(ProgramId, usize)>>,
    referenced_globals: HashSet<(ProgramId, usize)>,
    reseated_globals: HashSet<(ProgramId, usize)>,
    /// The names of functions, and the positions at which some call passes them `&x`.
    reference_arguments: HashSet<(String, usize)>,
    /// Whether code needs objects with tables of their functions: `ob->f()`, `map(a, "f")`.
    pub uses_objects: bool,
    /// Whether `&x` may go to a function that is only known at run time: `funcall(f, &x)`.
    pub passes_references_blindly: bool,
    /// Whether the code that is in sight puts references into arrays: `({ &x })`, `a[0] = &x`.
    pub stores_links: bool,
    /// Whether variables may be reached by name: `restore_object`.
    pub reaches_variables: bool,
    /// Whether the signatures or places of functions may be asked for: `functionlist`.
    pub lists_functions: bool,
    /// Whether a struct's member may get a value that is not of its declared type: `to_struct`.
    pub fills_members_unchecked: bool,
}

impl Census {
    /// Whether an heir may put another function in the place of `member`, which is `function`.
    pub fn may_be_overridden(&self, member: &Member, function: &Function) -> bool {
        match &self.overridden {
            Some(overridden) => overridden.contains(&(member.program, member.index)),
            None => can_be_overridden(function),
        }
    }

    pub fn is_referenced(&self, program: ProgramId, global: usize) -> bool {
        self.referenced_globals.contains(&(program, global))
    }

    pub fn is_reseated(&self, program: ProgramId, global: usize) -> bool {
        self.reseated_globals.contains(&(program, global))
    }

    pub fn gets_reference(&self, function: &Function, position: usize) -> bool {
        self.reference_arguments.contains(&(function.name.clone(), position))
    }

    fn note_program(&mut self, library: &Library, program: &Program) {
        usage::walk_program(program, &mut |body| {
            body.walk(&mut |expr| self.note_expression(library, expr));
            self.fills_members_unchecked |= fills_members_unchecked(program, body);
            self.note_references(&Places::of(body));
        });
    }

    fn note_references(&mut self, places: &Places) {
        let global = |place: &Expr| match &place.kind {
            ExprKind::Global(global) => Some((global.program, global.index)),
            _ => None,
        };
        self.referenced_globals.extend(places.roots().filter_map(global));
        self.reseated_globals.extend(places.reseated.iter().copied().filter_map(global));
        // A link in an array reaches a function by `f(items...)`.
        self.stores_links |= places.all().any(|place| matches!(place.kind, ExprKind::Select(..)))
            || !(places.declared.is_empty() && places.reseated.is_empty());
        self.passes_references_blindly |= self.stores_links;
        self.fills_members_unchecked |= places.all().any(usage::is_member);
    }

    fn note_expression(&mut self, library: &Library, expr: &Expr) {
        match &expr.kind {
            ExprKind::Call(Callee::Efun(name), arguments) => {
                let efun = usage::efun(name);
                if efun.intrinsic != Some(Intrinsic::Sscanf) {
                    self.note_arguments(None, arguments);
                }
                self.note_efun(efun, arguments);
            }
            ExprKind::Call(
                Callee::Function(member) | Callee::Inherited(member) | Callee::SimulEfun(member),
                arguments,
            ) => {
                let function = &library[member.program].functions[member.index];
                self.note_arguments(Some(&function.name), arguments);
                self.passes_references_blindly |=
                    function.body.has_rest && arguments.iter().any(gives_reference);
            }
            ExprKind::CallOther { name, arguments, .. } => {
                let name = if let ExprKind::String(name) = &name.kind { Some(name) } else { None };
                self.note_arguments(name, arguments);
                self.uses_objects = true;
            }
            ExprKind::NamedClosure(Callee::Efun(name)) => self.note_efun(usage::efun(name), &[]),
            ExprKind::OperatorClosure(operator) => {
                self.passes_references_blindly |= operator == "&"
            }
            ExprKind::Array(items) => {
                self.stores_links |= items.iter().any(gives_reference);
            }
            ExprKind::Struct(_, members) => {
                self.fills_members_unchecked |= members.iter().any(|it| gives_reference(&it.1));
            }
            ExprKind::VariableClosure(_) => {
                (self.reaches_variables, self.uses_objects) = (true, true);
            }
            _ => {}
        }
    }

    fn note_efun(&mut self, efun: &Efun, arguments: &[Expr]) {
        let behaviour = efun.behaviour;
        self.reaches_variables |= behaviour.reaches_variables;
        self.lists_functions |= behaviour.lists_functions;
        self.passes_references_blindly |= behaviour.passes_references;
        let may_be_name = |position| {
            let callback: Option<&Expr> = arguments.get(position);
            !callback.is_some_and(|it| matches!(it.ty, Type::Closure | Type::Mapping))
        };
        self.uses_objects |= behaviour.reaches_variables
            || behaviour.calls.first().is_some_and(may_be_name)
            || efun.kind != efuns::Kind::Value && !behaviour.only_calls_closure;
    }

    fn note_arguments(&mut self, callee: Option<&String>, arguments: &[Expr]) {
        let is_spread = arguments.iter().any(usage::is_spread);
        for (position, argument) in arguments.iter().enumerate() {
            match (gives_reference(argument), callee) {
                (true, Some(name)) if !is_spread => {
                    self.reference_arguments.insert((name.clone(), position));
                }
                (true, _) => self.passes_references_blindly = true,
                _ => {}
            }
        }
    }
}

/// After `nomask int f();`, an heir may still give `f` its one definition.
fn can_be_overridden(function: &Function) -> bool {
    function.visibility != Visibility::Private && !(function.nomask && function.is_defined)
}

/// Notes the functions that, in an object of `heir`, share their name with a rival.
fn note_overrides(library: &Library, heir: &Program, overridden: &mut HashSet<(ProgramId, usize)>) {
    let family = ancestry(library, heir.id);
    let mut definers: HashMap<&str, Vec<(ProgramId, usize)>> = HashMap::default();
    for &program in &family {
        for (index, function) in library[program].functions.iter().enumerate() {
            if function.is_defined || can_be_overridden(function) {
                definers.entry(&function.name).or_default().push((program, index));
            }
        }
    }
    let repeated = repeated_programs(library, &family);
    for namesakes in definers.values() {
        for &(program, index) in namesakes {
            if program == heir.id
                || !can_be_overridden(&library[program].functions[index])
                || overridden.contains(&(program, index))
            {
                continue;
            }
            let has_rival = namesakes.len() > 1 && {
                let own = ancestry(library, program);
                namesakes.iter().any(|(other, _)| !own.contains(other))
            };
            if has_rival || repeated.contains(&program) {
                overridden.insert((program, index));
            }
        }
    }
}

/// Whether `body` stores in a struct by one of the ways on which the driver checks no type.
fn fills_members_unchecked(program: &Program, body: &Body) -> bool {
    let may_be_struct = |ty: &Type| matches!(ty, Type::Mixed | Type::Struct(_) | Type::Union(_));
    let mut is_unchecked = false;
    usage::walk_targets(&body.statements, &mut |target| {
        is_unchecked |= !usage::is_member(target)
            && matches!(&target.kind, ExprKind::Select(_, it) if matches!(**it, Selector::Member { .. }));
    });
    body.walk(&mut |expr| {
        is_unchecked |= match &expr.kind {
            ExprKind::Struct(..) => !program.pragmas.rtt_checks,
            // `map` fills only the kind of container that it is given.
            ExprKind::Call(Callee::Efun(name), arguments)
                if usage::efun(name).intrinsic == Some(Intrinsic::Map) =>
            {
                arguments.first().is_some_and(|it| may_be_struct(&it.ty))
            }
            ExprKind::Call(Callee::Efun(name), _) | ExprKind::NamedClosure(Callee::Efun(name)) => {
                usage::efun(name).behaviour.fills_structs
            }
            ExprKind::OperatorClosure(operator) => operator.starts_with("(<"),
            _ => false,
        };
    });
    hir::walk_statements(&body.statements, &mut |statement| {
        if let StmtKind::Foreach { source: LoopSource::Each(source), .. } = &statement.kind
            && let ExprKind::Reference(walked) = &source.kind
        {
            is_unchecked |= may_be_struct(&walked.ty);
        }
    });
    is_unchecked
}

/// A program and all that it inherits.
pub fn ancestry(library: &Library, program: ProgramId) -> HashSet<ProgramId> {
    let mut found = HashSet::default();
    let mut pending = vec![program];
    while let Some(next) = pending.pop() {
        if found.insert(next) {
            pending.extend(library[next].inherits.iter().map(|inherit| inherit.program));
        }
    }
    found
}

/// The members of a family that are inherited along several ways.
fn repeated_programs(library: &Library, family: &HashSet<ProgramId>) -> HashSet<ProgramId> {
    let mut seen = HashSet::default();
    let inherits = family.iter().flat_map(|&program| &library[program].inherits);
    let again = inherits.filter(|inherit| !seen.insert(inherit.program));
    again.flat_map(|inherit| ancestry(library, inherit.program)).collect()
}
