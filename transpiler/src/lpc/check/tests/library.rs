//! Several programs together: order, failures, and what may be loaded.

use super::{Project, Run};
use crate::Severity;
use crate::lpc::Cause;
use crate::lpc::hir::{ProgramId, Type};

fn failures(run: &Run) -> Vec<(&str, Cause)> {
    run.checked.failed.iter().map(|failure| (failure.path.as_str(), failure.cause)).collect()
}

fn paths(run: &Run) -> Vec<&str> {
    run.checked.programs.keys().map(String::as_str).collect()
}

#[test]
fn a_broken_file_stops_only_itself_and_its_heirs() {
    let run = Project::new("int fine;")
        .with("broken.c", r#"int n = "a";"#)
        .with("heir.c", r#"inherit "broken"; void f() { unknown(); }"#)
        .with("orphan.c", r#"inherit "/gone";"#)
        .with("outside.c", r#"inherit "../secret";"#)
        .listing_all()
        .run();
    assert_eq!(paths(&run), ["main.c"]);
    let own = Cause::Errors;
    assert_eq!(
        failures(&run),
        [("broken.c", own), ("heir.c", Cause::Parent), ("orphan.c", own), ("outside.c", own)]
    );
    assert_eq!(
        run.messages(),
        [
            "`n` must be an `int`",
            "cannot inherit `broken.c`: it has errors",
            "cannot inherit `/gone`: there is no such file",
            "cannot inherit `../secret`: it lies outside the root",
        ]
    );
}

#[test]
fn programs_are_numbered_without_gaps_on_any_number_of_threads() {
    let mut project = Project::new(r#"inherit "p19"; struct s own;"#);
    for n in 0..20 {
        let text = if n % 3 == 0 { "void x;" } else { "struct s { int a; }; struct s v;" };
        project = project.with(&format!("p{n:02}.c"), text);
    }
    project = project.listing_all();
    let [one, many] = [1, 4].map(|jobs| {
        project.jobs = jobs;
        project.run()
    });
    assert_eq!((&one.checked.programs, one.report()), (&many.checked.programs, many.report()));
    assert_eq!(many.checked.library.programs.len(), 14);
    for (index, program) in many.checked.library.programs.iter().enumerate() {
        assert_eq!(program.id, ProgramId(index));
        let owner = program.inherits.first().map_or(program.id, |parent| parent.program);
        assert!(matches!(program.globals[0].ty, Type::Struct(Some(s)) if s.program == owner));
    }
}

#[test]
fn a_circle_of_inherits_is_reported_on_each_member() {
    let run = Project::new(r#"inherit "a";"#)
        .with("a.c", r#"inherit "b";"#)
        .with("b.c", r#"inherit "a"; inherit "c";"#)
        .with("c.c", r#"inherit "c";"#)
        .run();
    assert_eq!(
        run.messages(),
        [
            "`a.c` inherits itself, by way of `b.c`",
            "`b.c` inherits itself, by way of `a.c`",
            "`c.c` inherits itself",
            "cannot inherit `a.c`: it has errors",
        ]
    );
}

#[test]
fn an_error_in_a_header_or_in_the_simul_efuns_is_reported_once() {
    let includer = "#include \"bad.h\"\n";
    let project = Project::new(includer).with("other.c", includer).with("bad.h", "void x;");
    let run = project.listing_all().run();
    assert_eq!((run.messages().len(), run.checked.failed.len()), (1, 2));
    assert_eq!(Vec::from_iter(&run.checked.included), ["bad.h"]);

    let run = Project::new("void f() { shout(); }").with_simul_efuns("void x;").run();
    assert_eq!(run.messages(), ["the variable `x` cannot be `void`"]);
    assert_eq!(failures(&run), [("main.c", Cause::SimulEfuns), ("simul.c", Cause::Errors)]);
}

#[test]
fn an_object_name_belongs_to_one_file() {
    let mut project = Project::new(r#"inherit "/lib/base.c"; inherit "OLD";"#)
        .with("lib/base.lpc", "")
        .with("main.lpc", "")
        .with("OLD.C", "")
        .listing_all();
    project.listed.push("gone.c".to_owned());
    let run = project.run();
    assert_eq!(paths(&run), ["OLD.C", "lib/base.lpc", "main.c"]);
    assert_eq!(
        run.messages(),
        ["cannot find `gone.c`", "`main.lpc` and `main.c` are both the object `/main`"]
    );
}

fn run_following_loads(main: &str) -> Run {
    let mut project = Project::new(main)
        .with("named.c", r#"void f() { "/next"->g(); }"#)
        .with("next.c", "")
        .with("other.c", "")
        .with("broken.c", "void x;");
    project.follows_loads = true;
    project.run()
}

#[test]
fn constant_names_pull_in_just_those_programs() {
    for load in [
        r#"clone_object("/named.c")->f(); load_object("gone")"#,
        r#"({ "named", this_object() })->f()"#,
        r#"funcall((: symbol_function("f", "nam" + "ed") :))"#,
        r#"map(({ 1 }), "f", "named"); find_object(any)"#,
    ] {
        let run = run_following_loads(&format!("void f(mixed any) {{ {load}; }}"));
        assert_eq!(paths(&run), ["main.c", "named.c", "next.c"], "{load}");
        assert_eq!((run.report().as_str(), run.checked.loads_computed_name), ("", false));
    }
}

#[test]
fn a_computed_name_pulls_in_all_programs_that_compile() {
    for load in ["any->f()", r#"load_object("/" + any)"#, "map(any, #'clone_object)"] {
        let run = run_following_loads(&format!("void f(mixed any) {{ {load}; }}"));
        assert_eq!(paths(&run), ["main.c", "named.c", "next.c", "other.c"], "{load}");
        assert_eq!(run.checked.skipped, ["broken.c"]);
        assert!(run.checked.loads_computed_name);
        assert_eq!((run.report().as_str(), run.checked.failed.len()), ("", 0));
    }
}

#[test]
fn loading_a_broken_program_is_only_a_warning() {
    let run = run_following_loads(r#"void f() { catch(load_object("broken")); }"#);
    assert_eq!(run.messages(), ["loading `broken.c` will fail: the variable `x` cannot be `void`"]);
    assert_eq!(run.checked.diagnostics[0].severity, Severity::Warning);
    assert_eq!((paths(&run), failures(&run)), (vec!["main.c"], vec![]));
}

#[test]
fn host_efuns_are_collected() {
    let source = r#"mixed m = #'rm; void f() { funcall((: say(lower_case("A")) :)); }"#;
    let run =
        Project::new(source).with("other.c", "f() { say(0); say(0); }").listing_all().accept();
    assert_eq!(Vec::from_iter(run.checked.host_efuns), [("rm", 1), ("say", 2)]);
}

#[test]
fn host_efuns_count_where_simul_efuns_lead_to_them() {
    let simul_efuns =
        "private void log() { rm(\"log\"); } void note() { log(); } void idle() { users(); }";
    let run = Project::new("void f() { note(); }").with_simul_efuns(simul_efuns).accept();
    assert_eq!(Vec::from_iter(run.checked.host_efuns), [("rm", 2), ("users", 1)]);
}

#[test]
fn names_of_parents_and_headers_are_kept_though_the_files_are_missing() {
    let checked = Project::new("#include <a.h>\ninherit \"%room\";").run().checked;
    assert_eq!(Vec::from_iter(checked.inherited_names), [("main.c".into(), "%room".into())]);
    let included = checked.included_names.iter().map(|it| (&*it.includer, &*it.name, it.is_quoted));
    assert_eq!(Vec::from_iter(included), [("main.c", "a.h", false)]);
}
