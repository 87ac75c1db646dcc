//! Each limit, at it and past it, and large ordinary input.

use super::Project;
use crate::lpc::limits::{CHAIN_LENGTH, CHECK_ERRORS, INHERIT_DEPTH, INHERITED_COPIES};

#[test]
fn inherit_depth() {
    let line = |depth: usize| {
        let project = Project::new(r#"inherit "p1"; int f() { return top; }"#);
        let project = project.with(&format!("p{depth}.c"), "int top;");
        (1..depth).fold(project, |project, n| {
            project.with(&format!("p{n}.c"), &format!(r#"inherit "p{}";"#, n + 1))
        })
    };
    line(INHERIT_DEPTH).accept();
    let run = line(INHERIT_DEPTH + 1).run();
    assert_eq!(run.messages(), ["inherits are nested more than 100 deep"]);
}

#[test]
fn inherited_copies() {
    let project = |extra: &str| {
        Project::new(&(r#"inherit "ten";"#.repeat(INHERITED_COPIES / 10) + extra))
            .with("ten.c", &r#"inherit "one";"#.repeat(9))
            .with("one.c", "")
    };
    project("").accept();
    let run = project(r#"inherit "one";"#).run();
    assert_eq!(run.messages(), ["more than 1000 copies of programs are inherited"]);
}

#[test]
fn chain_length() {
    let sum = |links| format!("int f(int n) {{ return n{}; }}", " + n".repeat(links));
    let ladder = |links| format!("void f(int n) {{ if (n) ; {} }}", "else if (n) ;".repeat(links));
    for source in [sum, ladder] {
        Project::new(&source(CHAIN_LENGTH)).accept();
        let run = Project::new(&source(CHAIN_LENGTH + 1)).run();
        assert_eq!(run.messages(), ["more than 10000 operators or branches in a row"]);
    }
}

#[test]
fn errors_per_program() {
    let run = |count| Project::new(&format!("void f() {{ {} }}", "unknown;".repeat(count))).run();
    let last = |count| run(count).messages().pop().map(str::to_owned);
    assert_eq!(last(CHECK_ERRORS).unwrap(), "cannot find the variable `unknown`");
    assert_eq!(last(CHECK_ERRORS + 1).unwrap(), "more than 100 errors; the rest are not shown");
    assert_eq!(run(10 * CHECK_ERRORS).messages().len(), CHECK_ERRORS + 1);
}

#[test]
fn large_tables_and_functions_are_ordinary() {
    let repeated = |count, part: fn(usize) -> String| String::from_iter((0..count).map(part));
    let source = format!(
        "mixed *table = ({{ {} }}); int f(int n) {{ {} switch (n) {{ {} }} }}",
        repeated(25_000, |n| format!("{n}, \"{n}\",")),
        repeated(5_000, |n| format!("int v{n} = n;")),
        repeated(5_000, |n| format!("case {n}: return v{n};")),
    );
    assert_eq!(Project::new(&source).accept().function("f").body.locals.len(), 5_001);
}
