//! Each limit, at it and past it.

use lpc_runtime::{Limits, Result, Value};

use crate::{assert_fails, call};

fn size(result: Result<Value>) -> Value {
    call!(sizeof(result.unwrap())).unwrap()
}

#[test]
fn the_width_of_a_field() {
    assert_eq!(size(call!(sprintf("%*s", 1 << 20, ""))), 1 << 20);
    assert_fails(call!(sprintf("%*s", (1 << 20) + 1, "")), "width of a field");
    assert_fails(call!(sprintf("%*s", i64::MIN, "")), "width of a field");
    assert_fails(call!(sprintf("%99999999999999999999999d", 1)), "width of a field");
}

#[test]
fn the_precision_of_a_float() {
    assert_eq!(size(call!(sprintf("%.2000f", 0.5))), 2002);
    assert_fails(call!(sprintf("%.2001f", 0.5)), "precision of a float");
}

#[test]
fn the_depth_of_a_type() {
    assert!(call!(to_lpctype(format!("int{}", "*".repeat(250)))).is_ok());
    assert_fails(call!(to_lpctype(format!("int{}", "*".repeat(251)))), "no type");
    assert_fails(call!(to_lpctype("<".repeat(1000))), "no type");
}

#[test]
fn the_highest_bit() {
    assert_eq!(size(call!(set_bit("", 6144))), 1025);
    assert_fails(call!(set_bit("", 6145)), "above 6144");
    assert_fails(call!(copy_bits("!", "", 0, i64::MAX)), "above 6144");
}

#[test]
fn the_length_of_a_formatted_time() {
    assert_eq!(size(call!(strftime("%511Y", 0))), 511);
    assert_fails(call!(strftime("%511Y.", 0)), "longer than 511");
}

#[test]
fn results_keep_to_the_sizes_that_the_embedder_allows() {
    let mut limits = Limits::current();
    (limits.array_size, limits.string_size) = (100, 100);
    limits.apply();
    let commas = |count| ",".repeat(count);
    assert_eq!(size(call!(sprintf("%100s", ""))), 100);
    assert_fails(call!(sprintf("%101s", "")), "string size");
    assert_eq!(size(call!(implode([commas(49).into(), Value::from(commas(50))], "-"))), 100);
    assert_fails(call!(implode([commas(50).into(), Value::from(commas(50))], "-")), "string size");
    assert_fails(call!(save_value(commas(99))), "string size");
    assert_eq!(size(call!(explode(commas(99), ","))), 100);
    assert_fails(call!(explode(commas(100), ",")), "array size");
    assert_eq!(size(call!(allocate([10, 10]))), 10);
    assert_fails(call!(allocate([10, 11])), "array size");
    assert_fails(call!(allocate(51, [1, 2])), "array size");
}

#[cfg(feature = "regexp")]
mod regular_expressions {
    use super::*;

    #[test]
    fn their_length() {
        let commented = |size: usize| format!("a(?#{})", "-".repeat(size - 5));
        assert_eq!(call!(regmatch("a", commented(1 << 16))).unwrap(), "a");
        assert_fails(call!(regmatch("a", commented((1 << 16) + 1))), "longer than 65536");
    }

    #[test]
    fn their_compiled_size() {
        assert_eq!(call!(regmatch("word", r"\w{1,300}")).unwrap(), "word");
        assert_fails(call!(regmatch("a", "((a{999}){999}){999}")), "Bad regular expression");
    }

    #[test]
    fn their_depth() {
        let nested = |depth| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
        // Without optimisation, so many groups need more than the usual allowance.
        let on_a_large_stack = move || {
            let mut limits = Limits::current();
            limits.call_stack = 8 << 20;
            limits.apply();
            assert_eq!(call!(regmatch("a", nested(250))).unwrap(), "a");
            assert_fails(call!(regmatch("a", nested(251))), "250 deep");
        };
        let thread = std::thread::Builder::new().stack_size(16 << 20).spawn(on_a_large_stack);
        thread.unwrap().join().unwrap();
        assert_fails(call!(regmatch("a", "(?R)a")), "calls itself");
        assert_fails(call!(regmatch("a".repeat(1_000_000), "a(?R)?")), "Too deep");
    }

    #[test]
    fn a_long_search_gives_the_groups_that_a_short_one_does() {
        const RE_MATCH_SUBS: i64 = 0x1000;
        for pattern in [r"(a*)*(b|c)+$", r"(a|aa)+(\w*)+?c", r"((a?){3}a*)+(.)$"] {
            let groups = |failing_start: &str| {
                let text = format!("{failing_start}\n!aabc");
                let found = call!(regmatch(text, format!("(?:{pattern})(?<=c)"), RE_MATCH_SUBS));
                found.unwrap().as_array().unwrap().to_vec()
            };
            assert_eq!(groups(&"a".repeat(500)), groups(""), "{pattern}");
        }
    }

    #[test]
    fn their_backtracking() {
        let text = |size| format!("{}!", "a".repeat(size));
        assert_eq!(call!(regmatch(text(10_000), "^(a+)+$")).unwrap(), 0);
        assert_eq!(call!(regmatch(text(10), r"^(a|a(?=.))+\1$")).unwrap(), 0);
        assert_fails(call!(regmatch(text(60), r"^(a|a(?=.))+\1$")), "too much backtracking");
    }
}
