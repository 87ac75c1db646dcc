//! A program's Rust follows from its own text and its parents' interfaces.

use lpc_transpiler::Shape;

use crate::translate;

const SHOP: &str = r#"
struct Ware { int price; int *sales; };
mapping stock = ([]);
int takings;
int clamp(int x) { if (x > 9) x = 9; return x; }
int price(struct Ware ware) { return clamp(ware->price); }
void sell(string name) { takings += price(stock[name]); }
closure doubler() { return (: $1 *= 2 :); }
"#;

/// Each of these could reach into any program.
const INTRUSIONS: [&str; 8] = [
    "void f(mapping m) { walk_mapping(m, (: $2++ :)); }",
    "void f(object shop) { int n; shop->clamp(&n); shop->sell(&n); }",
    "void f(closure c) { int n; funcall(c, &n); }",
    "int clamp(int n) { return n; } void f() { int n; clamp(&n); }",
    r#"void f() { restore_object("saved"); }"#,
    "mixed f(object shop) { return functionlist(shop); }",
    "mixed f(mixed ware) { return to_struct(({ 1 }), ware); }",
    "int n; closure f() { return #'n; }",
];

#[test]
fn an_unrelated_file_changes_no_byte() {
    let alone = translate(&[("shop.c", SHOP)], Shape::Module);
    assert!(alone.contains("fn clamp(mut x: i64) -> i64"), "{alone}");
    for other in INTRUSIONS {
        for path in ["a.c", "z.c"] {
            assert_eq!(
                translate(&[("shop.c", SHOP), (path, other)], Shape::Module),
                alone,
                "{other}"
            );
        }
    }
}

#[test]
fn an_edit_to_an_heir_changes_no_byte_of_its_parent() {
    let with_heir = |heir| {
        let heir = format!("inherit \"/shop\";\n{heir}");
        translate(&[("shop.c", SHOP), ("inn.c", &heir)], Shape::Module)
    };
    let plain = with_heir("");
    let overriding = "int price(mixed ware) { return 1; }";
    let referring = "void add(int n) { n++; } void f() { add(&takings); int n; clamp(&n); }";
    for heir in INTRUSIONS.into_iter().chain([overriding, referring]) {
        assert_eq!(with_heir(heir), plain, "{heir}");
    }
}

#[test]
fn an_edit_within_a_parents_function_changes_no_byte_of_its_heir() {
    let inn = "inherit \"/shop\";\nint serve() { sell(\"ale\"); return clamp(takings); }";
    let with_parent = |shop: &str| translate(&[("inn.c", inn), ("shop.c", shop)], Shape::Module);
    let edited = SHOP.replace("takings += price(stock[name]);", "write(name); takings = 0;");
    assert_ne!(edited, SHOP);
    assert_eq!(with_parent(&edited), with_parent(SHOP));
}
