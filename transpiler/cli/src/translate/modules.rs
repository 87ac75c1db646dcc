//! Scripts as modules, whether those become files or are nested in one.

use std::collections::BTreeSet;

use lpc_transpiler::Shape;

use super::layout::{self, Layout, Tree};
use super::nesting;
use super::programs::{Lowering, Programs};
use super::session::Session;
use crate::input::Dialect;

/// The function by which a module's script is run.
const ENTRY: &str = "run_main";

/// `T` is a syntax tree, or its text where it must cross threads.
pub struct Module<T> {
    script: String,
    pub contents: T,
    /// The path of the static that describes an LPC program.
    program: Option<Vec<String>>,
    has_main: bool,
}

impl Module<syn::File> {
    pub fn translate(session: &Session, lowering: &Lowering, script: &str) -> Option<Self> {
        let (contents, program) = match Dialect::of(script) {
            Some(Dialect::Arr) => (session.arr(script, Shape::Module)?, None),
            _ => (lowering.translate(script, Shape::Module)?, lowering.static_path(script)),
        };
        let has_main = has_function(&contents, ENTRY);
        Some(Self { script: script.to_owned(), contents, program, has_main })
    }
}

impl<T> Module<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Module<U> {
        let Self { script, contents, program, has_main } = self;
        Module { script, contents: convert(contents), program, has_main }
    }
}

/// A script that can be run.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Main {
    pub module: Vec<String>,
    pub script: String,
}

pub struct Modules<T> {
    pub tree: Tree<T>,
    pub scripts: BTreeSet<String>,
    pub statics: Vec<Vec<String>>,
    pub mains: Vec<Main>,
}

impl<T> Modules<T> {
    /// Takes parents before their heirs, and leaves out what depends on a missing module.
    pub fn arrange(
        modules: impl Iterator<Item = Module<T>>,
        programs: &Programs,
        layout: &Layout,
    ) -> Self {
        let (tree, scripts) = (Tree::new(), BTreeSet::new());
        let mut all = Self { tree, scripts, statics: Vec::new(), mains: Vec::new() };
        for Module { script, contents, program, has_main } in modules {
            if programs.parents(&script).all(|parent| all.scripts.contains(parent)) {
                let path = layout.module(&script);
                layout::insert(&mut all.tree, path, contents);
                all.statics.extend(program);
                all.mains.extend(
                    has_main.then(|| Main { module: path.to_vec(), script: script.clone() }),
                );
                all.scripts.insert(script);
            }
        }
        all.statics.sort();
        all.mains.sort();
        all
    }
}

impl Modules<syn::File> {
    /// Translates the programs and some Arr scripts on this thread, which their trees cannot leave.
    pub fn translate(
        session: &Session,
        programs: &Programs,
        arr: &[String],
        layout: &Layout,
    ) -> Self {
        let lowering = programs.lowering(session, layout);
        let scripts = programs.scripts().iter().chain(arr);
        let modules = scripts.filter_map(|script| Module::translate(session, &lowering, script));
        Self::arrange(modules, programs, layout)
    }

    pub fn into_file(self) -> syn::File {
        nesting::nest(self.tree, nesting::program_list(&self.statics))
    }
}

fn has_function(file: &syn::File, name: &str) -> bool {
    file.items
        .iter()
        .any(|item| matches!(item, syn::Item::Fn(function) if function.sig.ident == name))
}
