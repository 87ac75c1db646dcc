//! The Rust names by which programs refer to each other's parts.

use crate::lpc::hir::{Library, Program};
use crate::rust::names::{self, Renamer};

/// The functions of the runtime's prelude that generated code calls, and so must not hide.
pub const PRELUDE_FUNCTIONS: &[&str] = &[
    "call_prototype",
    "called_from_outside",
    "catch",
    "checked",
    "concat",
    "efun_closure",
    "enter",
    "fail",
    "host_efun",
    "script_arguments",
    "simul_efun_closure",
    "start",
    "value_of",
    "with_part",
];

/// The parameter by which a closure gets the object's variables.
pub const THIS: &str = "this";

/// The methods that a program's struct has besides the script's functions.
const OWN_METHODS: &[&str] = &["new", "initialise"];

/// Rust prefers these to our methods when the receiver is an `Rc` or is taken by value.
const UNIVERSAL_METHODS: &[&str] = &[
    "as_ref",
    "borrow",
    "clone",
    "clone_from",
    "clone_into",
    "drop",
    "into",
    "to_owned",
    "try_into",
];

/// The types, traits and variants that generated code names or relies on.
const RESERVED_TYPES: &str = "ArgumentList Arguments Array ArrayArg AsRef AssignRange At Back \
    Bytes Closure Default Definition Deque Error FromValue Function Growing Inherit Into IntoPlace \
    Label Link List Locate Mapping None Ok Op Option Parts Program QuotedArray ReadColumns ReadItem \
    Reference Result Sequence Signed Some Str Struct StructType Symbol Type Update UpdateMember Value Var Variable Vec \
    Visibility";

pub struct Interface {
    /// The path below `crate`.
    pub module: Vec<String>,
    /// The struct with the program's variables.
    pub type_name: String,
    /// The field for each inherit.
    pub parents: Vec<String>,
    pub globals: Vec<String>,
    pub functions: Vec<String>,
    /// The static for each struct.
    pub structs: Vec<String>,
}

impl Interface {
    pub fn new(library: &Library, program: &Program, module: Vec<String>) -> Self {
        let mut fields = Renamer::new(["link"]);
        let globals = program.globals.iter().map(|it| fields.function(&it.name)).collect();
        let parents = program.inherits.iter().map(|it| fields.function(stem(&library[it.program])));
        let mut functions = function_renamer();
        let mut statics = Renamer::new(["PROGRAM", "SEMANTICS", "SIMUL_EFUNS"]);
        let mut types = Renamer::new(RESERVED_TYPES.split_whitespace());
        Self {
            module,
            type_name: types.unique(names::camel(stem(program))),
            parents: parents.collect(),
            globals,
            functions: program.functions.iter().map(|it| functions.function(&it.name)).collect(),
            structs: program
                .structs
                .iter()
                .map(|it| statics.unique(names::upper(&it.name)))
                .collect(),
        }
    }
}

pub fn function_renamer() -> Renamer {
    Renamer::new([PRELUDE_FUNCTIONS, OWN_METHODS, UNIVERSAL_METHODS, &[THIS]].concat())
}

/// The last part of a program's name.
pub fn stem(program: &Program) -> &str {
    program.name.rsplit('/').next().unwrap_or_default()
}
