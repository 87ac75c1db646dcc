//! Calls of functions, direct and by name.

use super::builder::Moment;
use super::place::reference;
use super::{Builder, arguments, array, check, efun, expr};
use crate::lpc::analyse::references::gives_reference;
use crate::lpc::analyse::signature::{Parameter, Signature};
use crate::lpc::analyse::solver::Job;
use crate::lpc::analyse::usage::{self, is_spread};
use crate::lpc::hir::{self, ExprKind, Function, Member};
use crate::lpc::mir::{
    Callee, Effects, Expr, InstanceId, Kind, Op, Reach, Route, Stmt, Storage, Tier, Ty,
};

pub struct Argument<'a> {
    value: Expr,
    source: Option<&'a hir::Expr>,
    /// Whether `value` is a `Reference`, from `&place`.
    is_reference: bool,
    /// When its evaluation ended.
    moment: Moment,
}

impl Argument<'_> {
    pub fn of(cx: &Builder, value: Expr) -> Self {
        Self { value, source: None, is_reference: false, moment: cx.now() }
    }

    fn hoisted(self, cx: &mut Builder, setup: &mut Vec<Stmt>) -> Self {
        Self { value: cx.hoist(self.value, "argument", setup), ..self }
    }

    /// The argument in the form that `parameter` takes.
    pub fn pass(self, cx: &mut Builder, parameter: &Parameter) -> Expr {
        let Self { value, is_reference, .. } = self;
        match parameter.storage {
            Storage::Reference if is_reference => value,
            Storage::Reference => Expr::pure(Op::NewReference, [cx.boxable(value)]),
            Storage::Optional if value.is_op(Op::Omitted) => value,
            Storage::Optional if is_reference => {
                Expr::pure(Op::Given, [Expr::pure(Op::ReferenceToValue, [value])])
            }
            Storage::Optional => Expr::pure(Op::Given, [cx.dynamic(value)]),
            _ if is_reference => Self::of(cx, value.loaded()).pass(cx, parameter),
            Storage::Borrowed => cx.lend(value, &parameter.ty),
            Storage::BorrowedMut => cx.lend_mut(value, &parameter.ty),
            _ => cx.convert(value, &parameter.ty),
        }
    }
}

pub fn call<'a>(
    cx: &mut Builder<'_, 'a>,
    call: &hir::Expr,
    callee: &hir::Callee,
    sources: &'a [hir::Expr],
) -> Expr {
    let member = match callee {
        hir::Callee::Efun(name) => return efun::call(cx, call, usage::efun(name), sources),
        hir::Callee::SimulEfun(member) => {
            return by_name(cx, Op::CallSimulEfun, Expr::helper(Kind::SimulEfuns), member, sources);
        }
        hir::Callee::Function(member)
            if cx.solver.context.is_virtual(cx.solver.program, member) =>
        {
            let link = cx.link();
            return by_name(cx, Op::CallVirtual, link, member, sources);
        }
        hir::Callee::Function(member) | hir::Callee::Inherited(member) => member,
    };
    if sources.iter().any(is_spread) {
        let mut setup = Vec::new();
        let list = arguments::growing_list(cx, sources);
        let list = cx.hoist(list, "arguments", &mut setup);
        return with_list(cx, member, &list).after(setup);
    }
    let arguments = sources.iter().map(|source| {
        let is_reference = gives_reference(source);
        let value =
            if is_reference { reference::kept(cx, source) } else { expr::value(cx, source) };
        Argument { value, source: Some(source), is_reference, moment: cx.now() }
    });
    let arguments = arguments.collect();
    direct(cx, member, arguments)
}

pub fn function_of<'a>(cx: &Builder<'_, 'a>, member: &Member) -> &'a Function {
    &cx.solver.context.library[member.program].functions[member.index]
}

pub fn own_member(cx: &Builder, index: usize) -> Member {
    Member { via: Vec::new(), program: cx.solver.program.id, index }
}

fn by_name<'a>(
    cx: &mut Builder<'_, 'a>,
    op: Op,
    finder: Expr,
    member: &Member,
    sources: &'a [hir::Expr],
) -> Expr {
    let operands =
        [finder, Expr::name(&function_of(cx, member).name), arguments::list(cx, sources)];
    cx.apply(op, operands)
}

