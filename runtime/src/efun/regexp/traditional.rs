//! Parses a pattern of the traditional dialect.

use super::cursor::{Cursor, bad_pattern};
use super::options::{EXCOMPATIBLE, Options};
use super::set::{self, Members, Set};
use super::tree::{Anchor, Cluster, Node, Repetition, Tree};
use crate::Result;
use crate::efun::limits::PATTERN_DEPTH;

pub(super) fn parse(pattern: &str, options: Options) -> Result<Tree> {
    let groups_are_escaped = options.has(EXCOMPATIBLE);
    let mut parser = Parser { pattern: Cursor { rest: pattern }, groups_are_escaped, groups: 0 };
    let root = parser.alternatives(0)?;
    Ok(Tree { root, groups: parser.groups, names: Vec::new() })
}

struct Parser<'a> {
    pattern: Cursor<'a>,
    groups_are_escaped: bool,
    groups: usize,
}

impl Parser<'_> {
    /// Up to the end of the group, or of the pattern if `depth` is 0.
    fn alternatives(&mut self, depth: usize) -> Result<Node> {
        let (mut alternatives, mut items) = (Vec::new(), Vec::new());
        let is_closed = loop {
            let Some(character) = self.pattern.next() else { break false };
            let escaped = if character == '\\' { self.pattern.next() } else { None };
            let is_bracket = escaped.is_some() == self.groups_are_escaped;
            let item = match (escaped.unwrap_or(character), escaped.is_some()) {
                (')', _) if is_bracket => break true,
                ('(', _) if is_bracket => self.group(depth + 1)?,
                ('|', false) => {
                    alternatives.push(Node::sequence(std::mem::take(&mut items)));
                    continue;
                }
                ('*', false) => repeated(items.pop(), 0)?,
                ('+', false) => repeated(items.pop(), 1)?,
                ('^', false) => Node::Anchor(Anchor::TextStart),
                ('$', false) => Node::Anchor(Anchor::TextEnd),
                ('.', false) => Node::Set(Set::new(set::between('\0', char::MAX))),
                ('[', false) => self.class()?,
                // A word may begin at the start of any text, and end at its end.
                ('<', true) => Node::any_of(&[Anchor::TextStart, Anchor::WordStart]),
                ('>', true) => Node::any_of(&[Anchor::TextEnd, Anchor::WordEnd]),
                ('B', true) => Node::Anchor(Anchor::NoWordEdge),
                ('X', true) => Node::Cluster(Cluster::Glyph),
                (letter, true) => Node::Character(unescaped(letter)),
                (character, false) => Node::Character(character),
            };
            items.push(item);
        };
        if is_closed != (depth > 0) {
            return Err(bad_pattern("unmatched ()"));
        }
        alternatives.push(Node::sequence(items));
        Ok(Node::choice(alternatives))
    }

    fn group(&mut self, depth: usize) -> Result<Node> {
        if depth > PATTERN_DEPTH {
            return Err(bad_pattern(format!("groups nest more than {PATTERN_DEPTH} deep")));
        }
        let _frame = crate::base::stack::enter()?;
        self.groups += 1;
        Ok(Node::Capture(self.groups, self.alternatives(depth)?.into()))
    }

    /// After `[`. In `[a-c-e]`, the second range goes on from the first.
    fn class(&mut self) -> Result<Node> {
        let (is_negated, mut members) = (self.pattern.eat("^"), Members::empty());
        loop {
            let first = self.class_member()?;
            let mut last = first;
            while !self.pattern.rest.starts_with("-]") && self.pattern.eat("-") {
                let next = self.class_member()?;
                last = if next < last { return Err(bad_pattern("invalid [] range")) } else { next };
            }
            members.union(&set::between(first, last));
            if self.pattern.eat("]") {
                return Ok(Node::Set(Set::new(set::negated_if(is_negated, members))));
            }
        }
    }

    fn class_member(&mut self) -> Result<char> {
        let is_escaped = self.pattern.eat("\\");
        let character = self.pattern.next().ok_or_else(|| bad_pattern("unmatched ["))?;
        Ok(if is_escaped { unescaped(character) } else { character })
    }
}

fn repeated(operand: Option<Node>, least: usize) -> Result<Node> {
    match operand {
        Some(body @ (Node::Character(_) | Node::Set(_) | Node::Cluster(_) | Node::Capture(..))) => {
            Ok(Node::Repeat(body.into(), Repetition { least, most: None, is_greedy: true }))
        }
        _ => Err(bad_pattern("nothing to repeat")),
    }
}

fn unescaped(letter: char) -> char {
    match letter {
        'b' => '\x08',
        'r' => '\r',
        't' => '\t',
        other => other,
    }
}
