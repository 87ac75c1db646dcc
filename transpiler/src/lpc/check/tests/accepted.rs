//! Loose code that the driver takes, and that real libraries rely on.

use super::Project;

#[test]
fn untyped_functions_are_not_checked() {
    let source = r#"
        int twice(int n) { return n * 2; }
        loose(a) { int n = "text"; twice(); twice("a", 2); return lower_case(n[0]) + ({}); }
        int typed() { return loose(1, 2, 3); }"#;
    Project::new(source).accept();
}

#[test]
fn zero_fits_every_type() {
    let source = r#"
        string *names = 0;
        float ratio(int n) { string s = n ? 1 : 0; return names == 0 ? 0 : ratio(0); }
        void nothing() { return 0; }"#;
    Project::new(source).accept();
}

#[test]
fn types_fit_if_they_overlap() {
    let source = r#"
        struct base { int a; };
        struct derived (base) { int b; };
        int f(int|string either, mixed *any, struct base b, string s, int n) {
            string *strings = any, *some = ({ s, n });
            struct derived d = b;
            float x = 1.5;
            x += n;
            return either + (x == n) + b->missing + b.("b");
        }"#;
    Project::new(source).accept();
}

#[test]
fn a_void_call_is_a_value() {
    Project::new("void f() {} mixed g() { if (f()) return ({ f() }); return f(); }").accept();
}

#[test]
fn a_prototype_for_an_inherited_function_does_not_bind_the_override() {
    Project::new(r#"inherit "base"; mixed enemy(); object enemy() { return 0; }"#)
        .with("base.c", "mixed enemy();")
        .accept();
}

#[test]
fn a_global_may_hide_an_inherited_one_if_only_one_is_saved() {
    for (inherit, inherited, own) in [
        ("inherit", "int owner;", "nosave string owner;"),
        ("inherit", "static int owner;", "string owner;"),
        ("inherit", "private int owner;", "string owner;"),
        ("private inherit", "int owner;", "string owner;"),
    ] {
        let main = format!(r#"{inherit} "base"; {own} string f() {{ return owner; }}"#);
        Project::new(&main).with("base.c", inherited).accept();
    }
}

#[test]
fn calls_into_a_parent_are_checked_only_if_it_saves_its_types() {
    let main = r#"inherit "base"; void f() { take("a"); take(); }"#;
    Project::new(main).with("base.c", "void take(int n) {}").accept();
    let run = Project::new(main).with("base.c", "#pragma save_types\nvoid take(int n) {}").run();
    assert_eq!(
        run.messages(),
        ["argument 1 of `take` must be an `int`", "`take` takes 1 argument, but is given 0"]
    );
}

#[test]
fn a_virtual_base_may_have_nomask_members() {
    Project::new(r#"inherit "left"; inherit "right";"#)
        .with("left.c", r#"virtual inherit "base";"#)
        .with("right.c", r#"virtual inherit "base";"#)
        .with("base.c", "struct s { int a; }; nomask int v; nomask void f() {}")
        .accept();
}

#[test]
fn each_arm_of_a_switch_is_a_scope() {
    let source = "void f(int n) { switch (n) { case 0: int x; case 1: string x; } }";
    Project::new(source).accept();
}

#[test]
fn structs_may_refer_to_each_other_and_come_from_the_simul_efuns() {
    let source = "struct b; struct a { struct b b; }; struct b { struct a a; struct shared s; };";
    Project::new(source).with_simul_efuns("struct shared { int n; };").accept();
}
