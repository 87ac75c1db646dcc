//! Running coroutines. An `async` function's body is a Rust `async` closure, which is polled once for
//! each resumption. It leaves a `Handover` behind when it suspends, so no stack or thread is kept.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};
use std::{iter, mem};

use crate::base::stack;
use crate::value::coroutine::{Body, Data, State};
use crate::world::link::Link;
use crate::world::{self, Frame};
use crate::{Coroutine, Error, Result, Value};

/// Where control goes when a coroutine suspends.
enum Handover {
    ToCaller,
    To(Coroutine),
    /// And back, once that one returns.
    Await(Coroutine),
}

thread_local! {
    /// The value on its way into or out of a body.
    static PASSED: Cell<Value> = const { Cell::new(Value::ZERO) };
    static HANDOVER: Cell<Handover> = const { Cell::new(Handover::ToCaller) };
    static RUNNING: RefCell<Option<Coroutine>> = const { RefCell::new(None) };
}

/// `yield(value)`
pub async fn suspend(value: impl Into<Value>) -> Value {
    hand_over(Handover::ToCaller, value.into()).await
}

/// `yield(value, target)`
pub async fn switch(value: impl Into<Value>, target: impl Into<Value>) -> Result<Value> {
    let target = target.into().into_plain();
    let Value::Coroutine(target) = target else {
        return Err(Error::new(format!("Bad arg 2 type '{}' for yield.", target.type_name())));
    };
    let next = target.resumable().ok_or_else(not_resumable)?;
    Ok(hand_over(Handover::To(next), value.into()).await)
}

/// `await(target, value)`
pub async fn wait_for(target: impl Into<Value>, value: impl Into<Value>) -> Result<Value> {
    let target = target.into().into_plain();
    let Value::Coroutine(target) = target else {
        return Err(Error::new(format!("Bad type '{}' for await.", target.type_name())));
    };
    target.resumable().ok_or_else(not_resumable)?;
    if target.0.waiter.borrow().as_ref().is_some_and(Coroutine::is_alive) {
        return Err(Error::new("Coroutine will already be awaited."));
    }
    Ok(hand_over(Handover::Await(target), value.into()).await)
}

fn not_resumable() -> Error {
    Error::new("Coroutine not resumable.")
}

async fn hand_over(handover: Handover, value: Value) -> Value {
    HANDOVER.set(handover);
    PASSED.set(value.into_plain());
    let mut is_resumed = false;
    poll_fn(|_| if mem::replace(&mut is_resumed, true) { Poll::Ready(()) } else { Poll::Pending })
        .await;
    PASSED.take()
}

impl Coroutine {
    /// What a call of an `async` function gives. It is bound to the current object.
    #[doc(hidden)]
    pub fn new(
        program: &'static str,
        function: &'static str,
        body: impl AsyncFnOnce() -> Result<Value> + 'static,
    ) -> Self {
        Self::from_body(program, function, Box::pin(async move { body().await }))
    }

    fn from_body(program: &'static str, function: &'static str, body: Body) -> Self {
        let (object, state) = (world::current_object(), State::Suspended(body).into());
        let (waiter, is_key) = Default::default();
        Self(Rc::new(Data { object, program, function, state, waiter, is_key }))
    }

    /// `this_coroutine()`: the innermost one that is running.
    #[doc(hidden)]
    pub fn current() -> Option<Self> {
        RUNNING.with_borrow(Clone::clone)
    }

    /// Lets it go on, within its object's world, with `value` as the result of its last `yield`.
    /// Gives what it yields next, or what it returns.
    ///
    /// # Errors
    ///
    /// If it is running or has ended, or if its code fails, which ends it and all that await it.
    pub fn call(&self, value: impl Into<Value>) -> Result<Value> {
        let value = value.into();
        match self.object() {
            Some(object) => object.in_its_world(|| self.resume(value)),
            None => self.resume(value),
        }
    }

    /// `call_coroutine(self, value)`
    pub(crate) fn resume(&self, mut value: Value) -> Result<Value> {
        let _depth = stack::enter()?;
        let mut current = self
            .resumable()
            .ok_or_else(|| Error::new("Bad arg 1 to call_coroutine(): coroutine not resumable."))?;
        loop {
            let next;
            (value, next) = current.run(value).inspect_err(|_| current.abort())?;
            let Some(next) = next else { return Ok(value) };
            current = next;
        }
    }

    /// Runs the body until it suspends or returns. Gives the value that it passes on, and the
    /// coroutine that gets it, unless the caller does.
    fn run(&self, value: Value) -> Result<(Value, Option<Self>)> {
        let _frame = self.object().map(|object| Frame::enter(object, None)).transpose()?;
        let mut body = match self.0.state.replace(State::Running) {
            State::Suspended(body) | State::Awaiting(body, _) => body,
            State::Running | State::Finished => return Err(not_resumable()),
        };
        PASSED.set(value);
        let outer = RUNNING.replace(Some(self.clone()));
        let outcome = body.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        RUNNING.set(outer);
        let passed = PASSED.take();
        if let Poll::Ready(result) = outcome {
            let value = result.map_err(|error| match self.object() {
                Some(object) => object.left_by(error, None),
                None => error,
            })?;
            return Ok((value, self.finish().filter(Self::is_alive)));
        }
        let (state, next) = match HANDOVER.replace(Handover::ToCaller) {
            Handover::ToCaller => (State::Suspended(body), None),
            Handover::To(next) => (State::Suspended(body), Some(next)),
            Handover::Await(target) => {
                target.0.waiter.replace(Some(self.clone()));
                let next = target.resumable();
                (State::Awaiting(body, target), next)
            }
        };
        self.0.state.replace(state);
        Ok((passed, next))
    }

    /// The one that a call lets go on: this one, or the last in the chain that it awaits. A chain
    /// that ends in a destructed object is ended.
    fn resumable(&self) -> Option<Self> {
        let awaited = |it: &Self| match &*it.0.state.borrow() {
            State::Awaiting(_, awaited) => Some(awaited.clone()),
            _ => None,
        };
        let last = iter::successors(Some(self.clone()), awaited).last()?;
        if matches!(*last.0.state.borrow(), State::Running) {
            return None;
        }
        if !last.is_alive() {
            last.abort();
        }
        last.is_alive().then_some(last)
    }

    /// Ends it, and all that await it.
    fn abort(&self) {
        let mut waiter = self.finish();
        while let Some(ended) = waiter {
            waiter = ended.finish();
        }
    }
}

#[doc(hidden)]
impl Link {
    /// A coroutine that uses the variables of this part.
    pub fn coroutine<T: 'static>(
        &self,
        program: &'static str,
        function: &'static str,
        body: impl AsyncFnOnce(&T) -> Result<Value> + 'static,
    ) -> Coroutine {
        let part = self.own_part::<T>();
        Coroutine::from_body(program, function, Box::pin(async move { body(&*part?).await }))
    }
}

#[doc(hidden)]
impl Value {
    /// `foreach (x : self)`, where this may be a coroutine, whose every round can fail.
    pub fn each_resuming(&self) -> Result<Box<dyn Iterator<Item = Result<Self>>>> {
        let Self::Coroutine(coroutine) = self.plain().into_owned() else {
            return Ok(Box::new(self.each()?.map(Ok)));
        };
        Ok(Box::new(iter::from_fn(move || {
            let next = coroutine.is_alive().then(|| coroutine.resume(Self::ZERO))?;
            // What it returns is not one of the items.
            (next.is_err() || coroutine.is_alive()).then_some(next)
        })))
    }
}
