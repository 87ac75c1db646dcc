//! A macro's input as source text, with a map back to its tokens.

use std::collections::HashSet;
use std::ops::Range;

use lpc_transpiler::arr::library::Builtin;
use lpc_transpiler::rust::names;
use proc_macro::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use crate::expansion::Complaint;
use crate::files;
use crate::fragment::{Fragments, is_punct, rest_of_path};
use crate::layout::{Gap, Layout};
use crate::surroundings::Call;
use crate::translate::{self, Dialect, Form, Source};

pub struct Script {
    pub source: Source,
    /// Each token with its bytes in the text, in order.
    tokens: Vec<(Range<u32>, Span)>,
    pub fragments: Fragments,
    /// What stands for the whole: the string literal, or else the first token.
    anchor: Span,
}

impl Script {
    pub fn inline(input: TokenStream) -> Result<Self, Complaint> {
        let fragments = Fragments::for_script(&input.to_string());
        let mut tokens: Vec<_> = input.into_iter().map(unwrapped).collect();
        let dialect = take_dialect(&mut tokens)?;
        let lends_value = tokens.first().is_some_and(|first| is_punct(first, '&'));
        tokens.drain(..usize::from(lends_value));
        let (site, anchor) =
            (Span::call_site(), tokens.first().map_or_else(Span::call_site, TokenTree::span));
        let text = site.source_text().unwrap_or_default();
        let call = Call { file: site.local_file(), line: site.line(), column: site.column(), text };
        let path = files::path_of_rust_file(site.local_file());
        let has_parents = dialect != Some(Dialect::Arr)
            && tokens.iter().any(
                |token| matches!(token, TokenTree::Ident(word) if word.to_string() == "inherit"),
            );
        let mut writer = Writer { fragments, has_parents, ..Writer::default() };
        let form = match lone_string(&tokens) {
            Some(literal) => Form::String { literal, line: anchor.line() },
            None => {
                writer.note_own_names(&tokens);
                writer.trees(tokens, false);
                Form::Tokens(writer.text)
            }
        };
        let source = Source { dialect, form, path, call, lends_value };
        Ok(Self { source, tokens: writer.tokens, fragments: writer.fragments, anchor })
    }

    pub fn included(input: TokenStream) -> Result<Self, Complaint> {
        let mut tokens: Vec<_> = input.into_iter().map(unwrapped).collect();
        tokens.pop_if(|last| is_punct(last, ','));
        let anchor = tokens.first().map_or_else(Span::call_site, TokenTree::span);
        let Some(literal) = lone_string(&tokens) else {
            let message = "expected the script's path, as in `include_lpc!(\"scripts/shop.c\")`";
            return Err(Complaint::at(anchor, message));
        };
        let source = Source::of_file(literal);
        Ok(Self { source, tokens: Vec::new(), fragments: Fragments::default(), anchor })
    }

    pub fn anchor(&self) -> Span {
        self.anchor
    }

    /// The token that holds a byte of the text, or else the one before it.
    pub fn span_at(&self, offset: u32) -> Span {
        let count = self.tokens.partition_point(|(bytes, _)| bytes.start <= offset);
        self.tokens[..count].last().map_or(self.anchor, |&(_, span)| span)
    }
}

/// Takes a single token out of the invisible group that `macro_rules!` puts around it.
fn unwrapped(token: TokenTree) -> TokenTree {
    if let TokenTree::Group(group) = &token
        && group.delimiter() == Delimiter::None
        && let Ok([literal @ TokenTree::Literal(_)]) =
            <[_; 1]>::try_from(group.stream().into_iter().map(unwrapped).collect::<Vec<_>>())
    {
        return literal;
    }
    token
}

fn lone_string(tokens: &[TokenTree]) -> Option<String> {
    let [TokenTree::Literal(literal)] = tokens else { return None };
    Some(literal.to_string()).filter(|text| text.starts_with(['"', 'r']))
}

/// The words of either dialect that are no names.
fn is_reserved(word: &str) -> bool {
    const WORDS: &str = "int float string bytes mixed mapping closure object symbol void status foreach \
        switch case default function real bool str range u8 u16 u32 u64 i8 i16 i32 i64 at via by down up \
        from some notsome all no has not and or reversed flat less delete print except";
    word != "self" && names::is_keyword(word) || WORDS.split(' ').any(|reserved| reserved == word)
}

