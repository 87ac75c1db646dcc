//! Parses a pattern of PCRE 8, in the Unicode mode in which the driver runs it.

mod classes;
mod escapes;
mod groups;

use super::cursor::{Cursor, bad_pattern};
use super::options::*;
use super::set::{self, Members, Set};
use super::tree::{Anchor, Node, Repetition, Tree};
use crate::Result;

/// The largest `n` of `{n}`.
const MOST_REPEATS: usize = 65_535;
/// The settings at the start of a pattern that change nothing.
const NEEDLESS_SETTINGS: [&str; 7] = [
    "(*UTF8)",
    "(*UTF)",
    "(*UCP)",
    "(*LF)",
    "(*BSR_UNICODE)",
    "(*NO_START_OPT)",
    "(*NO_AUTO_POSSESS)",
];

pub(super) fn parse(pattern: &str, options: Options) -> Result<Tree> {
    let mut parser = Parser {
        pattern: Cursor { rest: pattern },
        options,
        is_quoting: false,
        depth: 0,
        groups: 0,
        highest_group: 0,
        open_groups: Vec::new(),
        names: Vec::new(),
    };
    while NEEDLESS_SETTINGS.iter().any(|setting| parser.pattern.eat(setting)) {}
    let root = Node::choice(parser.alternatives(false)?);
    if !parser.pattern.rest.is_empty() {
        return Err(bad_pattern("unmatched )"));
    }
    Ok(Tree { root, groups: parser.highest_group, names: parser.names })
}

struct Parser<'a> {
    pattern: Cursor<'a>,
    /// `(?i)` and its kin change these up to the end of their group.
    options: Options,
    /// Between `\Q` and `\E`.
    is_quoting: bool,
    depth: usize,
    /// The number of the latest group, which each alternative of a `(?|...)` resets.
    groups: usize,
    highest_group: usize,
    /// The capturing groups around this place, and whether each has referred to itself.
    open_groups: Vec<(usize, bool)>,
    names: Vec<(String, usize)>,
}

/// What stands before a possible quantifier.
enum Atom {
    Repeatable(Node),
    Unrepeatable(Node),
}

