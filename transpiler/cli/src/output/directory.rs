//! Keeps an output directory up to date, by a manifest of the files that lpc2rs wrote there.
//!
//! Before anything changes, the manifest is extended by the checksums of what is about to be
//! written. So wherever a run is interrupted, the next one still knows every file as ours.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{Component, Path};

use serde::{Deserialize, Serialize};

use super::Foreign;
use crate::error::Doing;
use crate::report::{Message, Severity, counted};
use crate::{Error, Result, hash};

pub const MANIFEST: &str = ".lpc2rs-manifest.json";
const VERSION: u64 = 1;

/// Files are written here and then moved into place. One fixed name leaves no litter behind.
const SCRATCH: &str = ".lpc2rs-scratch";

/// For each file, the checksums of the contents that we may have given it.
type Record = BTreeMap<String, BTreeSet<String>>;

#[derive(Serialize, Deserialize)]
struct Manifest {
    version: u64,
    files: Record,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Found {
    Nothing,
    Wanted,
    Ours,
    Edited,
    Foreign,
}

/// Makes `folder` hold `files`, and returns warnings. If that would lose a file of the user's,
/// nothing is written.
pub fn write_directory(
    folder: &Path,
    files: &BTreeMap<String, String>,
    foreign: Foreign,
) -> Result<Vec<Message>> {
    fs::create_dir_all(folder).doing("create the folder", folder)?;
    // Where folders cannot be locked, runs are merely not kept apart.
    let _lock = File::open(folder).and_then(|folder| folder.lock().map(|()| folder));
    let directory = Directory { folder, record: read_record(folder, foreign)?, foreign };
    let changed = directory.changed(files)?;

    let checksums =
        |(path, text): (&String, &String)| (path.clone(), [checksum(text.as_bytes())].into());
    let mut record: Record = files.iter().map(checksums).collect();
    if !changed.is_empty() {
        directory.write_record(merged(&directory.record, &record))?;
    }
    let warnings = directory.remove_stale(&mut record)?;
    for path in changed {
        directory.write(path, &files[path])?;
    }
    directory.write_record(record)?;
    fs::remove_file(folder.join(SCRATCH)).ok();
    Ok(warnings)
}

struct Directory<'a> {
    folder: &'a Path,
    record: Record,
    foreign: Foreign,
}

