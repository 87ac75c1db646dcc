//! The cache mends itself, and follows the toolchain.
//!
//! A stand-in for cargo and rustc makes it cheap to start from an empty cache.

use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::{Ran, Sandbox, run};

/// Its executables print its version, the library that they were linked with, and the flag `-Cmine`.
const RUSTC: &str = r#"#!/bin/sh
[ "$1" = -vV ] && { printf 'rustc VERSION\nhost: any\n'; exit; }
for word; do
    case $last in -o) out=$word ;; --extern) library=$(cat "${word#*=}") || exit ;; esac
    [ "$word" = -Cmine ] && flag=' mine'
    last=$word
done
[ -e "${out%/*}/src/cursed.rs" ] && { echo 'cursed.rs:1:1: error: no' >&2; exit 1; }
echo "$out" >> "${0%/*}/log"
[ -n "$HANG_AFTER" ] && { echo > "$HANG_AFTER"; exec sleep 600; }
printf '#!/bin/sh\necho "VERSION %s%s"\n' "$library" "$flag" > "$out" && chmod +x "$out"
"#;

/// Like cargo, it trusts a library that exists, and lets the environment win over a config file.
const CARGO: &str = r#"#!/bin/sh
for word; do [ "$last" = --target-dir ] && deps=$word/any/release/deps; last=$word; done
mkdir -p "$deps"
library=$deps/liblpc_runtime.rlib
[ -e "$library" ] || printf "${CARGO_PROFILE_RELEASE_PANIC:-abort}" > "$library"
echo "{\"filenames\": [\"$library\"]}"
"#;

struct Machine(Sandbox);

impl Machine {
    fn new() -> Self {
        let machine = Self(Sandbox::with(&[("a.arr", "print 1"), ("b.arr", "print 2")]));
        machine.install("rustc", &RUSTC.replace("VERSION", "old"));
        machine.install("cargo", CARGO);
        machine
    }

    /// Another process writes the tool, since a file that this one's children inherit cannot be run.
    fn install(&self, name: &str, script: &str) {
        self.0.write("tools/script", script);
        let mut install = Command::new("install");
        run(install.args(["script", name]).current_dir(self.0.path("tools"))).exits(0);
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = self.0.command(arguments);
        command.env("LPC2RS_CACHE", self.0.path("cache")).env_remove("RUSTFLAGS");
        command.env("RUSTC", "./tools/rustc").env("CARGO", "tools/cargo");
        command
    }

    fn run(&self, script: &str) -> Ran {
        run(&mut self.command(&format!("run {script}"))).exits(0)
    }

    /// Everything of this name in the cache.
    fn find(&self, name: &str) -> Vec<PathBuf> {
        fn all(folder: &Path) -> Vec<PathBuf> {
            let entries =
                fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
            entries.flat_map(|path| all(&path).into_iter().chain([path])).collect()
        }
        all(&self.0.path("cache")).into_iter().filter(|path| path.ends_with(name)).collect()
    }
}

#[test]
fn a_damaged_executable_is_built_again() {
    let machine = Machine::new();
    machine.run("a.arr").prints("old unwind\n");
    let [executable] = &machine.find("script")[..] else { panic!("there is one executable") };
    let damages: [&dyn Fn() -> _; 4] = [
        &|| fs::write(executable, ""),
        &|| fs::File::options().write(true).open(executable)?.set_len(12),
        &|| fs::set_permissions(executable, fs::Permissions::from_mode(0o644)),
        &|| fs::remove_file(executable),
    ];
    for damage in damages {
        damage().unwrap();
        machine.run("a.arr").prints("old unwind\n");
    }
}

#[test]
fn a_missing_or_damaged_library_is_built_again() {
    let damages: [fn(&PathBuf) -> _; 2] =
        [|file| fs::remove_file(file), |file| fs::write(file, "un")];
    for damage in damages {
        let machine = Machine::new();
        machine.run("a.arr");
        let copies = machine.find("liblpc_runtime.rlib");
        assert_eq!(copies.len(), 2, "cargo has one, and the cache's entry another");
        copies.iter().try_for_each(damage).unwrap();
        machine.run("b.arr").prints("old unwind\n").says("compiling the runtime");
    }
}

#[test]
fn a_new_compiler_and_new_flags_give_a_new_executable() {
    let machine = Machine::new();
    machine.run("a.arr").prints("old unwind\n");
    machine.install("rustc", &RUSTC.replace("VERSION", "newer"));
    machine.run("a.arr").prints("newer unwind\n");
    run(machine.command("run a.arr").env("RUSTFLAGS", "-Cmine")).prints("newer unwind mine\n");
}

#[test]
fn an_interrupted_build_leaves_no_scratch_folder() {
    let machine = Machine::new();
    let pipe = machine.0.path("pipe");
    run(Command::new("mkfifo").arg(&pipe)).exits(0);
    let mut command = machine.command("run a.arr");
    let mut child =
        command.env("HANG_AFTER", &pipe).process_group(0).stderr(Stdio::null()).spawn().unwrap();
    BufReader::new(fs::File::open(&pipe).unwrap()).read_line(&mut String::new()).unwrap();
    assert_eq!(machine.find("scratch").len(), 1);

    let kill = |signal, target: String| {
        run(Command::new("sh").args(["-c", &format!("kill -s {signal} -- {target}")])).exits(0)
    };
    kill("INT", child.id().to_string());
    let status = child.wait().unwrap();
    // The compiler is the last of the command's process group.
    kill("KILL", format!("-{}", child.id()));
    assert_eq!((status.signal(), machine.find("scratch")), (Some(2), vec![]));
    machine.run("a.arr").prints("old unwind\n");
}

#[test]
fn an_edit_to_a_room_rebuilds_its_crate_and_one_that_rustc_refuses_is_left_out() {
    let machine = Machine::new();
    for (path, text) in [
        ("mud/lpc2rs.toml", "master = 'master'"),
        ("mud/master.c", ""),
        ("mud/std/room.c", "int light;"),
        ("mud/shop.c", "inherit \"/std/room\";"),
    ] {
        machine.0.write(path, text);
    }
    let compiled = |warning| {
        machine.0.write("tools/log", "");
        run(&mut machine.command("serve mud")).exits(0).says(warning);
        let log = machine.0.read("tools/log");
        Vec::from_iter(log.lines().map(|line| line.rsplit('/').next().unwrap().to_owned()))
    };
    assert_eq!(
        compiled(""),
        ["libmudlib_base0_1.rlib", "libmudlib_1.rlib", "libmudlib.rlib", "script"]
    );
    assert!(compiled("").is_empty());
    // The stand-in's libraries are all alike, so nothing above this one changes.
    machine.0.write("mud/shop.c", "inherit \"/std/room\"; int gold;");
    assert_eq!(compiled(""), ["libmudlib_1.rlib"]);

    machine.0.write("mud/cursed.c", "");
    machine.0.write("mud/heir.c", "inherit \"/cursed\";");
    assert!(compiled("the game lacks `mud/cursed.c`").is_empty());
    machine.0.write("mud/master.c", "inherit \"/cursed\";");
    run(&mut machine.command("serve mud")).exits(2).says("cursed.rs:1:1");
}
