use super::{program, snippet};
use crate::Semantics;
use crate::lpc::ast::{ExprKind, ItemKind, Modifiers, StmtKind, Typing};

/// A tree as text, without its spans.
fn shape(tree: &impl std::fmt::Debug) -> String {
    let text = format!("{tree:?}").replace("operator_span", "span");
    let mut parts = text.split(", span: Span {");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |shape, part| shape + part.split_once('}').unwrap().1)
}

#[track_caller]
fn same(a: &str, b: &str) {
    assert_eq!(shape(&snippet(a)), shape(&snippet(b)));
}

#[track_caller]
fn value(text: &str) -> String {
    shape(&snippet(text).value.unwrap().kind)
}

#[test]
fn operators_bind_as_in_the_driver() {
    same(
        "a || b && c | d ^ e & f == g < h << i + j * k",
        "a || (b && (c | (d ^ (e & (f == (g < (h << (i + (j * k)))))))))",
    );
    same("a & b in c < d", "a & (b in (c < d))");
    same("a ? b : c ? d : e", "a ? b : (c ? d : e)");
    same("-a[0]++ * (int) b->f()", "(-((a[0])++)) * ((int) (b->f()))");
    let ExprKind::Chain(_, links) = snippet("a * b - c == d in e").value.unwrap().kind else {
        panic!()
    };
    assert_eq!(links.len(), 4);
}

#[test]
fn an_assignment_binds_tightly_to_its_left() {
    same("a || b = c + d", "a || (b = (c + d))");
    same("!a += b = c", "!(a += (b = c))");
    same("a ? b = 1 : c = 2", "a ? (b = 1) : (c = 2)");
}

#[test]
fn literals() {
    assert_eq!(value("010"), "Int(10)");
    assert_eq!(value("0xffffffffffffffff"), "Int(-1)");
    assert_eq!(value("__INT_MIN__"), format!("Int({})", i64::MIN));
    assert_eq!(value("1.e3"), "Float(1000.0)");
    assert_eq!(value(r"'\0o101'"), "Char('A')");
    assert_eq!(value(r#""\0651\x414\u20ac\q\300\0xg" "\6" "5""#), r#"String("A1A4€q,0xg\u{6}5")"#);
    assert_eq!(value(r#"b"A\xff" b"\n""#), "Bytes([65, 255, 10])");
    assert_eq!(value("''name"), r#"Symbol { name: "name", quotes: 2 }"#);
    assert_eq!(value("#'if"), r#"OperatorClosure("?")"#);
}

#[test]
fn what_a_parenthesis_opens() {
    let starts = [
        ("( { 1, } )", "Array("),
        ("({ int }) a", "DeclaredCast("),
        ("(<int|string> *) a", "Cast("),
        ("(<Point> x: 1,)", "Struct("),
        ("([ 1: 2; 3, ])", "Mapping("),
        ("([: 2])", "EmptyMapping("),
        ("([int])", "Type("),
        ("(::)", "InlineClosure("),
        ("(::f())", "Call("),
        ("(a, b)", "Sequence("),
    ];
    for (text, start) in starts {
        assert!(value(text).starts_with(start), "{text} is {}", value(text));
    }
}

#[test]
fn selectors() {
    let forms = [
        ("a[<1]", "Index(Bound { origin: Back"),
        ("a[..>1]", "Range(None, Some(Bound { origin: Signed"),
        ("a[k, 1]", "Column("),
        ("a[k, <1..]", "Columns("),
        ("a.b", "is_strict: true"),
        ("a->(b)(c...)", "arguments: [Expr { kind: Spread("),
    ];
    for (text, part) in forms {
        assert!(value(text).contains(part), "{text} is {}", value(text));
    }
    same("a->b(1).c", r#"a->"b"(1).("c")"#);
}

#[test]
fn a_short_closure_returns_its_last_expression() {
    same("(: int n = $1; n ? 1 : 2 :)", "function { int n = $1; return n ? 1 : 2; }");
    same("function : int a, b; string c; {}", "function : int a; int b; string c {}");
}

#[test]
fn stars_belong_to_their_name() {
    let types = |text| match &snippet(text).statements[0].kind {
        StmtKind::Declare(variables) => {
            variables.iter().map(|it| shape(&it.ty)).collect::<Vec<_>>()
        }
        other => panic!("{other:?}"),
    };
    assert_eq!(
        types("int *a, b, **c;"),
        [types("int* a;"), types("int b;"), types("int** c;")].concat()
    );
    assert_eq!(
        types("int|string *a, b;"),
        [types("int|<string*> a;"), types("int|string* b;")].concat()
    );
}

#[test]
fn bodies_need_no_braces() {
    same("if (a) if (b) c; else d;", "if (a) { if (b) { c; } else { d; } }");
    same(
        "foreach (int i in 1..2) do ; while (i);",
        "foreach (int i : 1 .. 2) { do {} while (i); }",
    );
}

#[test]
fn a_snippet_may_end_in_a_value() {
    let parsed = snippet("int a = 1; if (a) { a++; } a + 1");
    assert_eq!((parsed.statements.len(), parsed.value.is_some()), (2, true));
    assert!(snippet("a + 1;").value.is_none());
}

#[test]
fn inherit_modifiers_go_to_their_group() {
    let parsed = program(r#"virtual private functions nosave inherit ("/a" "/b") + "/c";"#);
    let ItemKind::Inherit(inherit) = &parsed.items[0].kind else { panic!() };
    assert_eq!((inherit.path.text.as_str(), inherit.is_virtual), ("/a/b/c", true));
    assert_eq!(inherit.variables, Modifiers { nosave: true, ..Modifiers::default() });
    assert_eq!(inherit.functions, Modifiers { private: true, ..inherit.variables });
}

#[test]
fn pragmas_hold_from_where_they_stand() {
    let parsed = program(
        "f();\n#pragma strict_types, no_shadow, lightweight\n#pragma semantics ldmud\ng();",
    );
    assert_eq!(parsed.items[0].pragmas.typing, Typing::Weak);
    assert_eq!(parsed.items[1].pragmas.typing, Typing::Strict);
    assert_eq!(parsed.pragmas.semantics, Some(Semantics::Ldmud));
    assert!(parsed.pragmas.no_clone && !parsed.pragmas.save_types);
    assert!(program("#pragma rtt_checks").pragmas.save_types);
    assert!(shape(&program("#pragma no_bytes_type\nstring bytes;")).contains("Union("));
}

#[test]
fn a_function_knows_its_name() {
    let text = |name| shape(&program(&format!("greet() {{ return (: {name} \"!\" :); }}")));
    assert_eq!(text("__FUNCTION__"), text("\"greet\""));
}
