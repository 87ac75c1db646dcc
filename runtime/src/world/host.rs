//! What scripts ask of the world outside: output, the clock, chance, files, and the game's efuns.

use std::cell::Cell;
use std::hash::{BuildHasher, RandomState};
use std::rc::Rc;
use std::sync::OnceLock;
use std::time::{Duration, SystemTime};

use crate::base::output;
use crate::{Error, Result, Value, World};

const DI_BOOT_TIME: i64 = -1;

/// The embedding program's side of a [`World`]. Each method has a default.
///
/// The methods take `&self` because a host may call back into scripts, which may call the host
/// again. Keep what changes in a `Cell` or a `RefCell`.
///
/// ```
/// use lpc_runtime::{DefaultHost, Host, Result, Value, World};
///
/// struct Game;
///
/// impl Host for Game {
///     fn efun(&self, name: &str, arguments: &[Value]) -> Result<Value> {
///         match name {
///             "query_verb" => Ok("look".into()),
///             _ => DefaultHost.efun(name, arguments),
///         }
///     }
/// }
///
/// World::current().set_host(Game);
/// ```
pub trait Host {
    /// Takes what `write` and `printf` put out. By default it goes to the standard output.
    fn print(&self, text: &str) {
        output::write(text);
    }

    /// The time, for `time` and its kin. By default it is the system's.
    fn now(&self) -> SystemTime {
        SystemTime::now()
    }

    /// A number below `bound`, which is not zero. The default is no source of secrets.
    fn random(&self, bound: u64) -> u64 {
        ((u128::from(random_bits()) * u128::from(bound)) >> 64) as u64
    }

    /// Keeps the text of `save_object(name)`. The name is as the script gave it: do not trust it.
    ///
    /// # Errors
    ///
    /// By default always, so that a script touches no file.
    fn save(&self, name: &str, text: &str) -> Result<()> {
        let _ = text;
        Err(no_files("save_object", name))
    }

    /// The text for `restore_object(name)`, if any was saved. Do not trust the name.
    ///
    /// # Errors
    ///
    /// By default always, so that a script touches no file.
    fn restore(&self, name: &str) -> Result<Option<String>> {
        Err(no_files("restore_object", name))
    }

    /// Any efun that needs players, files, timers or the network.
    ///
    /// # Errors
    ///
    /// By default with the name of the efun, for all but the query behind `__BOOT_TIME__`.
    fn efun(&self, name: &str, arguments: &[Value]) -> Result<Value> {
        match (name, arguments) {
            ("driver_info", [Value::Int(DI_BOOT_TIME)]) => Ok(World::current().start().into()),
            _ => Err(Error::new(format!("The efun {name}() needs a host that provides it."))),
        }
    }
}

/// The host that does output, the clock and chance, and refuses everything else.
#[derive(Clone, Copy, Debug, Default)]
pub struct DefaultHost;

impl Host for DefaultHost {}

/// Lets the embedder keep a handle on its host.
impl<H: Host + ?Sized> Host for Rc<H> {
    fn print(&self, text: &str) {
        H::print(self, text);
    }

    fn now(&self) -> SystemTime {
        H::now(self)
    }

    fn random(&self, bound: u64) -> u64 {
        H::random(self, bound)
    }

    fn save(&self, name: &str, text: &str) -> Result<()> {
        H::save(self, name, text)
    }

    fn restore(&self, name: &str) -> Result<Option<String>> {
        H::restore(self, name)
    }

    fn efun(&self, name: &str, arguments: &[Value]) -> Result<Value> {
        H::efun(self, name, arguments)
    }
}

impl Value {
    /// Assigns to the script's variable, if this is an argument that it passed with `&`.
    ///
    /// # Errors
    ///
    /// If it is no such argument, or if the place cannot take the value.
    pub fn write_through(&self, value: impl Into<Self>) -> Result<()> {
        match self {
            Self::Reference(place) => place.set(value),
            _ => Err(Error::new(format!(
                "Expected an argument with '&', got '{}'.",
                self.type_name()
            ))),
        }
    }
}

fn no_files(efun: &str, name: &str) -> Error {
    Error::new(format!("The efun {efun}() needs a host that allows files, for {name:?}."))
}

/// SplitMix64, seeded anew for each thread.
fn random_bits() -> u64 {
    thread_local! {
        static STATE: Cell<u64> = Cell::new(RandomState::new().hash_one(()));
    }
    let state = STATE.get().wrapping_add(0x9e37_79b9_7f4a_7c15);
    STATE.set(state);
    let bits = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

fn host() -> Rc<dyn Host> {
    World::with_current(World::host)
}

type HostMaker = Box<dyn Fn() -> Rc<dyn Host> + Send + Sync>;

static DEFAULT_HOST: OnceLock<HostMaker> = OnceLock::new();

/// Gives each world that this process makes from now on a host from `make`, in the place of the
/// [`DefaultHost`]. Only the first call has an effect, and the result tells whether this was it.
pub fn set_default_host(make: impl Fn() -> Rc<dyn Host> + Send + Sync + 'static) -> bool {
    DEFAULT_HOST.set(Box::new(make)).is_ok()
}

pub(super) fn default_host() -> Rc<dyn Host> {
    DEFAULT_HOST.get().map_or_else(|| Rc::new(DefaultHost) as _, |make| make())
}

/// What `write` and `printf` do with their text. In a game, a script gets it and may fail.
pub(crate) fn write(text: &str) -> Result<()> {
    match super::driver::current() {
        Some(driver) => return driver.write(text),
        None => print(text),
    }
    Ok(())
}

/// Puts out text through the current world's host.
pub fn print(text: &str) {
    host().print(text);
}

/// Calls an efun that the host provides.
pub fn host_efun(name: &str, arguments: &[Value]) -> Result<Value> {
    let _frame = crate::base::stack::enter()?;
    host().efun(name, arguments)
}

/// The time since 1970.
pub(crate) fn now() -> Duration {
    host().now().duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default()
}

/// The whole seconds from 1970 to `time`.
pub(crate) fn seconds(time: SystemTime) -> i64 {
    let since = time.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default();
    i64::try_from(since.as_secs()).unwrap_or(i64::MAX)
}

/// A number below `bound`, or zero.
pub(crate) fn random(bound: u64) -> u64 {
    if bound == 0 { 0 } else { host().random(bound) % bound }
}

pub(crate) fn save_file(name: &str, text: &str) -> Result<()> {
    host().save(name, text)
}

pub(crate) fn restore_file(name: &str) -> Result<Option<String>> {
    host().restore(name)
}
