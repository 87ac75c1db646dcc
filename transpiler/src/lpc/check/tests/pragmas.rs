//! What the pragmas refuse and warn of. Without them, the same code passes in silence.

use insta::assert_snapshot;

use super::Project;

const PARENT: &str = "
    #pragma strong_types, save_types
    void weigh(int grams, string unit) {}
    int count() { return 1; }
    varargs void greet(string name) {}
    deprecated int old;
    deprecated void retired() {}";

/// What is said of `source` under `pragma`.
#[track_caller]
fn report(pragma: &str, source: &str) -> String {
    let project = |source: &str| {
        Project::new(source).with("parent.c", PARENT).with_simul_efuns("pair(a, b) { return 1; }")
    };
    project(source).accept();
    project(&format!("#pragma {pragma}\n{source}")).run().report()
}

const INCONSISTENT: &str = r#"
    inherit "parent";
    void weigh(int grams, mapping unit) {}
    string count() { return ""; }
    void greet(string name) {}
    int hidden();
    private int hidden() { return 1; }
    varargs int loose(int n);
    int loose(int n) { return n; }
    int wide(int n);
    int wide(mixed n) { return n; }"#;

const EMPTY_CASTS: &str = "
    void casts(int n, mixed any) {
        n = (int)n;
        n = (int)any;
        any = (mixed)n;
        any = (string)n + ({int})any;
    }";

#[test]
fn pedantic() {
    let others = "inherit \"parent\";\ninherit \"parent\";\n#ifdef A B\n#endif A\n#undef A-B\nf() { pair(1); }";
    let reports = [INCONSISTENT, EMPTY_CASTS, others].map(|source| report("pedantic", source));
    assert_snapshot!(reports.concat());
    assert_eq!(report("pedantic, no_warn_empty_casts", EMPTY_CASTS), "");
    assert_eq!(report("pedantic, sloppy", INCONSISTENT), "");
}

#[test]
fn strict_types() {
    let source = r#"
        struct animal { int legs; };
        struct bird (animal) { int wings; };
        mixed first = this_object()->f();
        void calls(object o, mixed m) {
            m = ({ o->f() });
            m = m ? 1 : o->f();
            m = o->f() || 1;
            foreach (m : call_strict(o, "f")) ;
            switch (o->f()) { case 1: }
            struct bird robin = (<animal> 2);
            m && o->f(o->f());
            m = ({int})(m ? o->f() : o->g());
        }"#;
    assert_snapshot!(report("strict_types", source));
}

#[test]
fn warnings() {
    let flow = r#"
        int open(int n) { if (n) return 1; }
        int closed(int n) { switch (n) { case 1: default: raise_error("no"); } }
        int endless(int n) { while (1) if (n--) return n; }
        int leaves(int n) { for (;;) { break; n++; } }
        int both(int n) { if (n) return 1; else return 2; return 3; }"#;
    let unused = "
        private int idle, unread = 1, unset, fine;
        void f(int parameter) {
            int never, counted, lent, captured = fine++;
            counted++;
            foreach (int round : unset) f(&lent);
            parameter == 1;
            parameter && funcall((: captured :));
        }";
    let applied = "int create() { return 1; }\nint id(int n) { return n; }\nvoid heart_beat() {}";
    let reports = [
        report("warn_missing_return, warn_dead_code", flow),
        report("warn_unused_variables, warn_unused_values", unused),
        report("warn_applied_functions", applied),
        report("warn_deprecated", "inherit \"parent\";\nvoid f() { retired(); old = 1; }"),
        report("warn_function_inconsistent", INCONSISTENT),
        report("warn_empty_casts", EMPTY_CASTS),
    ];
    assert_snapshot!(reports.concat());
}

#[test]
fn a_pragma_holds_from_its_line_on() {
    let source =
        "void f(int n) {\n(int)n;\n#pragma pedantic\nn = (int)n;\n#pragma sloppy\n(int)n; }";
    let report = Project::new(source).run().report();
    assert!(report.starts_with("main.c:4:") && report.matches("main.c").count() == 1, "{report}");
}

#[test]
fn too_few_arguments_for_a_simul_efun_are_a_warning() {
    let run = Project::new("void f() { pair(1); }")
        .with_simul_efuns("#pragma save_types\nvoid pair(int a, int b) {}")
        .run();
    assert_eq!(run.messages(), ["`pair` takes 2 arguments, but is given 1"]);
    assert!(run.checked.failed.is_empty());
}
