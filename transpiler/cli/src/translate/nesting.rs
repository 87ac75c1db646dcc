//! Joins the modules of several scripts into one file that can stand anywhere in a crate.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Item, ItemMod, parse_quote};

use super::Module;
use super::layout::{self, Node, Tree};

/// The scripts as inline modules, followed by the list of programs.
pub fn nest(scripts: Vec<Module<syn::File>>) -> syn::File {
    let list = program_list(&scripts);
    let mut tree = Tree::new();
    for script in scripts {
        layout::insert(&mut tree, &script.path, script.contents);
    }
    nest_tree(tree, list)
}

fn nest_tree(tree: Tree<syn::File>, last: Item) -> syn::File {
    let mut file = file_of(modules(tree).chain([last]).collect());
    RelativePaths { depth: 0 }.visit_file_mut(&mut file);
    file
}

pub fn file_of(items: Vec<Item>) -> syn::File {
    let mut file: syn::File = parse_quote!();
    file.items = items;
    file
}

/// The list in which the runtime looks for programs to load.
pub fn program_list<T>(scripts: &[Module<T>]) -> Item {
    let mut statics = Vec::from_iter(scripts.iter().filter_map(|script| script.program.as_ref()));
    statics.sort();
    let paths = statics.into_iter().map(|path| path_of(path));
    parse_quote! {
        /// The LPC programs that a world can load.
        pub static PROGRAMS: &[&::lpc_runtime::Program] = &[#(&#paths),*];
    }
}

pub fn path_of(names: &[String]) -> TokenStream {
    let names = names.iter().map(|name| format_ident!("{name}"));
    quote!(#(#names)::*)
}

fn modules(tree: Tree<syn::File>) -> impl Iterator<Item = Item> {
    tree.into_iter().map(|(name, node)| {
        let name = format_ident!("{name}");
        let mut module: ItemMod = parse_quote!(pub mod #name {});
        let file = match node {
            Node::Script(file) => file,
            Node::Folder(folder) => file_of(modules(folder).collect()),
        };
        module.attrs = file.attrs;
        module.content = Some((Default::default(), file.items));
        Item::Mod(module)
    })
}

/// Replaces `crate` at the start of each path by enough `super`s to reach the root of the file.
struct RelativePaths {
    depth: usize,
}

impl RelativePaths {
    fn root(&self) -> Vec<syn::Ident> {
        if self.depth == 0 {
            vec![format_ident!("self")]
        } else {
            vec![format_ident!("super"); self.depth]
        }
    }

    fn in_tokens(&self, tokens: TokenStream) -> TokenStream {
        let replace = |token| match token {
            TokenTree::Ident(name) if name == "crate" => {
                let root = self.root();
                quote!(#(#root)::*)
            }
            TokenTree::Group(group) => {
                TokenTree::from(Group::new(group.delimiter(), self.in_tokens(group.stream())))
                    .into()
            }
            other => other.into(),
        };
        tokens.into_iter().map(replace).collect()
    }
}

impl VisitMut for RelativePaths {
    fn visit_item_mod_mut(&mut self, module: &mut ItemMod) {
        self.depth += 1;
        visit_mut::visit_item_mod_mut(self, module);
        self.depth -= 1;
    }

    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        visit_mut::visit_path_mut(self, path);
        if path.segments.len() > 1 && path.segments[0].ident == "crate" {
            let rest = std::mem::take(&mut path.segments).into_iter().skip(1);
            path.segments = self.root().into_iter().map(Into::into).chain(rest).collect();
        }
    }

    fn visit_item_use_mut(&mut self, item: &mut syn::ItemUse) {
        let tree = &item.tree;
        let tree = self.in_tokens(quote!(#tree));
        item.tree = parse_quote!(#tree);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = self.in_tokens(std::mem::take(&mut call.tokens));
    }
}

#[cfg(test)]
mod tests {
    use quote::ToTokens;

    use super::super::layout::insert;
    use super::*;

    #[test]
    fn paths_from_the_root_become_relative() {
        let mut tree = Tree::new();
        let script = parse_quote! {
            use crate::b::B;
            pub(crate) fn f() { vec![crate::b::g("crate::")]; }
            mod program { static ALL: X = crate::PROGRAMS; }
        };
        insert(&mut tree, &["a".to_owned()], script);
        let expected: syn::File = parse_quote! {
            pub mod a {
                use super::b::B;
                pub(crate) fn f() { vec![super::b::g("crate::")]; }
                mod program { static ALL: X = super::super::PROGRAMS; }
            }
            use self::a;
        };
        let text = |file: syn::File| file.to_token_stream().to_string().replace(' ', "");
        assert_eq!(
            text(nest_tree(
                tree,
                parse_quote!(
                    use crate::a;
                )
            )),
            text(expected)
        );
    }
}
