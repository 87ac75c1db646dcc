//! What a checked program needs from outside itself: other programs, and efuns of the host.

use std::collections::BTreeSet;

use super::{paths, types};
use crate::lpc::efuns::{self, Kind};
use crate::lpc::hir::{Body, Callee, Expr, ExprKind, Program, Type};

#[derive(Default)]
pub struct Usage {
    /// The stems of the files that it may load by a constant name.
    pub loads: BTreeSet<String>,
    pub loads_computed_name: bool,
    pub host_efuns: BTreeSet<&'static str>,
}

impl Usage {
    pub fn of(program: &Program) -> Self {
        let mut usage = Self::default();
        usage.search(&program.initialiser);
        program.functions.iter().for_each(|function| usage.search(&function.body));
        usage
    }

    fn search(&mut self, body: &Body) {
        body.walk(&mut |expr| match &expr.kind {
            ExprKind::InlineClosure(closure) => self.search(&closure.body),
            ExprKind::CallOther { target, .. } => self.note_object(target),
            ExprKind::Call(Callee::Efun(name), arguments) => self.note_call(name, arguments),
            ExprKind::NamedClosure(Callee::Efun(name)) => {
                self.note_efun(name);
                self.loads_computed_name |= !loading_arguments(name).is_empty();
            }
            _ => {}
        });
    }

    fn note_efun(&mut self, name: &'static str) {
        if efuns::find(name).is_some_and(|efun| efun.kind == Kind::Host) {
            self.host_efuns.insert(name);
        }
    }

    fn note_call(&mut self, efun: &'static str, arguments: &[Expr]) {
        self.note_efun(efun);
        let spread = arguments.iter().position(|a| matches!(a.kind, ExprKind::Spread(_)));
        for &index in loading_arguments(efun) {
            if spread.is_some_and(|spread| spread <= index) {
                self.loads_computed_name = true;
            } else if let Some(argument) = arguments.get(index) {
                self.note_object(argument);
            }
        }
        match (efun, arguments) {
            // Without an object, the closure may be that of an efun that loads.
            ("symbol_function", [name]) => {
                self.loads_computed_name |= match &name.kind {
                    ExprKind::String(name) | ExprKind::Symbol { name, .. } => {
                        !loading_arguments(name).is_empty()
                    }
                    _ => true,
                };
            }
            ("find_object", [name @ Expr { kind: ExprKind::String(_), .. }]) => {
                self.note_object(name);
            }
            (_, [_, function, object, ..]) if takes_callback(efun) && may_be_name(&function.ty) => {
                self.note_object(object);
            }
            _ => {}
        }
    }

    /// Notes an expression that gives an object, the name of one, or an array of those.
    fn note_object(&mut self, object: &Expr) {
        match &object.kind {
            ExprKind::String(name) => self.loads.extend(paths::resolve(name)),
            ExprKind::Int(_) => {}
            ExprKind::Array(items) => items.iter().for_each(|item| self.note_object(item)),
            ExprKind::Conditional(_, then, otherwise) => {
                self.note_object(then);
                self.note_object(otherwise);
            }
            _ => self.loads_computed_name |= may_be_name(&object.ty),
        }
    }
}

/// The positions at which an efun takes the name of an object, and loads it.
fn loading_arguments(efun: &str) -> &'static [usize] {
    match efun {
        "load_object" | "clone_object" | "new_lwobject" | "call_other" | "call_strict"
        | "call_direct" | "call_direct_strict" | "filter_objects" | "map_objects"
        | "functionlist" | "variable_list" | "tell_room" => &[0],
        "call_resolved" | "call_direct_resolved" | "symbol_function" => &[1],
        "move_object" => &[0, 1],
        _ => &[],
    }
}

/// Whether an efun's second and third arguments can name a function and its object.
fn takes_callback(efun: &str) -> bool {
    matches!(
        efun,
        "filter" | "filter_indices" | "map" | "map_indices" | "sort_array" | "walk_mapping"
    )
}

fn may_be_name(ty: &Type) -> bool {
    types::members(ty).iter().any(|member| match member {
        Type::Mixed | Type::String => true,
        Type::Array(item) => may_be_name(item),
        _ => false,
    })
}
