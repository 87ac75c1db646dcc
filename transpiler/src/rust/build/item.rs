//! Items and attributes.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, Expr, FnArg, Item, MacroDelimiter, Meta, Stmt, Type, UseTree, Visibility};

use super::{bare_path, block, ident, invocation, pat, return_type, typed};

pub fn file(items: Vec<Item>) -> syn::File {
    syn::File { shebang: None, frontmatter: None, attrs: Vec::new(), items }
}

/// `pub`.
pub fn public() -> Visibility {
    Visibility::Public(Default::default())
}

/// `name: ty`.
pub fn parameter(name: &str, ty: Type) -> FnArg {
    FnArg::Typed(typed(pat(name), ty))
}

/// `&self`.
pub fn self_parameter() -> FnArg {
    FnArg::Receiver(syn::Receiver {
        attrs: Vec::new(),
        mutability: None,
        self_token: Default::default(),
        kind: syn::ReceiverKind::Reference(Default::default(), None, None),
    })
}

/// A private function without attributes. The result may be `None`.
pub fn function(
    name: &str,
    parameters: impl IntoIterator<Item = FnArg>,
    result: impl Into<Option<Type>>,
    body: Vec<Stmt>,
) -> syn::ItemFn {
    let sig = syn::Signature {
        constness: None,
        asyncness: None,
        safety: syn::Safety::Default,
        abi: None,
        fn_token: Default::default(),
        ident: ident(name),
        generics: Default::default(),
        paren_token: Default::default(),
        inputs: parameters.into_iter().collect(),
        variadic: None,
        output: return_type(result.into()),
    };
    let (vis, block) = (Visibility::Inherited, Box::new(block(body)));
    syn::ItemFn { attrs: Vec::new(), vis, modifiers: Default::default(), sig, block }
}

/// `impl Type { methods }`.
pub fn impl_(ty: Type, methods: impl IntoIterator<Item = syn::ItemFn>) -> Item {
    let method = |syn::ItemFn { attrs, vis, modifiers, sig, block }| {
        syn::ImplItem::Fn(syn::ImplItemFn { attrs, vis, modifiers, sig, block: *block })
    };
    Item::Impl(syn::ItemImpl {
        attrs: Vec::new(),
        modifiers: Default::default(),
        unsafety: None,
        impl_token: Default::default(),
        generics: Default::default(),
        trait_: None,
        self_ty: Box::new(ty),
        brace_token: Default::default(),
        items: methods.into_iter().map(method).collect(),
    })
}

pub fn static_(name: &str, ty: Type, value: Expr) -> syn::ItemStatic {
    syn::ItemStatic {
        attrs: Vec::new(),
        vis: Visibility::Inherited,
        static_token: Default::default(),
        mutability: syn::StaticMutability::None,
        ident: ident(name),
        colon_token: Default::default(),
        ty: Box::new(ty),
        eq_token: Default::default(),
        expr: Box::new(value),
        semi_token: Default::default(),
    }
}

pub fn const_(name: &str, ty: Type, value: Expr) -> syn::ItemConst {
    syn::ItemConst {
        attrs: Vec::new(),
        vis: Visibility::Inherited,
        modifiers: Default::default(),
        const_token: Default::default(),
        ident: ident(name),
        generics: Default::default(),
        colon_token: Default::default(),
        ty: Box::new(ty),
        eq_token: Default::default(),
        expr: Box::new(value),
        semi_token: Default::default(),
    }
}

pub fn module(name: &str, items: Vec<Item>) -> syn::ItemMod {
    syn::ItemMod {
        attrs: Vec::new(),
        vis: Visibility::Inherited,
        unsafety: None,
        mod_token: Default::default(),
        ident: ident(name),
        content: Some((Default::default(), items)),
        semi: None,
    }
}

/// `use a::b;`, `use ::a::b;` or `use a::*;`.
pub fn use_(path: &str) -> syn::ItemUse {
    let relative = path.strip_prefix("::");
    let mut segments = relative.unwrap_or(path).rsplit("::");
    let last = match segments.next().unwrap_or(path) {
        "*" => UseTree::Glob(syn::UseGlob { star_token: Default::default() }),
        name => UseTree::Name(syn::UseName { ident: ident(name) }),
    };
    let tree = segments.fold(last, |tree, name| {
        let (colon2_token, tree) = (Default::default(), Box::new(tree));
        UseTree::Path(syn::UsePath { ident: ident(name), colon2_token, tree })
    });
    syn::ItemUse {
        attrs: Vec::new(),
        vis: Visibility::Inherited,
        use_token: Default::default(),
        leading_colon: relative.map(|_| Default::default()),
        tree,
        semi_token: Default::default(),
    }
}

/// `name!(a, b);` as an item.
pub fn macro_item(name: &str, args: impl IntoIterator<Item = Expr>) -> Item {
    let args = args.into_iter();
    let mac = invocation(name, MacroDelimiter::Paren(Default::default()), quote!(#(#args),*));
    let semi_token = Some(Default::default());
    Item::Macro(syn::ItemMacro { attrs: Vec::new(), ident: None, mac, semi_token })
}

/// `#[name(tokens)]`, or `#[name]` if there are no tokens.
pub fn attribute(name: &str, tokens: TokenStream) -> Attribute {
    let path = bare_path(name);
    let delimiter = MacroDelimiter::Paren(Default::default());
    outer_attribute(match tokens.is_empty() {
        true => Meta::Path(path),
        false => Meta::List(syn::MetaList { path, delimiter, tokens }),
    })
}

/// `#[name = value]`.
pub fn attribute_value(name: &str, value: Expr) -> Attribute {
    let (path, eq_token) = (bare_path(name), Default::default());
    outer_attribute(Meta::NameValue(syn::MetaNameValue { path, eq_token, value }))
}

fn outer_attribute(meta: Meta) -> Attribute {
    let (pound_token, bracket_token) = (Default::default(), Default::default());
    Attribute { pound_token, style: syn::AttrStyle::Outer, bracket_token, meta }
}
