//! Assignments and references in a running lambda.

use std::mem;

use super::evaluate::{Exit, Machine, Outcome};
use super::{Id, Root, Target};
use crate::base::stack::enter;
use crate::operations::{Op, Place, Reference, Root as _};
use crate::{Result, Value};

impl Machine<'_> {
    pub fn assign(&mut self, target: &Target, value: Id) -> Outcome {
        let value = self.value(value)?;
        self.store(target, &value)?;
        Ok(value.into_plain())
    }

    /// A reference links the target to its place. A variable must be a reference itself for that.
    fn store(&mut self, target: &Target, value: &Value) -> Outcome<()> {
        if value.is_reference() && target.selectors.is_empty() {
            return Ok(self.reference(target)?.set(value)?);
        }
        self.with_place(target, |mut place| place.set(value))
    }

    pub fn reseat(&mut self, target: &Target, value: Id) -> Outcome {
        let value = self.value(value)?;
        match target.root {
            _ if !target.selectors.is_empty() => {
                self.with_place(target, |mut place| place.reseat(&value))?
            }
            Root::Local(local) => self.stack[local] = value.clone(),
            _ => self.store(target, &value)?,
        }
        Ok(value.into_plain())
    }

    pub fn update(&mut self, target: &Target, op: Op, operand: Id) -> Outcome {
        let operand = self.value(operand)?;
        self.with_place(target, |mut place| place.updated(op, operand))
    }

    pub fn assign_if(&mut self, target: &Target, truth: bool, value: Id) -> Outcome {
        let place = self.reference(target)?;
        if place.get().is_true() == truth {
            place.set(self.value(value)?)?;
        }
        Ok(place.get())
    }

    /// Evaluates the target's operands, and lets `work`, which must run no script code, use it.
    pub fn with_place<R>(
        &mut self,
        target: &Target,
        work: impl FnOnce(Place) -> Result<R>,
    ) -> Outcome<R> {
        let mut whole = self.computed_root(target)?;
        self.with_operands(&target.operands, |machine, start| {
            let (locals, operands) = machine.stack.split_at_mut(start);
            let work = |whole| work(target.select(place_of(whole, target), operands)?);
            let result = match &target.root {
                Root::Local(local) => work(&mut locals[*local]),
                Root::Computed(_) => work(&mut whole),
                Root::Global(slot) => {
                    whole = slot.get();
                    let result = work(&mut whole)?;
                    // A part is written without a check, as it is outside lambdas.
                    let is_whole = target.selectors.is_empty();
                    if is_whole { slot.set(whole) } else { slot.field().store(whole) }
                        .map(|()| result)
                }
            };
            result.map_err(Exit::Error)
        })
    }

    /// `&target`
    pub fn reference(&mut self, target: &Target) -> Outcome<Reference> {
        let _depth = enter()?;
        let whole = match &target.root {
            Root::Local(local) => {
                let shared = Reference::from_argument(&mem::take(&mut self.stack[*local]));
                self.stack[*local] = shared.clone().into();
                shared
            }
            Root::Global(slot) => {
                slot.field().reference().unwrap_or_else(|| Reference::to_variable(slot.clone()))
            }
            Root::Computed(_) => Reference::new(self.computed_root(target)?),
        };
        self.with_operands(&target.operands, |machine, start| {
            let place = (&whole).into_place(target.semantics);
            Ok(target.select(place, &machine.stack[start..])?.reference())
        })
    }

    /// Makes a loop's variable stand for `part`. Only a local can; any other gets the value.
    pub fn alias(&mut self, variable: &Target, part: Reference) -> Outcome<()> {
        match variable.root {
            Root::Local(local) if variable.selectors.is_empty() => self.stack[local] = part.into(),
            _ => self.with_place(variable, |mut place| place.set(part.get()))?,
        }
        Ok(())
    }

    fn computed_root(&mut self, target: &Target) -> Outcome {
        if let Root::Computed(root) = target.root { self.value(root) } else { Ok(Value::ZERO) }
    }
}

fn place_of<'a>(variable: &'a mut Value, target: &Target) -> Place<'a> {
    match variable {
        Value::Reference(shared) => (&*shared).into_place(target.semantics),
        own => own.into_place(target.semantics),
    }
}

impl Target {
    fn select<'a>(&self, whole: Place<'a>, mut operands: &[Value]) -> Result<Place<'a>> {
        self.selectors.iter().try_fold(whole, |place, selector| {
            let own;
            (own, operands) = operands.split_at(selector.operands());
            selector.step(place, own)
        })
    }
}
