//! `transpile` and `check` for one file, however it was saved.

use serde_json::json;

use crate::Sandbox;

const SCRIPT: &str = "// Grüße\n#define PRICE \\\n  \"5 €\"\nvoid main() {\n    write(PRICE);\n}\n";

#[test]
fn files_as_people_save_them_give_the_same_rust() {
    let sandbox = Sandbox::with(&[("clean/a.c", SCRIPT)]);
    let clean = sandbox.lpc2rs("transpile clean/a.c").exits(0).stdout;
    assert!(clean.contains("5 €"), "{clean}");

    let marked = format!("\u{feff}{SCRIPT}");
    let (legacy, ..) = encoding_rs::WINDOWS_1252.encode(SCRIPT);
    for (path, bytes) in [
        ("mark/a.c", marked.clone().into_bytes()),
        ("utf16/a.c", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("legacy/a.c", legacy.into_owned()),
        ("crlf/a.c", SCRIPT.replace('\n', "\r\n").into_bytes()),
        ("form_feed/a.c", SCRIPT.replace("void", "\x0cvoid").into_bytes()),
        ("ctrl_z/a.c", format!("{SCRIPT}\x1a").into_bytes()),
        ("unended/a.c", SCRIPT.trim_end().into()),
        ("upper_case/a.C", SCRIPT.into()),
    ] {
        sandbox.write(path, bytes);
        let ran = sandbox.lpc2rs(&format!("transpile {path}")).exits(0).prints(&clean);
        assert_eq!(ran.stderr.contains("read as windows-1252"), path == "legacy/a.c", "{ran:?}");
    }

    assert_eq!(sandbox.lpc2rs("check legacy/a.c --encoding latin1").exits(0).stderr, "");
    sandbox.lpc2rs("check legacy/a.c --encoding utf-8").exits(1).says("line 1 is not valid UTF-8");
}

#[test]
fn a_written_file_is_replaced_until_it_is_edited() {
    let sandbox = Sandbox::with(&[("a.arr", "print 1"), ("b.arr", "print 2")]);
    sandbox.lpc2rs("transpile a.arr -o x.rs").exits(0).prints("");
    sandbox.lpc2rs("transpile b.arr -o x.rs").exits(0);
    sandbox.lpc2rs("transpile b.arr").prints(&sandbox.read("x.rs"));

    sandbox.write("x.rs", sandbox.read("x.rs") + "// mine\n");
    sandbox.lpc2rs("transpile a.arr -o x.rs").exits(2).says("edited since");
    sandbox.lpc2rs("transpile a.arr -o x.rs --force").exits(0);
    sandbox.lpc2rs("transpile a.arr").prints(&sandbox.read("x.rs"));
}

#[test]
fn json_gives_one_object_for_each_diagnostic() {
    let sandbox = Sandbox::with(&[("a.c", "int f() {\n    return gold + silver;\n}\n")]);
    let messages = sandbox.lpc2rs("check a.c --message-format json").exits(1).prints("").json();
    let keys = ["type", "severity", "file", "line", "column", "end_column"];
    let fields: Vec<_> = messages.iter().map(|message| keys.map(|key| &message[key])).collect();
    let expected = json!([
        ["diagnostic", "error", "a.c", 2, 12, 16],
        ["diagnostic", "error", "a.c", 2, 19, 25],
    ]);
    assert_eq!(json!(fields), expected);
}
