//! Statements, blocks, and the expressions that steer control.

use syn::{Arm, Block, Expr, Label, Pat, ReturnType, Stmt, Type};

use super::{lifetime, pat_typed};

/// `expr;`, without the semicolon after an `if`, `match`, block or loop that has no value.
pub fn stmt(expr: Expr) -> Stmt {
    let semicolon = (!is_valueless_block(&expr)).then(Default::default);
    Stmt::Expr(expr, semicolon)
}

/// Whether this ends in a brace, and its form shows that its type is `()` or `!`.
pub fn is_valueless_block(expr: &Expr) -> bool {
    let is_valueless = |block: &Block| match block.stmts.last() {
        Some(Stmt::Expr(tail, None)) => is_valueless_block(tail),
        _ => true,
    };
    let is_valueless_arm = |arm: &Arm| {
        matches!(*arm.body, Expr::Assign(_) | Expr::Break(_) | Expr::Continue(_) | Expr::Return(_))
            || is_valueless_block(&arm.body)
    };
    match expr {
        Expr::While(_) | Expr::ForLoop(_) | Expr::Loop(_) => true,
        Expr::Block(inner) => is_valueless(&inner.block),
        Expr::If(branch) => branch.else_branch.as_ref().is_none_or(|(_, otherwise)| {
            is_valueless(&branch.then_branch) && is_valueless_block(otherwise)
        }),
        Expr::Match(choice) => choice.arms.iter().all(is_valueless_arm),
        _ => false,
    }
}

/// The value at the end of a block.
pub fn tail(expr: Expr) -> Stmt {
    Stmt::Expr(expr, None)
}

/// `let name: ty = value;`. The type and the value may be `None`.
pub fn let_(name: &str, ty: impl Into<Option<Type>>, value: impl Into<Option<Expr>>) -> Stmt {
    let_pat(super::pat(name), ty, value)
}

pub fn let_pat(pat: Pat, ty: impl Into<Option<Type>>, value: impl Into<Option<Expr>>) -> Stmt {
    let pat = match ty.into() {
        Some(ty) => pat_typed(pat, ty),
        None => pat,
    };
    local(pat, value.into(), None)
}

/// `let pat = value else { otherwise };`.
pub fn let_else(pat: Pat, value: Expr, otherwise: Vec<Stmt>) -> Stmt {
    local(pat, Some(value), Some(labelled(None, otherwise)))
}

fn local(pat: Pat, value: Option<Expr>, otherwise: Option<Expr>) -> Stmt {
    let init = value.map(|value| syn::LocalInit {
        eq_token: Default::default(),
        expr: Box::new(value),
        diverge: otherwise.map(|otherwise| (Default::default(), Box::new(otherwise))),
    });
    Stmt::Local(syn::Local {
        attrs: Vec::new(),
        let_token: Default::default(),
        modifiers: Default::default(),
        pat,
        init,
        semi_token: Default::default(),
    })
}

pub fn block(stmts: Vec<Stmt>) -> Block {
    Block { brace_token: Default::default(), stmts }
}

/// `{ stmts; value }`, or just the value if there are no statements.
pub fn block_expr(mut stmts: Vec<Stmt>, value: impl Into<Option<Expr>>) -> Expr {
    match value.into() {
        Some(value) if stmts.is_empty() => return value,
        value => stmts.extend(value.map(tail)),
    }
    labelled(None, stmts)
}

/// `'label: { stmts }`.
pub fn labelled_block(label: &str, stmts: Vec<Stmt>) -> Expr {
    labelled(Some(label), stmts)
}

fn labelled(name: Option<&str>, stmts: Vec<Stmt>) -> Expr {
    Expr::Block(syn::ExprBlock { attrs: Vec::new(), label: label(name), block: block(stmts) })
}

fn label(name: Option<&str>) -> Option<Label> {
    name.map(|name| Label { name: lifetime(name), colon_token: Default::default() })
}

pub fn if_(condition: Expr, then: Vec<Stmt>) -> Expr {
    if_else(condition, then, Vec::new())
}

/// An `if` with no `else` if `otherwise` is empty, and with `else if` if it is a lone `if`.
pub fn if_else(condition: Expr, then: Vec<Stmt>, otherwise: Vec<Stmt>) -> Expr {
    let otherwise = match <[Stmt; 1]>::try_from(otherwise) {
        Ok([Stmt::Expr(chained @ Expr::If(_), None)]) => Some(chained),
        Ok(one) => Some(labelled(None, one.into())),
        Err(stmts) => (!stmts.is_empty()).then(|| labelled(None, stmts)),
    };
    Expr::If(syn::ExprIf {
        attrs: Vec::new(),
        if_token: Default::default(),
        cond: Box::new(condition),
        then_branch: block(then),
        else_branch: otherwise.map(|otherwise| (Default::default(), Box::new(otherwise))),
    })
}

/// `if condition { then } else { otherwise }` as a value.
pub fn choose(condition: Expr, then: Expr, otherwise: Expr) -> Expr {
    if_else(condition, into_stmts(then), into_stmts(otherwise))
}

