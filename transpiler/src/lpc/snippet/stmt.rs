//! Statements.

use proc_macro2::TokenStream;
use quote::quote;

use super::call::Arg;
use super::literal::{int, shared};
use super::place::{Step, origin};
use super::types::Kind;
use super::usage::{Root, Usage};
use super::{Binding, Loop, Lowering};
use crate::lpc::hir::{
    self, Arm, CaseLabel, Expr, ExprKind, LocalId, LoopSource, LoopVariable, Origin, Stmt, StmtKind,
};
use crate::rust::build;
use crate::rust::snippet::{Operand, Prepared, View, ok};
use crate::{Diagnostic, Span};

impl<'a> Lowering<'a> {
    /// The value of the snippet or of a closure. With a `return` in its midst, that is an int if
    /// all results are ints, and else a dynamic value.
    pub(super) fn body(&mut self, span: Span) -> TokenStream {
        let stmts = &self.frame.body.statements[..];
        let last = stmts.iter().rposition(|stmt| !matches!(stmt.kind, StmtKind::Comment(_)));
        let (stmts, value) = match last.map(|last| (last, &stmts[last].kind)) {
            Some((last, StmtKind::Return(value))) => (&stmts[..last], value.as_ref()),
            _ => (stmts, None),
        };
        let (code, mut has_return) = (self.statements(stmts), false);
        hir::walk_statements(stmts, &mut |stmt| {
            has_return |= matches!(stmt.kind, StmtKind::Return(_))
        });
        if !has_return {
            let last = value.map(|value| self.owned(value));
            return quote!(({ #code #last }));
        }
        let last = self.result(value);
        let result = self.emit.try_call("evaluate", span, &[quote!(|| { #code #last })]);
        match self.frame.returns_only_ints {
            true => self.emit.checked(quote!(#result.int()), span),
            false => result,
        }
    }

    fn result(&mut self, value: Option<&'a Expr>) -> TokenStream {
        self.frame.returns_only_ints &= value.is_none_or(|value| self.is_int(value));
        ok(value.map_or_else(|| quote!(::lpc_runtime::Value::ZERO), |value| self.value(value)))
    }

    fn statements(&mut self, stmts: &'a [Stmt]) -> TokenStream {
        stmts.iter().map(|stmt| self.stmt(stmt)).collect()
    }

    fn block(&mut self, stmts: &'a [Stmt]) -> TokenStream {
        let code = self.statements(stmts);
        quote!({ #code })
    }

    fn stmt(&mut self, stmt: &'a Stmt) -> TokenStream {
        match &stmt.kind {
            StmtKind::Comment(_) => TokenStream::new(),
            StmtKind::Declare(local, value) => {
                let value = value.as_ref().map_or(Operand::Fresh(int(0)), |value| self.expr(value));
                self.declare(*local, value)
            }
            StmtKind::Expr(expr) => self.effect(expr),
            StmtKind::Block(stmts) => self.block(stmts),
            StmtKind::If { condition, then, otherwise } => {
                let (condition, then) = (self.condition(condition), self.block(then));
                let otherwise = match &otherwise[..] {
                    [next @ Stmt { kind: StmtKind::If { .. }, .. }] => self.stmt(next),
                    _ => self.block(otherwise),
                };
                quote!(if #condition #then else #otherwise)
            }
            StmtKind::While { condition, step, body } => {
                self.repeated(|this| this.repeat(condition.as_ref(), body, step.as_ref(), None))
            }
            StmtKind::DoWhile { body, condition } => {
                self.repeated(|this| this.repeat(None, body, None, Some(condition)))
            }
            StmtKind::Foreach { variables, source, body } => {
                self.repeated(|this| this.foreach(variables, source, body))
            }
            StmtKind::Switch { subject, arms } => self.switch(subject, arms),
            StmtKind::Break => {
                let end = self.frame.loops.last().map(|around| &around.end);
                quote!(break #end;)
            }
            StmtKind::Continue => {
                let next = self.frame.loops.iter().rev().find_map(|around| around.next.as_ref());
                quote!(break #next;)
            }
            StmtKind::Return(value) => {
                let result = self.result(value.as_ref());
                quote!(return #result;)
            }
        }
    }

    pub(super) fn declare(&mut self, local: LocalId, value: Operand) -> TokenStream {
        let declaration = &self.frame.body.locals[local.0];
        let (name, kind) = (self.emit.temporary(), Kind::of(&declaration.ty));
        let value = self.declared(&kind, value, declaration.span);
        let code = quote!(let mut #name = #value;);
        self.frame.bindings[local.0] = Some(Binding::Variable(name, kind));
        code
    }

    /// Declares a parameter or a loop's variable, which borrows its value if `usage` allows it.
    pub(super) fn bind_item(
        &mut self,
        local: LocalId,
        value: Operand,
        usage: &Usage,
    ) -> TokenStream {
        let declaration = &self.frame.body.locals[local.0];
        let is_native = matches!(Kind::of(&declaration.ty), Kind::Int | Kind::Float);
        if is_native || usage.changes(Root::named(&declaration.name)) {
            return self.declare(local, value);
        }
        let (name, value) = (self.emit.temporary(), value.reference());
        let code = quote!(let #name = #value;);
        self.frame.bindings[local.0] = Some(Binding::Alias(name));
        code
    }

    /// A loop's label, and its body as a block that `continue` leaves.
    fn loop_body(&mut self, body: &'a [Stmt]) -> (syn::Lifetime, TokenStream) {
        let (end, next) = (self.emit.label(), self.emit.label());
        self.frame.loops.push(Loop { end: end.clone(), next: Some(next.clone()) });
        let body = self.block(body);
        self.frame.loops.pop();
        (end, quote!(#next: #body))
    }

    fn repeat(
        &mut self,
        before: Option<&'a Expr>,
        body: &'a [Stmt],
        step: Option<&'a Expr>,
        after: Option<&'a Expr>,
    ) -> TokenStream {
        let (end, body) = self.loop_body(body);
        let step = step.map(|step| self.effect(step));
        let [before, after] = [before, after].map(|condition| {
            let condition = self.condition(condition?);
            Some(quote!(if !#condition { break #end; }))
        });
        quote!(#end: loop { #before #body #step #after })
    }

    fn foreach(
        &mut self,
        variables: &'a [LoopVariable],
        source: &'a LoopSource,
        body: &'a [Stmt],
    ) -> TokenStream {
        let usage = self.usage_of_statements(body);
        if let ([variable], LoopSource::Each(array)) = (variables, source)
            && self.writes_through(variable, array, &usage)
        {
            return self.foreach_element(variable, array, body);
        }
        let (item, items) = (self.emit.temporary(), self.items(source, variables.len(), &usage));
        let start = variables.iter().enumerate().map(|(column, variable)| {
            let value = match (variables.len(), source) {
                (_, LoopSource::Range(..)) => quote!(&#item),
                (1, _) => quote!(&*#item),
                _ => quote!(&#item[#column]),
            };
            match variable {
                LoopVariable::New(local) => {
                    self.bind_item(*local, Operand::Borrowed(value), &usage)
                }
                LoopVariable::Existing(target) => {
                    let (reference, place) =
                        (self.emit.temporary(), self.place(target, &mut Prepared::default()));
                    let store = self.store_back(&place, &reference, target.span);
                    quote!(let #reference = #value; #store)
                }
            }
        });
        let (start, (end, body)): (TokenStream, _) = (start.collect(), self.loop_body(body));
        quote!(#end: for #item in #items { #start #body })
    }

    /// What a `foreach` with so many variables runs over.
    fn items(&mut self, source: &'a LoopSource, variables: usize, usage: &Usage) -> TokenStream {
        let source = match source {
            LoopSource::Each(source) => source,
            LoopSource::Range(first, last) => {
                if variables > 1 {
                    let message = "a `foreach` over a range has one variable";
                    self.emit.error(Diagnostic::error(first.span, message));
                }
                let (first, last) = (self.integer(first), self.integer(last));
                return quote!(#first..=#last);
            }
        };
        let span = source.span;
        if variables > 1 {
            if matches!(source.kind, ExprKind::Reference(_)) {
                let message = "a macro expression cannot run over a mapping by reference";
                return self.refuse(span, message, "assign to `m[key]` in the loop").either();
            }
            let mapping = self.value(source);
            return self.emit.checked(quote!(#mapping.rows::<#variables>()), span);
        }
        let source = match self.root(source).is_some_and(|root| usage.changes(root)) {
            true => Arg::Ready(Operand::Fresh(self.owned(source)), span),
            false => Arg::Written(source),
        };
        let items = self.viewed(&source, View::Contents, None).reference();
        self.emit.try_choose("each", span, &[items], &[])
    }

    /// Whether the loop changes the array's items through its variable.
    fn writes_through(&self, variable: &LoopVariable, source: &'a Expr, usage: &Usage) -> bool {
        let changes_item = |local: LocalId| {
            let name = &self.frame.body.locals[local.0].name;
            usage.changes(Root::named(name)) && !usage.rebinds(name)
        };
        matches!(source.kind, ExprKind::Reference(_))
            || local_of(variable).is_some_and(changes_item)
                && self.root(source).is_some()
                && !self.is_dynamic(source)
    }

    /// A loop in which the variable stands for `source[index]`.
    fn foreach_element(
        &mut self,
        variable: &LoopVariable,
        source: &'a Expr,
        body: &'a [Stmt],
    ) -> TokenStream {
        let (span, index, mut keys) = (source.span, self.emit.temporary(), Prepared::default());
        let Some(local) = local_of(variable) else {
            let message = "a Rust variable cannot stand for the items of a `foreach` with `&`";
            return self.refuse(span, message, "declare one: `foreach (int x : &a)`").either();
        };
        let mut element = self.place(source, &mut keys);
        let range = element.steps.pop_if(|(step, _)| matches!(step, Step::Range(_)));
        let array = self.read(&element);
        let array = [self.emit.view(&array, View::Contiguous, span).reference()];
        let indices = match range {
            Some((Step::Range([from, to]), _)) => {
                let size = self.emit.try_choose("sizeof", span, &array, &[]);
                self.emit.try_call(
                    "indices_of_range",
                    span,
                    &[from, to, size, self.semantics.clone()],
                )
            }
            _ => self.emit.try_choose("indices_of_items", span, &array, &[]),
        };
        element.steps.push((Step::Element(origin(Origin::Front), quote!(&#index)), span));
        let around = self.frame.bindings[local.0].replace(Binding::Element(element));
        let (end, body) = self.loop_body(body);
        self.frame.bindings[local.0] = around;
        let keys = keys.declared();
        quote!({ #keys #end: for #index in #indices { #body } })
    }

    /// Finds the first arm to run, and then runs that and all after it.
    fn switch(&mut self, subject: &'a Expr, arms: &'a [Arm]) -> TokenStream {
        let [value, first] = [(); 2].map(|()| self.emit.temporary());
        let (span, subject, end) =
            (subject.span, self.expr(subject).reference(), self.emit.label());
        let (mut tests, mut default, operands) = (TokenStream::new(), arms.len(), [quote!(#value)]);
        for (number, arm) in arms.iter().enumerate() {
            for label in &arm.labels {
                let condition = match label {
                    CaseLabel::Ints(low, high) => {
                        let [low, high] =
                            [low, high].map(|&it| build::int_suffixed(it.into(), "i128"));
                        self.emit.try_choose("is_among", span, &operands, &[quote!(#low..=#high)])
                    }
                    CaseLabel::String(text) => {
                        self.emit.try_choose("is_text", span, &operands, &[quote!(#text)])
                    }
                    CaseLabel::Bytes(bytes) => {
                        let bytes = build::byte_string(bytes);
                        let both = [quote!(#value), shared(quote!(&#bytes[..])).reference()];
                        self.emit.try_choose("is_equal", span, &both, &[])
                    }
                    CaseLabel::Default => {
                        default = number;
                        continue;
                    }
                };
                tests.extend(quote!(if #condition { #number } else));
            }
        }
        self.frame.loops.push(Loop { end: end.clone(), next: None });
        let bodies = arms.iter().enumerate().map(|(number, arm)| {
            let body = self.block(&arm.body);
            quote!(if (0..=#number).contains(&#first) #body)
        });
        let bodies: TokenStream = bodies.collect();
        self.frame.loops.pop();
        quote!(#end: { let #first = match #subject { #value => #tests { #default } }; #bodies })
    }
}

fn local_of(variable: &LoopVariable) -> Option<LocalId> {
    match variable {
        LoopVariable::New(local)
        | LoopVariable::Existing(Expr { kind: ExprKind::Local(local), .. }) => Some(*local),
        LoopVariable::Existing(_) => None,
    }
}
