//! The script's files, lines and functions, as an error's call stack names them.

use std::collections::BTreeMap;

use syn::{Expr as Rust, Item};

use super::module::Module;
use crate::Span;
use crate::rust::build;
use crate::rust::marks::Mark;

impl Module<'_> {
    /// `source_file!("shop.c", [(3, "create"), (10, "buy")], "show.h", [(1, "show")]);`
    pub fn source_files(&self) -> Item {
        let own = self.source(self.program.file);
        let mut headers: BTreeMap<String, Vec<(u32, &str)>> = BTreeMap::new();
        let mut functions = Vec::new();
        let defined = self.program.functions.iter().filter(|function| function.is_defined);
        let starts = defined.map(|function| (function.span, function.name.as_str()));
        let initialisers = self.program.initialiser.statements.iter().map(|it| (it.span, ""));
        for (span, name) in starts.chain(initialisers) {
            let file = self.source(span.file);
            let entry = (file.line(span.start), name);
            match span.file == own.id {
                true => functions.push(entry),
                false => headers.entry(file.path.clone()).or_default().push(entry),
            }
        }
        let files = std::iter::once((own.path.clone(), functions)).chain(headers);
        let arguments =
            files.flat_map(|(path, functions)| [build::string(&path), table(functions)]);
        build::macro_item("source_file", arguments)
    }

    /// Adds `place` to the call stack of an error in `result`.
    pub fn locate(&self, result: Rust, place: Span) -> Rust {
        let file = self.source(place.file);
        let line = build::count(file.line(place.start) as usize);
        let defines_function =
            || self.program.functions.iter().any(|it| it.is_defined && it.span.file == place.file);
        Mark::Adapts.on(if place.file == self.program.file {
            build::method(result, "at", [line])
        } else {
            let method = if defines_function() { "at_in" } else { "within" };
            build::method(result, method, [build::string(&file.path), line])
        })
    }
}

/// The name `""` stands for the initialisers that follow a function.
fn table(mut functions: Vec<(u32, &str)>) -> Rust {
    functions.sort_by_key(|&(line, name)| (line, !name.is_empty()));
    functions.dedup_by_key(|(_, name)| *name);
    let from_first = functions.into_iter().skip_while(|(_, name)| name.is_empty());
    let entry = |(line, name)| build::tuple([build::count(line as usize), build::string(name)]);
    build::array(from_first.map(entry))
}
