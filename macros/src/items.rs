//! Definitions, made fit to stand among the user's own items.

use lpc_transpiler::arr::Target;
use lpc_transpiler::lpc::hir::Program;
use lpc_transpiler::lpc::{Request, Translator, check_programs};
use lpc_transpiler::rust::{build, comments};
use lpc_transpiler::{Diagnostic, Files, Options, Shape, SourceMap};
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};

pub fn of_lpc(
    path: &str,
    files: &dyn Files,
    options: &Options,
    sources: &SourceMap,
) -> Result<TokenStream, Vec<Diagnostic>> {
    let checked = check_programs(&[path.to_owned()], &Request::default(), files, options, sources);
    let Some(&script) = checked.programs.get(path) else { return Err(checked.diagnostics) };
    let module = |program: &Program| format!("program_{}", program.id.0);
    let translator =
        Translator::new(&checked.library, options, sources, |program| vec![module(program)])
            .closed_world();
    let programs = &checked.library.programs;
    if programs.len() == 1 {
        return Ok(adapt(translator.translate(script, Shape::Items), Target::Std));
    }

    // A script with parents is a small crate, which one module stands in for.
    let modules = programs.iter().map(|program| {
        let (name, items) = (
            build::ident(&module(program)),
            stripped(translator.translate(program.id, Shape::Module)),
        );
        quote!(pub mod #name { #items })
    });
    let statics =
        programs.iter().map(|program| build::path(&translator.static_path(program.id).join("::")));
    let root =
        quote!(#(#modules)* pub static PROGRAMS: &[&lpc_runtime::Program] = &[#(&#statics),*];);
    let root = absolute(root, 0, Target::Std);
    let functions = exported_functions(&translator.translate(script, Shape::Module));
    let Some(first) = functions.first() else { return Ok(TokenStream::new()) };
    let (name, own) =
        (quote::format_ident!("lpc_{}", first), build::ident(&module(&checked.library[script])));
    Ok(quote!(#[doc(hidden)] pub mod #name { #root } pub use #name::#own::{#(#functions),*};))
}

fn exported_functions(file: &syn::File) -> Vec<syn::Ident> {
    fn names(tree: &syn::UseTree) -> Vec<&syn::Ident> {
        match tree {
            syn::UseTree::Group(group) => group.items.iter().flat_map(names).collect(),
            syn::UseTree::Name(name) => vec![&name.ident],
            syn::UseTree::Path(path) => names(&path.tree),
            _ => Vec::new(),
        }
    }
    let exports = file.items.iter().flat_map(|item| match item {
        syn::Item::Use(export) => names(&export.tree),
        _ => Vec::new(),
    });
    exports.filter(|name| *name != "PROGRAM").cloned().collect()
}

pub fn adapt(file: syn::File, target: Target) -> TokenStream {
    absolute(stripped(file), 0, target)
}

fn stripped(mut file: syn::File) -> TokenStream {
    comments::strip(&mut file);
    file.attrs.clear();
    file.into_token_stream()
}

/// Makes paths to the runtime absolute, and paths from `crate` start `depth` modules further out.
fn absolute(tokens: TokenStream, depth: usize, target: Target) -> TokenStream {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let is = |at: Option<usize>, text: &str| {
        let token = at.and_then(|at| tokens.get(at));
        token
            .is_some_and(|token| !matches!(token, TokenTree::Group(_)) && token.to_string() == text)
    };
    let rewritten = tokens.iter().enumerate().map(|(at, token)| match token {
        TokenTree::Group(group) => {
            let is_module = is(at.checked_sub(2), "mod");
            let mut inner = absolute(group.stream(), depth + usize::from(is_module), target);
            if is_module {
                // The user's module may have switched the prelude off, for this one too.
                inner.extend(match target {
                    Target::Std => quote!(
                        use ::std::{matches, prelude::rust_2024::*, unreachable, vec};
                        use ::lpc_runtime::Result;
                    ),
                    Target::Core => quote!(
                        use ::core::prelude::rust_2024::*;
                        use ::lpc_core::Result;
                    ),
                });
            }
            Group::new(group.delimiter(), inner).into_token_stream()
        }
        TokenTree::Ident(name)
            if ["lpc_core", "lpc_runtime", "std"].iter().any(|root| name == root)
                && is(Some(at + 2), ":") =>
        {
            let is_absolute = is(at.checked_sub(1), ":") && is(at.checked_sub(2), ":");
            if is_absolute { quote!(#name) } else { quote!(::#name) }
        }
        TokenTree::Ident(name) if name == "crate" && is(Some(at + 1), ":") => {
            let outwards = std::iter::repeat_n(quote!(::super), depth);
            quote!(self #(#outwards)*)
        }
        other => other.into_token_stream(),
    });
    rewritten.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_do_not_depend_on_where_the_macro_stands() {
        let written = quote!(
            pub(crate) fn f(x: lpc_runtime::Str) {
                crate::g(::lpc_runtime::h)
            }
        );
        let expected = quote!(
            pub(crate) fn f(x: ::lpc_runtime::Str) {
                self::super::g(::lpc_runtime::h)
            }
        );
        assert_eq!(absolute(written, 1, Target::Std).to_string(), expected.to_string());
    }
}
