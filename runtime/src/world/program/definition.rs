//! What generated code says about a program, and its view without the type of the variables.

use std::any::Any;
use std::rc::Rc;

use super::member::modifiers;
use super::{
    Field, Function, FunctionHeader, Inherit, Name, Part, Parts, Variable, VariableHeader,
};
use crate::value::StructType;
use crate::{Error, Result, Value};

/// A program whose own variables are a `T`. Its tables list only what it declares itself.
pub struct Definition<T: 'static> {
    header: Header,
    build: fn(&Parts) -> T,
    initialiser: Option<fn(&T) -> Result<()>>,
    variables: &'static [Variable<T>],
    functions: &'static [Function<T>],
}

pub(crate) struct Header {
    pub name: &'static str,
    pub inherits: &'static [Inherit],
    pub structs: &'static [&'static StructType],
    pub constructor: Name<'static>,
    pub constructor_arguments: &'static [i64],
    pub is_cloneable: bool,
    pub is_lightweight: bool,
    pub forbids_shadows: bool,
    pub shares_variables: bool,
    pub checks_types: bool,
    pub follows_ldmud: bool,
    pub uses_traditional_regexps: bool,
    pub has_simul_efuns: bool,
}

impl Definition<()> {
    /// A program that needs no struct.
    pub const fn plain(name: &'static str) -> Self {
        Self::new(name, |_| ())
    }
}

impl<T> Definition<T> {
    /// A program with its object name, such as `/room/shop`, and the way to make its variables.
    pub const fn new(name: &'static str, build: fn(&Parts) -> T) -> Self {
        let header = Header {
            name,
            inherits: &[],
            structs: &[],
            constructor: Name::new("create"),
            constructor_arguments: &[],
            is_cloneable: true,
            is_lightweight: false,
            forbids_shadows: false,
            shares_variables: false,
            checks_types: true,
            follows_ldmud: false,
            uses_traditional_regexps: false,
            has_simul_efuns: false,
        };
        Self { header, build, initialiser: None, variables: &[], functions: &[] }
    }

    /// The `inherit` statements, in order.
    pub const fn inherits(mut self, inherits: &'static [Inherit]) -> Self {
        self.header.inherits = inherits;
        self
    }

    /// The program's own structs, for restoring saved values.
    pub const fn structs(mut self, structs: &'static [&'static StructType]) -> Self {
        self.header.structs = structs;
        self
    }

    /// What gives the program's own variables their initial values.
    pub const fn initialiser(self, initialiser: fn(&T) -> Result<()>) -> Self {
        Self { initialiser: Some(initialiser), ..self }
    }

    /// All of the program's own variables.
    pub const fn variables(self, variables: &'static [Variable<T>]) -> Self {
        Self { variables, ..self }
    }

    /// The program's own functions, as far as a name can reach them.
    pub const fn functions(self, functions: &'static [Function<T>]) -> Self {
        Self { functions, ..self }
    }

    /// The function that runs on load and clone, if it is not `create()`.
    pub const fn constructor(mut self, name: &'static str, arguments: &'static [i64]) -> Self {
        self.header.constructor = Name::new(name);
        self.header.constructor_arguments = arguments;
        self
    }

    modifiers! {
        /// `#pragma no_clone`
        no_clone => is_cloneable = false;
        /// `#pragma no_shadow`
        no_shadow => forbids_shadows = true;
        /// `#pragma lightweight`
        lightweight => is_lightweight = true;
        /// `#pragma share_variables`
        share_variables => shares_variables = true;
        /// `#pragma no_rtt_checks`
        no_rtt_checks => checks_types = false;
        /// `#pragma semantics ldmud`
        ldmud => follows_ldmud = true;
        /// Regular expressions are of the traditional kind unless a call asks for PCRE.
        traditional_regexps => uses_traditional_regexps = true;
        /// The program's public functions are callable everywhere.
        simul_efuns => has_simul_efuns = true;
    }
}

/// A [`Definition`] of any type.
pub(crate) trait Description: Sync {
    fn header(&self) -> &Header;
    fn function(&self, index: usize) -> Option<&FunctionHeader>;
    fn variable(&self, index: usize) -> Option<&VariableHeader>;
    fn build(&'static self, parts: &Parts) -> Box<dyn Part>;
}

impl<T> Description for Definition<T> {
    fn header(&self) -> &Header {
        &self.header
    }

    fn function(&self, index: usize) -> Option<&FunctionHeader> {
        Some(&self.functions.get(index)?.header)
    }

    fn variable(&self, index: usize) -> Option<&VariableHeader> {
        Some(&self.variables.get(index)?.header)
    }

    fn build(&'static self, parts: &Parts) -> Box<dyn Part> {
        Box::new(Instance { definition: self, variables: Rc::new((self.build)(parts)) })
    }
}

struct Instance<T: 'static> {
    definition: &'static Definition<T>,
    variables: Rc<T>,
}

impl<T> Part for Instance<T> {
    fn initialise(&self) -> Result<()> {
        self.definition.initialiser.map_or(Ok(()), |initialise| initialise(&self.variables))
    }

    fn call(&self, index: usize, arguments: &[Value]) -> Result<Value> {
        let function = &self.definition.functions[index];
        match function.thunk {
            Some(thunk) => thunk(&self.variables, arguments),
            None => Err(undefined_function(function.header.name)),
        }
    }

    fn field(&self, index: usize) -> &dyn Field {
        (self.definition.variables[index].field)(&self.variables)
    }

    fn variables(&self) -> &dyn Any {
        &self.variables
    }
}

#[cold]
pub(crate) fn undefined_function(name: Name) -> Error {
    Error::new(format!("Undefined function: {}", name.text()))
}

/// The body of a function that is declared but nowhere defined.
pub fn call_prototype<T>(name: &str) -> Result<T> {
    Err(undefined_function(Name::new(name)))
}
