//! What the last build of a script or a game read, and what came of it.

use std::fs;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::{Cache, toolchain};
use crate::input::{Disk, Project};
use crate::report::Message;
use crate::{Result, output};

const STAMP: &str = "stamp.json";

/// What a build has made.
#[derive(Serialize, Deserialize)]
pub struct Made {
    /// The cache's entry that holds the executable.
    pub executable: String,
    /// The entries that the next build will need, such as the runtime.
    pub parts: Vec<String>,
    /// The programs below the root, if any of them may be loaded.
    pub programs: Option<Vec<String>>,
}

#[derive(Serialize, Deserialize)]
pub struct Stamp {
    inputs: Vec<(PathBuf, Option<String>)>,
    compiler: Option<String>,
    pub made: Made,
    pub messages: Vec<Message>,
}

impl Stamp {
    pub fn new(project: &Project, made: Made, messages: Vec<Message>) -> Self {
        let inputs = project.disk.inputs().into_iter().collect();
        Self { inputs, compiler: toolchain::installed_rustc(), made, messages }
    }

    /// The stamp in an entry, if nothing has changed since. Without a compiler, the last one counts.
    pub fn fresh(cache: &Cache, entry: &str, project: &Project) -> Option<Self> {
        let stamp: Self =
            serde_json::from_slice(&fs::read(cache.entry(entry).join(STAMP)).ok()?).ok()?;
        let programs = stamp.made.programs.as_ref();
        let is_fresh = toolchain::installed_rustc().is_none_or(|now| Some(now) == stamp.compiler)
            && stamp.inputs.iter().all(|(file, found)| Disk::fingerprint(file) == *found)
            && programs.is_none_or(|then| project.programs().is_ok_and(|now| now == *then));
        stamp.made.parts.iter().for_each(|part| drop(cache.entry(part)));
        is_fresh.then_some(stamp)
    }

    pub fn write(&self, cache: &Cache, entry: &str) -> Result<()> {
        // A path that is not Unicode cannot be stored. Such a script is transpiled on each run.
        let Ok(json) = serde_json::to_vec(self) else { return Ok(()) };
        let (folder, _lock) = cache.lock(entry)?;
        output::write_atomically(&folder.join(STAMP), &json)
    }
}
