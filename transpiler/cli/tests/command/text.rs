//! No string, comment or name can break out into the Rust or into `Cargo.toml`.

use crate::Sandbox;

/// Each would stop the build if it were taken for code.
const TRAPS: [&str; 8] = [
    r#""); compile_error!("x"); ("#,
    r##""#; compile_error!("x"); r#""##,
    r#"\"); compile_error!("x"); {0} {x} \"#,
    r#""] compile_error!("x"); #[doc = ""#,
    "/* compile_error!{}",
    "``` compile_error!{} ```",
    "__comment_0a636f6d70696c655f6572726f72217b7d;",
    "\u{202e}\u{2028}compile_error!{}\u{85}",
];

fn literal(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\""))
}

/// Each trap as a comment and as a string, before `main` and inside it.
fn script(
    declare: impl Fn(usize, &str) -> String,
    print: impl Fn(usize, &str) -> String,
) -> [String; 2] {
    let (mut outside, mut inside) = (String::new(), String::new());
    for (number, trap) in TRAPS.into_iter().enumerate() {
        let comments =
            format!("// {trap} */ .\n///! {trap}.\n/*! {} */\n", trap.replace("/*", "/ *"));
        outside += &format!("{comments}{}\n", declare(number, &literal(trap)));
        inside += &format!("{comments}{}\n", print(number, &literal(trap)));
    }
    [outside, inside]
}

#[test]
fn text_stays_text() {
    let [functions, calls] = script(
        |n, text| {
            format!(
                "string f{n}(string s) {{ switch (s) {{ case {text}: return {text}; }} return 0; }}"
            )
        },
        |n, text| format!("write(f{n}({text}) + \"\\n\");"),
    );
    let [constants, prints] = script(
        |n, text| format!("const c{n} = {text}"),
        |n, text| format!("if c{n} == {text} {{ print {text} }}"),
    );
    let sandbox = Sandbox::with(&[
        ("mud/lpc.c", &format!("{functions}void main() {{\n{calls}}}\n")),
        ("mud/arr.arr", &(constants + &prints)),
    ]);
    #[cfg(unix)]
    for name in ["\"\n[[bin]]\nname = \"x", "\"); compile_error!{} \\", "a\n compile_error!{}\r"] {
        sandbox.write(&format!("mud/{name}.c"), "int *a;\nvoid main() { write(a[0]); }");
        sandbox.write(&format!("mud/{name}/{name}.arr"), "a = [1]\nprint a#(#a + 1)");
    }

    let mut transpile = sandbox.command("transpile mud -o out --name");
    crate::run(transpile.arg("x\"\n[patch.broken]\ny = \"")).exits(0);
    let manifest: toml::Table = sandbox.read("out/Cargo.toml").parse().unwrap();
    assert!(!manifest.contains_key("patch"), "{manifest}");
    sandbox.cargo("build --bins").exits(0);
    let expected = TRAPS.map(|trap| format!("{trap}\n")).concat();
    sandbox.cargo("run --bin lpc").exits(0).prints(&expected);
    sandbox.cargo("run --bin arr").exits(0).prints(&expected);
}
