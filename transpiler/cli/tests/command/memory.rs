//! Scripts that use more memory than there is.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::{Ran, Sandbox, run};

/// Builds the script, and runs it with about 100 MB beside its stack.
fn starved(name: &str, script: &str, options: &str) -> Ran {
    let sandbox = Sandbox::with(&[(name, script)]);
    sandbox.lpc2rs(&format!("build {name} -o script {options}")).exits(0);
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -v 370000 && exec ./script"]).current_dir(sandbox.path(""));
    // glibc would reserve 64 MiB for the script's thread.
    run(shell.env("MALLOC_ARENA_MAX", "1"))
}

#[test]
fn a_copy_that_does_not_fit_can_be_caught() {
    let copies = [
        "numbers[1..]",
        "numbers + ({ 1 })",
        "copy(numbers)",
        "sort_array(numbers, #'>)",
        "text[1..]",
        "upper_case(text)",
        "explode(text, \",\")",
        "data[1..]",
        "reverse(data)",
        "m_indices(table)",
        "m_values(table)",
        "unmkmapping(table)",
    ];
    let attempts = copies.map(|copy| {
        format!(
            "hoard = ({{}});
            for (error = 0; !error;) error = catch(hoard += ({{ {copy} }}); nolog);
            write(error);"
        )
    });
    let script = format!(
        "void main() {{
            mixed *hoard;
            string error;
            int *numbers = allocate(50000);
            string text = \"ab\" * 1000000;
            bytes data = b\"ab\" * 200000;
            mapping table = ([]);
            foreach (int key : 20000) table[key] = \"value\";
            {}
        }}",
        attempts.join("\n")
    );
    for options in ["", "--no-optimize"] {
        let expected = "*Out of memory.\n".repeat(copies.len());
        starved("a.c", &script, options).exits(0).prints(&expected);
    }
}

#[test]
fn any_other_allocation_ends_the_script_with_an_error_and_its_output() {
    let links = r#"mixed main() {
        write("begun\n");
        mixed list;
        foreach (int link : 100000000) list = ({ list });
        return list;
    }"#;
    starved("a.c", links, "").exits(1).prints("begun\n").says("error: a.c: Out of memory.");

    let copies = "print \"begun\"\nrow: 50000 [int]\nrows = []\nwhile #rows < 9000 { rows <- row }";
    starved("b.arr", copies, "").exits(1).prints("begun\n").says("error: b.arr: Out of memory.");
}

#[test]
fn a_rustc_that_runs_out_is_blamed_on_the_long_function() {
    let script = format!("void main() {{ int n = 1; {} }}", "n = n * n;\n".repeat(4000));
    let rustc = "#!/bin/sh\ncase \"$*\" in *script.rs*) echo 'out of memory' >&2; exit 1; esac\n\
        exec rustc \"$@\"\n";
    let sandbox = Sandbox::with(&[("long.c", &script), ("rustc", rustc)]);
    fs::set_permissions(sandbox.path("rustc"), Permissions::from_mode(0o755)).unwrap();
    run(sandbox.command("run long.c").env("RUSTC", sandbox.path("rustc")))
        .exits(2)
        .says("`main` in `long.c` is very long")
        .says("out of memory")
        .says("split it");
}
