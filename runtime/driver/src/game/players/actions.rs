//! The verbs that objects offer to the livings near them.

use std::cell::Cell;
use std::rc::Rc;

use lpc_runtime::driver::Reach;
use lpc_runtime::{Array, Error, Object, Result, Str, Value};

use crate::arguments::Arguments;
use crate::game::callback::Callback;
use crate::game::master;
use crate::game::mud::Mud;
use crate::game::objects::{record, shadowed};

/// How a command is held against a verb. The names are those of `<commands.h>`.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// The first word is the verb.
    Verb,
    /// The first word starts with the verb.
    Short,
    /// All after the verb is the argument.
    NoSpace,
    /// As `NoSpace`, and `query_verb()` gives only the verb.
    ImmediateArguments,
    /// The first word is at least so many bytes from the start of the verb.
    Abbreviated(usize),
}

pub struct Action {
    pub verb: Str,
    kind: Kind,
    /// The object that has to stay near.
    pub provider: Object,
    pub callback: Callback,
    /// A command under way may still hold it.
    pub is_removed: Cell<bool>,
}

/// An action that fits a command.
pub struct Match<'a> {
    pub action: Rc<Action>,
    /// What `query_verb()` gives.
    pub verb: &'a str,
    pub argument: Option<&'a str>,
}

pub fn first_word(command: &str) -> (&str, Option<&str>) {
    command.split_once(' ').map_or((command, None), |(word, rest)| (word, Some(rest)))
}

/// The actions of `living` that fit, the latest first.
pub fn matches<'a>(living: &Object, command: &'a str) -> Vec<Match<'a>> {
    let (word, rest) = first_word(command);
    let fit = |action: &Rc<Action>| {
        let verb = action.verb.as_str();
        let after_verb =
            || command.strip_prefix(verb).map(|it| Some(it).filter(|it| !it.is_empty()));
        let (verb, argument) = match action.kind {
            Kind::Verb => (word == verb).then_some((word, rest))?,
            Kind::Short => after_verb().map(|_| (word, rest))?,
            Kind::NoSpace => (word, after_verb()?),
            Kind::ImmediateArguments => after_verb().map(|it| (&command[..verb.len()], it))?,
            Kind::Abbreviated(least) => {
                (word.len() >= least && verb.starts_with(word)).then_some((word, rest))?
            }
        };
        Some(Match { action: action.clone(), verb, argument })
    };
    record(living).actions.borrow().iter().rev().filter_map(fit).collect()
}

fn remove_where(living: &Object, mut is_unwanted: impl FnMut(&Action) -> bool) -> i64 {
    let mut count = 0;
    record(living).actions.borrow_mut().retain(|action| {
        action.is_removed.set(is_unwanted(action));
        count += i64::from(action.is_removed.get());
        !action.is_removed.get()
    });
    count
}

/// Ends the actions between `item` and all that is around it.
pub fn part_from_surroundings(item: &Object) {
    let Some(room) = item.environment() else { return };
    remove_where(item, |action| {
        let provider = &action.provider;
        *provider == room || provider != item && provider.environment().as_ref() == Some(&room)
    });
    for other in room.inventory().iter().chain([&room]).filter(|other| *other != item) {
        remove_where(other, |action| action.provider == *item);
    }
}

