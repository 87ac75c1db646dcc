//! Every operation of the runtime that generated code uses: its spelling, its result and its effects.
//!
//! A row is `Name: form "spelling" -> Result, effects;`.
//!
//! | form | the Rust | its first operand is |
//! |---|---|---|
//! | `Constant`, `Function` | `path`, `path(a, b)` | |
//! | `Awaited` | `path(a, b).await` | |
//! | `Field` | `a.name` | |
//! | `Method` | `a.name(b)` | borrowed |
//! | `Consumer` | `a.name(b)` | moved |
//! | `Mutator` | `a.name(b)` | borrowed for writing, unless it is a cell |
//! | `ValueMutator` | `a.name(b)` | borrowed for writing if it is a `Value`; an `Array` needs no `mut` |
//!
//! The result `_` depends on the operands, and is given where the operation is used. The effects
//! leave out those of a closure among the operands, which are recorded as its body is built.

use super::{Effects, Reach, Ty};
use crate::lpc::operators::BinaryOp;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Constant,
    Function,
    Awaited,
    Field,
    Method,
    Consumer,
    Mutator,
    ValueMutator,
}

const PURE: Effects = Effects::PURE;
const FAILS: Effects = Effects::FAILS;
const ASSIGNS: Effects = Effects { may_fail: false, reach: Reach::Variables };
const UPDATES: Effects = Effects::failing(Reach::Variables);
const WRITES_SHARED: Effects = Effects::failing(Reach::SharedArrays);
const RUNS_SCRIPT: Effects = Effects { may_fail: false, reach: Reach::Anything };
const ANY: Effects = Effects::ANY;

macro_rules! operations {
    (@result _) => { None };
    (@result $ty:ident) => { Some(Ty::$ty) };
    ($($name:ident: $form:ident $spelling:literal -> $result:tt, $effects:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Op { $($name),* }

        impl Op {
            pub const ALL: &[Self] = &[$(Self::$name),*];

            pub fn form(self) -> Form {
                match self { $(Self::$name => Form::$form),* }
            }

            pub fn spelling(self) -> &'static str {
                match self { $(Self::$name => $spelling),* }
            }

            pub fn result(self) -> Option<Ty> {
                match self { $(Self::$name => operations!(@result $result)),* }
            }

            pub fn effects(self) -> Effects {
                match self { $(Self::$name => $effects),* }
            }
        }
    };
}

