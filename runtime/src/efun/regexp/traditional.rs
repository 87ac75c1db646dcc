//! Rewrites a pattern of the traditional dialect in the engine's syntax.

use super::options::{EXCOMPATIBLE, Options};
use super::syntax::{GRAPHEME, Pattern, push_literal};

pub(super) fn translate(pattern: &str, options: Options) -> Result<String, &'static str> {
    let groups_are_escaped = options.has(EXCOMPATIBLE);
    let mut pattern = Pattern::new(pattern);
    let mut out = String::from("(?s)");
    let mut can_repeat = false;
    while let Some(character) = pattern.next() {
        let escaped = if character == '\\' { pattern.next() } else { None };
        let is_escaped = escaped.is_some();
        let character = escaped.unwrap_or(character);
        let mut is_operand = true;
        match (character, is_escaped) {
            ('*' | '+', false) if !can_repeat => return Err("nothing to repeat"),
            ('(' | ')', _) if is_escaped == groups_are_escaped => {
                out.push(character);
                is_operand = character == ')';
            }
            ('*' | '+' | '|' | '^' | '$', false) => {
                out.push(character);
                is_operand = false;
            }
            ('<' | '>' | 'B', true) => {
                out.push_str(word_edge(character));
                is_operand = false;
            }
            ('.', false) => out.push('.'),
            ('[', false) => class(&mut pattern, &mut out)?,
            ('X', true) => out.push_str(GRAPHEME),
            (_, true) => push_literal(&mut out, unescaped(character)),
            _ => push_literal(&mut out, character),
        }
        can_repeat = is_operand;
    }
    Ok(out)
}

/// A word may begin at the start of any text, and end at its end.
fn word_edge(letter: char) -> &'static str {
    match letter {
        '<' => r"(?:\A|\<)",
        '>' => r"(?:\z|\>)",
        _ => r"\B",
    }
}

/// After `[`.
fn class(pattern: &mut Pattern, out: &mut String) -> Result<(), &'static str> {
    out.push_str(if pattern.eat("^") { "[^" } else { "[" });
    loop {
        push_literal(out, class_member(pattern)?);
        if !pattern.rest.starts_with("-]") && pattern.eat("-") {
            out.push('-');
            push_literal(out, class_member(pattern)?);
        }
        if pattern.eat("]") {
            out.push(']');
            return Ok(());
        }
    }
}

fn class_member(pattern: &mut Pattern) -> Result<char, &'static str> {
    let is_escaped = pattern.eat("\\");
    pattern
        .next()
        .map(|character| if is_escaped { unescaped(character) } else { character })
        .ok_or("unmatched [")
}

fn unescaped(letter: char) -> char {
    match letter {
        'b' => '\x08',
        'r' => '\r',
        't' => '\t',
        other => other,
    }
}
