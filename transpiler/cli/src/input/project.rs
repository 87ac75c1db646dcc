//! A root with its settings, ready to be transpiled.

use std::io::Read;
use std::path::{Path, PathBuf};

use lpc_transpiler::options::{AutoInclude, FolderRules, Game};
use lpc_transpiler::{FileError, Files, Options, Semantics};

use super::encoding::decode;
use super::files::{or_here, read_stream, slashed};
use super::settings::check_macro_name;
use super::settings_file::{self, SettingsFile};
use super::walk::{self, Listing};
use super::{Dialect, Disk, PathPattern, Settings};
use crate::error::Doing;
use crate::report::{Message, Severity};
use crate::{Error, Result, hash, limits};

#[derive(Debug)]
pub struct Project {
    pub disk: Disk,
    pub options: Options,
    /// What a crate made from it is called, before that is fitted to cargo's rules.
    pub name: String,
    pub is_semantics_chosen: bool,
    /// What is amiss in the settings, but stops nothing.
    pub warnings: Vec<Message>,
    exclude: Vec<PathPattern>,
    settings: Settings,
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
        let mut project = Self::around(file.parent().unwrap_or(Path::new("")), settings)?;
        project.disk.allow(file);
        let script = project.disk.script_path(&project.below_root(file)?);
        Ok((project, script))
    }

    /// The project around a folder, and the scripts in that folder.
    pub fn for_folder(folder: &Path, settings: &Settings) -> Result<(Self, Listing)> {
        let project = Self::around(folder, settings)?;
        let listing = project.list(&project.below_root(folder)?)?;
        if listing.scripts.is_empty() {
            let error = Error::new(format!("there are no scripts in `{}`", folder.display()))
                .help("LPC files end in `.c` or `.lpc`, and Arr files in `.arr`");
            return Err(Error::of_all([&listing.messages, error.messages()].concat()));
        }
        Ok((project, listing))
    }

    /// The project that a folder belongs to.
    pub fn around(folder: &Path, settings: &Settings) -> Result<Self> {
        let root = settings.root.clone().or_else(|| game_above(folder));
        Self::on(Disk::open(root.as_deref().unwrap_or(folder))?, settings)
    }

    /// The project in the current folder with a script that is no file, and that script's path.
    pub fn for_input(
        input: impl Read,
        dialect: Dialect,
        settings: &Settings,
    ) -> Result<(Self, String)> {
        let mut project = Self::around(Path::new(""), settings)?;
        let decoded = read_stream(input)
            .and_then(|bytes| decode(&bytes, project.disk.encoding))
            .map_err(|why| Error::new(format!("cannot read the standard input: {why}")))?;
        let script = if dialect == Dialect::Arr { "<stdin>.arr" } else { "<stdin>.c" };
        project.disk.supply(script, decoded.text);
        Ok((project, script.to_owned()))
    }

    /// All LPC programs below the root, or those that `--only` takes.
    pub fn programs(&self) -> Result<Vec<String>> {
        let mut scripts = self.list(Path::new(""))?.scripts;
        scripts.retain(|script| Dialect::of(script) == Some(Dialect::Lpc));
        Ok(scripts)
    }

    /// Whether `--only` has named the programs to take.
    pub fn is_sliced(&self) -> bool {
        !self.settings.only.is_empty()
    }

    /// The path of a program that the command line names. `role` says what it is, in an error.
    pub(crate) fn program_named(&self, given: &Path, role: &str) -> Result<String> {
        given_program(&self.disk, given, role)
    }

    /// Whether the root has an `lpc2rs.toml`.
    pub fn has_settings_file(&self) -> bool {
        self.disk.real_root().join(settings_file::NAME).exists()
    }

    /// Whether the settings name a master.
    pub fn is_game(&self) -> bool {
        self.options.game.is_some()
    }

    /// Covers all that a translation depends on, but for the files that it reads.
    pub(crate) fn key(&self) -> String {
        let Self { disk, options, settings, .. } = self;
        hash::key((disk.root(), disk.real_root(), disk.supplied(), options, settings))
    }

    fn list(&self, folder: &Path) -> Result<Listing> {
        let mut listing = walk::list(&self.disk, folder, &self.exclude)?;
        let scripts = &mut listing.scripts;
        let takes_any = |pattern: &&PathPattern| scripts.iter().any(|script| pattern.takes(script));
        if let Some(idle) = self.settings.only.iter().find(|pattern| !takes_any(pattern)) {
            return Err(Error::new(format!("`--only {idle}` matches no script"))
                .help("a pattern starts at the root, as in `room/*.c` or `**/shop`"));
        }
        if self.is_sliced() {
            scripts.retain(|script| self.settings.only.iter().any(|pattern| pattern.takes(script)));
        }
        Ok(listing)
    }

    /// The project in the root of `disk`.
    pub(crate) fn on(mut disk: Disk, settings: &Settings) -> Result<Self> {
        let file = read_settings_file(&disk)?;
        disk.encoding = settings.encoding.or(file.encoding);
        let game = game(&disk, &file)?;
        let semantics = settings.semantics.or(file.semantics);
        let semantics = semantics.or(game.as_ref().map(|_| Semantics::Ldmud));
        let mut folders = IncludeFolders { disk: &mut disk, warnings: Vec::new() };
        let include_folders = folders.add(&settings.include_folders, &file.include)?;
        let rules = file.folders.iter().map(|rules| {
            let include_folders = folders.add(&[], &rules.include_folders)?;
            Ok(FolderRules { include_folders, ..rules.clone() })
        });
        let rules = rules.collect::<Result<_>>()?;
        let warnings = folders.warnings;
        let defaults = Options::default();
        let options = Options {
            semantics: semantics.unwrap_or_default(),
            include_folders,
            folders: rules,
            defines: defines(settings, &file)?,
            simul_efuns: simul_efuns(&disk, settings, &file)?,
            auto_include: file.auto_include.map(|AutoInclude { text, except }| {
                let except = except.iter().map(|name| program_path(&disk, name)).collect();
                AutoInclude { text, except }
            }),
            constructor: file.constructor.unwrap_or(defaults.constructor),
            regexp: file.regexp.unwrap_or_default(),
            rtt_checks: !settings.no_rtt_checks && file.rtt_checks.unwrap_or(game.is_none()),
            optimize: !settings.no_optimize && file.optimize.unwrap_or(defaults.optimize),
            wrappers: !settings.no_wrappers && file.wrappers.unwrap_or(defaults.wrappers),
            game,
            ..defaults
        };
        let root_name = || slashed(Path::new(disk.real_root().file_name().unwrap_or_default()));
        Ok(Self {
            name: file.name.unwrap_or_else(root_name),
            disk,
            options,
            is_semantics_chosen: semantics.is_some(),
            warnings,
            exclude: file.exclude,
            settings: settings.clone(),
        })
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

/// The root of the game that holds a folder, unless that folder has settings of its own.
fn game_above(folder: &Path) -> Option<PathBuf> {
    let real = or_here(folder).canonicalize().ok()?;
    let has_settings = |folder: &&Path| folder.join(settings_file::NAME).is_file();
    let root = real.ancestors().find(has_settings).filter(|&root| root != real)?;
    let text = Disk::open(root).ok()?.read(settings_file::NAME).ok()?;
    text.parse::<toml::Table>().ok()?.get("master")?;
    // Messages name files as the user did.
    let is_root = |given: &&Path| or_here(given).canonicalize().is_ok_and(|real| real == root);
    Some(folder.ancestors().find(is_root).unwrap_or(root).to_owned())
}

fn game(disk: &Disk, file: &SettingsFile) -> Result<Option<Game>> {
    let Some(name) = &file.master else { return Ok(None) };
    let master = existing_program(disk, name, "master")?;
    Ok(Some(Game { master, max_eval_cost: file.max_eval_cost.unwrap_or(limits::EVAL_COST) }))
}

struct IncludeFolders<'a> {
    disk: &'a mut Disk,
    warnings: Vec<Message>,
}

