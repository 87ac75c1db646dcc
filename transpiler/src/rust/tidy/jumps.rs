//! Removes what cannot be reached, and the jumps and labels that say nothing.

use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, Label, Lifetime, Stmt};

use super::effects::operands_mut;
use super::macros;
use super::syntax::{block_of, boolean, is_lazy, last_code, take};
use crate::rust::build;

pub fn simplify(body: &mut Block) {
    Pruner::default().block(body);
    Unlabeller::default().visit_block_mut(body);
    drop_final_jumps(body, &is_return);
}

fn is_return(expr: &Expr) -> bool {
    matches!(expr, Expr::Return(_))
}

/// A loop or a labelled block that is being pruned.
struct Target {
    written: Option<Lifetime>,
    /// Differs from the labels of all targets around it.
    label: Lifetime,
    is_loop: bool,
    is_broken: bool,
    is_continued: bool,
}

/// Cuts off what follows a diverging expression, and gives every jump a label. Its methods tell
/// whether their node diverges, by the rules of rustc's type checker.
#[derive(Default)]
struct Pruner {
    targets: Vec<Target>,
}

impl Pruner {
    fn block(&mut self, block: &mut Block) -> bool {
        let Some(last) = block.stmts.iter_mut().position(|stmt| self.stmt(stmt)) else {
            return false;
        };
        let unreachable = block.stmts.split_off(last + 1);
        let items = unreachable.into_iter().filter(|stmt| matches!(stmt, Stmt::Item(_)));
        block.stmts.splice(last..last, items);
        true
    }

    fn stmt(&mut self, stmt: &mut Stmt) -> bool {
        match stmt {
            Stmt::Local(syn::Local { init: Some(init), .. }) => {
                if self.expr(&mut init.expr) {
                    *stmt = build::stmt(take(&mut init.expr));
                    return true;
                }
                init.diverge.iter_mut().for_each(|(_, otherwise)| _ = self.expr(otherwise));
                false
            }
            Stmt::Expr(expr, _) => self.expr(expr),
            _ => false,
        }
    }

    fn expr(&mut self, expr: &mut Expr) -> bool {
        if self.cut_at_operand(expr) {
            return true;
        }
        match expr {
            Expr::Binary(lazy) if is_lazy(lazy.op) => _ = self.expr(&mut lazy.right),
            Expr::Block(syn::ExprBlock { label: None, block, .. }) => return self.block(block),
            Expr::Block(_) | Expr::ForLoop(_) | Expr::Loop(_) | Expr::While(_) => {
                return self.target(expr);
            }
            Expr::Break(jump) => {
                self.resolve(&mut jump.label).into_iter().for_each(|to| to.is_broken = true);
                return true;
            }
            Expr::Continue(jump) => {
                self.resolve(&mut jump.label).into_iter().for_each(|to| to.is_continued = true);
                return true;
            }
            Expr::Closure(closure) => {
                self.expr(&mut closure.body);
                drop_jumps_in_branch(&mut closure.body, &is_return);
            }
            Expr::If(branch) => {
                let then = self.block(&mut branch.then_branch);
                let otherwise = branch.else_branch.as_mut();
                return otherwise.is_some_and(|(_, otherwise)| self.expr(otherwise)) && then;
            }
            Expr::Match(choice) => {
                let arms = choice.arms.iter_mut();
                return arms.filter_map(|arm| (!self.expr(&mut arm.body)).then_some(())).count()
                    == 0;
            }
            Expr::Return(_) => return true,
            _ => {}
        }
        macros::called(expr).is_some_and(|invocation| {
            macros::is_named(invocation, "unreachable") || macros::is_named(invocation, "panic")
        })
    }

