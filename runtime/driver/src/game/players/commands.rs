//! Carrying out a command: the hooks, the actions in turn, and the message if none takes it.

use lpc_runtime::driver::{self, Reach};
use lpc_runtime::{Array, Error, Object, Result, Str, Value};

use super::actions::{self, Match};
use super::{messages, user};
use crate::arguments::Arguments;
use crate::game::hooks::{Hook, call_as, text_of};
use crate::game::master;
use crate::game::mud::Mud;

/// A command under way.
pub struct Command {
    text: Str,
    verb: Option<Str>,
    /// The verb as `add_action` got it.
    action_verb: Option<Str>,
    origin: Object,
    player: Object,
    failure: Value,
    /// The object that gave `failure`.
    complainer: Value,
}

fn with_latest<R>(mud: &Mud, edit: impl FnOnce(&mut Command) -> R) -> Option<R> {
    mud.users.commands.borrow_mut().last_mut().map(edit)
}

/// Runs `work` with a new command on the stack, and with `player` as `this_player()`.
fn under_way<R>(
    mud: &Mud,
    text: &str,
    origin: &Object,
    player: &Object,
    work: impl FnOnce() -> Result<R>,
) -> Result<R> {
    struct Finish<'a>(&'a Mud);
    impl Drop for Finish<'_> {
        fn drop(&mut self) {
            self.0.users.commands.borrow_mut().pop();
        }
    }
    mud.users.commands.borrow_mut().push(Command {
        text: text.into(),
        verb: None,
        action_verb: None,
        origin: origin.clone(),
        player: player.clone(),
        failure: Value::ZERO,
        complainer: Value::ZERO,
    });
    let _finish = Finish(mud);
    mud.context.with_player(Some(player.clone()), work)
}

/// Whether anything took the command.
pub fn execute(mud: &Mud, living: &Object, text: &str) -> Result<bool> {
    under_way(mud, text, living, living, || {
        if mud.hooks.is_set(Hook::Command) {
            let answer = mud.hooks.call(Hook::Command, living, &[text.into(), living.into()])?;
            return Ok(Value::from(answer).is_true());
        }
        let text = Str::from(text.trim_end_matches(' '));
        if text.is_empty() {
            return Ok(false);
        }
        let modified = modify(mud, living, &text)?;
        if !living.is_alive() || modified.is_int() && modified.is_true() {
            return Ok(true);
        }
        let text = modified.as_string().unwrap_or(&text);
        let is_taken = try_actions(mud, living, text)?;
        if !is_taken {
            report_failure(mud, living, text)?;
        }
        Ok(is_taken)
    })
}

/// Gives another command, 0 to keep this one, or another number to drop it.
fn modify(mud: &Mud, living: &Object, text: &Str) -> Result<Value> {
    let modifier =
        user(living).and_then(|user| user.settings.borrow().modifier.as_object().cloned());
    if let Some(modifier) = modifier {
        return mud.hooks.call(Hook::ModifyCommandName, &modifier, &[text.into()]).map(Value::from);
    }
    let hook = match mud.hooks.get(Hook::ModifyCommand) {
        Value::String(name) => {
            return living.apply(&name, &[text.into()], Reach::Protected).map(Value::from);
        }
        Value::Mapping(aliases) => aliases.get(&text.into()).into(),
        other => other,
    };
    match hook.as_closure() {
        Some(closure) => call_as(closure, living, &[text.into(), living.into()]),
        None => Ok(hook),
    }
}

fn try_actions(mud: &Mud, origin: &Object, text: &Str) -> Result<bool> {
    let player = mud.context.player.get();
    with_latest(mud, |command| {
        command.text = text.clone();
        command.player = player.clone().unwrap_or_else(|| origin.clone());
    });
    for Match { action, verb, argument } in actions::matches(origin, text) {
        if action.is_removed.get() || !action.callback.is_alive() {
            continue;
        }
        with_latest(mud, |it| {
            (it.verb, it.action_verb) = (Some(verb.into()), Some(action.verb.clone()))
        });
        let answer = action.callback.call(mud, argument.map(Value::from).as_slice())?;
        mud.context.player.set(player.clone());
        if Value::from(answer).is_true() || !origin.is_alive() {
            return Ok(true);
        }
    }
    with_latest(mud, |it| {
        (it.verb, it.action_verb) = (Some(actions::first_word(text).0.into()), None)
    });
    Ok(false)
}

fn report_failure(mud: &Mud, origin: &Object, text: &Str) -> Result<()> {
    let Some(player) = mud.context.player.get() else { return Ok(()) };
    let (failure, complainer) =
        with_latest(mud, |it| (it.failure.clone(), it.complainer.clone())).unwrap_or_default();
    let message = if failure.is_true() {
        text_of(&failure, &player, &[origin.into()])?
    } else if mud.hooks.is_set(Hook::NotifyFail) {
        mud.hooks.text(Hook::NotifyFail, &player, &[text.into(), origin.into()])?
    } else {
        return Err(Error::new("Missing H_NOTIFY_FAIL hook, and no notify_fail() given."));
    };
    match message {
        Some(message) if mud.hooks.is_set(Hook::SendNotifyFail) => {
            let arguments = [message.into(), complainer, origin.into()];
            mud.hooks.call(Hook::SendNotifyFail, &player, &arguments).map(drop)
        }
        Some(message) => messages::tell(mud, &player, &message),
        None => Ok(()),
    }
}

/// Gives the cost of the command, or 0 if nothing took it.
pub fn command(mud: &Mud, args: Arguments) -> Result<i64> {
    let (text, living, budget) = (args.string(0)?, args.object_or_caller(1)?, driver::budget());
    let is_taken = living.is_alive() && args.caller()?.is_alive() && execute(mud, &living, text)?;
    Ok(if is_taken { (budget - driver::budget()).max(1) } else { 0 })
}

pub fn execute_command(mud: &Mud, args: Arguments) -> Result<bool> {
    let (text, origin, player) = (args.string(0)?, args.object(1)?, args.object(2)?);
    if !master::permit(mud, args.efun, &[Value::from(&origin), text.into()])? {
        return Ok(false);
    }
    let text = Str::from(text.trim_end_matches(' '));
    under_way(mud, &text, &origin, &player, || try_actions(mud, &origin, &text))
}

pub fn notify_fail(mud: &Mud, args: Arguments) -> Result<()> {
    if !args[0].is_string() && !args[0].is_closure() {
        return Err(args.bad_type(0, "string/closure"));
    }
    let complainer = args.caller()?.into();
    with_latest(mud, |command| {
        (command.failure, command.complainer) = (args[0].clone(), complainer)
    });
    Ok(())
}

pub fn query_notify_fail(mud: &Mud, args: Arguments) -> Value {
    with_latest(
        mud,
        |it| if args[0].is_true() { it.complainer.clone() } else { it.failure.clone() },
    )
    .into()
}

pub fn query_verb(mud: &Mud, args: Arguments) -> Option<Str> {
    with_latest(mud, |it| if args[0].is_true() { it.action_verb.clone() } else { it.verb.clone() })?
}

pub fn query_command(mud: &Mud) -> Option<Str> {
    with_latest(mud, |command| command.text.clone())
}

pub fn command_stack(mud: &Mud) -> Array {
    let row = |command: &Command| -> [Value; 6] {
        let Command { text, verb, origin, player, failure, complainer, .. } = command;
        [
            verb.clone().into(),
            text.into(),
            origin.into(),
            player.into(),
            failure.clone(),
            complainer.clone(),
        ]
    };
    mud.users.commands.borrow().iter().map(row).collect()
}
