//! Where the driver has a bug, chance, or no such package, and so no answer to record.

use lpc_runtime::{Value, efun};

use crate::{assert_fails, call};

#[test]
fn numbers_stay_in_range() {
    assert_eq!(call!(to_int(i64::MIN as f64)).unwrap(), i64::MIN);
    assert_fails(call!(to_int(i64::MAX as f64)), "overflow");
    assert_fails(call!(to_float("1e999")), "overflow");
    assert_eq!(call!(to_float("nan")).unwrap(), 0.0);
    assert_eq!(call!(reverse(-2)).unwrap(), i64::MAX);
}

#[test]
fn justified_text_has_its_wider_gaps_first() {
    assert_eq!(call!(sprintf("%$8s", "a b c")).unwrap(), "a   b  c");
}

#[test]
fn an_empty_cell_of_a_table_is_like_any_other() {
    assert_eq!(call!(sprintf("%-#12s", "a\n\nb\n")).unwrap(), "a     b  ");
}

#[test]
fn saved_text_may_be_edited_by_hand() {
    let restored = call!(restore_value("#3:2\n({\"é\",1.5,<1>=&(5,),<1>,})\r\n")).unwrap();
    assert_eq!(*restored.as_array().unwrap(), [Value::from("é"), 1.5.into(), 5.into(), 5.into()]);
}

#[test]
fn a_reference_to_a_range_of_a_string_is_saved_and_restored() {
    let saved = "#3:2\n({<1>=&(\"abcdef\",),&(<1>,1..2),})\n";
    let restored = call!(restore_value(saved)).unwrap();
    assert_eq!(*restored.as_array().unwrap(), [Value::from("abcdef"), "bc".into()]);
    assert_eq!(call!(save_value(&restored)).unwrap(), saved);
    let range_first = call!(restore_value("#3:2\n({&(<1>=&(\"abc\"),2..2),<1>,})\n")).unwrap();
    assert_eq!(*range_first.as_array().unwrap(), [Value::from("c"), "abc".into()]);
    for range in ["\"abc\",1..3", "({}),0..0", "5,0..0", "([]),1,1"] {
        assert_fails(call!(restore_value(format!("#3:2\n&({range})\n"))), "Illegal format");
    }
}

#[test]
fn without_a_header_only_the_strings_in_containers_have_escapes() {
    assert_eq!(call!(restore_value("\"a\\n\"b\rc\"\n")).unwrap(), "a\\n\"b\nc");
    let nested = call!(restore_value("({\"a\\n\",})\n")).unwrap();
    assert_eq!(*nested.as_array().unwrap(), [Value::from("a\n")]);
    assert_fails(call!(restore_value("\"a\n")), "a quote at the end");
}

#[test]
fn a_saved_closure_with_a_context_is_zero() {
    let restored = call!(restore_value("#3:2\n({#c:__inline_a_c_3_#0000:1:({3,}),7,})\n")).unwrap();
    assert_eq!(*restored.as_array().unwrap(), [0, 7]);
}

#[test]
fn a_star_in_sscanf_needs_targets_that_can_be_read() {
    let scanned = efun::sscanf_values(&"12".into(), &"%*d".into(), 2);
    assert_fails(scanned.map(|scanned| scanned.count.into()), "'*'");
}

#[cfg(feature = "regexp")]
#[test]
fn positions_in_a_match_count_characters() {
    const RE_MATCH_SUBS: i64 = 0x1000;
    let found = call!(regmatch("éaéb", "é(.)", RE_MATCH_SUBS, 1)).unwrap();
    assert_eq!(*found.as_array().unwrap(), [Value::from("éb"), "b".into(), 3.into()]);
    let position = lpc_runtime::Closure::new(|found| call!(to_string(&found[1])));
    assert_eq!(call!(regreplace("ébéb", "b", position, 1)).unwrap(), "é1é3");
}

#[cfg(not(feature = "regexp"))]
#[test]
fn a_missing_feature_is_named() {
    assert_fails(call!(regmatch("a", "a")), "feature `regexp`");
}

#[cfg(feature = "hashes")]
#[test]
fn all_hash_functions_are_there() {
    let starts =
        ["a9993e36", "23097d22", "ba7816bf", "cb00753f", "ddaf35a1", "90015098", "8eb208f7"];
    for (method, start) in (1_i64..).zip(starts) {
        assert_eq!(&call!(hash(method, "abc")).unwrap().as_str().unwrap()[..8], start);
    }
    let authenticated = call!(hmac(6, "Jefe", "what do ya want for nothing?")).unwrap();
    assert_eq!(authenticated, "750c783e6ab0b503eaa86e310a5db738");
}

#[cfg(feature = "crypt")]
#[test]
fn a_hash_with_a_random_salt_checks_its_password() {
    for efun in ["crypt", "md5_crypt"] {
        let hash = |password: &str, salt: &Value| {
            crate::call_named(efun, &[password.into(), salt.clone()]).unwrap()
        };
        let stored = hash("secret", &Value::ZERO);
        assert_eq!(hash("secret", &stored), stored);
        assert_ne!(hash("guess", &stored), stored);
    }
    assert_fails(call!(crypt("secret", "a\r")), "invalid salt");
}

#[cfg(feature = "json")]
#[test]
fn json_goes_both_ways() {
    let parsed = call!(json_parse(r#"{"a": [1, 2.5, "x\n", true, null], "b": {}}"#)).unwrap();
    assert_eq!(
        call!(json_serialize(&parsed)).unwrap(),
        r#"{ "a": [ 1, 2.5, "x\n", 1, 0 ], "b": { } }"#
    );
    let nested = |depth| call!(json_parse("[".repeat(depth) + &"]".repeat(depth)));
    assert!(nested(127).is_ok());
    assert_fails(nested(128), "recursion limit");
    assert_fails(call!(json_serialize(call!(mkmapping([1], [2])).unwrap())), "strings as keys");
    parsed.as_mapping().unwrap().insert("self", &parsed).unwrap();
    assert_fails(call!(json_serialize(parsed)), "Too deep");
}
