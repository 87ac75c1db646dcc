//! Compiling the operators that exist only in lambdas: control flow, assignments and literals.

use std::mem;

use super::compile::{Compiler, is};
use super::{Callee, Id, Loop, Node};
use crate::efun::closures::builtin::Builtin;
use crate::efun::closures::operator::Form;
use crate::operations::Semantics;
use crate::world::driver::Report;
use crate::{Array, Error, Result, Value};

impl Compiler {
    pub fn form(&mut self, form: Form, builtin: &Builtin, arguments: &[Value]) -> Result<Node> {
        let semantics = builtin.semantics;
        Ok(match (form, arguments) {
            (Form::Sequence, _) => Node::Sequence(self.arguments(arguments)?),
            (Form::And | Form::Or, _) => {
                Node::While(form == Form::And, self.branches(arguments, |_| true)?)
            }
            (Form::If | Form::Unless, _) => {
                Node::Choice(form == Form::If, self.branches(arguments, |index| index % 2 == 0)?)
            }
            (Form::While, [test, result, body @ ..]) => {
                let (test, body) = (self.expression(test)?, self.loop_body(body)?);
                Node::Loop(Loop { test, body, result: self.expression(result)?, tests_first: true })
            }
            (Form::Do, [body @ .., test, result]) => {
                let (body, test) = (self.loop_body(body)?, self.expression(test)?);
                Node::Loop(Loop {
                    test,
                    body,
                    result: self.expression(result)?,
                    tests_first: false,
                })
            }
            (Form::Foreach, [variables, source, body @ ..]) => {
                self.foreach(variables, source, body, semantics)?
            }
            (Form::Switch, [subject, arms @ ..]) if arms.len() % 3 == 0 => {
                Node::Switch(self.switch(subject, arms)?)
            }
            (Form::Break, []) if self.may_break => Node::Break,
            (Form::Continue, []) if self.may_continue => Node::Continue,
            (Form::Break | Form::Continue | Form::Default, []) => {
                return Err(Error::new(format!(
                    "Unimplemented operator {} for lambda()",
                    builtin.name
                )));
            }
            (Form::Return, [] | [_]) => Node::Return(self.sequence(arguments)?),
            (Form::Catch, [body, modifiers @ ..]) => self.catch(body, modifiers)?,
            (Form::Array, _) => Node::Call(Callee::Array, self.arguments(arguments)?),
            (Form::Mapping, _) => self.mapping(arguments)?,
            (Form::Struct, [template, members @ ..]) => self.structure(template, members)?,
            (Form::Assign, [_, _, ..]) if arguments.len().is_multiple_of(2) => {
                self.assignments(arguments, semantics)?
            }
            (Form::Update(op), [target, value]) => {
                let value = self.expression(value)?;
                Node::Update(self.target(target, semantics)?, op, value)
            }
            (Form::AssignIf(truth), [target, value]) => {
                Node::AssignIf(self.target(target, semantics)?, truth, self.argument(value)?)
            }
            (Form::Step(by), [target]) => Node::Step(self.target(target, semantics)?, by),
            _ => return Err(Error::new(format!("Bad number of arguments to #'{}", builtin.name))),
        })
    }

    fn sequence(&mut self, code: &[Value]) -> Result<Id> {
        let steps = self.arguments(code)?;
        Ok(self.add(Node::Sequence(steps)))
    }

    /// Tests and results. The last is a result in any case.
    fn branches(&mut self, code: &[Value], is_test: fn(usize) -> bool) -> Result<Vec<Id>> {
        let compile = |(index, branch)| match is_test(index) && index + 1 < code.len() {
            true => self.expression(branch),
            false => self.argument(branch),
        };
        code.iter().enumerate().map(compile).collect()
    }

    fn loop_body(&mut self, code: &[Value]) -> Result<Id> {
        let outer =
            (mem::replace(&mut self.may_break, true), mem::replace(&mut self.may_continue, true));
        let body = self.sequence(code);
        (self.may_break, self.may_continue) = outer;
        body
    }

    fn foreach(
        &mut self,
        variables: &Value,
        source: &Value,
        body: &[Value],
        semantics: Semantics,
    ) -> Result<Node> {
        let variables = match variables {
            Value::Array(list) if !list.is_empty() => self.items(list)?,
            single => vec![single.clone()],
        };
        let variables = variables.iter().map(|variable| self.target(variable, semantics));
        let variables = variables.collect::<Result<_>>()?;
        Ok(Node::Foreach { variables, source: self.argument(source)?, body: self.loop_body(body)? })
    }

    fn catch(&mut self, body: &Value, mut modifiers: &[Value]) -> Result<Node> {
        let mut amounts: Vec<(&str, Id)> = Vec::new();
        let has = |wanted| {
            modifiers.iter().filter_map(Value::as_symbol).any(|it| it.name().as_str() == wanted)
        };
        let report = match (has("publish"), has("nolog")) {
            (true, _) => Report::Publish,
            (_, true) => Report::Nothing,
            _ => Report::Log,
        };
        while let [modifier, rest @ ..] = modifiers {
            let name = modifier.as_symbol().map(|symbol| symbol.name().as_str());
            let with_amount = ["reserve", "limit"].into_iter().find(|&it| name == Some(it));
            modifiers = match (with_amount, rest) {
                (Some(name), _) if amounts.iter().any(|(earlier, _)| *earlier == name) => {
                    return Err(Error::new(format!("Multiple '{name} modifiers to #'catch")));
                }
                (Some(name), [amount, rest @ ..]) => {
                    amounts.push((name, self.expression(amount)?));
                    rest
                }
                _ if matches!(name, Some("nolog" | "publish")) => rest,
                _ => return Err(Error::new(format!("Bad modifier to #'catch: {modifier:?}"))),
            };
        }
        Ok(Node::Catch { body: self.argument(body)?, report, amounts })
    }

    fn mapping(&mut self, rows: &[Value]) -> Result<Node> {
        let (mut cells, mut width) = (Vec::new(), None);
        for row in rows {
            let row = row.as_array().filter(|row| !row.is_empty());
            let row = self.items(row.ok_or_else(|| Error::new("Bad argument to #'(["))?)?;
            if *width.get_or_insert(row.len() - 1) != row.len() - 1 {
                return Err(Error::new("#'([ : Inconsistent value count."));
            }
            cells.push(self.expression(&row[0])?);
            cells.extend(self.arguments(&row[1..])?);
        }
        Ok(Node::Call(Callee::Mapping { width: width.unwrap_or(0) }, cells))
    }

    fn structure(&mut self, template: &Value, members: &[Value]) -> Result<Node> {
        let template = template.as_struct().ok_or_else(|| Error::new("Bad template for #'(<"))?;
        let definition = template.definition();
        if members.len() > definition.members.len() {
            return Err(Error::new(format!("Too many elements for struct {}.", definition.name)));
        }
        Ok(Node::Call(Callee::Struct(definition), self.arguments(members)?))
    }

    fn assignments(&mut self, pairs: &[Value], semantics: Semantics) -> Result<Node> {
        let mut steps = Vec::new();
        for [target, value] in pairs.as_chunks().0 {
            let value = self.argument(value)?;
            let step = match target.as_array().map(Array::to_vec).as_deref() {
                Some([operator, inner]) if is(operator, "&") => {
                    Node::Reseat(self.target(inner, semantics)?, value)
                }
                _ => Node::Assign(self.target(target, semantics)?, value),
            };
            steps.push(self.add(step));
        }
        Ok(Node::Sequence(steps))
    }
}
