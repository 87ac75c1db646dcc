//! Finds the programs that belong together, and checks parents before their heirs.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::checker::Environment;
use super::interface::Interface;
use super::program::{self, Outcome};
use super::recovery::SkippedCode;
use super::unit::{Reason, State, Unit};
use super::usage::HostEfuns;
use super::{Cause, Checked, Failure, Request, other_drivers, parallel, paths};
use crate::lpc::hir::{Library, ProgramId};
use crate::lpc::parse::Parser;
use crate::{Diagnostic, Files, Options, SourceMap};

pub struct Schedule<'a> {
    request: &'a Request<'a>,
    options: &'a Options,
    sources: &'a SourceMap,
    parser: Parser<'a>,
    units: Vec<Unit>,
    /// Indices into `units`, by path without its ending.
    by_stem: HashMap<String, usize>,
    /// The unit of the simul-efuns, once it is done with.
    simul_efuns: Option<usize>,
    library: Library,
}

impl<'a> Schedule<'a> {
    pub fn new(
        request: &'a Request<'a>,
        files: &'a dyn Files,
        options: &'a Options,
        sources: &'a SourceMap,
    ) -> Self {
        Self {
            request,
            options,
            sources,
            parser: Parser::new(files, options, sources),
            units: Vec::new(),
            by_stem: HashMap::default(),
            simul_efuns: None,
            library: Library::default(),
        }
    }

    /// Checks a program that the options name, and gives its unit.
    pub fn add_special(&mut self, path: &str) -> usize {
        let mut path = path.trim_start_matches('/').to_owned();
        if paths::stem(&path) == path {
            path += ".c";
        }
        self.add(std::slice::from_ref(&path), Reason::Listed);
        self.by_stem[paths::stem(&path)]
    }

    /// Comes before the other programs, so that the simul-efuns and their parents are checked without them.
    pub fn add_simul_efuns(&mut self, path: &str) {
        self.simul_efuns = Some(self.add_special(path));
        self.library.simul_efuns = self.simul_interface().map(|interface| interface.id);
    }

    /// Checks the programs that are new among `names`, and all that they inherit. The names are
    /// paths, or stems if the reason is [`Reason::Named`].
    pub fn add(&mut self, names: &[String], reason: Reason) {
        let first = self.units.len();
        if reason == Reason::Named {
            self.read_stems(names.to_vec());
        } else {
            self.read(names.iter().map(|path| (paths::stem(path).to_owned(), vec![path.clone()])));
        }
        if reason == Reason::Listed {
            self.insist_on(names);
        }
        let mut linked = first;
        while linked < self.units.len() {
            let heirs = linked..self.units.len();
            linked = heirs.end;
            let inherited = self.units[heirs.clone()].iter().flat_map(|heir| {
                heir.inherited_names.iter().filter_map(|name| self.parent_stem(heir, &name.text))
            });
            self.read_stems(inherited.collect());
            heirs.for_each(|heir| self.link(heir));
        }
        self.units[first..].iter_mut().for_each(|unit| unit.reason = reason);
        self.check_in_order(first);
    }

    /// Adds what the programs so far may load, and what that may load in turn.
    pub fn add_loaded(&mut self, loadable: &[String]) {
        let (mut searched, mut reason) = (0, Reason::Named);
        let mut has_computed_name = false;
        while searched < self.units.len() {
            let mut names = Vec::new();
            for unit in &self.units[searched..] {
                if let State::Checked(_, usage) = &unit.state {
                    names.extend(usage.loads.iter().cloned());
                    has_computed_name |= usage.loads_computed_name;
                }
            }
            searched = self.units.len();
            self.add(&names, reason);
            if searched == self.units.len() && has_computed_name && reason == Reason::Named {
                reason = Reason::Optional;
                self.add(loadable, reason);
            }
        }
    }

    fn read_stems(&mut self, stems: Vec<String>) {
        self.read(stems.into_iter().map(|stem| {
            let paths = paths::ENDINGS.map(|ending| format!("{stem}.{ending}"));
            (stem, paths.to_vec())
        }));
    }

    /// Makes a unit for each new stem, from the first file that exists among the paths beside it.
    fn read(&mut self, candidates: impl Iterator<Item = (String, Vec<String>)>) {
        let mut wanted = Vec::new();
        for (stem, paths) in candidates {
            self.by_stem.entry(stem).or_insert_with(|| {
                wanted.push(paths);
                self.units.len() + wanted.len() - 1
            });
        }
        let units = parallel::map(self.request.jobs, &wanted, |paths| {
            let unit = Unit::read(paths, &self.parser, self.sources);
            if let Some(progress) = self.request.progress {
                progress(&unit.path);
            }
            unit
        });
        self.units.extend(units);
    }

