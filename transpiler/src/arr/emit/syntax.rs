//! Small questions about, and changes to, finished Rust expressions.
//!
//! Every expression that the emitter makes shows its own type, by a suffix or a turbofish if need
//! be. Where the surroundings fix the type, [`plain`] takes those away again.

use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Lit, PathArguments, Stmt, UnOp};

use crate::rust::build;
use crate::rust::marks::Mark;

/// `expr` for a place that fixes its type.
pub fn plain(mut expr: Expr) -> Expr {
    make_plain(&mut expr);
    expr
}

fn make_plain(expr: &mut Expr) {
    match expr {
        Expr::Lit(syn::ExprLit { lit: Lit::Int(int), .. }) if !int.suffix().is_empty() => {
            *expr = build::int_suffixed(int.base10_parse().unwrap_or_default(), "");
        }
        Expr::Lit(syn::ExprLit { lit: Lit::Float(real), .. }) => {
            *real = syn::LitFloat::new(real.base10_digits(), real.span());
        }
        Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. })
        | Expr::Reference(syn::ExprReference { expr, .. })
        | Expr::Repeat(syn::ExprRepeat { expr, .. }) => make_plain(expr),
        Expr::Array(syn::ExprArray { elems, .. }) | Expr::Tuple(syn::ExprTuple { elems, .. }) => {
            elems.iter_mut().for_each(make_plain);
        }
        Expr::If(choice) => {
            make_tail_plain(&mut choice.then_branch);
            choice.else_branch.iter_mut().for_each(|(_, otherwise)| make_plain(otherwise));
        }
        Expr::Block(block) => make_tail_plain(&mut block.block),
        Expr::Call(call) => {
            let Expr::Path(function) = &mut *call.func else { return };
            let Some(owner) = function.path.segments.first_mut() else { return };
            if ["Vec", "Deque", "Dict"].iter().any(|name| owner.ident == name) {
                owner.arguments = PathArguments::None;
                call.args.iter_mut().filter(|a| matches!(a, Expr::Array(_))).for_each(make_plain);
            }
        }
        _ => {}
    }
}

fn make_tail_plain(block: &mut syn::Block) {
    if let Some(Stmt::Expr(tail, None)) = block.stmts.last_mut() {
        make_plain(tail);
    }
}

pub fn is_literal(expr: &Expr) -> bool {
    match expr {
        Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. }) => is_literal(expr),
        _ => matches!(expr, Expr::Lit(_)),
    }
}

/// Whether it makes no difference when, or whether, this is evaluated.
pub fn is_trivial(expr: &Expr) -> bool {
    match expr {
        Expr::Lit(_) | Expr::Path(_) => true,
        Expr::Unary(syn::ExprUnary { expr, .. })
        | Expr::Reference(syn::ExprReference { expr, .. })
        | Expr::Field(syn::ExprField { base: expr, .. })
        | Expr::Index(syn::ExprIndex { expr, .. }) => is_trivial(expr),
        Expr::Array(syn::ExprArray { elems, .. }) | Expr::Tuple(syn::ExprTuple { elems, .. }) => {
            elems.iter().all(is_trivial)
        }
        _ => false,
    }
}

pub fn variable_name(expr: &Expr) -> Option<String> {
    let Expr::Path(variable) = expr else { return None };
    variable.path.get_ident().map(ToString::to_string)
}

/// Whether `value` is just what the variable, or part of a variable, `place` holds already.
pub fn is_copy_of(value: &Expr, place: &Expr) -> bool {
    let original = match value {
        Expr::MethodCall(call) if Mark::Clone.is_on_method(call) => &call.receiver,
        _ => value,
    };
    is_same(original, place)
}

/// Whether the two are one variable, part of a variable, or literal.
pub fn is_same(a: &Expr, b: &Expr) -> bool {
    let text = |expr: &Expr| receiver(plain(expr.clone())).to_token_stream().to_string();
    is_trivial(a) && is_trivial(b) && text(a) == text(b)
}

