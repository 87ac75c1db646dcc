//! What names resolve to, and the shape of the checked tree.

use super::{Project, Run};
use crate::lpc::hir::{Body, Callee, CaseLabel, Expr, ExprKind, Member, StmtKind, Visibility};

/// An expression as a short S-expression. Members are shown as `/program:name`.
fn show(run: &Run, body: &Body, expr: &Expr) -> String {
    let library = &run.checked.library;
    let function = |Member { program, index, .. }: &Member| {
        format!("{}:{}", library[*program].name, library[*program].functions[*index].name)
    };
    let head = match &expr.kind {
        ExprKind::Int(value) => return value.to_string(),
        ExprKind::Float(value) => return format!("{value:?}"),
        ExprKind::String(text) => return format!("{text:?}"),
        ExprKind::Local(local) => return format!("{}#{}", body.locals[local.0].name, local.0),
        ExprKind::Global(Member { program, index, .. }) => {
            let program = &library[*program];
            return format!("{}:{}", program.name, program.globals[*index].name);
        }
        ExprKind::Call(Callee::Function(member), _) => function(member),
        ExprKind::Call(Callee::Inherited(member), _) => format!("::{}", function(member)),
        ExprKind::Call(Callee::SimulEfun(member), _) => format!("sefun::{}", function(member)),
        ExprKind::Call(Callee::Efun(name), _) => (*name).to_owned(),
        ExprKind::Binary(operator, ..) => format!("{operator:?}"),
        other => format!("{other:?}").chars().take_while(char::is_ascii_alphabetic).collect(),
    };
    let mut parts = vec![head];
    expr.for_each_child(|child| parts.push(show(run, body, child)));
    format!("({})", parts.join(" "))
}

/// The expression statements of the function `f` in `main.c`.
#[track_caller]
fn shown(project: &Project) -> Vec<String> {
    let run = project.accept();
    let body = &run.function("f").body;
    let expressions = body.statements.iter().filter_map(|statement| match &statement.kind {
        StmtKind::Expr(expr) => Some(show(&run, body, expr)),
        _ => None,
    });
    expressions.collect()
}

#[test]
fn constants_are_folded_but_errors_are_kept() {
    let source = r#"void f() {
        -(2 + 3) * 'a' >>> 60; 1 / 4.0; "a" + "b" + "c"; 1 / 0; __INT_MAX__ + 1; 1.0 / 0; 1 << 64;
    }"#;
    assert_eq!(
        shown(&Project::new(source)),
        [
            "15",
            "0.25",
            "\"abc\"",
            "(Divide 1 0)",
            "(Add 9223372036854775807 1)",
            "(Divide 1.0 0)",
            "(ShiftLeft 1 64)",
        ]
    );
}

#[test]
fn case_labels_may_use_logic() {
    let source = "void f(int n) { switch (n) { case 0 || 2: case 1 ? 3 : 4 .. 5 + (1 && 2): } }";
    let run = Project::new(source).accept();
    let StmtKind::Switch { arms, .. } = &run.function("f").body.statements[0].kind else {
        panic!()
    };
    assert_eq!(arms[0].labels, [CaseLabel::Ints(2, 2), CaseLabel::Ints(3, 7)]);
}

#[test]
fn a_cast_converts_only_from_another_known_type() {
    let source =
        "void f(mixed m, int|string u) { (int)m; (int)u; ({int})u; (int)(m + 1); (float)0; }";
    assert_eq!(
        shown(&Project::new(source)),
        ["(Assert m#0)", "(to_int u#1)", "(Assert u#1)", "(to_int (Add m#0 1))", "(Assert 0)"]
    );
}

#[test]
fn a_name_means_what_is_declared_so_far() {
    let source = r#"inherit "base";
        f(ob) { time(); trim(); efun::trim(""); hook(); later(); transfer(); never(); ob->g(); }
        time() {} hook() {} later() {} transfer() {}"#;
    let project = Project::new(source)
        .with("base.c", "hook() {}")
        .with_simul_efuns("trim() {} call_other(ob, name) {} protected later() {}");
    assert_eq!(
        shown(&project),
        [
            "(time)",
            "(sefun::/simul:trim)",
            "(trim \"\")",
            "(/main:hook)",
            "(/main:later)",
            "(/main:transfer)",
            "(/main:never)",
            "(sefun::/simul:call_other ob#0 \"g\")",
        ]
    );
    assert!(!project.accept().function("never").is_defined);
}

