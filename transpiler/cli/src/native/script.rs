//! The executable for a script, with as little work as the cache allows.

use std::path::{Path, PathBuf};
use std::{env, fs};

use serde::{Deserialize, Serialize};

use super::toolchain::{failure, finish};
use super::{Cache, Profile, Runtime};
use crate::error::Doing;
use crate::input::{Disk, Project, Settings};
use crate::report::{Message, Progress};
use crate::translate::{self, Purpose};
use crate::{Result, hash, output};

const STAMP: &str = "stamp.json";
const ALLOCATOR: &str = "::lpc_runtime::support::Allocator";

pub struct Built {
    /// Absent if the script has errors.
    pub executable: Option<PathBuf>,
    pub messages: Vec<Message>,
}

/// What the last build of a script read, and what came of it.
#[derive(Serialize, Deserialize)]
struct Stamp {
    inputs: Vec<(PathBuf, Option<String>)>,
    /// The programs below the root, if the script may load any of them.
    programs: Option<Vec<String>>,
    messages: Vec<Message>,
    /// The cache entries of the executable and of the runtime that it was linked with.
    entry: String,
    runtime: String,
}

/// Transpiles and compiles a script, unless nothing has changed since the last time.
pub fn executable_for(file: &Path, settings: &Settings, progress: &dyn Progress) -> Result<Built> {
    let (project, script) = Project::for_file(file, settings)?;
    let (cache, profile) = (Cache::from_environment()?, Profile::from_environment()?);
    let key = hash::key((this_command(), env::current_dir().ok(), file, settings, profile));
    let stamp_entry = format!("script-{key}");
    if let Some(built) = unchanged(&cache, &stamp_entry, &project) {
        return Ok(built);
    }

    let translated = translate::file(&project, &script, Purpose::Run)?;
    let messages = translated.messages;
    let Some(rust) = translated.rust else { return Ok(Built { executable: None, messages }) };
    let runtime = Runtime::prepare(&cache, profile, &translate::features([&rust]), progress)?;
    let rust = as_crate_root(&rust, &script);
    let entry = format!("executable-{}", hash::key((&runtime.key, &rust)));
    let executable = cache.get_or_make(&entry, &executable_name(), |scratch| {
        compile(&runtime, &rust, translated.opt_level, scratch)
            .map_err(|error| error.after(&messages))
    })?;

    let inputs = project.disk.inputs().into_iter().collect();
    let runtime = runtime.key;
    let stamp = Stamp { inputs, programs: translated.programs, messages, entry, runtime };
    // A path that is not Unicode cannot be stored. Such a script is transpiled on each run.
    if let Ok(json) = serde_json::to_vec(&stamp) {
        let (folder, _lock) = cache.lock(&stamp_entry)?;
        output::write_atomically(&folder.join(STAMP), &json)?;
    }
    Ok(Built { executable: Some(executable), messages: stamp.messages })
}

/// Whether these are the bytes of an executable that lpc2rs built.
pub fn is_ours(executable: &[u8]) -> bool {
    let mark = mark();
    executable.windows(mark.len()).any(|window| window == mark.as_bytes())
}

/// Computed, so that neither the command nor its source contains it.
fn mark() -> String {
    format!("lpc2rs:{}", hash::checksum("executable"))
}

fn unchanged(cache: &Cache, stamp_entry: &str, project: &Project) -> Option<Built> {
    let stamp = fs::read(cache.entry(stamp_entry).join(STAMP)).ok()?;
    let stamp: Stamp = serde_json::from_slice(&stamp).ok()?;
    let executable = cache.entry(&stamp.entry).join(executable_name());
    // The next edit will need the runtime.
    cache.entry(&stamp.runtime);
    let is_fresh = executable.exists()
        && stamp.inputs.iter().all(|(file, found)| Disk::fingerprint(file) == *found)
        && stamp.programs.is_none_or(|then| project.programs().is_ok_and(|now| now == then));
    is_fresh.then_some(Built { executable: Some(executable), messages: stamp.messages })
}

/// Tells one build of lpc2rs from another, without reading the whole of it.
fn this_command() -> impl std::hash::Hash {
    let metadata = env::current_exe().and_then(fs::metadata).ok();
    (env!("CARGO_PKG_VERSION"), metadata.map(|metadata| (metadata.len(), metadata.modified().ok())))
}

fn executable_name() -> String {
    format!("script{}", env::consts::EXE_SUFFIX)
}

/// The script's Rust, with what only an executable has.
fn as_crate_root(rust: &str, script: &str) -> String {
    let (mark, length) = (mark(), mark().len());
    format!(
        "{rust}\n\
        #[global_allocator] static LPC2RS_ALLOCATOR: {ALLOCATOR} = {ALLOCATOR}::new({script:?});\n\
        #[used] static LPC2RS_MARK: [u8; {length}] = *b{mark:?};\n"
    )
}

fn compile(runtime: &Runtime, rust: &str, opt_level: Option<u8>, scratch: &Path) -> Result<()> {
    let root = scratch.join("script.rs");
    fs::write(&root, rust).doing("write", &root)?;
    let mut rustc = runtime.rustc(&root, &scratch.join(executable_name()));
    if let Some(level) = opt_level.filter(|_| runtime.profile == Profile::Release) {
        rustc.args([&format!("-Copt-level={level}"), "-Cdebug-assertions=off"]);
    }
    rustc.arg("--remap-path-prefix").arg(format!("{}=", scratch.display()));
    let output = finish(&mut rustc)?;
    if output.status.success() {
        return Ok(());
    }
    let help = if opt_level.is_some() {
        "rustc may lack the memory for so long a function; split it"
    } else {
        "unless the toolchain is broken, this is a bug in lpc2rs; `--no-optimize` may avoid it"
    };
    Err(failure("rustc cannot compile the transpiled script", &output.stderr).help(help))
}
