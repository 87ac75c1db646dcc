//! Drives the transpiler over one script or many, and arranges its output in modules.

mod bulk;
mod explain;
mod folder;
pub(crate) mod layout;
mod modules;
pub(crate) mod nesting;
mod programs;
mod references;
mod script;
mod session;
pub(crate) mod threads;

use std::collections::BTreeSet;

use lpc_transpiler::lpc::efuns;
use lpc_transpiler::rust;

pub use explain::explain;
pub use folder::{Outcome, check, folder, nested};
pub use modules::Module;
pub(crate) use modules::features;
pub(crate) use programs::{Names, left_out_warning};
pub use script::{Purpose, file, file_with_progress};

use crate::report::Message;

/// Cargo features of `lpc-runtime`.
pub type Features = BTreeSet<&'static str>;

/// Those that some efun needs.
pub fn all_features() -> Features {
    efuns::ALL.iter().filter_map(|efun| efun.feature).collect()
}

/// Rust in one piece, which may stand in any module of any crate.
#[derive(Debug)]
pub struct Translated {
    /// Absent if there are errors.
    pub rust: Option<String>,
    pub messages: Vec<Message>,
    pub features: Features,
    /// The programs below the root, if a computed name may load any of them.
    pub programs: Option<Vec<String>>,
    /// The most that rustc should optimise, if a function is very long.
    pub(crate) opt_level: Option<u8>,
}

impl Translated {
    fn new(rust: Option<String>, messages: Vec<Message>) -> Self {
        let rust = rust.filter(|_| !messages.iter().any(Message::is_error));
        Self { rust, messages, features: Features::new(), programs: None, opt_level: None }
    }
}

/// The text of a Rust file, with its comments.
pub(crate) fn print(file: &syn::File) -> String {
    rust::layout::reflow(&rust::comments::restore(&prettyplease::unparse(file)))
}
