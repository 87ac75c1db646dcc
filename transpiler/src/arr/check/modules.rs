//! `use`: what a file exports, and how it comes into another's scope.
//!
//! A used file is checked whole, so that its routines have the types that they have when it runs
//! by itself. Only its constants and closed routines become part of the script.

use std::mem;

use super::Checker;
use super::scopes::Binding;
use crate::arr::ast::{self, Name};
use crate::arr::hir::{Block, Stmt};
use crate::arr::modules::{Module, Modules};
use crate::{Diagnostic, Span};

/// The names that a file exports.
pub type Exports = Vec<(String, Binding)>;

impl<'a> Checker<'a> {
    /// Checks a used file, and gives the statements that define its exports.
    pub(super) fn module(&mut self, module: &'a Module, modules: &Modules) -> Vec<Stmt> {
        let user = mem::replace(&mut self.file, &module.file);
        let Block { mut stmts, .. } = self.top_level(&module.main.stmts, module.main.span, modules);
        self.file = user;
        let mut exports = Exports::new();
        stmts.retain(|stmt| match stmt {
            Stmt::Const(id) => {
                exports.push((self.script[*id].name.clone(), Binding::Constant(*id)));
                true
            }
            Stmt::Let(vars, _) => self.script[vars[0]].routine.is_some_and(|id| {
                if mem::take(&mut self.script.routines[id.0].is_public) {
                    exports.push((self.script[vars[0]].name.clone(), Binding::Var(vars[0])));
                }
                self.routines.is_closed(id)
            }),
            _ => false,
        });
        self.exports.push(exports);
        stmts
    }

    /// Makes visible what the files export that `stmts` use.
    pub(super) fn import(&mut self, stmts: &[ast::Stmt], modules: &Modules) {
        self.imports.clear();
        for stmt in stmts {
            let ast::Stmt::Use { span, .. } = stmt else { continue };
            let Some(&module) = modules.targets.get(span) else { continue };
            for (text, binding) in self.exports[module].clone() {
                if self.scopes.find(&text) != Some(binding) {
                    self.bind(&Name { text: text.clone(), span: *span }, binding);
                    self.imports.insert(text, (binding, *span));
                }
            }
        }
    }

    /// The error for giving another meaning, at `span`, to a name that a used file has defined.
    pub(super) fn clash(&self, name: &str, binding: Binding, span: Span) -> Option<Diagnostic> {
        let &(_, origin) = self.imports.get(name).filter(|(imported, _)| *imported == binding)?;
        let error = Diagnostic::error(span, format!("`{name}` is defined by a used file already"));
        Some(error.label(origin, "it comes from here").help("give one of the two another name"))
    }
}
