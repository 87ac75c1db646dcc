//! Calls of functions, direct and by name.

use super::{Moment, Typer};
use crate::lpc::analyse::signature::{Parameter, Signature};
use crate::lpc::analyse::solver::Job;
use crate::lpc::analyse::ty::Ty;
use crate::lpc::analyse::typed::{Expr, InstanceId, Kind, Route, Stmt, Storage, Target, Tier};
use crate::lpc::hir::{self, Callee, ExprKind, Function, Member, Type};

pub(super) struct Argument<'a> {
    pub value: Expr,
    pub source: Option<&'a hir::Expr>,
    /// Whether `value` is a `Reference`, from `&place`.
    pub is_reference: bool,
    /// When its evaluation ended.
    pub moment: Moment,
}

impl<'a> Typer<'_, 'a> {
    pub(super) fn call(
        &mut self,
        call: &hir::Expr,
        callee: &Callee,
        arguments: &'a [hir::Expr],
    ) -> Expr {
        let member = match callee {
            Callee::Efun(name) => return self.efun(call, name, arguments),
            Callee::Function(member) | Callee::Inherited(member) | Callee::SimulEfun(member) => {
                member
            }
        };
        if let Some(dispatcher) = self.dispatcher(callee, member) {
            let list = self.argument_list(arguments);
            return self.dispatch(dispatcher, member, list);
        }
        if arguments.iter().any(is_spread) {
            let mut setup = Vec::new();
            let list = self.growing_list(arguments);
            let list = self.hoist(list, "arguments", &mut setup);
            return self.call_with_list(member, &list).after(setup);
        }
        let arguments = arguments.iter().map(|source| {
            let (value, is_reference) = match &source.kind {
                ExprKind::Reference(place) => (self.reference(place), true),
                _ => (self.expr(source), false),
            };
            Argument { value, source: Some(source), is_reference, moment: self.now() }
        });
        let arguments = arguments.collect();
        self.call_directly(member, arguments)
    }

    pub(super) fn argument(&self, value: Expr) -> Argument<'a> {
        Argument { value, source: None, is_reference: false, moment: self.now() }
    }

    pub(super) fn function_of(&self, member: &Member) -> &'a Function {
        &self.solver.context.library[member.program].functions[member.index]
    }

    pub(super) fn link(&mut self) -> Expr {
        self.takes_this = true;
        Expr::helper(Kind::Link)
    }

    /// What finds the function at run time, and its method for that, unless we can call it directly.
    pub(super) fn dispatcher(
        &mut self,
        callee: &Callee,
        member: &Member,
    ) -> Option<(Expr, &'static str)> {
        let context = self.solver.context;
        match callee {
            Callee::SimulEfun(_) => Some((Expr::helper(Kind::SimulEfuns), "call")),
            Callee::Function(_) if context.survey.is_virtual(self.solver.program.id, member) => {
                Some((self.link(), "call_virtual"))
            }
            _ => None,
        }
    }

    fn dispatch(
        &mut self,
        (receiver, method): (Expr, &'static str),
        member: &Member,
        list: Expr,
    ) -> Expr {
        let name = Expr::helper(Kind::Name(self.function_of(member).name.clone()));
        self.perform(receiver.method(method, [name, list], Ty::Any))
    }

    pub(super) fn call_other(
        &mut self,
        target: &'a hir::Expr,
        name: &'a hir::Expr,
        arguments: &'a [hir::Expr],
        is_strict: bool,
    ) -> Expr {
        let target = self.expr(target);
        let moment = self.now();
        let (method, arguments) = match &name.kind {
            ExprKind::String(name) => {
                let name = Expr::helper(Kind::Name(name.clone()));
                let method = if is_strict { "call_strict" } else { "call" };
                (method, vec![name, self.argument_list(arguments)])
            }
            _ => {
                let name = self.dynamic_of(name).borrow();
                ("call_named", vec![name, self.argument_list(arguments), Expr::bool(is_strict)])
            }
        };
        let target = self.receiver(target, moment);
        self.perform(target.method(method, arguments, Ty::Any))
    }

    /// A `Value` that was evaluated at `moment`, to call a method on.
    pub(super) fn receiver(&mut self, value: Expr, moment: Moment) -> Expr {
        let value = self.protect(value, moment);
        if value.ty == Ty::Any { value } else { self.dynamic(value) }
    }

    /// The arguments as a `&[Value]`.
    pub(super) fn argument_list(&mut self, arguments: &'a [hir::Expr]) -> Expr {
        if arguments.iter().any(is_spread) {
            return self.growing_list(arguments).borrow();
        }
        Expr::list(arguments.iter().map(|argument| self.dynamic_of(argument)).collect()).borrow()
    }

    fn growing_list(&mut self, arguments: &'a [hir::Expr]) -> Expr {
        arguments.iter().fold(Expr::runtime("Arguments::new", [], Ty::Helper), |list, source| {
            let value = self.expr(source);
            if is_spread(source) {
                let items = self.detach(value);
                let items = self.lend(items, &Ty::Any);
                self.attempt(list.method("spread", [items], Ty::Helper))
            } else {
                list.method("with", [self.boxable(value)], Ty::Helper)
            }
        })
    }

    /// The argument at `position` of a list, for a parameter of this kind.
    pub(super) fn listed(
        &mut self,
        list: &Expr,
        position: usize,
        storage: Storage,
        is_rest: bool,
    ) -> Expr {
        let (method, ty) = match storage {
            _ if is_rest => ("rest", Ty::Array),
            Storage::Optional => ("optional", Ty::Helper),
            Storage::Reference => ("reference", Ty::Helper),
            _ => ("value", Ty::Any),
        };
        list.clone().method(method, [Expr::count(position)], ty)
    }

    /// Checks an argument that `listed` gave.
    pub(super) fn check_listed(&mut self, argument: Expr, declared: &Type) -> Expr {
        match argument.kind {
            Kind::Method(list, "value", position) if *declared == Type::Int && self.optimizes() => {
                self.attempt(list.method("int", position, Ty::Int))
            }
            _ => self.check(argument, None, declared),
        }
    }

    /// Calls a function with whatever is in a list of arguments.
    pub(super) fn call_with_list(&mut self, member: &Member, list: &Expr) -> Expr {
        let body = &self.function_of(member).body;
        let is_checked = self.solver.context.library[member.program].pragmas.rtt_checks;
        let (instance, signature) = self.resolve(member, Tier::Open, &[]);
        let parameters = signature.parameters.iter().zip(&body.parameters).enumerate();
        let arguments = parameters.map(|(position, (parameter, declaration))| {
            let is_rest = body.has_rest && position + 1 == body.parameters.len();
            let mut value = self.listed(list, position, parameter.storage, is_rest);
            if value.ty == Ty::Helper {
                return value;
            }
            if is_checked {
                value = self.check_listed(value, &body.locals[declaration.local.0].ty);
            }
            self.pass(self.argument(value), parameter)
        });
        let arguments = arguments.collect();
        self.invoke(member, instance, &signature, arguments)
    }

    /// The instance that serves these arguments, unless the function is inherited, and its signature.
    pub(super) fn resolve(
        &mut self,
        member: &Member,
        tier: Tier,
        arguments: &[Ty],
    ) -> (Option<InstanceId>, Signature) {
        let (context, function) = (self.solver.context, self.function_of(member));
        if member.program != self.solver.program.id {
            let treatments = self.solver.treatments(&function.body);
            let program = &context.library[member.program];
            return (None, context.exported_signature(program, function, &treatments));
        }
        let instance = self.solver.request(Job::Function(member.index, tier));
        self.callees.push(instance);
        for (parameter, ty) in function.body.parameters.iter().zip(arguments) {
            let fact =
                self.solver.parameter_fact(instance, &function.body.locals[parameter.local.0]);
            self.solver.facts.widen(fact, ty);
        }
        self.solver.refresh(instance);
        (Some(instance), self.solver.signature(instance, self.id))
    }

    pub(super) fn call_directly(&mut self, member: &Member, arguments: Vec<Argument<'a>>) -> Expr {
        let (mut arguments, surplus) = self.fit(member, arguments);
        if arguments.iter().any(|argument| argument.value.is_unknown()) {
            return Expr::unknown();
        }
        let types: Vec<Ty> = arguments
            .iter()
            .map(|it| if it.is_reference { Ty::Any } else { it.value.ty.clone() })
            .collect();
        let is_own = member.program == self.solver.program.id;
        let tier = if is_own { self.solver.tier(member.index, &types) } else { Tier::Open };
        let (instance, signature) = self.resolve(member, tier, &types);
        let mut setup = Vec::new();
        if !surplus.is_empty() {
            arguments = arguments.into_iter().map(|it| self.evaluate_now(it, &mut setup)).collect();
            setup.extend(surplus.into_iter().flat_map(|it| self.concrete(it.value).discard()));
        }
        let arguments = self.keep_apart(arguments, &signature.parameters, &mut setup);
        let mut given = arguments.into_iter();
        let arguments = signature.parameters.iter().map(|parameter| match given.next() {
            Some(argument) => self.pass(argument, parameter),
            None => Expr::path("None", Ty::Helper),
        });
        let arguments = arguments.collect();
        self.invoke(member, instance, &signature, arguments).after(setup)
    }

    /// One checked argument for each parameter, but for trailing ones with defaults; and the rest.
    fn fit(
        &mut self,
        member: &Member,
        arguments: Vec<Argument<'a>>,
    ) -> (Vec<Argument<'a>>, Vec<Argument<'a>>) {
        let body = &self.function_of(member).body;
        let protected = arguments
            .into_iter()
            .map(|it| Argument { value: self.protect(it.value, it.moment), ..it });
        let mut arguments: Vec<Argument> = protected.collect();
        let named = body.parameters.len() - usize::from(body.has_rest);
        let mut surplus = arguments.split_off(named.min(arguments.len()));
        for parameter in &body.parameters[arguments.len()..named] {
            let missing = if parameter.default.is_some() {
                Expr::path("None", Ty::Helper)
            } else {
                Expr::int(0)
            };
            arguments.push(self.argument(missing));
        }
        if body.has_rest {
            let rest = surplus.drain(..).map(|it| {
                if it.is_reference { it.value.method("get", [], Ty::Any) } else { it.value }
            });
            let rest = self.vector(rest.collect());
            arguments.push(self.argument(rest));
        }
        if self.solver.context.library[member.program].pragmas.rtt_checks {
            for (argument, parameter) in arguments.iter_mut().zip(&body.parameters) {
                if argument.value.ty != Ty::Helper {
                    let value = std::mem::replace(&mut argument.value, Expr::unit());
                    argument.value =
                        self.check(value, argument.source, &body.locals[parameter.local.0].ty);
                }
            }
        }
        (arguments, surplus)
    }

    fn evaluate_now(&mut self, argument: Argument<'a>, setup: &mut Vec<Stmt>) -> Argument<'a> {
        Argument { value: self.hoist(argument.value, "argument", setup), ..argument }
    }

    /// Sees to it that an array which is lent for writing is in no other argument's way.
    fn keep_apart(
        &mut self,
        mut arguments: Vec<Argument<'a>>,
        parameters: &[Parameter],
        setup: &mut Vec<Stmt>,
    ) -> Vec<Argument<'a>> {
        for position in 0..arguments.len() {
            let lent = &arguments[position];
            let Some(root) = lent.value.root() else { continue };
            if parameters[position].storage != Storage::BorrowedMut || root.route == Route::Range {
                continue;
            }
            let is_read_later = self.tracks[root.variable.0].read > lent.moment;
            let separated = arguments.into_iter().enumerate().map(|(other, argument)| {
                let shares_root =
                    argument.value.root().is_some_and(|it| it.variable == root.variable);
                let is_borrowed = argument.value.root().is_some() && argument.value.ty.is_owned();
                if other != position
                    && (shares_root
                        || is_read_later && !is_borrowed && !argument.value.is_trivial())
                {
                    self.evaluate_now(argument, setup)
                } else {
                    argument
                }
            });
            arguments = separated.collect();
        }
        arguments
    }

    pub(super) fn pass(&mut self, argument: Argument, parameter: &Parameter) -> Expr {
        let Argument { value, is_reference, .. } = argument;
        match parameter.storage {
            Storage::Reference if is_reference => value,
            Storage::Reference => {
                Expr::runtime("Reference::new", [self.boxable(value)], Ty::Helper)
            }
            Storage::Optional if matches!(value.kind, Kind::Path("None")) => value,
            Storage::Optional if is_reference => Expr::runtime(
                "Some",
                [Expr::runtime("Value::Reference", [value], Ty::Any)],
                Ty::Helper,
            ),
            Storage::Optional => Expr::runtime("Some", [self.dynamic(value)], Ty::Helper),
            _ if is_reference => {
                self.pass(self.argument(value.method("get", [], Ty::Any)), parameter)
            }
            Storage::Borrowed => self.lend(value, &parameter.ty),
            Storage::BorrowedMut => self.lend_mut(value, &parameter.ty),
            _ => self.convert(value, &parameter.ty),
        }
    }

    pub(super) fn invoke(
        &mut self,
        member: &Member,
        instance: Option<InstanceId>,
        signature: &Signature,
        arguments: Vec<Expr>,
    ) -> Expr {
        let result = &signature.result;
        let target = match instance {
            Some(instance) => Target::Own { instance, takes_this: result.takes_this },
            None => Target::Inherited(member.clone()),
        };
        self.takes_this |= result.takes_this;
        self.meddles |= result.meddles;
        self.note_effect();
        let call = Expr::new(Kind::Call(target, arguments), result.ty.clone());
        if result.is_fallible { self.propagate(call, None) } else { call }
    }
}

pub(super) fn is_spread(argument: &hir::Expr) -> bool {
    matches!(argument.kind, ExprKind::Spread(_))
}
