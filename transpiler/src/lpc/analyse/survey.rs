//! What each program must know about all the others.

use foldhash::{HashMap, HashSet};

use super::usage;
use crate::lpc::efuns;
use crate::lpc::hir::{
    self, Body, Callee, Expr, ExprKind, Function, Library, LoopSource, Member, Program, ProgramId,
    Selector, StmtKind, Type, Visibility,
};

/// Efuns whose second argument may be the name of a function.
const CALLING_BY_NAME: [&str; 7] = [
    "filter",
    "filter_indices",
    "map",
    "map_indices",
    "sort_array",
    "unique_array",
    "walk_mapping",
];

/// Efuns that reach an object's variables by name.
const REFLECTING: [&str; 6] = [
    "restore_object",
    "save_object",
    "symbol_function",
    "symbol_variable",
    "variable_exists",
    "variable_list",
];

/// Efuns that can fill a struct with anything, or make code that does.
const FILLING_STRUCTS: [&str; 7] = [
    "lambda",
    "map",
    "restore_object",
    "restore_value",
    "symbol_function",
    "to_struct",
    "unbound_lambda",
];

#[derive(Debug, Default)]
pub struct Survey<'a> {
    inherited: HashSet<ProgramId>,
    /// The programs that do something which needs an object with a table of functions.
    using_objects: HashSet<ProgramId>,
    overridable: HashSet<(ProgramId, usize)>,
    referenced_globals: HashSet<(ProgramId, usize)>,
    /// The function names and positions to which some call passes `&x`.
    reference_arguments: HashSet<(&'a str, usize)>,
    /// Whether some call passes `&x` to a function that is only known at run time.
    pub has_stray_references: bool,
    /// Whether some program reaches variables by name.
    pub has_reflection: bool,
    /// Whether some program asks for the signatures or places of functions.
    pub lists_functions: bool,
    /// Whether some program can give a struct's member a value that is not of its declared type.
    pub has_unchecked_members: bool,
}

impl<'a> Survey<'a> {
    pub fn of(library: &'a Library) -> Self {
        let mut survey = Self::default();
        for program in &library.programs {
            survey.inherited.extend(program.inherits.iter().map(|inherit| inherit.program));
            survey.note_overrides(library, program);
            usage::walk_program(program, &mut |body| {
                body.walk(&mut |expr| survey.note_expression(library, program.id, expr));
                survey.has_unchecked_members |= fills_members_unchecked(program, body);
                for variable in usage::referenced_variables(body) {
                    if let ExprKind::Global(global) = &variable.kind {
                        survey.referenced_globals.insert((global.program, global.index));
                    }
                }
            });
        }
        survey
    }

    pub fn has_heirs(&self, program: ProgramId) -> bool {
        self.inherited.contains(&program)
    }

    pub fn uses_objects(&self, program: ProgramId) -> bool {
        self.using_objects.contains(&program)
    }

    /// Whether a call of `function` by its plain name, within `caller`, may end up elsewhere.
    pub fn is_virtual(&self, caller: ProgramId, function: &Member) -> bool {
        self.has_heirs(caller) && self.overridable.contains(&(function.program, function.index))
    }

    pub fn is_referenced(&self, program: ProgramId, global: usize) -> bool {
        self.referenced_globals.contains(&(program, global))
    }

    pub fn gets_reference(&self, function: &Function, position: usize) -> bool {
        self.reference_arguments.contains(&(function.name.as_str(), position))
    }

    fn note_expression(&mut self, library: &'a Library, program: ProgramId, expr: &'a Expr) {
        let uses_objects = match &expr.kind {
            ExprKind::Call(Callee::Efun(name), arguments) => {
                if *name != "sscanf" {
                    self.note_arguments(None, arguments);
                }
                self.note_efun(name, arguments.get(1))
            }
            ExprKind::Call(
                Callee::Function(member) | Callee::Inherited(member) | Callee::SimulEfun(member),
                arguments,
            ) => {
                let function = &library[member.program].functions[member.index];
                self.note_arguments(Some(&function.name), arguments);
                false
            }
            ExprKind::CallOther { name, arguments, .. } => {
                let name = if let ExprKind::String(name) = &name.kind { Some(name) } else { None };
                self.note_arguments(name, arguments);
                true
            }
            ExprKind::NamedClosure(Callee::Efun(name)) => self.note_efun(name, None),
            ExprKind::OperatorClosure(operator) => {
                self.has_stray_references |= operator == "&";
                false
            }
            ExprKind::VariableClosure(_) => {
                self.has_reflection = true;
                true
            }
            _ => false,
        };
        if uses_objects {
            self.using_objects.insert(program);
        }
    }

    /// Returns whether the efun may look for an object or for a function's name.
    fn note_efun(&mut self, name: &str, second_argument: Option<&Expr>) -> bool {
        let reflects = REFLECTING.contains(&name);
        self.has_reflection |= reflects;
        self.lists_functions |= matches!(name, "function_exists" | "functionlist");
        self.has_stray_references |= name == "walk_mapping";
        if CALLING_BY_NAME.contains(&name) {
            return !second_argument
                .is_some_and(|it| matches!(it.ty, Type::Closure | Type::Mapping));
        }
        let only_calls = matches!(name, "apply" | "funcall");
        reflects || !only_calls && efuns::find(name).is_some_and(|it| it.kind != efuns::Kind::Value)
    }

    fn note_arguments(&mut self, callee: Option<&'a String>, arguments: &[Expr]) {
        let is_spread = arguments.iter().any(|it| matches!(it.kind, ExprKind::Spread(_)));
        for (position, argument) in arguments.iter().enumerate() {
            match (&argument.kind, callee) {
                (ExprKind::Reference(_), Some(name)) if !is_spread => {
                    self.reference_arguments.insert((name, position));
                }
                (ExprKind::Reference(_), _) => self.has_stray_references = true,
                _ => {}
            }
        }
    }

    /// Notes the functions that, in an object of `heir`, share their name with a rival.
    fn note_overrides(&mut self, library: &Library, heir: &Program) {
        let family = ancestry(library, heir.id);
        let mut definers: HashMap<&str, Vec<(ProgramId, usize)>> = HashMap::default();
        for &program in &family {
            for (index, function) in library[program].functions.iter().enumerate() {
                if function.visibility != Visibility::Private && !function.nomask {
                    definers.entry(&function.name).or_default().push((program, index));
                } else if function.is_defined {
                    // It cannot be overridden, but it can override.
                    definers.entry(&function.name).or_default().push((program, usize::MAX));
                }
            }
        }
        let repeated = repeated_programs(library, &family);
        for namesakes in definers.values() {
            for &(program, index) in namesakes {
                if program == heir.id || self.overridable.contains(&(program, index)) {
                    continue;
                }
                let has_rival = namesakes.len() > 1 && {
                    let own = ancestry(library, program);
                    namesakes.iter().any(|(other, _)| !own.contains(other))
                };
                if has_rival || repeated.contains(&program) {
                    self.overridable.insert((program, index));
                }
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
            ExprKind::Call(Callee::Efun("map"), arguments) => {
                arguments.first().is_some_and(|it| may_be_struct(&it.ty))
            }
            ExprKind::Call(Callee::Efun(name), _) | ExprKind::NamedClosure(Callee::Efun(name)) => {
                FILLING_STRUCTS.contains(name)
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
