//! Finds the scripts in a folder.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;

use super::files::slashed;
use super::{Dialect, Disk, PathPattern};
use crate::error::Doing;
use crate::report::{Message, Severity};
use crate::{Result, limits, output};

/// Folders that hold one of these were written by a tool: by us or by cargo.
const OUTPUT_MARKERS: [&str; 2] = [output::MANIFEST, "CACHEDIR.TAG"];

#[derive(Debug, Default)]
pub struct Listing {
    /// The transpiler's paths, in order.
    pub scripts: Vec<String>,
    /// A warning for everything that was passed over.
    pub messages: Vec<Message>,
}

struct Walk<'a> {
    disk: &'a Disk,
    exclude: &'a [PathPattern],
    /// The name on disk of each script, by its path.
    scripts: BTreeMap<String, String>,
    messages: Vec<Message>,
}

/// Lists the scripts in a folder, which is given relative to the root.
pub fn list(disk: &Disk, folder: &Path, exclude: &[PathPattern]) -> Result<Listing> {
    let mut walk = Walk { disk, exclude, scripts: BTreeMap::new(), messages: Vec::new() };
    walk.folder(folder, false).doing("read the folder", &disk.root().join(folder))?;
    Ok(Listing { scripts: walk.scripts.into_keys().collect(), messages: walk.messages })
}

impl Walk<'_> {
    fn folder(&mut self, folder: &Path, is_linked: bool) -> io::Result<()> {
        let entries = fs::read_dir(self.disk.real_root().join(folder))?;
        let mut entries = entries.collect::<io::Result<Vec<_>>>()?;
        entries.sort_by_cached_key(fs::DirEntry::file_name);
        for entry in entries {
            let path = folder.join(entry.file_name());
            if !self.is_left_out(&path)
                && let Err(reason) = self.entry(&path, entry.file_type()?, is_linked)
            {
                let shown = self.disk.root().join(path);
                let text = format!("passing over `{}`: {reason}", shown.display());
                self.messages.push(Message::new(Severity::Warning, text));
            }
        }
        Ok(())
    }

    fn is_left_out(&self, path: &Path) -> bool {
        let is_hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes()[0] == b'.');
        let path = slashed(path);
        is_hidden || self.exclude.iter().any(|pattern| pattern.matches(&path))
    }

    /// The error is the reason to pass it over.
    fn entry(&mut self, path: &Path, kind: fs::FileType, is_linked: bool) -> Result<(), String> {
        let full = self.disk.real_root().join(path);
        let is_folder = if kind.is_symlink() { leads_to_folder(&full)? } else { kind.is_dir() };
        if !is_folder && Dialect::of(&slashed(path)).is_none() {
            return Ok(());
        }
        if kind.is_symlink() {
            self.check_link(&full, is_folder && is_linked)?;
        }
        if !is_folder {
            self.script(path)
        } else if path.iter().count() > limits::FOLDER_DEPTH {
            Err(format!("folders nest deeper than the limit of {}", limits::FOLDER_DEPTH))
        } else if OUTPUT_MARKERS.iter().any(|marker| full.join(marker).exists()) {
            Ok(())
        } else {
            self.folder(path, is_linked || kind.is_symlink()).map_err(|error| error.to_string())
        }
    }

    fn check_link(&self, link: &Path, is_second_folder_link: bool) -> Result<(), String> {
        let real = |path: &Path| path.canonicalize().map_err(|error| error.to_string());
        let target = real(link)?;
        if !target.starts_with(self.disk.real_root()) {
            Err("the link leads out of the root".to_owned())
        } else if real(link.parent().unwrap_or(link))?.starts_with(&target) {
            Err("the link loops back to a folder that holds it".to_owned())
        } else if is_second_folder_link {
            // Links within links can multiply a tree without bound.
            Err("it is a link to a folder, inside a linked folder".to_owned())
        } else {
            Ok(())
        }
    }

    /// Of `a.C` and `a.c`, the transpiler reads the second, which also sorts last.
    fn script(&mut self, path: &Path) -> Result<(), String> {
        let shown = self.disk.root().join(path).display().to_string();
        if let Some(twin) = self.scripts.insert(self.disk.script_path(path), shown.clone()) {
            let text = format!("passing over `{twin}`: it has the same name as `{shown}`");
            self.messages.push(Message::new(Severity::Warning, text));
        }
        Ok(())
    }
}

fn leads_to_folder(link: &Path) -> Result<bool, String> {
    link.metadata().map(|target| target.is_dir()).map_err(|error| match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => "the link leads nowhere".to_owned(),
        _ => format!("the link cannot be followed: {error}"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn listed(root: &Path, exclude: &[&str]) -> (Vec<String>, String) {
        let exclude: Vec<_> = exclude.iter().map(|text| text.parse().unwrap()).collect();
        let listing = list(&Disk::open(root).unwrap(), Path::new(""), &exclude).unwrap();
        (listing.scripts, listing.messages.iter().map(|message| format!("{message}\n")).collect())
    }

    fn folder_with(files: &[&str]) -> tempfile::TempDir {
        let root = tempfile::tempdir().unwrap();
        for file in files.iter().map(|file| root.path().join(file)) {
            fs::create_dir_all(file.parent().unwrap()).and(fs::write(file, "")).unwrap();
        }
        root
    }

    #[test]
    fn finds_scripts_and_leaves_the_rest() {
        let root = folder_with(&[
            "a.c",
            "b.LPC",
            "d/c.Arr",
            "a.h",
            ".git/x.c",
            "._a.c",
            "doc/x.c",
            "d/old_x.c",
            "target/CACHEDIR.TAG",
            "target/x.c",
        ]);
        let (scripts, messages) = listed(root.path(), &["doc", "**/old_*.c"]);
        assert_eq!(scripts, ["a.c", "b.lpc", "d/c.arr"]);
        assert_eq!(messages, "");
    }

    #[test]
    fn goes_as_deep_as_the_limit_and_no_deeper() {
        let deepest = "d/".repeat(limits::FOLDER_DEPTH);
        let (at, past) = (format!("{deepest}a.c"), format!("{deepest}d/b.c"));
        let (scripts, messages) = listed(folder_with(&[&at, &past]).path(), &[]);
        assert_eq!(scripts, [at]);
        assert!(messages.contains("deeper than the limit of 64"), "{messages}");
    }

    #[test]
    #[cfg(unix)]
    fn follows_sound_links_and_passes_over_the_rest_with_a_word() {
        let top = folder_with(&["root/d/a.c", "root/e/b.c", "outside.c"]);
        let root = top.path().join("root");
        for (link, target) in [
            ("alias.c", "d/a.c"),
            ("d/to_e", "../e"),
            ("e/to_d", "../d"),
            ("d/up", ".."),
            ("gone.c", "nowhere"),
            ("itself.c", "itself.c"),
            ("out.c", "../outside.c"),
        ] {
            std::os::unix::fs::symlink(target, root.join(link)).unwrap();
        }
        let (scripts, messages) = listed(&root, &[]);
        assert_eq!(scripts, ["alias.c", "d/a.c", "d/to_e/b.c", "e/b.c", "e/to_d/a.c"]);
        for words in [
            "d/up`: the link loops back",
            "to_e/to_d`: it is a link to a folder, inside",
            "gone.c`: the link leads nowhere",
            "itself.c`: the link cannot be followed",
            "out.c`: the link leads out of the root",
        ] {
            assert!(messages.contains(words), "{messages}");
        }
    }
}
