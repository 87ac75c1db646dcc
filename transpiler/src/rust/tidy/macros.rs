//! Lets the passes see the arguments of macros.
//!
//! An opened `vec![a, b]` is a call whose function is the empty macro and whose one argument is
//! the array `[a, b]`. A macro whose arguments are no expressions stays as it is.

use quote::ToTokens;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, Stmt, Token};

use super::syntax::{each_ident, take};
use crate::rust::build;

pub fn open(body: &mut Block) {
    Opener.visit_block_mut(body);
}

pub fn close(body: &mut Block) {
    Closer.visit_block_mut(body);
}

/// The macro that this calls, opened or not.
pub fn called(expr: &Expr) -> Option<&syn::Macro> {
    match expr {
        Expr::Macro(call) => Some(&call.mac),
        Expr::Call(call) if matches!(*call.func, Expr::Macro(_)) => called(&call.func),
        _ => None,
    }
}

pub fn is_named(invocation: &syn::Macro, name: &str) -> bool {
    invocation.path.segments.last().is_some_and(|last| last.ident == name)
}

pub fn has_names(invocation: &syn::Macro) -> bool {
    let mut has_names = false;
    each_ident(invocation.tokens.clone(), &mut |_| has_names = true);
    has_names
}

fn arguments(input: ParseStream) -> syn::Result<Expr> {
    let first = input.parse()?;
    if input.parse::<Option<Token![;]>>()?.is_some() {
        return Ok(build::repeat(first, input.parse()?));
    }
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    let rest = Punctuated::<Expr, Token![,]>::parse_terminated(input)?;
    Ok(build::array(std::iter::once(first).chain(rest)))
}

struct Opener;

impl VisitMut for Opener {
    fn visit_stmt_mut(&mut self, stmt: &mut Stmt) {
        if let Stmt::Macro(syn::StmtMacro { attrs, mac, semi_token: Some(_) }) = stmt {
            let call = syn::ExprMacro { attrs: std::mem::take(attrs), mac: mac.clone() };
            *stmt = build::stmt(Expr::Macro(call));
        }
        visit_mut::visit_stmt_mut(self, stmt);
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        while let Expr::Paren(syn::ExprParen { expr: inner, .. })
        | Expr::Group(syn::ExprGroup { expr: inner, .. }) = expr
        {
            *expr = take(inner);
        }
        let Expr::Macro(call) = expr else { return visit_mut::visit_expr_mut(self, expr) };
        if has_names(&call.mac)
            && let Ok(mut arguments) = call.mac.parse_body_with(arguments)
        {
            self.visit_expr_mut(&mut arguments);
            call.mac.tokens = Default::default();
            *expr = build::call_expr(take(expr), [arguments]);
        }
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}
}

struct Closer;

impl VisitMut for Closer {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        visit_mut::visit_expr_mut(self, expr);
        if let Expr::Call(call) = expr
            && let Expr::Macro(opened) = &mut *call.func
        {
            opened.mac.tokens = match call.args.first() {
                Some(Expr::Array(list)) => list.elems.to_token_stream(),
                Some(Expr::Repeat(syn::ExprRepeat { expr, len, .. })) => quote::quote!(#expr; #len),
                _ => return,
            };
            *expr = take(&mut call.func);
        }
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}
}
