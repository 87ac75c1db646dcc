//! Where a player's line goes: to an `input_to`, or to the commands. Also prompts and echo.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use lpc_runtime::{Array, Object, Result, Str, Value};

use super::{User, commands, messages, user};
use crate::arguments::Arguments;
use crate::game::callback::Callback;
use crate::game::hooks::{Hook, text_of};
use crate::game::master;
use crate::game::mud::Mud;
use crate::telnet::{DO, DONT, ECHO, IAC, SUPPRESS_GO_AHEAD, WILL, WONT};

// The flags of `<input_to.h>`.
const NO_ECHO: i64 = 1;
const CHARACTER_MODE: i64 = 2;
const PROMPT: i64 = 4;
const NO_TELNET: i64 = 8;
const APPEND: i64 = 16;
const IGNORE_BANG: i64 = 128;

struct Request {
    callback: Callback,
    flags: i64,
    prompt: Value,
    arguments: Vec<Value>,
}

/// A user's `input_to` requests, and the mode that the client has been put in for them.
#[derive(Default)]
pub struct Pending {
    /// The next one is last.
    requests: RefCell<Vec<Request>>,
    /// Of the requests made during one evaluation, whose number this is, only the first counts.
    requested_in: Cell<i64>,
    mode: Cell<i64>,
    /// The parts of the mode that the client has agreed to.
    agreed: Cell<i64>,
}

impl Pending {
    pub fn is_hidden(&self) -> bool {
        self.mode.get() & NO_ECHO != 0
    }

    pub fn is_by_character(&self) -> bool {
        self.mode.get() & CHARACTER_MODE != 0
    }

    /// Notes a client's word on echo or character mode, and tells whether it only answers us.
    pub fn takes_answer(&self, verb: u8, option: u8) -> bool {
        let asked = self.mode.get() & if option == ECHO { NO_ECHO } else { CHARACTER_MODE };
        let agreed = self.agreed.get();
        self.agreed.set(if matches!(verb, DO | WILL) { agreed | asked } else { agreed & !asked });
        asked != 0
    }

    pub fn receiver(&self) -> Option<Object> {
        self.requests.borrow().last()?.callback.object()
    }

    /// A line that starts with `!` passes the requests that do not ask for it.
    fn take(&self, has_bang: bool) -> Option<Request> {
        let mut requests = self.requests.borrow_mut();
        requests.retain(|request| request.callback.is_alive());
        let place = requests.iter().rposition(|it| !has_bang || it.flags & IGNORE_BANG != 0)?;
        Some(requests.remove(place))
    }
}

pub fn receive(mud: &Mud, user: &Rc<User>, player: &Object, line: &Str) -> Result<()> {
    if !user.input.is_hidden() {
        messages::show_to_snooper(mud, user, &format!(" {line}\n"))?;
    }
    let escaped =
        line.strip_prefix('!').filter(|rest| !rest.is_empty() && player.environment().is_some());
    let outcome = match user.input.take(escaped.is_some()) {
        Some(Request { callback, arguments, .. }) => {
            callback.call(mud, &[&[line.into()], &arguments[..]].concat()).map(drop)
        }
        None => commands::execute(mud, player, escaped.unwrap_or(line)).map(drop),
    };
    let switched = switch_mode(mud, user, 0);
    outcome.and(switched)?;
    prompt(mud)
}

/// As in the driver, it goes to whoever is `this_player()` by now.
pub fn prompt(mud: &Mud) -> Result<()> {
    let Some(player) = mud.context.player.get() else { return Ok(()) };
    let Some(user) = user(&player).filter(|user| !user.is_closing.get()) else { return Ok(()) };
    let requested = user.input.requests.borrow().last().map(|request| request.prompt.clone());
    let source = requested.unwrap_or_else(|| {
        let choices = [user.settings.borrow().prompt.clone(), mud.hooks.get(Hook::DefaultPrompt)];
        choices.into_iter().find(Value::is_true).unwrap_or_else(|| "> ".into())
    });
    let text = match source.is_closure() {
        true => player.enter(|| text_of(&source, &player, &[]))?,
        false => source.as_string().cloned(),
    };
    let Some(text) = text else { return Ok(()) };
    if !mud.hooks.is_set(Hook::PrintPrompt) {
        return messages::tell(mud, &player, &text);
    }
    player.enter(|| mud.hooks.call(Hook::PrintPrompt, &player, &[text.into()])).map(drop)
}

