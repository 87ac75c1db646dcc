//! Carries the author's comments into the Rust.
//!
//! Items get doc attributes. `syn` has no other comments, so bodies get marker statements, which
//! the macro [`strip`]s and the command [`restore`]s after printing. A marker holds its text in
//! hexadecimal, and a printed string literal never spans lines, so no text can pose as a marker or
//! end one early.

use std::fmt::Write;

use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block, Expr, Item, Stmt};

use super::build;

/// A marker is the statement `__comment_<hex>;`, which a printer cannot break into lines.
const MARKER: &str = "__comment_";
/// The same as an item, `__comment_<hex>!();`.
const ITEM_ENDING: &str = "!()";

/// Doc attributes for a comment's text, which comes without its `//` or `/* */`.
///
/// Text that Markdown would read as more than prose is fenced, so it stays as its author laid it
/// out, and never becomes a doctest, a link or HTML.
pub fn doc(text: &str) -> Vec<Attribute> {
    let mut lines = lines(text);
    if !lines.iter().all(|line| is_prose(line)) {
        let backticks = |line: &String| line.split(|c| c != '`').map(str::len).max();
        let fence = "`".repeat(lines.iter().filter_map(backticks).fold(2, usize::max) + 1);
        lines.insert(0, format!("{fence}text"));
        lines.push(fence);
    }
    let attribute = |line: &String| {
        let spaced = if line.is_empty() { String::new() } else { format!(" {line}") };
        build::attribute_value("doc", build::string(&spaced))
    };
    lines.iter().map(attribute).collect()
}

/// The same as [`doc`] for a file or a module, from the inside.
pub fn inner_doc(text: &str) -> Vec<Attribute> {
    let inner = |outer| Attribute { style: syn::AttrStyle::Inner(Default::default()), ..outer };
    doc(text).into_iter().map(inner).collect()
}

fn is_prose(line: &str) -> bool {
    let after_number = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let starts_list = after_number.len() < line.len() && after_number.starts_with(['.', ')']);
    let starts_block = line.starts_with([' ', '-', '+', '*', '>', '#', '=', '|', '~', '_']);
    let pieces = line.split('`');
    let is_markup =
        |outside: &str| outside.contains(['[', ']', '<', '\\']) || outside.contains("://");
    !(starts_list || starts_block || line.contains("``"))
        && pieces.clone().count() % 2 == 1
        && !pieces.step_by(2).any(is_markup)
}

/// The lines of a comment, without their common indentation or anything invisible.
fn lines(text: &str) -> Vec<String> {
    let visible = |line: &str| {
        let line = line.replace('\t', "    ").replace(is_invisible, " ");
        line.trim_end().to_owned()
    };
    let mut lines: Vec<String> = text.lines().map(visible).collect();
    while lines.last().is_some_and(String::is_empty) {
        lines.pop();
    }
    lines.drain(..lines.iter().take_while(|line| line.is_empty()).count());
    let indentation = |line: &String| line.find(|c| c != ' ');
    let common = lines.iter().filter_map(indentation).min().unwrap_or(0);
    lines.iter().map(|line| line.get(common..).unwrap_or_default().to_owned()).collect()
}

/// Control characters, unusual spaces, and the marks that change the direction of text.
fn is_invisible(c: char) -> bool {
    c.is_control()
        || c.is_whitespace()
        || matches!(c, '\u{ad}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{feff}')
}

fn marker_name(line: &str) -> String {
    line.bytes().fold(MARKER.to_owned(), |mut name, byte| {
        let _infallible = write!(name, "{byte:02x}");
        name
    })
}

fn marker_names(text: &str) -> impl Iterator<Item = String> {
    lines(text).into_iter().map(|line| marker_name(&format!(" {line}")))
}

/// Marker statements for a comment in a body, one for each line. They must not follow the value
/// at the end of a block.
pub fn comment(text: &str) -> Vec<Stmt> {
    marker_names(text).map(|name| build::stmt(build::path(&name))).collect()
}

/// A marker statement for an empty line.
pub fn blank_line() -> Stmt {
    build::stmt(build::path(MARKER))
}

/// Marker items for a comment that belongs to no item.
pub fn comment_items(text: &str) -> Vec<Item> {
    marker_names(text).map(|name| build::macro_item(&name, [])).collect()
}

pub fn is_marker(stmt: &Stmt) -> bool {
    matches!(stmt, Stmt::Expr(Expr::Path(name), Some(_)) if is_marker_path(&name.path))
}

fn is_marker_path(path: &syn::Path) -> bool {
    path.get_ident().is_some_and(|name| name.to_string().starts_with(MARKER))
}

/// Removes all markers, for Rust that goes straight to the compiler.
pub fn strip(file: &mut syn::File) {
    Stripper.visit_file_mut(file);
}

struct Stripper;

impl Stripper {
    fn strip_items(items: &mut Vec<Item>) {
        items.retain(|item| !matches!(item, Item::Macro(item) if is_marker_path(&item.mac.path)));
    }
}

impl VisitMut for Stripper {
    fn visit_file_mut(&mut self, file: &mut syn::File) {
        Self::strip_items(&mut file.items);
        visit_mut::visit_file_mut(self, file);
    }

    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        module.content.iter_mut().for_each(|(_, items)| Self::strip_items(items));
        visit_mut::visit_item_mod_mut(self, module);
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        block.stmts.retain(|stmt| !is_marker(stmt));
        visit_mut::visit_block_mut(self, block);
    }

    /// The arguments of `vec![]` may hold blocks, and so markers.
    fn visit_macro_mut(&mut self, invocation: &mut syn::Macro) {
        invocation.tokens = strip_tokens(std::mem::take(&mut invocation.tokens));
    }
}

