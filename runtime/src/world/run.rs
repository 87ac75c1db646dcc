//! Running a script as a process.

use std::process::ExitCode;
use std::{env, thread};

use crate::base::output;
use crate::world::program::Name;
use crate::{Array, Error, ErrorKind, Limits, Program, Result, Value, World};

/// Only the pages that a script reaches are ever backed by memory.
const THREAD_STACK: usize = 256 << 20;
/// Room below the last permitted call, for that call's frame and the efuns that it uses.
const STACK_RESERVE: usize = 16 << 20;

/// What a script's `main` may give.
pub trait Status {
    /// The exit status, of which the system keeps the low eight bits.
    fn status(self) -> i64;
}

impl Status for () {
    fn status(self) -> i64 {
        0
    }
}

impl Status for i64 {
    fn status(self) -> i64 {
        self
    }
}

impl Status for Value {
    fn status(self) -> i64 {
        self.as_int().unwrap_or(0)
    }
}

/// Runs a script's `main` on a large stack with buffered output, and reports its error.
pub fn run<R: Status>(main: impl FnOnce() -> Result<R> + Send) -> ExitCode {
    run_boxed(Box::new(|| main().map(Status::status)))
}

fn run_boxed(main: Box<dyn FnOnce() -> Result<i64> + Send + '_>) -> ExitCode {
    let limits = Limits { call_stack: THREAD_STACK - STACK_RESERVE, ..Limits::current() };
    let outcome = thread::scope(|scope| {
        let builder = thread::Builder::new().name("script".to_owned()).stack_size(THREAD_STACK);
        let script = builder.spawn_scoped(scope, || {
            limits.apply();
            output::buffered(main)
        });
        let script =
            script.map_err(|error| Error::new(format!("Cannot start the script: {error}")))?;
        script.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    match outcome {
        Ok(status) => ExitCode::from(status as u8),
        Err(error) if error.kind() == ErrorKind::TypeCheck => {
            let help =
                "declared types are enforced; `rtt-checks = false` in lpc2rs.toml turns that off";
            output::report(&format_args!("{error:#}\nhelp: {help}"));
            ExitCode::FAILURE
        }
        Err(error) => {
            output::report(&error);
            ExitCode::FAILURE
        }
    }
}

/// Loads `program` in a world of `programs`, and runs its `main`.
pub fn run_program(programs: &[&'static Program], program: &'static Program) -> ExitCode {
    run(|| {
        let world = World::new(programs);
        world.enter(|| {
            let script = world.blueprint(program)?;
            match script.layout().method(Name::new("main")) {
                _ if !script.is_alive() => Ok(Value::ZERO),
                Some(main) => script.enter_and_run(main, &[script_arguments().into()]),
                None => Err(Error::new(format!("{} has no main().", program.file_name()))),
            }
        })
    })
}

/// The arguments of the process, without its name.
pub fn script_arguments() -> Array {
    env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned()).collect()
}
