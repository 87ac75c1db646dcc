//! The limits of one evaluation, and `limited`.

use std::cell::Cell;

use lpc_runtime::{Closure, Error, Limits, Result, Value, driver};

use super::master;
use super::mud::Mud;

// The places of `<rtlimits.h>`.
const EVAL: usize = 0;
const ARRAY: usize = 1;
const MAPPING_SIZE: usize = 3;
const CALL_OUTS: usize = 6;
const COST: usize = 7;
const COUNT: usize = 9;

const UNLIMITED: i64 = 0;
const KEEP: i64 = -1;
const DEFAULT: i64 = -2;

/// It stops call-outs that each start several more.
const DEFAULT_CALL_OUTS: i64 = 100_000;
/// What a call costs its caller if it ran with a higher limit.
const FLAT_COST: i64 = 10;

type Table = [i64; COUNT];

pub struct RuntimeLimits {
    defaults: Cell<Table>,
    current: Cell<Table>,
}

impl RuntimeLimits {
    pub fn new(max_eval_cost: i64) -> Self {
        let mut table = [UNLIMITED; COUNT];
        (table[EVAL], table[CALL_OUTS]) = (max_eval_cost, DEFAULT_CALL_OUTS);
        Self { defaults: Cell::new(table), current: Cell::new(table) }
    }

    /// Puts the defaults in force, with a full budget.
    pub fn renew(&self) {
        self.put_in_force(self.defaults.get());
        driver::set_budget(self.default_budget());
    }

    /// Lifts the limit on the cost of this evaluation.
    pub fn lift(&self) {
        let mut table = self.current.get();
        table[EVAL] = UNLIMITED;
        self.current.set(table);
        driver::set_budget(i64::MAX);
    }

    pub fn default_budget(&self) -> i64 {
        or_endless(self.defaults.get()[EVAL])
    }

    pub fn most_call_outs(&self) -> usize {
        or_endless(self.current.get()[CALL_OUTS]) as usize
    }

    pub fn current(&self) -> Value {
        self.current.get().into()
    }

    pub fn defaults(&self) -> Value {
        self.defaults.get().into()
    }

    pub fn set_defaults(&self, settings: &Value) -> Result<()> {
        self.defaults.set(self.parse(std::slice::from_ref(settings), self.defaults.get())?);
        Ok(())
    }

    fn put_in_force(&self, table: Table) {
        self.current.set(table);
        let (mut limits, highest) = (Limits::current(), Limits::default());
        limits.array_size = highest.array_size.min(or_endless(table[ARRAY]) as usize);
        limits.mapping_size = highest.mapping_size.min(or_endless(table[MAPPING_SIZE]) as usize);
        limits.apply();
    }

    /// Reads `({ eval, array, ... })` or `place, value, ...` as changes to `table`.
    fn parse(&self, settings: &[Value], mut table: Table) -> Result<Table> {
        let changes: Vec<(Value, Value)> = match settings.first().and_then(Value::as_array) {
            Some(values) => (0..COUNT as i64).map(Value::Int).zip(values.iter()).collect(),
            None => settings.chunks(2).map(|it| (it[0].clone(), it.get(1).into())).collect(),
        };
        for (place, value) in changes {
            let illegal = || Error::new(format!("Illegal value {value:?} for limit {place:?}."));
            let index =
                place.as_int().and_then(|it| usize::try_from(it).ok()).filter(|&it| it < COUNT);
            let (index, number) = index.zip(value.as_int()).ok_or_else(illegal)?;
            table[index] = match (index, number) {
                (COST, UNLIMITED) => 1,
                (COST, KEEP) => 0,
                (COST, DEFAULT) => -100,
                (_, KEEP) => table[index],
                (_, DEFAULT) => self.defaults.get()[index],
                (COST, -100..) | (_, 0..) => number,
                _ => return Err(illegal()),
            };
        }
        Ok(table)
    }
}

fn or_endless(limit: i64) -> i64 {
    if limit == UNLIMITED { i64::MAX } else { limit }
}

pub fn limited(mud: &Mud, function: &Closure, settings: &[Value]) -> Result<Value> {
    let (limits, outer) = (&mud.limits, mud.limits.current.get());
    let (mut table, mut arguments) = (outer, &[][..]);
    table[COST] = 0;
    match settings {
        [] => table = [UNLIMITED; COUNT],
        [first, rest @ ..] if first.is_array() => {
            (table, arguments) = (limits.parse(settings, table)?, rest)
        }
        _ => table = limits.parse(settings, table)?,
    }
    if !master::permit(mud, "limited", &[function.into(), table.into()])? {
        return Ok(Value::ZERO);
    }
    let (left, granted) = (driver::budget(), or_endless(table[EVAL]));
    limits.put_in_force(table);
    driver::set_budget(granted);
    let result = function.call(arguments);
    let spent = granted - driver::budget();
    limits.put_in_force(outer);
    let charged = match table[COST] {
        0 if granted > or_endless(outer[EVAL]) => FLAT_COST,
        0 => spent,
        most @ 1.. => spent.min(most),
        percent => spent / 100 * -percent,
    };
    driver::set_budget(left.saturating_sub(charged));
    result
}
