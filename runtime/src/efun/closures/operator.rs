//! The operators that `#'` can name.

use crate::operations::operators::{self, dynamic};
use crate::operations::{Counted, Op, Origin, Place, Semantics};
use crate::{Result, Value};

/// An operator that can be called like a function.
#[derive(Clone, Copy)]
pub(super) enum Operator {
    Arithmetic(Op),
    Test(fn(&Value, &Value) -> Result<bool>),
    Not,
    Complement,
    Select(Selector),
}

/// An operator that picks a part of its first operand, and so can be assigned to.
#[derive(Clone, Copy)]
pub(super) enum Selector {
    Index(Origin),
    /// One without an end takes one operand less, and runs to the last item.
    Range(Origin, Option<Origin>),
    Column(Origin),
    Columns(Origin, Option<Origin>),
    Member {
        is_strict: bool,
    },
}

/// An operator that has a meaning only in the code of a `lambda()`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Sequence,
    And,
    Or,
    If,
    Unless,
    While,
    Do,
    Foreach,
    Switch,
    Default,
    Break,
    Continue,
    Return,
    Catch,
    Array,
    Mapping,
    Struct,
    Assign,
    Update(Op),
    AssignIf(bool),
    Step(i64),
}

/// Each with its spelling, and that of its assigning form.
const ARITHMETIC: [(&str, &str, Op); 11] = [
    ("+", "+=", Op::Add),
    ("-", "-=", Op::Sub),
    ("*", "*=", Op::Mul),
    ("/", "/=", Op::Div),
    ("%", "%=", Op::Rem),
    ("&", "&=", Op::And),
    ("|", "|=", Op::Or),
    ("^", "^=", Op::Xor),
    ("<<", "<<=", Op::Shl),
    (">>", ">>=", Op::Shr),
    (">>>", ">>>=", Op::Ushr),
];

const FORMS: [(&str, Form); 22] = [
    (",", Form::Sequence),
    ("&&", Form::And),
    ("||", Form::Or),
    ("?", Form::If),
    ("?!", Form::Unless),
    ("while", Form::While),
    ("do", Form::Do),
    ("foreach", Form::Foreach),
    ("switch", Form::Switch),
    ("default", Form::Default),
    ("break", Form::Break),
    ("continue", Form::Continue),
    ("return", Form::Return),
    ("catch", Form::Catch),
    ("({", Form::Array),
    ("([", Form::Mapping),
    ("(<", Form::Struct),
    ("=", Form::Assign),
    ("&&=", Form::AssignIf(true)),
    ("||=", Form::AssignIf(false)),
    ("++", Form::Step(1)),
    ("--", Form::Step(-1)),
];

impl Form {
    pub fn parse(spelling: &str) -> Option<Self> {
        let updates = ARITHMETIC.iter().map(|&(_, name, op)| (name, Self::Update(op)));
        FORMS.into_iter().chain(updates).find(|(name, _)| *name == spelling).map(|(_, form)| form)
    }
}

impl Operator {
    pub fn parse(spelling: &str) -> Option<Self> {
        Some(match spelling {
            "==" => Self::Test(|left, right| Ok(dynamic::eq(left, right))),
            "!=" => Self::Test(|left, right| Ok(!dynamic::eq(left, right))),
            "<" => Self::Test(|left, right| dynamic::lt(left, right)),
            "<=" => Self::Test(|left, right| dynamic::le(left, right)),
            ">" => Self::Test(|left, right| dynamic::gt(left, right)),
            ">=" => Self::Test(|left, right| dynamic::ge(left, right)),
            "in" => Self::Test(|item, container| dynamic::contains(item, container)),
            "!" => Self::Not,
            "~" => Self::Complement,
            "." => Self::Select(Selector::Member { is_strict: true }),
            "->" => Self::Select(Selector::Member { is_strict: false }),
            _ => match spelling.strip_prefix('[') {
                Some(inside) => Self::Select(Selector::parse(inside)?),
                None => Self::Arithmetic(ARITHMETIC.iter().find(|(name, ..)| *name == spelling)?.2),
            },
        })
    }

