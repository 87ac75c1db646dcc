//! What follows a backslash.

use super::classes::Member;
use super::{Atom, Parser, no_newline, one_of};
use crate::Result;
use crate::efun::regexp::cursor::bad_pattern;
use crate::efun::regexp::options::{CASELESS, STRICT_ESCAPES};
use crate::efun::regexp::set::{self, Members};
use crate::efun::regexp::tree::{Anchor, Cluster, GroupName, Node};

impl Parser<'_> {
    /// Outside a class.
    pub(super) fn escape(&mut self) -> Result<Atom> {
        let mut ahead = self.pattern;
        // `\12` is an octal code unless so many groups have begun.
        if !ahead.rest.starts_with('0')
            && let Some(group) = ahead.number(10, usize::MAX).map(|group| group as usize)
            && (group < 8 || group <= self.groups)
        {
            self.pattern = ahead;
            return Ok(Atom::Repeatable(self.reference(GroupName::Number(group))));
        }
        let anchor = |anchor| Ok(Atom::Unrepeatable(Node::Anchor(anchor)));
        Ok(Atom::Repeatable(match self.escaped_letter()? {
            'A' => return anchor(Anchor::TextStart),
            'z' => return anchor(Anchor::TextEnd),
            'Z' => return anchor(Anchor::LastLineEnd),
            'b' => return anchor(Anchor::WordEdge),
            'B' => return anchor(Anchor::NoWordEdge),
            'G' => return anchor(Anchor::SearchStart),
            'K' => return Ok(Atom::Unrepeatable(Node::ResetStart)),
            'C' => return Err(bad_pattern(r"\C could split a character")),
            'N' => no_newline(),
            'X' => Node::Cluster(Cluster::Grapheme),
            'R' => {
                let pair = Node::Sequence(vec![Node::Character('\r'), Node::Character('\n')]);
                Node::Atomic(Node::Alternatives(vec![pair, one_of(set::VERTICAL.clone())]).into())
            }
            'g' if self.pattern.eat("<") => Node::Call(self.group_name(">")?),
            'g' if self.pattern.eat("'") => Node::Call(self.group_name("'")?),
            'g' if !self.pattern.rest.starts_with('{') => {
                let group = self.group_number()?.ok_or_else(|| bad_pattern(r"\g needs a group"))?;
                self.reference(GroupName::Number(group))
            }
            'g' | 'k' => {
                let brackets = [("{", "}"), ("<", ">"), ("'", "'")];
                let found = brackets.into_iter().find(|(open, _)| self.pattern.eat(open));
                let (_, close) = found.ok_or_else(|| bad_pattern(r"\k needs a name"))?;
                let group = self.group_name(close)?;
                self.reference(group)
            }
            letter => match self.common_escape(letter)? {
                Member::Character(character) => self.literal(character),
                Member::Class(members) => one_of(members),
            },
        }))
    }

    pub(super) fn reference(&mut self, group: GroupName) -> Node {
        let number = match &group {
            GroupName::Number(number) => Some(*number),
            GroupName::Name(name) => self.names.iter().find(|it| it.0 == *name).map(|it| it.1),
        };
        for (open, refers_to_itself) in &mut self.open_groups {
            *refers_to_itself |= Some(*open) == number;
        }
        Node::Reference { group, is_caseless: self.options.has(CASELESS) }
    }

    pub(super) fn escaped_letter(&mut self) -> Result<char> {
        self.pattern.next().ok_or_else(|| bad_pattern(r"\ at the end"))
    }

    /// An escape that may also stand in a class.
    pub(super) fn common_escape(&mut self, letter: char) -> Result<Member> {
        let members = match letter.to_ascii_lowercase() {
            'd' => set::DIGIT.clone(),
            's' => set::SPACE.clone(),
            'w' => set::WORD.clone(),
            'h' => set::HORIZONTAL.clone(),
            'v' => set::VERTICAL.clone(),
            'p' => self.property()?,
            _ => {
                let character = self.escaped_code(letter).and_then(char::from_u32);
                let unknown = || bad_pattern(format!(r"\{letter} gives no character here"));
                return character.map(Member::Character).ok_or_else(unknown);
            }
        };
        Ok(Member::Class(set::negated_if(letter.is_ascii_uppercase(), members)))
    }

    fn escaped_code(&mut self, letter: char) -> Option<u32> {
        Some(match letter {
            'a' => 0x07,
            'b' => 0x08,
            't' => 0x09,
            'n' => 0x0a,
            'f' => 0x0c,
            'r' => 0x0d,
            'e' => 0x1b,
            'c' => {
                u32::from(self.pattern.next().filter(char::is_ascii)?.to_ascii_uppercase()) ^ 0x40
            }
            'o' | 'x' if self.pattern.eat("{") => {
                let code = self.pattern.number(if letter == 'o' { 8 } else { 16 }, usize::MAX);
                code.filter(|_| self.pattern.eat("}"))?
            }
            'x' => self.pattern.number(16, 2).unwrap_or(0),
            '0'..='7' => {
                let further = (0..2).map_while(|_| self.pattern.number(8, 1));
                further.fold(letter.to_digit(8)?, |code, digit| code * 8 + digit)
            }
            'l' | 'L' | 'o' | 'u' | 'U' | 'N' => return None,
            _ if letter.is_ascii_alphabetic() && self.options.has(STRICT_ESCAPES) => return None,
            other => other.into(),
        })
    }

    /// After `\p`: a general category, a script, or one of PCRE's own.
    fn property(&mut self) -> Result<Members> {
        let name = match self.pattern.eat("{") {
            true => self.until("}")?.to_owned(),
            false => self.escaped_letter()?.to_string(),
        };
        let (is_negated, name) =
            name.strip_prefix('^').map_or((false, &*name), |name| (true, name));
        let is_name = name.starts_with(|c: char| c.is_ascii_uppercase())
            && name.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'_');
        let members = match name {
            "Any" => Some(set::between('\0', char::MAX)),
            "Cs" => Some(Members::empty()),
            "L&" => set::described(r"\p{Lu}\p{Ll}\p{Lt}"),
            "Xan" => set::described(r"\p{L}\p{N}"),
            "Xsp" | "Xps" => Some(set::SPACE.clone()),
            "Xwd" => Some(set::WORD.clone()),
            "Xuc" => set::described(r"$@`\xa0-\x{10ffff}"),
            _ if !is_name => None,
            _ if name.len() <= 2 && name != "Yi" => set::described(&format!(r"\p{{gc={name}}}")),
            _ => set::described(&format!(r"\p{{sc={name}}}")),
        };
        let members = members.ok_or_else(|| bad_pattern(format!("unknown property '{name}'")))?;
        Ok(set::negated_if(is_negated, members))
    }
}
