//! Turns Arr text into its syntax tree. After an error it goes on at the next statement.

mod forms;
mod lexer;
mod operand;
mod signature;
mod stmt;

use std::iter::Peekable;
use std::vec;

use foldhash::HashSet;
use lexer::{Token, TokenKind, Trivia};

use super::ast::{Block, Expr, ExprKind, Name, Scalar};
use super::limits;
use crate::{Diagnostic, SourceFile, Span};

/// The statements of a file, and its syntax errors.
pub fn parse(file: &SourceFile) -> (Block, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let (mut tokens, trivia) = lexer::lex(file, &mut diagnostics);
    let read = |tokens: Vec<Token>| {
        let mut parser = Parser {
            file,
            partners: partners(&tokens),
            tokens,
            trivia: trivia.clone().into_iter().peekable(),
            at: 0,
            depth: 0,
            context: Context::Statement,
            hidden_types: HashSet::default(),
            diagnostics: diagnostics.clone(),
        };
        (parser.statements(false), parser)
    };
    // `f32` is a type's name unless the script has it for a variable, which a first reading shows.
    if tokens.iter().any(|token| token.unreserved_type().is_some()) {
        let hidden = read(tokens.clone()).1.hidden_types;
        for token in &mut tokens {
            if let Some(scalar) = token.unreserved_type().filter(|ty| !hidden.contains(ty)) {
                token.kind = TokenKind::Scalar(scalar);
            }
        }
    }
    let (stmts, parser) = read(tokens);
    (Block { stmts, span: Span::new(file.id, 0..file.text.len()) }, parser.diagnostics)
}

/// For each opening bracket, the position of the bracket that closes it.
fn partners(tokens: &[Token]) -> Vec<Option<usize>> {
    let mut partners = vec![None; tokens.len()];
    let mut open: Vec<(usize, &str)> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            TokenKind::Fixed("(") => open.push((at, ")")),
            TokenKind::Fixed("[") => open.push((at, "]")),
            TokenKind::Fixed("{") => open.push((at, "}")),
            TokenKind::Fixed(closer @ (")" | "]" | "}")) => {
                // A brace also ends what was left open inside its block.
                while closer == "}" && open.last().is_some_and(|&(_, wanted)| wanted != "}") {
                    open.pop();
                }
                if let Some((opener, _)) = open.pop_if(|&mut (_, wanted)| wanted == closer) {
                    partners[opener] = Some(at);
                }
            }
            _ => {}
        }
    }
    partners
}

/// A syntax error that has been reported.
struct Failed;

type Parsed<T> = Result<T, Failed>;

/// What ends the expression that is being read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    /// The end of the line.
    Statement,
    /// The `{` after `if`, `while` or `for`.
    Head,
    /// A closing bracket, on whatever line.
    Brackets,
}

struct Parser<'a> {
    file: &'a SourceFile,
    tokens: Vec<Token>,
    partners: Vec<Option<usize>>,
    trivia: Peekable<vec::IntoIter<Trivia>>,
    at: usize,
    depth: usize,
    context: Context,
    /// The types whose names the script declares as its own.
    hidden_types: HashSet<Scalar>,
    diagnostics: Vec<Diagnostic>,
}

