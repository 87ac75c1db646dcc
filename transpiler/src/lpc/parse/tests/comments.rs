use super::{program, snippet, with_parser};
use crate::lpc::ast::StmtKind;

#[test]
fn the_head_is_apart_from_the_first_definitions_comment() {
    let parsed = program("// A shop.\n\n// Its gold.\nint gold; // In coins.\nint debt;");
    assert_eq!(parsed.comments, ["A shop."]);
    assert_eq!(parsed.items[0].comments, ["Its gold.", "In coins."]);
    assert!(parsed.items[1].comments.is_empty());
    assert_eq!(program("// A shop.\n#pragma no_clone\nint gold;").comments, ["A shop."]);
}

#[test]
fn markers_and_frames_are_removed() {
    let parsed = program("/*******\n * One.\n *\n *   Two.\n *******/\n// ------\nint a;");
    assert_eq!(parsed.items[0].comments, ["One.", "", "  Two."]);
    assert_eq!(program("/* One\n   and two. */ int a;").items[0].comments, ["One", "and two."]);
}

#[test]
fn comments_on_macros_and_headers_stay_there() {
    let main = "#include \"a.h\"\n// About B.\n#define B 2 // Two.\nint a;";
    let files = [("main.c", main), ("a.h", "// About a.h.\n")];
    let (parsed, _) = with_parser(&files, |parser, _| parser.program("main.c").unwrap());
    assert!(parsed.items[0].comments.is_empty());
    assert_eq!(parsed.includes, ["a.h"]);
}

#[test]
fn a_comment_at_the_end_of_a_line_goes_before_its_statement() {
    let parsed = snippet("{\n// above\na(); // beside\nb(/* inside */);\n// last\n}");
    let StmtKind::Block(block) = &parsed.statements[0].kind else { panic!() };
    let outline = block.iter().map(|statement| match &statement.kind {
        StmtKind::Comment(lines) => lines.concat(),
        _ => "call".to_owned(),
    });
    assert_eq!(outline.collect::<Vec<_>>(), ["above", "beside", "call", "inside", "call", "last"]);
}
