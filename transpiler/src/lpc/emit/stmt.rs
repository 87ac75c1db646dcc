//! Statements.

use syn::Stmt as Rust;

use super::function::Writer;
use crate::lpc::mir::{Expr, Kind, Reach, Stmt, Ty, completes};
use crate::rust::build::{self, stmt};
use crate::rust::comments;

/// Something that `break` can leave.
#[derive(Clone)]
pub struct Jump<'a> {
    pub label: String,
    pub round: Round<'a>,
}

/// What must happen before the next round of a loop.
#[derive(Clone, Copy)]
pub enum Round<'a> {
    Step(&'a [Stmt]),
    /// The condition of a `do` loop.
    Test(&'a Expr),
    /// A `switch` has no rounds.
    None,
}

impl<'a> Writer<'_, 'a> {
    pub fn block(&mut self, statements: &'a [Stmt]) -> Vec<Rust> {
        self.scoped(|writer| writer.statements(statements))
    }

    pub fn statements(&mut self, statements: &'a [Stmt]) -> Vec<Rust> {
        let mut written = Vec::with_capacity(statements.len());
        statements.iter().for_each(|statement| self.statement(statement, &mut written));
        written
    }

    fn statement(&mut self, statement: &'a Stmt, written: &mut Vec<Rust>) {
        let expr = match statement {
            Stmt::Comment(lines) => return written.extend(comments::comment(&lines.join("\n"))),
            Stmt::Gap => return written.push(comments::blank_line()),
            Stmt::Let(variable, value) => {
                if self.type_of(*variable).is_none() {
                    self.anchor([value]);
                }
                let value = self.typed_value(value);
                return written.push(build::let_(
                    &self.declare(*variable),
                    self.type_of(*variable),
                    value,
                ));
            }
            Stmt::Expr(expr) => return written.push(self.effect(expr)),
            Stmt::Block(body) => build::block_expr(self.block(body), None),
            Stmt::If(condition, then, otherwise) => {
                build::if_else(self.expr(condition), self.block(then), self.block(otherwise))
            }
            Stmt::While { condition, step, body } => {
                let condition = condition.as_ref().map(|condition| self.expr(condition));
                let (label, body) = self.loop_body(body, Round::Step(step));
                match condition {
                    Some(condition) => build::while_(Some(&label), condition, body),
                    None => build::loop_(Some(&label), body),
                }
            }
            Stmt::DoWhile { body, condition } => {
                let (label, body) = self.loop_body(body, Round::Test(condition));
                build::loop_(Some(&label), body)
            }
            Stmt::For { pattern, items, body } => self.scoped(|writer| {
                let items = writer.anchored(items);
                let pattern = writer.pattern(pattern);
                let (label, body) = writer.loop_body(body, Round::Step(&[]));
                build::for_(Some(&label), pattern, items, body)
            }),
            Stmt::Switch { subject, arms } => return self.switch(subject, arms, written),
            Stmt::Break => build::break_(self.jumps.last().map(|jump| jump.label.as_str()), None),
            Stmt::Continue => {
                let mut loops = self.jumps.iter().filter(|jump| !matches!(jump.round, Round::None));
                let jump = loops
                    .next_back()
                    .cloned()
                    .expect("the checker allows `continue` only in loops");
                written.extend(self.end_of_round(&jump));
                build::continue_(Some(&jump.label))
            }
            Stmt::Return(value) => return self.leave(value, written),
        };
        written.push(stmt(expr));
    }

    /// Writes `body` as something that `break` leaves. Labels that nothing needs go again later.
    pub fn within_jump<T>(
        &mut self,
        round: Round<'a>,
        body: impl FnOnce(&mut Self, &Jump<'a>) -> T,
    ) -> (String, T) {
        let kind = if matches!(round, Round::None) { "switch" } else { "round" };
        let depth = self.jumps.iter().filter(|jump| jump.label.starts_with(kind)).count();
        let label = if depth == 0 { kind.to_owned() } else { format!("{kind}_{}", depth + 1) };
        let jump = Jump { label, round };
        self.jumps.push(jump.clone());
        let body = body(self, &jump);
        self.jumps.pop();
        (jump.label, body)
    }

    fn loop_body(&mut self, body: &'a [Stmt], round: Round<'a>) -> (String, Vec<Rust>) {
        self.within_jump(round, |writer, jump| {
            writer.scoped(|writer| {
                let mut written = writer.statements(body);
                if completes(body) {
                    written.extend(writer.end_of_round(jump));
                }
                written
            })
        })
    }

    fn end_of_round(&mut self, jump: &Jump<'a>) -> Vec<Rust> {
        match jump.round {
            Round::Step(step) => self.block(step),
            Round::Test(condition) => {
                let leave = stmt(build::break_(Some(&jump.label), None));
                vec![stmt(build::if_(build::not(self.expr(condition)), vec![leave]))]
            }
            Round::None => Vec::new(),
        }
    }

    /// An expression whose value is dropped.
    fn effect(&mut self, expr: &'a Expr) -> Rust {
        let written = self.expr(expr);
        let is_call = match expr.kind {
            Kind::Op(op, _) => op.effects().reach == Reach::Anything,
            _ => matches!(expr.kind, Kind::Try(..) | Kind::Call(..)),
        };
        if is_call || expr.ty == Ty::Unit {
            stmt(written)
        } else {
            build::let_pat(build::pat_wild(), None, written)
        }
    }

    fn leave(&mut self, value: &'a Expr, written: &mut Vec<Rust>) {
        if self.infers_result {
            self.anchor([value]);
        }
        let value = match &value.kind {
            Kind::Block(setup, value) => {
                written.extend(self.statements(setup));
                return self.leave(value, written);
            }
            Kind::Unit if !self.is_fallible => None,
            Kind::Try(..) => Some(build::ok(self.expr(value))),
            Kind::Call(..) if value.ty == Ty::Unit && self.is_fallible => {
                written.push(self.effect(value));
                Some(build::ok(build::unit()))
            }
            _ if self.is_fallible => Some(build::ok(self.expr(value))),
            _ => Some(self.expr(value)),
        };
        written.push(stmt(build::return_(value)));
    }
}
