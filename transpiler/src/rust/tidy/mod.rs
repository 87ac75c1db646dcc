//! Makes a naively built function into one that a person would keep, and that raises no warning.
//!
//! An emitter may declare every variable with a value and without `mut`, clone at every read, label
//! every loop and end with `return`. In order, the passes here
//!
//! 1. remove what cannot be reached, and needless jumps and labels (`jumps`);
//! 2. simplify (`polish`, `late_init`) and remove dead stores (`graph`, `liveness`, `stores`), until
//!    neither finds more;
//! 3. add `mut`, mark unused names with `_`, and turn a last `x.clone()` into a move (`stores`).
//!
//! A `mut` that is written stays, and a variable whose name starts with `_` is left alone. What
//! a call does is known only from its [`marks`].

mod effects;
mod graph;
mod jumps;
mod late_init;
mod liveness;
mod macros;
mod polish;
mod stores;
mod syntax;

use foldhash::HashSet;
use syn::visit::Visit;
use syn::{Ident, ItemFn};

use super::marks;

/// The errors that a function passes on with `?`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Errors {
    /// They have the type of its own, so `Ok(f()?)` is `f()`.
    OneType,
    Mixed,
}

/// Each round can empty an `if`, and so kill the store that its condition read. Past this many,
/// empty ones stay, which keeps a long chain of them from taking a round each.
const THOROUGH_ROUNDS: usize = 8;

pub fn clean_up(function: &mut ItemFn, errors: Errors) {
    macros::open(&mut function.block);
    jumps::simplify(&mut function.block);
    let taken = underscored_names(function);
    for round in 0.. {
        polish::polish(&mut function.block, errors, round < THOROUGH_ROUNDS);
        let findings = liveness::solve(&graph::build(function), &taken);
        if findings.dead_stores.is_empty() {
            stores::finish(function, &findings);
            break;
        }
        stores::remove_dead(&mut function.block, &findings);
    }
    marks::erase(&mut function.block);
    macros::close(&mut function.block);
}

/// An unused `count` must not become `_count` where the code calls a function `_count`.
fn underscored_names(function: &ItemFn) -> HashSet<Ident> {
    let mut names = HashSet::default();
    let note = |name: &Ident| {
        if name.to_string().starts_with('_') {
            names.insert(name.clone());
        }
    };
    syntax::Mentions(note).visit_item_fn(function);
    names
}

#[cfg(test)]
mod tests;
