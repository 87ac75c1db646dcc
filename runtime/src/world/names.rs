//! The spellings of an object's name.

use std::borrow::Cow;

/// A name as the tables have it.
pub(crate) fn key(name: &str) -> &str {
    name.trim_start_matches('/')
}

/// The key for a name as a script wrote it: `/lib/box`, `lib/box.c` and `./lib//box` are one.
pub(crate) fn normalised(name: &str) -> Cow<'_, str> {
    let name = key(name);
    let name = name.strip_suffix(".c").or_else(|| name.strip_suffix(".lpc")).unwrap_or(name);
    let is_needed = |step: &&str| !matches!(*step, "" | ".");
    if name.split('/').all(|step| is_needed(&step)) {
        return Cow::Borrowed(name);
    }
    Cow::Owned(name.split('/').filter(is_needed).collect::<Vec<_>>().join("/"))
}

/// The name before a clone's number. There is none if anything else follows a `#`.
pub(crate) fn without_number(name: &str) -> Option<&str> {
    let Some((base, number)) = name.rsplit_once('#') else { return Some(name) };
    (!number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit())).then_some(base)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_a_path_are_one_name() {
        for name in ["/lib/box", "lib/box.c", "//lib//box", "./lib/./box.lpc"] {
            assert_eq!(normalised(name), "lib/box");
        }
    }

    #[test]
    fn only_digits_make_a_clone_number() {
        let names = ["a#12", "a", "a#4n5", "a#"].map(without_number);
        assert_eq!(names, [Some("a"), Some("a"), None, None]);
    }
}
