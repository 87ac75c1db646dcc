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

/// The features of the efuns that the texts call or make closures of.
pub fn features<'a>(texts: impl IntoIterator<Item = &'a String>) -> Features {
    let mut features = Features::new();
    for name in texts.into_iter().flat_map(|text| efuns_in(text)) {
        if LOOKUPS.contains(&name) {
            return all_features();
        }
        features.extend(efuns::find(name).and_then(|efun| efun.feature));
    }
    features
}

/// Generated code names an efun as `efun::name` or as `efun_closure("name")`.
fn efuns_in(rust: &str) -> impl Iterator<Item = &str> {
    let after = |prefix| rust.split(prefix).skip(1);
    let is_separator = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    let uses = after("efun::").chain(after("efun_closure("));
    uses.filter_map(move |rest| rest.split(is_separator).find(|word| !word.is_empty()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_script_gets_the_features_of_the_efuns_that_it_can_reach() {
        let of = |rust: &str| features([&rust.to_owned()]);
        assert_eq!(of(r#"efun::sprintf(&[regexp, "crypt"])"#), [].into());
        assert_eq!(
            of("efun::regreplace(&[]); efun_closure(\"sha1\")"),
            ["hashes", "regexp"].into()
        );
        assert_eq!(of("efun::symbol_function(&[name])"), all_features());
    }
}
