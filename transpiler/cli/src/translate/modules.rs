//! Scripts as modules, whether those become files or are nested in one.

use std::collections::BTreeSet;

use lpc_transpiler::Shape;

use super::bulk::Longest;
use super::layout::Layout;
use super::programs::{Lowering, Programs};
use super::references::{self, References};
use super::session::Session;
use super::{Features, print};
use crate::input::Dialect;

/// The function by which a module's script is run.
const ENTRY: &str = "run_main";

/// `T` is a syntax tree, or its text where it must cross threads.
#[derive(Debug, Default)]
pub struct Module<T = String> {
    pub(crate) script: String,
    /// From the root of the crate.
    pub(crate) path: Vec<String>,
    pub(crate) contents: T,
    /// The path of the static that describes an LPC program, or an Arr file that one calls.
    pub(crate) program: Option<Vec<String>>,
    pub(crate) has_main: bool,
    pub(crate) features: Features,
    pub(crate) references: References,
    /// The most that rustc should optimise, if a function is very long.
    pub(crate) opt_level: Option<u8>,
}

impl Module<syn::File> {
    pub(super) fn translate(
        session: &Session,
        lowering: &Lowering,
        layout: &Layout,
        script: &str,
    ) -> Option<Self> {
        let (contents, program) = match Dialect::of(script) {
            Some(Dialect::Arr) if lowering.arr_files.contains(script) => {
                let program = [layout.module(script), &["PROGRAM".to_owned()]].concat();
                (session.arr_object(script)?, Some(program))
            }
            Some(Dialect::Arr) => (session.arr(script, Shape::Module)?, None),
            _ => (lowering.translate(script, Shape::Module)?, lowering.static_path(script)),
        };
        Some(Self {
            script: script.to_owned(),
            path: layout.module(script).to_vec(),
            program,
            has_main: has_function(&contents, ENTRY),
            features: lowering.features(script),
            references: references::of(&contents),
            opt_level: None,
            contents,
        })
    }

    pub(super) fn printed(self, session: &Session) -> Module {
        let Self { script, path, contents, program, has_main, features, references, .. } = self;
        let longest = Longest::of(&contents);
        session.report(longest.note(&session.project.disk.shown(&script), "its crate has"));
        let (contents, opt_level) = (print(&contents), longest.opt_level());
        Module { script, path, contents, program, has_main, features, references, opt_level }
    }
}

/// Translates the programs and some Arr scripts on this thread, which their trees cannot leave.
pub fn translate(
    session: &Session,
    programs: &Programs,
    lowering: &Lowering,
    arr: &[String],
    layout: &Layout,
) -> Vec<Module<syn::File>> {
    let scripts = programs.scripts().iter().chain(arr);
    let modules = scripts.filter_map(|script| Module::translate(session, lowering, layout, script));
    complete(modules, programs)
}

/// The features of the runtime that any of them needs.
pub fn features<T>(modules: &[Module<T>]) -> Features {
    modules.iter().flat_map(|module| &module.features).copied().collect()
}

/// Takes parents before their heirs, and leaves out what depends on a missing module.
pub fn complete<T>(
    modules: impl Iterator<Item = Module<T>>,
    programs: &Programs,
) -> Vec<Module<T>> {
    let mut present = BTreeSet::new();
    let is_complete = |module: &Module<T>| {
        programs.parents(&module.script).all(|parent| present.contains(parent))
            && present.insert(module.script.clone())
    };
    modules.filter(is_complete).collect()
}

fn has_function(file: &syn::File, name: &str) -> bool {
    file.items
        .iter()
        .any(|item| matches!(item, syn::Item::Fn(function) if function.sig.ident == name))
}
