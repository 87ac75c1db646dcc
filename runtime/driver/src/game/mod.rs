//! A game: how it is set up and started.
//!
//! [`Mud`](mud::Mud) holds the state, with a part for each concern. The modules are functions on
//! it, and `efuns` is the table that leads to them. None holds a borrow while a script runs.

mod callback;
mod command_line;
#[cfg(feature = "sqlite")]
mod database;
mod efuns;
mod evaluation;
mod hooks;
mod information;
mod limits;
mod master;
mod mud;
mod objects;
mod players;
mod server;
mod time;
mod wizards;

use std::collections::HashMap;
use std::net::SocketAddr;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::SystemTime;
use std::{env, thread};

use command_line::{CommandLine, USAGE};
use lpc_runtime::{DefaultHost, Error, Host, Limits, Program, Result, Value};
use mud::log;
pub use server::Server;

/// Only the pages that scripts reach are ever backed by memory.
const THREAD_STACK: usize = 64 << 20;
const CALL_STACK: usize = 32 << 20;

const DEFAULT_MAX_EVAL_COST: i64 = 1_000_000;

type Efun = Box<dyn Fn(&[Value]) -> Result<Value> + Send>;

/// A mudlib and the settings to run it with.
#[must_use]
pub struct Game {
    programs: Vec<&'static Program>,
    root: PathBuf,
    master: String,
    max_eval_cost: i64,
    stopped_clock: Option<SystemTime>,
    efuns: HashMap<String, Efun>,
}

impl Game {
    /// A game of these programs, whose `master` has a name such as `/secure/master`.
    /// Endless loops end only in programs that were transpiled as a game.
    pub fn new(programs: &[&'static Program], master: &str) -> Self {
        Self {
            programs: programs.to_vec(),
            root: ".".into(),
            master: master.to_owned(),
            max_eval_cost: DEFAULT_MAX_EVAL_COST,
            stopped_clock: None,
            efuns: HashMap::new(),
        }
    }

    /// Answers an efun that goes to the host, such as `send_udp`, in the place of the driver.
    pub fn efun(
        mut self,
        name: &str,
        efun: impl Fn(&[Value]) -> Result<Value> + Send + 'static,
    ) -> Self {
        self.efuns.insert(name.to_owned(), Box::new(efun));
        self
    }

    /// What one command, heart beat or call-out may cost: 1,000,000 by default, and 0 for no limit.
    pub fn max_eval_cost(self, cost: i64) -> Self {
        Self { max_eval_cost: cost.max(0), ..self }
    }

    /// The folder with the mudlib's files, which by default is the current one.
    pub fn root(self, root: impl Into<PathBuf>) -> Self {
        Self { root: root.into(), ..self }
    }

    /// Stops the game's clock at `time`, so that only [`Server::advance`] moves it.
    pub fn stopped_clock(self, time: SystemTime) -> Self {
        Self { stopped_clock: Some(time), ..self }
    }

    /// Boots the game on this thread, for a caller that drives the loop itself. Scripts get the
    /// stack that the thread's [`Limits`] allow.
    ///
    /// # Errors
    ///
    /// If the root cannot be opened, or if the master cannot be loaded or inaugurated.
    pub fn boot(self) -> Result<Server> {
        Server::new(self)?.boot()
    }

    /// Boots the game and serves players until it shuts down, as SIGTERM and Ctrl-C make it do.
    /// Messages go to the standard error, among them `listening on ADDRESS` once it is ready.
    pub fn serve(self, address: SocketAddr) -> ExitCode {
        exit_code(on_large_stack(move || {
            let failure = |error| Error::new(format!("Cannot listen on {address}: {error}"));
            // A second game on the same port must fail before its master touches any file.
            let mut server = Server::new(self)?;
            let address = server.listen(address).map_err(failure)?;
            server.boot()?.serve(address)
        }))
    }

    /// Boots the game without a port, and calls `main(arguments)` in `program`, with no limit on
    /// its cost. What it writes while there is no player goes to the standard output.
    pub fn run_script(self, program: &str, arguments: Vec<String>) -> ExitCode {
        exit_code(on_large_stack(|| Server::new(self)?.boot()?.run_main(program, arguments)))
    }

    /// Serves the game or runs a script in it, as the arguments of the process say. `--help`
    /// lists them.
    pub fn main(mut self) -> ExitCode {
        let line = match CommandLine::parse(env::args_os().skip(1)) {
            Ok(line) => line,
            Err(mistake) => {
                log(format_args!("error: {mistake}\n\n{USAGE}"));
                return ExitCode::from(2);
            }
        };
        if line.wants_help {
            DefaultHost.print(USAGE);
            return ExitCode::SUCCESS;
        }
        self.root = line.root.unwrap_or(self.root);
        let cost = line.max_eval_cost.unwrap_or(self.max_eval_cost);
        match line.script {
            Some(script) => self.max_eval_cost(cost).run_script(&script, line.arguments),
            None => self.max_eval_cost(cost).serve(line.address),
        }
    }
}

fn on_large_stack<R: Send>(work: impl FnOnce() -> Result<R> + Send) -> Result<R> {
    thread::scope(|scope| {
        let builder = thread::Builder::new().name("game".to_owned()).stack_size(THREAD_STACK);
        let game = builder.spawn_scoped(scope, || {
            let mut limits = Limits::current();
            limits.call_stack = CALL_STACK;
            limits.apply();
            work()
        });
        let game = game.map_err(|error| Error::new(format!("Cannot start the game: {error}")))?;
        game.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn exit_code(outcome: Result<i64>) -> ExitCode {
    match outcome {
        Ok(status) => ExitCode::from(status as u8),
        Err(error) => {
            log(format_args!("error: {error:#}\n"));
            ExitCode::FAILURE
        }
    }
}