/// Removes `<arr>` or `<lpc>` from the start.
fn take_dialect(tokens: &mut Vec<TokenTree>) -> Result<Option<Dialect>, Complaint> {
    let [open, TokenTree::Ident(name), close, ..] = &tokens[..] else { return Ok(None) };
    if !is_punct(open, '<') || !is_punct(close, '>') {
        return Ok(None);
    }
    let dialect = match name.to_string().as_str() {
        "arr" => Dialect::Arr,
        "lpc" => Dialect::Lpc,
        // LPC may put a type in angle brackets.
        ty if is_reserved(ty) => return Ok(None),
        other => {
            let message = format!("there is no dialect `{other}`\nhelp: write `<lpc>` or `<arr>`");
            return Err(Complaint::at(name.span(), message));
        }
    };
    tokens.drain(..3);
    Ok(Some(dialect))
}

/// Writes tokens on the lines, and with the spaces, that they have in the Rust file: both dialects
/// give these a meaning, and run-time errors name the line.
#[derive(Default)]
struct Writer {
    text: String,
    tokens: Vec<(Range<u32>, Span)>,
    fragments: Fragments,
    /// Whether `a::b` is LPC's, and names a parent's function.
    has_parents: bool,
    layout: Layout,
    /// The names that are written in the call itself, and may be variables.
    own_names: HashSet<String>,
    /// The last token was punctuation that the next one continues.
    is_joint: bool,
}

impl Writer {
    fn note_own_names(&mut self, trees: &[TokenTree]) {
        for (at, tree) in trees.iter().enumerate() {
            let is_called = matches!(trees.get(at + 1), Some(TokenTree::Group(next)) if next.delimiter() == Delimiter::Parenthesis);
            match tree {
                TokenTree::Ident(name)
                    if !is_called && self.layout.is_written_here(name.span()) =>
                {
                    self.own_names.insert(name.to_string());
                }
                TokenTree::Group(group) => self.note_own_names(&Vec::from_iter(group.stream())),
                _ => {}
            }
        }
    }

    /// Whether `macro_rules!` has put in a name that only looks like one of the call's own.
    fn is_namesake(&self, name: &Ident) -> bool {
        let text = name.to_string();
        self.own_names.contains(&text)
            && !self.layout.is_written_here(name.span())
            && !is_reserved(&text)
    }

    /// `is_inside_argument` says that all of them came through one variable of `macro_rules!`.
    fn trees(&mut self, trees: Vec<TokenTree>, is_inside_argument: bool) {
        let mut rest = &trees[..];
        while let Some(tree) = rest.split_off_first() {
            if is_punct(tree, '#')
                && let Some(comment) = rest.first().and_then(doc_comment)
            {
                self.comment(&comment, tree.span());
                rest = &rest[1..];
                continue;
            }
            match unwrapped(tree.clone()) {
                TokenTree::Group(group) => self.group(group, is_inside_argument),
                TokenTree::Ident(name) => rest = &rest[self.name(name, rest, is_inside_argument)..],
                TokenTree::Literal(number) if self.is_after_dot() => {
                    let text = self.fragments.add_field(number.clone().into());
                    self.token(&text, number.span(), is_inside_argument);
                }
                TokenTree::Punct(punct) => {
                    self.token(&punct.to_string(), punct.span(), is_inside_argument);
                    self.is_joint = punct.spacing() == Spacing::Joint;
                }
                TokenTree::Literal(literal) => {
                    self.token(&literal.to_string(), literal.span(), is_inside_argument);
                }
            }
        }
    }

