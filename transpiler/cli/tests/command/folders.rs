//! Folders of scripts, and the crates that they become.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::json;

use crate::Sandbox;

const AWKWARD_NAMES: &[&str] = &[
    "2nd floor.c",
    "a-b.c",
    "a_b.c",
    "bin/tool.c",
    "core.c",
    "größe.c",
    "lib.c",
    "lib/lib.c",
    "lpc_runtime.c",
    "main.c",
    "mod.c",
    "program.c",
    "pub/move.c",
    "self/super.c",
    "std/room.c",
    "UPPER.C",
    "www.who.lpc",
    "x.c",
    "x/mod.c",
    #[cfg(unix)]
    "quote\"*\\\n.c",
];

#[test]
fn a_crate_builds_whatever_the_names_and_despite_broken_scripts() {
    let sandbox = Sandbox::with(&[
        ("mud/base.c", "int count;\nint bump() { return ++count; }"),
        (
            "mud/tools/build.c",
            r#"void main(string *args) { write(load_object(args[0])->name()); }"#,
        ),
        ("mud/test.arr", "print [1, 2] .. [3]"),
        ("mud/broken.c", "int f() { return gold; }"),
        ("mud/heir.c", "inherit \"/broken\";"),
    ]);
    for (number, name) in AWKWARD_NAMES.iter().enumerate() {
        let script = format!("inherit \"/base\";\nint name() {{ return {number} + bump(); }}");
        sandbox.write(&format!("mud/{name}"), script);
    }
    sandbox.lpc2rs("transpile mud -o out").exits(1).says("2 failed").says("--semantics ldmud");
    sandbox.cargo("run --bin tools-build -- /lib/lib").exits(0).prints("8");
    sandbox.cargo("run --bin tools-build -- /a-b").exits(0).prints("2");
    sandbox.cargo("run --bin test-script").exits(0).prints("[1, 2, 3]\n");
    sandbox.lpc2rs("transpile mud -o out").exits(1);
}

#[test]
fn the_summary_counts_an_error_in_a_header_once() {
    let sandbox = Sandbox::with(&[
        ("lpc2rs.toml", "exclude = ['drafts']"),
        ("drafts/a.c", "not LPC"),
        ("bad.h", "int f() { return gold; }\n"),
        ("a.c", "#include \"bad.h\"\n"),
        ("b.c", "#include \"bad.h\"\n"),
        ("heir.c", "inherit \"a\";"),
        ("fine.c", "void f() { call_out(\"f\", 1); call_out(\"f\", 2); }"),
        ("fine.arr", "print 1"),
    ]);
    let summary = sandbox.lpc2rs("check . --message-format json").exits(1).json().pop().unwrap();
    let fields =
        ["type", "scripts", "succeeded", "failed", "errors", "host_efuns"].map(|key| &summary[key]);
    let expected = json!(["summary", 5, 2, ["a.c", "b.c", "heir.c"], 2, { "call_out": 1 }]);
    assert_eq!(json!(fields), expected);
    assert_eq!(summary["causes"].as_array().map(Vec::len), Some(1), "an heir's error is no cause");
    sandbox.lpc2rs("check .").says("accepted 2 of 5 scripts; 3 failed").says("call_out (1)");
}

#[test]
fn a_fragment_is_judged_where_it_is_included() {
    let sandbox = Sandbox::with(&[
        ("part.c", "int f() { return gold; }\n"),
        ("rich.c", "int gold;\n#include \"part.c\"\n"),
    ]);
    sandbox.lpc2rs("check .").exits(0).says("part.c` gets no module").says("accepted 1 of 1");
    sandbox.write("poor.c", "#include \"part.c\"\n");
    sandbox.lpc2rs("check .").exits(1).says("part.c:1:18").says("accepted 1 of 2");
}

#[test]
fn two_programs_cannot_share_an_object_name() {
    let sandbox = Sandbox::with(&[("a.c", ""), ("a.lpc", "")]);
    sandbox.lpc2rs("check .").exits(1).says("a.lpc").says("accepted 1 of 2");
}

#[test]
fn the_same_input_gives_the_same_bytes_wherever_it_lies() {
    let scripts =
        [("mud/a.c", "inherit \"d/b\";"), ("mud/d/b.c", "int x;"), ("mud/c.arr", "print 1")];
    let [first, second] = ["out", "mud/deep/out"].map(|out| {
        let sandbox = Sandbox::with(&scripts);
        sandbox.lpc2rs(&format!("transpile mud -o {out}")).exits(0);
        contents(&sandbox.path(out), Path::new(""))
    });
    assert!(first.contains_key(Path::new("src/d/b.rs")));
    assert!(first == second);
}