fn strip_tokens(tokens: proc_macro2::TokenStream) -> proc_macro2::TokenStream {
    use proc_macro2::{Group, TokenTree};
    let mut tokens = tokens.into_iter();
    let mut kept = Vec::new();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Ident(name) if name.to_string().starts_with(MARKER) => drop(tokens.next()),
            TokenTree::Group(group) => {
                kept.push(Group::new(group.delimiter(), strip_tokens(group.stream())).into());
            }
            other => kept.push(other),
        }
    }
    kept.into_iter().collect()
}

/// Turns the markers in printed Rust into comments and empty lines, and sets items apart.
pub fn restore(printed: &str) -> String {
    let mut restored = String::with_capacity(printed.len());
    let mut previous = "{";
    let mut wants_gap = false;
    for line in printed.lines() {
        let code = line.trim_start();
        let comment = decode(code);
        if comment.as_deref() == Some("") {
            wants_gap = true;
            continue;
        }
        let is_apart = wants_gap || is_item_boundary(previous, line);
        if is_apart && !previous.ends_with('{') && !code.starts_with('}') {
            restored.push('\n');
        }
        match comment {
            Some(text) => {
                restored.extend([&line[..line.len() - code.len()], "//", text.trim_end()])
            }
            None => restored.push_str(line),
        }
        restored.push('\n');
        (previous, wants_gap) = (line, false);
    }
    restored
}

/// The text of a line that is a marker.
fn decode(code: &str) -> Option<String> {
    let hex = code.strip_prefix(MARKER)?.strip_suffix(';')?.trim_end_matches(ITEM_ENDING);
    let byte = |at| u8::from_str_radix(hex.get(at..at + 2)?, 16).ok();
    String::from_utf8((0..hex.len()).step_by(2).map(byte).collect::<Option<_>>()?).ok()
}

/// Whether a person would leave a line empty between these two.
fn is_item_boundary(previous: &str, line: &str) -> bool {
    const STARTS: &[&str] =
        &["///", "#[", "pub ", "pub(", "fn ", "impl ", "struct ", "enum ", "mod ", "static "];
    let (before, code) = (previous.trim_start(), line.trim_start());
    let is_import = |code: &str| code.starts_with("use ") || code.starts_with("pub use ");
    let is_declaration = |code: &str| code.starts_with("pub mod ") && code.ends_with(';');
    if before.starts_with("//") || before.starts_with(MARKER) {
        return before.starts_with("//!") && !code.starts_with("//!");
    }
    let starts_item =
        code.len() == line.len() || STARTS.iter().any(|start| code.starts_with(start));
    let is_in_list =
        is_import(before) && is_import(code) || is_declaration(before) && is_declaration(code);
    before.ends_with(['}', ';']) && starts_item && !is_in_list && !code.starts_with([')', ']'])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rust::testing::{print_body, print_item};

    fn documented(text: &str) -> String {
        let function = syn::ItemFn { attrs: doc(text), ..build::function("f", [], None, vec![]) };
        print_item(Item::Fn(function)).replace("fn f() {}\n", "")
    }

    #[test]
    fn prose_stays_prose() {
        assert_eq!(
            documented("\n  Adds `a[0]`.\n\n  Twice.\n"),
            "/// Adds `a[0]`.\n///\n/// Twice.\n"
        );
        assert_eq!(documented("a\u{202e}b\rc"), "/// a b c\n");
        assert_eq!(documented(" \n"), "");
    }

    #[test]
    fn markup_is_fenced() {
        assert_eq!(documented("Use:\n\tf(1);"), "/// ```text\n/// Use:\n///     f(1);\n/// ```\n");
        assert_eq!(documented("```\nx"), "/// ````text\n/// ```\n/// x\n/// ````\n");
        for text in ["a[i]", "<b>", "- item", "1. item", "see http://x", "one ` tick", "~~~"] {
            assert!(documented(text).starts_with("/// ```text"), "{text}");
        }
    }

    #[test]
    fn markers_become_comments_and_text_stays_text() {
        let mut body = vec![blank_line()];
        body.extend(comment("/ one */\n\n! \"two\"\rthree"));
        body.extend([blank_line(), blank_line()]);
        body.extend([build::stmt(build::string("\n__comment_41;\n")), blank_line()]);
        let expected = "fn f() {\n    // / one */\n    //\n    // ! \"two\" three\n\n    \"\\n__comment_41;\\n\";\n}\n";
        assert_eq!(restore(&print_body(body)), expected);
    }

    #[test]
    fn items_stand_apart() {
        let printed = "//! A.\nuse a;\nuse b;\n/// F.\nfn f() {}\nimpl A {\n    fn g() {}\n    fn h() {}\n}\n";
        let expected = "//! A.\n\nuse a;\nuse b;\n\n/// F.\nfn f() {}\n\nimpl A {\n    fn g() {}\n\n    fn h() {}\n}\n";
        assert_eq!(restore(printed), expected);
    }

    #[test]
    fn stripping_leaves_no_marker() {
        let mut body = comment("a");
        body.push(build::tail(build::vec_([build::block_expr(comment("b"), build::int(1))])));
        let mut items = comment_items("c");
        items.push(Item::Fn(build::function("f", [], None, body)));
        let mut file = build::file(items);
        assert!(restore(&prettyplease::unparse(&file)).starts_with("// c\nfn f() {\n    // a\n"));
        strip(&mut file);
        assert_eq!(prettyplease::unparse(&file), "fn f() {\n    vec![{ 1 }]\n}\n");
    }
}
