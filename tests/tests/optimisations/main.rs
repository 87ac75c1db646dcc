//! What the transpiler makes of LPC. Most of these tests read its text, and need no rustc.

mod firing;
mod folders;
mod independence;
mod scale;

use std::collections::BTreeMap;

use lpc_transpiler::lpc::{Request, Translator, check_programs};
use lpc_transpiler::rust::{comments, layout};
use lpc_transpiler::{Options, Shape, SourceMap};

/// The Rust for the first of these files, when all are translated together.
fn translate(files: &[(&str, &str)], shape: Shape) -> String {
    let texts: BTreeMap<String, String> =
        files.iter().map(|&(path, text)| (path.to_owned(), text.to_owned())).collect();
    let paths: Vec<String> = texts.keys().cloned().collect();
    let (options, sources) = (Options::default(), SourceMap::default());
    let checked = check_programs(&paths, &Request::default(), &texts, &options, &sources);
    assert_eq!(checked.programs.len(), files.len(), "{:#?}", checked.diagnostics);
    let translator = Translator::new(&checked.library, &options, &sources, |program| {
        vec![program.name.trim_start_matches('/').to_owned()]
    });
    let rust = translator.translate(checked.programs[files[0].0], shape);
    layout::reflow(&comments::restore(&prettyplease::unparse(&rust)))
}
