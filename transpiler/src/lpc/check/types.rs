//! Declared types: reading them, combining them, and saying when a value does not fit.

use std::sync::Arc;

use super::checker::Checker;
use super::paths;
use crate::lpc::ast::{self, TypeKind, Typing};
use crate::lpc::hir::{Callee, Expr, ExprKind, Type};
use crate::{Diagnostic, Span};

/// The alternatives of a union, or the type itself.
pub fn members(ty: &Type) -> &[Type] {
    match ty {
        Type::Union(members) => members,
        _ => std::slice::from_ref(ty),
    }
}

pub fn array_of(item: Type) -> Type {
    Type::Array(Arc::new(item))
}

/// The type of a value that has any of `types`, or `None` if there are none.
pub fn union(types: impl IntoIterator<Item = Type>) -> Option<Type> {
    /// The items of a large table can have ever more types, which would make this quadratic.
    const MOST_MEMBERS: usize = 32;
    let mut types = types.into_iter().peekable();
    let first = types.next()?;
    while types.next_if_eq(&first).is_some() {}
    if types.peek().is_none() {
        return Some(first);
    }
    let mut found = Vec::new();
    for ty in [first].into_iter().chain(types) {
        for member in members(&ty) {
            if matches!(member, Type::Mixed | Type::Void) || found.len() > MOST_MEMBERS {
                return Some(Type::Mixed);
            }
            if !found.contains(member) {
                found.push(member.clone());
            }
        }
    }
    if found.len() == 1 { found.pop() } else { Some(Type::Union(found.into())) }
}

pub fn either(a: &Type, b: &Type) -> Type {
    union([a.clone(), b.clone()]).unwrap_or(Type::Mixed)
}

/// `object` for `object "/std/room"`. Which programs an object inherits shows only at run time.
pub fn unnamed(ty: &Type) -> &Type {
    match ty {
        Type::NamedObject(_) => &Type::Object,
        Type::NamedLwObject(_) => &Type::LwObject,
        _ => ty,
    }
}

/// Whether two types are equal but for the order within unions and the names of programs.
pub fn are_same(a: &Type, b: &Type) -> bool {
    match (a, b) {
        (Type::Array(a), Type::Array(b)) => are_same(a, b),
        (Type::Union(a), Type::Union(b)) => {
            a.len() == b.len() && a.iter().all(|a| b.iter().any(|b| are_same(a, b)))
        }
        _ => unnamed(a) == unnamed(b),
    }
}

/// Whether a value of type `ty` can be of the simple type `wanted`.
pub fn may_be(ty: &Type, wanted: &Type) -> bool {
    *ty == Type::Mixed || members(ty).contains(wanted)
}

/// The type of the items, if `ty` can be an array.
pub fn item_type(ty: &Type) -> Option<Type> {
    union(members(ty).iter().filter_map(|member| match member {
        Type::Mixed => Some(Type::Mixed),
        Type::Array(item) => Some(Type::clone(item)),
        _ => None,
    }))
}

/// The call of another object's function whose result `value` may be.
fn call_to_other_object(value: &Expr) -> Option<&Expr> {
    match &value.kind {
        ExprKind::CallOther { .. } => Some(value),
        ExprKind::Call(Callee::Efun(name), _) => {
            ["call_other", "call_strict", "call_direct", "call_direct_strict"]
                .contains(name)
                .then_some(value)
        }
        ExprKind::Conditional(_, then, otherwise) => {
            call_to_other_object(then).or_else(|| call_to_other_object(otherwise))
        }
        ExprKind::Logical(_, _, last) => call_to_other_object(last),
        ExprKind::Sequence(steps) => call_to_other_object(steps.last()?),
        _ => None,
    }
}