/// `target->name(sources)`
pub fn other<'a>(
    cx: &mut Builder<'_, 'a>,
    target: &'a hir::Expr,
    name: &'a hir::Expr,
    sources: &'a [hir::Expr],
    is_strict: bool,
) -> Expr {
    on_receiver(cx, target, |cx| match &name.kind {
        ExprKind::String(name) => {
            let op = if is_strict { Op::CallStrict } else { Op::CallOther };
            (op, vec![Expr::name(name), arguments::list(cx, sources)])
        }
        _ => {
            let name = expr::dynamic(cx, name).borrow();
            (Op::CallNamed, vec![name, arguments::list(cx, sources), Expr::bool(is_strict)])
        }
    })
}

/// A method of a `Value`, which is evaluated before the arguments.
pub fn on_receiver<'s, 'a>(
    cx: &mut Builder<'s, 'a>,
    receiver: &'a hir::Expr,
    method: impl FnOnce(&mut Builder<'s, 'a>) -> (Op, Vec<Expr>),
) -> Expr {
    let (receiver, moment) = (expr::value(cx, receiver), cx.now());
    let (op, arguments) = method(cx);
    let receiver = cx.protect(receiver, moment);
    let receiver = cx.as_dynamic(receiver);
    cx.apply(op, receiver.with(arguments))
}

/// Calls a function with whatever is in a list of arguments.
pub fn with_list(cx: &mut Builder, member: &Member, list: &Expr) -> Expr {
    let body = &function_of(cx, member).body;
    let is_checked = cx.solver.context.library[member.program].pragmas.rtt_checks;
    let target = Target::resolve(cx, member, Tier::Open, &[]);
    let parameters = target.signature.parameters.iter().zip(&body.parameters).enumerate();
    let arguments = parameters.map(|(position, (parameter, declaration))| {
        let mut value = arguments::at(list, body, position, parameter.storage);
        if value.ty == Ty::Helper {
            return value;
        }
        if is_checked {
            value = arguments::check(cx, value, &body.locals[declaration.local.0].ty);
        }
        Argument::of(cx, value).pass(cx, parameter)
    });
    let arguments = arguments.collect();
    target.invoke(cx, arguments)
}

pub fn direct<'a>(cx: &mut Builder<'_, 'a>, member: &Member, arguments: Vec<Argument<'a>>) -> Expr {
    let (mut arguments, surplus) = fit(cx, member, arguments);
    if arguments.iter().any(|argument| argument.value.is_unknown()) {
        return Expr::unknown();
    }
    let type_of = |it: &Argument| if it.is_reference { Ty::Any } else { it.value.ty.clone() };
    let types: Vec<Ty> = arguments.iter().map(type_of).collect();
    let is_own = member.program == cx.solver.program.id;
    let tier = if is_own { cx.solver.tier(member.index, &types) } else { Tier::Open };
    let target = Target::resolve(cx, member, tier, &types);
    let mut setup = Vec::new();
    if !surplus.is_empty() {
        arguments = arguments.into_iter().map(|it| it.hoisted(cx, &mut setup)).collect();
        setup.extend(surplus.into_iter().flat_map(|it| cx.concrete(it.value).discard()));
    }
    let mut given = keep_apart(cx, arguments, &target.signature.parameters, &mut setup).into_iter();
    let arguments = target.signature.parameters.iter().map(|parameter| match given.next() {
        Some(argument) => argument.pass(cx, parameter),
        None => Expr::pure(Op::Omitted, []),
    });
    let arguments = arguments.collect();
    target.invoke(cx, arguments).after(setup)
}

