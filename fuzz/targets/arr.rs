//! The parser, the checker and the translator of Arr.

#![no_main]

use lpc_fuzz::script;
use lpc_transpiler::{Options, Shape, SourceMap, arr};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| script::fuzz(bytes, translate));

fn translate(text: String, options: &Options, shape: Shape) {
    let sources = SourceMap::default();
    let (rust, diagnostics) = arr::translate(&sources.add("a.arr", text), options, shape);
    script::check_diagnostics(&diagnostics, &sources);
    assert_eq!(rust.is_none(), diagnostics.iter().any(|diagnostic| diagnostic.is_error()));
    rust.iter().for_each(script::check_rust);
}
