//! `#'switch`: a subject, then labels, code and a delimiter for each arm.

use std::mem;

use foldhash::HashMap;

use super::Id;
use super::compile::{Compiler, as_builtin};
use crate::{Error, Result, Str, Value};

#[derive(Default)]
pub(super) struct Switch {
    pub subject: Id,
    pub arms: Vec<Arm>,
    /// First and last number, and the arm: ascending, and apart.
    numbers: Vec<(i64, i64, usize)>,
    strings: HashMap<Str, usize>,
    default: Option<usize>,
}

pub(super) struct Arm {
    pub code: Id,
    pub falls_through: bool,
}

impl Switch {
    /// The arm to start with.
    pub fn entry(&self, subject: &Value) -> Option<usize> {
        let labelled = match subject.as_int() {
            Some(number) => {
                let range =
                    self.numbers.get(self.numbers.partition_point(|range| range.1 < number));
                range.filter(|range| range.0 <= number).map(|range| range.2)
            }
            None => subject.as_string().and_then(|text| self.strings.get(text).copied()),
        };
        labelled.or(self.default)
    }

    /// Gives the labels to the next arm.
    fn label(&mut self, mut labels: &[Value]) -> Result<()> {
        let arm = self.arms.len();
        while let [label, rest @ ..] = labels {
            labels = rest;
            let earlier = match (label, rest) {
                (Value::Int(first), [dots, Value::Int(last), rest @ ..]) if is(dots, "[..]") => {
                    self.numbers.extend((first <= last).then_some((*first, *last, arm)));
                    labels = rest;
                    None
                }
                (Value::Int(number), _) => {
                    self.numbers.push((*number, *number, arm));
                    None
                }
                (Value::String(text), _) => self.strings.insert(text.clone(), arm),
                _ if is(label, "default") => self.default.replace(arm),
                _ => return Err(Error::new(format!("Bad case label in #'switch: {label:?}"))),
            };
            if earlier.is_some() {
                return Err(duplicate());
            }
        }
        Ok(())
    }
}

impl Compiler {
    pub fn switch(&mut self, subject: &Value, arms: &[Value]) -> Result<Switch> {
        let mut switch = Switch { subject: self.expression(subject)?, ..Switch::default() };
        let outer = mem::replace(&mut self.may_break, true);
        for [labels, code, delimiter] in arms.as_chunks().0 {
            match labels {
                Value::Array(labels) => switch.label(&self.items(labels)?)?,
                single => switch.label(std::slice::from_ref(single))?,
            }
            let falls_through = is(delimiter, ",");
            if !falls_through && !is(delimiter, "break") {
                return Err(Error::new("Bad delimiter in #'switch"));
            }
            switch.arms.push(Arm { code: self.expression(code)?, falls_through });
        }
        self.may_break = outer;
        switch.numbers.sort_unstable();
        if switch.numbers.windows(2).any(|pair| pair[0].1 >= pair[1].0) {
            return Err(duplicate());
        }
        Ok(switch)
    }
}

fn is(code: &Value, name: &str) -> bool {
    as_builtin(code).is_some_and(|builtin| builtin.name == name)
}

fn duplicate() -> Error {
    Error::new("Duplicate case")
}
