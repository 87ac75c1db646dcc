//! Small questions and edits on `syn` trees that several passes share.

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::Visit;
use syn::{BinOp, Block, Expr, Ident, Pat, Stmt, Type};

use crate::rust::{build, comments};

/// Names one occurrence of an identifier, for as long as its node does not move.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Site(usize);

impl Site {
    pub fn of(name: &Ident) -> Self {
        Self(std::ptr::from_ref(name).addr())
    }
}

pub fn take(expr: &mut Expr) -> Expr {
    std::mem::replace(expr, Expr::PLACEHOLDER)
}

pub fn block_of(stmts: Vec<Stmt>) -> Expr {
    build::block_expr(stmts, None)
}

/// The name, if this is a lone one.
pub fn variable(expr: &Expr) -> Option<&Ident> {
    match expr {
        Expr::Path(path) if path.qself.is_none() => path.path.get_ident(),
        _ => None,
    }
}

/// The name and the written type, if this pattern is a lone binding.
pub fn binding(pat: &Pat) -> Option<(&Ident, Option<&Type>)> {
    match pat {
        Pat::Ident(name) if name.subpat.is_none() && name.by_ref.is_none() => {
            Some((&name.ident, None))
        }
        Pat::Type(typed) => binding(&typed.pat).map(|(name, _)| (name, Some(&*typed.ty))),
        _ => None,
    }
}

/// The place and the value of `place = value` or `place op= value`.
pub fn assignment(expr: &Expr) -> Option<(&Expr, &Expr)> {
    match expr {
        Expr::Assign(assign) => Some((&assign.left, &assign.right)),
        Expr::Binary(update) if is_update(update.op) => Some((&update.left, &update.right)),
        _ => None,
    }
}

pub fn is_update(op: BinOp) -> bool {
    use BinOp::*;
    matches!(op, AddAssign(_) | SubAssign(_) | MulAssign(_) | DivAssign(_) | RemAssign(_))
        || matches!(op, BitXorAssign(_) | BitAndAssign(_) | BitOrAssign(_))
        || matches!(op, ShlAssign(_) | ShrAssign(_))
}

pub fn is_lazy(op: BinOp) -> bool {
    matches!(op, BinOp::And(_) | BinOp::Or(_))
}

pub fn is_place(expr: &Expr) -> bool {
    matches!(expr, Expr::Path(_) | Expr::Field(_) | Expr::Index(_))
        || matches!(expr, Expr::Unary(syn::ExprUnary { op: syn::UnOp::Deref(_), .. }))
}

/// Whether a condition binds names.
pub fn has_let(condition: &Expr) -> bool {
    let mut rest = condition;
    while let Expr::Binary(syn::ExprBinary { left, op: BinOp::And(_), right, .. }) = rest {
        if matches!(**right, Expr::Let(_)) {
            return true;
        }
        rest = left;
    }
    matches!(rest, Expr::Let(_))
}

pub fn boolean(expr: &Expr) -> Option<bool> {
    match expr {
        Expr::Lit(syn::ExprLit { lit: syn::Lit::Bool(literal), .. }) => Some(literal.value),
        _ => None,
    }
}

/// The value at the end of a block, if it has one.
pub fn tail(block: &Block) -> Option<&Expr> {
    match block.stmts.last() {
        Some(Stmt::Expr(value, None)) if !build::is_valueless_block(value) => Some(value),
        _ => None,
    }
}

/// Where the last statement that is no comment stands.
pub fn last_code(block: &Block) -> Option<usize> {
    block.stmts.iter().rposition(|stmt| !comments::is_marker(stmt))
}

pub fn type_name(ty: &Type) -> Option<&Ident> {
    match ty {
        Type::Path(ty) => ty.path.segments.last().map(|segment| &segment.ident),
        _ => None,
    }
}

/// Calls `found` for every identifier among the tokens.
pub fn each_ident(tokens: TokenStream, found: &mut dyn FnMut(&Ident)) {
    for token in tokens {
        match token {
            TokenTree::Ident(name) => found(&name),
            TokenTree::Group(group) => each_ident(group.stream(), found),
            TokenTree::Punct(_) | TokenTree::Literal(_) => {}
        }
    }
}

/// Calls its closure for every use and every binding of a lone name.
pub struct Mentions<F>(pub F);

impl<F: FnMut(&Ident)> Visit<'_> for Mentions<F> {
    fn visit_expr_path(&mut self, path: &syn::ExprPath) {
        path.path.get_ident().into_iter().for_each(&mut self.0);
    }

    fn visit_pat_ident(&mut self, pat: &syn::PatIdent) {
        self.0(&pat.ident);
        syn::visit::visit_pat_ident(self, pat);
    }

    fn visit_token_stream(&mut self, tokens: &TokenStream) {
        each_ident(tokens.clone(), &mut self.0);
    }
}

pub fn count_mentions(expr: &Expr, name: &Ident) -> usize {
    let mut count = 0;
    Mentions(|found: &Ident| count += usize::from(found == name)).visit_expr(expr);
    count
}
