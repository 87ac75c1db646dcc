//! Turns syntax trees into the checked tree: resolves names, checks types and folds constants.
//!
//! The rules are the driver's. A name is known from its declaration on, two types fit if any value
//! has both, and a function without a result type is hardly checked at all.
//!
//! `schedule` finds the programs and orders them. The other modules each add one kind of construct
//! to the `Checker` of a single program.

mod assign;
mod call;
mod callee;
mod cast;
mod checker;
mod closure;
mod coroutine;
mod expr;
mod fold;
mod function;
mod inherit;
mod interface;
mod lints;
mod modifiers;
mod operator;
mod other_drivers;
pub mod parallel;
mod paths;
mod program;
mod recovery;
mod redeclaration;
mod runtime_checks;
mod schedule;
mod scope;
mod select;
mod snippet;
mod stmt;
mod structs;
mod switch;
#[cfg(test)]
mod tests;
mod types;
mod unit;
mod usage;

use std::collections::{BTreeMap, BTreeSet};

pub(super) use self::cast::converter;
use self::schedule::Schedule;
pub(super) use self::snippet::{Snippet, check_snippet};
use self::unit::Reason;
use super::ast::IncludedName;
use super::hir::{Library, ProgramId};
use crate::{Diagnostic, Files, Options, SourceMap};

/// How to go about [`check_programs`].
#[derive(Clone, Copy, Default)]
pub struct Request<'a> {
    /// The number of threads. One is always used.
    pub jobs: usize,
    /// Also takes in the programs that may be loaded at run time: those that a constant names, and,
    /// if a computed name can reach a load, all of these paths.
    pub loadable: Option<&'a [String]>,
    /// Is told the path of each program once it has been read.
    pub progress: Option<&'a (dyn Fn(&str) + Sync)>,
}

/// The outcome of [`check_programs`]. It does not depend on the number of threads.
#[derive(Debug, Default)]
pub struct Checked {
    /// The programs without errors.
    pub library: Library,
    /// The same programs by their paths.
    pub programs: BTreeMap<String, ProgramId>,
    /// In the order of their programs' paths, and each only once.
    pub diagnostics: Vec<Diagnostic>,
    /// In the order of their paths.
    pub failed: Vec<Failure>,
    /// The broken programs that were only taken in because they may be loaded. That is no error until
    /// one is loaded: those that a constant names get warnings, and the others no word.
    pub skipped: Vec<String>,
    /// The efuns in the library that the embedding program has to supply, each with the number of
    /// programs that use it, directly or through simul-efuns.
    pub host_efuns: BTreeMap<&'static str, usize>,
    /// Whether some program may load another by a name that is not a constant.
    pub loads_computed_name: bool,
    /// The paths of the Arr files that some program names as an object: `"stats.arr"->total(a)`.
    pub arr_files: BTreeSet<String>,
    /// The paths of all files that some program includes.
    pub included: BTreeSet<String>,
    /// Every `#include` that was read, also in programs that failed.
    pub included_names: BTreeSet<IncludedName>,
    /// The same for `inherit`: the program's path, and the name as it is written.
    pub inherited_names: BTreeSet<(String, String)>,
}

/// A program that cannot be translated.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub path: String,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// Errors in the file or in its headers.
    Errors,
    /// It inherits a program that failed.
    Parent,
    /// The simul-efuns failed. No diagnostic says so for each program.
    SimulEfuns,
}

/// Checks the programs at `paths`, together with what they inherit, the simul-efuns and a game's master.
pub fn check_programs(
    paths: &[String],
    request: &Request,
    files: &dyn Files,
    options: &Options,
    sources: &SourceMap,
) -> Checked {
    let mut schedule = Schedule::new(request, files, options, sources);
    if let Some(game) = &options.game {
        schedule.add_special(&game.master);
    }
    if let Some(path) = &options.simul_efuns {
        schedule.add_simul_efuns(path);
    }
    schedule.add(paths, Reason::Listed);
    if let Some(loadable) = request.loadable {
        schedule.add_loaded(loadable);
    }
    schedule.finish()
}