    /// Prunes what is evaluated first. If some of that diverges, it takes the place of the whole.
    fn cut_at_operand(&mut self, expr: &mut Expr) -> bool {
        let mut operands = match expr {
            Expr::If(syn::ExprIf { cond: first, .. })
            | Expr::Match(syn::ExprMatch { expr: first, .. })
            | Expr::ForLoop(syn::ExprForLoop { expr: first, .. }) => vec![&mut **first],
            _ => operands_mut(expr),
        };
        let Some(last) = operands.iter_mut().position(|operand| self.expr(operand)) else {
            return false;
        };
        let evaluated = operands.drain(..=last).map(take);
        let evaluated = evaluated.filter(|operand| !matches!(operand, Expr::Macro(_)) || last == 0);
        *expr = block_of(evaluated.map(build::stmt).collect());
        true
    }

    fn resolve(&mut self, label: &mut Option<Lifetime>) -> Option<&mut Target> {
        let target = self.targets.iter_mut().rev().find(|target| match label {
            Some(_) => target.written == *label,
            None => target.is_loop,
        })?;
        *label = Some(target.label.clone());
        Some(target)
    }

    fn target(&mut self, expr: &mut Expr) -> bool {
        if let Expr::While(endless) = expr
            && boolean(&endless.cond) == Some(true)
        {
            let (label, body) = (endless.label.take(), std::mem::take(&mut endless.body.stmts));
            *expr = build::loop_(None, body);
            parts(expr).into_iter().for_each(|(slot, _)| slot.clone_from(&label));
        }
        let is_loop = !matches!(expr, Expr::Block(_));
        parts(expr).into_iter().for_each(|(label, _)| self.enter(label, is_loop));
        if let Expr::While(repeated) = expr {
            self.expr(&mut repeated.cond);
        }
        let body_diverges = parts(expr).is_some_and(|(_, body)| self.block(body));
        let Some(target) = self.targets.pop() else { return false };

        let never_repeats = body_diverges && !target.is_continued;
        let diverges = !target.is_broken
            && (matches!(expr, Expr::Loop(_)) || matches!(expr, Expr::Block(_)) && body_diverges);
        if never_repeats {
            unroll(expr, &target.label);
        }
        drop_jumps_to_end(expr, &target.label);
        diverges
    }

    fn enter(&mut self, slot: &mut Option<Label>, is_loop: bool) {
        let written = slot.take().map(|label| label.name);
        let mut label = written.clone().unwrap_or_else(|| build::lifetime("outer"));
        while self.targets.iter().any(|around| around.label == label) {
            label = build::lifetime(&format!("{}_{}", label.ident, self.targets.len() + 1));
        }
        *slot = Some(Label { name: label.clone(), colon_token: Default::default() });
        self.targets.push(Target {
            written,
            label,
            is_loop,
            is_broken: false,
            is_continued: false,
        });
    }
}

/// The label and the body of a loop or a block.
fn parts(expr: &mut Expr) -> Option<(&mut Option<Label>, &mut Block)> {
    match expr {
        Expr::Block(syn::ExprBlock { label, block: body, .. })
        | Expr::ForLoop(syn::ExprForLoop { label, body, .. })
        | Expr::Loop(syn::ExprLoop { label, body, .. })
        | Expr::While(syn::ExprWhile { label, body, .. }) => Some((label, body)),
        _ => None,
    }
}

/// Makes a labelled block of a loop that runs at most once.
fn unroll(expr: &mut Expr, label: &Lifetime) {
    let stmts = match expr {
        Expr::Loop(once) => std::mem::take(&mut once.body.stmts),
        Expr::While(once) => {
            let body = std::mem::take(&mut once.body.stmts);
            vec![build::stmt(build::if_(take(&mut once.cond), body))]
        }
        _ => return,
    };
    *expr = build::labelled_block(&label.ident.to_string(), stmts);
}

fn drop_jumps_to_end(expr: &mut Expr, own: &Lifetime) {
    let is_block = matches!(expr, Expr::Block(_));
    let leads_to_end = |jump: &Expr| match jump {
        Expr::Break(jump) => is_block && jump.label.as_ref() == Some(own),
        Expr::Continue(jump) => jump.label.as_ref() == Some(own),
        _ => false,
    };
    parts(expr).into_iter().for_each(|(_, body)| drop_final_jumps(body, &leads_to_end));
}

