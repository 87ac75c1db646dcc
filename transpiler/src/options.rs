//! The settings of a translation.

/// Which side wins on the five points where LPC's manual and the LDMud driver disagree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Semantics {
    #[default]
    Manual,
    Ldmud,
}

/// The regular expressions that efuns use unless a call asks for the other kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum RegexpDialect {
    #[default]
    Pcre,
    Traditional,
}

/// What the Rust for one script is meant to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// The root of a binary crate: `fn main`, and only what it reaches.
    Executable,
    /// A file to keep: the public functions, and `fn main` if the script has one.
    File,
    /// A module of a crate: the public functions, and `pub fn run_main() -> ExitCode` if the script
    /// has a `main`.
    Module,
    /// Items among the user's own: the public functions, with everything else hidden.
    Items,
}

/// Text that is read before every LPC program.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct AutoInclude {
    pub text: String,
    /// The paths of the programs that do without it.
    pub except: Vec<String>,
}

/// Settings for the files in one folder, and in the folders below it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct FolderRules {
    /// From the root, as in `d/forest`. Empty for the root itself. It may also be one file's path.
    pub folder: String,
    /// Searched before those of the folders above, and before [`Options::include_folders`].
    pub include_folders: Vec<String>,
    /// Replaces the text of the folders above, and that of [`Options::auto_include`].
    pub auto_include: Option<String>,
    /// What the names in `inherit` statements mean. Tried before the rules of the folders above.
    pub inherit_paths: Vec<PathRule>,
    /// The same for `#include`, with quotes or with angle brackets.
    pub include_paths: Vec<PathRule>,
}

/// Turns a name in an `inherit` or an `#include` into a path: `%*` into `/i/*`, or `../*` into `../*`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PathRule {
    /// A whole name, or the start of one and a `*`. Of several that match, the longest counts.
    pub from: String,
    /// A path from the root, or from the file's own folder if it starts with `./` or `../`. A `*` in it
    /// is what the `*` of `from` matched.
    pub to: String,
}

/// What is special about a mudlib that runs on a driver.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Game {
    /// The path of the master. It is compiled first, so without the simul-efuns and the auto-include.
    pub master: String,
    /// The evaluation cost at which a command is stopped.
    pub max_eval_cost: i64,
}

impl Game {
    /// A game with the driver's default limit.
    pub fn new(master: impl Into<String>) -> Self {
        Self { master: master.into(), max_eval_cost: 1_000_000 }
    }
}

/// The function that runs when an object is loaded or cloned.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Constructor {
    pub name: String,
    pub arguments: Vec<i64>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Options {
    pub semantics: Semantics,
    /// Where `#include <...>` looks before the root, its `include` and its `sys`.
    pub include_folders: Vec<String>,
    /// Macros by name, with their replacement text.
    pub defines: Vec<(String, String)>,
    /// The path of the program whose public functions are callable everywhere.
    pub simul_efuns: Option<String>,
    pub auto_include: Option<AutoInclude>,
    pub folders: Vec<FolderRules>,
    /// In a game, code counts its evaluation cost, and the predefined macros describe the driver.
    pub game: Option<Game>,
    pub constructor: Constructor,
    pub regexp: RegexpDialect,
    /// Whether declared types are enforced at run time, and so can be relied on.
    pub rtt_checks: bool,
    /// Whether to use native types where they are proven, or the fallback throughout.
    pub optimize: bool,
    /// Whether LPC's public functions get the wrappers by which Rust calls them.
    pub wrappers: bool,
    /// The features of `lpc-runtime` that are off. A script that needs one is refused.
    pub missing_features: Vec<String>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            semantics: Semantics::default(),
            include_folders: Vec::new(),
            defines: Vec::new(),
            simul_efuns: None,
            auto_include: None,
            folders: Vec::new(),
            game: None,
            constructor: Constructor { name: "create".to_owned(), arguments: Vec::new() },
            regexp: RegexpDialect::default(),
            rtt_checks: true,
            optimize: true,
            wrappers: true,
            missing_features: Vec::new(),
        }
    }
}

impl Options {
    /// The rules that hold for the file at `path`, those of the deepest folder first.
    pub fn rules_for(&self, path: &str) -> Vec<&FolderRules> {
        let mut rules = Vec::from_iter(self.folders.iter().filter(|rules| rules.covers(path)));
        rules.sort_by_key(|rules| std::cmp::Reverse(rules.folder.trim_matches('/').len()));
        rules
    }

    /// The path that a rule gives for `inherit name` in the program at `path`, as in `/i/room`.
    pub fn inherit_rule(&self, path: &str, name: &str) -> Option<String> {
        self.rewrite(path, name, |rules| &rules.inherit_paths)
    }

    /// The path that a rule gives for `#include name` in the file at `path`.
    pub fn include_rule(&self, path: &str, name: &str) -> Option<String> {
        self.rewrite(path, name, |rules| &rules.include_paths)
    }

    /// Where the file at `path` has its includes looked for, before the three usual folders.
    pub fn include_folders_of(&self, path: &str) -> impl Iterator<Item = &str> {
        let own = self.rules_for(path).into_iter().flat_map(|rules| &rules.include_folders);
        own.chain(&self.include_folders).map(String::as_str)
    }

    fn rewrite(
        &self,
        path: &str,
        name: &str,
        kind: fn(&FolderRules) -> &[PathRule],
    ) -> Option<String> {
        let target = self.rules_for(path).into_iter().find_map(|rules| {
            let matches = kind(rules).iter().filter_map(|rule| rule.apply(name));
            matches.min_by_key(|&(left_open, _)| left_open).map(|(_, target)| target)
        })?;
        let is_relative = target.starts_with("./") || target.starts_with("../");
        let folder = path.rsplit_once('/').filter(|_| is_relative).map_or("", |(folder, _)| folder);
        let mut parts = Vec::new();
        for part in folder.split('/').chain(target.split('/')) {
            match part {
                "" | "." => {}
                // One that leaves the root stays, for the error that follows.
                ".." if parts.last().is_some_and(|&last| last != "..") => drop(parts.pop()),
                _ => parts.push(part),
            }
        }
        Some(format!("/{}", parts.join("/")))
    }
}

impl FolderRules {
    fn covers(&self, path: &str) -> bool {
        let folder = self.folder.trim_matches('/');
        let rest = path.strip_prefix(folder);
        folder.is_empty() || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
    }
}

impl PathRule {
    /// How much of `name` the `*` stands for, if there is one, and the path.
    fn apply(&self, name: &str) -> Option<(Option<usize>, String)> {
        match self.from.strip_suffix('*') {
            Some(start) => {
                let rest = name.strip_prefix(start)?;
                Some((Some(rest.len()), self.to.replacen('*', rest, 1)))
            }
            None => (name == self.from).then(|| (None, self.to.clone())),
        }
    }
}
