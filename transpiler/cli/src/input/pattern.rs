//! Patterns for the paths of scripts, in `exclude` and `--only`.

use std::fmt;
use std::str::FromStr;

use glob::{MatchOptions, Pattern};

use super::stem;

/// Starts at the root. `*` and `?` match within one name, and `**` any number of folders.
#[derive(Clone, Debug, Hash)]
pub struct PathPattern(Pattern);

impl PathPattern {
    pub fn matches(&self, path: &str) -> bool {
        let options = MatchOptions { require_literal_separator: true, ..MatchOptions::new() };
        self.0.matches_with(path, options)
    }

    /// Whether it names a script, with or without its ending, or a folder that holds it.
    pub fn takes(&self, script: &str) -> bool {
        let folders = script.match_indices('/').map(|(end, _)| &script[..end]);
        folders.chain([script, stem(script)]).any(|path| self.matches(path))
    }
}

impl FromStr for PathPattern {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim_start_matches("./").trim_matches('/');
        Pattern::new(text).map(Self).map_err(|error| error.msg.to_owned())
    }
}

impl fmt::Display for PathPattern {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}