    pub fn arity(self) -> usize {
        match self {
            Self::Not | Self::Complement => 1,
            Self::Arithmetic(_) | Self::Test(_) => 2,
            Self::Select(selector) => 1 + selector.operands(),
        }
    }

    /// There must be [`arity`](Self::arity) operands.
    #[inline]
    pub fn apply(self, operands: &[Value], semantics: Semantics) -> Result<Value> {
        if let (Self::Arithmetic(op), &[Value::Int(left), Value::Int(right)]) = (self, operands) {
            return operators::binary(op, left, right, semantics);
        }
        let first = &*operands[0].plain();
        match self {
            Self::Arithmetic(op) => operators::binary(op, first, &*operands[1].plain(), semantics),
            Self::Test(test) => test(first, &operands[1].plain()).map(Value::from),
            Self::Not => Ok((!first.is_true()).into()),
            Self::Complement => dynamic::complement(first),
            Self::Select(selector) => selector.read(first, &operands[1..], semantics),
        }
    }
}

impl Selector {
    /// Reads what follows the `[`.
    fn parse(inside: &str) -> Option<Self> {
        let columns = inside.strip_prefix(',');
        let (from, rest) = origin(columns.unwrap_or(inside));
        let to = match rest.strip_prefix("..").map(origin) {
            None if columns.is_some() => return (rest == "]").then_some(Self::Column(from)),
            None => return rest.is_empty().then_some(Self::Index(from)),
            Some((Origin::Front, "")) => None,
            Some((to, "]")) => Some(to),
            Some(_) => return None,
        };
        Some(if columns.is_some() { Self::Columns(from, to) } else { Self::Range(from, to) })
    }

    /// How many operands follow the one that it picks from.
    pub fn operands(self) -> usize {
        match self {
            Self::Index(_) | Self::Range(_, None) | Self::Member { .. } => 1,
            Self::Range(_, Some(_)) | Self::Column(_) | Self::Columns(_, None) => 2,
            Self::Columns(_, Some(_)) => 3,
        }
    }

    fn read(self, whole: &Value, operands: &[Value], semantics: Semantics) -> Result<Value> {
        let first = &operands[0];
        match self {
            Self::Index(origin) => whole.read_item(Counted(origin, first), semantics),
            Self::Range(from, to) => whole.range(Counted(from, first), end(to, operands)),
            Self::Column(origin) => whole.column(first, Counted(origin, &operands[1])),
            Self::Columns(from, to) => {
                whole.read_columns(first, Counted(from, &operands[1]), end(to, operands), semantics)
            }
            Self::Member { is_strict } => whole.member_named(first, is_strict),
        }
    }

    /// The part of `whole` as a place.
    pub fn step<'a>(self, whole: Place<'a>, operands: &[Value]) -> Result<Place<'a>> {
        let first = &operands[0];
        match self {
            Self::Index(origin) => whole.item(Counted(origin, first)),
            Self::Range(from, to) => whole.range(Counted(from, first), end(to, operands)),
            Self::Column(origin) => whole.column(first, Counted(origin, &operands[1])),
            Self::Columns(from, to) => {
                whole.columns(first, Counted(from, &operands[1]), end(to, operands))
            }
            Self::Member { is_strict } => whole.member_named(first, is_strict),
        }
    }
}

fn origin(text: &str) -> (Origin, &str) {
    match text.split_at_checked(1) {
        Some(("<", rest)) => (Origin::Back, rest),
        Some((">", rest)) => (Origin::Signed, rest),
        _ => (Origin::Front, text),
    }
}

/// The end of a range: the last operand, or else `<1`.
fn end(origin: Option<Origin>, operands: &[Value]) -> Counted<&Value> {
    match origin.zip(operands.last()) {
        Some((origin, last)) => Counted(origin, last),
        None => Counted(Origin::Back, const { &Value::Int(1) }),
    }
}
