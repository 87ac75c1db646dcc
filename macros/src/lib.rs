//! The `lpc!` and `include_lpc!` macros. Use them through `lpc-runtime` or `lpc-core`.
//!
//! The compiler's tokens belong to its own thread, whose stack is too small for the transpiler. So
//! `script` turns them into text, `translate` works on that in another thread, and `expansion`
//! turns the resulting text back into tokens.

mod expansion;
mod files;
mod fragment;
mod hints;
mod items;
mod layout;
mod report;
mod script;
mod surroundings;
mod translate;

use lpc_transpiler::arr::Target;
use proc_macro::TokenStream;

use crate::script::Script;

/// Writes LPC or Arr in place.
///
/// Definitions become Rust items. An expression, or statements that end in one, gives a `Result`,
/// and sees the Rust variables around it. `<arr>` at the start picks Arr. A lone string literal is
/// source text, for what Rust's lexer refuses.
#[proc_macro]
pub fn lpc(input: TokenStream) -> TokenStream {
    expand(Script::inline(input), Target::Std)
}

/// Makes Rust items of the definitions in an LPC or Arr file, whose path is relative to
/// `Cargo.toml`.
#[proc_macro]
pub fn include_lpc(input: TokenStream) -> TokenStream {
    expand(Script::included(input), Target::Std)
}

/// Writes Arr, or an expression of LPC, in place, without the standard library or the heap.
///
/// Definitions become Rust items. An expression gives a `Result`, and sees the Rust variables
/// around it. `<arr>` at the start picks Arr. Whatever needs the heap is a compile error.
#[proc_macro]
pub fn core_lpc(input: TokenStream) -> TokenStream {
    expand(Script::inline(input), Target::Core)
}

/// Makes Rust items of the definitions in an Arr file, whose path is relative to `Cargo.toml`,
/// without the standard library or the heap.
#[proc_macro]
pub fn core_include_lpc(input: TokenStream) -> TokenStream {
    expand(Script::included(input), Target::Core)
}

fn expand(script: Result<Script, expansion::Complaint>, target: Target) -> TokenStream {
    match script {
        Ok(script) => {
            let source = &script.source;
            let outcome = translate::on_large_stack(|| translate::translate(source, target));
            expansion::of(&script, outcome.unwrap_or_else(translate::Outcome::failure))
        }
        Err(complaint) => expansion::errors([complaint]),
    }
}
