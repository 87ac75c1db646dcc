//! Tests of the command as a user runs it.

#[cfg(unix)]
mod cache;
mod explain;
mod files;
mod folders;
mod games;
mod init;
#[cfg(target_os = "linux")]
mod memory;
mod running;
mod settings;
mod text;
mod usage;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

use tempfile::TempDir;

/// A folder of scripts in which commands run.
struct Sandbox(TempDir);

/// What came of a command.
#[derive(Debug)]
struct Ran {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Sandbox {
    fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        for (path, text) in files {
            sandbox.write(path, text);
        }
        sandbox
    }

    fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    fn write(&self, path: &str, bytes: impl AsRef<[u8]>) {
        let file = self.path(path);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, bytes).unwrap();
    }

    fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    /// The arguments are separated by spaces. All tests share one cache, and build unoptimised.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lpc2rs"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        let cache = env::var_os("LPC2RS_CACHE").map_or_else(|| kept("cache"), PathBuf::from);
        command.env("LPC2RS_CACHE", cache).env("LPC2RS_PROFILE", "quick").env("NO_COLOR", "1");
        command
    }

    fn lpc2rs(&self, arguments: &str) -> Ran {
        run(&mut self.command(arguments))
    }

    fn with_input(&self, arguments: &str, input: &str) -> Ran {
        self.write(".input", input);
        run(self.command(arguments).stdin(fs::File::open(self.path(".input")).unwrap()))
    }

    /// Runs cargo on the crate in `out`, with warnings denied.
    fn cargo(&self, arguments: &str) -> Ran {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments.split_whitespace()).current_dir(self.path("out"));
        cargo.env("CARGO_TARGET_DIR", kept("crates")).env("CARGO_PROFILE_DEV_DEBUG", "false");
        run(cargo.env("CARGO_INCREMENTAL", "0").env("RUSTFLAGS", "-Dwarnings"))
    }
}

/// A folder that outlives the tests.
fn kept(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

fn run(command: &mut Command) -> Ran {
    let Output { status, stdout, stderr } = command.output().unwrap();
    let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran { code: status.code(), stdout, stderr }
}

impl Ran {
    #[track_caller]
    fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}", self.stderr);
        self
    }

    #[track_caller]
    fn prints(self, text: &str) -> Self {
        assert_eq!(self.stdout, text, "{}", self.stderr);
        self
    }

    #[track_caller]
    fn says(self, words: &str) -> Self {
        assert!(self.stderr.contains(words), "no `{words}` in:\n{}", self.stderr);
        self
    }

    /// The lines of `--message-format json`.
    fn json(&self) -> Vec<serde_json::Value> {
        self.stderr.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}
