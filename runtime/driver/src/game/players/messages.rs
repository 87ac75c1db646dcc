//! Text on its way to players and monsters, and to those who snoop.

use std::iter;
use std::rc::Rc;

use lpc_runtime::driver::Reach;
use lpc_runtime::{Host, Object, Result, Value, World};

use super::{User, user};
use crate::arguments::Arguments;
use crate::encoding::encode;
use crate::game::hooks::Hook;
use crate::game::master;
use crate::game::mud::Mud;
use crate::game::objects::{record, shadowed};
use crate::telnet::IAC;

const LOST_TEXT: &str = "\n*** Text lost in transmission ***\n";

pub fn write(mud: &Mud, text: &str) -> Result<()> {
    let shadow = || World::current().current_object().filter(|it| it.shadowing().is_some());
    match mud.context.player.get().or_else(shadow).map(shadowed).filter(can_hear) {
        Some(player) => tell(mud, &player, text),
        None => {
            mud.print(text);
            Ok(())
        }
    }
}

fn can_hear(object: &Object) -> bool {
    let record = record(object);
    record.is_living.get() || record.user.borrow().is_some()
}

/// Text for a player goes to its `catch_tell`, if it has one and is not the one who speaks.
pub fn tell(mud: &Mud, listener: &Object, text: &str) -> Result<()> {
    let catch_tell = || listener.apply("catch_tell", &[text.into()], Reach::Public).map(drop);
    let Some(user) = user(listener) else { return catch_tell() };
    if listener.responds_to("catch_tell", Reach::Public)
        && World::current().current_object().as_ref() != Some(listener)
    {
        return mud.context.with_player(Some(listener.clone()), catch_tell);
    }
    send_text(mud, &user, text);
    show_to_snooper(mud, &user, text)
}

fn send_text(mud: &Mud, user: &User, text: &str) {
    if !has_room(mud, user) {
        return;
    }
    let settings = user.settings.borrow();
    let encoded = encode(text, &settings.encoding).unwrap_or_else(|_| {
        text.chars().map(|it| if it.is_ascii() { it as u8 } else { b'?' }).collect()
    });
    let is_barred = |byte: u8| byte.is_ascii() && settings.charset >> byte & 1 == 0;
    let is_special = |&byte: &u8| matches!(byte, b'\n' | IAC) || is_barred(byte);
    let mut connection = user.connection.borrow_mut();
    for piece in encoded.split_inclusive(is_special) {
        let (plain, ending): (_, &[u8]) = match piece {
            [plain @ .., b'\n'] => (plain, b"\r\n"),
            [plain @ .., IAC] if settings.quotes_iac => (plain, &[IAC, IAC]),
            [plain @ .., last] if is_barred(*last) => (plain, b""),
            _ => (piece, b""),
        };
        connection.queue(plain);
        connection.queue(ending);
    }
}

pub fn send_bytes(mud: &Mud, user: &User, bytes: &[u8]) {
    if has_room(mud, user) {
        user.connection.borrow_mut().queue(bytes);
    }
}

/// Whether another message may wait for this client. One that does not read loses text.
fn has_room(mud: &Mud, user: &User) -> bool {
    mud.users.with_output.add(user.slot);
    let (mut connection, most) =
        (user.connection.borrow_mut(), user.settings.borrow().largest_backlog());
    if connection.backlog() > most {
        connection.flush();
    }
    let has_room = connection.backlog() <= most;
    user.has_lost_text.set(user.has_lost_text.get() || !has_room);
    has_room
}

pub fn mention_lost_text(mud: &Mud, user: &User) -> Result<()> {
    let Some(player) = user.object.get() else { return Ok(()) };
    let text = mud.hooks.text(Hook::MessageDiscarded, &player, &[Value::from(&player)])?;
    send_text(mud, user, text.as_deref().unwrap_or(LOST_TEXT));
    Ok(())
}

/// A string is told, and anything else goes to `catch_msg`.
fn deliver(mud: &Mud, listener: &Object, message: &Value, sender: Option<&Object>) -> Result<()> {
    match message.as_str() {
        Some(text) => tell(mud, listener, text),
        None => {
            listener.apply("catch_msg", &[message.clone(), sender.into()], Reach::Public).map(drop)
        }
    }
}

fn broadcast(
    mud: &Mud,
    listeners: Vec<Object>,
    excluded: &[Value],
    message: &Value,
    sender: &Object,
) -> Result<()> {
    let is_excluded = |object: &Object| excluded.iter().any(|it| it.as_object() == Some(object));
    let listeners: Vec<_> =
        listeners.into_iter().filter(|it| can_hear(it) && !is_excluded(it)).collect();
    listeners.iter().try_for_each(|listener| deliver(mud, listener, message, Some(sender)))
}

