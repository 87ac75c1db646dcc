//! The cache folder: a flat set of entries that appear atomically and go when they fall out of use.

use std::fs::{self, File};
use std::path::{self, Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{env, io};

use super::scratch::Scratch;
use super::seal::Seal;
use crate::error::Doing;
use crate::{Error, Result};

const FOLDER_VARIABLE: &str = "LPC2RS_CACHE";

/// Everything lives in this subfolder, so that cleaning can never touch a file of the user's.
const LAYOUT: &str = "lpc2rs-v1";

/// The file in each entry that is locked while the entry is made, and dated when it is used.
const LOCK: &str = "lock";

const HOUR: Duration = Duration::from_secs(60 * 60);
const KEPT_FOR: Duration = HOUR.saturating_mul(30 * 24);
const KEPT_BYTES: u64 = 1 << 30;

#[derive(Clone, Debug)]
pub struct Cache {
    folder: PathBuf,
}

impl Cache {
    /// The cache that `LPC2RS_CACHE` names, or else the one in the user's cache folder.
    pub fn from_environment() -> Result<Self> {
        Self::from_environment_or(|| Some(user_cache_folder()?.join("lpc2rs")))
    }

    pub fn from_environment_or(default: impl FnOnce() -> Option<PathBuf>) -> Result<Self> {
        let help = format!("name a folder for the cache with {FOLDER_VARIABLE}");
        let folder = variable(FOLDER_VARIABLE).or_else(default);
        let folder = folder.ok_or_else(|| Error::new("there is no home folder").help(&help))?;
        Self::at(&folder).map_err(|error| error.help(help))
    }

    fn at(folder: &Path) -> Result<Self> {
        let folder = path::absolute(folder.join(LAYOUT)).doing("find", folder)?;
        fs::create_dir_all(&folder).doing("create the cache", &folder)?;
        Ok(Self { folder })
    }

    pub(super) fn folder(&self) -> &Path {
        &self.folder
    }

    /// The folder of an entry, which counts as a use of it.
    pub(super) fn entry(&self, name: &str) -> PathBuf {
        let entry = self.folder.join(name);
        // If this fails, the entry is absent or is cleaned away early.
        let lock = File::options().write(true).open(entry.join(LOCK));
        lock.and_then(|lock| lock.set_modified(SystemTime::now())).ok();
        entry
    }

    /// The folder of an entry, for this process alone until the file is dropped.
    pub(super) fn lock(&self, name: &str) -> Result<(PathBuf, File)> {
        let entry = self.entry(name);
        let lock = fs::create_dir_all(&entry).and_then(|()| File::create(entry.join(LOCK)));
        let lock = lock.and_then(|lock| lock.lock().map(|()| lock)).doing("lock", &entry)?;
        Ok((entry, lock))
    }

    /// The file or folder `product` in an entry, if it is there and as it was made.
    pub(super) fn get(&self, name: &str, product: &str) -> Option<PathBuf> {
        let entry = self.entry(name);
        let finished = entry.join(product);
        Seal::read(&entry)?.holds_for(&finished).then_some(finished)
    }

    /// The file or folder `product` in an entry. If it is absent or damaged, `make` creates it in a
    /// scratch folder. Of several processes that want it, one makes it while the others wait.
    pub fn get_or_make<E: From<Error>>(
        &self,
        name: &str,
        product: &str,
        make: impl FnOnce(&Path) -> Result<(), E>,
    ) -> Result<PathBuf, E> {
        if let Some(finished) = self.get(name, product) {
            return Ok(finished);
        }
        let (entry, _lock) = self.lock(name)?;
        if let Some(finished) = self.get(name, product) {
            return Ok(finished);
        }
        let scratch = Scratch::new(&entry)?;
        make(scratch.path())?;
        let (made, finished) = (scratch.path().join(product), entry.join(product));
        fs::remove_dir_all(&finished).or_else(|_| fs::remove_file(&finished)).ok();
        Seal::write(&entry, &made)?;
        fs::rename(made, &finished).doing("write", &finished)?;
        self.clean_now_and_then();
        Ok(finished)
    }

    /// The checksum of what was made in an entry.
    pub(super) fn checksum(&self, name: &str) -> Result<String> {
        let gone = || Error::new(format!("`{name}` has vanished from the cache"));
        Seal::read(&self.entry(name)).map(|seal| seal.contents).ok_or_else(gone)
    }

    /// Cleaning is housekeeping: if it fails, the next run tries again.
    fn clean_now_and_then(&self) {
        let marker = self.folder.join("cleaned");
        if age(&marker).is_none_or(|age| age > HOUR) && fs::write(&marker, "\n").is_ok() {
            self.clean(KEPT_BYTES).ok();
        }
    }

    /// Removes old entries, and the least recently used ones that exceed the budget. What was used
    /// in the last hour stays, because another process may be about to run it.
    fn clean(&self, budget: u64) -> io::Result<()> {
        let folders = fs::read_dir(&self.folder)?.flatten().map(|entry| entry.path());
        let mut entries: Vec<_> =
            folders.filter_map(|entry| Some((age(&entry.join(LOCK))?, entry))).collect();
        entries.sort();
        let mut total = 0;
        for (_, entry) in entries {
            total += size(&entry);
            let age = age(&entry.join(LOCK)).unwrap_or_default();
            if age > KEPT_FOR || (age > HOUR && total > budget) {
                // Moved away first, so that nobody finds half an entry.
                let bin = tempfile::tempdir_in(&self.folder)?;
                fs::rename(&entry, bin.path().join("entry"))?;
            }
        }
        Ok(())
    }
}

fn age(file: &Path) -> Option<Duration> {
    Some(file.metadata().ok()?.modified().ok()?.elapsed().unwrap_or_default())
}

fn size(path: &Path) -> u64 {
    match path.symlink_metadata() {
        Ok(metadata) if metadata.is_dir() => {
            let entries = fs::read_dir(path).into_iter().flatten().flatten();
            entries.map(|entry| size(&entry.path())).sum()
        }
        metadata => metadata.map_or(0, |metadata| metadata.len()),
    }
}

fn user_cache_folder() -> Option<PathBuf> {
    let chosen = variable(if cfg!(windows) { "LOCALAPPDATA" } else { "XDG_CACHE_HOME" });
    let usual = if cfg!(target_os = "macos") { "Library/Caches" } else { ".cache" };
    chosen.filter(|folder| folder.is_absolute()).or_else(|| Some(env::home_dir()?.join(usual)))
}

fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    fn write(scratch: &Path) -> Result<()> {
        fs::write(scratch.join("file"), [0; 100]).doing("write", scratch)
    }

    #[test]
    fn an_entry_is_made_once_however_many_want_it() {
        let folder = tempfile::tempdir().unwrap();
        let (cache, makings) = (Cache::at(folder.path()).unwrap(), AtomicUsize::new(0));
        let make = |scratch: &Path| {
            makings.fetch_add(1, Ordering::Relaxed);
            write(scratch)
        };
        std::thread::scope(|scope| {
            for _ in 0..8 {
                scope.spawn(|| {
                    assert_eq!(size(&cache.get_or_make("a", "file", make).unwrap()), 100)
                });
            }
        });
        assert_eq!(makings.into_inner(), 1);
    }

    #[test]
    fn a_damaged_entry_is_made_again_and_a_merely_touched_one_is_not() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache::at(folder.path()).unwrap();
        let file = cache.get_or_make("a", "file", write).unwrap();
        let touch =
            || File::options().write(true).open(&file)?.set_modified(SystemTime::UNIX_EPOCH);
        touch().unwrap();
        assert!(cache.get("a", "file").is_some());
        for damaged in [&[][..], &[0; 99], &[1; 100]] {
            fs::write(&file, damaged).and(touch()).unwrap();
            assert_eq!(fs::read(cache.get_or_make("a", "file", write).unwrap()).unwrap(), [0; 100]);
        }
    }

    #[test]
    fn cleaning_keeps_what_is_recent_and_fits() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache::at(folder.path()).unwrap();
        let files = [0, 2, 3, 31 * 24].map(|hours| {
            let file = cache.get_or_make(&format!("e{hours}"), "file", write).unwrap();
            let lock = File::create(file.with_file_name(LOCK)).unwrap();
            lock.set_modified(SystemTime::now() - HOUR * hours).unwrap();
            file
        });
        let two = files[..2].iter().map(|file| size(file.parent().unwrap())).sum();
        for (budget, kept) in [(u64::MAX, 3), (two, 2), (0, 1)] {
            cache.clean(budget).unwrap();
            assert_eq!(
                files.each_ref().map(|file| file.exists()),
                [0, 1, 2, 3].map(|at| at < kept)
            );
        }
    }
}
