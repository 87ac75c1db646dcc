//! The `lpc!` and `include_lpc!` macros. Use them through `lpc-runtime`.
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

use proc_macro::TokenStream;

use crate::script::Script;

/// Writes LPC or Arr in place.
///
/// Definitions become Rust items. An expression, or statements that end in one, gives a `Result`,
/// and sees the Rust variables around it. `<arr>` at the start picks Arr. A lone string literal is
/// source text, for what Rust's lexer refuses.
#[proc_macro]
pub fn lpc(input: TokenStream) -> TokenStream {
    expand(Script::inline(input))
}

/// Makes Rust items of the definitions in an LPC or Arr file, whose path is relative to
/// `Cargo.toml`.
#[proc_macro]
pub fn include_lpc(input: TokenStream) -> TokenStream {
    expand(Script::included(input))
}

fn expand(script: Result<Script, expansion::Complaint>) -> TokenStream {
    match script {
        Ok(script) => {
            let source = &script.source;
            let outcome = translate::on_large_stack(|| translate::translate(source));
            expansion::of(&script, outcome.unwrap_or_else(translate::Outcome::failure))
        }
        Err(complaint) => expansion::errors([complaint]),
    }
}
