//! Object names, and the files that they stand for.

/// The endings of LPC files, the preferred one first.
pub const ENDINGS: [&str; 2] = ["c", "lpc"];

/// `room/shop.c` without its ending, which may be in either case.
pub fn stem(path: &str) -> &str {
    match path.rsplit_once('.') {
        Some((stem, ending)) if ENDINGS.iter().any(|e| e.eq_ignore_ascii_case(ending)) => stem,
        _ => path,
    }
}

/// The stem of the file that an object name means, or `None` if the name leaves the root.
pub fn resolve(name: &str) -> Option<String> {
    let mut parts = Vec::new();
    for part in stem(name).split('/') {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()?),
            _ => parts.push(part),
        }
    }
    Some(parts.join("/"))
}

/// Whether the prefix in `prefix::name` is a pattern, and so calls every parent that it picks.
pub fn is_pattern(prefix: &str) -> bool {
    prefix.contains(['*', '?'])
}

/// Whether the prefix in `prefix::name` picks the parent called `parent`. A plain one is the last
/// parts of its name: `door` picks `/lib/door`, and not `/lib/trapdoor`. A pattern is all of the name but
/// the first `/`, with `*` for any text and `?` for a character.
pub fn picks_parent(prefix: &str, parent: &str) -> bool {
    if !is_pattern(prefix) {
        let before = parent.strip_suffix(prefix.trim_start_matches('/'));
        return prefix.is_empty() || before.is_some_and(|before| before.ends_with('/'));
    }
    let parent: Vec<char> = parent.chars().skip(1).collect();
    // `reached[n]`: whether the pattern so far can end after `n` characters of the name.
    let mut reached = Vec::from_iter((0..=parent.len()).map(|n| n == 0));
    for wanted in prefix.chars() {
        if wanted == '*' {
            (1..reached.len()).for_each(|n| reached[n] |= reached[n - 1]);
        } else {
            for n in (0..parent.len()).rev() {
                reached[n + 1] = reached[n] && (wanted == '?' || wanted == parent[n]);
            }
            reached[0] = false;
        }
    }
    reached[parent.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_within_the_root() {
        assert_eq!(resolve("//room/./shop.C").as_deref(), Some("room/shop"));
        assert_eq!(resolve("room/../www.who.lpc").as_deref(), Some("www.who"));
        assert_eq!(resolve("/room/../../etc/motd"), None);
    }

    #[test]
    fn a_prefix_is_the_end_of_a_name_and_a_pattern_all_of_it() {
        for prefix in ["", "box", "/box", "lib/box", "/lib/box", "*", "*b?x", "l*x"] {
            assert!(picks_parent(prefix, "/lib/box"), "{prefix}");
        }
        for prefix in ["lib", "ox", "ib/box", "bo", "b?x", "x/lib/box", "b*", "/*"] {
            assert!(!picks_parent(prefix, "/lib/box"), "{prefix}");
        }
    }
}
