//! Joins `let x;` with the statement that gives `x` its first value.

use foldhash::HashMap;
use syn::visit::Visit;
use syn::{Block, Expr, Ident, Stmt};

use super::syntax::{Mentions, binding, count_mentions, take, variable};

pub fn merge(block: &mut Block) {
    // The declarations that nothing has mentioned yet, each with its position.
    let mut waiting: HashMap<Ident, usize> = HashMap::default();
    let mut stmts: Vec<Option<Stmt>> = Vec::with_capacity(block.stmts.len());
    for mut stmt in block.stmts.drain(..) {
        let mut mentioned = Vec::new();
        if !waiting.is_empty() {
            Mentions(|name: &Ident| mentioned.extend(waiting.remove_entry(name))).visit_stmt(&stmt);
        }
        if let Stmt::Expr(expr, _) = &mut stmt
            && let Some((_, at)) = mentioned.iter().find(|(name, _)| only_initialises(expr, name))
            && let Some(Stmt::Local(mut local)) = stmts[*at].take()
        {
            yield_value(expr);
            let (eq_token, expr) = (Default::default(), Box::new(take(expr)));
            local.init = Some(syn::LocalInit { eq_token, expr, diverge: None });
            stmt = Stmt::Local(local);
        } else if let Stmt::Local(local @ syn::Local { init: None, .. }) = &stmt {
            waiting.extend(binding(&local.pat).map(|(name, _)| (name.clone(), stmts.len())));
        }
        stmts.push(Some(stmt));
    }
    block.stmts.extend(stmts.into_iter().flatten());
}

fn only_initialises(expr: &Expr, name: &Ident) -> bool {
    final_assignments(expr, name).is_some_and(|count| count == count_mentions(expr, name))
}

/// How many assignments to `name` end the ways through `expr`, if each ends in one or jumps away.
fn final_assignments(expr: &Expr, name: &Ident) -> Option<usize> {
    let in_block = |block: &Block| match block.stmts.last()? {
        Stmt::Expr(last, _) => final_assignments(last, name),
        _ => None,
    };
    match expr {
        Expr::Assign(assign) if variable(&assign.left) == Some(name) => Some(1),
        Expr::Block(inner) if inner.label.is_none() => in_block(&inner.block),
        Expr::Break(_) | Expr::Continue(_) | Expr::Return(_) => Some(0),
        Expr::If(syn::ExprIf { then_branch, else_branch: Some((_, otherwise)), .. }) => {
            Some(in_block(then_branch)? + final_assignments(otherwise, name)?)
        }
        Expr::Match(choice) => {
            choice.arms.iter().map(|arm| final_assignments(&arm.body, name)).sum()
        }
        _ => None,
    }
}

/// Replaces the [`final_assignments`] by their values.
fn yield_value(expr: &mut Expr) {
    let in_block = |block: &mut Block| {
        if let Some(Stmt::Expr(last, semicolon)) = block.stmts.last_mut()
            && !matches!(last, Expr::Break(_) | Expr::Continue(_) | Expr::Return(_))
        {
            *semicolon = None;
            yield_value(last);
        }
    };
    match expr {
        Expr::Assign(assign) => *expr = take(&mut assign.right),
        Expr::Block(inner) => in_block(&mut inner.block),
        Expr::If(syn::ExprIf { then_branch, else_branch: Some((_, otherwise)), .. }) => {
            in_block(then_branch);
            yield_value(otherwise);
        }
        Expr::Match(choice) => choice.arms.iter_mut().for_each(|arm| yield_value(&mut arm.body)),
        _ => {}
    }
}
