//! One script, with the programs that it needs, as one Rust file.

use lpc_transpiler::{FileError, Files, Shape};
use syn::parse_quote;

use super::bulk::Longest;
use super::layout::Layout;
use super::nesting::{nest, path_of};
use super::programs::Programs;
use super::session::Session;
use super::{Features, Translated, modules, print, threads};
use crate::Result;
use crate::input::{Dialect, Project};
use crate::report::{Progress, Silent};

/// Why a script is translated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// To be compiled to an executable.
    Run,
    /// To be read and kept.
    Keep,
}

impl Purpose {
    fn shape(self) -> Shape {
        match self {
            Self::Run => Shape::Executable,
            Self::Keep => Shape::File,
        }
    }

    fn for_long_functions(self) -> &'static str {
        match self {
            Self::Run => "the script is built with at most",
            Self::Keep => "rustc may take minutes above",
        }
    }
}

pub fn file(project: &Project, script: &str, purpose: Purpose) -> Result<Translated> {
    file_with_progress(project, script, purpose, &Silent)
}

pub fn file_with_progress(
    project: &Project,
    script: &str,
    purpose: Purpose,
    progress: &dyn Progress,
) -> Result<Translated> {
    threads::on_large_stack(|| {
        let session = Session::new(project);
        let (translated, programs) = if Dialect::of(script) == Some(Dialect::Arr) {
            (session.arr(script, purpose.shape()).map(|rust| (rust, Features::new())), None)
        } else {
            let programs = Programs::check_with_loads(&session, script, progress)?;
            (lpc(&session, &programs, script, purpose), programs.loadable)
        };
        let (rust, features) = translated.unzip();
        let longest = rust.as_ref().map(Longest::of).unwrap_or_default();
        session.report(longest.note(&project.disk.shown(script), purpose.for_long_functions()));
        Ok(Translated {
            programs,
            features: features.unwrap_or_default(),
            opt_level: longest.opt_level(),
            ..Translated::new(rust.as_ref().map(print), session.finish())
        })
    })
}

fn lpc(
    session: &Session,
    programs: &Programs,
    script: &str,
    purpose: Purpose,
) -> Option<(syn::File, Features)> {
    programs.get(script)?;
    if purpose == Purpose::Run && !programs.has_function(script, "main") {
        session.refuse(script, "run", "it has no `main` function");
        return None;
    }
    let exists = |file: &&String| session.project.disk.read(file) != Err(FileError::Missing);
    let arr: Vec<_> = programs.arr_files().iter().filter(exists).cloned().collect();
    let layout = Layout::new(programs.scripts().iter().chain(&arr));
    let lowering = programs.lowering(session, &layout);
    let lowering = if purpose == Purpose::Run { lowering.closed_world() } else { lowering };
    if programs.scripts().len() == 1 && arr.is_empty() {
        return Some((lowering.translate(script, purpose.shape())?, lowering.features(script)));
    }

    let modules = modules::translate(session, programs, &lowering, &arr, &layout);
    let features = modules::features(&modules);
    let main =
        modules.iter().find(|module| module.has_main && module.script == script).map(|main| {
            let module = path_of(&main.path);
            parse_quote! {
                fn main() -> ::std::process::ExitCode {
                    #module::run_main()
                }
            }
        });
    let mut file = nest(modules);
    file.items.extend::<Option<syn::Item>>(main);
    Some((file, features))
}