operations! {
    // New values
    Zero:               Constant     "Value::ZERO"              -> Any,     PURE;
    EmptyStr:           Function     "Str::new"                 -> Str,     PURE;
    EmptyArray:         Function     "Array::new"               -> Array,   PURE;
    EmptyDeque:         Function     "Deque::default"           -> _,       PURE;
    EmptyMapping:       Function     "Mapping::new"             -> Mapping, PURE;
    MappingOfWidth:     Function     "Mapping::with_width"      -> Mapping, FAILS;
    MappingFromRows:    Function     "Mapping::from_rows"       -> Mapping, FAILS;
    NewBytes:           Function     "Bytes::from"              -> Helper,  PURE;
    NewSymbol:          Function     "Symbol::new"              -> Helper,  PURE;
    NewType:            Function     "LpcType::new"             -> Helper,  PURE;
    NewQuotedArray:     Function     "QuotedArray::new"         -> Helper,  PURE;
    NewStruct:          Function     "Struct::new"              -> Helper,  PURE;
    TableOfTexts:       Function     "table::texts"             -> _,       PURE;
    TableOfValues:      Function     "table::values"            -> _,       FAILS;
    ExtendTable:        Function     "table::extend"            -> Unit,    UPDATES;

    // Conversions and checks
    Clone:              Method       "clone"                    -> _,       PURE;
    CopyItems:          Method       "try_to_vec"               -> _,       FAILS;
    ToValue:            Function     "Value::from"              -> Any,     PURE;
    ToStr:              Function     "Str::from"                -> Str,     PURE;
    ToArray:            Function     "Array::from"              -> Array,   PURE;
    ToVec:              Function     "Vec::from"                -> _,       PURE;
    ToDeque:            Function     "Deque::from"              -> _,       PURE;
    BoolToInt:          Function     "i64::from"                -> Int,     PURE;
    FloatToInt:         Function     "float::to_int"            -> Int,     FAILS;
    AsStr:              Method       "as_str"                   -> Str,     PURE;
    ConvertItems:       Function     "array::convert"           -> _,       PURE;
    UnshareInts:        Function     "array::ints"              -> _,       FAILS;
    UnshareValues:      Function     "array::values"            -> _,       FAILS;
    ExpectInt:          Method       "int"                      -> Int,     FAILS;
    ExpectFloat:        Method       "to_float"                 -> Float,   FAILS;
    ExpectStr:          Method       "to_str"                   -> Str,     FAILS;
    IntoInt:            Consumer     "into_int"                 -> Int,     FAILS;
    IntoFloat:          Consumer     "into_float"               -> Float,   FAILS;
    IntoBool:           Consumer     "into_bool"                -> Bool,    PURE;
    IntoContainer:      Consumer     "into_container"           -> Any,     FAILS;
    Check:              Consumer     "check"                    -> Any,     FAILS;
    CheckItems:         Function     "array::checked"           -> _,       FAILS;
    IsTrue:             Method       "is_true"                  -> Bool,    PURE;
    IsArray:            Method       "is_array"                 -> Bool,    PURE;
    IsClosure:          Method       "is_closure"               -> Bool,    PURE;
    IsFloat:            Method       "is_float"                 -> Bool,    PURE;
    IsInt:              Method       "is_int"                   -> Bool,    PURE;
    IsMapping:          Method       "is_mapping"               -> Bool,    PURE;
    IsObject:           Method       "is_object"                -> Bool,    PURE;
    IsString:           Method       "is_string"                -> Bool,    PURE;
    SaysWrongOrder:     Method       "says_wrong_order"         -> Bool,    PURE;
    CaseLabel:          Method       "label"                    -> Helper,  PURE;

    // Ints
    IntAdd:             Function     "int::add"                 -> Int,     FAILS;
    IntSubtract:        Function     "int::sub"                 -> Int,     FAILS;
    IntMultiply:        Function     "int::mul"                 -> Int,     FAILS;
    IntDivide:          Function     "int::div"                 -> Int,     FAILS;
    IntRemainder:       Function     "int::rem"                 -> Int,     FAILS;
    IntShiftLeft:       Function     "int::shl"                 -> Int,     PURE;
    IntShiftRight:      Function     "int::shr"                 -> Int,     PURE;
    IntShiftLogical:    Function     "int::ushr"                -> Int,     PURE;
    IntNegate:          Function     "int::neg"                 -> Int,     FAILS;
    IntAbs:             Function     "int::abs"                 -> Int,     FAILS;
    IntMin:             Function     "i64::min"                 -> Int,     PURE;
    IntMax:             Function     "i64::max"                 -> Int,     PURE;
    PreIncrement:       Function     "int::pre_increment"       -> Int,     UPDATES;
    PreDecrement:       Function     "int::pre_decrement"       -> Int,     UPDATES;
    PostIncrement:      Function     "int::post_increment"      -> Int,     UPDATES;
    PostDecrement:      Function     "int::post_decrement"      -> Int,     UPDATES;
    StepBeyond:         Function     "int::step_beyond"         -> Unit,    FAILS;

    // Floats
    FloatAdd:           Function     "float::add"               -> Float,   FAILS;
    FloatSubtract:      Function     "float::sub"               -> Float,   FAILS;
    FloatMultiply:      Function     "float::mul"               -> Float,   FAILS;
    FloatDivide:        Function     "float::div"               -> Float,   FAILS;
    FloatAbs:           Function     "f64::abs"                 -> Float,   PURE;
    Atan:               Function     "float::atan"              -> Float,   FAILS;
    Ceil:               Function     "float::ceil"              -> Float,   FAILS;
    Cos:                Function     "float::cos"               -> Float,   FAILS;
    Exp:                Function     "float::exp"               -> Float,   FAILS;
    Floor:              Function     "float::floor"             -> Float,   FAILS;
    Log:                Function     "float::log"               -> Float,   FAILS;
    Sin:                Function     "float::sin"               -> Float,   FAILS;
    Sqrt:               Function     "float::sqrt"              -> Float,   FAILS;
    Tan:                Function     "float::tan"               -> Float,   FAILS;
    NewWatch:           Function     "float::Overflow::new"     -> Helper,  PURE;
    Watch:              Method       "watch"                    -> Float,   ASSIGNS;
    CheckWatch:         Method       "check"                    -> Unit,    FAILS;

    // Values of any type
    Add:                Function     "value::add"               -> Any,     FAILS;
    Subtract:           Function     "value::sub"               -> Any,     FAILS;
    Multiply:           Function     "value::mul"               -> Any,     FAILS;
    Divide:             Function     "value::div"               -> Any,     FAILS;
    Remainder:          Function     "value::rem"               -> Any,     FAILS;
    And:                Function     "value::and"               -> Any,     FAILS;
    Or:                 Function     "value::or"                -> Any,     FAILS;
    Xor:                Function     "value::xor"               -> Any,     FAILS;
    ShiftLeft:          Function     "value::shl"               -> Any,     FAILS;
    ShiftRight:         Function     "value::shr"               -> Any,     FAILS;
    ShiftLogical:       Function     "value::ushr"              -> Any,     FAILS;
    Negate:             Function     "value::neg"               -> Any,     FAILS;
    Equal:              Function     "value::eq"                -> Bool,    PURE;
    Less:               Function     "value::lt"                -> Bool,    FAILS;
    LessOrEqual:        Function     "value::le"                -> Bool,    FAILS;
    Greater:            Function     "value::gt"                -> Bool,    FAILS;
    GreaterOrEqual:     Function     "value::ge"                -> Bool,    FAILS;
    Contains:           Function     "value::contains"          -> Bool,    FAILS;
    FindMember:         Function     "value::member"            -> Int,     FAILS;
    ValueSize:          Function     "value::size"              -> Int,     FAILS;

    // Strings and mappings
    Concat:             Function     "concat"                   -> Str,     FAILS;
    Explode:            Function     "text::explode"            -> _,       FAILS;
    Implode:            Function     "text::implode"            -> Str,     FAILS;
    Write:              Function     "text::write"              -> Unit,    ANY;
    Scan:               Function     "efun::sscanf_values"      -> Helper,  FAILS;
    ScanWithWidths:     Function     "efun::sscanf_reading"     -> Helper,  FAILS;
    TakeScanned:        Mutator      "take"                     -> Helper,  ASSIGNS;
    ScannedCount:       Field        "count"                    -> Int,     PURE;
    HasKey:             Method       "has"                      -> Bool,    PURE;
    Size:               Method       "size"                     -> Int,     PURE;

    // Owned arrays
    Allocate:           Function     "array::allocate"          -> _,       FAILS;
    AllocateRows:       Function     "array::allocate_rows"     -> _,       FAILS;
    AllocatePlanes:     Function     "array::allocate_planes"   -> _,       FAILS;
    SliceItem:          Method       "item"                     -> _,       FAILS;
    SliceItemMut:       Mutator      "item_mut"                 -> _,       FAILS;
    SliceRange:         Method       "range"                    -> _,       PURE;
    SliceKeep:          Mutator      "keep"                     -> Unit,    ASSIGNS;
    AssignRange:        Mutator      "assign_range"             -> Unit,    UPDATES;
    AppendItem:         Mutator      "append_item"              -> Unit,    UPDATES;
    AppendItems:        Mutator      "append_items"             -> Unit,    UPDATES;
    PositionOf:         Method       "position_of"              -> Int,     PURE;
    IsIn:               Function     "array::is_in"             -> Bool,    PURE;
    Join:               Function     "array::concat"            -> _,       FAILS;
    Extended:           Function     "array::extended"          -> _,       FAILS;
    Difference:         Function     "array::minus"             -> _,       FAILS;
    Intersection:       Function     "array::intersect"         -> _,       FAILS;
    Union:              Function     "array::union"             -> _,       FAILS;
    SymmetricDifference: Function    "array::xor"               -> _,       FAILS;
    Repeat:             Function     "array::repeat"            -> _,       FAILS;
    Reversed:           Function     "array::reversed"          -> _,       PURE;
    Map:                Function     "array::map"               -> _,       FAILS;
    Filter:             Function     "array::filter"            -> _,       FAILS;
    Sorted:             Function     "array::sorted"            -> _,       FAILS;
    Ascending:          Function     "array::ascending"         -> _,       PURE;
    Descending:         Function     "array::descending"        -> _,       PURE;

    // Reading within a shared value
    FromBack:           Function     "Back"                     -> Helper,  PURE;
    FromEitherEnd:      Function     "Signed"                   -> Helper,  PURE;
    Item:               Method       "item"                     -> _,       FAILS;
    IntItem:            Method       "int_item"                 -> Int,     FAILS;
    FloatItem:          Method       "float_item"               -> Float,   FAILS;
    BoolItem:           Method       "bool_item"                -> Bool,    FAILS;
    ItemSize:           Method       "item_size"                -> Int,     FAILS;
    InnerContainer:     Method       "inner"                    -> Any,     FAILS;
    Range:              Method       "range"                    -> _,       FAILS;
    Column:             Method       "column"                   -> _,       FAILS;
    Columns:            Method       "columns"                  -> _,       FAILS;
    Member:             Method       "member"                   -> _,       FAILS;
    IntMember:          Method       "int_member"               -> Int,     FAILS;
    FloatMember:        Method       "float_member"             -> Float,   FAILS;
    MemberNamed:        Method       "member_named"             -> _,       FAILS;
    OpenRow:            Method       "borrow_row"               -> Helper,  PURE;

    // Variables and cells. An array grows or shrinks in place only if it has no other holder.
    NewCell:            Function     "Var::new"                 -> Helper,  PURE;
    Load:               Method       "get"                      -> _,       PURE;
    Store:              Method       "set"                      -> Unit,    ASSIGNS;
    CellSize:           Method       "size"                     -> Int,     FAILS;
    Update:             Mutator      "update"                   -> Unit,    UPDATES;
    Step:               Mutator      "step"                     -> Unit,    UPDATES;
    Append:             Mutator      "append"                   -> Unit,    UPDATES;
    Push:               Mutator      "push"                     -> Unit,    UPDATES;
    Keep:               Mutator      "keep"                     -> Unit,    UPDATES;
    AddAll:             Mutator      "add_all"                  -> Unit,    UPDATES;

    // Writing within a shared value
    SetItem:            ValueMutator "set"                      -> Unit,    WRITES_SHARED;
    SetItemOfContent:   Method       "set_item"                 -> Unit,    WRITES_SHARED;
    UpdateItem:         ValueMutator "update_item"              -> Unit,    WRITES_SHARED;
    StepItem:           ValueMutator "step_item"                -> Unit,    WRITES_SHARED;
    KeepInItem:         ValueMutator "keep_in_item"             -> Unit,    WRITES_SHARED;
    SetMember:          Method       "set_member"               -> Unit,    WRITES_SHARED;
    UpdateMember:       Method       "update_member"            -> Unit,    WRITES_SHARED;
    StepMember:         Method       "step_member"              -> Unit,    WRITES_SHARED;

    // The runtime's places, which can be anything that a script may assign to
    Place:              ValueMutator "place"                    -> Helper,  PURE;
    PlaceItem:          Method       "item"                     -> Helper,  WRITES_SHARED;
    PlaceRange:         Method       "range"                    -> Helper,  WRITES_SHARED;
    PlaceColumn:        Method       "column"                   -> Helper,  WRITES_SHARED;
    PlaceColumns:       Method       "columns"                  -> Helper,  WRITES_SHARED;
    PlaceMember:        Method       "member"                   -> Helper,  WRITES_SHARED;
    PlaceMemberNamed:   Method       "member_named"             -> Helper,  WRITES_SHARED;
    PlaceLoad:          Method       "get"                      -> Any,     FAILS;
    PlaceLoadOrInsert:  Method       "get_or_insert"            -> Any,     WRITES_SHARED;
    PlaceStore:         Method       "set"                      -> Unit,    WRITES_SHARED;
    PlaceUpdate:        Method       "update"                   -> Unit,    WRITES_SHARED;
    PlaceUpdated:       Method       "updated"                  -> Any,     WRITES_SHARED;
    PlacePreStep:       Method       "pre_step"                 -> Any,     WRITES_SHARED;
    PlacePostStep:      Method       "post_step"                -> Any,     WRITES_SHARED;
    PlaceKeep:          Method       "keep"                     -> Unit,    WRITES_SHARED;

    // References
    NewReference:       Function     "Reference::new"           -> Helper,  PURE;
    CloneReference:     Function     "Reference::clone"         -> Helper,  PURE;
    ReferenceFromArgument: Function  "Reference::from_argument" -> Helper,  PURE;
    ReferenceToValue:   Function     "Value::Reference"         -> Any,     PURE;
    PlaceReference:     Method       "reference"                -> Helper,  ASSIGNS;
    VariableReference:  Method       "variable_reference"       -> Helper,  FAILS;
    ArrayWithReferences: Function    "Array::with_references"   -> Array,   PURE;
    Addend:             Consumer     "addend"                   -> Array,   PURE;
    NewReseatable:      Function     "Reference::reseatable"    -> Helper,  PURE;
    Rebind:             Function     "Reference::rebind"        -> Unit,    ASSIGNS;
    Seat:               Method       "seat"                     -> Helper,  ASSIGNS;
    Reseat:             Method       "reseat"                   -> Unit,    ASSIGNS;
    PlaceReseat:        Method       "reseat"                   -> Unit,    WRITES_SHARED;
    RequestReference:   Function     "ReferenceRequest::to"     -> Helper,  ASSIGNS;
    RequestAnyReference: Function    "ReferenceRequest::to_any" -> Helper,  ASSIGNS;
    TakeReference:      Consumer     "take"                     -> Helper,  ASSIGNS;
    CallerOf:           Function     "Caller::of"               -> Helper,  ASSIGNS;
    GiveReference:      Method       "give"                     -> Any,     ASSIGNS;

    // Loops
    Count:              Function     "int::count"               -> Helper,  FAILS;
    Downwards:          Method       "rev"                      -> Helper,  PURE;
    Codes:              Consumer     "into_codes"               -> Helper,  PURE;
    Iter:               Method       "iter"                     -> Helper,  PURE;
    Each:               Method       "each"                     -> Helper,  FAILS;
    EachRow:            Method       "rows"                     -> Helper,  FAILS;
    EachResuming:       Method       "each_resuming"            -> Helper,  FAILS;
    EachBorrowed:       Method       "each_borrowed"            -> Helper,  FAILS;
    EachReference:      Method       "each_reference"           -> Helper,  WRITES_SHARED;

    // Lists of arguments
    Given:              Function     "Some"                     -> Helper,  PURE;
    Omitted:            Constant     "None"                     -> Helper,  PURE;
    NewArguments:       Function     "Arguments::new"           -> Helper,  PURE;
    WithArgument:       Method       "with"                     -> Helper,  PURE;
    WithSpread:         Method       "spread"                   -> Helper,  FAILS;
    Argument:           Method       "value"                    -> Any,     PURE;
    IntArgument:        Method       "int"                      -> Int,     FAILS;
    OptionalArgument:   Method       "optional"                 -> Helper,  PURE;
    ReferenceArgument:  Method       "reference"                -> Helper,  PURE;
    RestOfArguments:    Method       "rest"                     -> Array,   PURE;
    ScriptArguments:    Function     "script_arguments"         -> Array,   PURE;

    // Calls and errors
    Enter:              Function     "enter"                    -> Helper,  FAILS;
    CallOther:          Method       "call"                     -> Any,     ANY;
    CallStrict:         Method       "call_strict"              -> Any,     ANY;
    CallNamed:          Method       "call_named"               -> Any,     ANY;
    CallVirtual:        Method       "call_virtual"             -> Any,     ANY;
    CallSimulEfun:      Method       "call"                     -> Any,     ANY;
    CallHost:           Function     "host_efun"                -> Any,     ANY;
    CallClosure:        Method       "funcall"                  -> Any,     ANY;
    CallPrototype:      Function     "call_prototype"           -> _,       FAILS;
    CalledFromOutside:  Function     "called_from_outside"      -> Bool,    RUNS_SCRIPT;
    Catch:              Function     "catch"                    -> Any,     RUNS_SCRIPT;
    CatchReporting:     Function     "catch_reporting"          -> Any,     RUNS_SCRIPT;
    ReportNothing:      Constant     "Report::Nothing"          -> Helper,  PURE;
    ReportToLog:        Constant     "Report::Log"              -> Helper,  PURE;
    ReportToMaster:     Constant     "Report::Publish"          -> Helper,  PURE;
    Spend:              Function     "spend"                    -> Unit,    FAILS;
    Fail:               Function     "fail"                     -> Helper,  FAILS;

    // Closures and coroutines
    NewClosure:         Function     "Closure::new"             -> Helper,  PURE;
    NamedClosure:       Function     "Closure::function"        -> Helper,  PURE;
    EfunClosure:        Function     "efun_closure"             -> Helper,  PURE;
    SimulEfunClosure:   Function     "simul_efun_closure"       -> Helper,  PURE;
    BoundClosure:       Method       "closure"                  -> Helper,  PURE;
    FunctionClosure:    Method       "function_closure"         -> Helper,  PURE;
    InheritedClosure:   Method       "own_function_closure"     -> Helper,  PURE;
    VariableClosure:    Method       "variable_closure"         -> Helper,  PURE;
    NewCoroutine:       Function     "Coroutine::new"           -> Helper,  PURE;
    BoundCoroutine:     Method       "coroutine"                -> Helper,  PURE;
    Yield:              Awaited      "coroutine::suspend"       -> Any,     RUNS_SCRIPT;
    YieldTo:            Awaited      "coroutine::switch"        -> Any,     ANY;
    Await:              Awaited      "coroutine::wait_for"      -> Any,     ANY;
    ParentLink:         Method       "inherited"                -> Helper,  PURE;

    // Calls from Rust
    WithPart:           Function     "with_part"                -> Helper,  ANY;
    AcceptValue:        Function     "value_of"                 -> Any,     PURE;
    AcceptText:         Method       "as_ref"                   -> Helper,  PURE;
    LendForReading:     Method       "read"                     -> Helper,  FAILS;
    LendForWriting:     Method       "write"                    -> Helper,  WRITES_SHARED;
    LendShared:         Method       "share"                    -> Helper,  WRITES_SHARED;
    DeliverList:        Function     "List::from"               -> Helper,  PURE;
    DeliverValue:       Function     "FromValue::from_value"    -> Helper,  FAILS;
}

