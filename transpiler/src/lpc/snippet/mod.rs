//! Lowers the statements and the expression of an `lpc!(...)`.
//!
//! A name that the snippet does not declare is a Rust variable or function. Of the snippet's own
//! variables, `int` and `float` are native, and the others are dynamic values.

mod assign;
mod call;
mod closure;
mod expr;
mod literal;
mod select;
mod stmt;
mod types;
mod walk;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Ident, Lifetime};

use super::ast::{Expr, ExprKind, Snippet, Stmt, StmtKind};
use crate::rust::snippet::{Emitter, Operand, ok};
use crate::{Diagnostic, Options, Semantics, SourceFile, Span};

/// The Rust expression for a snippet that was parsed from `file` without errors.
pub fn lower(
    snippet: &Snippet,
    file: &SourceFile,
    options: &Options,
) -> Result<TokenStream, Vec<Diagnostic>> {
    let prelude = match snippet.pragmas.semantics.unwrap_or(options.semantics) {
        Semantics::Manual => quote!(::lpc_runtime::lpc::manual),
        Semantics::Ldmud => quote!(::lpc_runtime::lpc::ldmud),
    };
    let mut lowering = Lowering {
        emit: Emitter::new(file, quote!(::lpc_runtime::snippet::lpc)),
        options,
        semantics: quote!(#prelude::SEMANTICS),
        prelude,
        scope: Vec::new(),
        loops: Vec::new(),
        strings: Vec::new(),
        returns_only_ints: true,
    };
    // The value of a last assignment could be a copy of a whole array, which nobody has asked for.
    let mut snippet = snippet.clone();
    if let Some(last) = snippet.value.take_if(|value| matches!(value.kind, ExprKind::Assign { .. }))
    {
        snippet.statements.push(Stmt { span: last.span, kind: StmtKind::Expr(last) });
    }
    let value =
        lowering.body(&snippet.statements, snippet.value.as_ref(), Span::new(file.id, 0..0));
    lowering.emit.finish(&ok(value))
}

/// What a name of the snippet stands for.
#[derive(Clone)]
enum Binding {
    Variable {
        name: Ident,
        kind: Kind,
    },
    /// A reference to something that is only read.
    Alias(Ident),
    /// A closure's own copy of a variable.
    Cell(Ident),
    /// An item of the array that `foreach` runs over.
    Element(Expr),
}

#[derive(Clone)]
enum Kind {
    Int,
    Float,
    /// A dynamic value, or a Rust value that cannot become one.
    Mixed,
    /// A dynamic value that is checked against this `Type`.
    Checked {
        ty: TokenStream,
        is_string: bool,
    },
}

/// Where `break` and `continue` lead.
struct Loop {
    end: Lifetime,
    next: Option<Lifetime>,
}

struct Lowering<'a> {
    emit: Emitter<'a>,
    options: &'a Options,
    prelude: TokenStream,
    semantics: TokenStream,
    scope: Vec<(String, Binding)>,
    loops: Vec<Loop>,
    /// The aliases that were declared `string`.
    strings: Vec<Ident>,
    /// Whether each `return` of the current body, so far, gives an int.
    returns_only_ints: bool,
}

impl Lowering<'_> {
    fn lookup(&self, name: &str) -> Option<&Binding> {
        self.scope.iter().rev().find(|(known, _)| known == name).map(|(_, binding)| binding)
    }

    fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.scope.len();
        let result = lower(self);
        self.scope.truncate(depth);
        result
    }

    /// An expression for the Rust variable `reference`, so that it can be part of a made-up tree.
    fn alias(&mut self, reference: &Ident, span: Span) -> Expr {
        let name = format!("#{reference}");
        self.scope.push((name.clone(), Binding::Alias(reference.clone())));
        Expr { kind: ExprKind::Name(name), span }
    }

    fn refuse(&mut self, span: Span, message: &str, help: &str) -> Operand {
        self.emit.error(Diagnostic::error(span, message).help(help))
    }
}
