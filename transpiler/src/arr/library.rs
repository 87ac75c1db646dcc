//! The routines that every script has. A script's own name hides any of them.

/// The type of a parameter or a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// Any number type, and the same one throughout a call.
    Number,
    /// `real` or `f32`, and the same one throughout a call.
    Real,
    Int,
    Str,
    /// `[str]`
    Strs,
    /// The result of a routine that always fails.
    Never,
}

macro_rules! builtins {
    ($($builtin:ident $name:literal ($($parameter:ident: $slot:ident),*) $result:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Builtin {
            $($builtin,)*
        }

        impl Builtin {
            pub const ALL: &[Self] = &[$(Self::$builtin,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$builtin => $name,)*
                }
            }

            pub fn parameters(self) -> &'static [(&'static str, Slot)] {
                match self {
                    $(Self::$builtin => &[$((stringify!($parameter), Slot::$slot)),*],)*
                }
            }

            pub fn result(self) -> Slot {
                match self {
                    $(Self::$builtin => Slot::$result,)*
                }
            }
        }
    };
}

builtins! {
    Args "args" () Strs,
    Input "input" () Str,
    Fail "fail" (message: Str) Never,
    Abs "abs" (x: Number) Number,
    Min "min" (x: Number, y: Number) Number,
    Max "max" (x: Number, y: Number) Number,
    Sqrt "sqrt" (x: Real) Real,
    Pow "pow" (x: Real, y: Real) Real,
    Exp "exp" (x: Real) Real,
    Ln "ln" (x: Real) Real,
    Sin "sin" (x: Real) Real,
    Cos "cos" (x: Real) Real,
    Floor "floor" (x: Real) Real,
    Ceil "ceil" (x: Real) Real,
    Round "round" (x: Real) Real,
    Chars "chars" (text: Str) Strs,
    Lines "lines" (text: Str) Strs,
    Split "split" (text: Str, between: Str) Strs,
    Join "join" (parts: Strs, between: Str) Str,
    Trim "trim" (text: Str) Str,
    Upper "upper" (text: Str) Str,
    Lower "lower" (text: Str) Str,
    Fixed "fixed" (x: Real, digits: Int) Str,
    Pad "pad" (text: Str, width: Int) Str,
}

impl Builtin {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|builtin| builtin.name() == name)
    }
}