/// Each operator that needs a check on numbers: on ints, and on floats.
const ARITHMETIC: [(BinaryOp, Op, Option<Op>); 5] = [
    (BinaryOp::Add, Op::IntAdd, Some(Op::FloatAdd)),
    (BinaryOp::Subtract, Op::IntSubtract, Some(Op::FloatSubtract)),
    (BinaryOp::Multiply, Op::IntMultiply, Some(Op::FloatMultiply)),
    (BinaryOp::Divide, Op::IntDivide, Some(Op::FloatDivide)),
    (BinaryOp::Remainder, Op::IntRemainder, None),
];

impl Op {
    /// What carries out `operator` on ints, unless Rust's own operator does.
    pub fn on_ints(operator: BinaryOp) -> Option<Self> {
        match operator {
            BinaryOp::ShiftLeft => Some(Self::IntShiftLeft),
            BinaryOp::ShiftRight => Some(Self::IntShiftRight),
            BinaryOp::ShiftRightLogical => Some(Self::IntShiftLogical),
            _ => ARITHMETIC.iter().find(|row| row.0 == operator).map(|row| row.1),
        }
    }

    /// What carries out `operator` on floats, unless Rust's own operator does.
    pub fn on_floats(operator: BinaryOp) -> Option<Self> {
        ARITHMETIC.iter().find(|row| row.0 == operator)?.2
    }

