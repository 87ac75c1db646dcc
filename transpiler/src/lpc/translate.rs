//! From checked programs to Rust.

use std::collections::BTreeSet;

use super::analyse::census::Censuses;
use super::analyse::{Context, usage};
use super::hir::{Callee, ExprKind, Library, Program, ProgramId};
use super::{build, efuns, emit, optimise};
use crate::{Diagnostic, Options, Shape, SourceMap};

/// Translates the programs of a library. Threads may share it, and translate side by side.
pub struct Translator<'a> {
    library: &'a Library,
    options: &'a Options,
    sources: &'a SourceMap,
    censuses: Censuses<'a>,
    /// One for each program.
    names: Vec<emit::Names>,
    is_closed_world: bool,
}

impl<'a> Translator<'a> {
    /// `module_of` gives the path of a program's module below `crate`.
    pub fn new(
        library: &'a Library,
        options: &'a Options,
        sources: &'a SourceMap,
        module_of: impl Fn(&Program) -> Vec<String>,
    ) -> Self {
        let names = |program| emit::Names::new(library, program, module_of(program));
        Self {
            library,
            options,
            sources,
            censuses: Censuses::new(library),
            names: library.programs.iter().map(names).collect(),
            is_closed_world: false,
        }
    }

    /// Promises that no other program will run beside the library's, as in a script's executable.
    ///
    /// The Rust may then be faster, but that of each [`Shape::Module`] depends on all the programs.
    #[must_use]
    pub fn closed_world(self) -> Self {
        Self { is_closed_world: true, ..self }
    }

    /// The Rust for one program.
    ///
    /// Programs that go into one crate must each be a [`Shape::Module`], and the crate's root must
    /// list their statics in `pub static PROGRAMS: &[&lpc_runtime::Program]`.
    pub fn translate(&self, id: ProgramId, shape: Shape) -> syn::File {
        let (Self { library, options, .. }, context) = (self, self.context(shape));
        let mut built = build::program(&context, &library[id], shape);
        if options.optimize {
            optimise::optimise(&mut built);
        }
        emit::Module::new(&context, &self.names, &library[id], &built).file(shape)
    }

    /// A note for each variable that [`translate`](Self::translate) leaves dynamic, with the cause.
    pub fn explain(&self, id: ProgramId, shape: Shape) -> Vec<Diagnostic> {
        build::explanations(&self.context(shape), &self.library[id], shape)
    }

    fn context(&self, shape: Shape) -> Context<'_> {
        let Self { library, options, sources, .. } = *self;
        let is_closed_world = self.is_closed_world || shape != Shape::Module;
        Context { library, options, sources, censuses: &self.censuses, is_closed_world }
    }

    /// The path below `crate` of the `static` that describes a program of [`Shape::Module`].
    pub fn static_path(&self, id: ProgramId) -> Vec<String> {
        self.names[id.0].module.iter().cloned().chain(["PROGRAM".to_owned()]).collect()
    }

    /// The features of `lpc-runtime` that a program's efuns need.
    pub fn features(&self, id: ProgramId) -> BTreeSet<&'static str> {
        let mut features = BTreeSet::new();
        usage::walk_program(&self.library[id], &mut |body| {
            body.walk(&mut |expr| {
                if let ExprKind::Call(Callee::Efun(name), _)
                | ExprKind::NamedClosure(Callee::Efun(name)) = expr.kind
                {
                    let efun = usage::efun(name);
                    features.extend(efun.feature);
                    if efun.behaviour.finds_efuns {
                        features.extend(efuns::ALL.iter().filter_map(|any| any.feature));
                    }
                }
            });
        });
        features
    }
}
