//! The preprocessor, the parser, the checker and the translator of LPC.

#![no_main]

use std::collections::BTreeMap;

use lpc_fuzz::script;
use lpc_transpiler::lpc::{Request, Translator, check_programs};
use lpc_transpiler::{Options, Shape, SourceMap};

/// Form feeds divide the text among these, which can include and inherit one another.
const PATHS: [&str; 3] = ["a.c", "b.c", "c.h"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| script::fuzz(bytes, translate));

fn translate(text: String, options: &Options, shape: Shape) {
    let texts = text.split('\x0c').map(str::to_owned);
    let files: BTreeMap<_, _> = PATHS.map(str::to_owned).into_iter().zip(texts).collect();
    let (paths, sources) = ([PATHS[0].to_owned()], SourceMap::default());
    let checked = check_programs(&paths, &Request::default(), &files, options, &sources);
    script::check_diagnostics(&checked.diagnostics, &sources);
    let has_errors = checked.diagnostics.iter().any(|diagnostic| diagnostic.is_error());
    assert!(has_errors || checked.failed.is_empty(), "a program failed without an error");

    let shape = if checked.programs.len() > 1 { Shape::Module } else { shape };
    let translator = Translator::new(&checked.library, options, &sources, |program| {
        vec![format!("module_{}", program.id.0)]
    });
    for &id in checked.programs.values() {
        script::check_rust(&translator.translate(id, shape));
    }
}
