//! Statements, declarations and loops.

use foldhash::HashSet;

use super::runtime::{self, Call};
use super::{Emitter, Form, Value, Variable, syntax};
use crate::arr::analyse::{Passing, note_writes};
use crate::arr::hir::{Block, Expr, ExprKind, Op, Stmt, VarId, VarKind};
use crate::arr::types::{Kind, Type};
use crate::rust::{build, comments};

impl Emitter<'_> {
    /// Emits the statements of `block`, and gives its value.
    pub(super) fn block(&mut self, block: &Block) -> Option<Value> {
        block.stmts.iter().for_each(|stmt| self.stmt(stmt));
        block.value.as_ref().map(|value| self.expr(value))
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Comment(text) => self.stmts.extend(comments::comment(text)),
            Stmt::Gap => self.stmts.push(comments::blank_line()),
            Stmt::Const(constant) if self.constants.contains_key(constant) => {}
            Stmt::Const(constant) => {
                self.stmts.extend(comments::comment(&self.script[*constant].doc))
            }
            Stmt::Let(vars, value) if self.analysis.routine_in(vars[0]).is_some() => {
                self.copy_captures(value)
            }
            Stmt::Let(vars, value) => self.declaration(vars, value),
            Stmt::For { key, item, source, body } => {
                self.with_temporaries(|this| this.for_loop(*key, *item, source, body));
            }
            Stmt::While { condition, body } => self.while_loop(condition, body),
            Stmt::Expr(expr) => self.with_temporaries(|this| {
                this.refusals.span.set(expr.span);
                let value = match &expr.kind {
                    ExprKind::Op(Op::Edit(edit), operands) => {
                        this.edit(*edit, operands, expr, false)
                    }
                    _ => this.expr(expr),
                };
                this.discard(value);
            }),
        }
    }

    /// Runs `translate`, after which the names of its temporaries are free again.
    fn with_temporaries<T>(&mut self, translate: impl FnOnce(&mut Self) -> T) -> T {
        self.names.enter_scope();
        let result = translate(self);
        self.names.leave_scope();
        result
    }

    fn declaration(&mut self, vars: &[VarId], source: &Expr) {
        if let ExprKind::Routine(routine) = source.kind {
            self.stmts.extend(comments::comment(&self.script[routine].doc));
        }
        let whole = source.as_var().and_then(|var| self.variables.get(&self.analysis.storage(var)));
        if let Some(Variable::Parts(parts)) = whole.filter(|_| vars.len() > 1).cloned() {
            return vars
                .iter()
                .zip(parts)
                .for_each(|(&var, part)| self.bind_parameter(var, self.lent(&part)));
        }
        let names: Vec<_> =
            vars.iter().map(|&var| self.names.fresh(&self.script[var].name)).collect();
        let may_borrow = self.analysis.may_borrow(vars[0]);
        self.refusals.span.set(source.span);
        let is_constant = vars.len() == 1 && !self.script[vars[0]].is_written;
        if is_constant && let Some(most) = self.most_items(source) {
            self.most_items_of.insert(vars[0], most);
        }
        let may_stay_on_stack = is_constant && self.buffer_size(source).is_some();
        let start = self.stmts.len();
        let value = self.with_temporaries(|this| match &source.kind {
            ExprKind::If { arms, otherwise } if may_borrow => {
                this.conditional(arms, otherwise.as_ref(), source.ty, true)
            }
            _ if may_stay_on_stack => this.read(source),
            _ => this.expr(source),
        });
        if may_stay_on_stack && value.form == Form::Stack {
            if !syntax::rename_result(&mut self.stmts[start..], &value.expr, &names[0]) {
                self.stmts.push(build::let_(&names[0], None, value.expr));
            }
            let items = self.lent(&Value { expr: build::path(&names[0]), ..value });
            self.variables.insert(vars[0], Variable::Whole(items));
            return;
        }
        let is_borrowed = may_borrow && !value.is_temporary();
        if let ([var], [name]) = (vars, names.as_slice()) {
            let passing = if is_borrowed { Passing::Borrowed } else { Passing::Owned };
            self.variables.insert(*var, Variable::Whole(self.received(name, source.ty, passing)));
            let ty = self.parameter_type(source.ty, passing);
            let value = if is_borrowed { value.borrowed() } else { self.stored(value) };
            if !syntax::rename_result(&mut self.stmts[start..], &value, name) {
                self.stmts.push(build::let_(name, ty, value));
            }
            return;
        }
        let parts = vars.iter().zip(&names).map(|(&var, name)| {
            let (name, ty) = (build::path(name), self.script[var].ty);
            let part = if is_borrowed {
                self.place(build::deref(name), ty)
            } else {
                Value::owned(name, ty)
            };
            (var, Variable::Whole(part))
        });
        self.variables.extend(parts.collect::<Vec<_>>());
        let pattern = build::pat_tuple(names.iter().map(|name| build::pat(name)));
        let tuple = if is_borrowed { self.shared_borrow(value, source) } else { self.owned(value) };
        self.stmts.push(build::let_pat(pattern, None, tuple));
    }

    /// A `&` to `value`, where nothing would make one of the `&mut` of a `ref` parameter.
    pub(super) fn shared_borrow(&self, value: Value, source: &Expr) -> syn::Expr {
        let is_ref = source
            .as_var()
            .is_some_and(|var| self.script[self.analysis.storage(var)].kind == VarKind::Ref);
        if is_ref { build::borrow(value.expr) } else { value.borrowed() }
    }

    /// Lets a parameter or a loop's variable stand for `value`, which has been evaluated.
    pub(super) fn bind_parameter(&mut self, var: VarId, value: Value) {
        let is_variable = matches!(value.expr, syn::Expr::Path(_)) && value.form == Form::Owned;
        let name = &self.script[var].name;
        let value = if self.script[var].is_written && self.analysis.passing(var) != Passing::Ref {
            let (ty, copy) = (self.rust_type(value.ty), self.to_owned(value));
            Value { expr: self.declare(name, Some(ty), copy.expr), ..copy }
        } else if is_variable || !value.is_temporary() || self.analysis.passing(var) == Passing::Ref
        {
            self.evaluated(name, value)
        } else {
            let owned = self.to_owned(value);
            self.bind(name, owned)
        };
        self.variables.insert(var, Variable::Whole(value));
    }

    /// The statements of a loop's body, and the label that its jumps use.
    fn loop_body(&mut self, translate: impl FnOnce(&mut Self)) -> (String, Vec<syn::Stmt>) {
        let label = format!("loop_{}", self.exits.loops.len() + 1);
        self.exits.loops.push(label.clone());
        let (stmts, ()) = self.scope(translate);
        self.exits.loops.pop();
        (label, stmts)
    }

    fn while_loop(&mut self, condition: &Expr, body: &Block) {
        self.names.enter_scope();
        let (mut stmts, condition) = self.collect(|this| this.condition(condition));
        let (label, body) = self.loop_body(|this| _ = this.block(body));
        self.names.leave_scope();
        if stmts.is_empty() {
            return self.emit(build::while_(Some(&label), condition, body));
        }
        let leave = vec![build::stmt(build::break_(Some(&label), None))];
        stmts.push(build::stmt(build::if_(self.not(condition), leave)));
        stmts.extend(body);
        self.emit(build::loop_(Some(&label), stmts));
    }

    fn for_loop(&mut self, key: Option<VarId>, item: Option<VarId>, source: &Expr, body: &Block) {
        let (mut items, is_borrowed) = self.loop_source(source, body);
        let is_dictionary = matches!(self.types.kind(source.ty), Kind::Dict(..));
        if key.is_some() && !is_dictionary {
            items = runtime::call(Call::Indexed, [items]);
        }
        let mut patterns = Vec::new();
        let (label, body) = self.loop_body(|this| {
            let vars = [(key, is_borrowed && is_dictionary), (item, is_borrowed)];
            for (var, is_borrowed) in vars.into_iter().filter_map(|(var, flag)| Some((var?, flag)))
            {
                let (pattern, value) =
                    this.loop_variable(&this.script[var].name, this.script[var].ty, is_borrowed);
                patterns.push(pattern);
                match value.form {
                    Form::Owned => _ = this.variables.insert(var, Variable::Whole(value)),
                    _ => this.bind_parameter(var, value),
                }
            }
            this.block(body);
        });
        patterns.extend(item.is_none().then(build::pat_wild));
        let pattern =
            if patterns.len() == 1 { patterns.remove(0) } else { build::pat_tuple(patterns) };
        self.emit(build::for_(Some(&label), pattern, items, body));
    }

    /// The pattern for an item that a loop gets, or gets a reference to, and the item.
    pub(super) fn loop_variable(
        &mut self,
        name: &str,
        ty: Type,
        is_borrowed: bool,
    ) -> (syn::Pat, Value) {
        let name = self.names.fresh(name);
        let (pattern, variable) = (build::pat(&name), build::path(&name));
        match is_borrowed {
            true if self.types.is_small(ty) => {
                (build::pat_ref(pattern), Value::owned(variable, ty))
            }
            true => (pattern, self.place(build::deref(variable), ty)),
            false => (pattern, Value::owned(variable, ty)),
        }
    }

    /// What a `for` runs over, and whether that gives references.
    fn loop_source(&mut self, source: &Expr, body: &Block) -> (syn::Expr, bool) {
        if self.types.is(source.ty, Type::RANGE) {
            return (self.numbers(source), false);
        }
        let reversed = source.operands_of(&Op::Reversed).filter(|_| self.analysis.optimize);
        let array = reversed.map_or(source, |operands| &operands[0]);
        if let Some([range]) = array.operands_of(&Op::Numbers) {
            let numbers = self.numbers_of(range);
            return (
                if reversed.is_some() { runtime::method(numbers, Call::Rev, []) } else { numbers },
                false,
            );
        }
        let mut collection = self.read(array);
        let mut written = HashSet::default();
        body.walk(&mut note_writes(&mut written));
        let needs_copy = !self.analysis.optimize || self.analysis.depends_on(source, &written);
        if needs_copy {
            collection = self.detached(collection, array);
        }
        self.iterate(collection, reversed.is_some())
    }

    /// The items of `collection` for a Rust `for`, and whether they are references.
    pub(super) fn iterate(&self, collection: Value, is_backwards: bool) -> (syn::Expr, bool) {
        let is_borrowed = !collection.is_temporary();
        let is_variable = matches!(collection.expr, syn::Expr::Path(_));
        let items = match (is_borrowed, is_backwards) {
            (false, false) => collection.expr,
            (false, true) => runtime::method(collection.expr, Call::IntoIter, []),
            (true, false) if is_variable && !self.types.is_boxed(collection.ty) => {
                collection.borrowed()
            }
            (true, _) => runtime::method(collection.receiver(), Call::Iter, []),
        };
        (if is_backwards { runtime::method(items, Call::Rev, []) } else { items }, is_borrowed)
    }

    /// The numbers of a range. Never as `from..=to`, which keeps bounds checks in the loop.
    fn numbers(&mut self, range: &Expr) -> syn::Expr {
        let Some([Some(from), None, Some(to)]) = range.range_bounds() else {
            return self.expr(range).expr;
        };
        if self
            .script
            .integer(from)
            .zip(self.script.integer(to))
            .is_some_and(|(from, to)| from > to)
        {
            return self.expr(range).expr;
        }
        let last = self.script.integer(to).filter(|&last| last < i64::MAX.into());
        let has_successor = last.is_some() || to.operands_of(&Op::Length).is_some();
        let (from, to) = self.pair(from, to);
        let end = match last {
            Some(last) if syntax::is_literal(&to.expr) => self.number(last + 1, Type::INT),
            _ if has_successor => build::binary(to.expr, "+", build::int(1)),
            _ => return runtime::call(Call::Through, [from.plain(), to.plain()]),
        };
        let (from, end) = super::expr::numbers_typed_once(from.expr, end);
        build::range(from, end)
    }
}
