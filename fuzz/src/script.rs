//! For the targets that transpile.

use std::thread;

use lpc_transpiler::rust::comments;
use lpc_transpiler::{Diagnostic, Options, Semantics, Shape, SourceMap};

/// As in the command.
const STACK_BYTES: usize = 256 << 20;

const SHAPES: [Shape; 4] = [Shape::Executable, Shape::File, Shape::Module, Shape::Items];

/// Calls `translate` with settings that follow from the length of the text, so that any script is
/// a seed as it is.
pub fn fuzz(bytes: &[u8], translate: impl FnOnce(String, &Options, Shape) + Send) {
    let text = String::from_utf8_lossy(bytes).replace('\r', "\n");
    let is_set = |bit: usize| bytes.len() >> bit & 1 == 1;
    let options = Options {
        semantics: if is_set(2) { Semantics::Manual } else { Semantics::Ldmud },
        optimize: is_set(3) || is_set(4),
        rtt_checks: is_set(5) || is_set(6),
        ..Options::default()
    };
    let shape = SHAPES[bytes.len() % SHAPES.len()];
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_BYTES);
        thread.spawn_scoped(scope, || translate(text, &options, shape)).expect("a thread");
    });
}

/// Each diagnostic must point at whole characters of its file.
pub fn check_diagnostics(diagnostics: &[Diagnostic], sources: &SourceMap) {
    for diagnostic in diagnostics {
        let labels = diagnostic.labels.iter().map(|&(span, _)| span);
        for span in labels.chain([diagnostic.span]) {
            assert!(sources.file(span.file).text.get(span.bytes()).is_some(), "{diagnostic:?}");
        }
    }
}

/// The printed Rust, with its comments, must be Rust.
pub fn check_rust(file: &syn::File) {
    let rust = comments::restore(&prettyplease::unparse(file));
    if let Err(error) = syn::parse_file(&rust) {
        panic!("{rust}\nThis does not parse: {error}");
    }
}
