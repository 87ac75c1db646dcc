//! Where an error happened: the marks on results, and the table that makes a call stack of them.

use super::runtime::{self, Call};
use super::{Emitter, Target};
use crate::rust::build;
use crate::{SourceFile, Span};

impl<'a> Emitter<'a> {
    pub(super) fn file_of(&self, span: Span) -> &'a SourceFile {
        self.files.iter().find(|file| file.id == span.file).unwrap_or(&self.files[0])
    }

    /// `result`, whose error gets a frame at `span`.
    pub(super) fn placed(&self, result: syn::Expr, span: Span) -> syn::Expr {
        let file = self.file_of(span);
        let line = build::count(file.line(span.start) as usize);
        if file.id == self.files[0].id {
            runtime::method(result, Call::At, [line])
        } else {
            runtime::method(result, Call::AtIn, [build::string(&file.path), line])
        }
    }

    /// `source_file!("stats.arr", [(3, "total"), (6, "")])`
    pub(super) fn source_files(&self) -> syn::Item {
        let mut arguments = vec![build::string(&self.files[0].path)];
        if self.analysis.target == Target::Std && !self.analysis.functions.is_empty() {
            let entry = |(line, name): (u32, &str)| {
                build::tuple([build::count(line as usize), build::string(name)])
            };
            let describe = |file: &&SourceFile| {
                [
                    build::string(&file.path),
                    build::array(self.routine_lines(file).into_iter().map(entry)),
                ]
            };
            arguments = self.files.iter().flat_map(describe).collect();
        }
        build::macro_item("source_file", arguments)
    }

    /// Each line from which on the code is in another named routine, or with `""` in none.
    fn routine_lines(&self, file: &SourceFile) -> Vec<(u32, &'a str)> {
        let routines = self.analysis.functions.iter().map(|&id| &self.script[id]);
        let mut routines: Vec<_> = routines.filter(|it| it.span.file == file.id).collect();
        routines.sort_by_key(|routine| routine.span.start);
        let mut lines: Vec<(u32, &str)> = Vec::new();
        let mut start = |line: u32, name| {
            lines.pop_if(|last| last.0 >= line);
            lines.push((line, name));
        };
        // The routines around this point, each with its end.
        let mut open: Vec<(u32, &str)> = Vec::new();
        for routine in routines.into_iter().map(Some).chain([None]) {
            let next = routine.map_or(u32::MAX, |routine| routine.span.start);
            while let Some((end, _)) = open.pop_if(|(end, _)| *end <= next) {
                start(file.line(end) + 1, open.last().map_or("", |(_, name)| name));
            }
            if let Some(routine) = routine {
                let name = routine.name.as_deref().unwrap_or_default();
                start(file.line(next), name);
                open.push((routine.span.end, name));
            }
        }
        lines
    }
}
