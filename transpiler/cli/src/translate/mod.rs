//! Drives the transpiler over one script or many, and arranges its output in modules.

mod folder;
pub(crate) mod layout;
mod modules;
pub(crate) mod nesting;
mod programs;
mod script;
mod session;
mod threads;

pub use folder::{Crate, Outcome, check, folder, nested};
pub use script::{Purpose, file};

use crate::report::Message;

/// Rust in one piece, which may stand in any module of any crate.
#[derive(Debug)]
pub struct Translated {
    /// Absent if there are errors.
    pub rust: Option<String>,
    pub messages: Vec<Message>,
    /// The programs below the root, if a computed name may load any of them.
    pub programs: Option<Vec<String>>,
}

impl Translated {
    fn new(rust: Option<String>, messages: Vec<Message>) -> Self {
        let rust = rust.filter(|_| !messages.iter().any(Message::is_error));
        Self { rust, messages, programs: None }
    }
}

/// The features of the runtime that some generated Rust needs: none or all, so that the cache holds
/// two runtimes at most. An efun is always named in the code, unless it is looked up by a name that
/// is computed.
pub fn features(rust: &str) -> Vec<String> {
    const LOOKUPS: [&str; 3] = ["symbol_function", "restore_value", "restore_object"];
    let optional = lpc_transpiler::lpc::efuns::ALL.iter().filter(|efun| efun.feature.is_some());
    let names: Vec<_> = optional.map(|efun| efun.name).chain(LOOKUPS).collect();
    let mut words = rust.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    if words.any(|word| names.contains(&word)) { crate::carried::features() } else { Vec::new() }
}

/// The text of a Rust file, with its comments.
pub(crate) fn print(file: &syn::File) -> String {
    lpc_transpiler::rust::comments::restore(&prettyplease::unparse(file))
}
