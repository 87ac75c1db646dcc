//! Players: their connections, their commands, and what they are told.

pub mod actions;
pub mod commands;
mod connection;
pub mod input;
pub mod messages;
pub mod session;
pub mod settings;

use std::cell::{Cell, RefCell};
use std::io::Write;
use std::net::SocketAddr;
use std::rc::Rc;
use std::time::Duration;

use connection::Connection;
use lpc_runtime::{Array, Error, Object, Result, Value, driver};
use mio::net::TcpStream;
use settings::Settings;

use super::evaluation::ObjectCell;
use super::hooks::Hook;
use super::master;
use super::mud::Mud;
use super::objects::record;
use crate::arguments::Arguments;

/// How soon a player who has given too many commands is looked at again.
const THROTTLE_PAUSE: Duration = Duration::from_millis(50);

/// A connection and all that `exec` moves with it.
pub struct User {
    slot: usize,
    object: ObjectCell,
    connection: RefCell<Connection>,
    address: SocketAddr,
    port: u16,
    settings: RefCell<Settings>,
    input: input::Pending,
    rate: session::Rate,
    snooper: ObjectCell,
    last_input: Cell<i64>,
    has_lost_text: Cell<bool>,
    is_closing: Cell<bool>,
}

/// The connection of an interactive object.
pub fn user(object: &Object) -> Option<Rc<User>> {
    record(object).user.borrow().clone()
}

fn attach(object: &Object, user: Option<Rc<User>>) {
    let record = record(object);
    if let Some(user) = &user {
        user.object.set(Some(object.clone()));
        record.was_interactive.set(true);
    }
    record.user.replace(user);
}

/// Slots of users who need attention, each once.
#[derive(Default)]
struct Agenda {
    slots: RefCell<Vec<usize>>,
    is_listed: RefCell<Vec<bool>>,
}

impl Agenda {
    fn add(&self, slot: usize) {
        let mut is_listed = self.is_listed.borrow_mut();
        if is_listed.len() <= slot {
            is_listed.resize(slot + 1, false);
        }
        if !std::mem::replace(&mut is_listed[slot], true) {
            self.slots.borrow_mut().push(slot);
        }
    }

    fn take(&self) -> Vec<usize> {
        let (slots, mut is_listed) = (self.slots.take(), self.is_listed.borrow_mut());
        slots.iter().for_each(|&slot| is_listed[slot] = false);
        slots
    }

    fn is_empty(&self) -> bool {
        self.slots.borrow().is_empty()
    }
}

/// All connections. A round costs only as much as there are players with something to do.
#[derive(Default)]
pub struct Users {
    slots: RefCell<Vec<Option<Rc<User>>>>,
    with_input: Agenda,
    with_output: Agenda,
    throttled: Agenda,
    closing: Agenda,
    defaults: RefCell<Settings>,
    /// The commands under way, the latest last.
    commands: RefCell<Vec<commands::Command>>,
    pub ports: RefCell<Vec<u16>>,
}

impl Users {
    fn get(&self, slot: usize) -> Option<Rc<User>> {
        self.slots.borrow().get(slot)?.clone()
    }

    fn all(&self) -> Vec<Rc<User>> {
        self.slots.borrow().iter().flatten().cloned().collect()
    }

    pub fn count(&self) -> usize {
        self.slots.borrow().iter().flatten().count()
    }

    /// What `users()` gives.
    pub fn objects(&self) -> Array {
        self.slots.borrow().iter().flatten().filter_map(|user| user.object.get()).collect()
    }

    pub fn wake(&self, slot: usize, event: &mio::event::Event) {
        let Some(user) = self.get(slot) else { return };
        let mut connection = user.connection.borrow_mut();
        connection.wake(event);
        if connection.has_input() {
            self.with_input.add(slot);
        }
        if connection.backlog() > 0 {
            self.with_output.add(slot);
        }
    }

    /// How long the loop may sleep for all that the players care.
    pub fn patience(&self) -> Duration {
        if [&self.with_input, &self.with_output, &self.closing].iter().any(|it| !it.is_empty()) {
            Duration::ZERO
        } else if self.throttled.is_empty() {
            Duration::MAX
        } else {
            THROTTLE_PAUSE
        }
    }

    /// Closes the connection at the end of this round.
    pub fn hang_up(&self, user: &User) {
        user.is_closing.set(true);
        self.closing.add(user.slot);
    }
}

pub fn turn_away(mud: &Mud, mut stream: TcpStream) {
    let hook = mud.hooks.get(Hook::NoFreeSlot);
    let message = hook.as_str().unwrap_or("The mud is full. Come back later.\n");
    // The connection ends whether or not the client gets this.
    let _ = stream.write_all(message.replace('\n', "\r\n").as_bytes());
}

pub fn exec(mud: &Mud, args: Arguments) -> Result<bool> {
    let (new, old) = (args.object(0)?, args.object(1)?);
    let program =
        driver::active_calls(1).pop().map(|call| format!("{}.c", &call.program.name()[1..]));
    let question = [program.into(), Value::from(&new), Value::from(&old)];
    if !master::apply(mud, "valid_exec", &question)?.is_true() || !new.is_alive() || !old.is_alive()
    {
        return Ok(false);
    }
    let moved =
        user(&old).ok_or_else(|| Error::new("Bad argument 2 to exec(): not interactive."))?;
    let displaced = user(&new);
    if displaced.is_none() {
        record(&old).was_interactive.set(false);
    }
    attach(&old, displaced);
    attach(&new, Some(moved));
    [&new, &old].into_iter().for_each(|player| messages::break_circle(mud, player));
    for place in [&mud.context.player, &mud.context.interactive] {
        match place.get() {
            Some(object) if object == old => place.set(Some(new.clone())),
            Some(object) if object == new && user(&old).is_some() => place.set(Some(old.clone())),
            _ => {}
        }
    }
    Ok(true)
}

pub fn remove_interactive(mud: &Mud, args: Arguments) -> Result<()> {
    user(&args.object(0)?).iter().for_each(|user| mud.users.hang_up(user));
    Ok(())
}