/// The statements of a block that gives this value.
pub fn into_stmts(value: Expr) -> Vec<Stmt> {
    match value {
        Expr::Block(syn::ExprBlock { label: None, block, .. }) => block.stmts,
        other => vec![tail(other)],
    }
}

/// The condition `let pat = value`, for an `if` or a `while`.
pub fn is_let(pat: Pat, value: Expr) -> Expr {
    Expr::Let(syn::ExprLet {
        attrs: Vec::new(),
        let_token: Default::default(),
        pat: Box::new(pat),
        eq_token: Default::default(),
        expr: Box::new(value),
    })
}

pub fn if_let(pat: Pat, value: Expr, then: Vec<Stmt>, otherwise: Vec<Stmt>) -> Expr {
    if_else(is_let(pat, value), then, otherwise)
}

pub fn match_(subject: Expr, arms: impl IntoIterator<Item = Arm>) -> Expr {
    Expr::Match(syn::ExprMatch {
        attrs: Vec::new(),
        match_token: Default::default(),
        expr: Box::new(subject),
        brace_token: Default::default(),
        arms: arms.into_iter().collect(),
    })
}

/// `pat => body,`. For a guard, see [`pat_guard`](super::pat_guard).
pub fn arm(pat: Pat, body: Expr) -> Arm {
    let (fat_arrow_token, comma) = (Default::default(), Some(Default::default()));
    Arm { attrs: Vec::new(), pat, fat_arrow_token, body: Box::new(body), comma }
}

pub fn while_(name: Option<&str>, condition: Expr, body: Vec<Stmt>) -> Expr {
    Expr::While(syn::ExprWhile {
        attrs: Vec::new(),
        label: label(name),
        while_token: Default::default(),
        cond: Box::new(condition),
        body: block(body),
    })
}

pub fn loop_(name: Option<&str>, body: Vec<Stmt>) -> Expr {
    let (label, loop_token) = (label(name), Default::default());
    Expr::Loop(syn::ExprLoop { attrs: Vec::new(), label, loop_token, body: block(body) })
}

pub fn for_(name: Option<&str>, pat: Pat, items: Expr, body: Vec<Stmt>) -> Expr {
    Expr::ForLoop(syn::ExprForLoop {
        attrs: Vec::new(),
        label: label(name),
        for_token: Default::default(),
        pat: Box::new(pat),
        in_token: Default::default(),
        expr: Box::new(items),
        body: block(body),
    })
}

pub fn break_(label: Option<&str>, value: impl Into<Option<Expr>>) -> Expr {
    Expr::Break(syn::ExprBreak {
        attrs: Vec::new(),
        break_token: Default::default(),
        label: label.map(lifetime),
        expr: value.into().map(Box::new),
    })
}

pub fn continue_(label: Option<&str>) -> Expr {
    let (continue_token, label) = (Default::default(), label.map(lifetime));
    Expr::Continue(syn::ExprContinue { attrs: Vec::new(), continue_token, label })
}

pub fn return_(value: impl Into<Option<Expr>>) -> Expr {
    let expr = value.into().map(Box::new);
    Expr::Return(syn::ExprReturn { attrs: Vec::new(), return_token: Default::default(), expr })
}

/// `|parameters| body`.
pub fn closure(parameters: impl IntoIterator<Item = Pat>, body: Expr) -> Expr {
    closure_returning(parameters, None, body)
}

/// Puts `async` before a closure.
pub fn asynchronous(mut closure: Expr) -> Expr {
    if let Expr::Closure(closure) = &mut closure {
        closure.asyncness = Some(Default::default());
    }
    closure
}

/// `future.await`.
pub fn awaited(future: Expr) -> Expr {
    Expr::Await(syn::ExprAwait {
        attrs: Vec::new(),
        base: Box::new(future),
        dot_token: Default::default(),
        await_token: Default::default(),
    })
}

/// `|parameters| -> result { body }`.
pub fn closure_returning(
    parameters: impl IntoIterator<Item = Pat>,
    result: impl Into<Option<Type>>,
    body: Expr,
) -> Expr {
    let result = result.into();
    let body = if result.is_some() { labelled(None, into_stmts(body)) } else { body };
    Expr::Closure(syn::ExprClosure {
        attrs: Vec::new(),
        lifetimes: None,
        modifiers: Default::default(),
        constness: None,
        asyncness: None,
        capture: None,
        inputs_begin: Default::default(),
        inputs: parameters.into_iter().collect(),
        inputs_end: Default::default(),
        output: return_type(result),
        body: Box::new(body),
    })
}

/// Makes a closure a `move` closure.
pub fn moving(mut closure: Expr) -> Expr {
    if let Expr::Closure(closure) = &mut closure {
        closure.capture = Some(Default::default());
    }
    closure
}

pub(super) fn return_type(result: Option<Type>) -> ReturnType {
    result.map_or(ReturnType::Default, |ty| ReturnType::Type(Default::default(), Box::new(ty)))
}