impl Directory<'_> {
    /// The files that need writing, or an error that lists those in the way.
    fn changed<'f>(&self, files: &'f BTreeMap<String, String>) -> Result<Vec<&'f str>> {
        let (mut changed, mut obstacles) = (Vec::new(), Vec::new());
        for (path, text) in files {
            let reason = match self.find(path, Some(text))? {
                Found::Wanted => continue,
                Found::Edited if self.foreign == Foreign::Keep => {
                    "was edited since lpc2rs wrote it"
                }
                Found::Foreign if self.foreign == Foreign::Keep => "was not written by lpc2rs",
                _ => {
                    changed.push(path.as_str());
                    continue;
                }
            };
            let text = format!("`{}` {reason}", self.folder.join(path).display());
            obstacles.push(Message::new(Severity::Error, text));
        }
        if obstacles.is_empty() {
            return Ok(changed);
        }
        let files = counted(obstacles.len(), "file");
        let text = format!("nothing was written, because {files} would be lost");
        obstacles.push(Message::new(Severity::Error, text));
        Err(Error::of_all(obstacles)
            .help("move what you want to keep, or overwrite with `--force`"))
    }

    /// Removes what is not in `record`. An edited file stays, and is put on the record again.
    fn remove_stale(&self, record: &mut Record) -> Result<Vec<Message>> {
        let mut warnings = Vec::new();
        for (path, checksums) in &self.record {
            if record.contains_key(path) {
                continue;
            }
            let file = self.folder.join(path);
            match self.find(path, None)? {
                Found::Nothing => {}
                Found::Edited if self.foreign == Foreign::Keep || file.is_dir() => {
                    let text = format!("`{}` is no longer needed, but was edited", file.display());
                    let warning = Message::new(Severity::Warning, text);
                    warnings.push(warning.help("remove it yourself, or with `--force`"));
                    record.insert(path.clone(), checksums.clone());
                }
                _ => fs::remove_file(&file).doing("remove", &file)?,
            }
            for parent in file.ancestors().skip(1).take_while(|&parent| parent != self.folder) {
                // This fails, as it should, if the folder still holds something.
                fs::remove_dir(parent).ok();
            }
        }
        Ok(warnings)
    }

    fn find(&self, path: &str, wanted: Option<&str>) -> Result<Found> {
        let file = self.folder.join(path);
        let found = match file.symlink_metadata() {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Found::Nothing),
            metadata if metadata.as_ref().is_ok_and(|metadata| !metadata.is_file()) => None,
            _ => Some(checksum(&fs::read(&file).doing("read", &file)?)),
        };
        Ok(match (found, self.record.get(path)) {
            (Some(found), _) if wanted.is_some_and(|text| checksum(text.as_bytes()) == found) => {
                Found::Wanted
            }
            (Some(found), Some(ours)) if ours.contains(&found) => Found::Ours,
            (_, Some(_)) => Found::Edited,
            (_, None) => Found::Foreign,
        })
    }

    fn write_record(&self, files: Record) -> Result<()> {
        let text = format!("{:#}\n", serde_json::json!(Manifest { version: VERSION, files }));
        if fs::read_to_string(self.folder.join(MANIFEST)).is_ok_and(|old| old == text) {
            return Ok(());
        }
        self.write(MANIFEST, &text)
    }

    fn write(&self, path: &str, text: &str) -> Result<()> {
        let (scratch, file) = (self.folder.join(SCRATCH), self.folder.join(path));
        fs::remove_file(&scratch).ok();
        fs::create_dir_all(file.parent().unwrap_or(self.folder))
            .and_then(|()| fs::write(&scratch, text))
            .and_then(|()| fs::rename(&scratch, &file))
            .doing("write", &file)
    }
}

/// Line endings do not count, because git may change them.
fn checksum(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) if text.contains('\r') => hash::checksum(text.replace("\r\n", "\n")),
        _ => hash::checksum(bytes),
    }
}

fn merged(old: &Record, new: &Record) -> Record {
    let mut both = old.clone();
    for (path, checksums) in new {
        both.entry(path.clone()).or_default().extend(checksums.iter().cloned());
    }
    both
}

fn read_record(folder: &Path, foreign: Foreign) -> Result<Record> {
    let file = folder.join(MANIFEST);
    if !file.exists() {
        return Ok(Record::new());
    }
    match parse_record(&fs::read(&file).doing("read", &file)?) {
        Ok(record) => Ok(record),
        Err(_) if foreign == Foreign::Overwrite => Ok(Record::new()),
        Err(reason) => Err(Error::new(format!("`{}` {reason}", file.display())).help(
            "without it, lpc2rs cannot tell its own files from yours; `--force` starts afresh",
        )),
    }
}

