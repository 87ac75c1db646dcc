//! How the transpiler gets at files.

use std::collections::BTreeMap;

/// A source of decoded files.
///
/// A path is relative to the root, has `/` between its parts, and has no `.` or `..` part. Files in
/// an include folder outside the root start with that folder's entry in
/// [`Options::include_folders`](crate::Options::include_folders).
pub trait Files: Sync {
    /// The text of a file, with `\n` line endings.
    fn read(&self, path: &str) -> Result<String, FileError>;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FileError {
    Missing,
    /// The file exists, and this is why it cannot be used.
    Unreadable(String),
}

impl Files for BTreeMap<String, String> {
    fn read(&self, path: &str) -> Result<String, FileError> {
        self.get(path).cloned().ok_or(FileError::Missing)
    }
}
