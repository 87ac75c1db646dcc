//! The settings of a translation.

/// Which side wins on the four points where LPC's manual and the LDMud driver disagree.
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
    pub constructor: Constructor,
    pub regexp: RegexpDialect,
    /// Whether declared types are enforced at run time, and so can be relied on.
    pub rtt_checks: bool,
    /// Whether to use native types where they are proven, or the fallback throughout.
    pub optimize: bool,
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
            constructor: Constructor { name: "create".to_owned(), arguments: Vec::new() },
            regexp: RegexpDialect::default(),
            rtt_checks: true,
            optimize: true,
            missing_features: Vec::new(),
        }
    }
}
