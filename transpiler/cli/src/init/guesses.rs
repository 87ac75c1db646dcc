//! What a mudlib's files show without running anything.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use lpc_transpiler::Files;

use super::draft::{Draft, rules_of};
use crate::input::{Disk, stem};
use crate::translate::Names;

/// Functions that a driver calls in nothing but the master.
const MASTER_FUNCTIONS: [&str; 6] =
    ["inaugurate_master", "get_master_uid", "get_simul_efun", "epilog", "valid_write", "preload"];

const SIMUL_EFUN_NAMES: [&str; 5] = ["simul_efun", "simul_efuns", "simulefun", "sefun", "simul"];

/// The program that looks most like a master.
pub fn master(disk: &Disk, programs: &[String]) -> Option<String> {
    let score = |file: &String| {
        let text = disk.read(file).unwrap_or_default();
        let is_named_so = file_stem(file) == "master";
        let functions = MASTER_FUNCTIONS.iter().filter(|&name| text.contains(name)).count();
        // A master may keep its functions in other files, so its name counts for more.
        let is_likely =
            functions >= 3 || (is_named_so && (functions > 0 || file.matches('/').count() < 2));
        is_likely.then_some((
            is_named_so && functions > 0,
            is_named_so,
            Reverse(file.matches('/').count()),
            functions,
        ))
    };
    programs
        .iter()
        .rev()
        .filter_map(|file| Some((score(file)?, file)))
        .max_by_key(|&(score, _)| score)
        .map(|(_, file)| file.clone())
}

pub fn simul_efuns(draft: &mut Draft, programs: &[String]) {
    let named = programs.iter().filter(|file| SIMUL_EFUN_NAMES.contains(&file_stem(file)));
    if let (None, Some(file)) = (&draft.options.simul_efuns, named.min_by_key(|file| file.len())) {
        draft.options.simul_efuns = Some(file.clone());
        draft.guessed.insert("simul-efuns");
    }
}

/// Adds the folders that hold the most of the headers that were not found, until none holds any.
pub fn include_folders(draft: &mut Draft, disk: &Disk, names: &Names) {
    let root = disk.real_root();
    let holds = |folder: &str, name: &str| root.join(folder).join(name).is_file();
    let angled =
        names.included.iter().filter(|used| !used.is_quoted && !used.name.starts_with('/'));
    let mut missing = BTreeSet::from_iter(angled.map(|used| used.name.as_str()));
    let mut folders = Vec::new();
    list_folders(root, "", &mut folders);

    let chosen = &mut rules_of(&mut draft.options, "").include_folders;
    loop {
        missing.retain(|name| !chosen.iter().any(|folder| holds(folder, name)));
        let rank = |folder: &'_ String| {
            let count = missing.iter().filter(|name| holds(folder, name)).count();
            (Reverse(count), folder.matches('/').count())
        };
        let Some(best) = folders.iter().min_by_key(|&folder| rank(folder)) else { return };
        if rank(best).0 == Reverse(0) {
            return;
        }
        chosen.push(best.clone());
        draft.guessed.insert("include");
    }
}

/// The names of all headers, without their folders.
pub fn header_names(disk: &Disk) -> BTreeSet<String> {
    let (root, mut folders) = (disk.real_root(), Vec::new());
    list_folders(root, "", &mut folders);
    let entries = folders.iter().flat_map(|folder| fs::read_dir(root.join(folder))).flatten();
    let names = entries.flatten().filter_map(|entry| entry.file_name().into_string().ok());
    names.filter(|name| name.ends_with(".h")).collect()
}

/// Follows no links.
fn list_folders(root: &Path, folder: &str, folders: &mut Vec<String>) {
    folders.push(folder.trim_end_matches('/').to_owned());
    let entries = fs::read_dir(root.join(folder)).into_iter().flatten().flatten();
    let below = entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()));
    let names = BTreeSet::from_iter(below.filter_map(|entry| entry.file_name().into_string().ok()));
    for name in names.iter().filter(|name| !name.starts_with('.')) {
        list_folders(root, &format!("{folder}{name}/"), folders);
    }
}

fn file_stem(file: &str) -> &str {
    stem(file.rsplit('/').next().unwrap_or(file))
}