impl Checker<'_> {
    pub fn resolve_type(&mut self, ty: &ast::Type) -> Type {
        let program = |name: &Option<String>| {
            let name = name.as_deref()?;
            Some(Arc::from(format!("/{}", paths::resolve(name).as_deref().unwrap_or(name))))
        };
        match &ty.kind {
            TypeKind::Mixed => Type::Mixed,
            TypeKind::Void => Type::Void,
            TypeKind::Int => Type::Int,
            TypeKind::Float => Type::Float,
            TypeKind::String => Type::String,
            TypeKind::Bytes => Type::Bytes,
            TypeKind::Mapping => Type::Mapping,
            TypeKind::Closure => Type::Closure,
            TypeKind::Coroutine => Type::Coroutine,
            TypeKind::Symbol => Type::Symbol,
            TypeKind::Object(name) => program(name).map_or(Type::Object, Type::NamedObject),
            TypeKind::LwObject(name) => program(name).map_or(Type::LwObject, Type::NamedLwObject),
            TypeKind::LpcType => Type::LpcType,
            TypeKind::Struct(name) => {
                Type::Struct(name.as_ref().and_then(|name| self.find_struct(name)))
            }
            TypeKind::Array(item) => array_of(match self.resolve_type(item) {
                Type::Void => Type::Mixed,
                item => item,
            }),
            TypeKind::Union(members) => {
                // `void` adds nothing: every type has the 0 that it stands for.
                let members = Vec::from_iter(members.iter().map(|ty| self.resolve_type(ty)));
                union(members.into_iter().filter(|ty| *ty != Type::Void)).unwrap_or(Type::Void)
            }
        }
    }

    pub fn variable_type(&mut self, variable: &ast::Variable) -> Type {
        match variable.ty.as_ref().map_or(Type::Mixed, |ty| self.resolve_type(ty)) {
            Type::Void => {
                let ast::Name { text, span } = &variable.name;
                self.error(*span, format!("the variable `{text}` cannot be `void`"));
                Type::Mixed
            }
            ty => ty,
        }
    }

    /// Whether some value other than 0 and the empty array has both types.
    pub fn overlap(&self, a: &Type, b: &Type) -> bool {
        match (a, b) {
            (Type::Mixed, _) | (_, Type::Mixed) => true,
            (Type::Union(members), other) | (other, Type::Union(members)) => {
                members.iter().any(|member| self.overlap(member, other))
            }
            (Type::Array(a), Type::Array(b)) => self.overlap(a, b),
            (&Type::Struct(Some(a)), &Type::Struct(Some(b))) => {
                self.extends(a, b) || self.extends(b, a)
            }
            (Type::Struct(_), Type::Struct(_)) => true,
            _ => unnamed(a) == unnamed(b),
        }
    }

    /// The part of `ty` that can also be `other`.
    pub fn narrow(&self, ty: &Type, other: &Type) -> Option<Type> {
        match ty {
            Type::Mixed => Some(other.clone()),
            _ => union(members(ty).iter().filter(|member| self.overlap(member, other)).cloned()),
        }
    }

    /// A type as a script writes it.
    pub fn spell(&self, ty: &Type) -> String {
        let word = match ty {
            Type::Mixed => "mixed",
            Type::Void => "void",
            Type::Int => "int",
            Type::Float => "float",
            Type::String => "string",
            Type::Bytes => "bytes",
            Type::Mapping => "mapping",
            Type::Closure => "closure",
            Type::Coroutine => "coroutine",
            Type::Symbol => "symbol",
            Type::QuotedArray => "quoted array",
            Type::LpcType => "lpctype",
            Type::Object => "object",
            Type::LwObject => "lwobject",
            Type::NamedObject(name) => return format!("object \"{name}\""),
            Type::NamedLwObject(name) => return format!("lwobject \"{name}\""),
            Type::Struct(None) => "struct mixed",
            Type::Struct(Some(s)) => return format!("struct {}", self.struct_def(*s).name),
            Type::Array(item) if members(item).len() > 1 => {
                return format!("<{}>*", self.spell(item));
            }
            Type::Array(item) => return format!("{}*", self.spell(item)),
            Type::Union(members) => {
                return Vec::from_iter(members.iter().map(|member| self.spell(member))).join("|");
            }
        };
        word.to_owned()
    }

    /// "an `int`", "a `string*`".
    pub fn describe(&self, ty: &Type) -> String {
        let spelling = self.spell(ty);
        let article = match ty {
            Type::Void | Type::Bytes => "",
            _ if spelling.trim_start_matches('<').starts_with(['i', 'o']) => "an ",
            _ => "a ",
        };
        format!("{article}`{spelling}`")
    }

    /// In typed code, reports a `value` that cannot be what `place` wants.
    pub fn expect_fit(&mut self, value: &Expr, wanted: &Type, place: impl FnOnce() -> String) {
        if self.is_typed() {
            self.require_cast(value);
            self.require_fit(value, wanted, place);
        }
    }

    /// Like [`expect_fit`](Self::expect_fit), in untyped code too.
    pub fn require_fit(&mut self, value: &Expr, wanted: &Type, place: impl FnOnce() -> String) {
        if !self.overlap(&value.ty, wanted)
            || self.has_stray_item(value, wanted)
            || (self.pragmas.typing != Typing::Weak && self.is_literal_of_base(value, wanted))
        {
            let message = format!("{} must be {}", place(), self.describe(wanted));
            let mut error = self.type_error(value.span, message, value);
            error.help = self.conversion_hint(value, wanted);
            self.report(error);
        }
    }

    /// An error that also says what `value` is.
    pub fn type_error(&self, span: Span, message: String, value: &Expr) -> Diagnostic {
        let label = format!("this is {}", self.describe(&value.ty));
        Diagnostic::error(span, message).label(value.span, label)
    }

    /// Whether `value` is an array of literals, one of which does not belong in `wanted`.
    fn has_stray_item(&self, value: &Expr, wanted: &Type) -> bool {
        let (ExprKind::Array(items), Type::Array(wanted)) = (&value.kind, wanted) else {
            return false;
        };
        let is_literal = |item: &Expr| {
            matches!(item.kind, ExprKind::Int(1..) | ExprKind::Float(_) | ExprKind::String(_))
        };
        items.iter().all(is_literal) && items.iter().any(|item| !self.overlap(&item.ty, wanted))
    }

    /// Whether `value` is `(<animal>)` where only a struct that extends `animal` will do.
    fn is_literal_of_base(&self, value: &Expr, wanted: &Type) -> bool {
        match (&value.kind, wanted) {
            (&ExprKind::Struct(made, _), &Type::Struct(Some(wanted))) => {
                !self.extends(made, wanted)
            }
            (ExprKind::Array(items), Type::Array(wanted)) => {
                !items.is_empty() && items.iter().all(|item| self.is_literal_of_base(item, wanted))
            }
            _ => false,
        }
    }

    fn conversion_hint(&self, value: &Expr, wanted: &Type) -> Option<String> {
        Some(match (&value.kind, &value.ty, wanted) {
            (ExprKind::Int(number), _, Type::Float) => format!("write `{number}.0`"),
            (_, Type::Int | Type::String, Type::Float) => "convert it with `to_float()`".into(),
            (_, Type::Float | Type::String, Type::Int) => "convert it with `to_int()`".into(),
            (_, Type::Int | Type::Float, Type::String) => "convert it with `to_string()`".into(),
            (_, ty, Type::Array(item)) if ty == &**item => "make it an array: `({ ... })`".into(),
            _ => return None,
        })
    }

    /// Under `#pragma strict_types`, what another object returns has no type until it is cast.
    pub fn require_cast(&mut self, value: &Expr) {
        if self.pragmas.typing == Typing::Strict
            && let Some(value) = call_to_other_object(value)
        {
            let error = Diagnostic::error(value.span, "the result of this call needs a cast")
                .help("`#pragma strict_types` asks for its type, as in `({int})ob->level()`");
            self.report(error);
        }
    }
}