/// One checked argument for each parameter, and those that are left over.
fn fit<'a>(
    cx: &mut Builder,
    member: &Member,
    mut arguments: Vec<Argument<'a>>,
) -> (Vec<Argument<'a>>, Vec<Argument<'a>>) {
    let body = &function_of(cx, member).body;
    let protect = |it: Argument<'a>| Argument { value: cx.protect(it.value, it.moment), ..it };
    arguments = arguments.into_iter().map(protect).collect();
    let named = body.parameters.len() - usize::from(body.has_rest);
    let mut surplus = arguments.split_off(named.min(arguments.len()));
    for parameter in &body.parameters[arguments.len()..named] {
        let has_default = parameter.default.is_some();
        let missing = if has_default { Expr::pure(Op::Omitted, []) } else { Expr::int(0) };
        arguments.push(Argument::of(cx, missing));
    }
    if body.has_rest {
        let rest = collected(cx, std::mem::take(&mut surplus));
        arguments.push(Argument::of(cx, rest));
    }
    if cx.solver.context.library[member.program].pragmas.rtt_checks {
        for (argument, parameter) in arguments.iter_mut().zip(&body.parameters) {
            if argument.value.ty != Ty::Helper {
                let value = std::mem::replace(&mut argument.value, Expr::unit());
                let declared = &body.locals[parameter.local.0].ty;
                argument.value = check::check(cx, value, argument.source, declared);
            }
        }
    }
    (arguments, surplus)
}

/// The array that a `varargs` parameter gets.
fn collected(cx: &mut Builder, rest: Vec<Argument>) -> Expr {
    if !rest.iter().any(|it| it.is_reference) {
        return array::vector(cx, rest.into_iter().map(|it| it.value).collect());
    }
    let items = rest.into_iter().map(|it| match it.is_reference {
        true => Expr::pure(Op::ReferenceToValue, [it.value]),
        false => cx.dynamic(it.value),
    });
    reference::array(items.collect())
}

/// In `fill(a, a[0])`, where `a` is lent for writing, the other argument is evaluated beforehand.
fn keep_apart<'a>(
    cx: &mut Builder,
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
        let is_read_later = cx.timeline.is_read_since(root.variable, lent.moment);
        let separated = arguments.into_iter().enumerate().map(|(other, argument)| {
            let value = &argument.value;
            let shares_root = value.root().is_some_and(|it| it.variable == root.variable);
            let is_borrowed = value.root().is_some() && value.ty.is_owned();
            let is_in_the_way = shares_root || is_read_later && !is_borrowed && !value.is_trivial();
            if other != position && is_in_the_way { argument.hoisted(cx, setup) } else { argument }
        });
        arguments = separated.collect();
    }
    arguments
}

/// The function of a direct call.
pub struct Target {
    member: Member,
    /// There is none for an inherited function.
    instance: Option<InstanceId>,
    pub signature: Signature,
}

impl Target {
    /// Finds the instance that serves these arguments, and brings it up to date.
    pub fn resolve(cx: &mut Builder, member: &Member, tier: Tier, arguments: &[Ty]) -> Self {
        let (context, function) = (cx.solver.context, function_of(cx, member));
        let member = member.clone();
        if member.program != cx.solver.program.id {
            let usages = cx.solver.usages(&function.body);
            let program = &context.library[member.program];
            let signature = context.exported_signature(program, function, &usages);
            return Self { member, instance: None, signature };
        }
        let instance = cx.solver.request(Job::Function(member.index, tier));
        cx.callees.push(instance);
        for (parameter, ty) in function.body.parameters.iter().zip(arguments) {
            let fact = cx.solver.parameter_fact(instance, &function.body.locals[parameter.local.0]);
            cx.solver.facts.widen_at(fact, ty, cx.span);
        }
        cx.solver.refresh(instance);
        Self { member, instance: Some(instance), signature: cx.solver.signature(instance, cx.id) }
    }

    pub fn invoke(self, cx: &mut Builder, arguments: Vec<Expr>) -> Expr {
        let Signature { result, summary, .. } = self.signature;
        let callee = match self.instance {
            Some(instance) => Callee::Own { instance, takes_this: summary.takes_this },
            None => Callee::Inherited(self.member),
        };
        cx.takes_this |= summary.takes_this;
        // A call keeps its place in the order of evaluation, since it may never return.
        let effects = summary.effects.join(Effects { may_fail: false, reach: Reach::Variables });
        let is_in_script = matches!(cx.job(), Job::Function(..) | Job::Initialiser);
        let place = is_in_script.then_some(cx.span);
        cx.perform(Expr::new(Kind::Call(callee, arguments), result), effects, place)
    }
}