    pub fn on_owned_arrays(operator: BinaryOp) -> Option<Self> {
        Some(match operator {
            BinaryOp::Add => Self::Join,
            BinaryOp::Subtract => Self::Difference,
            BinaryOp::And => Self::Intersection,
            BinaryOp::Or => Self::Union,
            BinaryOp::Xor => Self::SymmetricDifference,
            _ => return None,
        })
    }

    /// What carries out `operator` on any values. For `!=` that is `==`, to be negated.
    pub fn on_values(operator: BinaryOp) -> Self {
        match operator {
            BinaryOp::Add => Self::Add,
            BinaryOp::Subtract => Self::Subtract,
            BinaryOp::Multiply => Self::Multiply,
            BinaryOp::Divide => Self::Divide,
            BinaryOp::Remainder => Self::Remainder,
            BinaryOp::And => Self::And,
            BinaryOp::Or => Self::Or,
            BinaryOp::Xor => Self::Xor,
            BinaryOp::ShiftLeft => Self::ShiftLeft,
            BinaryOp::ShiftRight => Self::ShiftRight,
            BinaryOp::ShiftRightLogical => Self::ShiftLogical,
            BinaryOp::Equal | BinaryOp::NotEqual => Self::Equal,
            BinaryOp::Less => Self::Less,
            BinaryOp::LessOrEqual => Self::LessOrEqual,
            BinaryOp::Greater => Self::Greater,
            BinaryOp::GreaterOrEqual => Self::GreaterOrEqual,
            BinaryOp::In => Self::Contains,
        }
    }

    /// The operator of Rust's that this is the checked form of: `+` for `int::add`.
    pub fn unchecked(self) -> Option<BinaryOp> {
        ARITHMETIC.iter().find(|row| row.1 == self || row.2 == Some(self)).map(|row| row.0)
    }

    /// What makes a vector of copies of an `item`.
    pub fn allocating(item: &Ty) -> Self {
        match item.depth() {
            0 => Self::Allocate,
            1 => Self::AllocateRows,
            _ => Self::AllocatePlanes,
        }
    }
}
