//! The files below the root and the include folders, and nothing else.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, path};

use encoding_rs::Encoding;
use lpc_transpiler::{FileError, Files};

use super::Dialect;
use super::encoding::{decode, guess};
use crate::error::Doing;
use crate::report::{Message, Severity};
use crate::{Result, hash, limits};

/// Every file that was looked for, with the checksum of what was found.
pub type Inputs = BTreeMap<PathBuf, Option<String>>;

#[derive(Debug)]
pub struct Disk {
    root: Folder,
    /// The include folders outside the root, by the name that starts their files' paths.
    outside: BTreeMap<String, Folder>,
    pub(super) encoding: Option<&'static Encoding>,
    /// The one file that may be a link to anywhere, because the user named it.
    named_file: Option<PathBuf>,
    /// Files that exist only here, such as a script from the standard input.
    supplied: BTreeMap<String, String>,
    log: Mutex<Log>,
}

#[derive(Debug)]
struct Folder {
    given: PathBuf,
    real: PathBuf,
}

#[derive(Debug, Default)]
struct Log {
    inputs: Inputs,
    guesses: BTreeMap<String, &'static Encoding>,
    /// Files whose name on disk is spelt differently from their path.
    aliases: BTreeMap<String, PathBuf>,
}

impl Folder {
    fn open(given: &Path) -> Result<Self> {
        let real = or_here(given).canonicalize().doing("open the folder", given)?;
        fs::read_dir(&real).doing("open the folder", given)?;
        Ok(Self { given: given.to_owned(), real })
    }
}

impl Disk {
    pub fn open(root: &Path) -> Result<Self> {
        Ok(Self {
            root: Folder::open(root)?,
            outside: BTreeMap::new(),
            encoding: None,
            named_file: None,
            supplied: BTreeMap::new(),
            log: Mutex::default(),
        })
    }

    /// The root as the user gave it, which is empty for the current folder.
    pub fn root(&self) -> &Path {
        &self.root.given
    }

    pub fn real_root(&self) -> &Path {
        &self.root.real
    }

    /// Allows reading from a folder, and returns the path by which the transpiler knows it.
    pub(super) fn add_include_folder(&mut self, folder: &Path) -> Result<String> {
        let folder = Folder::open(folder)?;
        if let Ok(inside) = folder.real.strip_prefix(&self.root.real) {
            return Ok(slashed(inside));
        }
        let name = format!("../include{}", self.outside.len() + 1);
        self.outside.insert(name.clone(), folder);
        Ok(name)
    }

    /// Where a file or folder of the user's lies below the root, if it does.
    pub(super) fn relative(&self, path: &Path) -> Option<PathBuf> {
        let below_root = |real: PathBuf| Some(real.strip_prefix(&self.root.real).ok()?.to_owned());
        let last_unfollowed = || {
            let folder = or_here(path.parent()?).canonicalize().ok()?;
            below_root(folder.join(path.file_name()?))
        };
        last_unfollowed().or_else(|| below_root(or_here(path).canonicalize().ok()?))
    }

    pub(super) fn allow(&mut self, named_file: &Path) {
        self.named_file = named_file.canonicalize().ok();
    }

    /// Makes `path` read as `text`, whatever the disk holds.
    pub(crate) fn supply(&mut self, path: &str, text: String) {
        self.supplied.insert(path.to_owned(), text);
    }

    pub(crate) fn supplied(&self) -> &BTreeMap<String, String> {
        &self.supplied
    }

    /// The transpiler's path for a script below the root: in UTF-8, with a lower-case ending.
    pub(super) fn script_path(&self, relative: &Path) -> String {
        let mut path = slashed(relative);
        let ending = path.rfind('.').unwrap_or(path.len());
        path[ending..].make_ascii_lowercase();
        let on_disk = self.root.given.join(relative);
        let spelt = self.root.given.join(&path);
        if spelt != on_disk && !spelt.exists() {
            self.log().aliases.insert(path.clone(), on_disk);
        }
        path
    }

    /// A path of the transpiler's as the user would type it.
    pub fn shown(&self, path: &str) -> String {
        let on_disk = self.on_disk(path);
        // Built-in headers and the auto-include text are no files.
        if on_disk.symlink_metadata().is_ok() { on_disk.display().to_string() } else { path.into() }
    }

    pub fn inputs(&self) -> Inputs {
        self.log().inputs.clone()
    }

    /// A note for each file whose encoding was guessed.
    pub fn guesses(&self) -> Vec<Message> {
        let guesses = self.log().guesses.clone();
        let note = |(path, encoding): (String, &'static Encoding)| {
            let (file, name) = (self.shown(&path), encoding.name());
            Message::new(Severity::Note, format!("`{file}` is not UTF-8, so it was read as {name}"))
                .help("if that guess is wrong, name the encoding with `--encoding`")
        };
        guesses.into_iter().map(note).collect()
    }

    /// What a file would be recorded as if it were read now.
    pub fn fingerprint(file: &Path) -> Option<String> {
        fingerprint_of(file, &read_bytes(file))
    }

    /// Reads a file as [`Files::read`] does, but in an encoding of the caller's choice.
    pub(super) fn read_as(
        &self,
        path: &str,
        encoding: Option<&'static Encoding>,
    ) -> Result<String, FileError> {
        if let Some(text) = self.supplied.get(path) {
            return Ok(text.clone());
        }
        let bytes = self.find(path)?;
        let decoded = decode(&bytes, encoding).map_err(FileError::Unreadable)?;
        self.log().guesses.extend(decoded.guessed.map(|guessed| (path.to_owned(), guessed)));
        Ok(decoded.text)
    }