    /// Reports the listed files that are missing, or whose object name another file has.
    fn insist_on(&mut self, listed: &[String]) {
        for path in listed {
            let stem = paths::stem(path);
            let unit = &mut self.units[self.by_stem[stem]];
            if matches!(unit.state, State::Missing) {
                unit.fail_as_file(self.sources, format!("cannot find `{path}`"));
            } else if unit.path != *path {
                let message = format!("`{path}` and `{}` are both the object `/{stem}`", unit.path);
                let mut twin = Unit::new(path, State::Missing);
                twin.fail_as_file(self.sources, message);
                self.units.push(twin);
            }
        }
    }

    /// The stem of the file that `heir` means by `inherit name`.
    fn parent_stem(&self, heir: &Unit, name: &str) -> Option<String> {
        let rewritten = self.options.inherit_rule(&heir.path, name);
        paths::resolve(rewritten.as_deref().unwrap_or(name))
    }

    /// Finds the unit behind each `inherit` of `heir`.
    fn link(&mut self, heir: usize) {
        for name in self.units[heir].inherited_names.clone() {
            let parent = self.parent_stem(&self.units[heir], &name.text);
            let parent = parent.map(|stem| self.by_stem[&stem]);
            let problem = match parent {
                None => "it lies outside the root",
                Some(parent) if matches!(self.units[parent].state, State::Missing) => {
                    "there is no such file"
                }
                Some(parent) => {
                    self.units[heir].parents.push((parent, name.span));
                    continue;
                }
            };
            let message = format!("cannot inherit `{}`: {problem}", name.text);
            let error = Diagnostic::error(name.span, message)
                .help("the name is a path from the root folder, which `--root` sets");
            self.units[heir].fail(Cause::Errors, error);
        }
    }

    /// Checks the units from `first` on in waves: each holds those whose parents are all done.
    fn check_in_order(&mut self, first: usize) {
        let pending = Vec::from_iter((first..self.units.len()).filter(|&u| self.is_pending(u)));
        let mut heirs: HashMap<usize, Vec<usize>> = HashMap::default();
        let mut awaited = vec![0_usize; self.units.len() - first];
        for &heir in &pending {
            for parent in self.pending_parents(heir) {
                heirs.entry(parent).or_default().push(heir);
                awaited[heir - first] += 1;
            }
        }
        let mut wave = Vec::from_iter(pending.iter().copied().filter(|u| awaited[u - first] == 0));
        let mut unfinished = pending.iter().copied().peekable();
        loop {
            self.check_wave(&wave);
            if wave.is_empty() {
                while unfinished.next_if(|&unit| !self.is_pending(unit)).is_some() {}
                let Some(&waiting) = unfinished.peek() else { return };
                wave = self.fail_cycle_above(waiting);
            }
            let freed = wave.iter().filter_map(|parent| heirs.remove(parent)).flatten();
            wave = Vec::from_iter(freed.filter(|&heir| {
                awaited[heir - first] -= 1;
                awaited[heir - first] == 0 && self.is_pending(heir)
            }));
        }
    }

    fn is_pending(&self, unit: usize) -> bool {
        self.units[unit].program().is_some()
    }

    fn pending_parents(&self, unit: usize) -> impl Iterator<Item = usize> {
        self.units[unit].parents.iter().map(|&(parent, _)| parent).filter(|&p| self.is_pending(p))
    }