    fn group(&mut self, group: Group, is_inside_argument: bool) {
        let inner: Vec<_> = group.stream().into_iter().collect();
        let (open, close) = match group.delimiter() {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Brace => ("{", "}"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::None => return self.invisible_group(group, inner, is_inside_argument),
        };
        let is_argument = is_inside_argument || !self.layout.is_written_here(group.span());
        self.token(open, group.span_open(), is_inside_argument);
        self.trees(inner, is_argument);
        self.token(close, group.span_close(), is_argument);
    }

    /// A name, a number or a block is script text. Anything longer is a Rust expression.
    fn invisible_group(&mut self, group: Group, inner: Vec<TokenTree>, is_inside_argument: bool) {
        let text = match &inner[..] {
            [TokenTree::Ident(name)] if !self.is_namesake(name) => name.to_string(),
            [minus, TokenTree::Literal(number)] if is_punct(minus, '-') => format!("(-{number})"),
            [] | [TokenTree::Group(_)] if !group.to_string().starts_with(['[', '(']) => {
                return self.trees(inner, is_inside_argument);
            }
            _ => self.fragments.add(&[group.clone().into()], true),
        };
        let span = inner.first().map_or(group.span(), TokenTree::span);
        self.token(&text, span, is_inside_argument);
    }

    /// Writes a name, or the path that it starts. Gives how many of `rest` that has taken.
    fn name(&mut self, name: Ident, rest: &[TokenTree], is_inside_argument: bool) -> usize {
        let (word, span) = (name.to_string(), name.span());
        let is_negated = rest.first().is_some_and(|next| {
            is_punct(next, '!')
                && (is_reserved(&word) || next.span().column() != span.end().column())
        });
        let is_builtin = word == "arr"
            && rest.get(2).is_some_and(|next| Builtin::named(&next.to_string()).is_some());
        let is_scripts_own =
            self.has_parents || is_builtin || ["efun", "lfun", "sefun", "var"].contains(&&*word);
        let path = &rest[..if is_scripts_own || is_negated { 0 } else { rest_of_path(rest) }];
        let text = match word.strip_prefix("r#") {
            _ if !path.is_empty() => self.fragments.add(&[&[name.into()], path].concat(), false),
            _ if self.is_after_dot() && is_reserved(&word) => self.fragments.add_field(name.into()),
            Some(keyword) if names::is_keyword(keyword) => keyword.to_owned(),
            Some(_) => self.fragments.add(&[name.into()], false),
            None if self.is_namesake(&name) => self.fragments.add(&[name.into()], false),
            None => word,
        };
        self.token(&text, span, is_inside_argument);
        if let Some(last) = path.last() {
            self.layout.skip_to(last.span());
        }
        path.len()
    }

    /// Whether a field comes next, and not the end of a range or the digits of `.5`.
    fn is_after_dot(&self) -> bool {
        let value = self.text.strip_suffix('.');
        value.is_some_and(|value| {
            value.ends_with(|c: char| c.is_alphanumeric() || "_)]".contains(c))
        })
    }

    fn comment(&mut self, text: &str, span: Span) {
        let lines: Vec<_> = text.split('\n').map(|line| format!("//{line}")).collect();
        self.token(&lines.join("\n"), span, true);
        self.text.push('\n');
        self.layout.count_extra_line();
    }

    fn token(&mut self, text: &str, span: Span, is_inside_argument: bool) {
        let is_joint = std::mem::take(&mut self.is_joint);
        match self.layout.gap_before(span, is_inside_argument) {
            Gap::Lines(count) => self.text.extend(std::iter::repeat_n('\n', count)),
            Gap::Space => self.text.push(' '),
            Gap::Unknown if !is_joint && self.needs_space(text) => self.text.push(' '),
            Gap::Unknown | Gap::None => {}
        }
        let start = self.text.len() as u32;
        self.text.push_str(text);
        self.tokens.push((start..self.text.len() as u32, span));
    }

    /// Where no position tells, brackets hug what they hold, as in `f(x)` and `({ 1 })`.
    fn needs_space(&self, next: &str) -> bool {
        let is_call = next == "(" && self.text.ends_with(|c: char| c.is_alphanumeric() || c == '_');
        !(is_call || self.text.ends_with(['(', '[', '$', '#']) || next.starts_with([')', ']']))
    }
}

/// The text of the `[doc = "..."]` that the compiler has made of a doc comment.
fn doc_comment(token: &TokenTree) -> Option<String> {
    let TokenTree::Group(group) = token else { return None };
    let [TokenTree::Ident(name), _, TokenTree::Literal(text)] =
        &group.stream().into_iter().collect::<Vec<_>>()[..]
    else {
        return None;
    };
    let is_doc = group.delimiter() == Delimiter::Bracket && name.to_string() == "doc";
    let literal = is_doc.then(|| text.to_string())?;
    translate::on_large_stack(|| translate::unquote(&literal)).ok()?.ok()
}
