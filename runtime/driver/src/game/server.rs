//! The loop that waits for players, signals and the clock.

use std::io::{self, ErrorKind};
use std::net::SocketAddr;
use std::rc::Rc;
use std::time::Duration;

use lpc_runtime::driver::Reach;
use lpc_runtime::{Array, Error, Result, Value, World};
use mio::net::TcpListener;
use mio::{Events, Interest, Poll, Token};
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGUSR1, SIGUSR2};
use signal_hook_mio::v1_0::Signals;

use super::evaluation::{attempt, evaluate};
use super::mud::{Mud, log};
use super::players::{self, session};
use super::{Game, master, objects, time};

const MOST_CONNECTIONS: usize = 4096;
/// The file descriptors that are kept back for the mudlib's files and databases.
const SPARE_DESCRIPTORS: u64 = 64;
/// So many are accepted before those who are playing get their turn.
const ACCEPTED_AT_ONCE: usize = 64;

/// The tokens below these are the slots of players.
const LISTENER: Token = Token(usize::MAX);
const SIGNALS: Token = Token(usize::MAX - 1);

/// The system's signals with their numbers in `<signals.h>`.
const SIGNAL_NUMBERS: [(i32, i64); 5] =
    [(SIGHUP, 1), (SIGINT, 2), (SIGTERM, 15), (SIGUSR1, 16), (SIGUSR2, 17)];

/// A booted game, from [`Game::boot`]. Nothing happens in it between the calls of its methods.
pub struct Server {
    world: World,
    mud: Rc<Mud>,
    poll: Poll,
    events: Events,
    listeners: Vec<TcpListener>,
    may_accept: bool,
    most_connections: usize,
}

impl Server {
    pub(super) fn new(game: Game) -> Result<Self> {
        let world = World::new(&game.programs);
        let mud = Rc::new(Mud::new(game)?);
        world.set_driver(mud.clone());
        let (poll, events) = (Poll::new().map_err(network_failure)?, Events::with_capacity(1024));
        Ok(Self {
            world,
            mud,
            poll,
            events,
            listeners: Vec::new(),
            may_accept: false,
            most_connections: 0,
        })
    }

    pub(super) fn boot(self) -> Result<Self> {
        let mud = &*self.mud;
        self.world.enter(|| {
            attempt(mud, || master::boot(mud))?;
            if mud.shutdown.get().is_some() {
                return Err(Error::new("The master shut the game down while it was booting."));
            }
            master::preload(mud);
            Ok(())
        })?;
        mud.clock.start_ticking();
        Ok(self)
    }

    /// The game's objects. Call scripts through [`evaluate`](Self::evaluate).
    pub fn world(&self) -> &World {
        &self.world
    }

    /// Runs `work` as the driver runs a command: in the game's world, with a full budget of cost.
    ///
    /// # Errors
    ///
    /// If `work` fails. The master is not told.
    pub fn evaluate<R>(&self, work: impl FnOnce() -> Result<R>) -> Result<R> {
        self.world.enter(|| attempt(&self.mud, work))
    }

    /// Accepts players at `address` from now on, and gives it with the port that was chosen for 0.
    ///
    /// # Errors
    ///
    /// If the system refuses the address.
    pub fn listen(&mut self, address: SocketAddr) -> io::Result<SocketAddr> {
        let mut listener = TcpListener::bind(address)?;
        // Bursts of logins overflow the default backlog, and then wait for seconds.
        rustix::net::listen(&listener, MOST_CONNECTIONS as i32)?;
        self.poll.registry().register(&mut listener, LISTENER, Interest::READABLE)?;
        let address = listener.local_addr()?;
        self.mud.users.ports.borrow_mut().push(address.port());
        self.listeners.push(listener);
        self.most_connections = room_for_connections();
        Ok(address)
    }

    /// Waits at most `timeout` for something to do, and does one round: new connections, one
    /// command of each player, the timers that are due, and output.
    ///
    /// # Errors
    ///
    /// If the system cannot wait for the sockets.
    pub fn poll(&mut self, timeout: Duration) -> io::Result<()> {
        let mud = Rc::clone(&self.mud);
        let patience = if self.may_accept { Duration::ZERO } else { mud.users.patience() };
        let timeout = timeout.min(patience).min(mud.clock.until_tick());
        match self.poll.poll(&mut self.events, Some(timeout)) {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            other => other?,
        }
        for event in &self.events {
            match event.token() {
                LISTENER => self.may_accept = true,
                SIGNALS => {}
                Token(slot) => mud.users.wake(slot, event),
            }
        }
        self.world.clone().enter(|| {
            if self.may_accept {
                self.accept();
            }
            session::serve_round(&mud);
            time::tick_if_due(&mud);
            settle(&mud);
        });
        Ok(())
    }

    /// Moves the game's clock on, and runs every heart beat, call-out and reset on the way.
    pub fn advance(&mut self, duration: Duration) {
        self.world.enter(|| {
            let mut left = duration;
            while !left.is_zero() {
                let step = left.min(self.mud.clock.until_tick());
                self.mud.clock.skip(step);
                left -= step;
                time::tick_if_due(&self.mud);
                settle(&self.mud);
            }
        });
    }

