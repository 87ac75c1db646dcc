//! A Rust host that gives a script three of a game's efuns: `query_verb`, `say` and `call_out`.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use lpc_runtime::{lpc, Closure, DefaultHost, Host, Result, Value, World};

lpc! {
    int strokes;

    private void ring(int more) {
        say(sprintf("Dong! (%d)", ++strokes));
        if (more)
            call_out(#'ring, 2, more - 1);
    }

    void pull_rope() {
        say("You " + query_verb() + " the rope.");
        call_out(#'ring, 1, 2);
    }
}

struct Timer {
    due: i64,
    callback: Closure,
    arguments: Vec<Value>,
}

#[derive(Default)]
struct Game {
    clock: Cell<i64>,
    timers: RefCell<Vec<Timer>>,
    transcript: RefCell<Vec<String>>,
}

impl Host for Game {
    fn efun(&self, name: &str, arguments: &[Value]) -> Result<Value> {
        match (name, arguments) {
            ("query_verb", _) => return Ok("pull".into()),
            ("say", [Value::String(text)]) => {
                self.transcript.borrow_mut().push(format!("{}s: {text}", self.clock.get()));
            }
            ("call_out", [Value::Closure(callback), Value::Int(delay), arguments @ ..]) => {
                let due = self.clock.get().saturating_add(*delay);
                let timer = Timer { due, callback: callback.clone(), arguments: arguments.into() };
                self.timers.borrow_mut().push(timer);
            }
            _ => return DefaultHost.efun(name, arguments),
        }
        Ok(Value::ZERO)
    }
}

impl Game {
    /// The borrow ends here, before the script runs and sets more timers.
    fn next_timer(&self) -> Option<Timer> {
        let mut timers = self.timers.borrow_mut();
        let first = (0..timers.len()).min_by_key(|&index| timers[index].due)?;
        Some(timers.remove(first))
    }
}

fn play() -> Result<Vec<String>> {
    let game = Rc::new(Game::default());
    let world = World::new(&[]);
    world.set_host(Rc::clone(&game));

    world.enter(pull_rope)?;
    while let Some(timer) = game.next_timer() {
        game.clock.set(timer.due);
        timer.callback.call(&timer.arguments)?;
    }
    Ok(game.transcript.take())
}

fn main() -> Result<()> {
    println!("{}", play()?.join("\n"));
    Ok(())
}

#[test]
fn the_bell_rings_three_times() -> Result<()> {
    let expected = ["0s: You pull the rope.", "1s: Dong! (1)", "3s: Dong! (2)", "5s: Dong! (3)"];
    assert_eq!(play()?, expected);
    Ok(())
}
