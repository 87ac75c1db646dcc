//! `get_dir`

use std::io;
use std::time::UNIX_EPOCH;

use cap_std::fs::Metadata;
use cap_std::time::SystemTime;
use lpc_runtime::{Array, Value};

use super::Root;

// The flags of `<files.h>`.
pub const NAMES: i64 = 0x01;
const SIZES: i64 = 0x02;
const DATES: i64 = 0x04;
const PATH: i64 = 0x10;
const UNSORTED: i64 = 0x20;
const ACCESS: i64 = 0x40;
const MODES: i64 = 0x80;

const FOLDER_SIZE: i64 = -2;

pub fn size(file: &Metadata) -> i64 {
    if file.is_dir() { FOLDER_SIZE } else { file.len() as i64 }
}

/// `room/` and `room/.` list a folder, `room` describes it, and `room/*.c` lists what matches.
pub fn get_dir(root: &Root, path: &str, mask: i64) -> Option<Array> {
    let (folder, last) = path.rsplit_once('/').unwrap_or((".", path));
    let mut names = match last {
        "" | "." => root.names(folder).ok()?,
        _ if root.metadata(path).is_ok() => vec![last.to_owned()],
        pattern => {
            let all = root.names(folder).ok()?.into_iter().chain([".".into(), "..".into()]);
            all.filter(|name| matches(pattern, name)).collect()
        }
    };
    if mask & UNSORTED == 0 {
        names.sort_unstable();
    }
    let mut cells = Vec::new();
    for name in names {
        let path = format!("{folder}/{name}");
        // The root's `..` is outside, and a link may lead nowhere.
        let file = root.metadata(if name == ".." { folder } else { &path }).ok();
        if mask & PATH != 0 {
            cells.push(format!("/{}", path.trim_start_matches("./")).into());
        } else if mask & NAMES != 0 {
            cells.push(name.into());
        }
        let wanted = COLUMNS.iter().filter(|(flag, _)| mask & flag != 0);
        cells.extend(wanted.map(|(_, read)| Value::from(file.as_ref().map_or(-1, read))));
    }
    Some(cells.into())
}

type Column = (i64, fn(&Metadata) -> i64);

const COLUMNS: [Column; 4] = [
    (SIZES, size),
    (DATES, |file| seconds(file.modified())),
    (ACCESS, |file| seconds(file.accessed())),
    (MODES, mode),
];

fn seconds(time: io::Result<SystemTime>) -> i64 {
    let since = time.ok().and_then(|time| time.into_std().duration_since(UNIX_EPOCH).ok());
    since.map_or(0, |since| since.as_secs() as i64)
}

#[cfg(unix)]
fn mode(file: &Metadata) -> i64 {
    cap_std::fs::MetadataExt::mode(file).into()
}

#[cfg(not(unix))]
fn mode(file: &Metadata) -> i64 {
    if file.permissions().readonly() { 0o444 } else { 0o666 }
}

/// `*` stands for any characters and `?` for one. Only the latest `*` is ever retried.
fn matches(pattern: &str, name: &str) -> bool {
    let (mut pattern, mut name) = (pattern.chars(), name.chars());
    let mut retry = None;
    loop {
        let rest = name.clone();
        match (pattern.next(), name.next()) {
            (Some('*'), _) => {
                name = rest;
                retry = Some((pattern.clone(), name.clone()));
            }
            (None, None) => return true,
            (Some(wanted), Some(found)) if wanted == '?' || wanted == found => {}
            _ => {
                let Some((after_star, unmatched)) = &mut retry else { return false };
                if unmatched.next().is_none() {
                    return false;
                }
                (pattern, name) = (after_star.clone(), unmatched.clone());
            }
        }
    }
}