fn check_message(args: Arguments<'_>, index: usize) -> Result<&Value> {
    match args.values.get(index) {
        Some(message) if !message.is_int() && !message.is_float() && !message.is_closure() => {
            Ok(message)
        }
        _ => Err(args.bad_type(index, "string/array/object/mapping/struct/lwobject")),
    }
}

pub fn tell_object(mud: &Mud, args: Arguments) -> Result<()> {
    deliver(mud, &args.loaded_object(0)?, check_message(args, 1)?, None)
}

pub fn tell_room(mud: &Mud, args: Arguments) -> Result<()> {
    let (room, message) = (args.loaded_object(0)?, check_message(args, 1)?);
    let excluded = args[2].as_array().map(|it| it.to_vec()).unwrap_or_default();
    let sender = mud.context.player.get().map_or_else(|| args.caller(), Ok)?;
    broadcast(mud, room.inventory(), &excluded, message, &sender)
}

pub fn say(mud: &Mud, args: Arguments) -> Result<()> {
    let (message, caller) = (check_message(args, 0)?, args.caller()?);
    let living = record(&caller).is_living.get().then(|| caller.clone());
    let player = living.or_else(|| caller.shadowing()).or_else(|| mud.context.player.get());
    let excluded = args[1]
        .as_array()
        .map_or_else(|| vec![player.clone().into(), args[1].clone()], |it| it.to_vec());
    let speaker = player.clone().unwrap_or(caller);
    let around = speaker
        .environment()
        .into_iter()
        .flat_map(|room| iter::once(room.clone()).chain(room.inventory()));
    let listeners = around.chain(speaker.inventory()).collect();
    mud.context.with_player(player, || broadcast(mud, listeners, &excluded, message, &speaker))
}

pub fn binary_message(mud: &Mud, args: Arguments) -> Result<i64> {
    let bytes = match &args[0] {
        Value::Bytes(bytes) => Some(bytes.to_vec()),
        Value::Array(codes) => {
            codes.iter().map(|code| code.as_int().map(|code| code as u8)).collect()
        }
        _ => None,
    };
    let bytes = bytes.ok_or_else(|| args.bad_type(0, "int*/bytes"))?;
    let Some(user) = user(&args.caller()?) else { return Ok(0) };
    send_bytes(mud, &user, &bytes);
    Ok(bytes.len() as i64)
}

pub fn snooper(object: &Object) -> Option<Object> {
    user(object)?.snooper.get()
}

/// The user whom `snooper` snoops.
pub fn snooped_by(mud: &Mud, snooper: &Object) -> Option<Rc<User>> {
    mud.users.all().into_iter().find(|user| user.snooper.get().as_ref() == Some(snooper))
}

pub fn stop_snooping(mud: &Mud, snooper: &Object) {
    snooped_by(mud, snooper).iter().for_each(|user| user.snooper.set(None));
}

pub fn show_to_snooper(mud: &Mud, user: &User, text: &str) -> Result<()> {
    let Some(snooper) = user.snooper.get() else { return Ok(()) };
    tell(mud, &snooper, &format!("%{text}"))
}

/// Ends the snooping of `player` if `exec` has made it go in a circle.
pub fn break_circle(mud: &Mud, player: &Object) {
    let mut chain = iter::successors(snooper(player), snooper).take(mud.users.count());
    if chain.any(|object| object == *player) {
        user(player).iter().for_each(|user| user.snooper.set(None));
    }
}

/// Gives 1 for success, 0 for a refusal, and -1 if the snooping would go in a circle.
pub fn snoop(mud: &Mud, args: Arguments) -> Result<i64> {
    let (spy, victim) = (args.object(0)?, args.optional(1, Arguments::object)?);
    if !master::apply(mud, "valid_snoop", &[Value::from(&spy), victim.clone().into()])?.is_true() {
        return Ok(0);
    }
    let Some(victim) = victim else {
        let was_snooping = snooped_by(mud, &spy).is_some();
        stop_snooping(mud, &spy);
        return Ok(was_snooping.into());
    };
    let Some(user) = user(&victim) else { return Ok(0) };
    if iter::successors(Some(spy.clone()), snooper).any(|object| object == victim) {
        return Ok(-1);
    }
    stop_snooping(mud, &spy);
    user.snooper.set(Some(spy));
    Ok(1)
}
