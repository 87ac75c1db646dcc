//! `#'switch`: a subject, then labels, code and a delimiter for each arm.

use std::mem;

use foldhash::HashMap;

use super::Id;
use super::compile::{Compiler, is};
use crate::{Error, Result, Str, Value};

#[derive(Default)]
pub(super) struct Switch {
    pub subject: Id,
    pub arms: Vec<Arm>,
    /// First and last number, and the arm: ascending, and apart.
    numbers: Vec<(i64, i64, usize)>,
    strings: HashMap<Str, usize>,
    bytes: HashMap<Vec<u8>, usize>,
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
            None => match subject {
                Value::String(text) => self.strings.get(text).copied(),
                Value::Bytes(bytes) => self.bytes.get(&**bytes).copied(),
                _ => None,
            },
        };
        labelled.or(self.default)
    }

    fn check(&self) -> Result<()> {
        let has_texts = !self.strings.is_empty() || !self.bytes.is_empty();
        let complaint = if self.numbers.windows(2).any(|pair| pair[0].1 >= pair[1].0) {
            return Err(duplicate());
        } else if self.numbers.is_empty() && !has_texts {
            "#'switch needs a case"
        } else if has_texts && self.numbers.iter().any(|range| (range.0, range.1) != (0, 0)) {
            "#'switch cannot mix strings with numbers other than 0"
        } else if self.arms.last().is_some_and(|arm| arm.falls_through) {
            "The last case of #'switch must end with #'break"
        } else {
            return Ok(());
        };
        Err(Error::new(complaint))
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
                (Value::Bytes(bytes), _) => self.bytes.insert(bytes.to_vec(), arm),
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
        switch.check().map(|()| switch)
    }
}

fn duplicate() -> Error {
    Error::new("Duplicate case")
}
