//! Macro expressions. A name that one does not declare is Rust's, and may be of any type.

use std::sync::Arc;

use super::callee::Resolved;
use super::checker::{Checker, Environment};
use super::interface::Signature;
use super::recovery::SkippedCode;
use crate::lpc::hir::{
    Arm, BinaryOp, Body, Callee, CaseLabel, Expr, ExprKind, Library, LogicalOp, Member, ProgramId,
    Stmt, StmtKind, Type,
};
use crate::lpc::{ast, efuns};
use crate::{Diagnostic, Options, Span};

/// A macro expression without errors.
pub struct Snippet {
    /// Its value, if it has one, is a last `return`.
    pub body: Body,
    /// Each mention of a Rust name. A `Global` or a `Function` is an index into these.
    pub rust_names: Vec<ast::Name>,
    /// Each `Assert` that was written `({type}) value`, and so converts no Rust value.
    pub declared_casts: Vec<Span>,
}

/// Checks a snippet as the body of a function without a result type: Rust checks the types.
pub fn check_snippet(
    snippet: &ast::Snippet,
    options: &Options,
) -> Result<Snippet, Vec<Diagnostic>> {
    let library = Library::default();
    let mut checker = Checker::new(Environment {
        id: ProgramId(0),
        name: String::new(),
        skipped_code: SkippedCode::None,
        parents: Vec::new(),
        simul_efuns: None,
        library: &library,
        options,
    });
    checker.rust_names = Some(Vec::new());
    let mut statements = checker.statements(&snippet.statements);
    if let Some(value) = &snippet.value {
        // The value of a last assignment could be a copy of a whole array, which nobody asked for.
        let is_statement = matches!(value.kind, ast::ExprKind::Assign { .. });
        let (span, value) = (value.span, checker.expr(value));
        let kind = if is_statement { StmtKind::Expr(value) } else { StmtKind::Return(Some(value)) };
        statements.append(&mut checker.frame.hoisted);
        statements.push(Stmt { kind, span });
    }
    if !checker.errors.is_empty() {
        checker.errors.iter_mut().for_each(offer_rust_function);
        return Err(checker.errors);
    }
    let body = checker.frame.into_body(Vec::new(), false, Type::Mixed, statements);
    let rust_names = checker.rust_names.unwrap_or_default();
    Ok(Snippet { body, rust_names, declared_casts: checker.declared_casts })
}

/// An efun that is given the wrong number of arguments may have hidden a Rust function.
fn offer_rust_function(error: &mut Diagnostic) {
    if let Some((name, _)) = error.message.trim_start_matches('`').split_once("` takes ") {
        error.help =
            Some(format!("to call a Rust function of this name, write `lfun::{name}(...)`"));
    }
}

fn node(kind: ExprKind, span: Span) -> Expr {
    Expr { kind, ty: Type::Mixed, span }
}

impl<'a> Checker<'a> {
    pub fn is_snippet(&self) -> bool {
        self.rust_names.is_some()
    }

    fn rust_member(&mut self, text: String, span: Span) -> Option<Member> {
        let names = self.rust_names.as_mut()?;
        names.push(ast::Name { text, span });
        Some(Member { via: Vec::new(), program: self.environment.id, index: names.len() - 1 })
    }

    /// In a snippet, what a name means that is no local.
    pub fn rust_variable(&mut self, name: &str, span: Span) -> Option<Expr> {
        let member =
            (!name.starts_with('$')).then(|| self.rust_member(name.to_owned(), span))??;
        Some(node(ExprKind::Global(member), span))
    }

    /// In a snippet, any function but an efun is Rust's, and so is any after `lfun::`.
    pub fn rust_function(&mut self, path: &ast::Path) -> Option<Resolved> {
        let ast::Name { text, span } = &path.name;
        let text = match path.prefix.as_deref() {
            _ if !self.is_snippet() => return None,
            None if efuns::is_defined(text) => return None,
            Some("efun" | "" | "*") => return None,
            None | Some("lfun") => text.clone(),
            Some(module) => format!("{module}::{text}"),
        };
        if self.find_local(&text, *span).is_some() {
            let error = Diagnostic::error(*span, format!("`{text}` is a variable, not a function"));
            self.report(error.help(format!("call a closure with `funcall({text}, ...)`")));
        }
        let signature = Signature {
            result: None,
            parameters: Vec::new(),
            required: 0,
            has_rest: false,
            is_varargs: true,
            is_defined: true,
            is_async: false,
            is_deprecated: false,
            is_saved: false,
        };
        let callee = Callee::Function(self.rust_member(text, *span)?);
        Some(Resolved::Function { callee, signature: Arc::new(signature), is_binding: false })
    }

    /// A `switch` with labels of Rust's, such as `case State::Idle:`. It compares the subject with
    /// each label in turn, and switches on the number of the arm.
    pub fn rust_switch(
        &mut self,
        subject: &'a ast::Expr,
        arms: &'a [ast::Arm],
    ) -> Option<StmtKind> {
        let mentions = self.rust_names.as_ref()?.len();
        let labels = arms.iter().enumerate().flat_map(|(number, arm)| {
            arm.labels.iter().map(move |label| (number as i64 + 1, label))
        });
        let (span, errors) = (subject.span, self.errors.len());
        let held = self.frame.add_local("subject", Type::Mixed, span);
        let tests: Vec<_> = labels
            .filter_map(|(number, label)| {
                let mut compare = |operator, bound: &'a ast::Expr| {
                    let (subject, bound) = (self.frame.read(held, span), self.expr(bound));
                    node(ExprKind::Binary(operator, subject.into(), bound.into()), span)
                };
                let test = match label {
                    ast::CaseLabel::Default(_) => return None,
                    ast::CaseLabel::Value(value) => compare(BinaryOp::Equal, value),
                    ast::CaseLabel::Range(low, high) => {
                        let low = compare(BinaryOp::GreaterOrEqual, low);
                        let high = compare(BinaryOp::LessOrEqual, high);
                        node(ExprKind::Logical(LogicalOp::And, low.into(), high.into()), span)
                    }
                };
                Some((test, node(ExprKind::Int(number), span)))
            })
            .collect();
        if self.rust_names.as_ref()?.len() == mentions {
            self.errors.truncate(errors);
            return None;
        }
        let number = tests.into_iter().rfold(node(ExprKind::Int(0), span), |later, (test, arm)| {
            node(ExprKind::Conditional(test.into(), arm.into(), later.into()), span)
        });
        let declaration = StmtKind::Declare(held, Some(self.expr(subject)));
        let could_break = std::mem::replace(&mut self.frame.may_break, true);
        let arms = arms.iter().zip(1..).map(|(arm, number)| {
            let default =
                arm.labels.iter().find(|label| matches!(label, ast::CaseLabel::Default(_)));
            let labels = [CaseLabel::Ints(number, number)].into_iter();
            let labels = labels.chain(default.map(|_| CaseLabel::Default)).collect();
            Arm { labels, body: self.block(&arm.body) }
        });
        let switch = StmtKind::Switch { subject: number, arms: arms.collect() };
        self.frame.may_break = could_break;
        Some(StmtKind::Block([declaration, switch].map(|kind| Stmt { kind, span }).into()))
    }
}
