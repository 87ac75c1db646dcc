//! Turning a script's arrays into nodes.

use foldhash::{HashMap, HashSet};

use super::{Callee, Code, Id, Node, Root, Target};
use crate::base::limits::MAX_LAMBDA_SIZE;
use crate::base::stack::enter;
use crate::efun::closures::builtin::{Action, Builtin};
use crate::efun::closures::operator::{Operator, Selector};
use crate::operations::{Op, Origin, Semantics};
use crate::world::closure::Kind;
use crate::{Array, Closure, Error, Object, Result, Str, Value, efun};

#[derive(Default)]
pub(super) struct Compiler {
    /// The object that the lambda belongs to, unless it is unbound.
    owner: Option<Object>,
    nodes: Vec<Node>,
    /// The items of code read so far. An array that occurs twice is read twice.
    size: usize,
    locals: HashMap<Str, usize>,
    /// The nodes whose value may be a reference.
    references: HashSet<Id>,
    pub may_break: bool,
    pub may_continue: bool,
}

impl Code {
    pub fn compile(parameters: &Array, code: &Value, owner: Option<Object>) -> Result<Self> {
        let mut compiler = Compiler { owner, ..Compiler::default() };
        for (index, parameter) in parameters.iter().enumerate() {
            let symbol = parameter.as_symbol();
            let symbol = symbol.ok_or_else(|| Error::new("Illegal argument type to lambda()"))?;
            if compiler.local(symbol.name()) != index {
                return Err(Error::new("Double symbol name in lambda arguments"));
            }
        }
        let root = compiler.argument(code)?;
        Ok(Self {
            has_references: compiler.nodes.iter().any(|node| matches!(node, Node::Reference(_))),
            nodes: compiler.nodes,
            root,
            parameters: parameters.len(),
            locals: compiler.locals.len(),
            spare_stack: Default::default(),
        })
    }
}

impl Compiler {
    /// Code whose value is computed with, and so must not be a reference.
    pub fn expression(&mut self, code: &Value) -> Result<Id> {
        let id = self.argument(code)?;
        if self.gives_reference(id) {
            Err(Error::new("Reference value in bad position"))
        } else {
            Ok(id)
        }
    }

    pub fn arguments(&mut self, code: &[Value]) -> Result<Vec<Id>> {
        code.iter().map(|code| self.argument(code)).collect()
    }

    fn gives_reference(&self, id: Id) -> bool {
        self.references.contains(&id)
    }

    /// Code whose value is passed on, stored or dropped, and so may be a reference.
    pub fn argument(&mut self, code: &Value) -> Result<Id> {
        let _depth = enter()?;
        let node = match code {
            Value::Array(form) => {
                let items = self.items(form)?;
                self.application(&items)?
            }
            Value::Symbol(symbol) if symbol.quotes() == 1 => {
                let unbound = || Error::new(format!("Symbol '{}' not bound", symbol.name()));
                Node::Local(*self.locals.get(symbol.name()).ok_or_else(unbound)?)
            }
            Value::Symbol(_) | Value::QuotedArray(_) => {
                Node::Constant(efun::unquote(std::slice::from_ref(code))?)
            }
            _ => Node::Constant(code.clone()),
        };
        Ok(self.add(node))
    }

    pub fn expressions(&mut self, code: &[Value]) -> Result<Vec<Id>> {
        code.iter().map(|code| self.expression(code)).collect()
    }

    pub fn add(&mut self, node: Node) -> Id {
        let gives_reference = match &node {
            Node::Reference(_) => true,
            Node::Sequence(steps) | Node::While(_, steps) => {
                steps.last().is_some_and(|&last| self.gives_reference(last))
            }
            Node::Choice(_, branches) => {
                branches.iter().any(|&branch| self.gives_reference(branch))
            }
            _ => false,
        };
        let id = self.nodes.len();
        self.references.extend(gives_reference.then_some(id));
        self.nodes.push(node);
        id
    }

    /// The items of an array of code, counted against the limit.
    pub fn items(&mut self, code: &Array) -> Result<Vec<Value>> {
        self.size += code.len();
        if self.size > MAX_LAMBDA_SIZE {
            return Err(Error::new(format!(
                "The code of a lambda has over {MAX_LAMBDA_SIZE} items."
            )));
        }
        Ok(code.to_vec())
    }

    fn local(&mut self, name: &Str) -> usize {
        let next = self.locals.len();
        *self.locals.entry(name.clone()).or_insert(next)
    }

