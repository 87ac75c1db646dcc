//! Tests of the checker, from source text to its tree and diagnostics.

mod accepted;
mod diagnostics;
mod folders;
mod library;
mod limits;
mod other_drivers;
mod pragmas;
mod tree;

use std::collections::BTreeMap;
use std::fmt::Write;

use super::{Checked, Request, check_programs};
use crate::lpc::hir::{Function, Program};
use crate::{Options, SourceMap, Span};

/// Files to check. `main.c` is the only one listed, unless `listed` is changed.
struct Project {
    files: BTreeMap<String, String>,
    listed: Vec<String>,
    options: Options,
    jobs: usize,
    follows_loads: bool,
}

struct Run {
    checked: Checked,
    sources: SourceMap,
}

impl Project {
    fn new(main: &str) -> Self {
        Self {
            files: BTreeMap::from([("main.c".to_owned(), main.to_owned())]),
            listed: vec!["main.c".to_owned()],
            options: Options::default(),
            jobs: 2,
            follows_loads: false,
        }
    }

    fn with(mut self, path: &str, text: &str) -> Self {
        self.files.insert(path.to_owned(), text.to_owned());
        self
    }

    fn with_simul_efuns(mut self, text: &str) -> Self {
        self.options.simul_efuns = Some("simul.c".to_owned());
        self.with("simul.c", text)
    }

    fn listing_all(mut self) -> Self {
        self.listed = self.files.keys().filter(|path| !path.ends_with(".h")).cloned().collect();
        self
    }

    fn run(&self) -> Run {
        let all = Vec::from_iter(self.files.keys().cloned());
        let loadable = self.follows_loads.then_some(all.as_slice());
        let request = Request { jobs: self.jobs, loadable, progress: None };
        let sources = SourceMap::default();
        let checked = check_programs(&self.listed, &request, &self.files, &self.options, &sources);
        Run { checked, sources }
    }

    #[track_caller]
    fn accept(&self) -> Run {
        let run = self.run();
        assert!(run.checked.diagnostics.is_empty(), "{}", run.report());
        assert!(run.checked.programs.contains_key("main.c"));
        run
    }
}

impl Run {
    fn main(&self) -> &Program {
        &self.checked.library[self.checked.programs["main.c"]]
    }

    fn function(&self, name: &str) -> &Function {
        self.main().functions.iter().find(|function| function.name == name).unwrap()
    }

    fn messages(&self) -> Vec<&str> {
        self.checked.diagnostics.iter().map(|diagnostic| diagnostic.message.as_str()).collect()
    }

    /// Each diagnostic below its line of source, with the text that its labels underline.
    fn report(&self) -> String {
        let text = |span: Span| self.sources.file(span.file).text[span.bytes()].to_owned();
        let mut report = String::new();
        for diagnostic in &self.checked.diagnostics {
            let Span { file, start, .. } = diagnostic.span;
            let file = self.sources.file(file);
            let (line, source) = (file.line(start), file.line_text(start).trim());
            writeln!(report, "{}:{line}: {source}", file.path).unwrap();
            writeln!(report, "    «{}» {}", text(diagnostic.span), diagnostic.message).unwrap();
            for (span, label) in &diagnostic.labels {
                writeln!(report, "    «{}» - {label}", text(*span)).unwrap();
            }
            if let Some(help) = &diagnostic.help {
                writeln!(report, "    help: {help}").unwrap();
            }
        }
        report
    }
}
