//! Turns the typed tree into a `syn` file.

mod expr;
mod formula;
mod function;
mod module;
mod names;
mod object;
mod stmt;
mod switch;
mod table;
mod types;

use super::analyse::{self, Context, Survey};
use super::hir::{Library, Program, ProgramId};
use crate::{Options, Shape, SourceMap};
use names::Interface;

/// The module within each script's own that holds its implementation.
const IMPLEMENTATION: &str = "program";

/// Translates the programs of a library. Threads may share it, and translate side by side.
pub struct Translator<'a> {
    context: Context<'a>,
    /// One for each program.
    interfaces: Vec<Interface>,
}

impl<'a> Translator<'a> {
    /// `module_of` gives the path of a program's module below `crate`.
    pub fn new(
        library: &'a Library,
        options: &'a Options,
        sources: &'a SourceMap,
        module_of: impl Fn(&Program) -> Vec<String>,
    ) -> Self {
        let interface = |program| Interface::new(library, program, module_of(program));
        Self {
            context: Context { library, options, sources, survey: Survey::of(library) },
            interfaces: library.programs.iter().map(interface).collect(),
        }
    }

    /// The Rust for one program.
    ///
    /// Programs that go into one crate must each be a [`Shape::Module`], and the crate's root must
    /// list their statics in `pub static PROGRAMS: &[&lpc_runtime::Program]`.
    pub fn translate(&self, id: ProgramId, shape: Shape) -> syn::File {
        let program = &self.context.library[id];
        let unit = analyse::analyse(&self.context, program, shape);
        module::Module::new(self, program, &unit).file(shape)
    }

    /// The path below `crate` of the `static` that describes a program of [`Shape::Module`].
    pub fn static_path(&self, id: ProgramId) -> Vec<String> {
        self.interfaces[id.0].module.iter().cloned().chain(["PROGRAM".to_owned()]).collect()
    }
}
