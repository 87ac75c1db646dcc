//! The efuns that the compiler can carry out itself, where it knows the types of the arguments.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intrinsic {
    Abs,
    Allocate,
    Copy,
    Explode,
    ExternCall,
    Filter,
    Funcall,
    Implode,
    Map,
    Max,
    Member,
    Min,
    Reverse,
    Size,
    Sort,
    Sscanf,
    ToArray,
    ToFloat,
    ToInt,
    Write,
    Maths(Maths),
    Is(Tested),
}

/// A function from a float to a float.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Maths {
    Atan,
    Ceil,
    Cos,
    Exp,
    Floor,
    Log,
    Sin,
    Sqrt,
    Tan,
}

/// What `intp` and its kin ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tested {
    Array,
    Closure,
    Float,
    Int,
    Mapping,
    Object,
    String,
}

impl Intrinsic {
    pub(super) fn of(efun: &str) -> Option<Self> {
        Some(match efun {
            "abs" => Self::Abs,
            "allocate" => Self::Allocate,
            "copy" => Self::Copy,
            "explode" => Self::Explode,
            "extern_call" => Self::ExternCall,
            "filter" => Self::Filter,
            "funcall" => Self::Funcall,
            "implode" => Self::Implode,
            "map" => Self::Map,
            "max" => Self::Max,
            "member" => Self::Member,
            "min" => Self::Min,
            "reverse" => Self::Reverse,
            "sizeof" => Self::Size,
            "sort_array" => Self::Sort,
            "sscanf" => Self::Sscanf,
            "to_array" => Self::ToArray,
            "to_float" => Self::ToFloat,
            "to_int" => Self::ToInt,
            "write" => Self::Write,
            "atan" => Self::Maths(Maths::Atan),
            "ceil" => Self::Maths(Maths::Ceil),
            "cos" => Self::Maths(Maths::Cos),
            "exp" => Self::Maths(Maths::Exp),
            "floor" => Self::Maths(Maths::Floor),
            "log" => Self::Maths(Maths::Log),
            "sin" => Self::Maths(Maths::Sin),
            "sqrt" => Self::Maths(Maths::Sqrt),
            "tan" => Self::Maths(Maths::Tan),
            "closurep" => Self::Is(Tested::Closure),
            "floatp" => Self::Is(Tested::Float),
            "intp" => Self::Is(Tested::Int),
            "mappingp" => Self::Is(Tested::Mapping),
            "objectp" => Self::Is(Tested::Object),
            "pointerp" => Self::Is(Tested::Array),
            "stringp" => Self::Is(Tested::String),
            _ => return None,
        })
    }
}
