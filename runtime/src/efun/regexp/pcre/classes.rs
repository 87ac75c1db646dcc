//! What stands in square brackets.

use super::{Atom, Parser, one_of};
use crate::Result;
use crate::efun::regexp::cursor::bad_pattern;
use crate::efun::regexp::options::CASELESS;
use crate::efun::regexp::set::{self, Members};
use crate::efun::regexp::tree::{Anchor, Node};

pub(super) enum Member {
    Character(char),
    /// `\d` or `[:alpha:]`, which cannot bound a range and which ignoring case does not widen.
    Class(Members),
}

impl Parser<'_> {
    /// After `[`.
    pub(super) fn class(&mut self) -> Result<Atom> {
        for (spelling, anchor) in [("[:<:]]", Anchor::WordStart), ("[:>:]]", Anchor::WordEnd)] {
            if self.pattern.eat(spelling) {
                return Ok(Atom::Unrepeatable(Node::Anchor(anchor)));
            }
        }
        if posix_name(self.pattern.rest).is_some() {
            return Err(bad_pattern("a POSIX class needs brackets around it, as in [[:alpha:]]"));
        }
        self.skip_quote_marks();
        let is_negated = self.eat_unquoted("^");
        let (mut characters, mut classes) = (Members::empty(), Members::empty());
        loop {
            match self.member()? {
                Member::Class(members) => classes.union(&members),
                Member::Character(first) => characters.union(&self.range(first)?),
            }
            if self.eat_unquoted("]") {
                break;
            }
        }
        if self.options.has(CASELESS) {
            characters = set::in_any_case(characters);
        }
        classes.union(&characters);
        Ok(Atom::Repeatable(one_of(set::negated_if(is_negated, classes))))
    }

    fn eat_unquoted(&mut self, text: &str) -> bool {
        self.skip_quote_marks();
        !self.is_quoting && self.pattern.eat(text)
    }

    /// The range that begins with `first`, or that alone. In `a-]` the dash is a member.
    fn range(&mut self, first: char) -> Result<Members> {
        if !self.eat_unquoted("-") {
            return Ok(set::single(first));
        }
        self.skip_quote_marks();
        if !self.is_quoting && self.pattern.rest.starts_with(']') {
            let mut members = set::single(first);
            members.union(&set::single('-'));
            return Ok(members);
        }
        match self.member()? {
            Member::Character(last) if first <= last => Ok(set::between(first, last)),
            _ => Err(bad_pattern("invalid range in []")),
        }
    }

    fn member(&mut self) -> Result<Member> {
        self.skip_quote_marks();
        match self.pattern.next().ok_or_else(|| bad_pattern("unmatched ["))? {
            character if self.is_quoting => Ok(Member::Character(character)),
            '\\' => {
                let letter = self.escaped_letter()?;
                self.common_escape(letter)
            }
            '[' if posix_name(self.pattern.rest).is_some() => self.posix_class().map(Member::Class),
            character => Ok(Member::Character(character)),
        }
    }

    /// After the `[` of `[:alpha:]`.
    fn posix_class(&mut self) -> Result<Members> {
        const VISIBLE: &str = r"\p{L}\p{M}\p{N}\p{P}\p{S}[\p{Cf}--\u061c\u180e\u2066-\u2069]";
        if !self.pattern.eat(":") {
            return Err(bad_pattern("POSIX collating elements are not supported"));
        }
        let is_negated = self.pattern.eat("^");
        let name = self.until(":]")?;
        let members = match name {
            "alpha" => set::described(r"\p{L}"),
            "lower" | "upper" if self.options.has(CASELESS) => set::described(r"\p{L}"),
            "lower" => set::described(r"\p{Ll}"),
            "upper" => set::described(r"\p{Lu}"),
            "alnum" => set::described(r"\p{L}\p{N}"),
            "digit" => Some(set::DIGIT.clone()),
            "space" => Some(set::SPACE.clone()),
            "word" => Some(set::WORD.clone()),
            "blank" => Some(set::HORIZONTAL.clone()),
            "graph" => set::described(VISIBLE),
            "print" => set::described(&format!(r"{VISIBLE}\p{{Zs}}\u180e")),
            "punct" => set::described(r"\p{P}[:punct:]"),
            "ascii" | "cntrl" | "xdigit" => set::described(&format!("[:{name}:]")),
            _ => None,
        };
        let members =
            members.ok_or_else(|| bad_pattern(format!("unknown POSIX class '{name}'")))?;
        Ok(set::negated_if(is_negated, members))
    }
}

/// After a `[`: the name in `:name:]`, `.name.]` or `=name=]`, if one of those follows.
fn posix_name(text: &str) -> Option<&str> {
    let mark = text.chars().next().filter(|mark| ":.=".contains(*mark))?;
    let (inside, _) = text[1..].split_once(']')?;
    inside.strip_suffix(mark).filter(|name| !name.contains('['))
}
