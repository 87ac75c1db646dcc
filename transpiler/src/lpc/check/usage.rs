//! What a checked program needs from outside itself: other programs, and efuns of the host.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::{paths, types};
use crate::lpc::efuns::{self, Efun, Kind};
use crate::lpc::hir::{Body, Callee, Expr, ExprKind, Library, Program, ProgramId, Type};

/// A function, by its program and its index there.
type FunctionId = (ProgramId, usize);

#[derive(Default)]
pub struct Usage {
    /// The stems of the files that it may load by a constant name.
    pub loads: BTreeSet<String>,
    pub loads_computed_name: bool,
    host_efuns: BTreeSet<&'static str>,
    simul_efuns: BTreeSet<FunctionId>,
    /// The functions of the program itself and of its parents that it names.
    functions: BTreeSet<FunctionId>,
}

/// Finds the host's efuns that a program reaches, also by way of simul-efuns.
pub struct HostEfuns<'a> {
    library: &'a Library,
    by_simul_efun: HashMap<FunctionId, BTreeSet<&'static str>>,
}

impl<'a> HostEfuns<'a> {
    pub fn new(library: &'a Library) -> Self {
        Self { library, by_simul_efun: HashMap::default() }
    }

    pub fn of(&mut self, usage: Usage) -> BTreeSet<&'static str> {
        let mut efuns = usage.host_efuns;
        for function in usage.simul_efuns {
            let reached = self.by_simul_efun.entry(function);
            efuns.extend(&*reached.or_insert_with(|| reached_from(function, self.library)));
        }
        efuns
    }
}

fn reached_from(start: FunctionId, library: &Library) -> BTreeSet<&'static str> {
    let mut efuns = BTreeSet::new();
    let (mut seen, mut pending) = (BTreeSet::from([start]), vec![start]);
    while let Some((program, index)) = pending.pop() {
        let mut usage = Usage::default();
        usage.search(&library[program].functions[index].body);
        efuns.extend(usage.host_efuns);
        pending.extend(usage.functions.into_iter().filter(|&new| seen.insert(new)));
    }
    efuns
}

impl Usage {
    pub fn of(program: &Program) -> Self {
        let mut usage = Self::default();
        usage.search(&program.initialiser);
        program.functions.iter().for_each(|function| usage.search(&function.body));
        usage
    }

    fn search(&mut self, body: &Body) {
        body.walk(&mut |expr| match &expr.kind {
            ExprKind::InlineClosure(closure) => self.search(&closure.body),
            ExprKind::CallOther { target, .. } => self.note_object(target),
            ExprKind::Call(callee, arguments) => {
                if let Some(efun) = self.note_callee(callee) {
                    self.note_call(efun, arguments);
                }
            }
            ExprKind::NamedClosure(callee) => {
                self.loads_computed_name |= self.note_callee(callee).is_some_and(loads);
            }
            _ => {}
        });
    }

    /// Gives the callee back if it is an efun.
    fn note_callee(&mut self, callee: &Callee) -> Option<&'static Efun> {
        match callee {
            Callee::Efun(name) => {
                let efun = efuns::find(name)?;
                self.host_efuns.extend((efun.kind == Kind::Host).then_some(efun.name));
                return Some(efun);
            }
            Callee::SimulEfun(it) => self.simul_efuns.insert((it.program, it.index)),
            Callee::Function(it) | Callee::Inherited(it) => {
                self.functions.insert((it.program, it.index))
            }
        };
        None
    }

    fn note_call(&mut self, efun: &Efun, arguments: &[Expr]) {
        let does = efun.behaviour;
        for (index, argument) in arguments.iter().enumerate() {
            if matches!(argument.kind, ExprKind::Spread(_)) {
                let mut later = index..efun.parameters.len();
                self.loads_computed_name |= later.any(|index| does.loads.contains(index));
                return;
            }
            // In `map(a, "f", "/room")`, the object follows the name of the callback.
            let has_callback = index.checked_sub(1).is_some_and(|before| {
                does.calls.contains(before) && may_be_name(&arguments[before].ty)
            });
            let is_found =
                does.finds.contains(index) && matches!(argument.kind, ExprKind::String(_));
            if does.loads.contains(index) || has_callback || is_found {
                self.note_object(argument);
            }
        }
        // Without its object, `symbol_function(name)` may give the closure of an efun that loads.
        if let (true, [name]) = (does.finds_efuns && loads(efun), arguments) {
            self.loads_computed_name |= match &name.kind {
                ExprKind::String(name) | ExprKind::Symbol { name, .. } => {
                    efuns::find(name).is_some_and(loads)
                }
                _ => true,
            };
        }
    }

    /// Notes an expression that gives an object, the name of one, or an array of those.
    fn note_object(&mut self, object: &Expr) {
        match &object.kind {
            ExprKind::String(name) => self.loads.extend(paths::resolve(name)),
            ExprKind::Int(_) => {}
            ExprKind::Array(items) => items.iter().for_each(|item| self.note_object(item)),
            ExprKind::Conditional(_, then, otherwise) => {
                self.note_object(then);
                self.note_object(otherwise);
            }
            _ => self.loads_computed_name |= may_be_name(&object.ty),
        }
    }
}

/// Whether an efun takes the name of an object, and loads it.
fn loads(efun: &Efun) -> bool {
    efun.behaviour.loads.first().is_some()
}

fn may_be_name(ty: &Type) -> bool {
    types::members(ty).iter().any(|member| match member {
        Type::Mixed | Type::String => true,
        Type::Array(item) => may_be_name(item),
        _ => false,
    })
}