pub fn add_action(mud: &Mud, args: Arguments) -> Result<()> {
    let (callback, verb, caller) =
        (Callback::read(args, 0)?, args.string(1)?.clone(), args.caller()?);
    let kind = match args.int(2)? {
        0 => Kind::Verb,
        1 => Kind::Short,
        2 => Kind::NoSpace,
        3 => Kind::ImmediateArguments,
        flag @ ..0 if flag.unsigned_abs() < verb.len() as u64 => {
            Kind::Abbreviated(flag.unsigned_abs() as usize)
        }
        flag => return Err(args.bad_value(2, &format!("{flag} is no flag for '{verb}'"))),
    };
    let provider = shadowed(caller.clone());
    let hides_function = |name: &str| provider != caller && provider.responds_to(name, Reach::Own);
    if args[0].as_str().is_some_and(hides_function)
        && !master::permit(mud, "shadow_add_action", &[Value::from(&provider), args[0].clone()])?
    {
        return Ok(());
    }
    let Some(player) = mud.context.player.get().filter(|_| caller.is_alive()) else {
        return Ok(());
    };
    let (home, room) = (provider.environment(), player.environment());
    if provider != player
        && home.as_ref() != Some(&player)
        && home != room
        && room.as_ref() != Some(&provider)
    {
        let (provider, player) = (&provider.name()[1..], &player.name()[1..]);
        return Err(Error::new(format!(
            "add_action from object '{provider}' that was not present to '{player}'."
        )));
    }
    let action = Action { verb, kind, provider, callback, is_removed: Cell::new(false) };
    record(&player).actions.borrow_mut().push(Rc::new(action));
    Ok(())
}

pub fn remove_action(mud: &Mud, args: Arguments) -> Result<i64> {
    let provider = shadowed(args.caller()?);
    let Some(living) = args.optional(1, Arguments::object)?.or_else(|| mud.context.player.get())
    else {
        return Ok(0);
    };
    let Some(verb) = args[0].as_string() else {
        let removes_all = args.int(0)? != 0;
        return Ok(remove_where(&living, |action| removes_all && action.provider == provider));
    };
    let latest = all(&living).into_iter().find(|it| it.provider == provider && it.verb == *verb);
    Ok(latest.map_or(0, |latest| remove_where(&living, |action| std::ptr::eq(action, &*latest))))
}

/// The latest first.
fn all(living: &Object) -> Vec<Rc<Action>> {
    record(living)
        .actions
        .borrow()
        .iter()
        .rev()
        .filter(|it| it.callback.is_alive())
        .cloned()
        .collect()
}

impl Action {
    /// The columns that `QA_VERB`, `QA_TYPE`, `QA_SHORT_VERB`, `QA_OBJECT` and `QA_FUNCTION` pick.
    fn columns(&self) -> [Value; 5] {
        let (kind, least) = match self.kind {
            Kind::Verb => (0, 0),
            Kind::Short => (1, 0),
            Kind::Abbreviated(least) => (1, least as i64),
            Kind::NoSpace => (2, 0),
            Kind::ImmediateArguments => (3, 0),
        };
        [
            Value::from(&self.verb),
            kind.into(),
            least.into(),
            Value::from(&self.provider),
            self.callback.function(),
        ]
    }
}

pub fn query_actions(args: Arguments) -> Result<Value> {
    let actions = all(&args.loaded_object(0)?);
    if let Some(verb) = args[1].as_string() {
        let found = actions.iter().find(|action| action.verb == *verb);
        return Ok(found.map(|action| action.columns()[1..].to_vec()).into());
    }
    if let Some(provider) = args[1].as_object() {
        let own = actions.iter().filter(|action| action.provider == *provider);
        let pairs = own.flat_map(|action| [Value::from(&action.verb), action.callback.function()]);
        return Ok(pairs.collect::<Array>().into());
    }
    let mask = if args.has(1) { args.int(1)? } else { 1 };
    let cells = actions.iter().flat_map(|action| action.columns().into_iter().enumerate());
    Ok(cells
        .filter(|(column, _)| mask >> column & 1 != 0)
        .map(|(_, cell)| cell)
        .collect::<Array>()
        .into())
}

pub fn match_command(args: Arguments) -> Result<Array> {
    let row = |Match { action, verb, argument }| -> [Value; 4] {
        [verb.into(), argument.into(), Value::from(&action.provider), action.callback.function()]
    };
    Ok(matches(&args.object(1)?, args.string(0)?.trim_end_matches(' '))
        .into_iter()
        .map(row)
        .collect())
}
