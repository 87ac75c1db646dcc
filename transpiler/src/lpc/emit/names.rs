//! The Rust names by which programs refer to each other's parts.

use std::sync::LazyLock;

use super::formula::FORMULA;
use crate::lpc::hir::{Library, Program};
use crate::lpc::mir::{Form, Op};
use crate::rust::names::{self, Renamer};

/// The function that calls `main` with the arguments of the process.
pub const START: &str = "start";

/// The variable that holds a guard.
pub const GUARD: &str = "_frame";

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

/// The types, traits and variants that generated code names, besides those in operations.
const RESERVED_TYPES: &str = "ArrayArg AsRef At Default Definition Distant Error Function Inherit Into Label \
    Link Ok Op Option Parts Program Rc Report Result StructType Type Variable Visibility";

pub struct Names {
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

impl Names {
    pub fn new(library: &Library, program: &Program, module: Vec<String>) -> Self {
        let mut fields = Renamer::new(["link"]);
        let globals = program.globals.iter().map(|it| fields.function(&it.name)).collect();
        let parents = program.inherits.iter().map(|it| fields.function(stem(&library[it.program])));
        let mut functions = function_renamer();
        let mut statics = Renamer::new(["PROGRAM", "SEMANTICS", "SIMUL_EFUNS"]);
        let mut types = Renamer::new(RESERVED_TYPES.split_whitespace().chain(heads()));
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

/// What the spellings of operations start with, and no name of the author's may hide: `catch`, or
/// the `Value` of `Value::from`.
fn heads() -> impl Iterator<Item = &'static str> {
    let paths = Op::ALL.iter().filter(|op| matches!(op.form(), Form::Constant | Form::Function));
    let heads = paths.filter_map(|op| match op.spelling().split_once("::") {
        Some((ty, _)) if ty.starts_with(char::is_uppercase) => Some(ty),
        Some(_module) => None,
        None => Some(op.spelling()),
    });
    heads.chain([FORMULA])
}

pub fn variable_renamer() -> Renamer {
    static RESERVED: LazyLock<Renamer> = LazyLock::new(|| {
        Renamer::new(heads().filter(|head| head.starts_with(char::is_lowercase)).chain([THIS]))
    });
    RESERVED.clone()
}

pub fn function_renamer() -> Renamer {
    let mut renamer = variable_renamer();
    let ours = OWN_METHODS.iter().chain(UNIVERSAL_METHODS).chain(&[START, GUARD]);
    ours.for_each(|&name| renamer.reserve(name));
    renamer
}

/// The last part of a program's name.
pub fn stem(program: &Program) -> &str {
    program.name.rsplit('/').next().unwrap_or_default()
}
