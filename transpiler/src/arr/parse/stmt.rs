//! Statements and blocks, with the comments between them.

use super::lexer::TokenKind;
use super::{Context, Parsed, Parser};
use crate::Diagnostic;
use crate::arr::ast::{Block, Expr, ExprKind, Stmt};

impl Parser<'_> {
    pub(super) fn statements(&mut self, is_in_block: bool) -> Vec<Stmt> {
        let mut stmts = Vec::new();
        loop {
            while self.eat(";") {}
            let is_end = self.token().kind == TokenKind::End;
            let next = if is_end { u32::MAX } else { self.token().span.start };
            while let Some(trivia) = self.trivia.next_if(|trivia| trivia.start < next) {
                stmts.push(trivia.text.map_or(Stmt::Gap, Stmt::Comment));
            }
            if is_end || is_in_block && self.is("}") {
                return stmts;
            }
            let start = self.at;
            let stmt = self.statement().and_then(|stmt| self.statement_end().map(|()| stmt));
            let stmt = stmt.map_err(|_| self.recover(start));
            self.comments_of_statement(&mut stmts);
            stmts.extend(stmt);
        }
    }

    /// The comments inside the statement just read, and after it on its line.
    fn comments_of_statement(&mut self, stmts: &mut Vec<Stmt>) {
        let end = self.previous_span().end;
        let mut rest = self.tokens[self.at..].iter();
        let next = rest.find(|token| !matches!(token.kind, TokenKind::Fixed(";") | TokenKind::End));
        let next = next.map_or(u32::MAX, |token| token.span.start);
        while let Some(trivia) =
            self.trivia.next_if(|t| t.start < end || !t.starts_line && t.start < next)
        {
            stmts.extend(trivia.text.map(Stmt::Comment));
        }
    }

    fn is_at_statement_end(&self) -> bool {
        let token = self.token();
        token.starts_line || matches!(token.kind, TokenKind::Fixed(";" | "}") | TokenKind::End)
    }

    fn statement_end(&mut self) -> Parsed<()> {
        if self.is_at_statement_end() { Ok(()) } else { self.expected("the end of the statement") }
    }

    /// Skips the statement that starts at the token `start`.
    fn recover(&mut self, start: usize) {
        let failed_at = std::mem::replace(&mut self.at, start);
        loop {
            self.at = self.partners[self.at].unwrap_or(self.at);
            self.advance();
            if self.at >= failed_at && self.is_at_statement_end() {
                return;
            }
        }
    }

    fn statement(&mut self) -> Parsed<Stmt> {
        let is_declaration = self.is_fixed_at(self.at + 1, ":");
        if self.is_reserved_word() && (is_declaration || self.is_fixed_at(self.at + 1, "=")) {
            return self.reserved_word();
        }
        if let Some(import) = self.import() {
            return Ok(import);
        }
        match self.token().kind {
            TokenKind::Fixed("const") => self.constant(),
            TokenKind::Fixed("for") => self.for_loop(),
            TokenKind::Fixed("while") => self.while_loop(),
            TokenKind::Name(_) if is_declaration => self.declaration(),
            _ if self.starts_operand() || self.is("..") => self.expression_statement(),
            _ => {
                let error = self.within(Context::Brackets, |p| p.unexpected("a statement"));
                let continues = self.token().starts_line && !self.is("}") && self.at > 0;
                let help = "to go on with the line above, end that line with the operator";
                self.fail(if continues { error.help(help) } else { error })
            }
        }
    }

    /// `use "stats"`, if that comes next. Anywhere else, `use` is a name.
    fn import(&mut self) -> Option<Stmt> {
        let [word, path, ..] = &self.tokens[self.at..] else { return None };
        let (TokenKind::Name(name), TokenKind::Str(text)) = (&word.kind, &path.kind) else {
            return None;
        };
        let is_import = name == "use" && !path.starts_line;
        let import =
            is_import.then(|| Stmt::Use { path: text.clone(), span: word.span.to(path.span) })?;
        self.at += 2;
        Some(import)
    }

    /// `const size = 4`
    fn constant(&mut self) -> Parsed<Stmt> {
        self.advance();
        let name = self.name()?;
        self.expect("=")?;
        Ok(Stmt::Const { name, value: self.value()? })
    }

    /// `names: [str] = []`
    fn declaration(&mut self) -> Parsed<Stmt> {
        let name = self.name()?;
        self.advance();
        let ty = self.ty()?;
        let value = self.eat_operator("=").then(|| self.expression()).transpose()?;
        Ok(Stmt::Declare { name, ty, value })
    }

    /// `for i, x in a { .. }`
    fn for_loop(&mut self) -> Parsed<Stmt> {
        self.advance();
        let (mut key, mut item) = (None, self.pattern()?);
        if self.eat(",") {
            key = Some(std::mem::replace(&mut item, self.pattern()?));
        }
        self.expect("in")?;
        Ok(Stmt::For { key, item, source: self.head()?, body: self.block()? })
    }

    /// `while total > 0 { .. }`
    fn while_loop(&mut self) -> Parsed<Stmt> {
        self.advance();
        Ok(Stmt::While { condition: self.head()?, body: self.block()? })
    }

    /// An expression, or `x, y = a`, or `x, y = y, x`.
    fn expression_statement(&mut self) -> Parsed<Stmt> {
        let first = self.expression()?;
        if self.operator() != "," {
            return Ok(Stmt::Expr(first));
        }
        let start = first.span;
        let target = Box::new(self.bare_tuple(first)?);
        self.note_target(&target);
        self.expect("=")?;
        let first_value = self.expression()?;
        let value = Box::new(self.bare_tuple(first_value)?);
        Ok(Stmt::Expr(self.node(start, ExprKind::Assign { target, operator: None, value })))
    }

    fn bare_tuple(&mut self, first: Expr) -> Parsed<Expr> {
        if self.operator() != "," {
            return Ok(first);
        }
        let start = first.span;
        let mut parts = vec![first];
        while self.eat_operator(",") {
            parts.push(self.value()?);
        }
        Ok(self.node(start, ExprKind::Tuple(parts)))
    }

    /// What stands between `if`, `while` or `in` and the block.
    pub(super) fn head(&mut self) -> Parsed<Expr> {
        let context = if self.context == Context::Brackets { self.context } else { Context::Head };
        let head = self.within(context, |parser| parser.nested(Self::value))?;
        if self.is("=") {
            return self.fail(self.unexpected("`{`").help("to compare, write `==`"));
        }
        if self.is("<-") {
            return self.fail(self.unexpected("`{`").help("to compare, leave a space: `a < -1`"));
        }
        Ok(head)
    }

    pub(super) fn block(&mut self) -> Parsed<Block> {
        let start = self.token().span;
        self.expect("{")?;
        let stmts = self.within(Context::Statement, |p| p.nested(|p| Ok(p.statements(true))))?;
        if !self.eat("}") {
            return self.fail(Diagnostic::error(start, "this block has no `}` to close it"));
        }
        Ok(Block { stmts, span: self.span_from(start) })
    }
}