#[test]
fn the_right_parent_wins() {
    let source = r#"inherit "a"; inherit "b";
        void f() { plain(); fixed(); ::fixed(); promised(); secret(); b::plain(); v; "*"::plain(1); }"#;
    let project = Project::new(source)
        .with("a.c", "int v; plain() {} fixed() {} promised(); private secret() {}")
        .with("b.c", "int v; plain() {} nomask fixed() {} promised() {} secret() {}");
    assert_eq!(
        shown(&project),
        [
            "(/a:plain)",
            "(/b:fixed)",
            "(::/a:fixed)",
            "(/b:promised)",
            "(/b:secret)",
            "(::/b:plain)",
            "/b:v",
            "(Sequence (Assign argument#0 1) (Array (::/a:plain argument#0) (::/b:plain argument#0)))",
        ]
    );
}

#[test]
fn a_wildcard_calls_a_virtual_base_once() {
    let project = Project::new(r#"inherit "left"; inherit "right"; void f() { "*"::g(); }"#)
        .with("left.c", r#"virtual inherit "base";"#)
        .with("right.c", r#"virtual inherit "base";"#)
        .with("base.c", "g() {}");
    assert_eq!(shown(&project), ["(Array (::/base:g))"]);
}

#[test]
fn a_private_inherit_hides_all_but_public_names_from_heirs() {
    let run = Project::new(r#"inherit "middle"; void f() { open(); plain(); }"#)
        .with("middle.c", r#"private inherit "base"; void g() { plain(); }"#)
        .with("base.c", "public void open() {} void plain() {}")
        .run();
    assert_eq!(run.messages(), ["cannot find the function `plain`"]);
}

#[test]
fn defaults_and_prototypes_are_merged_into_definitions() {
    let source = "default private; int f(int a, int b = a + 1); int hidden;
        public int f(int x, int y) { return f(1); }";
    let run = Project::new(source).accept();
    let (f, main) = (run.function("f"), run.main());
    assert_eq!((main.functions.len(), f.visibility), (1, Visibility::Public));
    assert_eq!(main.globals[0].visibility, Visibility::Private);
    assert_eq!(show(&run, &f.body, f.body.parameters[1].default.as_ref().unwrap()), "(Add x#0 1)");
}

#[test]
fn closures_copy_what_they_mention() {
    let source = "void f(int a, int b) {
        (: $3 + funcall((: b + b :)) :);
        function : int a = a++; int c = a { return c; };
    }";
    let project = Project::new(source);
    assert_eq!(
        shown(&project),
        ["(InlineClosure b#1)", "(InlineClosure (Assign a#2 (Step a#0)) a#2)"]
    );
    let run = project.accept();
    let StmtKind::Expr(Expr { kind: ExprKind::InlineClosure(closure), .. }) =
        &run.function("f").body.statements[0].kind
    else {
        panic!()
    };
    let names =
        closure.body.parameters.iter().map(|p| closure.body.locals[p.local.0].name.as_str());
    assert_eq!(Vec::from_iter(names), ["$1", "$2", "$3"]);
}

#[test]
fn a_macro_that_is_a_whole_constant_keeps_its_name() {
    let header = "#define OK 1\n#define LIMIT (4 * 5)\n#define SUM 1 + 2\n#define ALIAS OK\n\
                  #define NEXT (n + 1)\n#define WHO \"me\"\n#define TWICE(x) (x * n)";
    let source = "#include \"move.h\"
        mixed f(int n) { return ({ n == OK, -LIMIT, LIMIT, n * SUM, ALIAS, NEXT, WHO, TWICE(OK) }); }";
    let run = Project::new(source).with("move.h", header).accept();
    let mut names = Vec::new();
    run.function("f").body.walk(&mut |expr| {
        if let Some(constant) = run.main().constant_of(expr) {
            assert_eq!(run.sources.file(constant.header).path, "move.h");
            names.push(format!("{} {:?}", constant.name, constant.value));
        }
    });
    let expected =
        ["OK Int(1)", "LIMIT Int(20)", "ALIAS Int(1)", "WHO String(\"me\")", "OK Int(1)"];
    assert_eq!(names, expected);
}

#[test]
fn a_qualified_struct_name_says_where_to_look() {
    let source = "struct to_type_options { int own; };
        mixed f() { return ({ (<::to_type_options> own: 1), (<sefun::to_type_options> shared: 1),
                              (<efun::to_type_options> keep_zero: 1) }); }";
    let simul_efuns = "struct to_type_options { int shared; };";
    Project::new(source).with_simul_efuns(simul_efuns).accept();
    let run = Project::new("struct ::to_type_options options;").run();
    assert_eq!(run.messages(), ["cannot find the struct `::to_type_options`"]);
}