/// Replaces each jump that ends the block, and leads to its end, by the value that it carries.
fn drop_final_jumps(block: &mut Block, leads_to_end: &dyn Fn(&Expr) -> bool) {
    let Some(last) = last_code(block) else { return };
    let Stmt::Expr(expr, semicolon) = &mut block.stmts[last] else { return };
    if leads_to_end(expr) {
        let value = operands_mut(expr).pop().map(take);
        block.stmts.splice(last..=last, value.map(build::tail));
        drop_final_jumps(block, leads_to_end);
    } else if semicolon.is_none() || build::is_valueless_block(expr) {
        *semicolon = None;
        drop_jumps_in_branch(expr, leads_to_end);
    }
}

fn drop_jumps_in_branch(expr: &mut Expr, leads_to_end: &dyn Fn(&Expr) -> bool) {
    match expr {
        _ if leads_to_end(expr) => {
            *expr = operands_mut(expr).pop().map_or_else(|| block_of(Vec::new()), take);
        }
        Expr::Block(inner) => drop_final_jumps(&mut inner.block, leads_to_end),
        Expr::If(branch) => {
            drop_final_jumps(&mut branch.then_branch, leads_to_end);
            if let Some((_, otherwise)) = &mut branch.else_branch {
                drop_jumps_in_branch(otherwise, leads_to_end);
            }
        }
        Expr::Match(choice) => {
            choice
                .arms
                .iter_mut()
                .for_each(|arm| drop_jumps_in_branch(&mut arm.body, leads_to_end));
        }
        _ => {}
    }
}

/// Keeps only the labels that Rust needs.
#[derive(Default)]
struct Unlabeller {
    /// The labels around, each with whether a jump to it may go without, and whether one names it.
    around: Vec<(Lifetime, bool, bool)>,
}

impl Unlabeller {
    fn jump(&mut self, label: &mut Option<Lifetime>) {
        let innermost = self.around.len().saturating_sub(1);
        let Some(at) = self.around.iter().rposition(|(name, ..)| Some(name) == label.as_ref())
        else {
            return;
        };
        match &mut self.around[at] {
            (_, true, _) if at == innermost => *label = None,
            (_, _, is_named) => *is_named = true,
        }
    }
}

impl VisitMut for Unlabeller {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Break(syn::ExprBreak { label, .. })
            | Expr::Continue(syn::ExprContinue { label, .. }) => self.jump(label),
            Expr::ForLoop(each) => self.visit_expr_mut(&mut each.expr),
            Expr::Block(inner) if !is_jumped_to(inner) => inner.label = None,
            _ => {}
        }
        let Some((Some(label), _)) = parts(expr) else {
            return visit_mut::visit_expr_mut(self, expr);
        };
        let depth = self.around.len();
        self.around.push((label.name.clone(), false, false));
        if let Expr::While(repeated) = expr {
            self.visit_expr_mut(&mut repeated.cond);
        }
        self.around[depth].1 = !matches!(expr, Expr::Block(_));
        let Some((label, body)) = parts(expr) else { return };
        self.visit_block_mut(body);
        if let Some((_, _, false)) = self.around.pop() {
            *label = None;
        }
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}
}

/// Known before the block is entered, since a label on it forces labels on the jumps inside.
fn is_jumped_to(block: &syn::ExprBlock) -> bool {
    struct Finder<'a>(&'a Lifetime, bool);
    impl syn::visit::Visit<'_> for Finder<'_> {
        fn visit_lifetime(&mut self, name: &Lifetime) {
            self.1 |= name == self.0;
        }
    }
    block.label.as_ref().is_some_and(|label| {
        let mut finder = Finder(&label.name, false);
        syn::visit::Visit::visit_block(&mut finder, &block.block);
        finder.1
    })
}
