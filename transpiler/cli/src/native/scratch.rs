//! The folders in which the cache's entries are made.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::Result;
use crate::error::Doing;

static IN_USE: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// Goes when it is dropped. Its name is fixed, so what a killed process leaves goes with the next.
pub struct Scratch(PathBuf);

impl Scratch {
    /// The caller holds the lock of `entry`.
    pub fn new(entry: &Path) -> Result<Self> {
        let folder = entry.join("scratch");
        let mut in_use = in_use();
        fs::remove_dir_all(&folder).ok();
        fs::create_dir(&folder).doing("write to", entry)?;
        in_use.insert(folder.clone());
        Ok(Self(folder))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let mut in_use = in_use();
        fs::remove_dir_all(&self.0).ok();
        in_use.remove(&self.0);
    }
}

/// For a process that is about to `end` by a signal. Until then, no thread makes or drops another.
pub fn remove_scratch_folders(end: impl FnOnce()) {
    let in_use = in_use();
    for folder in in_use.iter() {
        fs::remove_dir_all(folder).ok();
    }
    end();
}

fn in_use() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    IN_USE.lock().unwrap_or_else(PoisonError::into_inner)
}
