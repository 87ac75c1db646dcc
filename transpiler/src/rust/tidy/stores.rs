//! Applies the findings of the liveness analysis. They name identifiers by address, so each node
//! is looked up before anything moves it.

use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, ItemFn, Member, Pat, Stmt};

use super::effects::{evaluate, operands_mut};
use super::liveness::{DeadStore, Findings};
use super::syntax::{Site, assignment, binding, block_of, take, variable};
use crate::rust::marks::Mark;

pub fn remove_dead(body: &mut Block, findings: &Findings) {
    Remover { findings }.visit_block_mut(body);
}

struct Remover<'a> {
    findings: &'a Findings,
}

impl<'a> Remover<'a> {
    fn dead(&self, name: &syn::Ident) -> Option<&'a DeadStore> {
        self.findings.dead_stores.get(&Site::of(name))
    }
}

impl VisitMut for Remover<'_> {
    fn visit_block_mut(&mut self, block: &mut Block) {
        let dead_lets = block.stmts.iter().map(|stmt| match stmt {
            Stmt::Local(local) => self.dead(binding(&local.pat)?.0),
            _ => None,
        });
        let dead_lets: Vec<_> = dead_lets.collect();
        visit_mut::visit_block_mut(self, block);
        for (mut stmt, dead) in std::mem::take(&mut block.stmts).into_iter().zip(dead_lets) {
            if let (Stmt::Local(local), Some(dead)) = (&mut stmt, dead)
                && let Some(init) = local.init.take()
            {
                evaluate(*init.expr, dead.ty.as_ref(), &mut block.stmts);
            }
            if !dead.is_some_and(|dead| dead.is_only_mention) {
                block.stmts.push(stmt);
            }
        }
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let dead = assignment(expr).and_then(|(place, _)| self.dead(variable(place)?));
        visit_mut::visit_expr_mut(self, expr);
        if let Some(dead) = dead {
            let ty = dead.ty.as_ref().filter(|_| matches!(expr, Expr::Assign(_)));
            let mut effects = Vec::new();
            evaluate(take(operands_mut(expr).swap_remove(0)), ty, &mut effects);
            *expr = block_of(effects);
        }
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}
}

/// Adds `mut` and `_`, and turns clones into moves.
pub fn finish(function: &mut ItemFn, findings: &Findings) {
    Finisher(findings).visit_item_fn_mut(function);
}

struct Finisher<'a>(&'a Findings);

impl VisitMut for Finisher<'_> {
    fn visit_ident_mut(&mut self, name: &mut syn::Ident) {
        if let Some(renamed) = self.0.renamed.get(&Site::of(name)) {
            name.clone_from(renamed);
        }
    }

    fn visit_pat_ident_mut(&mut self, pat: &mut syn::PatIdent) {
        if pat.by_ref.is_none() && self.0.mutable.contains(&Site::of(&pat.ident)) {
            pat.mutability = Some(Default::default());
        }
        visit_mut::visit_pat_ident_mut(self, pat);
    }

    /// `&(mut x)` needs its parentheses.
    fn visit_pat_reference_mut(&mut self, pat: &mut syn::PatReference) {
        visit_mut::visit_pat_reference_mut(self, pat);
        if let syn::Pat::Ident(name @ syn::PatIdent { mutability: Some(_), .. }) = &*pat.pat {
            *pat.pat = syn::Pat::Paren(syn::PatParen {
                attrs: Vec::new(),
                paren_token: Default::default(),
                pat: Box::new(syn::Pat::Ident(name.clone())),
            });
        }
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        visit_mut::visit_expr_mut(self, expr);
        if let Expr::MethodCall(call) = expr
            && variable(&call.receiver).is_some_and(|name| self.0.moved.contains(&Site::of(name)))
            && Mark::Clone.is_on_method(call)
        {
            *expr = take(&mut call.receiver);
        }
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        visit_mut::visit_field_value_mut(self, field);
        let is_shorthand =
            matches!(&field.member, Member::Named(name) if variable(&field.expr) == Some(name));
        field.colon_token = (!is_shorthand).then(Default::default);
    }

    fn visit_field_pat_mut(&mut self, field: &mut syn::FieldPat) {
        visit_mut::visit_field_pat_mut(self, field);
        if let (Member::Named(name), Pat::Ident(bound)) = (&field.member, &*field.pat) {
            field.colon_token = (*name != bound.ident).then(Default::default);
        }
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}
}
