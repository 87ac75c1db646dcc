//! Carries the author's comments into the tree.

use std::ops::Range;

use super::cursor::Cursor;
use crate::lpc::ast::{Stmt, StmtKind};
use crate::lpc::preprocess::Comment;

impl Cursor<'_> {
    /// Claims the comments up to the current token.
    pub fn comments_ahead(&mut self) -> Range<usize> {
        let position = self.position;
        self.claim(|comment| comment.before <= position)
    }

    /// Claims the comments in what has just been read, and those at the end of its line.
    pub fn comments_behind(&mut self) -> Range<usize> {
        let position = self.position;
        self.claim(|comment| {
            comment.before < position || (comment.before == position && comment.is_trailing)
        })
    }

    fn claim(&mut self, is_wanted: impl Fn(&Comment) -> bool) -> Range<usize> {
        let first = self.next_comment;
        self.next_comment +=
            self.input.comments[first..].iter().take_while(|it| is_wanted(it)).count();
        first..self.next_comment
    }

    pub fn comment_lines(&self, claimed: Range<usize>) -> Vec<String> {
        lines(&self.input.comments[claimed])
    }

    pub fn comment_statement(&self, claimed: Range<usize>) -> Option<Stmt> {
        let comments = &self.input.comments[claimed];
        let span = comments.first()?.span.to(comments.last()?.span);
        let lines = lines(comments);
        (!lines.is_empty()).then_some(Stmt { kind: StmtKind::Comment(lines), span })
    }
}

/// The text of comments, without markers, frames and the indentation that its lines share.
pub fn lines(comments: &[Comment]) -> Vec<String> {
    let mut lines = Vec::new();
    for group in comments.chunk_by(|a, b| a.text.starts_with("//") && b.text.starts_with("//")) {
        match group[0].text.strip_prefix("/*") {
            Some(text) => add_block(text.strip_suffix("*/").unwrap_or(text), &mut lines),
            None => {
                let texts = group.iter().flat_map(|comment| comment.text.lines());
                add_dedented(texts.map(|line| line.trim_start_matches('/')), &mut lines);
            }
        }
    }
    lines.dedup_by(|a, b| a.is_empty() && b.is_empty());
    lines.pop_if(|last| last.is_empty());
    if lines.first().is_some_and(String::is_empty) {
        lines.remove(0);
    }
    lines
}

fn add_block(text: &str, lines: &mut Vec<String>) {
    let mut rest = text.trim_matches('*').lines();
    add_dedented(rest.next().into_iter(), lines);
    let has_margin =
        rest.clone().all(|line| line.trim().is_empty() || line.trim_start().starts_with('*'));
    add_dedented(
        rest.map(|line| if has_margin { line.trim_start().trim_start_matches('*') } else { line }),
        lines,
    );
}

fn add_dedented<'a>(texts: impl Iterator<Item = &'a str> + Clone, lines: &mut Vec<String>) {
    let texts = texts.map(|line| if is_decoration(line) { "" } else { line.trim_end() });
    let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared = texts.clone().filter(|line| !line.is_empty()).map(indentation).min().unwrap_or(0);
    lines.extend(texts.map(|line| line.get(shared..).unwrap_or_default().to_owned()));
}

fn is_decoration(line: &str) -> bool {
    line.chars().all(|character| character.is_whitespace() || "*-=/#_+~".contains(character))
}
