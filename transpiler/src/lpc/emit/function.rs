//! Functions and closures, and the names of their variables.

use foldhash::HashSet;
use syn::{FnArg, ItemFn, Pat, Stmt, Type};

use super::module::Module;
use super::names::{self, GUARD, THIS};
use super::stmt::Jump;
use super::types;
use crate::lpc::mir::{Code, Expr, Pattern, Routine, Storage, Ty, VarId, Variable};
use crate::rust::names::Renamer;
use crate::rust::{build, tidy};

/// Writes out one piece of [`Code`].
pub struct Writer<'w, 'a> {
    pub module: &'w Module<'a>,
    pub variables: &'a [Variable],
    /// The name of each variable that is in scope.
    names: Vec<Option<String>>,
    renamer: Renamer,
    /// The variables that were declared in the open scopes.
    declared: Vec<VarId>,
    /// `self`, or the parameter of a closure that stands for it.
    pub this: &'static str,
    /// What comes before the name of one of the module's functions.
    pub home: &'static str,
    pub is_fallible: bool,
    pub jumps: Vec<Jump<'a>>,
    /// The literals that must say their type.
    pub anchors: HashSet<*const Expr>,
    /// Whether no signature says the type of what is returned.
    pub infers_result: bool,
}

impl<'w, 'a> Writer<'w, 'a> {
    pub fn new(module: &'w Module<'a>, code: &'a Code) -> Self {
        Self {
            module,
            variables: &code.variables,
            names: vec![None; code.variables.len()],
            renamer: names::variable_renamer(),
            declared: Vec::new(),
            this: "self",
            home: "",
            is_fallible: code.routine.is_fallible,
            jumps: Vec::new(),
            anchors: HashSet::default(),
            infers_result: false,
        }
    }

    pub fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.declared.len();
        self.renamer.enter_scope();
        let written = write(self);
        self.renamer.leave_scope();
        self.declared.drain(outer..).for_each(|variable| self.names[variable.0] = None);
        written
    }

    /// A name that hides no other variable, and no function that the code may call.
    pub fn temporary(&mut self, wanted: &str) -> String {
        loop {
            let name = self.renamer.fresh(wanted);
            if !self.module.free_functions.contains(&name) {
                return name;
            }
        }
    }

    /// Names a variable until the end of the scope, unless it has a name already.
    pub fn declare(&mut self, variable: VarId) -> String {
        if self.names[variable.0].is_none() {
            let variables = self.variables;
            let name = match variables[variable.0].name.as_str() {
                // These must keep their underscore, and may hide each other.
                _ if variables[variable.0].storage == Storage::Guard => GUARD.to_owned(),
                name => match name.strip_prefix('$') {
                    Some(number) => self.temporary(&format!("arg{number}")),
                    None => self.temporary(name.trim_start_matches('_')),
                },
            };
            self.names[variable.0] = Some(name);
            self.declared.push(variable);
        }
        self.name(variable).to_owned()
    }

    pub fn name(&self, variable: VarId) -> &str {
        self.names[variable.0].as_deref().expect("a variable is declared before it is used")
    }

    pub fn type_of(&self, variable: VarId) -> Option<Type> {
        let Variable { ty, storage, .. } = &self.variables[variable.0];
        types::stored(ty, *storage)
    }

    pub fn pattern(&mut self, pattern: &Pattern) -> Pat {
        match pattern {
            Pattern::Bind(variable) => build::pat(&self.declare(*variable)),
            Pattern::Copy(variable) => build::pat_ref(build::pat(&self.declare(*variable))),
            Pattern::Hiding(variable, hidden) => {
                self.names[variable.0] = self.names[hidden.0].clone();
                let ty = self.type_of(*variable).unwrap_or_else(|| build::ty("_"));
                build::pat_typed(build::pat(&self.declare(*variable)), ty)
            }
            Pattern::List(patterns) => {
                build::pat_slice(patterns.iter().map(|it| self.pattern(it)).collect::<Vec<_>>())
            }
        }
    }

    /// A function with the types that the analysis chose.
    pub fn function(mut self, name: &str, routine: &'a Routine) -> ItemFn {
        let this = routine.takes_this.then(build::self_parameter);
        let own = parameter_variables(routine).map(|variable| {
            let ty = self.type_of(variable).unwrap_or_else(|| build::ty("_"));
            build::parameter(&self.declare(variable), ty)
        });
        let parameters: Vec<FnArg> = this.into_iter().chain(own).collect();
        let result = match (&routine.result, routine.is_fallible) {
            (Ty::Unit, false) => None,
            (ty, false) => Some(types::plain(ty)),
            (ty, true) => Some(build::ty_with("Result", [types::plain(ty)])),
        };
        tidied(build::function(name, parameters, result, self.block(&routine.body)))
    }

    pub fn closure(&mut self, routine: &'a Routine) -> syn::Expr {
        let infers_result = std::mem::replace(&mut self.infers_result, true);
        let outer = (self.this, self.is_fallible, std::mem::take(&mut self.jumps));
        self.is_fallible = routine.is_fallible;
        let closure = self.scoped(|writer| {
            let this = routine.takes_this.then(|| {
                writer.this = THIS;
                let own =
                    build::ty(&format!("{}{}", writer.home, writer.module.own_names().type_name));
                build::pat_typed(build::pat(THIS), build::ty_ref(own))
            });
            let own: Vec<Pat> = routine.parameters.iter().map(|it| writer.pattern(it)).collect();
            let body = build::block_expr(writer.block(&routine.body), None);
            build::closure(this.into_iter().chain(own), body)
        });
        (self.this, self.is_fallible, self.jumps) = outer;
        self.infers_result = infers_result;
        let closure = if routine.is_async { build::asynchronous(closure) } else { closure };
        if routine.escapes { build::moving(closure) } else { closure }
    }
}

pub fn parameter_variables(routine: &Routine) -> impl Iterator<Item = VarId> {
    routine.parameters.iter().filter_map(|pattern| match pattern {
        Pattern::Bind(variable) => Some(*variable),
        _ => None,
    })
}

pub fn tidied(mut function: ItemFn) -> ItemFn {
    tidy::clean_up(&mut function, tidy::Errors::OneType);
    function
}

/// Tidies an expression that stands outside any function.
pub fn tidied_expr(expr: syn::Expr) -> syn::Expr {
    let holder = build::function("holder", [], build::ty("_"), vec![build::tail(expr)]);
    let mut statements = tidied(holder).block.stmts;
    match statements.pop() {
        Some(Stmt::Expr(expr, None)) => build::block_expr(statements, expr),
        last => build::block_expr(statements.into_iter().chain(last).collect(), None),
    }
}
