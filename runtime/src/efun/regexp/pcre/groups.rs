//! What stands in parentheses.

use super::{Atom, Parser};
use crate::Result;
use crate::base::stack;
use crate::efun::limits::PATTERN_DEPTH;
use crate::efun::regexp::cursor::bad_pattern;
use crate::efun::regexp::options::*;
use crate::efun::regexp::tree::{Anchor, Condition, GroupName, Look, Node};

const FLAGS: [(char, i64); 7] = [
    ('i', CASELESS),
    ('m', MULTILINE),
    ('s', DOTALL),
    ('x', EXTENDED),
    ('U', UNGREEDY),
    ('J', DUPLICATE_NAMES),
    ('X', STRICT_ESCAPES),
];

impl Parser<'_> {
    /// After `(`.
    pub(super) fn group(&mut self) -> Result<Atom> {
        let _frame = stack::enter()?;
        if self.pattern.eat("*FAIL)") || self.pattern.eat("*F)") {
            return Ok(Atom::Unrepeatable(Node::Anchor(Anchor::Never)));
        }
        if self.pattern.eat("*") {
            return Err(bad_pattern(format!("(*{}) is not supported", self.until(")")?)));
        }
        if !self.pattern.eat("?") {
            return self.capture(None).map(Atom::Repeatable);
        }
        if let Some(look) = self.look()? {
            return Ok(Atom::Repeatable(Node::Look(look)));
        }
        Ok(Atom::Repeatable(if self.pattern.eat(">") {
            Node::Atomic(Node::choice(self.body(false)?).into())
        } else if self.pattern.eat("|") {
            Node::choice(self.body(true)?)
        } else if self.pattern.eat("<") || self.pattern.eat("P<") {
            self.capture(Some(">"))?
        } else if self.pattern.eat("'") {
            self.capture(Some("'"))?
        } else if self.pattern.eat("P=") {
            let group = self.group_name(")")?;
            self.reference(group)
        } else if self.pattern.eat("R)") {
            Node::Call(GroupName::Number(0))
        } else if self.pattern.eat("&") || self.pattern.eat("P>") || self.is_at_number() {
            Node::Call(self.group_name(")")?)
        } else if self.pattern.eat("(") {
            self.conditional()?
        } else if self.pattern.eat("C") {
            // A callout, for which the driver has no function.
            self.until(")")?;
            return Ok(Atom::Unrepeatable(Node::EMPTY));
        } else {
            return self.flags();
        }))
    }

    /// The alternatives of a group, and its `)`.
    fn body(&mut self, share_numbers: bool) -> Result<Vec<Node>> {
        if self.depth == PATTERN_DEPTH {
            return Err(bad_pattern(format!("groups nest more than {PATTERN_DEPTH} deep")));
        }
        let outer = (self.options, self.depth);
        self.depth += 1;
        let alternatives = self.alternatives(share_numbers)?;
        (self.options, self.depth) = outer;
        if self.pattern.eat(")") { Ok(alternatives) } else { Err(bad_pattern("missing )")) }
    }

    /// A capturing group, whose name, if it has one, ends with `name_end`.
    fn capture(&mut self, name_end: Option<&str>) -> Result<Node> {
        self.groups += 1;
        let number = self.groups;
        self.highest_group = self.highest_group.max(number);
        if let Some(end) = name_end {
            let name = self.name(end)?;
            let is_taken = self.names.iter().any(|other| other.0 == name && other.1 != number);
            if is_taken && !self.options.has(DUPLICATE_NAMES) {
                return Err(bad_pattern(format!("two groups are named '{name}'")));
            }
            self.names.push((name, number));
        }
        self.open_groups.push((number, false));
        let capture = Node::Capture(number, Node::choice(self.body(false)?).into());
        // PCRE makes a group atomic if it refers to itself, as `(a|b\1)` does.
        let refers_to_itself = self.open_groups.pop().is_some_and(|(_, refers)| refers);
        Ok(if refers_to_itself { Node::Atomic(capture.into()) } else { capture })
    }

    /// After `(?`: a look ahead or behind, if it is one.
    fn look(&mut self) -> Result<Option<Look>> {
        let Some(opening) = ["=", "!", "<=", "<!"].into_iter().find(|it| self.pattern.eat(it))
        else {
            return Ok(None);
        };
        let mut alternatives = self.body(false)?;
        if opening.starts_with('<') {
            let behind =
                |node: Node| Some(Node::Sequence(vec![Node::Back(node.fixed_length()?), node]));
            let all: Option<_> = alternatives.into_iter().map(behind).collect();
            alternatives = all.ok_or_else(|| bad_pattern("a look-behind needs a fixed length"))?;
        }
        Ok(Some(Look {
            is_negative: opening.ends_with('!'),
            body: Node::choice(alternatives).into(),
        }))
    }

    /// After `(?(`.
    fn conditional(&mut self) -> Result<Node> {
        let is_definition = self.pattern.eat("DEFINE)");
        let condition = match is_definition {
            true => Condition::Look(Look { is_negative: true, body: Node::EMPTY.into() }),
            false => self.condition()?,
        };
        let mut branches = self.body(false)?.into_iter();
        if branches.len() > if is_definition { 1 } else { 2 } {
            return Err(bad_pattern("a conditional group has too many branches"));
        }
        Ok(Node::If(condition, [(); 2].map(|()| branches.next().unwrap_or(Node::EMPTY)).into()))
    }

    fn condition(&mut self) -> Result<Condition> {
        let is_call_by_number = matches!(self.pattern.rest.as_bytes(), [b'R', b'0'..=b'9', ..]);
        Ok(if self.pattern.eat("?") {
            Condition::Look(
                self.look()?.ok_or_else(|| bad_pattern("an assertion must follow (?(?"))?,
            )
        } else if self.pattern.eat("R)") {
            Condition::Called(None)
        } else if self.pattern.eat(if is_call_by_number { "R" } else { "R&" }) {
            Condition::Called(Some(self.group_name(")")?))
        } else if self.pattern.eat("<") {
            Condition::Captured(self.group_name(">)")?)
        } else if self.pattern.eat("'") {
            Condition::Captured(self.group_name("')")?)
        } else {
            Condition::Captured(self.group_name(")")?)
        })
    }

    /// After `(?`: `i-x)`, or `i-x:` and a group.
    fn flags(&mut self) -> Result<Atom> {
        let (outer, mut turns_on) = (self.options, true);
        loop {
            match self.pattern.next() {
                Some(')') => return Ok(Atom::Unrepeatable(Node::EMPTY)),
                Some(':') => break,
                Some('-') => turns_on = false,
                letter => {
                    let flag = FLAGS.iter().find(|flag| Some(flag.0) == letter);
                    let flag = flag.ok_or_else(|| bad_pattern("unknown character after (?"))?.1;
                    self.options.0 =
                        if turns_on { self.options.0 | flag } else { self.options.0 & !flag };
                }
            }
        }
        let alternatives = self.body(false)?;
        self.options = outer;
        Ok(Atom::Repeatable(Node::choice(alternatives)))
    }

    /// A group's name or number, and the `end` after it.
    pub(super) fn group_name(&mut self, end: &str) -> Result<GroupName> {
        match self.group_number()? {
            Some(number) if self.pattern.eat(end) => Ok(GroupName::Number(number)),
            Some(_) => Err(bad_pattern(format!("missing {end}"))),
            None => self.name(end).map(GroupName::Name),
        }
    }

    fn is_at_number(&self) -> bool {
        matches!(self.pattern.rest.as_bytes(), [b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..])
    }

    /// `2`, or `-1` for the latest group and `+1` for the next.
    pub(super) fn group_number(&mut self) -> Result<Option<usize>> {
        if !self.is_at_number() {
            return Ok(None);
        }
        let sign = ["+", "-"].into_iter().find(|sign| self.pattern.eat(sign));
        let number = match (sign, self.pattern.number(10, usize::MAX).unwrap_or(0) as usize) {
            (None, number) => Some(number),
            (Some(_), 0) => None,
            (Some("+"), distance) => self.groups.checked_add(distance),
            (Some(_), distance) => self.groups.checked_sub(distance).map(|before| before + 1),
        };
        number.map(Some).ok_or_else(|| bad_pattern("a relative number names no group"))
    }

    fn name(&mut self, end: &str) -> Result<String> {
        let name = self.until(end)?;
        let is_name = name.starts_with(|c: char| !c.is_ascii_digit())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        if is_name {
            Ok(name.to_owned())
        } else {
            Err(bad_pattern(format!("'{name}' cannot name a group")))
        }
    }
}