fn parse_record(bytes: &[u8]) -> Result<Record, &'static str> {
    const DAMAGED: &str = "is damaged";
    let json: serde_json::Value = serde_json::from_slice(bytes).or(Err(DAMAGED))?;
    if json["version"].as_u64().ok_or(DAMAGED)? > VERSION {
        return Err("was written by a later version of lpc2rs");
    }
    let Manifest { files, .. } = serde_json::from_value(json).or(Err(DAMAGED))?;
    let stays_inside = |path: &String| {
        !path.is_empty()
            && Path::new(path).components().all(|part| matches!(part, Component::Normal(_)))
    };
    if files.keys().all(stays_inside) { Ok(files) } else { Err(DAMAGED) }
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use super::*;

    struct Out(tempfile::TempDir);

    impl Out {
        fn with(files: &[(&str, &str)]) -> Self {
            let out = Self(tempfile::tempdir().unwrap());
            out.write(files, Foreign::Keep).unwrap();
            out
        }

        fn write(&self, files: &[(&str, &str)], foreign: Foreign) -> Result<Vec<Message>> {
            let files = files.iter().map(|&(path, text)| (path.into(), text.into())).collect();
            write_directory(self.0.path(), &files, foreign)
        }

        fn path(&self, path: &str) -> std::path::PathBuf {
            self.0.path().join(path)
        }

        fn read(&self, path: &str) -> Option<String> {
            fs::read_to_string(self.path(path)).ok()
        }
    }

    #[test]
    fn touches_only_what_changed() {
        let out = Out::with(&[("same", "1"), ("changed", "1"), ("old/deep/gone", "1")]);
        let same = File::options().write(true).open(out.path("same")).unwrap();
        same.set_modified(SystemTime::UNIX_EPOCH).unwrap();
        fs::write(out.path("mine"), "mine").unwrap();

        out.write(&[("same", "1"), ("changed", "2")], Foreign::Overwrite).unwrap();
        assert_eq!(
            out.path("same").metadata().unwrap().modified().unwrap(),
            SystemTime::UNIX_EPOCH
        );
        assert_eq!(out.read("changed").unwrap(), "2");
        assert_eq!(out.read("mine").unwrap(), "mine");
        assert!(!out.path("old").exists());
    }

    #[test]
    fn writes_nothing_if_a_file_of_the_user_s_is_in_the_way() {
        let out = Out::with(&[("edited", "1"), ("ours", "1")]);
        fs::write(out.path("edited"), "mine").and(fs::write(out.path("foreign"), "mine")).unwrap();
        let files = [("edited", "2"), ("foreign", "2"), ("ours", "2")];

        let error = out.write(&files, Foreign::Keep).unwrap_err().to_string();
        assert!(error.contains("edited` was edited") && error.contains("foreign` was not written"));
        assert_eq!(files.map(|(path, _)| out.read(path).unwrap()), ["mine", "mine", "1"]);
        out.write(&files, Foreign::Overwrite).unwrap();
        assert_eq!(files.map(|(path, _)| out.read(path).unwrap()), ["2", "2", "2"]);
    }

    #[test]
    fn an_edited_file_outlives_its_script_until_forced() {
        let out = Out::with(&[("a", "1")]);
        fs::write(out.path("a"), "mine").unwrap();
        assert_eq!(out.write(&[], Foreign::Keep).unwrap().len(), 1);
        assert_eq!(out.read("a").unwrap(), "mine");
        out.write(&[], Foreign::Overwrite).unwrap();
        assert_eq!(out.read("a"), None);
    }

    #[test]
    fn the_next_run_mends_an_interrupted_one() {
        let out = Out::with(&[("a", "1"), ("z", "1")]);
        // A folder in the way stops the run after it has written `a` and `b`, and before `z`.
        fs::create_dir(out.path("m")).unwrap();
        let files = [("a", "2"), ("b", "2"), ("m", "2"), ("z", "2")];
        assert!(out.write(&files, Foreign::Overwrite).is_err());
        assert_eq!(["a", "b", "z"].map(|path| out.read(path).unwrap()), ["2", "2", "1"]);

        out.write(&[("a", "3"), ("z", "3")], Foreign::Keep).unwrap();
        assert_eq!(["a", "z"].map(|path| out.read(path).unwrap()), ["3", "3"]);
        assert_eq!((out.read("b"), out.read(SCRATCH)), (None, None));
    }

    #[test]
    fn reads_the_first_manifest_format_and_refuses_unsound_ones() {
        let first = br#"{"version": 1, "files": {"a": ["99aa06d3014798d86001c324468d497f"]}}"#;
        assert!(parse_record(first).unwrap()["a"].contains(&checksum(b"")));
        assert_eq!(parse_record(br#"{"version": 1, "files": {"../a": []}}"#), Err("is damaged"));
        assert_eq!(parse_record(b"[1"), Err("is damaged"));
        assert!(parse_record(br#"{"version": 2}"#).unwrap_err().contains("later version"));
    }
}
