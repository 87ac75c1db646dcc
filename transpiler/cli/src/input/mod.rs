//! From the user's disk to what the transpiler takes: settings, scripts and decoded text.

mod encoding;
mod files;
mod pattern;
mod project;
mod settings;
mod settings_file;
mod walk;

pub use encoding::encoding_named;
pub use files::{Disk, Inputs};
pub use pattern::PathPattern;
pub use project::Project;
pub use settings::Settings;
pub(crate) use settings::check_macro_name;
pub(crate) use settings_file::NAME as SETTINGS_FILE;
pub use walk::Listing;

/// The language of a script, which its ending tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Lpc,
    Arr,
}

impl Dialect {
    pub fn of(path: &str) -> Option<Self> {
        match path.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "c" | "lpc" => Some(Self::Lpc),
            "arr" => Some(Self::Arr),
            _ => None,
        }
    }
}

/// The path of a script without its ending.
pub fn stem(path: &str) -> &str {
    path.rsplit_once('.').map_or(path, |(stem, _)| stem)
}
