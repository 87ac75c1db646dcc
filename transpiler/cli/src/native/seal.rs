//! Tells whether a file or folder in the cache is still as it was made.

use std::fs::{self, Metadata};
use std::hash::Hash;
use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::error::Doing;
use crate::{Result, hash};

const SEAL: &str = "seal.json";

#[derive(Serialize, Deserialize)]
pub struct Seal {
    /// While this holds, the contents need not be read. A copied cache has other dates.
    outside: String,
    pub contents: String,
}

impl Seal {
    pub fn write(entry: &Path, product: &Path) -> Result<()> {
        let outside = outside(product).doing("read", product)?;
        let seal = Self { outside, contents: contents(product).doing("read", product)? };
        fs::write(entry.join(SEAL), serde_json::json!(seal).to_string()).doing("write to", entry)
    }

    pub fn read(entry: &Path) -> Option<Self> {
        serde_json::from_slice(&fs::read(entry.join(SEAL)).ok()?).ok()
    }

    pub fn holds_for(&self, product: &Path) -> bool {
        outside(product).is_ok_and(|now| now == self.outside)
            || contents(product).is_ok_and(|now| now == self.contents)
    }
}

/// A fingerprint of the names, sizes, dates and permissions of the files.
pub fn outside(path: &Path) -> io::Result<String> {
    fingerprint(path, |_, metadata| Ok((metadata.len(), metadata.modified()?)))
}

fn contents(path: &Path) -> io::Result<String> {
    fingerprint(path, |file, _| fs::read(file).map(hash::number))
}

/// Covers a file, or those directly in a folder.
fn fingerprint<T: Hash>(
    path: &Path,
    describe: impl Fn(&Path, &Metadata) -> io::Result<T>,
) -> io::Result<String> {
    let mut files = vec![path.to_owned()];
    if path.is_dir() {
        files = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
        files.sort();
    }
    let describe = |file: &PathBuf| {
        let metadata = file.metadata()?;
        let name = file.file_name().map(ToOwned::to_owned);
        Ok((name, format!("{:?}", metadata.permissions()), describe(file, &metadata)?))
    };
    Ok(hash::key(files.iter().map(describe).collect::<io::Result<Vec<_>>>()?))
}
