//! What the Rust file shows of the code around a macro call, which the compiler does not tell.
//!
//! The answers come from tokens alone. Where the file cannot be read, as in a doctest, or where the
//! tokens leave doubt, the answer is the one that changes nothing.

use std::cell::OnceCell;
use std::path::PathBuf;

use lpc_transpiler::rust::snippet::Surroundings;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::files::manifest_folder;
use crate::translate::unquote;

/// Stands in for the call.
const MARKER: &str = "__lpc_call";

/// Where a macro is called.
#[derive(Default)]
pub struct Call {
    pub file: Option<PathBuf>,
    /// Counted from 1, as is the column.
    pub line: usize,
    pub column: usize,
    pub text: String,
}

/// The words and signs in one pair of brackets, before and after what holds the call.
struct Level {
    is_block: bool,
    before: Vec<TokenTree>,
    after: Vec<TokenTree>,
}

pub struct RustFile<'a> {
    call: &'a Call,
    /// From the outermost to the innermost.
    levels: OnceCell<Vec<Level>>,
}

impl<'a> RustFile<'a> {
    pub fn around(call: &'a Call) -> Self {
        Self { call, levels: OnceCell::new() }
    }

    /// The text before and after the call.
    fn halves(&self) -> Option<(String, String)> {
        let Call { file, line, column, text } = self.call;
        let source = std::fs::read_to_string(file.as_ref()?).ok()?.replace("\r\n", "\n");
        let line: usize =
            source.split_inclusive('\n').take(line.checked_sub(1)?).map(str::len).sum();
        let (column, _) = source[line..].char_indices().nth(column.checked_sub(1)?)?;
        let (before, rest) = source.split_at(line + column);
        let after = rest.strip_prefix(text.trim_end_matches(';')).filter(|_| !text.is_empty())?;
        Some((before.to_owned(), after.to_owned()))
    }

    fn levels(&self) -> &[Level] {
        let find = || {
            let (before, after) = self.halves()?;
            // Reading just the item that holds the call keeps a file of many calls quick.
            let start = before.rfind("\n}\n").map_or(0, |end| end + 2);
            let end = after.find("\n}").map_or(after.len(), |end| end + 2);
            let read =
                |before, after| levels_in(format!("{before} {MARKER} {after}").parse().ok()?);
            read(&before[start..], &after[..end]).or_else(|| read(&before, &after))
        };
        self.levels.get_or_init(|| find().unwrap_or_default())
    }
}

fn levels_in(tokens: TokenStream) -> Option<Vec<Level>> {
    let mut before = Vec::from_iter(tokens);
    let (at, mut inner) = before.iter().enumerate().find_map(|(at, token)| match token {
        TokenTree::Group(group) => {
            let mut inner = levels_in(group.stream())?;
            inner[0].is_block = group.delimiter() == Delimiter::Brace;
            Some((at, inner))
        }
        other => is(other, MARKER).then(|| (at, Vec::new())),
    })?;
    let after = before.split_off(at).split_off(1);
    inner.insert(0, Level { is_block: false, before, after });
    Some(inner)
}

fn is(token: &TokenTree, text: &str) -> bool {
    match token {
        TokenTree::Ident(name) => name == text,
        TokenTree::Punct(sign) => text.chars().eq([sign.as_char()]),
        _ => false,
    }
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// The words, signs and literals in `tokens`, at any depth.
fn words(tokens: &[TokenTree]) -> Vec<String> {
    let each = tokens.iter().flat_map(|token| match token {
        TokenTree::Group(group) => words(&Vec::from_iter(group.stream())),
        other => vec![other.to_string()],
    });
    each.collect()
}

fn has_word(text: &str, name: &str) -> bool {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name)
}

/// How often `name` stands in `tokens`, also as `{name}` in a format string.
fn mentions(tokens: &[TokenTree], name: &str) -> usize {
    words(tokens).iter().filter(|word| has_word(word, name)).count()
}

/// Whether a pattern has `mut name`, `name: &mut T` or `name = &mut x`.
fn binds_mutably(pattern: &[TokenTree], name: &str) -> bool {
    let words = words(pattern);
    let words = Vec::from_iter(words.iter().map(String::as_str));
    (0..words.len()).filter(|&at| words[at] == name).any(|at| {
        matches!(words[..at], [.., "mut"]) && !matches!(words[..at], [.., "&" | "*", "mut"])
            || matches!(
                words[at + 1..],
                [":" | "=", "&", "mut", ..] | [":", "&", "'", _, "mut", ..]
            )
    })
}

impl Level {
    /// The finished statements before the call, and the start of the one that holds it.
    fn statements(&self) -> (&[TokenTree], &[TokenTree]) {
        // After a block, only a word starts a new statement: in `{ .. } + x`, the old one goes on.
        let ends_statement = |&at: &usize| {
            let goes_on = |next: &TokenTree| !matches!(next, TokenTree::Ident(word) if word != "else" && word != "as");
            is(&self.before[at], ";")
                || is_block(&self.before[at]) && !self.before.get(at + 1).is_some_and(goes_on)
        };
        let end = (0..self.before.len()).rfind(ends_statement);
        self.before.split_at(end.map_or(0, |end| end + 1))
    }

