//! A macro expression for `lpc-core`, which has the same operations as `lpc-runtime` but for those
//! that need the heap.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use super::Marked;
use crate::{Diagnostic, FileId, Span};

/// The operations that `lpc-core` lacks, by what they do. A dot means the method alone.
const LACKING: &[(&str, &str)] = &[
    ("a dynamic array", "vector keep followed_by unsized_items reverse_copy boxed distinct"),
    (
        "a change of an array's length",
        "end gap take_out drop_range less less_many append_items keep_range",
    ),
    ("a dictionary", "has_key via"),
    (
        "a string of its own",
        "text as_text is_text imploded chars lines split join trim upper lower fixed pad",
    ),
    ("input and output", "print args input"),
    ("an efun that makes a value", "extreme .mapped filtered sorted_by counted"),
    ("a dynamic LPC value", "value mixed cast object into_place position"),
];

/// The paths of `lpc-runtime` that `lpc-core` has too.
const SHARED: &[&[&str]] = &[
    &["snippet"],
    &["support"],
    &["Result"],
    &["arr", "Range"],
    &["arr", "folded"],
    &["lpc", "Origin"],
    &["lpc", "manual", "SEMANTICS"],
    &["lpc", "ldmud", "SEMANTICS"],
];

/// The expression with paths into `lpc-core`, or an error for the first thing that needs the heap.
pub fn for_core(expression: TokenStream, file: FileId) -> Result<TokenStream, Diagnostic> {
    let mut pass = Pass::default();
    let expression = pass.stream(expression);
    let Some((what, offset)) = pass.operation.or(pass.path.map(|offset| ("this", offset))) else {
        return Ok(expression);
    };
    let span = Span { file, start: offset, end: offset + 1 };
    Err(Diagnostic::error(span, format!("{what} needs the heap, and `lpc-core` has none"))
        .help("use static arrays, fold or count the items, or use `lpc-runtime`"))
}

#[derive(Default)]
struct Pass {
    /// Where in the script the latest operation stands.
    offset: u32,
    /// The first lacking operation, and the first lacking path, which tells less about the cause.
    operation: Option<(&'static str, u32)>,
    path: Option<u32>,
}

impl Pass {
    fn stream(&mut self, tokens: TokenStream) -> TokenStream {
        let tokens = Vec::from_iter(tokens);
        let convert = |(at, token): (usize, &TokenTree)| match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), self.stream(group.stream())).into()
            }
            TokenTree::Ident(name) => self.ident(name, &tokens[..at], &tokens[at + 1..]).into(),
            other => other.clone(),
        };
        tokens.iter().enumerate().map::<TokenTree, _>(convert).collect()
    }

    fn ident(&mut self, name: &Ident, before: &[TokenTree], following: &[TokenTree]) -> Ident {
        let text = name.to_string();
        if let Some(marked) = Marked::decode(&text) {
            self.offset = marked.offset;
            let is_method =
                matches!(before.last(), Some(TokenTree::Punct(dot)) if dot.as_char() == '.');
            let is_this = |it: &str| {
                it == marked.name || is_method && it.strip_prefix('.') == Some(marked.name)
            };
            let has = |names: &str| !marked.is_outer && names.split(' ').any(is_this);
            let lacking = LACKING.iter().find(|(_, names)| has(names));
            self.operation = self.operation.or(lacking.map(|&(what, _)| (what, marked.offset)));
        }
        let is_ours = text == "lpc_runtime";
        if text == "std" || is_ours && !SHARED.iter().any(|path| starts_with(following, path)) {
            self.path.get_or_insert(self.offset);
        }
        if is_ours { Ident::new("lpc_core", name.span()) } else { name.clone() }
    }
}

/// Whether the tokens begin with `::a::b`, for the path `["a", "b"]`.
fn starts_with(tokens: &[TokenTree], path: &[&str]) -> bool {
    let segments = tokens.iter().skip(2).step_by(3).take(path.len());
    segments.map(ToString::to_string).eq(path.iter().copied())
}
