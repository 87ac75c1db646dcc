//! Writes random programs that are well typed and end, heavy on what the analysis reasons about:
//! copies beside changes, captures, `ref` parameters, chains, and effects inside operands.
//!
//! The routine of a quantifier's chain neither fails nor prints, since Arr may skip its calls.

mod arrays;
mod expr;
mod stmt;

use std::fmt;

use crate::random::Random;

/// Arrays that grow in a loop or in nested folds are cut back to this length.
const LONGEST_ARRAY: usize = 6;

const PRELUDE: &str = "\
pick = (n: int, size: int): int => if size == 0 { 1 } else { (n % size + size) % size + 1 }
";

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Byte,
    Real,
    Bool,
    Str,
    Array(Box<Type>),
    Static(usize, Box<Type>),
    Pair(Box<Type>, Box<Type>),
    Dict(Box<Type>, Box<Type>),
    Routine(Box<Type>, Box<Type>),
}

impl Type {
    fn array(&self) -> Self {
        Self::Array(Box::new(self.clone()))
    }

    fn item(&self) -> Option<&Self> {
        match self {
            Self::Array(item) | Self::Static(_, item) => Some(item),
            _ => None,
        }
    }

    /// Whether it can be printed and compared.
    fn is_data(&self) -> bool {
        match self {
            Self::Array(part) | Self::Static(_, part) | Self::Dict(_, part) => part.is_data(),
            Self::Pair(first, second) => first.is_data() && second.is_data(),
            other => !matches!(other, Self::Routine(..)),
        }
    }

    fn is_ordered(&self) -> bool {
        match self {
            Self::Array(item) | Self::Static(_, item) => item.is_ordered(),
            Self::Pair(first, second) => first.is_ordered() && second.is_ordered(),
            other => !matches!(other, Self::Dict(..) | Self::Routine(..)),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int => write!(f, "int"),
            Self::Byte => write!(f, "u8"),
            Self::Real => write!(f, "real"),
            Self::Bool => write!(f, "bool"),
            Self::Str => write!(f, "str"),
            Self::Array(item) => write!(f, "[{item}]"),
            Self::Static(length, item) => write!(f, "{length} [{item}]"),
            Self::Pair(first, second) => write!(f, "({first}, {second})"),
            Self::Dict(key, value) => write!(f, "{{{key} = {value}}}"),
            Self::Routine(parameter, result) => write!(f, "(({parameter}) => {result})"),
        }
    }
}

/// A variable, or an item or part of one.
#[derive(Clone)]
struct Path {
    text: String,
    ty: Type,
    root: String,
}

#[derive(Clone)]
struct Function {
    name: String,
    /// Each with whether it is a `ref`.
    parameters: Vec<(Type, bool)>,
    result: Type,
    /// How deep its calls nest, which is kept low to bound the running time.
    height: usize,
}

/// The routine that is being written.
#[derive(Clone, Default)]
struct Context {
    /// The variables from this one on are its own.
    first_own: usize,
    result: Option<Type>,
    loops: usize,
    height: usize,
}

struct Generator {
    random: Random,
    /// The few types that this program is about, so that its values meet often.
    types: Vec<Type>,
    variables: Vec<(String, Type)>,
    functions: Vec<Function>,
    context: Context,
    /// The folds around what is being written, through all routines.
    folds: usize,
    names: usize,
}

pub fn program(seed: u64) -> String {
    let mut generator = Generator {
        random: Random(seed),
        types: vec![Type::Int, Type::Int.array()],
        variables: Vec::new(),
        functions: Vec::new(),
        context: Context::default(),
        folds: 0,
        names: 0,
    };
    for _ in 0..3 {
        let ty = generator.new_type(2);
        generator.types.extend(ty.item().cloned());
        generator.types.push(ty);
    }
    let mut lines = vec![PRELUDE.to_owned(), generator.function()];
    // An error in the first part leaves the second to run.
    let body = generator.routine(&[], None, |generator| generator.story(5));
    lines.push(format!("part = () => {{\n{body}\n}}\ntry part() except print \"failed\""));
    lines.push(generator.story(5));
    lines.join("\n") + "\n"
}

impl Generator {
    fn new_type(&mut self, depth: usize) -> Type {
        use Type::{Bool, Byte, Int, Real, Str};
        if depth == 0 {
            return self.random.pick(&[Int, Int, Int, Str, Str, Byte, Real, Bool]);
        }
        let inner_depth = self.random.below(depth);
        let inner = Box::new(self.new_type(inner_depth));
        match self.random.below(10) {
            0..5 => Type::Array(inner),
            5 | 6 => Type::Static(2 + self.random.below(2), inner),
            7 => Type::Pair(Box::new(self.new_type(depth - 1)), inner),
            8 => Type::Dict(Box::new(self.random.pick(&[Int, Str, Int.array()])), inner),
            _ => Type::Routine(Box::new(self.random.pick(&self.types)), inner),
        }
    }

    fn some_type(&mut self) -> Type {
        self.random.pick(&self.types)
    }

    fn some_array_type(&mut self) -> Type {
        let arrays: Vec<_> = self.types.iter().filter(|ty| ty.item().is_some()).cloned().collect();
        self.random.pick(&arrays)
    }

    fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    fn declare(&mut self, ty: &Type) -> String {
        let name = self.name("v");
        self.variables.push((name.clone(), ty.clone()));
        name
    }

    fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let (variables, functions) = (self.variables.len(), self.functions.len());
        let written = write(self);
        self.variables.truncate(variables);
        self.functions.truncate(functions);
        written
    }

    /// The body of a routine that has these parameters.
    fn routine(
        &mut self,
        parameters: &[(String, Type)],
        result: Option<&Type>,
        body: impl FnOnce(&mut Self) -> String,
    ) -> String {
        let first_own = self.variables.len();
        let context = Context { first_own, result: result.cloned(), ..Context::default() };
        let outer = std::mem::replace(&mut self.context, context);
        let body = self.scoped(|generator| {
            generator.variables.extend_from_slice(parameters);
            body(generator)
        });
        self.context = Context { height: outer.height.max(self.context.height), ..outer };
        body
    }

    /// The variables, and things inside them, of a wanted type.
    fn paths(&mut self, must_be_own: bool, is_wanted: impl Fn(&Type) -> bool) -> Vec<Path> {
        let first = if must_be_own { self.context.first_own } else { 0 };
        let whole = |(name, ty): &(String, Type)| Path {
            text: name.clone(),
            ty: ty.clone(),
            root: name.clone(),
        };
        let mut waiting: Vec<_> = self.variables[first..].iter().map(whole).collect();
        let mut found = Vec::new();
        while let Some(path) = waiting.pop() {
            let inner = match &path.ty {
                Type::Static(length, item) => {
                    Some(((1 + self.random.below(*length)).to_string(), item))
                }
                Type::Array(item) if self.random.one_in(3) => {
                    Some((self.random.pick(&["1", "-1"]).to_owned(), item))
                }
                Type::Pair(first, second) => {
                    Some(self.random.pick(&[("1".to_owned(), first), ("2".to_owned(), second)]))
                }
                _ => None,
            };
            waiting.extend(inner.map(|(index, ty)| Path {
                text: format!("({}#{index})", path.text),
                ty: (**ty).clone(),
                root: path.root.clone(),
            }));
            found.extend(is_wanted(&path.ty).then_some(path));
        }
        found
    }

    fn path(&mut self, must_be_own: bool, is_wanted: impl Fn(&Type) -> bool) -> Option<Path> {
        let paths = self.paths(must_be_own, is_wanted);
        self.random.pick_any(&paths)
    }
}
