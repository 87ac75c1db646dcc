//! Marks calls by their names, for the emitters that do not mark them.

use foldhash::HashMap;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Ident, ItemFn, Type};

use super::syntax::{binding, take, variable};
use super::{Errors, macros};
use crate::rust::marks::Mark;

#[derive(Clone, Copy)]
pub struct Rules<'a> {
    pub mutates: &'a dyn Fn(&str, Option<&Type>) -> bool,
    pub is_pure: &'a dyn Fn(&str) -> bool,
    pub forwards_results: bool,
}

pub fn function(function: &mut ItemFn, rules: &Rules) {
    macros::open(&mut function.block);
    Marker { rules, types: HashMap::default() }.visit_item_fn_mut(function);
    macros::close(&mut function.block);
    super::clean_up(function, if rules.forwards_results { Errors::OneType } else { Errors::Mixed });
}

struct Marker<'a> {
    rules: &'a Rules<'a>,
    types: HashMap<Ident, Type>,
}

fn root(place: &Expr) -> Option<&Ident> {
    match place {
        Expr::Field(syn::ExprField { base, .. })
        | Expr::Index(syn::ExprIndex { expr: base, .. })
        | Expr::Unary(syn::ExprUnary { expr: base, .. }) => root(base),
        _ => variable(place),
    }
}

impl VisitMut for Marker<'_> {
    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    fn visit_pat_ident_mut(&mut self, pat: &mut syn::PatIdent) {
        self.types.remove(&pat.ident);
    }

    fn visit_pat_type_mut(&mut self, typed: &mut syn::PatType) {
        self.types.extend(binding(&typed.pat).map(|(name, _)| (name.clone(), (*typed.ty).clone())));
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        visit_mut::visit_expr_mut(self, expr);
        let among = |names: &str, name: &str| names.split(' ').any(|it| it == name);
        let marks = match &*expr {
            Expr::MethodCall(call) => {
                let name = call.method.to_string();
                let ty = root(&call.receiver).and_then(|root| self.types.get(root));
                let is_pure =
                    among("as_slice as_str into is_empty iter len to_owned to_vec", &name)
                        || (self.rules.is_pure)(&format!(".{name}"));
                vec![
                    (Mark::Pure, is_pure),
                    (Mark::Clone, name == "clone"),
                    (Mark::Mutates, (self.rules.mutates)(&name, ty)),
                    (Mark::Consumes, name.starts_with("into") || name == "check"),
                    (Mark::GivesMut, name.contains("_mut")),
                    (Mark::Adapts, among("at enumerate rev within zip", &name)),
                    (Mark::OpenType, among("collect into parse product sum try_into", &name)),
                ]
            }
            Expr::Call(call) => {
                let Expr::Path(function) = &*call.func else { return };
                let names = function.path.segments.iter().map(|it| it.ident.to_string());
                let path = names.collect::<Vec<_>>().join("::");
                let is_pure = path.ends_with("::from")
                    || path.ends_with("::default")
                    || among("Box::new String::new Vec::new", &path)
                    || (self.rules.is_pure)(&path);
                vec![(Mark::Pure, is_pure), (Mark::GivesMut, path.contains("_mut"))]
            }
            _ => return,
        };
        for (mark, _) in marks.into_iter().filter(|(_, applies)| *applies) {
            *expr = mark.on(take(expr));
        }
    }
}
