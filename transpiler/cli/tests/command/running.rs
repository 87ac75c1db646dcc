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

#[test]
fn eval_prints_the_value_of_an_expression_or_of_the_last_statement() {
    let sandbox = Sandbox::with(&[]);
    let eval = |command, text| run(sandbox.command(command).arg(text));
    eval("eval", "-1 + 3").exits(0).prints("2\n");
    eval("eval", r#"string s = "a;b"; if (s) { s += "}"; } s + ";";"#).prints("\"a;b};\"\n");
    eval("eval", r#"write("no value")"#).exits(0).prints("no value");
    eval("eval --arr", "a = [1, 2]; a .. [3]").exits(0).prints("[1, 2, 3]\n");
    eval("eval", "1 + gold").exits(1).says("<eval>:1:5");
    eval("eval", "(1 +").exits(1).says("<eval>:1:5");
}

#[test]
fn a_script_may_come_from_the_standard_input() {
    let sandbox = Sandbox::with(&[("word.h", "#define WORD \"in \"")]);
    let script = "#include \"word.h\"\nvoid main(string *args) { write(WORD + args[0]); }";
    sandbox.with_input("run - here", script).exits(0).prints("in here");
    sandbox.with_input("run - --arr", "print 1").exits(0).prints("1\n");
    sandbox.with_input("run -", "int f() { return gold; }").exits(1).says("<stdin>.c:1:18");
}

#[test]
fn many_programs_behind_a_computed_name_get_a_word_and_only_takes_a_slice() {
    let sandbox = Sandbox::with(&[
        ("a.c", "void main(string *args) { load_object(args[0]); }"),
        ("base.c", "int base_function() { return 1; }"),
        ("shop/till.c", "inherit \"/base\";"),
    ]);
    for number in 0..100 {
        sandbox.write(&format!("rooms/r{number}.c"), "int room_function() { return 1; }");
    }
    let all = sandbox.lpc2rs("transpile a.c").exits(0).says("any of 103 programs").says("--only");
    assert!(all.stdout.contains("room_function"));
    let slice = sandbox.lpc2rs("transpile a.c --only shop").exits(0);
    assert!(slice.stdout.contains("base_function") && !slice.stdout.contains("room_function"));
    assert_eq!(slice.stderr, "");
    sandbox.lpc2rs("check . --only rooms/r1? --only /base").exits(0).says("accepted 11 of 11");
}

#[test]
fn an_arr_script_gets_its_arguments_its_input_and_the_files_that_it_uses() {
    let script = "use \"lib/text\"\nprint twice(args() #1) .. trim(input())";
    let sandbox =
        Sandbox::with(&[("a.arr", script), ("lib/text.arr", "twice = (s: str) => s .. s")]);
    sandbox.with_input("run a.arr x", " in ").exits(0).prints("xxin\n");
    sandbox.write("lib/text.arr", "twice = (s: str) => s .. \"+\" .. s");
    sandbox.with_input("run a.arr x", " in ").exits(0).prints("x+xin\n");
}
