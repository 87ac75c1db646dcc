//! The game's clock, and what it drives at each tick.

pub mod call_outs;
mod heart_beats;
mod resets;

use std::cell::Cell;
use std::time::{Duration, Instant, SystemTime};

pub use call_outs::CallOuts;
pub use heart_beats::HeartBeats;
pub use resets::{Resets, Schedule};

use super::mud::Mud;

/// As in the driver, heart beats, call-outs and resets all happen at ticks this far apart.
const TICK: Duration = Duration::from_secs(2);

pub struct Clock {
    stopped_at: Option<SystemTime>,
    /// How far the embedder has moved it on.
    skipped: Cell<Duration>,
    /// Ticks follow a clock that nobody can set.
    origin: Instant,
    next_tick: Cell<Duration>,
    pub real_start: SystemTime,
    pub boot_time: i64,
}

impl Clock {
    pub fn new(stopped_at: Option<SystemTime>) -> Self {
        let (real_start, origin) = (SystemTime::now(), Instant::now());
        let boot_time = seconds(stopped_at.unwrap_or(real_start));
        Self {
            stopped_at,
            skipped: Cell::default(),
            origin,
            next_tick: Cell::default(),
            real_start,
            boot_time,
        }
    }

    pub fn now(&self) -> SystemTime {
        self.stopped_at.unwrap_or_else(SystemTime::now) + self.skipped.get()
    }

    /// What `time()` gives.
    pub fn time(&self) -> i64 {
        seconds(self.now())
    }

    pub fn skip(&self, duration: Duration) {
        self.skipped.set(self.skipped.get() + duration);
    }

    pub fn start_ticking(&self) {
        self.next_tick.set(self.uptime() + TICK);
    }

    pub fn until_tick(&self) -> Duration {
        self.next_tick.get().saturating_sub(self.uptime())
    }

    fn uptime(&self) -> Duration {
        let running =
            if self.stopped_at.is_some() { Duration::ZERO } else { self.origin.elapsed() };
        running + self.skipped.get()
    }
}

fn seconds(time: SystemTime) -> i64 {
    time.duration_since(SystemTime::UNIX_EPOCH).map_or(0, |since| since.as_secs() as i64)
}

/// Ticks that a busy game has missed are not made up for.
pub fn tick_if_due(mud: &Mud) {
    if mud.clock.until_tick().is_zero() {
        mud.clock.start_ticking();
        heart_beats::run(mud);
        call_outs::run_due(mud);
        resets::run_due(mud);
        // However long that took, the players get their share of the time.
        let earliest = mud.clock.uptime() + TICK / 2;
        mud.clock.next_tick.set(mud.clock.next_tick.get().max(earliest));
    }
}