    fn application(&mut self, items: &[Value]) -> Result<Node> {
        let function = items.first().and_then(Value::as_closure);
        let function = function.ok_or_else(|| Error::new("Missing function"))?;
        let arguments = &items[1..];
        let is_own = self.owner.is_some() && function.bound_object() == self.owner.as_ref();
        if let Some(builtin) = Builtin::of(function) {
            return self.builtin(builtin, arguments);
        }
        let callee = match function.kind() {
            Kind::Variable(_) if !arguments.is_empty() => {
                return Err(Error::new("Argument to variable"));
            }
            Kind::Variable(slot) => return Ok(Node::Global(slot.clone())),
            Kind::Method(object, method) if Some(object) == self.owner.as_ref() => {
                Callee::Own(object.clone(), method)
            }
            Kind::Function(name, thunk) if is_own => {
                Callee::Closure(Closure::bound(None, Kind::Function(name, *thunk)))
            }
            Kind::SimulEfun(..) => Callee::Closure(function.bound_to(None)),
            Kind::Lambda(_) if function.is_unbound() => Callee::Closure(function.bound_to(None)),
            _ => Callee::Closure(function.clone()),
        };
        Ok(Node::Call(callee, self.arguments(arguments)?))
    }

    fn builtin(&mut self, builtin: &Builtin, arguments: &[Value]) -> Result<Node> {
        match (builtin.action, arguments) {
            (Action::Form(form), _) => return self.form(form, builtin, arguments),
            (Action::Operator(Operator::Arithmetic(Op::And)), [target]) => {
                return self.target(target, builtin.semantics).map(Node::Reference);
            }
            (
                Action::Operator(operator @ Operator::Arithmetic(Op::And | Op::Or | Op::Xor)),
                [first, middle @ .., last],
            ) => {
                let binary = |operands| Node::Binary(operator, operands, builtin.semantics);
                let mut left = self.expression(first)?;
                for operand in middle {
                    let right = self.expression(operand)?;
                    left = self.add(binary([left, right]));
                }
                return Ok(binary([left, self.expression(last)?]));
            }
            _ => {}
        }
        let builtin = fitted(builtin, arguments.len())?;
        if let (Action::Operator(operator), [left, right]) = (builtin.action, arguments) {
            let operands = [self.expression(left)?, self.expression(right)?];
            return Ok(Node::Binary(operator, operands, builtin.semantics));
        }
        let values = if builtin.name == "sscanf" { 2 } else { arguments.len() };
        let mut operands = match builtin.action {
            Action::Efun(_) => self.arguments(&arguments[..values])?,
            _ => self.expressions(&arguments[..values])?,
        };
        for target in &arguments[values..] {
            let target = self.target(target, builtin.semantics)?;
            operands.push(self.add(Node::Reference(target)));
        }
        Ok(Node::Call(Callee::Builtin(builtin), operands))
    }

    /// Assigning to a symbol declares it.
    pub fn target(&mut self, code: &Value, semantics: Semantics) -> Result<Target> {
        let target = self.variable_or_part(code, semantics)?;
        target.ok_or_else(|| Error::new("Illegal lvalue"))
    }

    fn variable_or_part(&mut self, code: &Value, semantics: Semantics) -> Result<Option<Target>> {
        let _depth = enter()?;
        let whole = |root| Target { root, selectors: Vec::new(), operands: Vec::new(), semantics };
        let items = match code {
            Value::Symbol(symbol) if symbol.quotes() == 1 => {
                return Ok(Some(whole(Root::Local(self.local(symbol.name())))));
            }
            Value::Array(form) => self.items(form)?,
            other => vec![other.clone()],
        };
        let Some(function) = items.first().and_then(Value::as_closure) else { return Ok(None) };
        let builtin = match (function.kind(), Builtin::of(function)) {
            (Kind::Variable(slot), _) if items.len() == 1 => {
                return Ok(Some(whole(Root::Global(slot.clone()))));
            }
            (_, Some(builtin @ Builtin { action: Action::Operator(_), .. })) => {
                fitted(builtin, items.len() - 1)?
            }
            _ => return Ok(None),
        };
        let Action::Operator(Operator::Select(selector)) = builtin.action else { return Ok(None) };
        let mut target = match self.variable_or_part(&items[1], semantics)? {
            Some(target) => target,
            None => whole(Root::Computed(self.expression(&items[1])?)),
        };
        target.selectors.push(selector);
        target.operands.extend(self.expressions(&items[2..])?);
        Ok(Some(target))
    }
}

/// The builtin for a call with `count` arguments. In a lambda, `#'[` also takes a column.
fn fitted(builtin: &Builtin, count: usize) -> Result<Builtin> {
    let mut builtin = builtin.clone();
    if builtin.name == "[" && count == 3 {
        builtin.action = Action::Operator(Operator::Select(Selector::Column(Origin::Front)));
    }
    builtin.check_arity(count)?;
    Ok(builtin)
}

/// Whether `code` is the closure `#'name`.
pub(super) fn is(code: &Value, name: &str) -> bool {
    code.as_closure().and_then(Builtin::of).is_some_and(|builtin| builtin.name == name)
}
