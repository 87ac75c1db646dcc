//! LPC programs: checking them together, and lowering each.

use std::collections::{BTreeMap, BTreeSet};

use lpc_transpiler::lpc::ast::IncludedName;
use lpc_transpiler::lpc::hir::{Program, ProgramId};
use lpc_transpiler::lpc::{Cause, Checked, Request, Translator, check_programs};
use lpc_transpiler::{Diagnostic, Shape};

use super::layout::Layout;
use super::session::Session;
use super::{Features, threads};
use crate::input::Project;
use crate::report::{Message, Progress, Severity, Silent, counted};
use crate::{Result, limits};

/// What the programs include and inherit, as it is written and whether or not it was found.
#[derive(Debug)]
pub struct Names {
    pub included: BTreeSet<IncludedName>,
    /// Each with the path of the program first.
    pub inherited: BTreeSet<(String, String)>,
}

/// The programs that have no errors.
pub struct Programs {
    checked: Checked,
    /// The path of each program in the library, in which parents come before their heirs.
    scripts: Vec<String>,
    /// Files that are no programs by themselves, but that some program includes.
    pub fragments: BTreeSet<String>,
    /// All programs below the root, if a computed name may load any of them.
    pub loadable: Option<Vec<String>>,
}

impl Programs {
    /// Checks some scripts, with what they inherit.
    pub fn check(session: &Session, scripts: &[String], progress: &dyn Progress) -> Self {
        let mut checked = run_checker(session, scripts, None, progress);
        let failed = checked.failed.iter().map(|failure| failure.path.clone());
        let (fragments, broken): (Vec<_>, Vec<_>) =
            failed.partition(|path| scripts.len() > 1 && checked.included.contains(path));
        if !fragments.is_empty() {
            // An error in a fragment counts only if a program that includes it has it too.
            let errors = run_checker(session, &broken, None, &Silent).diagnostics;
            checked.diagnostics.retain(|diagnostic| !diagnostic.is_error());
            checked.diagnostics.extend(errors);
            session.report(fragments.iter().map(|path| fragment_note(session, path)));
        }
        session.report(checked.diagnostics.iter().map(|diagnostic| session.message(diagnostic)));
        report_stopped_by_simul_efuns(session, &checked);
        Self { fragments: fragments.into_iter().collect(), ..Self::new(checked) }
    }

    /// Checks one script, with what it inherits and what it may load.
    pub fn check_with_loads(
        session: &Session,
        script: &str,
        progress: &dyn Progress,
    ) -> Result<Self> {
        let (project, scripts) = (session.project, [script.to_owned()]);
        let mut loadable = project.is_sliced().then(|| project.programs()).transpose()?;
        let mut checked = match &loadable {
            Some(slice) => run_checker(session, &[&scripts[..], slice].concat(), None, &Silent),
            None => run_checker(session, &scripts, Some(&[]), &Silent),
        };
        // The root may be vast, so it is searched only if need be.
        if checked.loads_computed_name && loadable.is_none() {
            let all = loadable.insert(project.programs()?);
            if all.len() > limits::QUIETLY_TAKEN {
                progress.announce(&format!(
                    "a computed name may load any of {}, so all are taken, which may take long; \
                    `--only PATTERN` takes just those that are needed",
                    counted(all.len(), "program")
                ));
            }
            checked = run_checker(session, &scripts, Some(all), &Silent);
        }
        session.report(checked.diagnostics.iter().map(|diagnostic| session.message(diagnostic)));
        session.report(left_out_warning(project, &checked.skipped));
        Ok(Self { loadable, ..Self::new(checked) })
    }

    fn new(checked: Checked) -> Self {
        let mut scripts: Vec<_> = checked.programs.keys().cloned().collect();
        scripts.sort_by_key(|script| checked.programs[script]);
        Self { checked, scripts, fragments: BTreeSet::new(), loadable: None }
    }

    pub fn scripts(&self) -> &[String] {
        &self.scripts
    }

    /// The Arr files that the programs name as objects, whether or not they exist.
    pub fn arr_files(&self) -> &BTreeSet<String> {
        &self.checked.arr_files
    }

    pub fn get(&self, script: &str) -> Option<&Program> {
        Some(&self.checked.library[*self.checked.programs.get(script)?])
    }

