//! The kinds of token, and their spellings.

use crate::Span;
use crate::lpc::operators::{BinaryOp, LogicalOp, Operator};

/// A token as the parser sees it.
#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// For a token from a macro's body, the place where the macro is used.
    pub span: Span,
    /// How many white-space characters stand before it.
    pub blanks: u8,
    pub starts_line: bool,
    /// How many macro expansions lie behind it.
    pub depth: u8,
}

macro_rules! kinds {
    (
        other { $($(#[$doc:meta])* $other:ident,)* }
        keywords { $($keyword:ident $word:literal,)* }
        marks { $($mark:ident $spelling:literal,)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind {
            $($(#[$doc])* $other,)*
            $($keyword,)*
            $($mark,)*
        }

        impl Kind {
            pub fn of_word(word: &str) -> Self {
                match word {
                    $($word => Self::$keyword,)*
                    _ => Self::Name,
                }
            }

            pub fn of_mark(text: &str) -> Option<Self> {
                match text {
                    $($spelling => Some(Self::$mark),)*
                    _ => None,
                }
            }

            /// Whether this is a name or a keyword. A macro may be called either.
            pub fn is_word(self) -> bool {
                matches!(self, Self::Name $(| Self::$keyword)*)
            }

            /// The text of a keyword or a punctuation mark.
            pub fn spelling(self) -> &'static str {
                match self {
                    $(Self::$keyword => $word,)*
                    $(Self::$mark => $spelling,)*
                    _ => "",
                }
            }
        }
    };
}

kinds! {
    other {
        Name,
        IntLiteral,
        FloatLiteral,
        CharLiteral,
        StringLiteral,
        BytesLiteral,
        /// `'name`
        SymbolLiteral,
        /// The quotes before `({`.
        Quotes,
        /// `#'` and what it names.
        ClosureLiteral,
        /// `__FUNCTION__`, which only the parser can resolve.
        FunctionName,
        /// `string` under `#pragma no_bytes_type`.
        StringOrBytes,
        Comment,
        /// The `#` that starts a directive.
        Hash,
        UnclosedString,
        UnclosedComment,
        /// A character that starts no token.
        Stray,
        /// Stands for something that has been reported.
        Reported,
        End,
    }
    keywords {
        Async "async", Await "await", Break "break", Bytes "bytes", Case "case", Catch "catch",
        Closure "closure", Continue "continue", Coroutine "coroutine", Decltype "decltype",
        Default "default", Deprecated "deprecated", Do "do", Else "else", Float "float", For "for",
        Foreach "foreach", Function "function", If "if", Inherit "inherit", Int "int",
        Lpctype "lpctype", Lwobject "lwobject", Mapping "mapping", Mixed "mixed", Nomask "nomask",
        Nosave "nosave", Object "object", Private "private", Protected "protected",
        Public "public", Return "return", Static "static", Status "status", String "string",
        Struct "struct", Switch "switch", Symbol "symbol", Varargs "varargs", Virtual "virtual",
        Visible "visible", Void "void", While "while", Yield "yield",
    }
    marks {
        OpenParen "(", CloseParen ")", OpenBracket "[", CloseBracket "]", OpenBrace "{",
        CloseBrace "}", Comma ",", Semicolon ";", Colon ":", Scope "::", Question "?", Dot ".",
        Range "..", Ellipsis "...", Arrow "->", Not "!", Tilde "~", Increment "++", Decrement "--",
        Plus "+", Minus "-", Star "*", Slash "/", Percent "%", And "&", Or "|", Xor "^",
        ShiftLeft "<<", ShiftRight ">>", ShiftLogical ">>>", AndAnd "&&", OrOr "||", Equal "==",
        NotEqual "!=", Less "<", LessOrEqual "<=", Greater ">", GreaterOrEqual ">=", Assign "=",
        PlusAssign "+=", MinusAssign "-=", StarAssign "*=", SlashAssign "/=", PercentAssign "%=",
        AndAssign "&=", OrAssign "|=", XorAssign "^=", ShiftLeftAssign "<<=",
        ShiftRightAssign ">>=", ShiftLogicalAssign ">>>=", AndAndAssign "&&=", OrOrAssign "||=",
    }
}

impl Kind {
    /// The binary operator, and how tightly it binds.
    fn operator(self) -> Option<(Operator, u8)> {
        let (operator, precedence) = match self {
            Self::OrOr => return Some((Operator::Logical(LogicalOp::Or), 1)),
            Self::AndAnd => return Some((Operator::Logical(LogicalOp::And), 2)),
            Self::Or => (BinaryOp::Or, 3),
            Self::Xor => (BinaryOp::Xor, 4),
            Self::And => (BinaryOp::And, 5),
            Self::Equal => (BinaryOp::Equal, 6),
            Self::NotEqual => (BinaryOp::NotEqual, 6),
            Self::Less => (BinaryOp::Less, 7),
            Self::LessOrEqual => (BinaryOp::LessOrEqual, 7),
            Self::Greater => (BinaryOp::Greater, 7),
            Self::GreaterOrEqual => (BinaryOp::GreaterOrEqual, 7),
            Self::ShiftLeft => (BinaryOp::ShiftLeft, 8),
            Self::ShiftRight => (BinaryOp::ShiftRight, 8),
            Self::ShiftLogical => (BinaryOp::ShiftRightLogical, 8),
            Self::Plus => (BinaryOp::Add, 9),
            Self::Minus => (BinaryOp::Subtract, 9),
            Self::Star => (BinaryOp::Multiply, 10),
            Self::Slash => (BinaryOp::Divide, 10),
            Self::Percent => (BinaryOp::Remainder, 10),
            _ => return None,
        };
        Some((Operator::Binary(operator), precedence))
    }

    /// The operator that an assignment such as `+=` applies.
    pub fn assigned_operator(self) -> Option<Operator> {
        let plain = match self {
            Self::PlusAssign => Self::Plus,
            Self::MinusAssign => Self::Minus,
            Self::StarAssign => Self::Star,
            Self::SlashAssign => Self::Slash,
            Self::PercentAssign => Self::Percent,
            Self::AndAssign => Self::And,
            Self::OrAssign => Self::Or,
            Self::XorAssign => Self::Xor,
            Self::ShiftLeftAssign => Self::ShiftLeft,
            Self::ShiftRightAssign => Self::ShiftRight,
            Self::ShiftLogicalAssign => Self::ShiftLogical,
            Self::AndAndAssign => Self::AndAnd,
            Self::OrOrAssign => Self::OrOr,
            _ => return None,
        };
        plain.operator().map(|(operator, _)| operator)
    }
}

impl Token<'_> {
    /// Whether this is a word that is a keyword in some places only, such as `in`.
    pub fn is_name(&self, name: &str) -> bool {
        self.kind == Kind::Name && self.text == name
    }

    /// The binary operator, and how tightly it binds.
    pub fn operator(&self) -> Option<(Operator, u8)> {
        if self.is_name("in") {
            return Some((Operator::Binary(BinaryOp::In), 6));
        }
        self.kind.operator()
    }
}
