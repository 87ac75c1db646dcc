//! What an emitter knows about a call, written on the call for [`tidy`](super::tidy) to read.
//!
//! A name says nothing: `self.get()` may be the script's own `get`. So a call without a mark may do
//! anything, and stays as it is.
//!
//! A mark is a type argument, as in `items.size::<__Pure>()`, since an attribute would move to the
//! outermost call when the tokens of `vec![a.size().f()]` are parsed again.

use syn::visit_mut::{self, VisitMut};
use syn::{AngleBracketedGenericArguments as TypeArguments, Expr, GenericArgument, PathArguments};

use super::build;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// It only computes its result, and may go if that is unused: `items.size()`.
    Pure,
    /// A pure copy of its receiver, which can be a move if that is not read again: `name.clone()`.
    Clone,
    /// It takes its receiver by `&mut`: `items.push(x)`.
    Mutates,
    /// It takes its receiver by value: `value.into_int()`.
    Consumes,
    /// It gives a `&mut`, or an iterator over those: `items.item_mut(i)`.
    GivesMut,
    /// It gives what its receiver gives, in another wrapping: `result.at(12)`, `items.rev()`.
    Adapts,
    /// Rust takes the type of its result from where that goes: `items.collect()`, `x.into()`.
    OpenType,
}

impl Mark {
    const ALL: [Self; 7] = [
        Self::Pure,
        Self::Clone,
        Self::Mutates,
        Self::Consumes,
        Self::GivesMut,
        Self::Adapts,
        Self::OpenType,
    ];

    fn spelling(self) -> &'static str {
        match self {
            Self::Pure => "__Pure",
            Self::Clone => "__Clone",
            Self::Mutates => "__Mutates",
            Self::Consumes => "__Consumes",
            Self::GivesMut => "__GivesMut",
            Self::Adapts => "__Adapts",
            Self::OpenType => "__OpenType",
        }
    }

    /// The call of a method or a function, with this mark besides those that it has.
    #[must_use]
    pub fn on(self, mut call: Expr) -> Expr {
        let none = || TypeArguments {
            colon2_token: Some(Default::default()),
            lt_token: Default::default(),
            args: Default::default(),
            gt_token: Default::default(),
        };
        let mark = GenericArgument::Type(build::ty(self.spelling()));
        match &mut call {
            Expr::MethodCall(call) => call.turbofish.get_or_insert_with(none).args.push(mark),
            Expr::Call(call) => {
                if let Expr::Path(function) = &mut *call.func
                    && let Some(name) = function.path.segments.last_mut()
                {
                    if name.arguments.is_none() {
                        name.arguments = PathArguments::AngleBracketed(none());
                    }
                    if let PathArguments::AngleBracketed(list) = &mut name.arguments {
                        list.args.push(mark);
                    }
                }
            }
            _ => {}
        }
        call
    }

    pub fn is_on(self, call: &Expr) -> bool {
        match call {
            Expr::MethodCall(call) => self.is_on_method(call),
            Expr::Call(call) => {
                let Expr::Path(function) = &*call.func else { return false };
                matches!(function.path.segments.last().map(|name| &name.arguments),
                    Some(PathArguments::AngleBracketed(list)) if self.is_in(list))
            }
            _ => false,
        }
    }

    pub fn is_on_method(self, call: &syn::ExprMethodCall) -> bool {
        call.turbofish.as_ref().is_some_and(|list| self.is_in(list))
    }

    fn is_in(self, list: &TypeArguments) -> bool {
        list.args.iter().any(|argument| self.is(argument))
    }

    fn is(self, argument: &GenericArgument) -> bool {
        matches!(argument, GenericArgument::Type(syn::Type::Path(ty))
            if ty.path.is_ident(self.spelling()))
    }
}

/// Takes all marks off, but for those within the tokens of a macro.
pub(super) fn erase(body: &mut syn::Block) {
    Eraser.visit_block_mut(body);
}

struct Eraser;

impl Eraser {
    /// Returns whether no argument is left.
    fn empties(list: &mut TypeArguments) -> bool {
        let is_mark = |argument: &_| Mark::ALL.iter().any(|mark| mark.is(argument));
        list.args = std::mem::take(&mut list.args).into_iter().filter(|it| !is_mark(it)).collect();
        list.args.is_empty()
    }
}

impl VisitMut for Eraser {
    fn visit_expr_method_call_mut(&mut self, call: &mut syn::ExprMethodCall) {
        call.turbofish.take_if(Self::empties);
        visit_mut::visit_expr_method_call_mut(self, call);
    }

    fn visit_expr_path_mut(&mut self, function: &mut syn::ExprPath) {
        if let Some(name) = function.path.segments.last_mut()
            && let PathArguments::AngleBracketed(list) = &mut name.arguments
            && Self::empties(list)
        {
            name.arguments = PathArguments::None;
        }
    }

    /// A function within a function is tidied by itself, and needs its marks until then.
    fn visit_item_mut(&mut self, _: &mut syn::Item) {}
}
