//! Lowers the statements of an `lpc!(<arr> ...)`.
//!
//! A name that they do not declare is a Rust variable, function or constant. The checker finds the
//! errors that do not depend on those, but it cannot choose among the readings of a form without
//! their types. So that is left to rustc, and a routine is inlined wherever it is used, so that each use tells its types.

mod assign;
mod chain;
mod expr;
mod library;
mod literal;
mod member;
mod routine;
mod stmt;
mod survey;

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Ident, Lifetime};

use self::survey::Survey;
use super::ast::{Block, Expr, ExprKind, Name, Prefix, Routine, Stmt};
use super::library::Builtin;
use crate::rust::snippet::{Emitter, Operand, Site, View, ok};
use crate::{Diagnostic, Options, Shape, Span};

/// The name and the routine of `name = (..) => ..`.
fn definition(stmt: &Stmt) -> Option<(&Expr, &Routine)> {
    let Stmt::Expr(Expr { kind: ExprKind::Assign { target, value, operator: None }, .. }) = stmt
    else {
        return None;
    };
    let ExprKind::Routine(routine) = &value.without_parens().kind else { return None };
    Some((target, routine))
}

/// Whether the script does nothing but define routines and constants, and so stands for items.
#[doc(hidden)]
pub fn only_defines(script: &Block) -> bool {
    let is_passive = |stmt: &Stmt| {
        matches!(stmt, Stmt::Comment(_) | Stmt::Gap | Stmt::Const { .. } | Stmt::Use { .. })
    };
    script.stmts.iter().any(|stmt| definition(stmt).is_some())
        && script.stmts.iter().all(|stmt| definition(stmt).is_some() || is_passive(stmt))
}

/// The error for definitions of which none can become a Rust function.
#[doc(hidden)]
pub fn exports_nothing(script: &Block) -> Option<Diagnostic> {
    let mut routines = script.stmts.iter().filter_map(definition);
    let (name, _) = routines.clone().next()?;
    let error = Diagnostic::error(name.span, "this defines nothing that Rust could call")
        .help("declare the types of the parameters: `f = (x: int) => x + 1`");
    routines
        .all(|(_, routine)| routine.parameters.iter().any(|it| it.ty.is_none()))
        .then_some(error)
}

/// The Rust expression for a script that was parsed without errors.
#[doc(hidden)]
pub fn lower(script: &Block, site: Site) -> Result<TokenStream, Vec<Diagnostic>> {
    let file = site.file;
    let mut lowering = Lowering {
        emit: Emitter::new(site, quote!(::lpc_runtime::snippet::arr)),
        survey: Survey::of(script),
        scope: Vec::new(),
        outer_names: Vec::new(),
        frame: Frame { block_end: u32::MAX, ..Frame::default() },
        inlined: 0,
    };
    let (result, ty) =
        (lowering.emit.temporary(), lowering.emit.call("unknown_type", script.span, &[]));
    lowering.frame.result = Some(quote!(#result));
    let whole = Block { span: Span::new(file.id, 0..file.text.len()), ..script.clone() };
    let gives_old_items = |last: &Expr| {
        matches!(last.kind, ExprKind::Assign { .. } | ExprKind::Prefix(Prefix::Delete, _))
    };
    let code = script.stmts.iter().filter(|stmt| !matches!(stmt, Stmt::Comment(_) | Stmt::Gap));
    let value = ok(match Vec::from_iter(code)[..] {
        [Stmt::Expr(only)] if site.lends_value => {
            let value = lowering.expr(only);
            let lent = lowering.emit.lent_value(value, only.span);
            return lowering.emit.finish(&ok(lent));
        }
        _ if site.lends_value => lowering.emit.lent_value(Operand::Fresh(quote!(())), script.span),
        [.., Stmt::Expr(last)]
            if gives_old_items(last) && (!site.has_heap || site.surroundings.drops_value()) =>
        {
            let statements = lowering.block(&whole, None);
            let nothing = lowering.emit.fit(quote!(#result), Operand::Fresh(quote!(())), last.span);
            quote!({ #statements; #nothing })
        }
        _ => lowering.block(&whole, Some(&quote!(#result))),
    });
    let Lowering { emit, survey, outer_names: mut rust_names, .. } = lowering;
    let code = emit.finish(&quote!(let #result = #ty; #value));
    // A routine that is never used has not been lowered.
    rust_names.extend(survey.undefined_names(whole.span));
    let errors = match (&code, rust_names.is_empty() && survey.members.is_empty()) {
        // With nothing of Rust's in it, the snippet is a script like any other.
        (_, true) => super::translate(file, &Options::default(), Shape::Executable).1,
        (Ok(_), false) => super::check::check_snippet(file, script, &rust_names, &survey.members),
        (Err(_), false) => Vec::new(),
    };
    if errors.iter().any(Diagnostic::is_error) { Err(errors) } else { code }
}

type Scope = Vec<(String, Binding)>;

/// What a name of the script stands for.
#[derive(Clone)]
enum Binding {
    Variable(Ident),
    /// A reference to something that is only read.
    Alias(Ident),
    /// The `&mut` of a `ref` parameter.
    Place(Ident),
    /// A constant's value, with the names that it may use.
    Const(Rc<(Expr, Scope)>),
    /// A routine, with the names that it may use.
    Routine(Rc<Routine>, Rc<Scope>),
    /// A recursive routine, which is a Rust function.
    Function(Ident, Rc<Routine>),
    Builtin(Builtin),
    /// A variable, seen from a recursive routine.
    OutOfReach,
}

/// The state of the script's top level, or of the routine that is being inlined.
#[derive(Clone, Default)]
struct Frame {
    /// In a routine, the number of names in scope that it may not assign to.
    captured: Option<usize>,
    /// A witness of the type that `return` gives. In a `try` there is none.
    result: Option<TokenStream>,
    loops: Vec<Lifetime>,
    /// Where the innermost block ends.
    block_end: u32,
}

struct Lowering<'a> {
    emit: Emitter<'a>,
    survey: Survey,
    scope: Scope,
    /// Each mention so far of a name that was taken for Rust's.
    outer_names: Vec<Name>,
    frame: Frame,
    /// How many routines are being inlined within one another.
    inlined: usize,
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

    /// Lowers something with other names in scope than are here.
    fn within<T>(&mut self, scope: Scope, lower: impl FnOnce(&mut Self) -> T) -> T {
        let here = std::mem::replace(&mut self.scope, scope);
        let result = lower(self);
        self.scope = here;
        result
    }

    /// An operand that is an array, wherever Rust keeps its items.
    fn array(&mut self, array: &Expr, view: View) -> Operand {
        let value = self.expr(array);
        self.emit.view(&value, view, array.span)
    }

    fn outer(&mut self, name: &str, span: Span) -> TokenStream {
        self.outer_names.push(Name { text: name.to_owned(), span });
        self.emit.outer(name, span)
    }

    fn refuse(&mut self, span: Span, message: &str, help: &str) -> Operand {
        self.emit.error(Diagnostic::error(span, message).help(help))
    }
}
