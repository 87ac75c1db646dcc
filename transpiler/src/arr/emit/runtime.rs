//! Every method and function of Rust or of the runtime that generated code calls, with what it does.
//!
//! A call without marks may do anything. The script's own functions are called that way.

use syn::Expr;

use crate::rust::build;
use crate::rust::marks::Mark;

macro_rules! calls {
    ($($call:ident $spelling:literal $($mark:ident)*,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Call {
            $($call,)*
        }

        impl Call {
            fn row(self) -> (&'static str, &'static [Mark]) {
                match self {
                    $(Self::$call => ($spelling, &[$(Mark::$mark),*]),)*
                }
            }
        }
    };
}

calls! {
    // Results and options
    At "at" Adapts,
    AtIn "at_in" Adapts,
    Attempt "arr::attempt",
    Enter "arr::enter",
    Fail "arr::fail",
    Folded "arr::folded",
    IsNone "is_none" Pure,
    OkOrNone "ok" Adapts,
    UnwrapOr "unwrap_or" Pure,
    UnwrapOrDefault "unwrap_or_default" Pure,

    // Numbers. Those that are `Pure` are associated functions of a number type.
    Plus "plus",
    Minus "minus",
    Times "times",
    DividedBy "divided_by",
    Remainder "remainder",
    Negated "negated",
    Absolute "absolute",
    ShiftedLeft "shifted_left",
    ShiftedRight "shifted_right",
    Narrow "int::narrow",
    Truncate "int::truncate",
    ToF32 "int::to_f32",
    Parse "arr::parse",
    Abs "abs" Pure,
    Min "min" Pure,
    Max "max" Pure,
    Sqrt "sqrt" Pure,
    Powf "powf" Pure,
    Exp "exp" Pure,
    Ln "ln" Pure,
    Sin "sin" Pure,
    Cos "cos" Pure,
    Floor "floor" Pure,
    Ceil "ceil" Pure,
    Round "round" Pure,

    // Comparisons
    Eq "eq" Pure,
    Ne "ne" Pure,
    Lt "lt" Pure,
    Le "le" Pure,
    Gt "gt" Pure,
    Ge "ge" Pure,

    // Making and copying values
    New "new" Pure,
    From "from" Pure,
    FromIter "from_iter" Pure,
    Clone "clone" Clone,
    ToOwned "to_owned" Pure,
    ToVec "to_vec" Pure,
    IntoOwned "into_owned" Pure Consumes,
    VecNew "Vec::new" Pure,
    VecFrom "Vec::from" Pure,
    VecFromIter "Vec::from_iter" Pure,
    VecWithCapacity "Vec::with_capacity" Pure,
    VecWithRoom "arr::with_room",
    DequeFrom "Deque::from" Pure,
    DictFrom "Dict::from" Pure,
    DictFromIter "Dict::from_iter" Pure,
    StringNew "String::new" Pure,
    BoxedFilled "filled",
    Filled "arr::filled" Pure,
    Padded "arr::padded" Pure,
    Take "std::mem::take",

    // Ranges
    RangeNew "Range::new" Pure,
    RangeStarting "Range::starting" Pure,
    RangeUpTo "Range::up_to" Pure,
    RangeDefault "Range::default" Pure,
    By "by",
    Counts "counts" Pure,
    Numbers "numbers",
    Number "number",
    Through "arr::through" Pure,

    // Iterators
    Iter "iter" Pure,
    IntoIter "into_iter" Pure Consumes,
    Rev "rev" Adapts,
    Copied "copied" Pure,
    Cloned "cloned" Pure,
    Map "map",
    Collect "collect" OpenType,
    Indexed "arr::indexed",

    // Reading arrays and dictionaries
    Len "len" Pure,
    Size "size" Pure,
    IsEmpty "is_empty" Pure,
    Item "item",
    Get "get" Pure,
    Has "has" Pure,
    Slice "slice",
    Select "select",
    EachIn "each_in",
    Require "require",
    IndicesOf "indices_of" Pure,
    IndicesOfRun "indices_of_run",
    EachIndexOf "each_index_of" Pure,
    EachIndexOfRun "each_index_of_run",
    Reversed "arr::reversed" Pure,
    Via "arr::via" Pure,
    Sorted "arr::sorted",
    SortedCopies "arr::sorted_copies",

    // Changing them
    ItemMut "item_mut" Mutates GivesMut,
    Push "push" Mutates,
    Extend "extend" Mutates,
    PushItem "push_item" Mutates,
    PushRun "push_run" Mutates,
    PrependItem "prepend_item" Mutates,
    PrependRun "prepend_run" Mutates,
    InsertAfter "insert_after" Mutates,
    InsertBefore "insert_before" Mutates,
    Delete "delete" Mutates,
    DeleteRange "delete_range" Mutates,
    Erase "erase" Mutates,
    Keep "keep" Mutates,
    Less "less" Mutates,
    LessMany "less_many" Mutates,
    Overwrite "overwrite" Mutates,
    OverwriteWithin "overwrite_within" Mutates,
    Overwritten "overwritten" Mutates,
    OverwrittenAtMost "overwritten_at_most" Mutates,
    OverwriteRuns "overwrite_runs" Mutates,
    SetRange "set_range" Mutates,
    SetRangeWithin "set_range_within" Mutates,
    SwapRange "swap_range" Mutates,
    ReplaceItems "replace_items" Mutates,
    ReplaceRuns "replace_runs" Mutates,
    Reverse "reverse" Mutates,
    SortInPlace "arr::sort_in_place",
    SetIfIndex "arr::set_if_index",
    Set "set" Mutates,
    SetBorrowed "set_borrowed" Mutates,

    // Strings
    AsStr "as_str" Pure,
    CharCount "char_count" Pure,
    Trim "trim" Pure,
    ToUppercase "to_uppercase" Pure,
    ToLowercase "to_lowercase" Pure,
    Text "arr::text" Pure,
    Concat "arr::concat",
    PushText "push_text" Mutates,
    Chars "arr::chars",
    Lines "arr::lines",
    Split "arr::split",
    Join "arr::join",
    Fixed "arr::fixed",
    Pad "arr::pad",

    // Routines
    AsFn "as_fn" Pure,
    RoutineNew "new",
    RoutineNesting "nesting",
    Unset "arr::unset",

    // The process
    Print "arr::print",
    Args "arr::args" Pure,
    Input "arr::input",
}

impl Call {
    /// The method or the function as a value.
    pub fn path(self) -> Expr {
        build::path(self.row().0)
    }

    fn marked(self, call: Expr) -> Expr {
        self.row().1.iter().fold(call, |call, mark| mark.on(call))
    }
}

/// `receiver.call(arguments)`
pub fn method(receiver: Expr, call: Call, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    call.marked(build::method(receiver, call.row().0, arguments))
}

/// `receiver.call::<types>(arguments)`
pub fn method_with(
    receiver: Expr,
    call: Call,
    types: impl IntoIterator<Item = syn::Type>,
    arguments: impl IntoIterator<Item = Expr>,
) -> Expr {
    call.marked(build::method_with(receiver, call.row().0, types, arguments))
}

/// `call(arguments)`
pub fn call(call: Call, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    call.marked(build::call_expr(call.path(), arguments))
}

/// `call::<types>(arguments)`
pub fn call_with(
    call: Call,
    types: impl IntoIterator<Item = syn::Type>,
    arguments: impl IntoIterator<Item = Expr>,
) -> Expr {
    call.marked(build::call_expr(build::path_with(call.row().0, types), arguments))
}

/// `Owner::call(arguments)`
pub fn associated(owner: syn::Type, call: Call, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    call.marked(build::call_expr(build::associated(owner, call.row().0), arguments))
}
