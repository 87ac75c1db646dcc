//! The files that a macro's script may read: those below the folder of `Cargo.toml`.

use std::collections::BTreeSet;
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use lpc_transpiler::lpc::limits::FILE_SIZE;
use lpc_transpiler::{FileError, Files};

pub fn manifest_folder() -> PathBuf {
    env::var_os("CARGO_MANIFEST_DIR").map_or_else(|| PathBuf::from("."), PathBuf::from)
}

/// The root of a file, and its path from there. A file outside the package is in its own root.
fn locate(file: &Path) -> (PathBuf, String) {
    let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let (package, folder) = (real(&manifest_folder()), real(file.parent().unwrap_or(file)));
    let root = if folder.starts_with(&package) { package } else { folder.clone() };
    let inside = folder.strip_prefix(&root).unwrap_or(&folder).components();
    let parts = inside.map(Component::as_os_str).chain(file.file_name());
    (root, parts.map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/"))
}

/// What run-time errors call the Rust file that holds a macro.
pub fn path_of_rust_file(file: Option<PathBuf>) -> String {
    file.map_or_else(|| "inline".to_owned(), |file| locate(&Path::new(".").join(file)).1)
}

pub struct Package {
    root: PathBuf,
    /// The path of the script itself.
    pub path: String,
    /// Its text, if it stands in the macro.
    text: Option<String>,
    read: Mutex<BTreeSet<PathBuf>>,
}

impl Package {
    pub fn around_text(path: &str, text: String) -> Self {
        let (root, path) = (manifest_folder(), path.to_owned());
        Self { root, path, text: Some(text), read: Mutex::default() }
    }

    pub fn around_file(path: &str) -> Self {
        let (root, path) = locate(&manifest_folder().join(path));
        Self { root, path, text: None, read: Mutex::default() }
    }

    /// The files on which the expansion depends.
    pub fn files_read(self) -> Vec<PathBuf> {
        self.read.into_inner().unwrap_or_else(PoisonError::into_inner).into_iter().collect()
    }

    fn read_file(&self, file: &Path) -> Result<String, FileError> {
        let failure = |error: std::io::Error| match error.kind() {
            ErrorKind::NotFound | ErrorKind::NotADirectory => FileError::Missing,
            _ => FileError::Unreadable(error.to_string()),
        };
        let refuse = |why: &str| Err(FileError::Unreadable(why.to_owned()));
        let file = file.canonicalize().map_err(failure)?;
        let metadata = file.metadata().map_err(failure)?;
        if !metadata.is_file() {
            return Err(FileError::Missing);
        }
        if !file.starts_with(self.root.canonicalize().map_err(failure)?) {
            return refuse("it is a link to a file outside the package");
        }
        if metadata.len() > FILE_SIZE as u64 {
            return refuse(&format!("it is larger than {} MiB", FILE_SIZE >> 20));
        }
        let bytes = fs::read(&file).map_err(failure)?;
        self.read.lock().unwrap_or_else(PoisonError::into_inner).insert(file);
        match String::from_utf8(bytes) {
            Ok(text) => Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n")),
            Err(_) => refuse("it is not UTF-8, which is the only encoding that the macro reads"),
        }
    }
}

impl Files for Package {
    /// The macro has no `--root`, so each folder from the package's down to the script's may be it.
    fn read(&self, path: &str) -> Result<String, FileError> {
        if let Some(text) = self.text.as_ref().filter(|_| path == self.path) {
            return Ok(text.clone());
        }
        let folders: Vec<_> = Path::new(&self.path).ancestors().skip(1).collect();
        let mut attempts =
            folders.iter().rev().map(|folder| self.read_file(&self.root.join(folder).join(path)));
        attempts.find(|text| *text != Err(FileError::Missing)).unwrap_or(Err(FileError::Missing))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_script_finds_files_from_any_folder_above_it() {
        let package = Package::around_file("./src/../src/lib.rs");
        assert_eq!(package.path, "src/lib.rs");
        assert!(package.read("Cargo.toml").is_ok() && package.read("files.rs").is_ok());
        assert_eq!(package.read("src"), Err(FileError::Missing));
        assert_eq!(package.files_read().len(), 2);
    }

    #[test]
    fn a_script_outside_the_package_is_in_its_own_root() {
        let package = Package::around_file("../runtime/src/lib.rs");
        assert_eq!(package.path, "lib.rs");
        assert_eq!(package.read("Cargo.toml"), Err(FileError::Missing));
    }
}