    /// What follows each `let` that has been finished, up to its `;`.
    fn declarations(&self) -> impl Iterator<Item = &[TokenTree]> {
        let statements = self.before.split_inclusive(|token| is(token, ";"));
        statements
            .filter(|statement| statement.last().is_some_and(|last| is(last, ";")))
            .filter_map(|statement| {
                let starts_statement =
                    |at: usize| at == 0 || matches!(statement[at - 1], TokenTree::Group(_));
                let at = (0..statement.len())
                    .find(|&at| is(&statement[at], "let") && starts_statement(at))?;
                Some(&statement[at + 1..])
            })
    }

    /// What may bind names for the call: parameters, or the pattern of a `for` or of a match arm.
    fn head(&self) -> &[TokenTree] {
        let statement = self.statements().1;
        let mut head = &statement[statement.iter().rposition(is_block).map_or(0, |end| end + 1)..];
        if head.first().is_some_and(|first| is(first, "let")) {
            head = &head[pattern_end(head)..];
        }
        let mut arrows =
            (1..head.len()).rev().filter(|&at| is(&head[at - 1], "=") && is(&head[at], ">"));
        &head[arrows.nth(1).unwrap_or(0)..]
    }
}

fn pattern_end(declaration: &[TokenTree]) -> usize {
    declaration.iter().position(|token| is(token, "=")).unwrap_or(declaration.len())
}

impl Surroundings for RustFile<'_> {
    fn is_mutable(&self, name: &str) -> bool {
        let mut is_mutable = false;
        for level in self.levels() {
            for declaration in level.declarations() {
                let end = pattern_end(declaration);
                if mentions(&declaration[..end], name) > 0 {
                    let with_borrow = declaration.get(..end + 3).filter(|it| is(&it[end + 1], "&"));
                    is_mutable = binds_mutably(with_borrow.unwrap_or(&declaration[..end]), name);
                }
            }
            let starts_function = level.head().iter().any(|token| is(token, "fn"));
            is_mutable = is_mutable && !starts_function || binds_mutably(level.head(), name);
        }
        is_mutable
    }

    fn is_spare(&self, name: &str) -> bool {
        let levels = self.levels();
        let Some(at @ 1..) = levels.iter().rposition(|level| level.is_block) else { return false };
        let (block, inner) = (&levels[at], &levels[at + 1..]);
        // A closure, a loop's condition or another macro may run the call more than once.
        let mut on_the_way =
            block.statements().1.iter().chain(inner.iter().flat_map(|it| &it.before));
        let own = Vec::from_iter(self.call.text.parse::<TokenStream>().unwrap_or_default());
        if on_the_way.any(|token| ["|", "!", "while"].iter().any(|sign| is(token, sign)))
            || mentions(&own, name) != 1
        {
            return false;
        }
        let count = |level: &Level| mentions(&level.before, name) + mentions(&level.after, name);
        let head = words(levels[at - 1].head());
        let head = Vec::from_iter(head.iter().map(String::as_str));
        match levels[at..].iter().map(count).sum() {
            0 => head.windows(3).any(|three| {
                three == ["for", name, "in"] || head.contains(&"fn") && three[..2] == [name, ":"] && three[2] != ":"
            }),
            1 => block.declarations().any(|declaration| {
                let pattern = &declaration[usize::from(is(&declaration[0], "mut"))..];
                matches!(pattern, [first, next, ..] if is(first, name) && (is(next, "=") || is(next, ":")))
            }),
            _ => false,
        }
    }

    fn drops_value(&self) -> bool {
        let Some(level) = self.levels().last().filter(|level| level.is_block) else { return false };
        level.statements().1.is_empty()
            && match &level.after[..] {
                [question, end, ..] if is(question, "?") => is(end, ";"),
                [dot, method, _, end, ..] => {
                    is(dot, ".") && (is(method, "unwrap") || is(method, "expect")) && is(end, ";")
                }
                _ => false,
            }
    }

    fn may_define(&self, name: &str) -> bool {
        let tokens =
            self.halves().and_then(|(before, after)| (before + " () " + &after).parse().ok());
        tokens.is_none_or(|tokens| may_define(tokens, name))
    }
}

