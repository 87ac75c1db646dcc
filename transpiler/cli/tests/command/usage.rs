//! Help, and wrong usage.

use crate::{Sandbox, run};

#[test]
fn tells_about_itself() {
    let sandbox = Sandbox::with(&[]);
    sandbox.lpc2rs("--version").exits(0).prints(concat!(
        "lpc2rs ",
        env!("CARGO_PKG_VERSION"),
        "\n"
    ));
    assert!(sandbox.lpc2rs("--help").exits(0).stdout.contains("transpile"));
    assert!(sandbox.lpc2rs("completions bash").exits(0).stdout.contains("--simul-efuns"));
}

#[test]
fn wrong_usage_exits_with_2_and_names_the_cause() {
    let sandbox = Sandbox::with(&[("mud/a.c", "void main() {}"), ("empty/notes.txt", "")]);
    for (arguments, words) in [
        ("run missing.c", "cannot read `missing.c`"),
        ("run mud", "`mud` is a folder"),
        ("check empty/notes.txt", "is not a script"),
        ("check empty", "there are no scripts in `empty`"),
        ("transpile mud", "-o OUT"),
        ("transpile mud/a.c -o mud/a.c --force", "is the script itself"),
        ("check mud/a.c --root empty", "is not inside the root"),
        ("check mud/a.c -I mud/a.c", "cannot open the folder `mud/a.c`"),
        ("check mud --only b*", "`--only b*` matches no script"),
        ("run mud/a.c --arr", "`--arr` goes with `-`"),
        ("serve mud", "`lpc2rs init`"),
        ("build mud", "not set up as a game"),
        ("check mud/a.c -D 1x", "`1x` cannot be the name of a macro"),
        ("check mud/a.c --simul-efuns none.c", "cannot find the simul-efun file `none.c`"),
        ("check mud/a.c --encoding klingon", "unknown encoding `klingon`"),
        ("check mud/a.c --semantics ldmd", "ldmud"),
    ] {
        sandbox.lpc2rs(arguments).exits(2).prints("").says(words);
    }
}

#[test]
fn only_building_needs_cargo() {
    let sandbox = Sandbox::with(&[("a.arr", "print 1")]);
    let without_cargo = |arguments| {
        run(sandbox.command(arguments).env("PATH", "").env_remove("CARGO").env_remove("RUSTC"))
    };
    without_cargo("run a.arr").exits(2).says("needs cargo");
    without_cargo("check a.arr").exits(0);
    without_cargo("transpile a.arr").exits(0);
}
