//! `#if`, `#elif`, `#else` and `#endif`.

use super::directive::{Condition, Directive};
use super::file::Role;
use super::token::Kind;
use super::{Preprocessor, Result, condition};
use crate::{Diagnostic, Span};

/// An `#if` whose `#endif` is still to come.
pub struct Conditional {
    pub span: Span,
    is_indented: bool,
    has_taken_branch: bool,
    has_else: bool,
}

impl<'a> Preprocessor<'a> {
    /// Follows the conditional directive at `mark`. Says whether the code after it counts.
    pub(super) fn conditional(&mut self, mark: usize) -> Result<bool> {
        let section = self.current.file.section(mark);
        let span = section.span;
        let is_indented = self.current.file.marks[mark].is_indented;
        let mut open = match &section.directive {
            Directive::If(_) => {
                Conditional { span, is_indented, has_taken_branch: false, has_else: false }
            }
            _ => match self.current.conditionals.pop() {
                Some(open) => open,
                None => {
                    self.report(Diagnostic::error(span, "there is no `#if` for this directive"))?;
                    return Ok(true);
                }
            },
        };
        if open.has_else && !matches!(section.directive, Directive::Endif) {
            let error = Diagnostic::error(span, "no branch can follow an `#else`");
            self.report(error.label(open.span, "in this conditional"))?;
        }
        let is_taken = match &section.directive {
            Directive::If(condition) | Directive::Elif(condition) => {
                !open.has_taken_branch && self.holds(condition, span)?
            }
            Directive::Else => {
                open.has_else = true;
                !open.has_taken_branch
            }
            _ => return Ok(true),
        };
        open.has_taken_branch |= is_taken;
        self.current.conditionals.push(open);
        Ok(is_taken)
    }

    /// The mark that ends the branch which starts at `mark`.
    ///
    /// The driver knows no indented directives, so they count here only if the `#if` is one.
    pub(super) fn skip_branch(&mut self, mark: usize) -> Result<Option<usize>> {
        let file = self.current.file;
        let sees_indented = self.current.conditionals.last().is_some_and(|open| open.is_indented);
        let mut depth = 0_usize;
        let end = (mark + 1..file.marks.len()).find(|&index| {
            match file.marks[index].role {
                _ if file.marks[index].is_indented && !sees_indented => {}
                Role::Continues | Role::Closes if depth == 0 => return true,
                Role::Opens => depth += 1,
                Role::Closes => depth -= 1,
                Role::Continues | Role::Other => {}
            }
            false
        });
        self.spend(end.unwrap_or(file.marks.len()) - mark, 0, file.section(mark).span)?;
        Ok(end)
    }

    fn holds(&mut self, condition: &'a Condition, span: Span) -> Result<bool> {
        let tokens = match condition {
            Condition::Defined(name) => return Ok(self.macros.contains_key(name.as_str())),
            Condition::Undefined(name) => return Ok(!self.macros.contains_key(name.as_str())),
            Condition::Invalid(error) => return self.report(*error.clone()).map(|()| false),
            Condition::Expression(text) => self.expand_operand(text, span)?,
        };
        if tokens.iter().any(|token| token.kind == Kind::Reported) {
            return Ok(false);
        }
        condition::evaluate(&tokens)
            .or_else(|message| self.report(Diagnostic::error(span, message)).map(|()| false))
    }
}
