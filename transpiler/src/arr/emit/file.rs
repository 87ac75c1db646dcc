//! The items of a file, in each of its shapes.

use foldhash::{HashMap, HashSet};
use syn::visit::Visit;
use syn::visit_mut::VisitMut;
use syn::{Item, parse_quote};

use super::object::PROGRAM;
use super::{Emitter, Target, syntax};
use crate::arr::hir::{ConstantId, RoutineId, Stmt};
use crate::rust::{build, comments};
use crate::{Diagnostic, Shape};

impl Emitter<'_> {
    pub(super) fn file(
        mut self,
        shape: Shape,
        is_object: bool,
    ) -> Result<syn::File, Vec<Diagnostic>> {
        if is_object {
            self.names.reserve(PROGRAM);
        }
        let wrappers = self.name_functions();
        (0..self.script.constants.len()).for_each(|id| self.declare_constant(ConstantId(id)));
        let script_name = self.names.fresh("script");

        // A constant without an item is refused where it is used.
        self.refusals.errors.take();
        let (mut functions, mut refusals) = (Vec::new(), Vec::new());
        for &id in &self.analysis.functions {
            let function = self.function(id);
            functions.extend(wrappers.get(&id).map(|name| (id, self.wrapper(id, name))));
            refusals.push((function.sig.ident.clone(), self.refusals.errors.take()));
            functions.push((id, function));
        }
        functions.sort_by_key(|&(id, _)| self.script[id].span);
        let mut functions: Vec<_> = functions.into_iter().map(|(_, function)| function).collect();
        if let Some(entry) = self.entry_point(shape, &script_name) {
            functions.extend([self.main_function(&script_name), entry]);
        }

        let items = self.declarations.drain(..).chain(functions.into_iter().map(Item::Fn));
        let items = used_items(items.collect());
        let used: HashSet<_> = items.iter().filter_map(name_of).collect();
        refusals.retain(|(name, _)| used.contains(name));
        let errors: Vec<_> = refusals.into_iter().flat_map(|(_, errors)| errors).collect();
        if !errors.is_empty() {
            return Err(errors);
        }
        let mut file = build::file(comments::comment_items(&self.script.header));
        if !items.is_empty() {
            file.items.push(Item::Use(build::use_(match self.analysis.target {
                Target::Std => "lpc_runtime::arr::prelude::*",
                Target::Core => "lpc_core::arr::prelude::*",
            })));
            file.items.push(self.source_files());
            file.items.extend(items);
        }
        if is_object {
            let public = self.analysis.functions.iter().filter(|&&id| self.script[id].is_public);
            let name = |id: &RoutineId| {
                (*id, wrappers.get(id).unwrap_or(&self.function_names[id]).clone())
            };
            let mut public: Vec<_> = public.map(name).collect();
            public.sort_by_key(|(id, _)| self.script[*id].span);
            file.items.extend(self.object(&public));
        }
        syntax::VecMacros.visit_file_mut(&mut file);
        Ok(if shape == Shape::Items { hidden(file.items) } else { file })
    }

    /// Names the functions, the public ones first, and gives the names of their wrappers.
    fn name_functions(&mut self) -> HashMap<RoutineId, String> {
        let mut functions = self.analysis.functions.clone();
        functions.sort_by_key(|&id| (!self.script[id].is_public, self.script[id].span));
        for &id in &functions {
            let name = self.names.function(self.script[id].name.as_deref().unwrap_or("routine"));
            self.function_names.insert(id, name);
        }
        let mut wrappers = HashMap::default();
        functions.retain(|&id| self.needs_wrapper(id));
        for id in functions {
            let inner = format!("{}_inner", self.function_names[&id].trim_start_matches("r#"));
            wrappers.extend(
                self.function_names.insert(id, self.names.fresh(&inner)).map(|name| (id, name)),
            );
        }
        wrappers
    }

    fn entry_point(&self, shape: Shape, script_name: &str) -> Option<syn::ItemFn> {
        let does_work = |stmt: &Stmt| match stmt {
            Stmt::Comment(_) | Stmt::Gap | Stmt::Const(_) => false,
            Stmt::Let(vars, _) => self.analysis.routine_in(vars[0]).is_none(),
            _ => true,
        };
        let has_main = self.script.main.stmts.iter().any(does_work);
        let script = build::ident(script_name);
        match shape {
            Shape::Executable | Shape::File if has_main || shape == Shape::Executable => {
                Some(parse_quote!(fn main() -> std::process::ExitCode { arr::run(#script) }))
            }
            Shape::Module if has_main => Some(parse_quote! {
                /// Runs the statements of the script.
                pub fn run_main() -> std::process::ExitCode { arr::run(#script) }
            }),
            _ => None,
        }
    }
}

fn is_root(item: &Item) -> bool {
    matches!(item, Item::Fn(f) if f.sig.ident == "main" || matches!(f.vis, syn::Visibility::Public(_)))
}

fn name_of(item: &Item) -> Option<&syn::Ident> {
    match item {
        Item::Fn(function) => Some(&function.sig.ident),
        Item::Const(syn::ItemConst { ident, .. })
        | Item::Static(syn::ItemStatic { ident, .. })
        | Item::Type(syn::ItemType { ident, .. }) => Some(ident),
        _ => None,
    }
}

/// The items that `main` and the public functions lead to.
fn used_items(items: Vec<Item>) -> Vec<Item> {
    let by_name: HashMap<_, _> =
        items.iter().zip(0..).map(|(item, at)| (name_of(item), at)).collect();
    let mut waiting: Vec<usize> = (0..items.len()).filter(|&at| is_root(&items[at])).collect();
    let mut used = HashSet::default();
    while let Some(at) = waiting.pop() {
        if used.insert(at) {
            Mentions(|name: &syn::Ident| waiting.extend(by_name.get(&Some(name))))
                .visit_item(&items[at]);
        }
    }
    items.into_iter().zip(0..).filter(|(_, at)| used.contains(at)).map(|(item, _)| item).collect()
}

/// Reports the names that may refer to an item.
struct Mentions<F>(F);

impl<F: FnMut(&syn::Ident)> Visit<'_> for Mentions<F> {
    fn visit_attribute(&mut self, _: &syn::Attribute) {}

    fn visit_path(&mut self, path: &syn::Path) {
        let first = path.segments.first().map(|segment| &segment.ident);
        let is_module = |name: &&syn::Ident| {
            path.segments.len() > 1 && name.to_string().starts_with(char::is_lowercase)
        };
        first.into_iter().filter(|name| !is_module(name)).for_each(&mut self.0);
        syn::visit::visit_path(self, path);
    }
}

/// The items in a module of their own, of which only the public functions show.
fn hidden(items: Vec<Item>) -> syn::File {
    let public: Vec<_> = items.iter().filter(|item| is_root(item)).filter_map(name_of).collect();
    let Some(first) = public.first() else { return build::file(Vec::new()) };
    let name =
        format!("__arr_{}", first.to_string().trim_start_matches("r#").trim_start_matches('_'));
    let module = build::ident(&name);
    let export = parse_quote!(#[allow(unused_imports)] pub use #module::{#(#public),*};);
    let mut module = build::module(&name, items);
    module.attrs.push(parse_quote!(#[allow(dead_code)]));
    build::file(vec![Item::Mod(module), export])
}