    /// The exit status, once a script has called `shutdown()`. It is then time to
    /// [`shut_down`](Self::shut_down).
    pub fn exit_status(&self) -> Option<i64> {
        self.mud.shutdown.get()
    }

    /// Tells the master, has it remove each player, which saves them, and closes the connections.
    pub fn shut_down(self) {
        let mud = &*self.mud;
        self.world.enter(|| {
            evaluate(mud, || master::apply(mud, "notify_shutdown", &[]));
            for player in mud.users.objects().iter() {
                evaluate(mud, || {
                    mud.context.player.set(player.as_object().cloned());
                    player
                        .is_true()
                        .then(|| master::apply(mud, "remove_player", std::slice::from_ref(&player)))
                        .transpose()
                });
                player.as_object().into_iter().for_each(|it| objects::remove(mud, it));
            }
            session::finish_round(mud);
        });
    }

    pub(super) fn serve(mut self, address: SocketAddr) -> Result<i64> {
        let mut signals =
            Signals::new(SIGNAL_NUMBERS.map(|(signal, _)| signal)).map_err(network_failure)?;
        self.poll
            .registry()
            .register(&mut signals, SIGNALS, Interest::READABLE)
            .map_err(network_failure)?;
        log(format_args!("listening on {address}\n"));
        let outcome = loop {
            if let Some(status) = self.exit_status() {
                break Ok(status);
            }
            if let Err(error) = self.poll(Duration::MAX) {
                break Err(network_failure(error));
            }
            if self.events.iter().any(|event| event.token() == SIGNALS) {
                signals.pending().for_each(|signal| self.world.enter(|| obey(&self.mud, signal)));
            }
        };
        self.shut_down();
        outcome
    }

    pub(super) fn run_main(self, program: &str, arguments: Vec<String>) -> Result<i64> {
        self.mud.prints_to_stdout.set(true);
        let outcome = self.evaluate(|| {
            self.mud.limits.lift();
            master::object(&self.mud)?.enter(|| {
                let arguments = [arguments.into_iter().collect::<Array>().into()];
                let status =
                    self.world.load_object(program)?.apply("main", &arguments, Reach::Own)?;
                status.ok_or_else(|| Error::new(format!("{program} has no main().")))
            })
        });
        self.mud.prints_to_stdout.set(false);
        let requested = self.exit_status();
        self.shut_down();
        outcome.map(|status| requested.or(status.as_int()).unwrap_or(0))
    }

    fn accept(&mut self) {
        self.may_accept = false;
        for listener in &self.listeners {
            for count in 1..=ACCEPTED_AT_ONCE {
                match listener.accept() {
                    Ok((stream, _)) if self.mud.users.count() >= self.most_connections => {
                        players::turn_away(&self.mud, stream);
                    }
                    Ok((stream, _)) => session::begin(&self.mud, stream, self.poll.registry()),
                    Err(error) if error.kind() == ErrorKind::ConnectionAborted => {}
                    Err(_) => break,
                }
                self.may_accept |= count == ACCEPTED_AT_ONCE;
            }
        }
    }
}

fn settle(mud: &Mud) {
    master::revive(mud);
    session::finish_round(mud);
}

/// The master hears of each signal, and can hold back all but SIGTERM.
fn obey(mud: &Mud, signal: i32) {
    let number =
        SIGNAL_NUMBERS.iter().find(|(known, _)| *known == signal).map(|(_, number)| *number);
    let answer = evaluate(mud, || master::apply(mud, "handle_external_signal", &[number.into()]));
    match (signal, Value::from(answer).is_true()) {
        (SIGTERM, _) | (SIGINT | SIGHUP, false) => mud.shutdown.set(Some(0)),
        (SIGUSR1, false) => {
            mud.master.loaded().iter().for_each(|master| objects::remove(mud, master));
            evaluate(mud, || master::apply(mud, "external_master_reload", &[]));
        }
        _ => {}
    }
}

/// Raises the process's limit on descriptors as far as is needed and allowed.
fn room_for_connections() -> usize {
    let wanted = MOST_CONNECTIONS as u64 + SPARE_DESCRIPTORS;
    let Rlimit { current, maximum } = getrlimit(Resource::Nofile);
    if current.is_some_and(|current| current < wanted) {
        let current = Some(maximum.map_or(wanted, |maximum| maximum.min(wanted)));
        // If this fails, the game just takes fewer players.
        let _ = setrlimit(Resource::Nofile, Rlimit { current, maximum });
    }
    let allowed = getrlimit(Resource::Nofile).current.unwrap_or(wanted).min(wanted);
    allowed.saturating_sub(SPARE_DESCRIPTORS) as usize
}

fn network_failure(error: io::Error) -> Error {
    Error::new(format!("Cannot wait for connections: {error}"))
}