/// Whether Rust code has `name` as anything but a method or the end of a path, or may import it.
fn may_define(tokens: TokenStream, name: &str) -> bool {
    let tokens = Vec::from_iter(tokens);
    (0..tokens.len()).any(|at| match (&tokens[..at], &tokens[at]) {
        ([.., lpc, bang], TokenTree::Group(script)) if is(lpc, "lpc") && is(bang, "!") => {
            // `name(..) {` in LPC, and `name = (..)` in Arr.
            let script = Vec::from_iter(script.stream());
            let is_arr = script.get(1).is_some_and(|dialect| is(dialect, "arr"));
            script.windows(3).any(|three| {
                let is_routine = is(&three[1], "=") && matches!(three[2], TokenTree::Group(_));
                let is_function = matches!(three[1], TokenTree::Group(_)) && is_block(&three[2]);
                is(&three[0], name) && if is_arr { is_routine } else { is_function }
            })
        }
        ([.., include, bang], TokenTree::Group(path))
            if is(include, "include_lpc") && is(bang, "!") =>
        {
            let path =
                unquote(path.stream().to_string().trim_end_matches([',', ' '])).unwrap_or_default();
            let script = std::fs::read_to_string(manifest_folder().join(path));
            script.ok().is_none_or(|script| has_word(&script, name))
        }
        (_, TokenTree::Group(group)) => may_define(group.stream(), name),
        (_, token) if is(token, "use") => {
            let import = tokens[at + 1..]
                .split(|token| is(token, ";"))
                .next()
                .map(words)
                .unwrap_or_default();
            let is_known = import.first().is_some_and(|root| {
                ["std", "core", "super", "lpc_runtime", "lpc_core"].contains(&&**root)
            });
            import.iter().any(|word| word == name || word == "*" && !is_known)
        }
        ([.., before], token) if is(token, name) => !is(before, ".") && !is(before, ":"),
        (_, token) => is(token, name) || is(token, "include"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Asks about the call `lpc!(x)` in `source`.
    fn ask(source: &str, question: impl Fn(&RustFile) -> bool) -> bool {
        let call = Call { text: "lpc!(x)".into(), ..Call::default() };
        let levels = levels_in(source.replace(&call.text, MARKER).parse().unwrap()).unwrap();
        question(&RustFile { call: &call, levels: levels.into() })
    }

    #[test]
    fn a_mutable_variable_counts_only_while_it_is_in_scope() {
        for (source, is_mutable) in [
            ("fn f() { let (a, mut x) = g(); if a { lpc!(x)?; } }", true),
            ("fn f<'a>(x: &'a mut i64) { g(|| lpc!(x)) }", true),
            ("fn f() { let x = &mut y; lpc!(x) }", true),
            ("fn f() { for mut x in a { lpc!(x); } }", true),
            ("fn f() { if a {} let P { mut x, .. } = p; lpc!(x); }", true),
            ("fn f() { let mut x = lpc!(x)?; }", false),
            ("fn f() { let mut x = 1; let x = x; lpc!(x) }", false),
            ("fn f() { { let mut x = 1; } if let Some(mut x) = a {} g(&mut x); lpc!(x) }", false),
            ("fn f() { let mut x = 1; fn g() { lpc!(x) } }", false),
            ("fn f() { match a { Some(mut x) => x, None => lpc!(x) } }", false),
        ] {
            assert_eq!(ask(source, |file| file.is_mutable("x")), is_mutable, "{source}");
        }
    }

    #[test]
    fn a_variable_is_spare_only_if_nothing_else_can_use_it() {
        for (source, is_spare) in [
            ("fn f() { let x = g(); lpc!(x)?; h() }", true),
            ("fn f(x: T) -> R { Ok(lpc!(x)?) }", true),
            ("fn f() { for x in a { lpc!(x)?; } }", true),
            ("fn f() { let x = g(); lpc!(x)?; println!(\"{x:?}\") }", false),
            ("fn f() { let x = g(); let r = &x; lpc!(x)?; h(r) }", false),
            ("fn f() { let x = g(); loop { lpc!(x)?; } }", false),
            ("fn f() { let x = g(); a.for_each(|_| lpc!(x)) }", false),
            ("fn f() { lpc!(x) }", false),
        ] {
            assert_eq!(ask(source, |file| file.is_spare("x")), is_spare, "{source}");
        }
    }

    #[test]
    fn only_a_statement_drops_its_value() {
        for (source, drops) in [
            ("fn f() { g(); lpc!(x)?; }", true),
            ("fn f() { lpc!(x).unwrap(); }", true),
            ("fn f() { let y = lpc!(x)?; }", false),
            ("fn f() { y = if a { b } else { c } + lpc!(x)?; }", false),
            ("fn f() { lpc!(x)?.len(); }", false),
            ("fn f() { lpc!(x) }", false),
        ] {
            assert_eq!(ask(source, |file| file.drops_value()), drops, "{source}");
        }
    }

    #[test]
    fn a_name_is_free_unless_the_file_may_define_it() {
        for (source, may) in [
            ("use std::io::*; fn f() { a.max(1); i64::max(1, 2); lpc!(<arr> max(1, 2)) }", false),
            ("fn f() { lpc!(max(a)); lpc!(<arr> if max(1, n) { 2 }) }", false),
            ("lpc! { int max(int n) { return n; } }", true),
            ("use std::cmp::max;", true),
            ("use helpers::*;", true),
            ("fn f() { let (a, max) = g(); }", true),
            ("lpc! { <arr> max = (x: int) => x }", true),
        ] {
            assert_eq!(may_define(source.parse().unwrap(), "max"), may, "{source}");
        }
    }
}
