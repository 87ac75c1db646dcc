//! Many scripts at once.

use std::collections::BTreeSet;

use lpc_transpiler::Shape;

use super::layout::Layout;
use super::modules::{self, Module};
use super::programs::{Names, Programs};
use super::session::Session;
use super::{Translated, nesting, print, threads};
use crate::Result;
use crate::input::{Dialect, Project};
use crate::report::{Message, Progress, Silent, Summary};

#[derive(Debug)]
pub struct Outcome {
    pub messages: Vec<Message>,
    pub summary: Summary,
    pub(crate) names: Names,
}

/// Finds the errors in some scripts and in what they inherit.
pub fn check(project: &Project, scripts: &[String], progress: &dyn Progress) -> Result<Outcome> {
    threads::on_large_stack(|| {
        let session = Session::new(project);
        let (lpc, arr) = by_dialect(scripts);
        progress.begin("Checking", scripts.len());
        let programs = Programs::check(&session, &lpc, progress);
        let accepted = threads::map(&arr, |script| {
            progress.advance();
            session.arr(script, Shape::Module).map(|_| script.clone())
        });
        let accepted =
            programs.scripts().iter().cloned().chain(accepted.into_iter().flatten()).collect();
        Ok(outcome(session, scripts, &programs, accepted))
    })
}

/// Translates scripts into one file each, on all cores. Those with errors are left out.
pub fn folder(
    project: &Project,
    scripts: &[String],
    progress: &dyn Progress,
) -> Result<(Vec<Module>, Outcome)> {
    threads::on_large_stack(|| {
        let session = Session::new(project);
        let (lpc, arr) = by_dialect(scripts);
        progress.begin("Checking", lpc.len());
        let programs = Programs::check(&session, &lpc, progress);
        // Broken scripts keep their names, so that mending one renames no other.
        let layout = Layout::new(scripts.iter().chain(programs.scripts()));
        let lowering = programs.lowering(&session, &layout);

        let sound: Vec<_> = programs.scripts().iter().chain(&arr).collect();
        progress.begin("Transpiling", sound.len());
        let translated = threads::map(&sound, |script| {
            let module = Module::translate(&session, &lowering, &layout, script);
            progress.advance();
            Some(module?.printed(&session))
        });
        let modules = modules::complete(translated.into_iter().flatten(), &programs);
        let written = modules.iter().map(|module| module.script.clone()).collect();
        Ok((modules, outcome(session, scripts, &programs, written)))
    })
}

/// Translates scripts into one file of inline modules, if none of them has errors.
pub fn nested(project: &Project, scripts: &[String]) -> Result<Translated> {
    threads::on_large_stack(|| {
        let session = Session::new(project);
        let (lpc, arr) = by_dialect(scripts);
        let programs = Programs::check(&session, &lpc, &Silent);
        let layout = Layout::new(scripts.iter().chain(programs.scripts()));
        let lowering = programs.lowering(&session, &layout);
        let modules = modules::translate(&session, &programs, &lowering, &arr, &layout);
        let features = modules::features(&modules);
        let rust = print(&nesting::nest(modules));
        Ok(Translated { features, ..Translated::new(Some(rust), session.finish()) })
    })
}

fn by_dialect(scripts: &[String]) -> (Vec<String>, Vec<String>) {
    scripts.iter().cloned().partition(|script| Dialect::of(script) == Some(Dialect::Lpc))
}

fn outcome(
    session: Session,
    scripts: &[String],
    programs: &Programs,
    sound: BTreeSet<String>,
) -> Outcome {
    let scripts: Vec<_> =
        scripts.iter().filter(|&file| !programs.fragments.contains(file)).collect();
    let failed =
        scripts.iter().copied().filter(|&script| !sound.contains(script)).cloned().collect();
    let heirs =
        BTreeSet::from_iter(programs.stopped_heirs().map(|heir| session.project.disk.shown(heir)));
    let messages = session.finish();
    let is_heir = |file: &str| heirs.contains(file);
    let summary = Summary::new(scripts.len(), failed, &messages, is_heir, programs.host_efuns());
    Outcome { messages, summary, names: programs.names() }
}
