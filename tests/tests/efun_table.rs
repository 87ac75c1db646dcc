//! Holds the table of efuns against the runtime and the manual.

use std::fmt::Write;
use std::{env, fs};

use lpc_runtime::{Value, efun};
use lpc_transpiler::lpc::efuns::{self, Efun, Kind};

const MANUAL: &str = "../docs/efuns.md";
const MARKER: &str = "<!-- The rest comes from table.txt: UPDATE_DOCS=1 cargo test -p lpc-tests --test efun_table -->\n";

#[test]
fn the_runtime_has_each_efun_as_the_table_describes_it() {
    for described in efuns::ALL.iter() {
        let name = described.name;
        let actual = efun::find(name).unwrap_or_else(|| panic!("the runtime lacks {name}"));
        assert_eq!(
            (actual.minimum, actual.maximum),
            (described.minimum, described.maximum),
            "{name}"
        );
        let returns = (described.kind != Kind::Host).then(|| format!("{:?}", described.returns));
        assert_eq!(actual.native.map(|native| native.returns), returns.as_deref(), "{name}");
    }
}

#[test]
fn the_runtime_has_no_others() {
    for actual in efun::all() {
        assert!(efuns::find(actual.name).is_some(), "{}", actual.name);
    }
}

#[test]
fn an_argument_of_the_wrong_type_is_an_error() {
    let wrong = Value::Symbol(lpc_runtime::Symbol::new("wrong", 1));
    let takes_anything = |efun: &Efun| {
        ["(mixed,", "(mixed)", "(mixed&", "symbol"]
            .iter()
            .any(|start| efun.prototype.contains(start))
    };
    for described in efuns::ALL.iter().filter(|efun| efun.kind == Kind::Value) {
        if !described.parameters.is_empty() && !takes_anything(described) {
            let arguments = vec![wrong.clone(); described.minimum.max(1)];
            assert!(
                efun::find(described.name).unwrap().call(&arguments).is_err(),
                "{}",
                described.name
            );
        }
    }
}

#[test]
fn the_manual_lists_the_table() {
    let manual = fs::read_to_string(MANUAL).unwrap();
    let (introduction, _) = manual.split_once(MARKER).expect("the marker");
    let current = format!("{introduction}{MARKER}{}", listing());
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(MANUAL, current).unwrap();
    } else {
        assert!(manual == current, "docs/efuns.md is out of date: {MARKER}");
    }
}

fn listing() -> String {
    let mut text = String::new();
    for part in efuns::ALL.chunk_by(|one, next| heading(one) == heading(next)) {
        writeln!(text, "\n## {}", heading(&part[0])).unwrap();
        for topic in part.chunk_by(|one, next| one.topic == next.topic) {
            let lines: Vec<_> = topic.iter().map(line).collect();
            writeln!(text, "\n### {}\n\n```text\n{}\n```", topic[0].topic, lines.join("\n"))
                .unwrap();
        }
    }
    text
}

fn heading(efun: &Efun) -> &'static str {
    match efun.kind {
        Kind::Value => "On values",
        Kind::Object => "On objects and closures",
        Kind::Host => "For the host",
    }
}

fn line(efun: &Efun) -> String {
    let feature = efun.feature.map(|feature| format!("feature {feature}"));
    let notes: Vec<_> =
        feature.into_iter().chain(efun.is_optional.then(|| "optional".to_owned())).collect();
    if notes.is_empty() {
        efun.prototype.to_owned()
    } else {
        format!("{:<60} // {}", efun.prototype, notes.join(", "))
    }
}
