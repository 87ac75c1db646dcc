//! Which optional parts of the runtime some generated code needs.

use std::collections::BTreeSet;

use lpc_transpiler::lpc::efuns;

/// Cargo features of `lpc-runtime`.
pub type Features = BTreeSet<&'static str>;

/// These can make a closure of any efun, from a name that is known only at run time.
const LOOKUPS: [&str; 3] = ["symbol_function", "restore_value", "restore_object"];

pub fn all_features() -> Features {
    efuns::ALL.iter().filter_map(|efun| efun.feature).collect()
}

/// The features of every efun that is named in the texts. A namesake only costs build time.
pub fn features<'a>(texts: impl IntoIterator<Item = &'a String>) -> Features {
    let is_separator = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    let words = texts.into_iter().flat_map(|text| text.split(is_separator));
    let mut features = Features::new();
    for word in words.filter(|word| !word.is_empty()) {
        if LOOKUPS.contains(&word) {
            return all_features();
        }
        features.extend(efuns::find(word).and_then(|efun| efun.feature));
    }
    features
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_script_gets_the_features_of_the_efuns_that_it_can_reach() {
        let of = |rust: &str| features([&rust.to_owned()]);
        assert_eq!(of("efun::sprintf(&[my_regexp])"), [].into());
        assert_eq!(
            of("efun::regreplace(&[]); efun_closure(\"sha1\")"),
            ["hashes", "regexp"].into()
        );
        assert_eq!(of("efun::symbol_function(&[name])"), all_features());
    }
}
