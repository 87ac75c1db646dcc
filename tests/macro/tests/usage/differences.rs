//! An expression means what the same code means in a function.

use lpc_runtime::{Result, Value, lpc};

macro_rules! agree {
    ($($name:ident: { $($code:tt)* } => $expected:expr;)*) => {$(
        #[test]
        fn $name() {
            lpc! { mixed in_function() { $($code)* } }
            let shown = |result: Result<Value>| result.map(|value| format!("{value:?}")).ok();
            let as_expression = lpc!($($code)*).map(Value::from);
            assert_eq!(shown(as_expression).as_deref(), $expected);
            assert_eq!(shown(in_function()).as_deref(), $expected);
        }
    )*};
}

agree! {
    a_negative_count_is_an_error: { int n = -1; foreach (int i : n) n++; return n; } => None;
    a_string_has_no_successor: { mixed m = "a"; m++; return m; } => None;
    a_float_takes_no_case: { mixed m = 1.0; switch (m) { case 1: return 1; } return 2; } => Some("2");
    a_float_is_the_wrong_order: {
        return sort_array(({ 1.0, 2.0, 3.0 }), function (float p, float q) { return p - q; });
    } => Some("({ 3.0, 2.0, 1.0 })");
    a_cast_converts_nothing_dynamic: { mapping m = ([ "k": "12" ]); return (int) m["k"]; } => None;
    a_declared_cast_leaves_a_zero: { mapping m = ([]); return ({string}) m["k"]; } => Some("0");
    sscanf_reads_a_width: { int w = 2; int n; sscanf("1234", "%*d", w, n); return n; } => Some("12");
    catch_evaluates_its_modifiers: { int n; catch(n *= 2; reserve (n = 20000)); return n; } => Some("40000");
    a_loop_writes_into_a_range: {
        int *a = ({ 1, 2, 3 }); foreach (int x : &(a[1..])) x *= 2; return a;
    } => Some("({ 1, 4, 6 })");
    no_number_is_an_i32: { int s = 7199; return s % 3600 * 1000000 + (1 << 40); } => Some("1103110627776");
}
