//! The transpiler's Rust, or its errors, as tokens with the right spans.

use lpc_transpiler::rust::names;
use lpc_transpiler::rust::snippet::Marked;
use proc_macro::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};

use crate::script::Script;
use crate::translate::Outcome;

/// An error, and the first and last of the tokens that it is about.
pub struct Complaint {
    message: String,
    first: Span,
    last: Span,
}

impl Complaint {
    pub fn at(span: Span, message: impl Into<String>) -> Self {
        Self { message: message.into(), first: span, last: span }
    }

    /// `compile_error! { message }`, which spans from its first token to its last.
    fn into_tokens(self) -> TokenStream {
        let message = TokenTree::from(Literal::string(&self.message));
        invocation("compile_error", message.into(), self.first, self.last)
    }
}

fn invocation(name: &str, arguments: TokenStream, first: Span, last: Span) -> TokenStream {
    let path: TokenStream = format!("::core::{name}!").parse().unwrap_or_default();
    let arguments = TokenTree::from(Group::new(Delimiter::Brace, arguments));
    path.into_iter().map(|token| spanned(token, first)).chain([spanned(arguments, last)]).collect()
}

fn spanned(mut token: TokenTree, span: Span) -> TokenTree {
    token.set_span(span);
    token
}

/// One macro call that raises all the errors, and so can stand for an expression as well as for
/// items: `concat!` expands each of its arguments before it gives up.
pub fn errors(complaints: impl IntoIterator<Item = Complaint>) -> TokenStream {
    let comma: TokenStream = ",".parse().unwrap_or_default();
    let each =
        complaints.into_iter().flat_map(|complaint| [complaint.into_tokens(), comma.clone()]);
    invocation("concat", each.collect(), Span::call_site(), Span::call_site())
}

pub fn of(script: &Script, outcome: Outcome) -> TokenStream {
    match outcome {
        Outcome::Rust { text, is_expression } => match text.parse() {
            Ok(tokens) => Placer { script, place: Span::call_site(), is_expression }.stream(tokens),
            Err(error) => errors([Complaint::at(script.anchor(), format!("bad Rust: {error}"))]),
        },
        Outcome::Errors(reports) => errors(reports.into_iter().map(|report| match report.bytes {
            Some(bytes) => Complaint {
                message: script.fragments.restored(report.message),
                first: script.span_at(bytes.start),
                last: script.span_at(bytes.end.saturating_sub(1).max(bytes.start)),
            },
            None => Complaint::at(script.anchor(), report.message),
        })),
    }
}

/// A path, with the `&` before it, stands where its marked name does.
fn is_in_path(token: &TokenTree) -> bool {
    match token {
        TokenTree::Punct(punct) => matches!(punct.as_char(), ':' | '&' | '*'),
        other => matches!(other, TokenTree::Ident(_)),
    }
}

fn mark(token: &TokenTree) -> Option<u32> {
    let TokenTree::Ident(name) = token else { return None };
    Marked::decode(&name.to_string()).map(|marked| marked.offset)
}

/// Gives each token the macro's own hygiene and edition, at the place of the latest marked name.
struct Placer<'a> {
    script: &'a Script,
    place: Span,
    /// In items, a name that looks marked is the author's own.
    is_expression: bool,
}

impl Placer<'_> {
    fn stream(&mut self, tokens: TokenStream) -> TokenStream {
        let tokens = Vec::from_iter(tokens);
        let mut placed = Vec::with_capacity(tokens.len());
        for path in tokens.chunk_by(|left, right| is_in_path(left) && is_in_path(right)) {
            self.place = path
                .iter()
                .find_map(mark)
                .filter(|_| self.is_expression)
                .map_or(self.place, |at| self.script.span_at(at));
            placed.extend(path.iter().flat_map(|token| self.tree(token.clone())));
        }
        placed.into_iter().collect()
    }

    fn tree(&mut self, token: TokenTree) -> Vec<TokenTree> {
        let span = Span::mixed_site().located_at(self.place);
        vec![match token {
            TokenTree::Group(group) => {
                let around = self.place;
                let inner = self.stream(group.stream());
                self.place = around;
                spanned(Group::new(group.delimiter(), inner).into(), span)
            }
            TokenTree::Ident(name) if self.is_expression => match Marked::decode(&name.to_string())
            {
                Some(marked) => return self.marked(&marked),
                None => spanned(name.into(), span),
            },
            other => spanned(other, span),
        }]
    }

    fn marked(&mut self, marked: &Marked) -> Vec<TokenTree> {
        self.place = self.script.span_at(marked.offset);
        let ours = Span::mixed_site().located_at(self.place);
        if !marked.is_outer {
            return vec![Ident::new(marked.name, ours).into()];
        }
        vec![match (
            self.script.fragments.named(marked.name),
            names::raw(marked.name).strip_prefix("r#"),
        ) {
            (Some(rust), _) if rust.is_expression => {
                spanned(Group::new(Delimiter::Parenthesis, rust.tokens.clone()).into(), ours)
            }
            (Some(rust), _) => return rust.tokens.clone().into_iter().collect(),
            (None, Some(keyword)) => Ident::new_raw(keyword, self.place).into(),
            (None, None) => Ident::new(marked.name, self.place).into(),
        }]
    }
}
