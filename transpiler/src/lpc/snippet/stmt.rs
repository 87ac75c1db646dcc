//! Statements.

use proc_macro2::TokenStream;
use quote::quote;

use super::literal::int;
use super::walk::{Code, has_return, root};
use super::{Binding, Kind, Loop, Lowering};
use crate::lpc::ast::{
    Arm, BinaryOp, Bound, CaseLabel, Expr, ExprKind, Origin, Selector, Stmt, StmtKind, Type,
    Variable,
};
use crate::rust::snippet::{Operand, ok};
use crate::{Diagnostic, Span};

impl Lowering<'_> {
    /// The value of a snippet or of a closure. With a `return` in its midst, that is an int if all
    /// results are ints, and else a dynamic value.
    pub(super) fn body(&mut self, stmts: &[Stmt], value: Option<&Expr>, span: Span) -> TokenStream {
        let last = stmts.iter().rposition(|stmt| !matches!(stmt.kind, StmtKind::Comment(_)));
        let (stmts, value) = match (last.map(|last| (last, &stmts[last].kind)), value) {
            (Some((last, StmtKind::Return(value))), None) => (&stmts[..last], value.as_ref()),
            _ => (stmts, value),
        };
        let around =
            (std::mem::take(&mut self.loops), std::mem::replace(&mut self.returns_only_ints, true));
        let code = self.scoped(|this| {
            let code: TokenStream = stmts.iter().map(|stmt| this.stmt(stmt)).collect();
            if has_return(stmts) {
                let last = this.result(value);
                let result = this.emit.try_call("evaluate", span, &[quote!(|| { #code #last })]);
                return match this.returns_only_ints {
                    true => this.emit.checked(quote!(#result.int()), span),
                    false => result,
                };
            }
            let last = value.map(|value| this.owned(value));
            quote!(({ #code #last }))
        });
        (self.loops, self.returns_only_ints) = around;
        code
    }

    fn result(&mut self, value: Option<&Expr>) -> TokenStream {
        self.returns_only_ints &= value.is_none_or(|value| self.is_int(value));
        ok(value.map_or_else(|| quote!(::lpc_runtime::Value::ZERO), |value| self.value(value)))
    }

    fn block(&mut self, stmts: &[Stmt]) -> TokenStream {
        let code: TokenStream =
            self.scoped(|this| stmts.iter().map(|stmt| this.stmt(stmt)).collect());
        quote!({ #code })
    }

    fn stmt(&mut self, stmt: &Stmt) -> TokenStream {
        let span = stmt.span;
        match &stmt.kind {
            StmtKind::Comment(_) => TokenStream::new(),
            StmtKind::Declare(variables) => {
                variables.iter().map(|variable| self.variable(variable)).collect()
            }
            StmtKind::Expr(expr) => self.effect(expr),
            StmtKind::Block(stmts) => self.block(stmts),
            StmtKind::If { branches, otherwise } => {
                let branches = branches.iter().map(|(condition, body)| {
                    let (condition, body) = (self.condition(condition), self.block(body));
                    quote!(if #condition #body else)
                });
                let (branches, otherwise): (TokenStream, _) =
                    (branches.collect(), self.block(otherwise));
                quote!(#branches #otherwise)
            }
            StmtKind::While { condition, body } => self.repeat(Some(condition), body, None, None),
            StmtKind::DoWhile { body, condition } => self.repeat(None, body, None, Some(condition)),
            StmtKind::For { start, condition, step, body } => self.scoped(|this| {
                let start: TokenStream = start.iter().map(|stmt| this.stmt(stmt)).collect();
                let repeated = this.repeat(condition.as_ref(), body, step.as_ref(), None);
                quote!({ #start #repeated })
            }),
            StmtKind::Foreach { variables, source, end, body } => {
                self.scoped(|this| this.foreach(variables, source, end.as_ref(), body))
            }
            StmtKind::Switch { subject, preamble, arms } => {
                self.scoped(|this| this.switch(subject, preamble, arms))
            }
            StmtKind::Break | StmtKind::Continue => {
                self.jump(matches!(stmt.kind, StmtKind::Break), span)
            }
            StmtKind::Return(value) => {
                let result = self.result(value.as_ref());
                quote!(return #result;)
            }
        }
    }

    fn jump(&mut self, is_break: bool, span: Span) -> TokenStream {
        let mut around = self.loops.iter().rev();
        let label = around
            .find_map(|around| if is_break { Some(&around.end) } else { around.next.as_ref() });
        if let Some(label) = label {
            return quote!(break #label;);
        }
        let message = if is_break {
            "`break` is outside a loop or a `switch`"
        } else {
            "`continue` is outside a loop"
        };
        self.emit.error(Diagnostic::error(span, message)).either()
    }

    fn variable(&mut self, variable: &Variable) -> TokenStream {
        let (kind, span) = (self.kind(variable.ty.as_ref()), variable.name.span);
        let value = variable
            .value
            .as_ref()
            .map_or_else(|| Operand::Fresh(int(0)), |value| self.expr(value));
        self.declare(&variable.name.text, kind, value, span)
    }

    pub(super) fn declare(
        &mut self,
        name: &str,
        kind: Kind,
        value: Operand,
        span: Span,
    ) -> TokenStream {
        let (rust, value) = (self.emit.temporary(), self.declared(&kind, value, span));
        let code = quote!(let mut #rust = #value;);
        self.scope.push((name.to_owned(), Binding::Variable { name: rust, kind }));
        code
    }

    /// Declares a parameter or a loop's variable, which borrows its value if it can.
    pub(super) fn bind_item(
        &mut self,
        name: &str,
        ty: Option<&Type>,
        value: Operand,
        body: &[Stmt],
        span: Span,
    ) -> TokenStream {
        let kind = self.kind(ty);
        if matches!(kind, Kind::Int | Kind::Float) || Code::Stmts(body).changes(name) {
            return self.declare(name, kind, value, span);
        }
        let (rust, value) = (self.emit.temporary(), value.reference());
        let code = quote!(let #rust = #value;);
        self.strings
            .extend(matches!(kind, Kind::Checked { is_string: true, .. }).then(|| rust.clone()));
        self.scope.push((name.to_owned(), Binding::Alias(rust)));
        code
    }

    /// A loop's label, and its body as a block that `continue` leaves.
    fn loop_body(&mut self, body: &[Stmt]) -> (syn::Lifetime, TokenStream) {
        let (end, next) = (self.emit.label(), self.emit.label());
        self.loops.push(Loop { end: end.clone(), next: Some(next.clone()) });
        let body = self.block(body);
        self.loops.pop();
        (end, quote!(#next: #body))
    }

    fn repeat(
        &mut self,
        before: Option<&Expr>,
        body: &[Stmt],
        step: Option<&Expr>,
        after: Option<&Expr>,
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
        variables: &[Variable],
        source: &Expr,
        last: Option<&Expr>,
        body: &[Stmt],
    ) -> TokenStream {
        let (item, span) = (self.emit.temporary(), source.span);
        if let ([variable], None) = (variables, last)
            && self.writes_through(variable, source, body)
        {
            return self.foreach_element(&variable.name.text, source, body);
        }
        let items = self.items(source, last, variables.len(), body);
        let mut start = TokenStream::new();
        for (column, variable) in variables.iter().enumerate() {
            let value = match (variables.len(), last) {
                (1, None) => quote!(&*#item),
                (1, _) => quote!(&#item),
                _ => quote!(&#item[#column]),
            };
            let (name, span) = (&variable.name.text, variable.name.span);
            start.extend(match &variable.ty {
                Some(ty) => self.bind_item(name, Some(ty), Operand::Borrowed(value), body, span),
                None => {
                    let reference = self.emit.temporary();
                    let store = self
                        .store_back(&Expr { kind: ExprKind::Name(name.clone()), span }, &reference);
                    quote!(let #reference = #value; #store)
                }
            });
        }
        if last.is_some() && variables.len() > 1 {
            self.emit.error(Diagnostic::error(span, "a `foreach` over a range has one variable"));
        }
        let (end, body) = self.loop_body(body);
        quote!(#end: for #item in #items { #start #body })
    }

    /// What a `foreach` with so many variables runs over.
    fn items(
        &mut self,
        source: &Expr,
        last: Option<&Expr>,
        variables: usize,
        body: &[Stmt],
    ) -> TokenStream {
        let (mut first, span) = (self.expr(source), source.span);
        if let Some(last) = last {
            let last = self.expr(last);
            let [first, last] = [first, last].map(|bound| self.declared(&Kind::Int, bound, span));
            return quote!(#first..=#last);
        }
        if variables > 1 {
            if matches!(source.kind, ExprKind::Reference(_)) {
                let message = "a macro expression cannot run over a mapping by reference";
                self.refuse(span, message, "assign to `m[key]` in the loop");
            }
            let mapping = self.dynamic(&first, span);
            return self.emit.checked(quote!(#mapping.rows::<#variables>()), span);
        }
        if root(source).is_some_and(|name| Code::Stmts(body).changes(name)) {
            first = Operand::Fresh(self.emit.owned(first, span));
        }
        self.emit.try_choose("each", span, &[first.reference()], &[])
    }

    /// Whether the loop changes the array's items through its variable.
    fn writes_through(&self, variable: &Variable, source: &Expr, body: &[Stmt]) -> bool {
        let (name, body) = (&variable.name.text, Code::Stmts(body));
        matches!(source.kind, ExprKind::Reference(_))
            || body.changes(name)
                && !body.rebinds(name)
                && root(source).is_some()
                && !self.is_dynamic(source)
    }

    /// A loop in which `name` stands for `source[index]`.
    fn foreach_element(&mut self, name: &str, source: &Expr, body: &[Stmt]) -> TokenStream {
        let (span, index, mut fixed) = (source.span, self.emit.temporary(), TokenStream::new());
        let source = if let ExprKind::Reference(place) = &source.kind { place } else { source };
        let mut source = self.with_fixed_keys(&self.expanded(source), &mut fixed);
        let array = self.expr(&source).reference();
        let mut indices = self.emit.try_choose("indices_of_items", span, &[array], &[]);
        if let ExprKind::Select(base, selector) = &source.kind
            && let Selector::Range(..) = **selector
        {
            let message = "a macro expression cannot change the items of a range in a `foreach`";
            indices = self.refuse(span, message, "loop over the indices").either();
            source = (**base).clone();
        }
        let selector =
            Selector::Index(Bound { origin: Origin::Front, value: self.alias(&index, span) });
        let element = Expr { kind: ExprKind::Select(Box::new(source), Box::new(selector)), span };
        self.scope.push((name.to_owned(), Binding::Element(element)));
        let (end, body) = self.loop_body(body);
        quote!({ #fixed #end: for #index in #indices { let #index = &#index; #body } })
    }

    /// Finds the first arm to run, and then runs that and all after it.
    fn switch(&mut self, subject: &Expr, preamble: &[Stmt], arms: &[Arm]) -> TokenStream {
        let [value, first] = [(); 2].map(|()| self.emit.temporary());
        let (subject, end) = (self.owned(subject), self.emit.label());
        let is_declaration = |stmt: &&Stmt| matches!(stmt.kind, StmtKind::Declare(_));
        let declarations = preamble.iter().filter(is_declaration);
        let declarations: TokenStream = declarations.map(|stmt| self.stmt(stmt)).collect();
        let (mut tests, mut default) = (TokenStream::new(), arms.len());
        for (number, label) in arms
            .iter()
            .enumerate()
            .flat_map(|(number, arm)| arm.labels.iter().map(move |label| (number, label)))
        {
            let mut test = |op, bound: &Expr| {
                let (subject, operand) = (Operand::Fresh(quote!(#value)), self.expr(bound));
                self.test(op, &subject, &operand, bound.span)
            };
            let condition = match label {
                CaseLabel::Value(wanted) => test(BinaryOp::Equal, wanted),
                CaseLabel::Range(low, high) => {
                    let (low, high) =
                        (test(BinaryOp::GreaterOrEqual, low), test(BinaryOp::LessOrEqual, high));
                    quote!(#low && #high)
                }
                CaseLabel::Default(_) => {
                    default = number;
                    continue;
                }
            };
            tests.extend(quote!(if #condition { #number } else));
        }
        self.loops.push(Loop { end: end.clone(), next: None });
        let bodies = arms.iter().enumerate().map(|(number, arm)| {
            let body = self.block(&arm.body);
            quote!(if (0..=#number).contains(&#first) #body)
        });
        let bodies: TokenStream = bodies.collect();
        self.loops.pop();
        quote!(#end: { let #value = #subject; #declarations let #first = #tests { #default }; #bodies })
    }
}
