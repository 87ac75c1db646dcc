//! The wording and the places of errors.

use insta::assert_snapshot;

use super::Project;

#[test]
fn names() {
    let source = r#"
        int gold;
        int gold;
        int count(int items, int items) { int total; string total; return totl + glod; }
        void loop() { for (int i; i < 3; i++) ; write(i); }
        void calls() { cuont(1, 2); sizof(0); efun::count(); later(); write(count); }
        void later() { write($1); funcall(#'missing); funcall(#'var::silver); }
        void later() {}"#;
    assert_snapshot!(Project::new(source).run().report());
}

#[test]
fn types() {
    let source = r#"
        float ratio = 1;
        void nothing;
        int twice(int n, int by = 2) { return n * by; }
        int arguments() { twice(); twice(1, 2, 3); twice("a"); lower_case(1); time(1); }
        int results(int n) { if (n) return; return 1.5; }
        void no_result() { return 1; }
        void operators(int n, string s, int *a, object o) {
            a = a + n;
            a -= ({ s });
            a += ({ s });
            n += 1.5;
            s = -s;
            s++;
            n = o == s;
            n = s in a;
        }
        void items(int n, string s, int *a, mapping m) {
            n[0];
            a["key"];
            m[<1];
            m[1..2];
            a[0, 1];
            s[0] = "a";
            a = ({ 1, "two" });
            m = ([ 1: 2, 3: 4; 5 ]);
            n->f();
        }
        void casts(int n) { (mapping)n; ({string})n; }
        void loops(float x) { foreach (string s : 3) ; foreach (int i : x) ; }"#;
    assert_snapshot!(Project::new(source).run().report());
}

#[test]
fn statements_and_targets() {
    let source = r#"
        int f(int n) {
            f(1) = 2;
            (n + 1)++;
            sscanf("1", "%d", 3);
            break;
            while (n) funcall((: continue; :));
            switch (n) { case 1..5: case 3: default: default: continue; }
            switch (n) { case "a": case 0: case 1: case n: case 9..8: case "a".."b": }
            switch (n) { default: }
        }"#;
    assert_snapshot!(Project::new(source).run().report());
}

#[test]
fn declarations() {
    let source = r#"
        private public void both() {}
        nosave void saved() {}
        int partly(a) {}
        int gap(int a = 1, int b) {}
        int rest(varargs int more) {}
        int result(); string result() {}
        int arity(int a); int arity() {}
        int kind(int a); int kind(string a) {}
        int late() {} int late();
        struct never;
        struct point { int x, y, x; };
        struct pixel (point) { int y; };
        void literals(struct pont p, int n) {
            (<point> 1, 2, 3);
            (<point> x: 1, x: 2, z: 3);
            (<point> x: 1, 2);
            (<point> "a").z;
            n.x;
        }
#pragma strict_types
        untyped() {}
        int level(object ob) { return ob->level(); }"#;
    assert_snapshot!(Project::new(source).run().report());
}

#[test]
fn inheritance() {
    let main = r#"
        inherit "lib/base";
        inherit "lib/rival";
        inherit "lib/final";
        int weight;
        void fixed() {}
        void move() {}
        void f() { secret = hidden(); ::mvoe(); bsae::move(); }
        inherit "lib/empty";"#;
    let base = "struct s { int a; }; int weight; private int secret; private void hidden() {}
        nomask void fixed() {} void move(object to) {}";
    let project = Project::new(main)
        .with("lib/base.c", base)
        .with("lib/rival.c", "struct s { int b; }; nomask void fixed() {}")
        .with("lib/final.c", "#pragma no_inherit\n")
        .with("lib/empty.c", "");
    assert_snapshot!(project.run().report());
}

#[test]
fn unsupported() {
    let source = r#"
        int *shared;
        closure chained = function : int a = 1; int b = a { return b; };
        void f(int n) {
            regexp(({}), "a");
            shared = ({ &n });
        }"#;
    let mut project = Project::new(source);
    project.options.missing_features.push("regexp".to_owned());
    assert_snapshot!(project.run().report());
}

#[test]
fn a_syntax_error_hides_only_the_names_that_it_may_have_swallowed() {
    let lines = |source| {
        let run = Project::new(source).run();
        let spans = run.checked.diagnostics.iter().map(|error| error.span);
        Vec::from_iter(spans.map(|span| run.sources.file(span.file).line(span.start)))
    };
    assert_eq!(lines("void f() {\nint ) lost;\nlost++;\nbreak;\nnever++;\n}"), [2, 4, 5]);
    assert_eq!(lines("#include <gone.h>\nvoid f() {\nnever++;\n}"), [1]);
}

#[test]
fn coroutines() {
    let source = r#"
        async int count;
        async int later();
        int later() { return yield(1); }
        async int steps(int n) {
            funcall((: await(steps(1)) :));
            await(n);
            await();
            yield(1, 2, 3);
            n = steps(n);
            mixed other = async function void (int a) {};
            return "done";
        }"#;
    let in_catch = Project::new("async void f() { catch(yield()); }").run();
    assert!(in_catch.checked.failed.is_empty());
    assert_snapshot!(Project::new(source).run().report() + &in_catch.report());
}
