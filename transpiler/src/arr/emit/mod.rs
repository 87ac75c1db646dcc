//! Turns a checked script into Rust.
//!
//! An expression becomes a [`Value`], after the statements that it needs have been emitted. A chain
//! of forms becomes one loop. A routine becomes a function if it has a name, and otherwise a closure
//! or the body of such a loop.

mod arrays;
mod buffers;
mod calls;
mod chains;
mod constants;
mod control;
mod edits;
mod expr;
mod file;
mod folds;
mod functions;
mod heap;
mod in_place;
mod library;
mod literals;
mod numbers;
mod object;
mod operands;
mod places;
mod routines;
mod runtime;
mod stmt;
mod syntax;
mod types;
mod value;

use std::collections::BTreeSet;
use std::mem;

use foldhash::{HashMap, HashSet};
use syn::Stmt;

use heap::Refusals;
use runtime::Call;
use value::{Form, Value};

use super::Target;
use super::analyse::Analysis;
use super::hir::{ConstantId, RoutineId, Script, VarId};
use super::types::Types;
use crate::rust::build;
use crate::rust::names::Renamer;
use crate::{Diagnostic, Shape, SourceFile, Span};

/// `files` are the script's own, and then those that it uses. If it `is_object`, LPC can call it.
/// Only `lpc-core` can cause errors.
pub fn emit(
    files: Vec<&SourceFile>,
    script: &Script,
    analysis: &Analysis,
    shape: Shape,
    is_object: bool,
) -> Result<syn::File, Vec<Diagnostic>> {
    let emitter = Emitter {
        files,
        script,
        types: &script.types,
        analysis,
        names: Renamer::new(["main", "run_main", "drop"]),
        function_names: HashMap::default(),
        infallible: HashSet::default(),
        constants: HashMap::default(),
        aliases: HashMap::default(),
        declarations: Vec::new(),
        variables: HashMap::default(),
        most_items_of: HashMap::default(),
        refusals: Refusals::default(),
        lints: BTreeSet::new(),
        is_in_recursion: false,
        is_latest_order_partial: false,
        exits: Exits::default(),
        stmts: Vec::new(),
    };
    emitter.file(shape, is_object)
}

struct Emitter<'a> {
    files: Vec<&'a SourceFile>,
    script: &'a Script,
    types: &'a Types,
    analysis: &'a Analysis<'a>,
    names: Renamer,
    function_names: HashMap<RoutineId, String>,
    /// The functions that return no `Result`.
    infallible: HashSet<RoutineId>,
    /// The constants that have an item. The others are written out at each use.
    constants: HashMap<ConstantId, Value>,
    /// The name of each routine type, by its Rust text.
    aliases: HashMap<String, String>,
    /// The constants and type aliases.
    declarations: Vec<syn::Item>,
    variables: HashMap<VarId, Variable>,
    /// The most items that a dynamic array can have, for the variables that never change.
    most_items_of: HashMap<VarId, usize>,
    refusals: Refusals,
    /// What rustc or clippy would remark on in the author's own code in this function.
    lints: BTreeSet<&'static str>,
    is_in_recursion: bool,
    /// Whether the comparison emitted last was of reals, for which `not <` is not `>=`.
    is_latest_order_partial: bool,
    exits: Exits,
    /// The Rust block that is being written.
    stmts: Vec<Stmt>,
}

#[derive(Clone)]
enum Variable {
    Whole(Value),
    /// A tuple that has not been put together.
    Parts(Vec<Value>),
}

/// The ways out of the Rust function or closure that is being written.
#[derive(Default)]
struct Exits {
    /// The labels of the script's loops around this point.
    loops: Vec<String>,
    on_error: OnError,
    can_fail: bool,
}

#[derive(Clone, Default)]
enum OnError {
    /// The error gets its line, and is returned.
    #[default]
    Report,
    /// The error is returned as it is, by a closure that only stands in for a function.
    Forward,
    /// A `None` is returned to a `try`, which does not look at the error.
    Return,
    /// The error leaves the labelled block of a `try`.
    Leave(String),
}

impl Emitter<'_> {
    fn emit(&mut self, expr: syn::Expr) {
        self.stmts.push(build::stmt(expr));
    }

    /// The statements that `translate` emits, instead of emitting them.
    fn collect<T>(&mut self, translate: impl FnOnce(&mut Self) -> T) -> (Vec<Stmt>, T) {
        let outer = mem::take(&mut self.stmts);
        let result = translate(self);
        (mem::replace(&mut self.stmts, outer), result)
    }

    /// The same, for statements that become a Rust block, and so have names of their own.
    fn scope<T>(&mut self, translate: impl FnOnce(&mut Self) -> T) -> (Vec<Stmt>, T) {
        self.names.enter_scope();
        let collected = self.collect(translate);
        self.names.leave_scope();
        collected
    }

    /// Runs `translate` for the inside of another function or closure, and tells whether it can fail.
    fn with_exits<T>(&mut self, exits: Exits, translate: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let outer = mem::replace(&mut self.exits, exits);
        let result = translate(self);
        (result, mem::replace(&mut self.exits, outer).can_fail)
    }

    /// The value of a `Result` whose error gets a frame at `span`.
    fn checked(&mut self, result: syn::Expr, span: Span) -> syn::Expr {
        match self.exits.on_error {
            OnError::Report => self.passed_on(self.placed(result, span)),
            _ => self.passed_on(result),
        }
    }

    /// The value of a `Result` whose error has all its frames so far.
    fn passed_on(&mut self, result: syn::Expr) -> syn::Expr {
        self.exits.can_fail = true;
        let label = match &self.exits.on_error {
            OnError::Report | OnError::Forward => return build::try_(result),
            OnError::Return => return build::try_(runtime::method(result, Call::OkOrNone, [])),
            OnError::Leave(label) => label,
        };

        let leave = build::break_(Some(label), build::path("None"));
        let arms = [
            build::arm(build::pat_variant("Ok", [build::pat("ok")]), build::path("ok")),
            build::arm(build::pat_variant("Err", [build::pat_wild()]), leave),
        ];
        build::match_(result, arms)
    }

    /// Calls a method that can fail.
    fn checked_method(
        &mut self,
        receiver: syn::Expr,
        call: Call,
        arguments: impl IntoIterator<Item = syn::Expr>,
        span: Span,
    ) -> syn::Expr {
        self.checked(runtime::method(receiver, call, arguments), span)
    }

    /// Declares a Rust variable with a name like `name`, and gives it.
    fn declare(&mut self, name: &str, ty: Option<syn::Type>, value: syn::Expr) -> syn::Expr {
        let name = self.names.fresh(name);
        let value = if ty.is_some() { syntax::plain(value) } else { value };
        self.stmts.push(build::let_(&name, ty, value));
        build::path(&name)
    }
}