impl Parser<'_> {
    fn token(&self) -> &Token {
        &self.tokens[self.at]
    }

    fn is_fixed_at(&self, at: usize, text: &str) -> bool {
        matches!(self.tokens.get(at), Some(Token { kind: TokenKind::Fixed(t), .. }) if *t == text)
    }

    fn is(&self, text: &str) -> bool {
        self.is_fixed_at(self.at, text)
    }

    /// Whether the next token belongs to the same statement.
    fn goes_on(&self) -> bool {
        self.context == Context::Brackets || !self.token().starts_line
    }

    /// The keyword or symbol that continues the statement, or `""`.
    fn operator(&self) -> &'static str {
        match self.token().kind {
            TokenKind::Fixed(text) if self.goes_on() => text,
            _ => "",
        }
    }

    fn advance(&mut self) -> Span {
        let span = self.token().span;
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        span
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.is(text);
        self.at += usize::from(is_there);
        is_there
    }

    fn eat_operator(&mut self, text: &str) -> bool {
        self.goes_on() && self.eat(text)
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { self.expected(&format!("`{text}`")) }
    }

    fn previous_span(&self) -> Span {
        self.tokens[self.at.saturating_sub(1)].span
    }

    fn span_from(&self, start: Span) -> Span {
        start.to(self.previous_span())
    }

    /// A node that reaches from `start` to the last token read.
    fn node(&self, start: Span, kind: ExprKind) -> Expr {
        Expr { kind, span: self.span_from(start) }
    }

    fn fail<T>(&mut self, diagnostic: Diagnostic) -> Parsed<T> {
        if self.token().kind != TokenKind::Invalid {
            self.diagnostics.push(diagnostic);
        }
        Err(Failed)
    }

    fn unexpected(&self, wanted: &str) -> Diagnostic {
        let token = self.token();
        let found = match token.kind {
            TokenKind::End => "the end of the script".to_owned(),
            TokenKind::Str(_) => "a string".to_owned(),
            _ => format!("`{}`", &self.file.text[token.span.bytes()]),
        };
        let is_on_later_line = token.starts_line && !self.goes_on() && self.at > 0;
        let span = if is_on_later_line { self.previous_span() } else { token.span };
        let place = if is_on_later_line { " after this" } else { "" };
        Diagnostic::error(span, format!("expected {wanted}{place}, found {found}"))
    }

    fn expected<T>(&mut self, wanted: &str) -> Parsed<T> {
        self.fail(self.unexpected(wanted))
    }

    /// A name that is being declared.
    fn name(&mut self) -> Parsed<Name> {
        self.hidden_types.extend(self.token().unreserved_type());
        match &self.token().kind {
            TokenKind::Name(text) => Ok(Name { text: text.clone(), span: self.advance() }),
            _ if self.is_reserved_word() => self.reserved_word(),
            _ => self.expected("a name"),
        }
    }

    /// Notes the names that an assignment to `target` may declare.
    fn note_target(&mut self, target: &Expr) {
        match &target.kind {
            ExprKind::Name(name) => self.hidden_types.extend(Scalar::named(name)),
            ExprKind::Tuple(parts) => parts.iter().for_each(|part| self.note_target(part)),
            _ => {}
        }
    }

    fn is_reserved_word(&self) -> bool {
        match self.token().kind {
            TokenKind::Fixed(text) => text.starts_with(char::is_alphabetic),
            TokenKind::Scalar(_) => true,
            _ => false,
        }
    }

    fn reserved_word<T>(&mut self) -> Parsed<T> {
        let span = self.token().span;
        let word = &self.file.text[span.bytes()];
        let message = format!("`{word}` is a word of the language, so it cannot be a name");
        self.fail(Diagnostic::error(span, message).help(format!("call it `{word}_`, for example")))
    }

    /// Counts one level of nesting, until the enclosing [`nested`](Self::nested) ends.
    fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth <= limits::NESTING {
            return Ok(());
        }
        let message = format!("this is nested more than {} levels deep", limits::NESTING);
        self.fail(Diagnostic::error(self.token().span, message).help("give the inner parts names"))
    }

    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        let parsed = self.deepen().and_then(|()| rule(self));
        self.depth = depth;
        parsed
    }

    fn within<T>(&mut self, context: Context, rule: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let parsed = rule(self);
        self.context = outer;
        parsed
    }

    /// `(a, b, c)`, from the opening bracket on.
    fn list<T>(&mut self, closer: &str, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let is_closed = self.partners[self.at].is_some();
        let opener = self.advance();
        let rule = |parser: &mut Self| {
            let mut items = Vec::new();
            while !parser.eat(closer) {
                items.push(item(parser)?);
                if !parser.eat(",") && !parser.is(closer) {
                    return parser.expected(&format!("`,` or `{closer}`"));
                }
            }
            Ok(items)
        };
        if !is_closed {
            let message = format!("this bracket has no `{closer}` to close it");
            return self.fail(Diagnostic::error(opener, message));
        }
        self.within(Context::Brackets, |parser| parser.nested(rule))
    }
}
