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
