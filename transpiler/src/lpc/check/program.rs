//! A program as a whole, and its global variables.

use std::sync::OnceLock;

use super::checker::{Checker, Environment};
use super::interface::{self, Ancestry, Interface, Symbol};
use super::modifiers::Subject;
use super::runtime_checks::Checking;
use super::usage::Usage;
use super::{assign, lints};
use crate::Diagnostic;
use crate::lpc::ast::{self, ItemKind};
use crate::lpc::hir::{
    Expr, ExprKind, Global, Inherit, Pragmas, Program, Stmt, StmtKind, Type, Visibility,
};
use crate::lpc::limits::CHECK_ERRORS;

/// A program without errors.
pub struct Outcome {
    pub program: Program,
    pub interface: Interface,
    pub usage: Usage,
}

pub fn check<'a>(
    program: &'a ast::Program,
    environment: Environment<'a>,
) -> (Option<Outcome>, Vec<Diagnostic>) {
    let mut checker = Checker::new(environment);
    checker.checking = Checking::of(program, checker.environment.options.rtt_checks);
    checker.mentions_coroutines = program.mentions_coroutines;
    checker.macro_values = Some(&program.macro_values);
    let ancestry = checker.inherit_all(&program.items);
    checker.reserve_function_slots(&program.items);
    let mut initialiser = Vec::new();
    for item in &program.items {
        checker.item(item, &mut initialiser);
    }
    checker.report_open_structs();
    if !(checker.errors.is_empty() && checker.environment.skipped_code.is_none()) {
        return (None, checker.errors);
    }
    checker.report_dropped_efuns();
    let mut warnings = std::mem::take(&mut checker.warnings);
    let outcome = checker.into_outcome(program, ancestry, initialiser);
    warnings.extend(lints::of_program(program, &outcome.program));
    warnings.truncate(CHECK_ERRORS);
    (Some(outcome), warnings)
}

impl<'a> Checker<'a> {
    fn item(&mut self, item: &'a ast::Item, initialiser: &mut Vec<Stmt>) {
        (self.pragmas, self.item) = (item.pragmas, Some(item));
        match &item.kind {
            ItemKind::Inherit(_) => {}
            ItemKind::DefaultVisibility { functions, variables, structs } => {
                self.set_defaults([*functions, *variables, *structs], item.span);
            }
            ItemKind::Struct(definition) => self.struct_definition(definition, &item.comments),
            ItemKind::Function(function) => self.function(function, &item.comments),
            ItemKind::Globals(modifiers, variables) => {
                let mut comments = item.comments.clone();
                for variable in variables {
                    let comments = std::mem::take(&mut comments);
                    initialiser.extend(self.global(*modifiers, variable, comments));
                }
            }
        }
    }

    /// Defines a global, and returns the statement that initialises it.
    fn global(
        &mut self,
        modifiers: ast::Modifiers,
        variable: &'a ast::Variable,
        comments: Vec<String>,
    ) -> Option<Stmt> {
        let ast::Name { text: name, span } = &variable.name;
        let visibility = self.visibility(modifiers, Subject::Variable, *span);
        if variable.ty.is_none() {
            let error = Diagnostic::error(*span, format!("the variable `{name}` needs a type"));
            self.report(error.help(format!("for any value, write `mixed {name}`")));
        }
        let ty = self.variable_type(variable);
        let symbol = Symbol::own(self.environment.id, self.globals.len(), *span, ty.clone());
        self.new_global = Some((name, symbol.member.clone()));
        let value = variable.value.as_ref().map(|value| self.detached_expr(value));
        self.new_global = None;
        let nosave = modifiers.nosave || modifiers.is_static;
        self.refuse_redefined_global(&variable.name, nosave);

        let target = Expr { kind: ExprKind::Global(symbol.member.clone()), ty, span: *span };
        let symbol = Symbol {
            visibility,
            nomask: modifiers.nomask,
            nosave,
            is_deprecated: modifiers.deprecated,
            ..symbol
        };
        self.own.globals.insert(name.as_str().into(), symbol);
        self.globals.push(Global {
            name: name.clone(),
            comments,
            ty: target.ty.clone(),
            visibility,
            nosave,
            span: *span,
        });

        let value = value?;
        self.require_cast(&value);
        self.require_fit(&value, &target.ty, || format!("`{name}`"));
        let value = self.checked_here(value, &target.ty);
        let span = span.to(value.span);
        Some(Stmt { kind: StmtKind::Expr(Expr { span, ..assign::store(target, value) }), span })
    }

    /// A global may hide an inherited one, unless `save_object` would then write the name twice.
    fn refuse_redefined_global(&mut self, name: &ast::Name, nosave: bool) {
        let ast::Name { text, span } = name;
        if let Some(first) = self.own.globals.get(text.as_str()) {
            return self.report_duplicate(name, first.span);
        }
        let Some(first) = interface::inherited::<Type>(&self.parents, text) else { return };
        let help = if first.nomask {
            "that one is `nomask`, so give this one another name"
        } else if !(nosave || first.nosave || first.visibility == Visibility::Private) {
            "give it another name, or make one of the two `nosave`"
        } else {
            return;
        };
        let owner = &self.environment.library[first.member.program].name;
        let message = format!("the variable `{text}` is already inherited from `{owner}`");
        self.report(Diagnostic::error(*span, message).label(first.span, "defined here").help(help));
    }

    fn into_outcome(self, source: &ast::Program, ancestry: Ancestry, start: Vec<Stmt>) -> Outcome {
        let Environment { id, name, options, .. } = self.environment;
        let inherits = self.parents.iter().map(|parent| Inherit {
            program: parent.interface.id,
            is_virtual: parent.is_virtual,
            functions: parent.functions,
            variables: parent.variables,
            nosave: parent.nosave,
            span: parent.span,
        });
        let program = Program {
            id,
            name: name.clone(),
            file: source.file,
            comments: source.comments.clone(),
            pragmas: Pragmas {
                semantics: source.pragmas.semantics.unwrap_or(options.semantics),
                rtt_checks: self.checking == Checking::Everywhere,
                no_clone: source.pragmas.no_clone,
                no_shadow: source.pragmas.no_shadow,
                lightweight: source.pragmas.lightweight,
                share_variables: source.pragmas.share_variables,
            },
            inherits: inherits.collect(),
            structs: self.structs,
            globals: self.globals,
            functions: self.functions.into_iter().flatten().collect(),
            initialiser: self.frame.into_body(Vec::new(), false, Type::Void, start),
            constants: self.constants,
        };
        let interface = Interface {
            id,
            name,
            no_inherit: source.pragmas.no_inherit,
            ancestry,
            parents: self.parents,
            own: self.own,
            exported: OnceLock::new(),
        };
        Outcome { usage: Usage::of(&program), program, interface }
    }
}
