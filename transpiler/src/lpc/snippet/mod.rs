//! Lowers the checked statements and expression of an `lpc!(...)`.
//!
//! A name that the snippet does not declare is a Rust variable or function. Of the snippet's own
//! variables, `int` and `float` are native, and the others are dynamic values.

mod assign;
mod call;
mod closure;
mod efun;
mod expr;
mod literal;
mod place;
mod stmt;
mod types;
mod usage;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Ident, Lifetime};

use self::place::Place;
use self::types::Kind;
use super::ast;
use super::check::{Snippet, check_snippet};
use super::hir::{Body, Expr, ExprKind, Member, StmtKind};
use crate::rust::snippet::{Emitter, Operand, Site, ok};
use crate::{Diagnostic, Options, Semantics, Span};

/// The Rust expression for a snippet that was parsed without errors.
#[doc(hidden)]
pub fn lower(
    snippet: &ast::Snippet,
    site: Site,
    options: &Options,
) -> Result<TokenStream, Vec<Diagnostic>> {
    let prelude = match snippet.pragmas.semantics.unwrap_or(options.semantics) {
        Semantics::Manual => quote!(::lpc_runtime::lpc::manual),
        Semantics::Ldmud => quote!(::lpc_runtime::lpc::ldmud),
    };
    let Snippet { body, rust_names, declared_casts } = &check_snippet(snippet, options)?;
    let mut lowering = Lowering {
        emit: Emitter::new(site, quote!(::lpc_runtime::snippet::lpc)),
        semantics: quote!(#prelude::SEMANTICS),
        prelude,
        rust_names,
        declared_casts,
        frame: Frame::of(body),
        copies: Vec::new(),
        is_repeated: false,
    };
    let whole = Span::new(site.file.id, 0..0);
    let code = body.statements.iter().filter(|stmt| !matches!(stmt.kind, StmtKind::Comment(_)));
    let value = match Vec::from_iter(code)[..] {
        [only] if site.lends_value && matches!(only.kind, StmtKind::Return(_)) => {
            let mut value = Operand::Fresh(quote!(()));
            only.for_each_expr(|expr| value = lowering.expr(expr));
            lowering.emit.lent_value(value, only.span)
        }
        _ if site.lends_value => lowering.emit.lent_value(Operand::Fresh(quote!(())), whole),
        _ => lowering.body(whole),
    };
    lowering.emit.finish(&ok(value))
}

/// What a local stands for.
#[derive(Clone)]
enum Binding<'a> {
    Variable(Ident, Kind),
    /// A reference to something that is only read.
    Alias(Ident),
    /// A closure's own copy of a variable.
    Cell(Ident),
    /// An item of the array that `foreach` runs over.
    Element(Place<'a>),
}

/// Where `break` and `continue` lead.
struct Loop {
    end: Lifetime,
    next: Option<Lifetime>,
}

/// The state of the snippet itself, or of a closure in it.
struct Frame<'a> {
    body: &'a Body,
    /// One for each local, from its declaration on.
    bindings: Vec<Option<Binding<'a>>>,
    loops: Vec<Loop>,
    /// Whether each `return` so far gives an int.
    returns_only_ints: bool,
}

impl<'a> Frame<'a> {
    fn of(body: &'a Body) -> Self {
        let bindings = vec![None; body.locals.len()];
        Self { body, bindings, loops: Vec::new(), returns_only_ints: true }
    }
}

struct Lowering<'a> {
    emit: Emitter<'a>,
    prelude: TokenStream,
    semantics: TokenStream,
    rust_names: &'a [ast::Name],
    declared_casts: &'a [Span],
    frame: Frame<'a>,
    /// The cells in which the closures around this place keep Rust's variables.
    copies: Vec<(&'a str, Ident)>,
    /// Whether this place is in a loop or a closure, from which no Rust variable can be moved.
    is_repeated: bool,
}

impl<'a> Lowering<'a> {
    fn rust_name(&self, member: &Member) -> &'a ast::Name {
        &self.rust_names[member.index]
    }

    /// What a variable stands for, unless it is Rust's own.
    fn binding_of(&self, variable: &Expr) -> Option<Binding<'a>> {
        match &variable.kind {
            ExprKind::Local(local) => self.frame.bindings[local.0].clone(),
            ExprKind::Global(member) => {
                let name = &self.rust_name(member).text;
                let (_, cell) = self.copies.iter().rfind(|(copied, _)| copied == name)?;
                Some(Binding::Cell(cell.clone()))
            }
            _ => None,
        }
    }

    /// Lowers something that may run more than once.
    fn repeated<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let around = std::mem::replace(&mut self.is_repeated, true);
        let lowered = lower(self);
        self.is_repeated = around;
        lowered
    }

    fn refuse(&mut self, span: Span, message: &str, help: &str) -> Operand {
        self.emit.error(Diagnostic::error(span, message).help(help))
    }
}
