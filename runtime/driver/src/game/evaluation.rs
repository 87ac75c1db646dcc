//! Running scripts from the top: who the player is, and what becomes of errors.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};

use lpc_runtime::driver::{self, Report};
use lpc_runtime::{Error, ErrorKind, Object, Result, Value, World};

use super::mud::{Mud, log};
use super::{master, wizards};

/// The cost that a `catch` keeps back, so that the code after it can deal with an endless loop.
const CATCH_RESERVE: i64 = 2000;
/// How deeply the master may publish errors of its own while it handles one.
const DEEPEST_REPORT: u32 = 3;

/// A place for an object, which is empty once that is destructed.
#[derive(Default)]
pub struct ObjectCell(RefCell<Option<Object>>);

impl ObjectCell {
    pub fn get(&self) -> Option<Object> {
        self.0.borrow().clone().filter(Object::is_alive)
    }

    pub fn set(&self, object: Option<Object>) {
        self.0.replace(object);
    }
}

#[derive(Default)]
pub struct Context {
    pub player: ObjectCell,
    pub interactive: ObjectCell,
    /// The object whose heart beat began this evaluation.
    pub beating: ObjectCell,
    /// Counts the evaluations.
    pub number: Cell<i64>,
    pub last_error: RefCell<Option<Error>>,
    pub last_uncaught_error: RefCell<Option<Error>>,
    reports: Cell<u32>,
}

impl Context {
    /// Runs `work`, and then puts `this_player()` back. After an error it stays, for the master to
    /// see: whatever ends the error puts it back.
    pub fn keeping_player<R>(&self, work: impl FnOnce() -> Result<R>) -> Result<R> {
        let player = self.player.get();
        work().inspect(|_| self.player.set(player))
    }

    pub fn with_player<R>(
        &self,
        player: Option<Object>,
        work: impl FnOnce() -> Result<R>,
    ) -> Result<R> {
        self.keeping_player(|| {
            self.player.set(player);
            work()
        })
    }
}

/// Begins an evaluation with a full budget and no player. Its error is the caller's to report.
pub fn attempt<R>(mud: &Mud, work: impl FnOnce() -> Result<R>) -> Result<R> {
    let context = &mud.context;
    context.number.set(context.number.get() + 1);
    [&context.player, &context.interactive, &context.beating].iter().for_each(|it| it.set(None));
    mud.limits.renew();
    without_panic(work)
}

/// As [`attempt`], where the log and the master hear of an error.
pub fn evaluate<R>(mud: &Mud, work: impl FnOnce() -> Result<R>) -> Option<R> {
    attempt(mud, work).map_err(|error| report_uncaught(mud, &error)).ok()
}

/// As [`evaluate`], for something that a player's connection caused.
pub fn evaluate_for<R>(mud: &Mud, player: &Object, work: impl FnOnce() -> Result<R>) -> Option<R> {
    evaluate(mud, || {
        mud.context.player.set(Some(player.clone()));
        mud.context.interactive.set(Some(player.clone()));
        work()
    })
}

/// A fault in an embedder's efun, or in ours, costs one evaluation and not the game.
fn without_panic<R>(work: impl FnOnce() -> Result<R>) -> Result<R> {
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    outcome.unwrap_or_else(|_| Err(Error::new("Internal error: the log has the cause.")))
}

pub fn report_uncaught(mud: &Mud, error: &Error) {
    record(mud, error, "error");
    mud.context.last_uncaught_error.replace(Some(error.clone()));
    mud.limits.renew();
    let culprit = mud.context.beating.get();
    if let Some(culprit) = &culprit {
        mud.heart_beats.set(culprit, false);
    }
    tell_master(mud, "runtime_error", &runtime_error_arguments(error, culprit.as_ref(), false));
    if let Some(culprit) = culprit.filter(Object::is_alive) {
        mud.limits.renew();
        let arguments = [&[Value::from(&culprit)], &describe(error)[..], &[false.into()]].concat();
        if tell_master(mud, "heart_beat_error", &arguments).is_true() {
            mud.heart_beats.set(&culprit, true);
        }
    }
}

pub fn catch(mud: &Mud, report: Report, body: &mut dyn FnMut() -> Result<()>) -> Result<()> {
    let (player, budget) = (mud.context.player.get(), driver::budget());
    if budget <= CATCH_RESERVE {
        let message = format!(
            "Not enough eval time left for catch(): required {CATCH_RESERVE}, available {budget}"
        );
        return Err(Error::with_kind(ErrorKind::TooLongEvaluation, message));
    }
    driver::set_budget(budget - CATCH_RESERVE);
    let outcome = body();
    let left = driver::budget().saturating_add(CATCH_RESERVE);
    if let Err(error) = &outcome {
        if error.kind() != ErrorKind::Thrown {
            report_caught(mud, error, report);
        }
        mud.context.player.set(player);
    }
    driver::set_budget(left);
    outcome
}

fn report_caught(mud: &Mud, error: &Error, report: Report) {
    // The error has not left the object that catches it, and so does not name that one yet.
    let catcher = World::current().current_object().map(|object| object.name()).unwrap_or_default();
    let error = error.clone().leaving_object(&catcher, None);
    if report == Report::Nothing {
        mud.context.last_error.replace(Some(error));
        return;
    }
    record(mud, &error, "caught error");
    if report == Report::Publish {
        driver::set_budget(mud.limits.default_budget());
        let culprit = mud.context.beating.get();
        tell_master(mud, "runtime_error", &runtime_error_arguments(&error, culprit.as_ref(), true));
    }
}

fn record(mud: &Mud, error: &Error, label: &str) {
    log(format_args!("{label}: {error:#}\n"));
    wizards::note_error(mud, error);
    mud.context.last_error.replace(Some(error.clone()));
}

/// An error in the master's handler goes only to the log.
fn tell_master(mud: &Mud, function: &str, arguments: &[Value]) -> Value {
    let depth = mud.context.reports.get();
    if depth == DEEPEST_REPORT {
        return Value::ZERO;
    }
    mud.context.reports.set(depth + 1);
    let answer = without_panic(|| master::apply(mud, function, arguments));
    mud.context.reports.set(depth);
    answer.unwrap_or_else(|error| {
        log(format_args!("error in the master's {function}(): {error:#}\n"));
        Value::ZERO
    })
}

fn runtime_error_arguments(error: &Error, culprit: Option<&Object>, is_caught: bool) -> Vec<Value> {
    [&describe(error)[..], &[culprit.map_or(Value::Int(-1), Value::from), is_caught.into()]]
        .concat()
}

/// The message, the program, the object and the line, as the master gets them.
fn describe(error: &Error) -> [Value; 4] {
    let text = match error.kind() {
        ErrorKind::Thrown => "Throw with no catch.\n",
        _ => error.text(),
    };
    let bare = |name: Option<&str>| name.map(|name| name.trim_start_matches('/')).into();
    let object = error.call_stack().frames().next().and_then(|frame| frame.object());
    [text.into(), bare(error.file()), bare(object), error.line().map(i64::from).into()]
}
