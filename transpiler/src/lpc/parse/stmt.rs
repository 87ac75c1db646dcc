//! Statements.

use super::cursor::{Cursor, Failed, Result};
use super::item::is_modifier;
use super::types::starts_type;
use crate::Diagnostic;
use crate::lpc::ast::{Arm, CaseLabel, Expr, ExprKind, Snippet, Stmt, StmtKind, Variable};
use crate::lpc::preprocess::Kind;

/// Where an expression may do without its `;`, and be the value of the statements before it.
#[derive(Clone, Copy)]
pub enum Ending {
    Nowhere,
    Input,
    Closure,
}

impl Cursor<'_> {
    pub fn snippet(&mut self) -> Snippet {
        let mut statements = Vec::new();
        let mut value = None;
        while !self.at(Kind::End) {
            let last =
                self.recovering(|this| this.statement_or_value(&mut statements, Ending::Input));
            value = last.flatten();
        }
        let includes = std::mem::take(&mut self.input.includes);
        Snippet { pragmas: self.pragmas(), statements, value, includes }
    }

    /// `{ ... }`
    pub fn block(&mut self) -> Result<Vec<Stmt>> {
        let opening = self.expect(Kind::OpenBrace)?;
        let statements = self.statements(Self::at_block_end);
        self.close_block(opening);
        Ok(statements)
    }

    /// A definition ends a block too: there, a `}` is missing.
    pub fn at_block_end(&self) -> bool {
        matches!(self.kind(), Kind::CloseBrace | Kind::End) || self.at_definition()
    }

    fn statements(&mut self, at_end: impl Fn(&Self) -> bool) -> Vec<Stmt> {
        let mut list = Vec::new();
        while !at_end(self) {
            self.recovering(|this| this.statement(&mut list));
        }
        if self.at(Kind::CloseBrace) {
            self.add_comments_ahead(&mut list);
        }
        list
    }

    fn add_comments_ahead(&mut self, list: &mut Vec<Stmt>) {
        let comments = self.comments_ahead();
        list.extend(self.comment_statement(comments));
    }

    /// Adds a statement to `list`, after its comments.
    fn statement(&mut self, list: &mut Vec<Stmt>) -> Result<()> {
        self.statement_or_value(list, Ending::Nowhere).map(drop)
    }

    /// Adds a statement to `list`, or gives an expression that stands at the `ending`.
    pub fn statement_or_value(
        &mut self,
        list: &mut Vec<Stmt>,
        ending: Ending,
    ) -> Result<Option<Expr>> {
        self.add_comments_ahead(list);
        let (start, pragmas) = (self.span(), self.pragmas());
        if self.eat(Kind::Semicolon) {
            return Ok(None);
        }
        let kind = match self.nested(Self::keyword_statement)? {
            Some(kind) => kind,
            None => {
                let expression = self.expression()?;
                let is_value = match ending {
                    Ending::Nowhere => false,
                    Ending::Input => self.at(Kind::End),
                    Ending::Closure => !self.at(Kind::Semicolon),
                };
                if is_value {
                    return Ok(Some(expression));
                }
                self.end_expression_statement(&expression)?;
                StmtKind::Expr(expression)
            }
        };
        let comments = self.comments_behind();
        list.extend(self.comment_statement(comments));
        let span = self.since(start);
        if pragmas != self.item_pragmas {
            self.pragmas_within.insert(span, pragmas);
        }
        list.push(Stmt { kind, span });
        Ok(None)
    }

    /// A misspelt keyword reads as a name or a call with no `;` after it.
    fn end_expression_statement(&mut self, expression: &Expr) -> Result<()> {
        const KEYWORDS: [&str; 6] = ["else", "for", "foreach", "return", "switch", "while"];
        let name = match &expression.kind {
            ExprKind::Name(name) if !self.at(Kind::Semicolon) && !self.token().starts_line => name,
            ExprKind::Call(path, _) if self.at(Kind::OpenBrace) => &path.name.text,
            _ => return self.semicolon(),
        };
        Err(self.fail(self.expectation("`;`").suggest(name, KEYWORDS)))
    }

    /// Any statement but an expression.
    fn keyword_statement(&mut self) -> Result<Option<StmtKind>> {
        let rule: fn(&mut Self) -> Result<StmtKind> = match self.kind() {
            Kind::OpenBrace => return self.block().map(|block| Some(StmtKind::Block(block))),
            Kind::If => Self::if_chain,
            Kind::While => Self::while_loop,
            Kind::Do => Self::do_loop,
            Kind::For => Self::for_loop,
            Kind::Foreach => Self::foreach_loop,
            Kind::Switch => Self::switch,
            Kind::Return => Self::return_statement,
            Kind::Break => |this| this.semicolon().map(|()| StmtKind::Break),
            Kind::Continue => |this| this.semicolon().map(|()| StmtKind::Continue),
            _ if self.at_declaration() => return self.locals().map(Some),
            kind => return self.misplaced(kind).map_or(Ok(None), Err),
        };
        self.advance();
        rule(self).map(Some)
    }

    fn misplaced(&mut self, kind: Kind) -> Option<Failed> {
        let text = self.token().text;
        let message = match kind {
            Kind::Else => "there is no `if` for this `else`".to_owned(),
            Kind::Case | Kind::Default => format!("`{text}` can only stand directly in a `switch`"),
            Kind::Inherit => "`inherit` cannot stand in a function".to_owned(),
            Kind::Async if self.peek(1) == Kind::Function => return None,
            _ if is_modifier(kind) => format!("`{text}` cannot stand in a function"),
            _ => return None,
        };
        Some(self.fail(Diagnostic::error(self.span(), message)))
    }

    fn locals(&mut self) -> Result<StmtKind> {
        let variables = self.declaration()?;
        if self.at(Kind::OpenParen) {
            let help = "a function cannot be defined in another; is a `}` missing above?";
            return Err(self.fail(self.expectation("`;`").help(help)));
        }
        self.semicolon().map(|()| StmtKind::Declare(variables))
    }

    fn return_statement(&mut self) -> Result<StmtKind> {
        let has_value = !matches!(self.kind(), Kind::Semicolon | Kind::CloseBrace);
        let value = has_value.then(|| self.expression()).transpose()?;
        self.semicolon().map(|()| StmtKind::Return(value))
    }

    /// What an `if` or a loop controls.
    fn body(&mut self) -> Result<Vec<Stmt>> {
        if self.at(Kind::OpenBrace) {
            return self.block();
        }
        let mut list = Vec::new();
        self.statement(&mut list)?;
        Ok(list)
    }

    /// `(a > b)`. After an error in it, the block that follows is still parsed.
    fn condition(&mut self) -> Result<Expr> {
        let start = self.position;
        let opening = self.expect(Kind::OpenParen)?;
        let condition = self.expression();
        match condition.and_then(|it| self.close(&[Kind::CloseParen], opening).map(|()| it)) {
            Err(Failed) if self.skip_head(start) => {
                Ok(Expr { kind: ExprKind::Error, span: self.since(opening) })
            }
            result => result,
        }
    }

    /// `(a) x; else if (b) y; else z;`
    fn if_chain(&mut self) -> Result<StmtKind> {
        let mut branches = Vec::new();
        loop {
            branches.push((self.condition()?, self.body()?));
            if !self.eat(Kind::Else) {
                return Ok(StmtKind::If { branches, otherwise: Vec::new() });
            }
            if !self.eat(Kind::If) {
                return Ok(StmtKind::If { branches, otherwise: self.body()? });
            }
        }
    }

    fn while_loop(&mut self) -> Result<StmtKind> {
        Ok(StmtKind::While { condition: self.condition()?, body: self.body()? })
    }

    /// `x; while (a);`
    fn do_loop(&mut self) -> Result<StmtKind> {
        let body = self.body()?;
        self.expect(Kind::While)?;
        let condition = self.condition()?;
        self.semicolon().map(|()| StmtKind::DoWhile { body, condition })
    }

    /// `(int i = 0, j = 9; i < j; i++) x;`, where `j` exists already.
    fn for_loop(&mut self) -> Result<StmtKind> {
        let opening = self.expect(Kind::OpenParen)?;
        let start =
            self.unless_at(Kind::Semicolon, |this| this.separated(Kind::Comma, Self::for_start))?;
        self.expect(Kind::Semicolon)?;
        let condition = self.unless_at(Kind::Semicolon, Self::expression)?;
        self.expect(Kind::Semicolon)?;
        let step = self.unless_at(Kind::CloseParen, Self::expression)?;
        self.close(&[Kind::CloseParen], opening)?;
        Ok(StmtKind::For { start: start.unwrap_or_default(), condition, step, body: self.body()? })
    }

    fn for_start(&mut self) -> Result<Stmt> {
        let start = self.span();
        let kind = if starts_type(self.kind()) {
            let ty = self.ty()?;
            StmtKind::Declare(vec![self.variable(Some(ty))?])
        } else {
            StmtKind::Expr(self.value()?)
        };
        Ok(Stmt { kind, span: self.since(start) })
    }

    /// `(string key, value : table) x;` or `(int i in 1..9) x;`
    fn foreach_loop(&mut self) -> Result<StmtKind> {
        let opening = self.expect(Kind::OpenParen)?;
        let variables = self.separated(Kind::Comma, |this| {
            Ok(Variable { ty: this.optional_type()?, name: this.name("a variable")?, value: None })
        })?;
        if !self.eat(Kind::Colon) && !self.eat_name("in") {
            return Err(self.expected("`:` or `in`"));
        }
        let source = self.value()?;
        let end = self.after(Kind::Range, Self::value)?;
        self.close(&[Kind::CloseParen], opening)?;
        Ok(StmtKind::Foreach { variables, source, end, body: self.body()? })
    }

    /// `(a) { case 1: case 3..5: x; default: y; }`
    fn switch(&mut self) -> Result<StmtKind> {
        let at_label = |this: &Self| matches!(this.kind(), Kind::Case | Kind::Default);
        let at_arm_end = |this: &Self| at_label(this) || this.at_block_end();
        let subject = self.condition()?;
        let opening = self.expect(Kind::OpenBrace)?;
        let preamble = if at_arm_end(self) { Vec::new() } else { self.statements(at_arm_end) };
        let mut arms = Vec::new();
        while at_label(self) {
            let mut labels = Vec::new();
            while at_label(self) {
                labels.extend(self.recovering(Self::label));
            }
            arms.push(Arm { labels, body: self.statements(at_arm_end) });
        }
        self.close_block(opening);
        Ok(StmtKind::Switch { subject, preamble, arms })
    }

    fn label(&mut self) -> Result<CaseLabel> {
        let keyword = self.advance();
        let label = if keyword.kind == Kind::Default {
            CaseLabel::Default(keyword.span)
        } else {
            let value = self.value()?;
            match self.after(Kind::Range, Self::value)? {
                Some(last) => CaseLabel::Range(value, last),
                None => CaseLabel::Value(value),
            }
        };
        self.expect(Kind::Colon).map(|_| label)
    }
}