impl Parser<'_> {
    /// Up to a `)` or the end.
    fn alternatives(&mut self, share_numbers: bool) -> Result<Vec<Node>> {
        let (first_group, mut last_group) = (self.groups, self.groups);
        let mut alternatives = vec![self.sequence()?];
        while self.pattern.eat("|") {
            if share_numbers {
                last_group = last_group.max(std::mem::replace(&mut self.groups, first_group));
            }
            alternatives.push(self.sequence()?);
        }
        self.groups = self.groups.max(last_group);
        Ok(alternatives)
    }

    fn sequence(&mut self) -> Result<Node> {
        let mut items = Vec::new();
        self.skip_ignored()?;
        while (self.is_quoting || !self.pattern.rest.starts_with(['|', ')']))
            && let Some(character) = self.pattern.next()
        {
            let atom = self.atom(character)?;
            self.skip_ignored()?;
            items.push(match atom {
                Atom::Repeatable(node) if !self.is_quoting => self.quantified(node)?,
                Atom::Repeatable(node) | Atom::Unrepeatable(node) => node,
            });
            self.skip_ignored()?;
        }
        Ok(Node::sequence(items))
    }

    /// Skips `\Q` and `\E`, comments, and the blanks of extended mode.
    fn skip_ignored(&mut self) -> Result<()> {
        loop {
            self.skip_quote_marks();
            let is_extended = self.options.has(EXTENDED);
            match self.pattern.rest.as_bytes() {
                _ if self.is_quoting => return Ok(()),
                [b'(', b'?', b'#', ..] => _ = self.until(")")?,
                [b' ' | b'\t'..=b'\r', ..] if is_extended => _ = self.pattern.next(),
                [b'#', ..] if is_extended => {
                    self.pattern.rest =
                        self.pattern.rest.split_once('\n').map_or("", |(_, rest)| rest);
                }
                _ => return Ok(()),
            }
        }
    }

    fn skip_quote_marks(&mut self) {
        loop {
            self.is_quoting = if self.pattern.eat(r"\E") {
                false
            } else if !self.is_quoting && self.pattern.eat(r"\Q") {
                true
            } else {
                return;
            };
        }
    }

    fn atom(&mut self, character: char) -> Result<Atom> {
        Ok(match character {
            _ if self.is_quoting => Atom::Repeatable(self.literal(character)),
            '\\' => self.escape()?,
            '(' => self.group()?,
            '[' => self.class()?,
            '.' if self.options.has(DOTALL) => {
                Atom::Repeatable(one_of(set::between('\0', char::MAX)))
            }
            '.' => Atom::Repeatable(no_newline()),
            '^' => self.line_edge(NOTBOL, Anchor::TextStart, Anchor::AfterNewline),
            '$' if self.options.has(MULTILINE | DOLLAR_ENDONLY) => {
                self.line_edge(NOTEOL, Anchor::TextEnd, Anchor::BeforeNewline)
            }
            '$' => self.line_edge(NOTEOL, Anchor::LastLineEnd, Anchor::BeforeNewline),
            '*' | '+' | '?' => return Err(bad_pattern("nothing to repeat")),
            '{' if counts(self.pattern).is_some() => return Err(bad_pattern("nothing to repeat")),
            _ => Atom::Repeatable(self.literal(character)),
        })
    }

    /// `^` or `$`: at the `outer` edge unless the option forbids it, and between lines if it may.
    fn line_edge(&self, forbidding: i64, outer: Anchor, inner: Anchor) -> Atom {
        let outer = (!self.options.has(forbidding)).then_some(outer);
        let inner = self.options.has(MULTILINE).then_some(inner);
        Atom::Unrepeatable(Node::any_of(&Vec::from_iter(outer.into_iter().chain(inner))))
    }

    fn literal(&self, character: char) -> Node {
        match self.options.has(CASELESS) {
            true => one_of(set::in_any_case(set::single(character))),
            false => Node::Character(character),
        }
    }

    /// `body` with the quantifier that follows, if one does.
    fn quantified(&mut self, body: Node) -> Result<Node> {
        let mut ahead = self.pattern;
        let (least, most, after) = match ahead.next() {
            Some('*') => (0, None, ahead),
            Some('+') => (1, None, ahead),
            Some('?') => (0, Some(1), ahead),
            Some('{') => match counts(ahead) {
                Some(counts) => counts,
                None => return Ok(body),
            },
            _ => return Ok(body),
        };
        if most.unwrap_or(least) > MOST_REPEATS || most.is_some_and(|most| most < least) {
            return Err(bad_pattern("the numbers in {} are too large or out of order"));
        }
        self.pattern = after;
        if self.options.has(EXTENDED) {
            self.pattern.rest = self.pattern.rest.trim_start_matches([' ', '\t', '\n', '\r']);
        }
        let is_possessive = self.pattern.eat("+");
        let is_greedy = is_possessive || self.pattern.eat("?") == self.options.has(UNGREEDY);
        let repeat = Node::Repeat(body.into(), Repetition { least, most, is_greedy });
        Ok(if is_possessive { Node::Atomic(repeat.into()) } else { repeat })
    }
}

impl<'a> Parser<'a> {
    fn until(&mut self, end: &str) -> Result<&'a str> {
        self.pattern.until(end).ok_or_else(|| bad_pattern(format!("missing {end}")))
    }
}

/// After `{`: `n}`, `n,}` or `n,m}`, and what follows it. Any other brace is a literal.
fn counts(mut pattern: Cursor) -> Option<(usize, Option<usize>, Cursor)> {
    let least = pattern.number(10, usize::MAX)?;
    let most = if pattern.eat(",") { pattern.number(10, usize::MAX) } else { Some(least) };
    pattern.eat("}").then(|| (least as usize, most.map(|most| most as usize), pattern))
}

fn one_of(members: Members) -> Node {
    Node::Set(Set::new(members))
}

fn no_newline() -> Node {
    one_of(set::negated_if(true, set::single('\n')))
}
