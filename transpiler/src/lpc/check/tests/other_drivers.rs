//! Hints for code that was written for another driver.

use insta::assert_snapshot;

use super::Project;

const VERDICT: &str = "this code is written for FluffOS or MudOS";

#[test]
fn a_dropped_efun_names_its_successor() {
    let typed = Project::new("int f(mapping m) { return strlen(\"a\") + undefinedp(m[1]); }").run();
    let untyped = Project::new("f(a) { return filter_array(a, \"g\") + of_an_heir(); }").run();
    assert!(untyped.checked.failed.is_empty());
    assert_snapshot!(typed.report() + &untyped.report());
}

#[test]
fn fluffos_is_named_once() {
    for source in [
        "class point { int x; }\nvoid f() { g(); }",
        "void f(function callback) { evaluate(callback); }",
        "void f(mixed *rest...) {}",
        "void f() { write(@END\nit's text\nEND); }",
        "void f(mapping m) { keys(m); nullp(m); mapp(m); g(); }",
    ] {
        let run = Project::new(source).with("heir.c", "inherit \"main\";").listing_all().run();
        assert_eq!(run.messages(), [VERDICT], "{source}");
        assert_eq!(run.checked.failed.len(), 2);
    }
}

#[test]
fn one_stray_file_hides_no_other_errors() {
    let mut project = Project::new("class point { int x; }");
    for number in 0..12 {
        project = project.with(&format!("room{number}.c"), "int f() { return gold; }");
    }
    let run = project.listing_all().run();
    assert_eq!((run.messages()[0], run.messages().len()), (VERDICT, 13));
}

#[test]
fn its_words_are_ordinary_names_here() {
    let source = "void f(int keys, int class) { values = keys + nullp + mapp + class; }";
    assert_eq!(Project::new(source).run().messages().len(), 3);
}