    pub fn parents(&self, script: &str) -> impl Iterator<Item = &String> {
        let inherits = self.get(script).into_iter().flat_map(|program| &program.inherits);
        inherits.map(|inherit| &self.scripts[inherit.program.0])
    }

    /// Whether a script defines a function, or inherits it.
    pub fn has_function(&self, script: &str, name: &str) -> bool {
        self.get(script).is_some_and(|program| self.checked.library.has_function(program.id, name))
    }

    /// The programs that fail because a parent does.
    pub fn stopped_heirs(&self) -> impl Iterator<Item = &String> {
        let failures = self.checked.failed.iter();
        failures.filter(|failure| failure.cause == Cause::Parent).map(|failure| &failure.path)
    }

    pub fn names(&self) -> Names {
        let Checked { included_names, inherited_names, .. } = &self.checked;
        Names { included: included_names.clone(), inherited: inherited_names.clone() }
    }

    pub fn host_efuns(&self) -> BTreeMap<String, usize> {
        self.checked.host_efuns.iter().map(|(&name, &users)| (name.to_owned(), users)).collect()
    }

    pub fn lowering<'a>(&'a self, session: &'a Session, layout: &'a Layout) -> Lowering<'a> {
        let module_of = |program: &Program| layout.module(&self.scripts[program.id.0]).to_vec();
        let (library, options) = (&self.checked.library, &session.project.options);
        let translator = Translator::new(library, options, &session.sources, module_of);
        Lowering { ids: &self.checked.programs, arr_files: self.arr_files(), translator, session }
    }
}

pub struct Lowering<'a> {
    ids: &'a BTreeMap<String, ProgramId>,
    pub arr_files: &'a BTreeSet<String>,
    translator: Translator<'a>,
    session: &'a Session<'a>,
}

impl Lowering<'_> {
    pub fn translate(&self, script: &str, shape: Shape) -> Option<syn::File> {
        let id = *self.ids.get(script)?;
        self.session.contained(script, || self.translator.translate(id, shape))
    }

    pub fn explain(&self, script: &str, shape: Shape) -> Vec<Diagnostic> {
        self.ids.get(script).map(|&id| self.translator.explain(id, shape)).unwrap_or_default()
    }

    pub fn features(&self, script: &str) -> Features {
        self.ids.get(script).map(|&id| self.translator.features(id)).unwrap_or_default()
    }

    /// For an executable, in which no other program can run.
    pub fn closed_world(self) -> Self {
        Self { translator: self.translator.closed_world(), ..self }
    }

    pub fn static_path(&self, script: &str) -> Option<Vec<String>> {
        Some(self.translator.static_path(*self.ids.get(script)?))
    }
}

fn run_checker(
    session: &Session,
    scripts: &[String],
    loadable: Option<&[String]>,
    progress: &dyn Progress,
) -> Checked {
    if scripts.is_empty() {
        return Checked::default();
    }
    let advance = |_: &str| progress.advance();
    let request = Request { jobs: threads::cores(), loadable, progress: Some(&advance) };
    let project = session.project;
    check_programs(scripts, &request, &project.disk, &project.options, &session.sources)
}

fn fragment_note(session: &Session, path: &str) -> Message {
    let file = session.project.disk.shown(path);
    let text =
        format!("`{file}` gets no module: it is included by others, and no program by itself");
    Message::new(Severity::Note, text)
}

fn report_stopped_by_simul_efuns(session: &Session, checked: &Checked) {
    let stopped =
        checked.failed.iter().filter(|failure| failure.cause == Cause::SimulEfuns).count();
    if stopped > 0 {
        let text = format!("errors in the simul-efuns stop {}", counted(stopped, "program"));
        session.report([Message::new(Severity::Note, text)]);
    }
}

pub fn left_out_warning(project: &Project, names: &[String]) -> Option<Message> {
    const NAMES_SHOWN: usize = 3;
    let show = |path: &String| format!("`{}`", project.disk.shown(path));
    let mut shown: Vec<_> = names.iter().take(NAMES_SHOWN).map(show).collect();
    shown.extend((names.len() > NAMES_SHOWN).then(|| "...".to_owned()));
    let (programs, shown) = (counted(names.len(), "program"), shown.join(", "));
    let text = format!("{programs} with errors cannot be loaded at run time: {shown}");
    let warning = Message::new(Severity::Warning, text).help("`lpc2rs check` shows the errors");
    (!names.is_empty()).then_some(warning)
}
