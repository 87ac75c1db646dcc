//! The state of a running game, and its answers to the runtime.

use std::cell::Cell;
use std::collections::HashMap;
use std::fmt;
use std::io::{self, Write};
use std::time::SystemTime;

use lpc_runtime::driver::{Creation, Driver, Report};
use lpc_runtime::{Closure, DefaultHost, Error, Host, Object, Result, Value};

use super::evaluation::{self, Context};
use super::hooks::Hooks;
use super::limits::{self, RuntimeLimits};
use super::master::{self, Master};
use super::players::{Users, actions, messages};
use super::time::{CallOuts, Clock, HeartBeats, Resets};
use super::wizards::Wizards;
use super::{Efun, Game, efuns, objects};
use crate::arguments::Arguments;
use crate::files::{Files, Root};

pub struct Mud {
    pub root: Root,
    #[cfg(feature = "sqlite")]
    pub root_path: std::path::PathBuf,
    pub master: Master,
    pub hooks: Hooks,
    pub context: Context,
    pub limits: RuntimeLimits,
    pub users: Users,
    pub clock: Clock,
    pub call_outs: CallOuts,
    pub heart_beats: HeartBeats,
    pub resets: Resets,
    pub wizards: Wizards,
    /// The exit status, once a shutdown has been asked for.
    pub shutdown: Cell<Option<i64>>,
    /// Whether text for no player is a script's output, rather than a matter for the log.
    pub prints_to_stdout: Cell<bool>,
    own_efuns: HashMap<String, Efun>,
}

impl Mud {
    pub fn new(game: Game) -> Result<Self> {
        let failure = |error| Error::new(format!("Cannot open {}: {error}", game.root.display()));
        Ok(Self {
            root: Root::open(&game.root).map_err(failure)?,
            #[cfg(feature = "sqlite")]
            root_path: game.root.canonicalize().map_err(failure)?,
            master: Master::new(game.master),
            hooks: Hooks::default(),
            context: Context::default(),
            limits: RuntimeLimits::new(game.max_eval_cost),
            users: Users::default(),
            clock: Clock::new(game.stopped_clock),
            call_outs: CallOuts::default(),
            heart_beats: HeartBeats::default(),
            resets: Resets::default(),
            wizards: Wizards::default(),
            shutdown: Cell::new(None),
            prints_to_stdout: Cell::new(false),
            own_efuns: game.efuns,
        })
    }

    pub fn files(&self) -> Files<'_> {
        Files { root: &self.root, policy: self }
    }
}

/// Unlike `eprint!`, this does not panic if the standard error is closed.
pub fn log(message: fmt::Arguments) {
    let _ = io::stderr().write_all(message.to_string().as_bytes());
}

impl Host for Mud {
    fn print(&self, text: &str) {
        if self.prints_to_stdout.get() {
            DefaultHost.print(text)
        } else {
            log(format_args!("{text}"))
        }
    }

    fn now(&self) -> SystemTime {
        self.clock.now()
    }

    fn save(&self, name: &str, text: &str) -> Result<()> {
        self.files().save(name, text)
    }

    fn restore(&self, name: &str) -> Result<Option<String>> {
        self.files().restore(name)
    }

    fn efun(&self, efun: &str, values: &[Value]) -> Result<Value> {
        match self.own_efuns.get(efun) {
            Some(own) => own(values),
            None => efuns::call(self, Arguments { efun, values }),
        }
    }
}

impl Driver for Mud {
    fn load_missing(&self, name: &str) -> Result<Option<Object>> {
        objects::load_missing(self, name)
    }

    fn admit(&self, object: &Object) -> Result<()> {
        objects::admit(self, object)
    }

    fn create(&self, object: &Object, creation: Creation, arguments: &[Value]) -> Result<()> {
        objects::create(self, object, creation, arguments)
    }

    fn move_object(&self, item: &Object, destination: &Object) -> Result<()> {
        objects::move_object(self, item, destination)
    }

    fn leaving(&self, item: &Object) {
        actions::part_from_surroundings(item);
    }

    fn destruct(&self, object: &Object) -> Result<()> {
        objects::destruct(self, object)
    }

    fn missing_function(
        &self,
        object: &Object,
        function: &str,
        arguments: &[Value],
    ) -> Result<Option<Value>> {
        objects::default_method(self, object, function, arguments)
    }

    fn permit(&self, operation: &str, arguments: &[Value]) -> Result<bool> {
        master::permit(self, operation, arguments)
    }

    fn write(&self, text: &str) -> Result<()> {
        messages::write(self, text)
    }

    fn limited(&self, function: &Closure, settings: &[Value]) -> Result<Value> {
        limits::limited(self, function, settings)
    }

    fn has_simul_efuns(&self) -> bool {
        self.master.has_simul_efuns()
    }

    fn catch(&self, report: Report, body: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        evaluation::catch(self, report, body)
    }
}
