//! `inherit` statements, and the functions that `::` reaches through them.

use std::sync::Arc;

use super::checker::{Checker, pedantic};
use super::interface::{self, Ancestry, Namespace, Parent, Signature, Symbol};
use super::modifiers::{Subject, narrowest};
use super::paths;
use crate::lpc::ast::{self, ItemKind};
use crate::lpc::hir::Type;
use crate::lpc::limits::{INHERIT_DEPTH, INHERITED_COPIES};
use crate::{Diagnostic, Span};

impl Checker<'_> {
    /// Takes in all parents, ahead of the other items.
    pub fn inherit_all(&mut self, items: &[ast::Item]) -> Ancestry {
        let mut first_code = None;
        for item in items {
            match &item.kind {
                ItemKind::Inherit(inherit) => {
                    self.pragmas = item.pragmas;
                    self.inherit(inherit, first_code);
                }
                ItemKind::Function(ast::Function { name, body: Some(_), .. }) => {
                    first_code.get_or_insert(name.span);
                }
                ItemKind::Globals(_, variables) if variables.iter().any(|v| v.value.is_some()) => {
                    first_code.get_or_insert(item.span);
                }
                _ => {}
            }
        }
        let ancestry = Ancestry::of(&self.parents);
        let span = self.parents.last().map(|parent| parent.span).unwrap_or_default();
        if ancestry.depth > INHERIT_DEPTH {
            self.error(span, format!("inherits are nested more than {INHERIT_DEPTH} deep"));
        } else if ancestry.copies().max(self.parents.len()) > INHERITED_COPIES {
            let message = format!("more than {INHERITED_COPIES} copies of programs are inherited");
            let help = "a program that is inherited with `virtual` exists only once";
            self.report(Diagnostic::error(span, message).help(help));
        } else {
            self.report_clashes();
        }
        ancestry
    }

    fn inherit(&mut self, inherit: &ast::Inherit, first_code: Option<Span>) {
        let interface = Arc::clone(self.environment.parents[self.parents.len()]);
        let span = inherit.path.span;
        if let Some(code) = first_code {
            let message = "`inherit` must come before all functions and initial values";
            self.report(Diagnostic::error(span, message).label(code, "move it above this"));
        }
        if interface.no_inherit {
            self.error(span, format!("`{}` has `#pragma no_inherit`", interface.name));
        }
        if self.pragmas.pedantic
            && let Some(first) = self.parents.iter().find(|it| it.interface.id == interface.id)
        {
            let warning =
                Diagnostic::warning(span, format!("`{}` is inherited twice", interface.name));
            self.report(pedantic(warning.label(first.span, "first inherited here")));
        }
        self.parents.push(Parent {
            interface,
            is_virtual: inherit.is_virtual,
            functions: narrowest(inherit.functions, Subject::Function).unwrap_or_default(),
            variables: narrowest(inherit.variables, Subject::Variable).unwrap_or_default(),
            structs: narrowest(inherit.structs, Subject::Struct).unwrap_or_default(),
            nosave: inherit.variables.nosave || inherit.variables.is_static,
            span,
        });
    }

    /// Reports the names that two parents both insist on.
    fn report_clashes(&mut self) {
        fn both_nomask<T>(a: &Symbol<T>, b: &Symbol<T>) -> bool {
            a.nomask && b.nomask && !(a.has_origin_of(b) && a.is_shared && b.is_shared)
        }
        for later in 1..self.parents.len() {
            let function = self.clash::<Arc<Signature>>(
                later,
                |function| function.nomask && function.detail.is_defined,
                |a, b| a.detail.is_defined && both_nomask(a, b),
            );
            let variable = self.clash::<Type>(later, |global| global.nomask, both_nomask);
            let structure = self.clash::<()>(later, |_| true, |a, b| !a.has_origin_of(b));
            let clashes = [
                ("`nomask` function", function),
                ("`nomask` variable", variable),
                ("struct", structure),
            ];
            for (noun, name) in clashes.into_iter().filter_map(|(noun, name)| Some((noun, name?))) {
                let message = format!("an earlier `inherit` also brings a {noun} `{name}`");
                self.error(self.parents[later].span, message);
            }
        }
    }

    /// The first name among the `candidates` of parent number `later` that `clashes` with what the
    /// earlier parents offer.
    fn clash<T: Namespace>(
        &self,
        later: usize,
        candidates: impl Fn(&Symbol<T>) -> bool,
        clashes: impl Fn(&Symbol<T>, &Symbol<T>) -> bool,
    ) -> Option<Arc<str>> {
        let parent = &self.parents[later];
        let clashing = parent.interface.exports::<T>().iter().filter(|(name, symbol)| {
            candidates(symbol)
                && interface::inherited(&self.parents[..later], name)
                    .is_some_and(|earlier| clashes(&earlier, &parent.pass_on(later, symbol)))
        });
        clashing.map(|(name, _)| name).min().cloned()
    }

    /// The definitions of `name` in the parents that `prefix::` picks. That of a virtual base is
    /// left out where an earlier definition already speaks for the base.
    pub fn parent_functions(&self, prefix: &str, name: &str) -> Vec<Symbol<Arc<Signature>>> {
        let mut found = Vec::new();
        let mut covered = Vec::new();
        for (index, parent) in self.parents.iter().enumerate() {
            let interface = &parent.interface;
            let Some(function) = interface.exports::<Arc<Signature>>().get(name) else { continue };
            let function = parent.pass_on(index, function);
            let is_covered = function.is_shared && covered.contains(&function.member.program);
            let is_picked = paths::picks_parent(prefix, &interface.name);
            if function.detail.is_defined && is_picked && !is_covered {
                covered.extend(interface.ancestry.shared.iter().map(|&(program, _)| program));
                covered.extend(function.is_shared.then_some(function.member.program));
                found.push(function);
            }
        }
        found
    }

    /// The error for a `prefix::name` that reaches nothing.
    pub fn no_parent_function(&self, prefix: &str, name: &ast::Name) -> Diagnostic {
        let ast::Name { text, span } = name;
        let mut parents = self.parents.iter().map(|parent| parent.interface.name.as_str());
        if !prefix.is_empty() && !parents.clone().any(|name| paths::picks_parent(prefix, name)) {
            let short_names = parents.by_ref().filter_map(|name| name.rsplit('/').next());
            let message = format!("no program called `{prefix}` is inherited directly");
            return Diagnostic::error(*span, message).suggest(prefix, short_names);
        }
        self.private_error::<Arc<Signature>>(text, *span).unwrap_or_else(|| {
            let known = interface::inherited_names::<Arc<Signature>>(&self.parents);
            Diagnostic::error(
                *span,
                format!("cannot find the inherited function `{prefix}::{text}`"),
            )
            .suggest(text, known.filter(|known| known != text))
        })
    }
}
