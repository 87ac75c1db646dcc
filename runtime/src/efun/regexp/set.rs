//! Sets of characters, from Unicode's tables as `regex-syntax` has them.

use std::rc::Rc;
use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

/// The characters of a class while it is put together.
pub(super) type Members = ClassUnicode;

pub(super) static WORD: LazyLock<Members> = LazyLock::new(|| known(r"\p{L}\p{N}_"));
pub(super) static DIGIT: LazyLock<Members> = LazyLock::new(|| known(r"\p{Nd}"));
pub(super) static SPACE: LazyLock<Members> = LazyLock::new(|| known(r"\p{Z}\t-\r\x85\u180e"));
pub(super) static HORIZONTAL: LazyLock<Members> = LazyLock::new(|| known(r"\p{Zs}\t\u180e"));
pub(super) static VERTICAL: LazyLock<Members> = LazyLock::new(|| known(r"\n-\r\x85\u2028\u2029"));

/// The members of a class in Rust's syntax, without its brackets, if it is valid.
pub(super) fn described(class: &str) -> Option<Members> {
    match regex_syntax::parse(&format!("[{class}]")).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(members)) => Some(members),
        HirKind::Literal(only) => str::from_utf8(&only.0).ok()?.chars().next().map(single),
        _ => Some(Members::empty()),
    }
}

fn known(class: &str) -> Members {
    described(class).expect("the class is valid")
}

pub(super) fn single(character: char) -> Members {
    between(character, character)
}

pub(super) fn between(first: char, last: char) -> Members {
    Members::new([ClassUnicodeRange::new(first, last)])
}

pub(super) fn negated_if(is_negated: bool, mut members: Members) -> Members {
    if is_negated {
        members.negate();
    }
    members
}

pub(super) fn in_any_case(mut members: Members) -> Members {
    members.case_fold_simple();
    members
}

pub(super) fn has(members: &Members, character: char) -> bool {
    let ranges = members.ranges();
    let candidate = ranges.get(ranges.partition_point(|range| range.end() < character));
    candidate.is_some_and(|range| range.start() <= character)
}

/// A finished class, which is quick to ask about ASCII.
pub(super) struct Set {
    ascii: u128,
    members: Members,
}

impl Set {
    pub fn new(members: Members) -> Rc<Self> {
        let ranges = members.iter().take_while(|range| range.start().is_ascii());
        let codes =
            ranges.flat_map(|range| u32::from(range.start())..=u32::from(range.end()).min(0x7f));
        Rc::new(Self { ascii: codes.fold(0, |bits, code| bits | 1 << code), members })
    }

    /// Where the character at `offset` ends, if there is one and it is a member.
    #[inline]
    pub fn step(&self, text: &str, offset: usize) -> Option<usize> {
        let byte = *text.as_bytes().get(offset)?;
        if byte.is_ascii() {
            return (self.ascii >> byte & 1 == 1).then_some(offset + 1);
        }
        let character = text[offset..].chars().next()?;
        has(&self.members, character).then(|| offset + character.len_utf8())
    }

    /// Marks at least the bytes that its members start with.
    pub fn mark_first_bytes(&self, bytes: &mut [bool; 256]) {
        let has_others = self.members.ranges().last().is_some_and(|range| !range.end().is_ascii());
        for (byte, is_first) in bytes.iter_mut().enumerate() {
            *is_first |= if byte < 0x80 { self.ascii >> byte & 1 == 1 } else { has_others };
        }
    }
}
