//! Running a lambda.

use std::ops::ControlFlow;

use super::{Callee, Code, Id, Loop, Node, Switch, Target};
use crate::base::stack::enter;
use crate::value::Caller;
use crate::world::closure::BuiltinCode;
use crate::world::cost;
use crate::world::driver::{Report, catch_reporting};
use crate::{Array, Error, Mapping, Result, Struct, Value};

/// What a round of a loop adds to the cost of an evaluation.
const ROUND_COST: i64 = 10;

/// Why evaluation left a node early.
pub(super) enum Exit {
    Error(Error),
    Break,
    Continue,
    Return(Value),
}

impl From<Error> for Exit {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

pub(super) type Outcome<T = Value> = Result<T, Exit>;

/// One call of a lambda.
pub(super) struct Machine<'a> {
    nodes: &'a [Node],
    /// The locals, then the operands of the calls under way. A local that was passed with `&`, to
    /// the lambda or by it, holds a reference.
    pub stack: Vec<Value>,
}

impl Code {
    pub fn call(&self, arguments: &[Value]) -> Result<Value> {
        if self.has_references {
            let caller = Caller::of("lambda");
            return self.run(arguments).map(|result| caller.give(result));
        }
        self.run(arguments)
    }

    fn run(&self, arguments: &[Value]) -> Result<Value> {
        let mut stack = self.spare_stack.take();
        stack.extend(arguments.iter().take(self.parameters).cloned());
        stack.resize(self.locals, Value::ZERO);
        let mut machine = Machine { nodes: &self.nodes, stack };
        let outcome = machine.value(self.root);
        machine.stack.clear();
        self.spare_stack.set(machine.stack);
        match outcome {
            Ok(value) | Err(Exit::Return(value)) => Ok(value),
            Err(Exit::Error(error)) => Err(error),
            // The compiler admits these only within a loop or a switch.
            Err(Exit::Break | Exit::Continue) => Ok(Value::ZERO),
        }
    }
}

