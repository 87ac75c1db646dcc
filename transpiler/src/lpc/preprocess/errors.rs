//! The wording of errors in tokens and macros.

use super::definition::Macro;
use super::token::{Kind, Token};
use crate::lpc::limits;
use crate::{Diagnostic, Span};

pub fn lexical_error(token: Token) -> Diagnostic {
    let opening = if token.depth == 0 {
        Span { end: token.span.start + 2, ..token.span }
    } else {
        token.span
    };
    let character = token.text.chars().next().unwrap_or_default();
    let stray = || {
        let shown = character.escape_debug().to_string();
        let shown = if character.is_ascii_graphic() { character.to_string() } else { shown };
        Diagnostic::error(token.span, format!("unexpected character `{shown}`"))
    };
    match (token.kind, character) {
        (Kind::UnclosedString, _) => Diagnostic::error(token.span, "this string is never closed")
            .help("end it with `\"` on the same line; strings that follow each other are joined"),
        (Kind::UnclosedComment, _) => {
            Diagnostic::error(opening, "this comment is never closed").help("end it with `*/`")
        }
        (_, '\'') => Diagnostic::error(token.span, "this `'` starts no character or symbol")
            .help("a character is written `'a'`, a symbol `'name`, and a string `\"text\"`"),
        (_, '#') if token.depth > 0 => stray()
            .help("LPC macros have no `#` or `##`; a parameter is replaced inside a string too"),
        (_, '#') => stray().help("a directive needs a line of its own, and a closure is `#'name`"),
        (_, '\\') => {
            stray().help("`\\` continues a directive or a string, as the last of its line")
        }
        (_, '“' | '”' | '„') => stray().help("a string needs plain quotes: `\"`"),
        _ => stray(),
    }
}

pub fn too_deep(definition: &Macro, name: Token) -> Diagnostic {
    let limit = limits::MACRO_DEPTH;
    let message = format!("macro `{}` expands more than {limit} levels deep", name.text);
    defined_at(Diagnostic::error(name.span, message), definition)
        .help("a macro cannot use itself, directly or through other macros")
}

pub fn unclosed_call(name: Token) -> Diagnostic {
    Diagnostic::error(name.span, format!("the arguments of macro `{}` are never closed", name.text))
        .help("end them with `)` before the next directive")
}

pub fn wrong_count(definition: &Macro, name: Token, arity: usize, count: usize) -> Diagnostic {
    let plural = if arity == 1 { "" } else { "s" };
    let message = format!("macro `{}` takes {arity} argument{plural}, not {count}", name.text);
    defined_at(Diagnostic::error(name.span, message), definition)
}

pub fn redefined(old: &Macro, span: Span) -> Diagnostic {
    let message = format!("macro `{}` is already defined, with another text", old.name);
    defined_at(Diagnostic::error(span, message), old)
        .help(format!("to replace it, put `#undef {}` first", old.name))
}

fn defined_at(error: Diagnostic, definition: &Macro) -> Diagnostic {
    match definition.span {
        Some(span) => error.label(span, "defined here"),
        None => error,
    }
}

#[cold]
pub fn too_large(tokens: usize, span: Span) -> Diagnostic {
    let limit = match tokens > limits::TOKENS {
        true => format!("{} tokens", limits::TOKENS),
        false => format!("{} MiB", limits::EXPANDED_SIZE >> 20),
    };
    let message = format!("with its headers and macros, this program grows beyond {limit}");
    Diagnostic::error(span, message).help("look for macros or includes that multiply each other")
}

pub fn too_many_errors(span: Span) -> Diagnostic {
    let limit = limits::SYNTAX_ERRORS;
    Diagnostic::error(span, format!("giving up on this file after {limit} errors"))
}