impl IncludeFolders<'_> {
    /// Returns the transpiler's paths for those that exist.
    fn add(&mut self, given: &[PathBuf], from_root: &[String]) -> Result<Vec<String>> {
        let root = self.disk.root();
        let from_root = from_root.iter().map(|name| root.join(name.trim_start_matches('/')));
        let (present, missing): (Vec<_>, Vec<_>) =
            given.iter().cloned().chain(from_root).partition(|folder| or_here(folder).exists());
        self.warnings.extend(missing.iter().map(|folder| {
            let text = format!("the include folder `{}` does not exist", folder.display());
            Message::new(Severity::Warning, text)
        }));
        present.iter().map(|folder| self.disk.add_include_folder(folder)).collect()
    }
}

fn defines(given: &Settings, file: &SettingsFile) -> Result<Vec<(String, String)>> {
    let mut defines = file.defines.clone();
    if file.master.is_some() {
        // A game has what `lpc-driver` offers. Its TLS is as if built in and switched off.
        for name in ["__SQLITE__", "__TLS__"] {
            defines.entry(name.to_owned()).or_insert_with(|| "1".to_owned());
        }
    }
    for (name, text) in &given.defines {
        check_macro_name(name).map_err(Error::new)?;
        defines.insert(name.clone(), text.clone());
    }
    Ok(defines.into_iter().collect())
}

fn simul_efuns(disk: &Disk, given: &Settings, file: &SettingsFile) -> Result<Option<String>> {
    const ROLE: &str = "simul-efun file";
    match (&given.simul_efuns, &file.simul_efuns) {
        (Some(path), _) => given_program(disk, path, ROLE).map(Some),
        (None, Some(name)) => existing_program(disk, name, ROLE).map(Some),
        (None, None) => Ok(None),
    }
}

/// On the command line, a program may be given from the current folder or from the root.
fn given_program(disk: &Disk, given: &Path, role: &str) -> Result<String> {
    let on_disk = Some(given).filter(|path| path.is_file());
    if let Some(relative) = on_disk.and_then(|path| disk.relative(path)) {
        return Ok(disk.script_path(&relative));
    }
    existing_program(disk, &given.to_string_lossy(), role)
        .map_err(|error| on_disk.map_or(error, |outside| outside_root(disk, outside)))
}

fn existing_program(disk: &Disk, name: &str, role: &str) -> Result<String> {
    let path = program_path(disk, name);
    match disk.read(&path) {
        Err(FileError::Missing) => Err(Error::new(format!("cannot find the {role} `{name}`"))),
        _ => Ok(path),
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
