//! A root with its settings, ready to be transpiled.

use std::path::{Path, PathBuf};

use lpc_transpiler::options::AutoInclude;
use lpc_transpiler::{FileError, Files, Options};

use super::files::{or_here, slashed};
use super::settings::check_macro_name;
use super::settings_file::{self, SettingsFile};
use super::walk::{self, Listing};
use super::{Dialect, Disk, Settings};
use crate::error::Doing;
use crate::{Error, Result};

#[derive(Debug)]
pub struct Project {
    pub disk: Disk,
    pub options: Options,
    /// What a crate made from it is called, before that is fitted to cargo's rules.
    pub name: String,
    pub is_semantics_chosen: bool,
    exclude: Vec<glob::Pattern>,
}

impl Project {
    /// The project around one script, and that script's path in it.
    pub fn for_file(file: &Path, settings: &Settings) -> Result<(Self, String)> {
        if file.metadata().doing("read", file)?.is_dir() {
            let text = format!("`{}` is a folder, and this command takes a script", file.display());
            return Err(Error::new(text));
        }
        if Dialect::of(&slashed(file)).is_none() {
            return Err(Error::new(format!("`{}` is not a script", file.display()))
                .help("LPC files end in `.c` or `.lpc`, and Arr files in `.arr`"));
        }
        let mut project = Self::open(file.parent().unwrap_or(Path::new("")), settings)?;
        project.disk.allow(file);
        let script = project.disk.script_path(&project.below_root(file)?);
        Ok((project, script))
    }

    /// The project around a folder, and the scripts in that folder.
    pub fn for_folder(folder: &Path, settings: &Settings) -> Result<(Self, Listing)> {
        let project = Self::open(folder, settings)?;
        let listing = walk::list(&project.disk, &project.below_root(folder)?, &project.exclude)?;
        if listing.scripts.is_empty() {
            let error = Error::new(format!("there are no scripts in `{}`", folder.display()))
                .help("LPC files end in `.c` or `.lpc`, and Arr files in `.arr`");
            return Err(Error::of_all([&listing.messages, error.messages()].concat()));
        }
        Ok((project, listing))
    }

    /// All LPC programs below the root.
    pub fn programs(&self) -> Result<Vec<String>> {
        let mut scripts = walk::list(&self.disk, Path::new(""), &self.exclude)?.scripts;
        scripts.retain(|script| Dialect::of(script) == Some(Dialect::Lpc));
        Ok(scripts)
    }

    fn open(default_root: &Path, settings: &Settings) -> Result<Self> {
        let mut disk = Disk::open(settings.root.as_deref().unwrap_or(default_root))?;
        let file = read_settings_file(&disk)?;
        disk.encoding = settings.encoding.or(file.encoding);
        let semantics = settings.semantics.or(file.semantics);
        let defaults = Options::default();
        let options = Options {
            semantics: semantics.unwrap_or_default(),
            include_folders: include_folders(&mut disk, settings, &file)?,
            defines: defines(settings, &file)?,
            simul_efuns: simul_efuns(&disk, settings, &file)?,
            auto_include: file.auto_include.map(|AutoInclude { text, except }| {
                let except = except.iter().map(|name| program_path(&disk, name)).collect();
                AutoInclude { text, except }
            }),
            constructor: file.constructor.unwrap_or(defaults.constructor),
            regexp: file.regexp.unwrap_or_default(),
            rtt_checks: !settings.no_rtt_checks && file.rtt_checks.unwrap_or(defaults.rtt_checks),
            optimize: !settings.no_optimize && file.optimize.unwrap_or(defaults.optimize),
            ..defaults
        };
        let root_name = || slashed(Path::new(disk.real_root().file_name().unwrap_or_default()));
        let name = file.name.unwrap_or_else(root_name);
        let is_semantics_chosen = semantics.is_some();
        Ok(Self { disk, options, name, is_semantics_chosen, exclude: file.exclude })
    }

    fn below_root(&self, path: &Path) -> Result<PathBuf> {
        self.disk.relative(path).ok_or_else(|| outside_root(&self.disk, path))
    }
}

fn outside_root(disk: &Disk, path: &Path) -> Error {
    let (path, root) = (path.display(), or_here(disk.root()).display());
    Error::new(format!("`{path}` is not inside the root, `{root}`"))
        .help("choose a folder that holds all the scripts with `--root`")
}

fn read_settings_file(disk: &Disk) -> Result<SettingsFile> {
    let shown = disk.shown(settings_file::NAME);
    match disk.read_as(settings_file::NAME, None) {
        Ok(text) => SettingsFile::parse(&text, shown),
        Err(FileError::Missing) => Ok(SettingsFile::default()),
        Err(FileError::Unreadable(why)) => Err(Error::new(format!("cannot read `{shown}`: {why}"))),
    }
}

fn include_folders(disk: &mut Disk, given: &Settings, file: &SettingsFile) -> Result<Vec<String>> {
    let in_file = file.include.iter().map(|name| disk.root().join(name.trim_start_matches('/')));
    let folders: Vec<_> = given.include_folders.iter().cloned().chain(in_file).collect();
    folders.iter().map(|folder| disk.add_include_folder(folder)).collect()
}

fn defines(given: &Settings, file: &SettingsFile) -> Result<Vec<(String, String)>> {
    let mut defines = file.defines.clone();
    for (name, text) in &given.defines {
        check_macro_name(name).map_err(Error::new)?;
        defines.insert(name.clone(), text.clone());
    }
    Ok(defines.into_iter().collect())
}

/// On the command line, the file may be given from the current folder or from the root.
fn simul_efuns(disk: &Disk, given: &Settings, file: &SettingsFile) -> Result<Option<String>> {
    let on_disk = given.simul_efuns.as_deref().filter(|path| path.is_file());
    if let Some(relative) = on_disk.and_then(|path| disk.relative(path)) {
        return Ok(Some(disk.script_path(&relative)));
    }
    let name = given.simul_efuns.as_ref().map(|path| path.to_string_lossy().into_owned());
    let Some(name) = name.or_else(|| file.simul_efuns.clone()) else { return Ok(None) };
    let path = program_path(disk, &name);
    match (disk.read(&path), on_disk) {
        (Err(FileError::Missing), Some(outside)) => Err(outside_root(disk, outside)),
        (Err(FileError::Missing), None) => {
            Err(Error::new(format!("cannot find the simul-efun file `{name}`")))
        }
        _ => Ok(Some(path)),
    }
}

/// The path for a program's name, which may have a leading `/` and lack its ending.
fn program_path(disk: &Disk, name: &str) -> String {
    let name = name.trim_start_matches("./").trim_start_matches('/');
    if Dialect::of(name).is_some() {
        return disk.script_path(Path::new(name));
    }
    let [c, lpc] = ["c", "lpc"].map(|ending| format!("{name}.{ending}"));
    if disk.read(&c).is_err() && disk.read(&lpc).is_ok() { lpc } else { c }
}
