//! What the Rust of one script names in the rest of its crate.

use std::collections::BTreeSet;

use proc_macro2::{TokenStream, TokenTree};
use syn::UseTree;
use syn::visit::{self, Visit};

/// Paths from the root of the crate: `["room", "shop", "PROGRAM"]` for `crate::room::shop::PROGRAM`.
pub type References = BTreeSet<Vec<String>>;

pub fn of(file: &syn::File) -> References {
    let mut finder = Finder::default();
    finder.visit_file(file);
    finder.0
}

#[derive(Default)]
struct Finder(References);

impl Finder {
    fn in_use(&mut self, mut path: Vec<String>, tree: &UseTree) {
        match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.in_use(path, &step.tree);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.in_use(path.clone(), tree));
            }
            UseTree::Name(last) => path.push(last.ident.to_string()),
            UseTree::Rename(last) => path.push(last.ident.to_string()),
            UseTree::Glob(_) => {}
        }
        self.0.insert(path);
    }

    fn in_tokens(&mut self, tokens: TokenStream) {
        let mut tokens = tokens.into_iter().peekable();
        while let Some(token) = tokens.next() {
            match token {
                TokenTree::Group(group) => self.in_tokens(group.stream()),
                TokenTree::Ident(name) if name == "crate" => {
                    let mut path = Vec::new();
                    while tokens.next_if(is_colon).is_some() {
                        let name = tokens.next_if(|next| matches!(next, TokenTree::Ident(_)));
                        path.extend(name.map(|name| name.to_string()));
                    }
                    self.0.extend((!path.is_empty()).then_some(path));
                }
                _ => {}
            }
        }
    }
}

fn is_colon(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(mark) if mark.as_char() == ':')
}

impl Visit<'_> for Finder {
    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 && path.segments[0].ident == "crate" {
            self.0
                .insert(path.segments.iter().skip(1).map(|step| step.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        if let UseTree::Path(first) = &item.tree
            && first.ident == "crate"
        {
            self.in_use(Vec::new(), &first.tree);
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.in_tokens(call.tokens.clone());
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn finds_paths_in_imports_types_and_macros_but_not_in_text() {
        let file = syn::parse_quote! {
            use crate::a::{b as c, d::*};
            pub(crate) fn f(x: Rc<crate::e::E>) { list![(crate::g::h, "crate::no")]; }
        };
        let found = Vec::from_iter(super::of(&file).iter().map(|path| path.join("::")));
        assert_eq!(found, ["a::b", "a::d", "e::E", "g::h"]);
    }
}
