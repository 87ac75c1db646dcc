//! A parsed pattern, of either dialect.

use std::rc::Rc;

use super::set::Set;

pub(super) struct Tree {
    pub root: Node,
    /// The highest number of a capturing group.
    pub groups: usize,
    pub names: Vec<(String, usize)>,
}

pub(super) enum Node {
    Character(char),
    Set(Rc<Set>),
    /// `\X`
    Cluster(Cluster),
    Anchor(Anchor),
    Sequence(Vec<Node>),
    Alternatives(Vec<Node>),
    Capture(usize, Box<Node>),
    Repeat(Box<Node>, Repetition),
    /// `(?>...)`: once it has matched, it tries no other way.
    Atomic(Box<Node>),
    Look(Look),
    /// Steps back by so many characters, which makes a look-ahead look behind.
    Back(usize),
    /// `\1`
    Reference {
        group: GroupName,
        is_caseless: bool,
    },
    /// `(?1)`, and `(?R)` as group 0.
    Call(GroupName),
    /// `(?(condition)yes|no)`
    If(Condition, Box<[Node; 2]>),
    /// `\K`
    ResetStart,
}

#[derive(Clone, Copy)]
pub(super) enum Cluster {
    Grapheme,
    /// A grapheme, or a terminal's escape sequence.
    Glyph,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Anchor {
    Never,
    SearchStart,
    TextStart,
    TextEnd,
    /// At the end, or before a newline that ends the text.
    LastLineEnd,
    /// After a newline that does not end the text.
    AfterNewline,
    BeforeNewline,
    WordEdge,
    NoWordEdge,
    WordStart,
    WordEnd,
}

#[derive(Clone, Copy)]
pub(super) struct Repetition {
    pub least: usize,
    pub most: Option<usize>,
    pub is_greedy: bool,
}

pub(super) struct Look {
    pub is_negative: bool,
    pub body: Box<Node>,
}

pub(super) enum GroupName {
    Number(usize),
    Name(String),
}

pub(super) enum Condition {
    Captured(GroupName),
    /// Whether the innermost call under way is to this group, or to any.
    Called(Option<GroupName>),
    Look(Look),
}

impl Node {
    pub const EMPTY: Self = Self::Sequence(Vec::new());

    /// Matches where one of the anchors does.
    pub fn any_of(anchors: &[Anchor]) -> Self {
        match anchors {
            [] => Self::Anchor(Anchor::Never),
            [only] => Self::Anchor(*only),
            _ => Self::Alternatives(anchors.iter().copied().map(Self::Anchor).collect()),
        }
    }

    /// One of `alternatives`, of which there is at least one.
    pub fn choice(alternatives: Vec<Self>) -> Self {
        <[Self; 1]>::try_from(alternatives).map_or_else(Self::Alternatives, |[only]| only)
    }

    pub fn sequence(items: Vec<Self>) -> Self {
        <[Self; 1]>::try_from(items).map_or_else(Self::Sequence, |[only]| only)
    }

    /// How many characters it matches, if that is always the same.
    pub fn fixed_length(&self) -> Option<usize> {
        let common = |nodes: &[Self]| {
            let first = nodes.first()?.fixed_length()?;
            nodes[1..].iter().all(|node| node.fixed_length() == Some(first)).then_some(first)
        };
        match self {
            Self::Character(_) | Self::Set(_) => Some(1),
            Self::Anchor(_) | Self::Look(_) | Self::ResetStart => Some(0),
            Self::Sequence(items) => {
                items.iter().try_fold(0_usize, |sum, item| sum.checked_add(item.fixed_length()?))
            }
            Self::Alternatives(alternatives) => common(alternatives),
            Self::If(_, branches) => common(&**branches),
            Self::Capture(_, body) | Self::Atomic(body) => body.fixed_length(),
            Self::Repeat(body, Repetition { least, most, .. }) => {
                let length = body.fixed_length().filter(|&it| it == 0 || *most == Some(*least));
                length?.checked_mul(*least)
            }
            Self::Cluster(_) | Self::Back(_) => None,
            Self::Reference { .. } | Self::Call(_) => None,
        }
    }

    /// Marks each byte that a match may start with, and tells whether it may be empty instead.
    pub fn first_bytes(&self, bytes: &mut [bool; 256]) -> bool {
        match self {
            Self::Character(character) => {
                bytes[usize::from(character.encode_utf8(&mut [0; 4]).as_bytes()[0])] = true;
                false
            }
            Self::Set(set) => {
                set.mark_first_bytes(bytes);
                false
            }
            Self::Anchor(_) | Self::Look(_) | Self::ResetStart => true,
            Self::Sequence(items) => items.iter().all(|item| item.first_bytes(bytes)),
            Self::Alternatives(alternatives) => {
                alternatives.iter().filter(|node| node.first_bytes(bytes)).count() > 0
            }
            Self::Capture(_, body) | Self::Atomic(body) => body.first_bytes(bytes),
            Self::Repeat(body, repetition) => body.first_bytes(bytes) || repetition.least == 0,
            Self::Cluster(_)
            | Self::Back(_)
            | Self::Reference { .. }
            | Self::Call(_)
            | Self::If(..) => {
                bytes.fill(true);
                true
            }
        }
    }
}
