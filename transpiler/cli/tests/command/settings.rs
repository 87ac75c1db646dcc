//! Options and `lpc2rs.toml`.

use crate::Sandbox;

#[test]
fn the_settings_file_stands_in_for_a_master_object() {
    let settings = r#"
        semantics = "ldmud"
        include = ["/headers"]
        simul-efuns = "/secure/simul"
        constructor = { name = "reset", arguments = [7] }
        defines = { TOWN = '"Aldor"', LEVEL = 1 }
        auto-include = { text = "int seed;", except = ["/secure/simul"] }
    "#;
    let script = r#"
        #include <inner.h>
        #include <outer.h>
        void reset(int arg) { seed = arg; }
        void main() { string s = TOWN; write(shout(s) + LEVEL + seed + INNER + OUTER + s[sizeof(s)]); }
    "#;
    let sandbox = Sandbox::with(&[
        ("mud/lpc2rs.toml", settings),
        ("mud/room/a.c", script),
        ("mud/headers/inner.h", "#define INNER \"i\""),
        ("mud/secure/simul.c", "string seed = \"!\";\nstring shout(string s) { return s + seed; }"),
        ("elsewhere/outer.h", "#define OUTER \"o\""),
    ]);
    sandbox
        .lpc2rs("run mud/room/a.c --root mud -I elsewhere -D LEVEL=2")
        .exits(0)
        .prints("Aldor!27io0");
}

#[test]
fn an_unknown_key_is_an_error_with_a_suggestion() {
    let sandbox = Sandbox::with(&[("lpc2rs.toml", "\nsemantic = 'ldmud'"), ("a.c", "")]);
    sandbox.lpc2rs("check a.c").exits(2).says("lpc2rs.toml:2:1").says("did you mean `semantics`?");
}

#[test]
fn a_script_reaches_nothing_outside_the_root() {
    let sandbox = Sandbox::with(&[
        ("secret.c", "int secret;"),
        ("mud/includes.c", "#include \"../secret.c\"\n"),
        ("mud/inherits.c", "inherit \"../secret\";"),
    ]);
    sandbox.lpc2rs("check mud").exits(1).says("accepted 0 of 2 scripts");
}

#[test]
fn a_missing_include_folder_is_a_warning() {
    let sandbox = Sandbox::with(&[("lpc2rs.toml", "include = ['/gone']"), ("a.c", "")]);
    let ran = sandbox.lpc2rs("check a.c -I nowhere").exits(0);
    ran.says("warning: the include folder `nowhere` does not exist").says("`gone` does not exist");
}

#[test]
fn a_game_has_the_driver_s_defaults_and_its_root_is_found_from_below() {
    let settings = r#"
        master = "/master"
        inherit-paths = { "%*" = "/std/*" }
        folders."/d" = { include = ["/d/sys"], auto-include = "int in_d;" }
    "#;
    let sandbox = Sandbox::with(&[
        ("mud/lpc2rs.toml", settings),
        ("mud/master.c", ""),
        ("mud/std/room.c", ""),
        ("mud/d/sys/d.h", ""),
        ("mud/d/x/a.c", "#include <d.h>\ninherit \"%room\";\nint f(mixed m) { return in_d = m; }"),
        ("mud/elsewhere.c", "#include <d.h>\n"),
    ]);
    let rust = sandbox.lpc2rs("transpile mud/d/x/a.c").exits(0).stdout;
    let chosen = sandbox.lpc2rs("transpile mud/d/x/a.c --semantics ldmud --no-rtt-checks").stdout;
    assert_eq!(rust, chosen);
    sandbox.lpc2rs("check mud").exits(1).says("elsewhere.c:1:1").says("accepted 3 of 4");
}

#[test]
fn the_wrappers_can_be_left_out() {
    let sandbox = Sandbox::with(&[("mud/a.c", "int price() { return 1; }")]);
    let size = |options| {
        sandbox.lpc2rs(&format!("transpile mud -o out {options}")).exits(0);
        sandbox.read("out/src/a.rs").matches("fn price").count()
    };
    let (with, without) = (size(""), size("--no-wrappers"));
    assert_eq!(with, without + 1);
    sandbox.write("mud/lpc2rs.toml", "wrappers = false");
    assert_eq!(size(""), without);
}
