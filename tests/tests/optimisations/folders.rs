//! Folders, whose modules may assume nothing of each other, as rustc builds and runs them.

use std::collections::BTreeMap;
use std::fs;

use lpc_tests::batch::Batch;
use lpc_transpiler::Semantics;
use lpc2rs::input::Settings;
use lpc2rs::native::Profile;

/// The Rust for a folder, with a `main` that runs its `script.c`.
fn folder(files: impl IntoIterator<Item = (String, String)>) -> String {
    let root = tempfile::tempdir().unwrap();
    fs::create_dir(root.path().join("lib")).unwrap();
    files.into_iter().for_each(|(path, text)| fs::write(root.path().join(path), text).unwrap());
    let settings = Settings { semantics: Some(Semantics::Ldmud), ..Settings::default() };
    let modules = lpc_tests::transpile_folder(root.path(), &settings).unwrap();
    modules + "fn main() -> std::process::ExitCode { script::run_main() }"
}

fn case(file: &str) -> String {
    fs::read_to_string(format!("cases/lpc/optimiser/{file}")).unwrap()
}

#[test]
fn they_print_what_a_single_script_does() {
    let mut folders = BTreeMap::new();
    let mut expected = BTreeMap::new();
    for name in ["our_names", "foreign_references", "globals", "members", "unchecked_members"] {
        let files = [
            ("script.c", format!("{name}.c")),
            ("lib/till.c", "lib/till.c".to_owned()),
            ("show.h", "show.h".to_owned()),
        ];
        folders
            .insert(name.to_owned(), folder(files.map(|(to, from)| (to.to_owned(), case(&from)))));
        expected.insert(name, case(&format!("{name}.out")));
    }

    let heir = |n: usize| {
        format!("inherit \"/p{}\"; int g{n} = {n}; int sum() {{ return ::sum() + g{n}; }}", n - 1)
    };
    let line = (1..100).map(|n| (format!("p{n}.c"), heir(n))).chain([
        ("p0.c".to_owned(), "int first = 7; int sum() { return 0; }".to_owned()),
        (
            "script.c".to_owned(),
            "inherit \"/p99\"; void main() { write(sum() + first); }".to_owned(),
        ),
    ]);
    folders.insert("hundred_parents".to_owned(), folder(line));
    expected.insert("hundred_parents", "4957".to_owned());

    let last_words = "int die() { destruct(this_object()); return one(); }
        void main() { write(one() + \" \" + clone_object(this_object())->die()); }";
    let files = [
        ("lpc2rs.toml", "simul-efuns = \"/simul.c\""),
        ("simul.c", "int one() { return 1; }"),
        ("script.c", last_words),
    ];
    let files = files.map(|(path, text)| (path.to_owned(), text.to_owned()));
    folders.insert("simul_efun_after_destruct".to_owned(), folder(files));
    expected.insert("simul_efun_after_destruct", "1 0".to_owned());

    let batch = Batch::build("folders", Profile::Quick, &folders).unwrap();
    for (name, expected) in expected {
        assert_eq!(batch.run(name).unwrap().stdout, expected, "{name}");
        assert_eq!(batch.warnings(name), None, "{name}");
    }
}
