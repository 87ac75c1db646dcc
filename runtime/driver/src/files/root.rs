//! The folder that scripts see as `/`.

use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::Path;

use cap_std::fs::{Dir, File, Metadata, OpenOptions};
use lpc_runtime::Limits;

/// Paths are relative to it. The system refuses any that leads outside, through links too.
pub struct Root {
    pub folder: Dir,
}

impl Root {
    pub fn open(path: &Path) -> io::Result<Self> {
        let folder = Dir::open_ambient_dir(path, cap_std::ambient_authority())?;
        Ok(Self { folder })
    }

    pub fn metadata(&self, path: &str) -> io::Result<Metadata> {
        self.folder.metadata(path)
    }

    pub fn is_folder(&self, path: &str) -> bool {
        self.folder.is_dir(path)
    }

    /// The names in a folder that are Unicode.
    pub fn names(&self, path: &str) -> io::Result<Vec<String>> {
        let entries = self.folder.read_dir(path)?.flatten();
        Ok(entries.filter_map(|entry| entry.file_name().into_string().ok()).collect())
    }

    /// At most `count` bytes from `start` on.
    pub fn read(&self, path: &str, start: u64, count: u64) -> io::Result<Vec<u8>> {
        let mut file = self.open_file(path, OpenOptions::new().read(true))?;
        let size = file.metadata()?.len().saturating_sub(start).min(count);
        if size > Limits::current().string_size as u64 {
            return Err(ErrorKind::FileTooLarge.into());
        }
        let mut bytes = Vec::with_capacity(size as usize);
        file.seek(SeekFrom::Start(start))?;
        file.take(size).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    pub fn append(&self, path: &str, bytes: &[u8]) -> io::Result<()> {
        self.open_file(path, OpenOptions::new().append(true).create(true))?.write_all(bytes)
    }

    pub fn write_at(&self, path: &str, start: u64, bytes: &[u8]) -> io::Result<()> {
        let mut file = self.open_file(path, OpenOptions::new().write(true))?;
        file.seek(SeekFrom::Start(start))?;
        file.write_all(bytes)
    }

    /// Writes beside the file and then renames, so that it is always whole, old or new.
    pub fn replace(&self, path: &str, bytes: &[u8]) -> io::Result<()> {
        let folder = &self.folder;
        let draft = format!("{path}.lpc2rs-draft");
        // One that a killed process left would make `create_new` fail.
        let _ = folder.remove_file(&draft);
        let mut file = folder.open_with(&draft, OpenOptions::new().write(true).create_new(true))?;
        let mut finish = || {
            if let Ok(old) = folder.metadata(path) {
                file.set_permissions(old.permissions())?;
            }
            file.write_all(bytes)?;
            folder.rename(&draft, folder, path)
        };
        finish().inspect_err(|_| drop(folder.remove_file(&draft)))
    }

    /// Opening a pipe or a device could block for ever.
    fn open_file(&self, path: &str, options: &OpenOptions) -> io::Result<File> {
        if self.metadata(path).is_ok_and(|found| !found.is_file()) {
            return Err(io::Error::other("not a regular file"));
        }
        self.folder.open_with(path, options)
    }
}