/// Puts the client in the mode that the next request wants. What is `insisted` on is asked for
/// again, unless the client has agreed to it.
fn switch_mode(mud: &Mud, user: &User, insisted: i64) -> Result<()> {
    let flags = user.input.requests.borrow().last().map_or(0, |request| request.flags);
    let mode = flags & (NO_ECHO | CHARACTER_MODE);
    let agreed = user.input.agreed.get() & mode;
    user.input.agreed.set(agreed);
    let changed = (user.input.mode.replace(mode) ^ mode) | (insisted & mode & !agreed);
    let Some(player) = user.object.get().filter(|_| changed != 0) else { return Ok(()) };
    if mud.hooks.is_set(Hook::NoEcho) {
        let arguments = [mode.into(), Value::from(&player), (flags & NO_TELNET != 0).into()];
        return mud.hooks.call(Hook::NoEcho, &player, &arguments).map(drop);
    }
    if !user.settings.borrow().has_telnet {
        return Ok(());
    }
    if changed & NO_ECHO != 0 {
        messages::send_bytes(
            mud,
            user,
            &[IAC, if mode & NO_ECHO != 0 { WILL } else { WONT }, ECHO],
        );
    }
    if changed & CHARACTER_MODE != 0 && flags & NO_TELNET == 0 {
        let verbs = if mode & CHARACTER_MODE != 0 { [DO, WILL] } else { [WONT, DONT] };
        verbs
            .into_iter()
            .for_each(|verb| messages::send_bytes(mud, user, &[IAC, verb, SUPPRESS_GO_AHEAD]));
    }
    Ok(())
}

pub fn input_to(mud: &Mud, args: Arguments) -> Result<bool> {
    let (callback, mut flags) = (Callback::read(args, 0)?, args.int(1)?);
    let Some(player) = mud.context.player.get() else { return Ok(false) };
    if flags & IGNORE_BANG != 0
        && !master::permit(mud, "input_to", &[Value::from(&player), flags.into()])?
    {
        flags &= !IGNORE_BANG;
    }
    let Some(user) = user(&player).filter(|user| !user.is_closing.get()) else { return Ok(false) };
    let (prompt, arguments) = match flags & PROMPT {
        0 => (Value::ZERO, args.rest(2)),
        _ => (args[2].clone(), args.rest(3)),
    };
    let request = Request { callback, flags, prompt, arguments: arguments.to_vec() };
    {
        let mut requests = user.input.requests.borrow_mut();
        let evaluation = mud.context.number.get();
        if flags & APPEND != 0 && !requests.is_empty() {
            requests.insert(0, request);
        } else if user.input.requested_in.replace(evaluation) == evaluation && !requests.is_empty()
        {
            return Ok(false);
        } else {
            requests.push(request);
        }
    }
    switch_mode(mud, &user, flags).map(|()| true)
}

/// The latest request that fits `player, [object,] [function]`.
fn find(args: Arguments) -> Result<Option<(Rc<User>, usize)>> {
    let fits = |request: &Request| {
        args.rest(1).iter().all(|wanted| match wanted.as_object() {
            Some(object) => request.callback.object().as_ref() == Some(object),
            None => request.callback.function() == *wanted,
        })
    };
    let Some(user) = user(&args.object(0)?) else { return Ok(None) };
    let place = user.input.requests.borrow().iter().rposition(fits);
    Ok(place.map(|place| (user, place)))
}

pub fn find_input_to(args: Arguments) -> Result<i64> {
    Ok(find(args)?.map_or(-1, |(_, place)| place as i64))
}

pub fn remove_input_to(mud: &Mud, args: Arguments) -> Result<bool> {
    let Some((user, place)) = find(args)? else { return Ok(false) };
    user.input.requests.borrow_mut().remove(place);
    user.input.requested_in.set(0);
    switch_mode(mud, &user, 0).map(|()| true)
}

pub fn input_to_info(args: Arguments) -> Result<Value> {
    let row = |Request { callback, arguments, .. }: &Request| {
        [&[callback.object().into(), callback.function()], &arguments[..]].concat()
    };
    let rows = user(&args.object(0)?)
        .map(|user| user.input.requests.borrow().iter().map(row).collect::<Array>());
    Ok(rows.unwrap_or_default().into())
}
