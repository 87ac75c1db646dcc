//! The Rust names by which programs refer to each other's parts.

use crate::lpc::hir::{Library, Program};
use crate::rust::names::{self, Renamer};

/// The functions of the runtime's prelude that generated code calls, and so must not hide.
pub const PRELUDE_FUNCTIONS: [&str; 13] = [
    "call_prototype",
    "called_from_outside",
    "catch",
    "checked",
    "concat",
    "efun_closure",
    "enter",
    "host_efun",
    "script_arguments",
    "simul_efun_closure",
    "start",
    "value_of",
    "with_part",
];

/// The methods that a program's struct has besides the script's functions.
const OWN_METHODS: [&str; 2] = ["new", "initialise"];

/// Rust prefers these to our methods when the receiver is an `Rc` or is taken by value.
const UNIVERSAL_METHODS: [&str; 10] = [
    "as_ref",
    "borrow",
    "clone",
    "clone_from",
    "clone_into",
    "drop",
    "into",
    "place",
    "to_owned",
    "try_into",
];

const PRELUDE_TYPES: [&str; 36] = [
    "Arguments",
    "Array",
    "ArrayArg",
    "At",
    "Back",
    "Bytes",
    "Closure",
    "Definition",
    "Deque",
    "FromValue",
    "Function",
    "Inherit",
    "Label",
    "Link",
    "List",
    "Mapping",
    "None",
    "Ok",
    "Op",
    "Option",
    "Into",
    "AsRef",
    "Parts",
    "Program",
    "QuotedArray",
    "Reference",
    "Result",
    "Signed",
    "Some",
    "Str",
    "Struct",
    "StructType",
    "Symbol",
    "Type",
    "Value",
    "Var",
];

/// Further names in the prelude, which only a type could collide with.
const OTHER_TYPES: [&str; 13] = [
    "ArgumentList",
    "AssignRange",
    "Error",
    "Growing",
    "IntoPlace",
    "Locate",
    "ReadColumns",
    "ReadItem",
    "Sequence",
    "Text",
    "Variable",
    "Vec",
    "Visibility",
];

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
        let mut types = Renamer::new(PRELUDE_TYPES.into_iter().chain(OTHER_TYPES));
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
    Renamer::new(PRELUDE_FUNCTIONS.into_iter().chain(OWN_METHODS).chain(UNIVERSAL_METHODS))
}

/// The last part of a program's name.
pub fn stem(program: &Program) -> &str {
    program.name.rsplit('/').next().unwrap_or_default()
}
