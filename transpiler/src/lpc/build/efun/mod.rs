//! Calls of efuns: natively where the types allow, and else through their list of `Value`s.

mod callback;
mod native;
mod sscanf;

use super::{Builder, arguments, array, call, expr};
use crate::lpc::analyse::effects;
use crate::lpc::analyse::solver::Job;
use crate::lpc::analyse::usage::is_plain_argument;
use crate::lpc::efuns::{self, Behaviour, Efun, Intrinsic, Returns};
use crate::lpc::hir;
use crate::lpc::mir::{Effects, Expr, Kind, Op, Reach, Ty};

pub fn call<'a>(
    cx: &mut Builder<'_, 'a>,
    source: &hir::Expr,
    efun: &'static Efun,
    sources: &'a [hir::Expr],
) -> Expr {
    let call = Call { efun, reach: effects::of_efun(efun, sources) };
    let arguments = match (efun.intrinsic, sources) {
        (Some(Intrinsic::Sscanf), [text, format, targets @ ..]) => {
            return sscanf::sscanf(cx, text, format, targets);
        }
        (Some(Intrinsic::ExternCall), []) => return extern_call(cx),
        (Some(Intrinsic::Funcall), [closure, rest @ ..]) if is_plain_argument(closure) => {
            let method = |cx: &mut _| (Op::CallClosure, vec![arguments::list(cx, rest)]);
            return call::on_receiver(cx, closure, method);
        }
        _ if !cx.optimises() || !sources.iter().all(is_plain_argument) => {
            let list = arguments::list(cx, sources);
            return call.with_list(cx, list);
        }
        (Some(Intrinsic::Allocate), _) => match array::allocate(cx, source, sources) {
            Some(array) => return array,
            None => expr::operands(cx, sources),
        },
        (Some(walk @ (Intrinsic::Map | Intrinsic::Filter | Intrinsic::Sort)), [_, _, ..]) => {
            match callback::inline(cx, walk, sources) {
                Ok(inlined) => return inlined,
                Err(arguments) => arguments,
            }
        }
        _ => expr::operands(cx, sources),
    };
    if arguments.iter().any(Expr::is_unknown) {
        return Expr::unknown();
    }
    let arguments = arguments.into_iter().map(|it| cx.concrete(it)).collect();
    native::call(cx, call, arguments).unwrap_or_else(|arguments| call.in_runtime(cx, arguments))
}

#[derive(Clone, Copy)]
struct Call {
    efun: &'static Efun,
    reach: Reach,
}

impl Call {
    /// Through the efun's direct entry if it has one for these arguments, and else through a list.
    fn in_runtime(self, cx: &mut Builder, mut arguments: Vec<Expr>) -> Expr {
        let Behaviour { direct, formats, .. } = self.efun.behaviour;
        let is_literal = matches!(arguments[..], [Expr { kind: Kind::Text(_), .. }, ..]);
        if is_literal && formats.contains(0) && direct.contains(0) {
            let format = arguments.remove(0);
            let rest = self.list_from(cx, 1, arguments);
            return self.with_list(cx, Expr::list(vec![format, rest]));
        }
        if !direct.are_first(arguments.len()) || arguments.iter().any(|it| it.ty.is_owned()) {
            return self.boxed(cx, arguments);
        }
        let operands = arguments.into_iter().map(|it| cx.operand(it)).collect();
        self.with_list(cx, Expr::list(operands))
    }

    fn boxed(self, cx: &mut Builder, arguments: Vec<Expr>) -> Expr {
        let list = self.list_from(cx, 0, arguments);
        self.with_list(cx, list)
    }

    /// The arguments from position `first` on, as a `&[Value]`. An owned array that the efun only
    /// reads goes as a copy, and so keeps its one owner.
    fn list_from(self, cx: &mut Builder, first: usize, arguments: Vec<Expr>) -> Expr {
        let owned = arguments.iter().filter(|it| it.ty.is_owned());
        let mut owners: Vec<_> = owned.filter_map(Expr::root).map(|it| it.variable.0).collect();
        owners.sort_unstable();
        // In `member(a, a)`, a copy of `a` would not be the same array.
        let takes_copies = owners.windows(2).all(|pair| pair[0] != pair[1]);
        let values = (first..).zip(arguments).map(|(position, argument)| {
            let is_copied = takes_copies && self.efun.behaviour.reads.contains(position);
            let argument = if is_copied { cx.detach(argument) } else { argument };
            cx.dynamic(argument)
        });
        Expr::list(values.collect()).borrow()
    }

    /// A borrowed list is the efun's `&[Value]`. A bare one has the operands of its direct entry.
    fn with_list(self, cx: &mut Builder, list: Expr) -> Expr {
        let Self { efun, reach } = self;
        if efun.kind == efuns::Kind::Host {
            return cx.apply(Op::CallHost, [Expr::text(efun.name), list]);
        }
        let ty = match efun.returns {
            Returns::Nothing => Ty::Unit,
            Returns::Int => Ty::Int,
            Returns::Float => Ty::Float,
            Returns::String => Ty::Str,
            Returns::Array => Ty::Array,
            Returns::Mapping => Ty::Mapping,
            Returns::Value => Ty::Any,
        };
        let call = Expr::new(Kind::Efun { name: efun.name, reach, list: Box::new(list) }, ty);
        cx.perform(call, Effects::failing(reach), Some(cx.span))
    }
}

fn extern_call(cx: &mut Builder) -> Expr {
    let name = match cx.job() {
        Job::Function(index, _) => &cx.solver.program.functions[index].name,
        _ => "",
    };
    cx.apply(Op::CalledFromOutside, [Expr::text(name)])
}
