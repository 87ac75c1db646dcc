//! Any pattern, in either dialect, is refused or gives answers that agree with each other.

#![no_main]

use lpc_fuzz::efun::call;
use lpc_runtime::{Closure, Value};

const RE_GLOBAL: i64 = 1;
const RE_PCRE: i64 = 0x0200_0000;
const RE_TRADITIONAL: i64 = 0x0400_0000;

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (pattern, text) = input.split_once('\n').unwrap_or((input, input));
    for dialect in [RE_PCRE, RE_TRADITIONAL] {
        check_agreement(pattern, text, dialect);
        check_literal(pattern, text, dialect);
    }
});

/// Any one call may run into the limit on work.
fn check_agreement(pattern: &str, text: &str, dialect: i64) {
    let Ok(found) = call("regmatch", &[text.into(), pattern.into(), dialect.into()]) else {
        return;
    };
    assert!(text.contains(found.as_str().unwrap_or_default()), "{found:?}");
    let texts = [Value::from(text)].into();
    if let Ok(Value::Array(kept)) = call("regexp", &[texts, pattern.into(), dialect.into()]) {
        assert_eq!(kept.len(), usize::from(found.is_string()));
    }
    let exploded = call("regexplode", &[text.into(), pattern.into(), dialect.into()]);
    if let Ok(pieces) = exploded {
        assert_eq!(call("implode", &[pieces, "".into()]).ok(), Some(text.into()));
    }
    let same = Closure::new(|arguments| Ok(arguments[0].clone()));
    let arguments = [text.into(), pattern.into(), same.into(), (dialect | RE_GLOBAL).into()];
    if let Ok(replaced) = call("regreplace", &arguments) {
        assert_eq!(replaced.as_str(), Some(text));
    }
}

/// With its special characters escaped, a pattern is found just where a plain search finds it.
fn check_literal(word: &str, text: &str, dialect: i64) {
    let escape =
        |c: char| if r"\.[]^$*+?|(){}".contains(c) { format!(r"\{c}") } else { c.to_string() };
    let pattern: String = word.chars().map(escape).collect();
    let found = call("regmatch", &[text.into(), pattern.into(), dialect.into()]);
    assert_eq!(
        found.expect("a literal is a pattern").as_str(),
        text.contains(word).then_some(word)
    );
}
