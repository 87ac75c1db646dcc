//! `run` and `build`, and their cache.

use std::process::Command;
use std::thread;

use crate::{Sandbox, run};

#[test]
fn a_script_gets_its_arguments_and_gives_the_exit_status() {
    let script = r#"int main(string *args) { write(implode(args, "|")); return sizeof(args); }"#;
    let sandbox = Sandbox::with(&[("a.c", script)]);
    sandbox.lpc2rs("run a.c -- x --help -D").exits(3).prints("x|--help|-D");
    sandbox.lpc2rs("run a.c").exits(0).prints("");
}

#[test]
fn a_script_gets_the_runtime_features_that_it_needs() {
    let script = r#"void main() { write(funcall(#'regreplace, "abc", "b", "-", 0)); }"#;
    Sandbox::with(&[("a.c", script)]).lpc2rs("run a.c").exits(0).prints("a-c");
}

#[test]
fn errors_name_their_place_and_exit_with_1() {
    let sandbox = Sandbox::with(&[
        ("mud/early.c", "void main() {\n    write(gold);\n}\n"),
        (
            "mud/late.c",
            "void main(string *args) {\n    write(\"so far\");\n    write(args[3]);\n}\n",
        ),
        ("mud/no_main.c", "int answer() { return 42; }\n"),
    ]);
    sandbox.lpc2rs("run mud/early.c").exits(1).prints("").says("early.c:2:11");
    sandbox.lpc2rs("run mud/late.c").exits(1).prints("so far").says("late.c:3");
    sandbox.lpc2rs("run mud/no_main.c").exits(1).says("has no `main`");
}

#[test]
fn a_compiler_is_started_only_after_a_change() {
    let script = "#include <word.h>\ninherit \"/parent\";\nvoid main() { write(WORD + f()); }";
    let sandbox = Sandbox::with(&[
        ("a.c", script),
        ("sys/word.h", "#define WORD \"a\""),
        ("parent.c", "string f() { return \"b\"; }"),
    ]);
    let without_compiler =
        |arguments| run(sandbox.command(arguments).env("RUSTC", "no-such-rustc"));
    sandbox.lpc2rs("run a.c").exits(0).prints("ab");
    without_compiler("run a.c").exits(0).prints("ab");
    without_compiler("run a.c -D X").exits(2);

    // An edit, and a new file that takes precedence over one that was read.
    for (path, text, printed) in [
        ("parent.c", "string f() { return \"c\"; }", "ac"),
        ("include/word.h", "#define WORD \"d\"", "dc"),
    ] {
        sandbox.write(path, text);
        sandbox.lpc2rs("run a.c").exits(0).prints(printed);
    }
    sandbox.write("lpc2rs.toml", "rtt-checks = false");
    without_compiler("run a.c").exits(2);
}

#[test]
fn a_constant_name_builds_just_that_program() {
    let sandbox = Sandbox::with(&[
        ("a.c", r#"void main() { write("/lib/b"->f()); }"#),
        ("lib/b.c", r#"string f() { return load_object("/lib/c")->g(); }"#),
        ("lib/c.c", r#"string g() { return "from c"; }"#),
        ("unrelated.c", "int unrelated_function() { return 1; }"),
    ]);
    sandbox.lpc2rs("run a.c").exits(0).prints("from c");
    assert!(!sandbox.lpc2rs("transpile a.c").exits(0).stdout.contains("unrelated_function"));
}

#[test]
fn a_computed_name_reaches_the_whole_root_as_it_is_now() {
    let sandbox = Sandbox::with(&[
        ("a.c", "void main(string *args) { write(load_object(args[0])->f()); }"),
        ("b.c", r#"string f() { return "b"; }"#),
        ("broken.c", "not LPC"),
    ]);
    sandbox.lpc2rs("run a.c b").exits(0).prints("b").says("broken.c");
    sandbox.lpc2rs("run a.c c").exits(1);
    sandbox.write("c.c", r#"string f() { return "c"; }"#);
    sandbox.lpc2rs("run a.c c").exits(0).prints("c");
}

#[test]
fn runs_at_the_same_time_do_not_disturb_each_other() {
    let sandbox = Sandbox::with(&[]);
    // The folder's name makes the scripts new to the cache.
    let unique = sandbox.path("").display().to_string();
    for name in ["a", "b"] {
        sandbox.write(&format!("{name}.arr"), format!("print {name:?} .. {unique:?}"));
    }
    thread::scope(|scope| {
        for name in ["a", "a", "a", "b"] {
            let (sandbox, expected) = (&sandbox, format!("{name}{unique}\n"));
            scope.spawn(move || {
                sandbox.lpc2rs(&format!("run {name}.arr")).exits(0).prints(&expected)
            });
        }
    });
}

#[test]
fn build_replaces_only_executables_of_its_own() {
    let sandbox = Sandbox::with(&[("a.arr", "print 1"), ("b.arr", "print 2"), ("notes", "mine")]);
    sandbox.lpc2rs("build a.arr -o program").exits(0);
    sandbox.lpc2rs("build b.arr -o program").exits(0);
    run(Command::new(sandbox.path("program")).env_clear()).exits(0).prints("2\n");

    sandbox.lpc2rs("build a.arr -o notes").exits(2).says("--force");
    assert_eq!(sandbox.read("notes"), "mine");
}