#[test]
fn output_follows_the_scripts_but_keeps_the_user_s_work() {
    let sandbox = Sandbox::with(&[("mud/a.arr", "print 1"), ("mud/d/b.arr", "print 2")]);
    sandbox.lpc2rs("transpile mud -o out").exits(0);
    sandbox.write("out/src/a.rs", "// edited");
    sandbox.write("out/README.md", "mine");
    fs::remove_file(sandbox.path("mud/d/b.arr")).unwrap();

    sandbox.lpc2rs("transpile mud -o out").exits(2).says("a.rs` was edited");
    assert_eq!(sandbox.read("out/src/a.rs"), "// edited");
    sandbox.lpc2rs("transpile mud -o out --force").exits(0);
    assert!(sandbox.read("out/src/a.rs").contains("run_main"));
    assert!(!sandbox.path("out/src/d").exists());
    assert_eq!(sandbox.read("out/README.md"), "mine");
}

#[test]
fn the_runtime_can_be_named_instead_of_carried() {
    let sandbox = Sandbox::with(&[("mud/a.arr", "print 1")]);
    sandbox.lpc2rs("transpile mud -o out --name town --runtime registry").exits(0);
    let manifest: toml::Table = sandbox.read("out/Cargo.toml").parse().unwrap();
    assert_eq!(manifest["package"]["name"].as_str(), Some("town"));
    let runtime = &manifest["dependencies"]["lpc-runtime"];
    assert_eq!(runtime["version"].as_str(), Some(concat!("=", env!("CARGO_PKG_VERSION"))));
    assert!(runtime.get("path").is_none() && !sandbox.path("out/lpc-runtime").exists());
}

fn contents(root: &Path, folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(root.join(folder)).unwrap().map(Result::unwrap) {
        let path = folder.join(entry.file_name());
        if entry.path().is_dir() {
            files.extend(contents(root, &path));
        } else {
            files.insert(path, fs::read(entry.path()).unwrap());
        }
    }
    files
}

#[test]
fn a_very_long_function_lowers_the_optimisation_of_its_crate() {
    let script = |lines| {
        format!(
            "int sum(int first) {{ int n = first; {} return n; }}",
            "n = n * n;\n".repeat(lines)
        )
    };
    let sandbox = Sandbox::with(&[("mud/long.c", &script(2000))]);
    sandbox.lpc2rs("transpile mud -o out").exits(0);
    assert!(!sandbox.read("out/Cargo.toml").contains("opt-level"));

    sandbox.write("mud/long.c", script(4000));
    sandbox.lpc2rs("transpile mud/long.c").exits(0).says("`sum` in `mud/long.c` is very long");
    sandbox.lpc2rs("transpile mud -o out").exits(0).says("`sum` in `mud/long.c` is very long");
    let manifest = sandbox.read("out/Cargo.toml");
    assert!(manifest.contains("[profile.release.package.mud]\nopt-level = 1\n"), "{manifest}");
    sandbox.cargo("check").exits(0);
}

#[test]
fn a_large_folder_becomes_a_workspace_with_the_same_paths() {
    // Long strings make much Rust, and little work for the compilers.
    let room = |number| {
        let text = "x".repeat(600_000);
        format!(
            "inherit \"/std/room\";\nint size() {{ return bump() + {number}; }}\nstring text() {{ return \"{text}\"; }}"
        )
    };
    let sandbox = Sandbox::with(&[
        ("mud/std/thing.c", "int count;\nint bump() { return ++count; }"),
        ("mud/std/room.c", "inherit \"/std/thing\";"),
        ("mud/tour.c", "void main(string *args) { write(load_object(args[0])->size()); }"),
    ]);
    (0..8).for_each(|number| sandbox.write(&format!("mud/lib/r{number}.c"), room(number)));
    sandbox.lpc2rs("transpile mud -o out --name large").exits(0);
    sandbox.write(
        "out/examples/caller.rs",
        "fn main() { print!(\"{:?}\", large::lib::r5::size().ok()); }",
    );
    sandbox.cargo("run --example caller").exits(0).prints("Some(6)");
    sandbox.cargo("run --bin tour -- /lib/r3").exits(0).prints("4");

    let before = contents(&sandbox.path("out"), Path::new(""));
    assert!(before.contains_key(Path::new("shards/large_base0_1/src/std/thing.rs")));
    sandbox.write("mud/lib/r5.c", room(50));
    sandbox.lpc2rs("transpile mud -o out --name large").exits(0);
    let after = contents(&sandbox.path("out"), Path::new(""));
    let changed = after.keys().filter(|&path| before.get(path) != after.get(path));
    let names = Vec::from_iter(changed.map(|path| path.file_name().unwrap()));
    assert_eq!(names, [".lpc2rs-manifest.json", "r5.rs"]);
}
