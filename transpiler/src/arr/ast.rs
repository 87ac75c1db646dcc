//! An Arr script as it was written.
//!
//! Where only types can tell two readings apart, the tree keeps what stood there, and has methods
//! for the other reading: [`Expr::as_type`] and [`Expr::split_count`].

use std::rc::Rc;

use crate::Span;

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Block {
    pub stmts: Vec<Stmt>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Stmt {
    /// The text of a comment. One that follows a statement on its line comes before it here.
    Comment(String),
    /// An empty line.
    Gap,
    /// `use "path"`
    Use {
        path: String,
        span: Span,
    },
    Const {
        name: Name,
        value: Expr,
    },
    /// `name: T` or `name: T = value`
    Declare {
        name: Name,
        ty: Type,
        value: Option<Expr>,
    },
    /// `for item in source` or `for key, item in source`
    For {
        key: Option<Pattern>,
        item: Pattern,
        source: Expr,
        body: Block,
    },
    While {
        condition: Expr,
        body: Block,
    },
    Expr(Expr),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Int(i128),
    Real(f64),
    Bool(bool),
    Str(String),
    /// In the macro also a Rust path, such as `State::Idle`.
    Name(String),
    /// A type's name or a routine type. Other types look like literals.
    Type(Type),
    Paren(Box<Expr>),
    Array(Vec<Expr>),
    Tuple(Vec<Expr>),
    Dict(Vec<(Expr, Expr)>),
    Routine(Rc<Routine>),
    If {
        arms: Vec<(Expr, Block)>,
        otherwise: Option<Block>,
    },
    Block(Block),
    Call(Box<Expr>, Vec<Expr>),
    /// `p.age`, `t.0`: a member of a Rust value, in the macro. A call of it is a method call.
    Field(Box<Expr>, Name),
    /// `a#i`
    Index(Box<Expr>, Box<Expr>),
    Prefix(Prefix, Box<Expr>),
    /// `flat a` and `flat(a, n)`
    Flat(Box<Expr>, Option<Box<Expr>>),
    /// An operand with what stands before it: `f g a`, `u8 4 [1]`, `n less a`.
    Apply(Vec<Expr>, Box<Expr>),
    As(Box<Expr>, Type),
    /// A run of operators of one precedence, from left to right.
    Arithmetic(Box<Expr>, Vec<(Arithmetic, Span, Expr)>),
    /// A chain of `..`, which may lack its first or its last operand.
    Dots {
        operands: Vec<Expr>,
        is_open_start: bool,
        is_open_end: bool,
    },
    Infix(Infix, Box<Expr>, Box<Expr>),
    /// `a down f from x`, or `a up f from x`, which goes backwards
    Fold {
        array: Box<Expr>,
        routine: Box<Expr>,
        from: Option<Box<Expr>>,
        is_backwards: bool,
    },
    /// The operand may start with a count: see [`Expr::split_count`].
    Quantify(Quantifier, Box<Expr>),
    Compare(Comparison, Box<Expr>, Box<Expr>),
    Logic(Logic, Vec<Expr>),
    Try(Box<Expr>, Box<Expr>),
    /// `target = value` or `target += value`. The target of `x, y = a` is a tuple.
    Assign {
        target: Box<Expr>,
        operator: Option<Arithmetic>,
        value: Box<Expr>,
    },
    /// `target <- value` or `value -> target`
    Insert {
        target: Box<Expr>,
        side: Side,
        value: Box<Expr>,
    },
    Break,
    Continue,
    Return(Option<Box<Expr>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Length,
    Negate,
    Not,
    Reversed,
    Less,
    Delete,
    Static,
    Print,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Infix {
    At,
    Where,
    Via,
    By,
    Has,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitXor,
    BitOr,
}

impl Arithmetic {
    /// The operators by precedence, from the loosest to the tightest.
    pub const LEVELS: &[&[Self]] = &[
        &[Self::BitOr],
        &[Self::BitXor],
        &[Self::BitAnd],
        &[Self::ShiftLeft, Self::ShiftRight],
        &[Self::Add, Self::Subtract],
        &[Self::Multiply, Self::Divide, Self::Remainder],
    ];

    /// Whether its right operand is a count of bits, of any integer type.
    pub fn is_shift(self) -> bool {
        matches!(self, Self::ShiftLeft | Self::ShiftRight)
    }

    pub fn is_bitwise(self) -> bool {
        matches!(self, Self::BitAnd | Self::BitXor | Self::BitOr)
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
            Self::BitAnd => "&",
            Self::BitXor => "^",
            Self::BitOr => "|",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    pub fn is_order(self) -> bool {
        !matches!(self, Self::Equal | Self::NotEqual)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Logic {
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Some,
    NotSome,
    All,
    No,
}

/// Where an insertion goes: at the start or the end of an array, or before or after an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Before,
    After,
}

#[derive(Debug)]
pub struct Routine {
    pub parameters: Vec<Parameter>,
    pub result: Option<Type>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub pattern: Pattern,
    pub ty: Option<Type>,
    pub is_ref: bool,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Name(Name),
    Tuple(Vec<Pattern>, Span),
}

impl Pattern {
    pub fn span(&self) -> Span {
        match self {
            Self::Name(name) => name.span,
            Self::Tuple(_, span) => *span,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Scalar(Scalar),
    Array(Box<Type>),
    /// The size is an integer literal or a name.
    Static(Box<Expr>, Box<Type>),
    /// Without parts, the result of a routine that has none.
    Tuple(Vec<Type>),
    Dict(Box<Type>, Box<Type>),
    /// Each parameter with whether it is a `ref`, and the result.
    Routine(Vec<(Type, bool)>, Box<Type>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    Integer(Integer),
    Real,
    F32,
    Bool,
    Str,
    Range,
}

impl Scalar {
    pub const NAMES: [(&str, Self); 16] = [
        ("int", Self::Integer(Integer::INT)),
        ("real", Self::Real),
        ("bool", Self::Bool),
        ("str", Self::Str),
        ("range", Self::Range),
        ("u8", Self::Integer(Integer::new(false, 8))),
        ("u16", Self::Integer(Integer::new(false, 16))),
        ("u32", Self::Integer(Integer::new(false, 32))),
        ("u64", Self::Integer(Integer::new(false, 64))),
        ("i8", Self::Integer(Integer::new(true, 8))),
        ("i16", Self::Integer(Integer::new(true, 16))),
        ("i32", Self::Integer(Integer::new(true, 32))),
        ("i64", Self::Integer(Integer::INT)),
        ("f32", Self::F32),
        ("usize", Self::Integer(Integer { is_signed: false, ..Integer::ISIZE })),
        ("isize", Self::Integer(Integer::ISIZE)),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|(other, _)| *other == name).map(|&(_, scalar)| scalar)
    }

    /// Whether a script cannot have the type's name for a variable of its own.
    pub fn is_reserved(self) -> bool {
        !matches!(self, Self::F32 | Self::Integer(Integer { is_pointer_sized: true, .. }))
    }

    pub fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(_, scalar)| *scalar == self).map_or("", |(name, _)| name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Integer {
    pub is_signed: bool,
    /// For a pointer-sized type, the most that it has on any machine.
    pub bits: u8,
    pub is_pointer_sized: bool,
}

impl Integer {
    pub const INT: Self = Self::new(true, 64);
    const ISIZE: Self = Self { is_pointer_sized: true, ..Self::INT };

    const fn new(is_signed: bool, bits: u8) -> Self {
        Self { is_signed, bits, is_pointer_sized: false }
    }

    pub fn min(self) -> i128 {
        if self.is_signed { -(1 << (self.bits - 1)) } else { 0 }
    }

    pub fn max(self) -> i128 {
        (1 << (self.bits - u8::from(self.is_signed))) - 1
    }

    pub fn holds(self, value: i128) -> bool {
        (self.min()..=self.max()).contains(&value)
    }

    /// The number of this type that has the low bits of `value`.
    pub fn wrap(self, value: i128) -> i128 {
        (value.wrapping_sub(self.min()) & ((1 << self.bits) - 1)) + self.min()
    }

    pub fn rust_name(self) -> String {
        let sign = if self.is_signed { 'i' } else { 'u' };
        if self.is_pointer_sized { format!("{sign}size") } else { format!("{sign}{}", self.bits) }
    }
}

impl Expr {
    /// `heads` standing before `operand`, or just the operand if there are none.
    pub fn apply(heads: Vec<Expr>, operand: Expr) -> Expr {
        let Some(first) = heads.first() else { return operand };
        let span = first.span.to(operand.span);
        Expr { kind: ExprKind::Apply(heads, Box::new(operand)), span }
    }

    pub fn without_parens(&self) -> &Expr {
        match &self.kind {
            ExprKind::Paren(inner) => inner.without_parens(),
            _ => self,
        }
    }

    /// Whether this is an integer literal, or a name that `is_size` accepts.
    pub fn is_size(&self, is_size: &dyn Fn(&str) -> bool) -> bool {
        match &self.kind {
            ExprKind::Int(_) => true,
            ExprKind::Name(name) => is_size(name),
            _ => false,
        }
    }

    /// The type that this reads as, if any. `is_size` tells the names of integer constants.
    pub fn as_type(&self, is_size: &dyn Fn(&str) -> bool) -> Option<Type> {
        let part = |part: &Expr| part.as_type(is_size).map(Box::new);
        let kind = match &self.kind {
            ExprKind::Type(ty) => return Some(ty.clone()),
            ExprKind::Paren(inner) => return inner.as_type(is_size),
            ExprKind::Array(items) if items.len() == 1 => TypeKind::Array(part(&items[0])?),
            ExprKind::Tuple(parts) => {
                TypeKind::Tuple(parts.iter().map(|p| p.as_type(is_size)).collect::<Option<_>>()?)
            }
            ExprKind::Dict(entries) if entries.len() == 1 => {
                TypeKind::Dict(part(&entries[0].0)?, part(&entries[0].1)?)
            }
            ExprKind::Apply(heads, array) if heads.len() == 1 && heads[0].is_size(is_size) => {
                let TypeKind::Array(item) = array.as_type(is_size)?.kind else { return None };
                TypeKind::Static(Box::new(heads[0].clone()), item)
            }
            _ => return None,
        };
        Some(Type { kind, span: self.span })
    }

    /// Splits the operand of `some` into what would be its count, and the array after that.
    /// The split is the right reading if the first part is an int or a range.
    pub fn split_count(&self) -> Option<(Expr, Expr)> {
        match &self.kind {
            ExprKind::Apply(heads, operand) if heads[0].may_be_count() => {
                Some((heads[0].clone(), Expr::apply(heads[1..].to_vec(), (**operand).clone())))
            }
            ExprKind::Call(count, arguments) if count.may_be_count() && arguments.len() == 1 => {
                Some(((**count).clone(), arguments[0].clone()))
            }
            ExprKind::Dots { operands, is_open_start: false, is_open_end: false } => {
                Self::split_count_of_dots(operands)
            }
            ExprKind::Infix(_, first, _)
            | ExprKind::Fold { array: first, .. }
            | ExprKind::Index(first, _) => {
                let (count, array) = first.split_count()?;
                let mut rest = self.clone();
                rest.span.start = array.span.start;
                if let ExprKind::Infix(_, first, _)
                | ExprKind::Fold { array: first, .. }
                | ExprKind::Index(first, _) = &mut rest.kind
                {
                    **first = array;
                }
                Some((count, rest))
            }
            _ => None,
        }
    }

    /// `1..3 a..b` is the count `1..3` and the array `a..b`.
    fn split_count_of_dots(operands: &[Expr]) -> Option<(Expr, Expr)> {
        let bounds = operands.iter().take(2).take_while(|operand| operand.may_be_count()).count();
        let (last_bound, first_array) = operands.get(bounds)?.split_count()?;
        let count = [&operands[..bounds], &[last_bound]].concat();
        let array = [&[first_array], &operands[bounds + 1..]].concat();
        Some((Self::dots(count), Self::dots(array)))
    }

    fn dots(mut operands: Vec<Expr>) -> Expr {
        if operands.len() == 1 {
            return operands.remove(0);
        }
        let span = operands[0].span.to(operands[operands.len() - 1].span);
        Expr { kind: ExprKind::Dots { operands, is_open_start: false, is_open_end: false }, span }
    }

    fn may_be_count(&self) -> bool {
        match &self.kind {
            ExprKind::Int(_) | ExprKind::Name(_) => true,
            ExprKind::Paren(inner) => !matches!(inner.kind, ExprKind::Routine(_)),
            _ => false,
        }
    }
}