pub fn integer(expr: &Expr) -> Option<i128> {
    match expr {
        Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. }) => integer(expr).map(|n| -n),
        Expr::Lit(syn::ExprLit { lit: Lit::Int(int), .. }) => int.base10_parse().ok(),
        _ => None,
    }
}

/// Whether this calls `path`, such as `Vec::new`.
fn is_call_of(expr: &Expr, path: &[&str]) -> bool {
    let Expr::Call(call) = expr else { return false };
    let Expr::Path(function) = &*call.func else { return false };
    function.path.segments.iter().map(|segment| &segment.ident).eq(path.iter())
}

/// `&place`, where `&*reference` is `reference`.
pub fn borrow(place: Expr) -> Expr {
    match place {
        Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), expr, .. }) => *expr,
        _ => build::borrow(place),
    }
}

/// `&mut place`, where `&mut *reference` is `reference`.
pub fn borrow_mut(place: Expr) -> Expr {
    match place {
        Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), expr, .. }) => *expr,
        _ => build::borrow_mut(place),
    }
}

/// `place` before a dot, where Rust finds its way through references, and from arrays to slices.
pub fn receiver(place: Expr) -> Expr {
    match place {
        Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), expr, .. })
        | Expr::Reference(syn::ExprReference { expr, .. })
        | Expr::Index(syn::ExprIndex { expr, .. }) => receiver(*expr),
        _ => place,
    }
}

/// `array[..]`
pub fn all_items(array: Expr) -> Expr {
    build::index(receiver(array), build::range(None, None))
}

/// Turns `return Ok(x)` into `return x`, but not inside closures.
pub fn unwrap_returns(body: &mut syn::Block) {
    struct Unwrapper;

    impl VisitMut for Unwrapper {
        fn visit_expr_closure_mut(&mut self, _: &mut syn::ExprClosure) {}

        fn visit_expr_return_mut(&mut self, exit: &mut syn::ExprReturn) {
            visit_mut::visit_expr_return_mut(self, exit);
            if let Some(Expr::Call(ok)) = exit.expr.take().map(|value| *value) {
                let is_unit = |value: &Expr| matches!(value, Expr::Tuple(t) if t.elems.is_empty());
                exit.expr =
                    ok.args.into_iter().next().filter(|value| !is_unit(value)).map(Box::new);
            }
        }
    }

    Unwrapper.visit_block_mut(body);
}

/// Turns `Vec::from([a, b])` into `vec![a, b]`. It comes last, because a macro hides its contents.
pub struct VecMacros;

impl VisitMut for VecMacros {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        visit_mut::visit_expr_mut(self, expr);
        if is_call_of(expr, &["Vec", "from"])
            && let Expr::Call(call) = expr
            && let Some(Expr::Array(items)) = call.args.first_mut()
        {
            *expr = build::vec_(std::mem::take(&mut items.elems));
        }
    }
}

/// If `result` is a variable that `stmts` declare, calls it `name` there, and says so.
pub fn rename_result(stmts: &mut [Stmt], result: &Expr, name: &str) -> bool {
    struct Renamer<'a>(&'a syn::Ident, syn::Ident);

    impl VisitMut for Renamer<'_> {
        fn visit_expr_path_mut(&mut self, variable: &mut syn::ExprPath) {
            if variable.path.is_ident(self.0) {
                variable.path = self.1.clone().into();
            }
        }

        fn visit_pat_ident_mut(&mut self, variable: &mut syn::PatIdent) {
            if variable.ident == *self.0 {
                variable.ident = self.1.clone();
            }
        }
    }

    let Expr::Path(result) = result else { return false };
    let Some(old) = result.path.get_ident() else { return false };
    let declares = |stmt: &Stmt| {
        let Stmt::Local(syn::Local { pat: syn::Pat::Type(typed), .. }) = stmt else { return false };
        matches!(&*typed.pat, syn::Pat::Ident(variable) if variable.ident == *old)
    };
    let Some(start) = stmts.iter().rposition(declares) else { return false };
    let mut renamer = Renamer(old, build::ident(name));
    stmts[start..].iter_mut().for_each(|stmt| renamer.visit_stmt_mut(stmt));
    true
}
