//! What the user may set on the command line or in a build script.

use std::path::PathBuf;

use encoding_rs::Encoding;
use lpc_transpiler::Semantics;

use super::PathPattern;

/// Each setting that is given wins over the same one in `lpc2rs.toml`; lists are joined.
#[derive(Clone, Debug, Default, Hash)]
pub struct Settings {
    pub root: Option<PathBuf>,
    pub semantics: Option<Semantics>,
    pub include_folders: Vec<PathBuf>,
    pub defines: Vec<(String, String)>,
    pub simul_efuns: Option<PathBuf>,
    pub encoding: Option<&'static Encoding>,
    pub no_rtt_checks: bool,
    pub no_optimize: bool,
    pub no_wrappers: bool,
    /// If there are any, just the scripts that match one are taken.
    pub only: Vec<PathPattern>,
}

/// Refuses a name that no macro can have.
pub fn check_macro_name(name: &str) -> Result<(), String> {
    let starts_well = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
    if starts_well && name.chars().all(|c| c.is_alphanumeric() || c == '_') {
        Ok(())
    } else {
        Err(format!("`{name}` cannot be the name of a macro"))
    }
}
