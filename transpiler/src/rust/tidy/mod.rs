//! Makes a naively built function into one that a person would keep, and that raises no warning.
//!
//! A lowering may declare every variable with a value and without `mut`, clone at every read, label
//! every loop and end with `return`. In order, the passes here
//!
//! 1. remove what cannot be reached, and needless jumps and labels (`jumps`);
//! 2. simplify (`polish`, `late_init`) and remove dead stores (`graph`, `liveness`, `stores`), until
//!    neither finds more;
//! 3. add `mut`, mark unused names with `_`, and turn a last `x.clone()` into a move (`stores`).
//!
//! A `mut` that is written stays, and a variable whose name starts with `_` is left alone.

mod effects;
mod graph;
mod jumps;
mod late_init;
mod liveness;
mod macros;
mod polish;
mod stores;
mod syntax;

use syn::{ItemFn, Type};

/// What the passes cannot tell from syntax alone.
#[derive(Clone, Copy)]
pub struct Rules<'a> {
    /// Whether a method takes `&mut self`, given the written type of the variable that the receiver
    /// is, or is a part of.
    pub mutates: &'a dyn Fn(&str, Option<&Type>) -> bool,
    /// Whether a call may be dropped if its result is unused. A function is named by its path
    /// (`int::shl`) and a method with a dot (`.size`). Conversions and clones are known already.
    pub is_pure: &'a dyn Fn(&str) -> bool,
    /// Whether all errors have one type, so that `Ok(f()?)` is `f()`.
    pub forwards_results: bool,
}

/// Each round can empty an `if`, and so kill the store that its condition read. Past this many,
/// empty ones stay, which keeps a long chain of them from taking a round each.
const THOROUGH_ROUNDS: usize = 8;

pub fn function(function: &mut ItemFn, rules: &Rules) {
    macros::open(&mut function.block);
    jumps::simplify(&mut function.block);
    for round in 0.. {
        polish::polish(&mut function.block, rules, round < THOROUGH_ROUNDS);
        let findings = liveness::solve(&graph::build(function, rules));
        if findings.dead_stores.is_empty() {
            stores::finish(function, &findings);
            break;
        }
        stores::remove_dead(&mut function.block, &findings, rules);
    }
    macros::close(&mut function.block);
}

#[cfg(test)]
mod tests;
