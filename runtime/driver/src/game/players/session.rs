//! A connection from `connect()` to `disconnect()`, a turn at a time.

use std::cell::{Cell, RefCell};
use std::io;
use std::rc::Rc;
use std::time::{Duration, Instant};

use lpc_runtime::driver::Reach;
use lpc_runtime::{Array, Error, Object, Result, Str, Value};
use mio::net::TcpStream;
use mio::{Interest, Registry, Token};

use super::connection::{Connection, Turn};
use super::{User, attach, input, messages};
use crate::encoding::decode;
use crate::game::evaluation::{evaluate, evaluate_for};
use crate::game::hooks::Hook;
use crate::game::master;
use crate::game::mud::{Mud, log};
use crate::telnet::{DO, DONT, ECHO, Event, IAC, Mode, SB, SUPPRESS_GO_AHEAD, WILL, WONT};

/// Counts a user's commands in the present second, by the real clock.
pub struct Rate {
    since: Cell<Instant>,
    count: Cell<u64>,
}

impl Rate {
    fn admits_another(&self, most: u64) -> bool {
        if self.since.get().elapsed() >= Duration::from_secs(1) {
            self.since.set(Instant::now());
            self.count.set(0);
        }
        self.count.get() < most
    }
}

pub fn begin(mud: &Mud, stream: TcpStream, registry: &Registry) {
    let user = match register(mud, stream, registry) {
        Ok(user) => user,
        Err(error) => return log(format_args!("cannot take a connection: {error}\n")),
    };
    let logged_on = evaluate(mud, || log_on(mud, &user));
    if let Some(master) = mud.master.loaded().filter(|it| user.object.get().as_ref() == Some(it)) {
        attach(&master, None);
        user.object.set(None);
    }
    if logged_on == Some(false) || user.object.get().is_none() {
        mud.users.hang_up(&user);
    }
}

fn register(mud: &Mud, mut stream: TcpStream, registry: &Registry) -> io::Result<Rc<User>> {
    let mut slots = mud.users.slots.borrow_mut();
    let slot = slots.iter().position(Option::is_none).unwrap_or(slots.len());
    stream.set_nodelay(true)?;
    registry.register(&mut stream, Token(slot), Interest::READABLE | Interest::WRITABLE)?;
    let user = Rc::new(User {
        slot,
        object: Default::default(),
        address: stream.peer_addr()?,
        port: stream.local_addr()?.port(),
        connection: RefCell::new(Connection::new(stream)),
        settings: mud.users.defaults.clone(),
        input: Default::default(),
        rate: Rate { since: Cell::new(Instant::now()), count: Cell::new(0) },
        snooper: Default::default(),
        last_input: Cell::new(mud.clock.time()),
        has_lost_text: Cell::new(false),
        is_closing: Cell::new(false),
    });
    if slot == slots.len() {
        slots.push(None);
    }
    slots[slot] = Some(user.clone());
    Ok(user)
}

/// The connection belongs to the master until `connect()` has given an object for it.
fn log_on(mud: &Mud, user: &Rc<User>) -> Result<bool> {
    let become_player = |object: &Object| {
        attach(object, Some(user.clone()));
        mud.context.player.set(Some(object.clone()));
        mud.context.interactive.set(Some(object.clone()));
    };
    let master = master::object(mud)?;
    become_player(&master);
    let answer = master::apply(mud, "connect", &[])?;
    let is_free = |object: &&Object| !object.is_lightweight() && super::user(object).is_none();
    let Some(login) = answer.as_object().filter(is_free) else { return Ok(false) };
    attach(&master, None);
    become_player(login);
    if login.enter(|| login.apply("logon", &[], Reach::Protected))?.is_none() {
        mud.users.hang_up(user);
        return Err(Error::new(format!("Could not find logon() on the player {login:?}")));
    }
    input::prompt(mud).map(|()| true)
}