    /// Fails and returns the members of the circle of inherits that `waiting` waits for.
    fn fail_cycle_above(&mut self, waiting: usize) -> Vec<usize> {
        let mut seen = HashSet::default();
        let line = std::iter::successors(Some(waiting), |&unit| self.pending_parents(unit).next());
        let mut line = line.skip_while(|&unit| seen.insert(unit));
        let start = line.next().unwrap_or(waiting);
        let cycle = Vec::from_iter([start].into_iter().chain(line.take_while(|&u| u != start)));
        for (&heir, &parent) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            let mut message = format!("`{}` inherits itself", self.units[heir].path);
            if parent != heir {
                message += &format!(", by way of `{}`", self.units[parent].path);
            }
            let inherit = self.units[heir].parents.iter().find(|&&(unit, _)| unit == parent);
            let span = inherit.map(|&(_, span)| span).unwrap_or_default();
            self.units[heir].fail(Cause::Errors, Diagnostic::error(span, message));
        }
        cycle
    }

    fn check_wave(&mut self, wave: &[usize]) {
        wave.iter().for_each(|&unit| self.fail_if_dependency_did(unit));
        let base = self.library.programs.len();
        let ready = wave.iter().copied().filter(|&unit| self.is_pending(unit));
        let numbered = Vec::from_iter(ready.zip(base..));
        let (mut passed, mut gaps) = (Vec::new(), Vec::new());
        for (&(unit, id), (outcome, errors)) in numbered.iter().zip(self.check_all(&numbered)) {
            self.units[unit].diagnostics.extend(errors);
            if let Some(outcome) = outcome {
                passed.push((unit, outcome));
            } else {
                self.units[unit].state = State::Failed(Cause::Errors);
                gaps.push(id);
            }
        }

        // A program's number is written all over its tree, and the library has no gaps. So the
        // last programs are checked once more, under the numbers of those that failed.
        gaps.retain(|&gap| gap < base + passed.len());
        let moved = passed.drain(passed.len() - gaps.len()..).map(|(unit, _)| unit);
        let moved = Vec::from_iter(moved.zip(gaps));
        for (&(unit, _), (outcome, _)) in moved.iter().zip(self.check_all(&moved)) {
            passed.extend(outcome.map(|outcome| (unit, outcome)));
        }

        passed.sort_unstable_by_key(|(_, outcome)| outcome.program.id);
        for (unit, Outcome { program, interface, usage }) in passed {
            self.library.programs.push(program);
            self.units[unit].state = State::Checked(Arc::new(interface), usage);
        }
    }

    fn fail_if_dependency_did(&mut self, unit: usize) {
        let mut parents = self.units[unit].parents.iter();
        if self.simul_efuns.is_some() && self.simul_interface().is_none() {
            self.units[unit].state = State::Failed(Cause::SimulEfuns);
        } else if let Some(&(parent, span)) =
            parents.find(|p| self.units[p.0].interface().is_none())
        {
            let message = format!("cannot inherit `{}`: it has errors", self.units[parent].path);
            self.units[unit].fail(Cause::Parent, Diagnostic::error(span, message));
        }
    }

    fn simul_interface(&self) -> Option<&Arc<Interface>> {
        self.units[self.simul_efuns?].interface()
    }

    /// Checks each unit as the program with the number beside it.
    fn check_all(&self, numbered: &[(usize, usize)]) -> Vec<(Option<Outcome>, Vec<Diagnostic>)> {
        parallel::map(self.request.jobs, numbered, |&(unit, id)| {
            let unit = &self.units[unit];
            let Some(program) = unit.program() else { return (None, Vec::new()) };
            let parents = unit.parents.iter().filter_map(|p| self.units[p.0].interface());
            let environment = Environment {
                id: ProgramId(id),
                name: format!("/{}", paths::stem(&unit.path)),
                skipped_code: SkippedCode::assess(program.file, &unit.diagnostics, self.sources),
                parents: parents.collect(),
                simul_efuns: self.simul_interface().map(Arc::as_ref),
                library: &self.library,
                options: self.options,
            };
            program::check(program, environment)
        })
    }

    pub fn finish(mut self) -> Checked {
        let mut checked = Checked::default();
        let mut host_efuns = HostEfuns::new(&self.library);
        self.units.sort_by(|a, b| a.path.cmp(&b.path));
        let mut diagnostics = Vec::from_iter(self.units.iter_mut().map(Unit::take_diagnostics));
        other_drivers::summarise(&mut diagnostics, self.sources);
        let mut reported = HashSet::default();
        let diagnostics = diagnostics.into_iter().flatten();
        checked.diagnostics.extend(diagnostics.filter(|new| reported.insert(new.clone())));
        for unit in self.units {
            checked.included.extend(unit.includes);
            checked.included_names.extend(unit.included_names);
            let inherited = unit.inherited_names.into_iter();
            checked.inherited_names.extend(inherited.map(|name| (unit.path.clone(), name.text)));
            match unit.state {
                State::Checked(interface, usage) => {
                    checked.programs.insert(unit.path, interface.id);
                    checked.loads_computed_name |= usage.loads_computed_name;
                    let arr_files = usage.loads.iter().filter(|name| name.ends_with(".arr"));
                    checked.arr_files.extend(arr_files.cloned());
                    for efun in host_efuns.of(usage) {
                        *checked.host_efuns.entry(efun).or_default() += 1;
                    }
                }
                State::Failed(cause) if unit.reason == Reason::Listed => {
                    checked.failed.push(Failure { path: unit.path, cause });
                }
                State::Failed(_) => checked.skipped.push(unit.path),
                State::Missing | State::Parsed(_) => {}
            }
        }
        Checked { library: self.library, ..checked }
    }
}