impl Machine<'_> {
    #[inline(always)]
    pub fn value(&mut self, id: Id) -> Outcome {
        match &self.nodes[id] {
            Node::Constant(value) => Ok(value.clone()),
            Node::Local(local) => Ok(self.stack[*local].plain().into_owned()),
            node => self.compound(node),
        }
    }

    #[inline(never)]
    fn compound(&mut self, node: &Node) -> Outcome {
        let _depth = enter()?;
        match node {
            Node::Constant(value) => Ok(value.clone()),
            Node::Local(local) => Ok(self.stack[*local].plain().into_owned()),
            Node::Global(slot) => Ok(slot.get()),
            Node::Reference(target) => self.reference(target).map(Value::from),
            Node::Call(callee, arguments) => self.call(callee, arguments),
            Node::Binary(operator, [left, right], semantics) => {
                Ok(operator.apply(&[self.value(*left)?, self.value(*right)?], *semantics)?)
            }
            Node::Sequence(steps) => {
                steps.iter().try_fold(Value::ZERO, |_, &step| self.value(step))
            }
            Node::While(truth, operands) => self.go_on_while(*truth, operands),
            Node::Choice(truth, branches) => self.choose(*truth, branches),
            Node::Loop(cycle) => self.repeat(cycle),
            Node::Foreach { variables, source, body } => self.foreach(variables, *source, *body),
            Node::Switch(switch) => self.switch(switch),
            Node::Break => Err(Exit::Break),
            Node::Continue => Err(Exit::Continue),
            Node::Return(result) => Err(Exit::Return(self.value(*result)?)),
            Node::Catch { body, report, amounts } => self.catch(*body, *report, amounts),
            Node::Assign(target, value) => self.assign(target, *value),
            Node::Reseat(target, value) => self.reseat(target, *value),
            Node::Update(target, op, operand) => self.update(target, *op, *operand),
            Node::AssignIf(target, truth, value) => self.assign_if(target, *truth, *value),
            Node::Step(target, by) => self.with_place(target, |mut place| place.post_step(*by)),
        }
    }

    /// Evaluates the operands onto the stack, and takes them off again after `work`, which is told
    /// where they start.
    pub fn with_operands<R>(
        &mut self,
        operands: &[Id],
        work: impl FnOnce(&mut Self, usize) -> Outcome<R>,
    ) -> Outcome<R> {
        let start = self.stack.len();
        let pushed = operands.iter().try_for_each(|&operand| self.push(operand));
        let outcome = pushed.and_then(|()| work(self, start));
        self.stack.truncate(start);
        outcome
    }

    fn push(&mut self, operand: Id) -> Outcome<()> {
        let value = self.value(operand)?;
        self.stack.push(value);
        Ok(())
    }

    fn call(&mut self, callee: &Callee, arguments: &[Id]) -> Outcome {
        self.with_operands(arguments, |machine, start| {
            callee.call(&machine.stack[start..]).map_err(Exit::Error)
        })
    }

    fn catch(&mut self, body: Id, report: Report, amounts: &[(&str, Id)]) -> Outcome {
        for &(name, amount) in amounts {
            let amount = self.value(amount)?;
            if amount.as_int().is_none_or(i64::is_negative) {
                let complaint = format!("got {amount:?}, expected a positive number");
                return Err(
                    Error::new(format!("Illegal '{name}' for catch(): {complaint}.")).into()
                );
            }
        }
        let mut jump = None;
        let caught = catch_reporting(report, || {
            match self.value(body) {
                Err(Exit::Error(error)) => return Err(error),
                outcome => jump = outcome.err(),
            }
            Ok(())
        });
        jump.map_or(Ok(caught), Err)
    }

    fn go_on_while(&mut self, truth: bool, operands: &[Id]) -> Outcome {
        let mut result = Value::from(truth);
        for &operand in operands {
            result = self.value(operand)?;
            if result.is_true() != truth {
                break;
            }
        }
        Ok(result)
    }

    fn choose(&mut self, truth: bool, branches: &[Id]) -> Outcome {
        let (pairs, default) = branches.as_chunks();
        for &[test, result] in pairs {
            if self.value(test)?.is_true() == truth {
                return self.value(result);
            }
        }
        default.first().map_or(Ok(Value::ZERO), |&result| self.value(result))
    }

    fn round(&mut self, body: Id) -> Outcome<ControlFlow<()>> {
        cost::spend(ROUND_COST)?;
        match self.value(body) {
            Ok(_) | Err(Exit::Continue) => Ok(ControlFlow::Continue(())),
            Err(Exit::Break) => Ok(ControlFlow::Break(())),
            Err(exit) => Err(exit),
        }
    }

    fn repeat(&mut self, cycle: &Loop) -> Outcome {
        let mut goes_on = !cycle.tests_first || self.value(cycle.test)?.is_true();
        while goes_on {
            goes_on = self.round(cycle.body)?.is_continue() && self.value(cycle.test)?.is_true();
        }
        self.value(cycle.result)
    }

    fn foreach(&mut self, variables: &[Target], source: Id, body: Id) -> Outcome {
        match &self.nodes[source] {
            Node::Reference(target) => self.each_place(variables, target, body)?,
            _ => self.each_value(variables, source, body)?,
        }
        Ok(Value::ZERO)
    }

    fn each_value(&mut self, variables: &[Target], source: Id, body: Id) -> Outcome<()> {
        let source = self.value(source)?.into_plain();
        for first in source.each()? {
            let rest = source.as_mapping().and_then(|mapping| mapping.row(&first));
            for (variable, value) in
                variables.iter().zip([first].into_iter().chain(rest.into_iter().flatten()))
            {
                self.with_place(variable, |mut place| place.set(value))?;
            }
            if self.round(body)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    fn each_place(&mut self, variables: &[Target], source: &Target, body: Id) -> Outcome<()> {
        let (whole, semantics) = (self.reference(source)?, source.semantics);
        let place = || crate::operations::Root::into_place(&whole, semantics);
        let width = whole.get().as_mapping().map_or(0, Mapping::width);
        for [first] in place().each_reference()? {
            let key = first.get();
            let columns =
                (0..width as i64).map(|column| Ok(place().column(&key, column)?.reference()));
            for (variable, part) in variables.iter().zip([Ok(first)].into_iter().chain(columns)) {
                self.alias(variable, part.map_err(Exit::Error)?)?;
            }
            if self.round(body)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    fn switch(&mut self, switch: &Switch) -> Outcome {
        let Some(entry) = switch.entry(&self.value(switch.subject)?) else {
            return Ok(Value::ZERO);
        };
        let mut result = Value::ZERO;
        for arm in &switch.arms[entry..] {
            result = match self.value(arm.code) {
                Err(Exit::Break) => return Ok(Value::ZERO),
                outcome => outcome?,
            };
            if !arm.falls_through {
                break;
            }
        }
        Ok(result)
    }
}

impl Callee {
    fn call(&self, arguments: &[Value]) -> Result<Value> {
        let values = arguments.iter().cloned();
        match self {
            Self::Closure(closure) => closure.invoke(arguments),
            Self::Builtin(builtin) => builtin.call(arguments),
            Self::Own(object, method) => object.run(method, arguments),
            Self::Array => Ok(Array::with_references(arguments).into()),
            Self::Mapping { width } => Mapping::from_rows(*width, values).map(Value::from),
            Self::Struct(definition) => Ok(Struct::new(definition, values).into()),
        }
    }
}