/// Gives each player who has sent something one turn.
pub fn serve_round(mud: &Mud) {
    let users = &mud.users;
    users.throttled.take().into_iter().for_each(|slot| users.with_input.add(slot));
    for user in users.with_input.take().into_iter().filter_map(|slot| users.get(slot)) {
        let most_commands = user.settings.borrow().most_commands();
        match user.object.get() {
            _ if user.is_closing.get() => {}
            None => users.hang_up(&user),
            Some(_) if !user.rate.admits_another(most_commands) => users.throttled.add(user.slot),
            Some(player) => take_turn(mud, &user, &player),
        }
    }
}

fn take_turn(mud: &Mud, user: &Rc<User>, player: &Object) {
    let mode = {
        let settings = user.settings.borrow();
        let is_by_character = user.input.is_by_character();
        Mode { has_telnet: settings.has_telnet, is_by_character, is_utf8: settings.is_utf8() }
    };
    let turn = user.connection.borrow_mut().next(mode);
    match turn {
        Turn::Event(event) => {
            user.rate.count.set(user.rate.count.get() + 1);
            evaluate_for(mud, player, || respond(mud, user, player, event));
        }
        Turn::Gone => return mud.users.hang_up(user),
        Turn::Unfinished | Turn::Silent => {}
    }
    if user.connection.borrow().has_input() {
        mud.users.with_input.add(user.slot);
    }
}

fn respond(mud: &Mud, user: &Rc<User>, player: &Object, event: Event) -> Result<()> {
    let number = |byte: u8| Value::Int(byte.into());
    match event {
        Event::Text(bytes) => {
            user.last_input.set(mud.clock.time());
            let encoding = user.settings.borrow().encoding.clone();
            input::receive(mud, user, player, &decode_leniently(&bytes, &encoding))
        }
        Event::Negotiation(verb, option) => {
            let is_ours =
                matches!(option, ECHO | SUPPRESS_GO_AHEAD) && !mud.hooks.is_set(Hook::NoEcho);
            let arguments = [number(verb), number(option)];
            let is_settled = if is_ours {
                user.input.takes_answer(verb, option)
            } else {
                mud.hooks.call(Hook::TelnetNegotiation, player, &arguments)?.is_some()
            };
            if !is_settled && matches!(verb, DO | WILL) {
                messages::send_bytes(
                    mud,
                    user,
                    &[IAC, if verb == DO { WONT } else { DONT }, option],
                );
            }
            Ok(())
        }
        Event::Subnegotiation(option, data) => {
            let data: Array = data.into_iter().map(number).collect();
            let arguments = [number(SB), number(option), data.into()];
            mud.hooks.call(Hook::TelnetNegotiation, player, &arguments).map(drop)
        }
    }
}

/// Bytes that are no text in the encoding are left out.
fn decode_leniently(bytes: &[u8], encoding: &str) -> Str {
    decode(bytes, encoding).unwrap_or_else(|_| {
        let charset = encoding.split("//").next().unwrap_or(encoding);
        let valid = || bytes.utf8_chunks().map(|chunk| chunk.valid()).collect::<String>().into();
        decode(bytes, &format!("{charset}//IGNORE")).unwrap_or_else(|_| valid())
    })
}

/// Closes what is to be closed, and sends what has been said.
pub fn finish_round(mud: &Mud) {
    let users = &mud.users;
    while !users.closing.is_empty() {
        users
            .closing
            .take()
            .into_iter()
            .filter_map(|slot| users.get(slot))
            .for_each(|user| end(mud, &user));
    }
    for user in users.with_output.take().into_iter().filter_map(|slot| users.get(slot)) {
        user.connection.borrow_mut().flush();
        if user.connection.borrow().backlog() == 0 && user.has_lost_text.take() {
            evaluate(mud, || messages::mention_lost_text(mud, &user));
        }
    }
}

fn end(mud: &Mud, user: &User) {
    if let Some(player) = user.object.get() {
        evaluate(mud, || master::apply(mud, "disconnect", &[player.into(), "".into()]));
    }
    if let Some(player) = user.object.get() {
        messages::stop_snooping(mud, &player);
        attach(&player, None);
    }
    user.connection.borrow_mut().close();
    mud.users.slots.borrow_mut()[user.slot] = None;
}