    fn find(&self, path: &str) -> Result<Vec<u8>, FileError> {
        let (_, below) = self.split(path);
        if !Path::new(below).components().all(|part| matches!(part, Component::Normal(_))) {
            return Err(FileError::Missing);
        }
        let file = self.on_disk(path);
        match (self.read_file(&file), path.rsplit_once('.')) {
            (Err(FileError::Missing), Some((_, ending)))
                if Dialect::of(path).is_some() || ending == "h" =>
            {
                let upper_case = file.with_extension(ending.to_ascii_uppercase());
                let bytes = self.read_file(&upper_case)?;
                self.log().aliases.insert(path.to_owned(), upper_case);
                Ok(bytes)
            }
            (found, _) => found,
        }
    }

    fn read_file(&self, file: &Path) -> Result<Vec<u8>, FileError> {
        if file.canonicalize().is_ok_and(|real| !self.is_allowed(&real)) {
            let reason = "it is a link that leads out of the root and the include folders";
            return Err(FileError::Unreadable(reason.to_owned()));
        }
        let found = read_bytes(file);
        let recorded = path::absolute(file).unwrap_or_else(|_| file.to_owned());
        let fingerprint = fingerprint_of(file, &found);
        self.log().inputs.entry(recorded).or_insert(fingerprint);
        found
    }

    fn is_allowed(&self, real: &Path) -> bool {
        let mut folders = self.outside.values().chain([&self.root]);
        folders.any(|folder| real.starts_with(&folder.real))
            || self.named_file.as_deref() == Some(real)
    }

    fn on_disk(&self, path: &str) -> PathBuf {
        let (folder, below) = self.split(path);
        self.log().aliases.get(path).cloned().unwrap_or_else(|| folder.given.join(below))
    }

    /// The folder that a path starts in, and the rest of the path.
    fn split<'a>(&self, path: &'a str) -> (&Folder, &'a str) {
        let mut outside = self.outside.iter();
        outside
            .find_map(|(name, folder)| Some((folder, path.strip_prefix(name)?.strip_prefix('/')?)))
            .unwrap_or((&self.root, path))
    }

    fn log(&self) -> MutexGuard<'_, Log> {
        self.log.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Files for Disk {
    fn read(&self, path: &str) -> Result<String, FileError> {
        self.read_as(path, self.encoding)
    }
}

fn read_bytes(file: &Path) -> Result<Vec<u8>, FileError> {
    let failure = |error: io::Error| match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::InvalidFilename => {
            FileError::Missing
        }
        _ => FileError::Unreadable(error.to_string()),
    };
    let metadata = file.metadata().map_err(failure)?;
    if metadata.is_dir() {
        Err(FileError::Missing)
    } else if !metadata.is_file() {
        Err(FileError::Unreadable("it is not a regular file".to_owned()))
    } else if metadata.len() > limits::FILE_BYTES {
        Err(FileError::Unreadable(too_large()))
    } else {
        fs::read(file).map_err(failure)
    }
}

/// The error is a reason.
pub(super) fn read_stream(stream: impl Read) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    stream
        .take(limits::FILE_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| error.to_string())?;
    if bytes.len() as u64 > limits::FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

fn too_large() -> String {
    format!("it is larger than the limit of {} MiB", limits::FILE_BYTES >> 20)
}

/// Covers where links lead too, since that decides whether a file may be read.
fn fingerprint_of(file: &Path, found: &Result<Vec<u8>, FileError>) -> Option<String> {
    match found {
        Ok(bytes) => Some(hash::key((file.canonicalize().ok(), bytes))),
        Err(FileError::Unreadable(reason)) => Some(reason.clone()),
        Err(FileError::Missing) => None,
    }
}

/// Old mudlibs have file names in legacy encodings too.
pub(super) fn slashed(relative: &Path) -> String {
    let parts = relative.iter().map(|part| {
        let bytes = part.as_encoded_bytes();
        guess(bytes).decode_without_bom_handling(bytes).0
    });
    parts.collect::<Vec<_>>().join("/")
}

pub(super) fn or_here(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_a_file_at_the_size_limit_and_no_larger() {
        let root = tempfile::tempdir().unwrap();
        let file = root.path().join("big.c");
        fs::File::create(&file).unwrap().set_len(limits::FILE_BYTES).unwrap();
        assert_eq!(read_bytes(&file).unwrap().len() as u64, limits::FILE_BYTES);
        fs::File::create(&file).unwrap().set_len(limits::FILE_BYTES + 1).unwrap();
        let reason = "it is larger than the limit of 16 MiB".to_owned();
        assert_eq!(read_bytes(&file), Err(FileError::Unreadable(reason)));
    }

    #[test]
    #[cfg(unix)]
    fn reaches_nothing_outside_the_root_and_the_include_folders() {
        let top = tempfile::tempdir().unwrap();
        let [root, headers] = ["root", "headers"].map(|name| top.path().join(name));
        fs::create_dir(&root).and(fs::create_dir(&headers)).unwrap();
        fs::write(headers.join("a.h"), "text").unwrap();
        std::os::unix::fs::symlink(&headers, root.join("link")).unwrap();

        let mut disk = Disk::open(&root).unwrap();
        assert_eq!(disk.read("../headers/a.h"), Err(FileError::Missing));
        assert_eq!(disk.read(headers.join("a.h").to_str().unwrap()), Err(FileError::Missing));
        assert!(matches!(disk.read("link/a.h"), Err(FileError::Unreadable(_))));

        let name = disk.add_include_folder(&headers).unwrap();
        assert_eq!(disk.read(&format!("{name}/a.h")).unwrap(), "text");
        assert_eq!(disk.read("link/a.h").unwrap(), "text");
    }
}
