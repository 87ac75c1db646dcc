//! Rust's types for ours.

use syn::{Expr, Type};

use crate::lpc::hir::{self, Library};
use crate::lpc::mir::{Storage, Ty};
use crate::rust::build::{self, ty, ty_with};

pub fn plain(known: &Ty) -> Type {
    match known {
        Ty::Unit => build::ty_unit(),
        Ty::Bool => ty("bool"),
        Ty::Int | Ty::Never => ty("i64"),
        Ty::Float => ty("f64"),
        Ty::Str => ty("Str"),
        Ty::Mapping => ty("Mapping"),
        Ty::Array => ty("Array"),
        Ty::Owned(item) => ty_with("Vec", [plain(item)]),
        Ty::Any => ty("Value"),
        Ty::Helper => ty("_"),
    }
}

/// The type of a variable, unless it is best left to Rust.
pub fn stored(known: &Ty, storage: Storage) -> Option<Type> {
    let item = || plain(known.item().unwrap_or(known));
    let target = || if known.is_owned() { build::ty_slice(item()) } else { plain(known) };
    Some(match storage {
        Storage::Inferred | Storage::Guard => return None,
        Storage::Plain if *known == Ty::Helper => return None,
        Storage::Plain => plain(known),
        Storage::Borrowed => build::ty_ref(target()),
        Storage::BorrowedMut => build::ty_mut(target()),
        Storage::Fixed(length) => build::ty_array(item(), length),
        Storage::Deque => ty_with("Deque", [item()]),
        Storage::Cell => ty_with("Var", [plain(known)]),
        Storage::Reference => ty("Reference"),
        Storage::Optional => ty_with("Option", [plain(known)]),
    })
}

/// What a Rust caller passes for a parameter of this type.
pub fn public_parameter(declared: &hir::Type) -> Type {
    match declared {
        hir::Type::Int | hir::Type::Float => public_item(declared),
        hir::Type::String => build::ty_impl("AsRef", [ty("str")]),
        hir::Type::Array(item) => build::ty_impl("ArrayArg", [public_item(item)]),
        _ => build::ty_impl("Into", [ty("Value")]),
    }
}

/// What a Rust caller gets from a function of this type.
pub fn public_result(declared: &hir::Type) -> Type {
    match declared {
        hir::Type::Void => build::ty_unit(),
        hir::Type::Mapping => ty("Mapping"),
        hir::Type::Array(item) => ty_with("List", [public_item(item)]),
        _ => public_item(declared),
    }
}

fn public_item(declared: &hir::Type) -> Type {
    match declared {
        hir::Type::Int => ty("i64"),
        hir::Type::Float => ty("f64"),
        hir::Type::String => ty("Str"),
        hir::Type::Array(item) => ty_with("Vec", [public_item(item)]),
        _ => ty("Value"),
    }
}

/// The runtime's description of a declared type.
pub fn described(declared: &hir::Type, library: &Library) -> Expr {
    let name = match declared {
        hir::Type::Mixed => "Type::Mixed",
        hir::Type::Void => "Type::Void",
        hir::Type::Int => "Type::Int",
        hir::Type::Float => "Type::Float",
        hir::Type::String => "Type::String",
        hir::Type::Bytes => "Type::Bytes",
        hir::Type::Mapping => "Type::Mapping",
        hir::Type::Closure => "Type::Closure",
        hir::Type::Coroutine => "Type::Coroutine",
        hir::Type::LpcType => "Type::LpcType",
        hir::Type::Symbol => "Type::Symbol",
        hir::Type::QuotedArray => "Type::QuotedArray",
        hir::Type::Object => "Type::Object",
        hir::Type::LwObject => "Type::LwObject",
        hir::Type::NamedObject(name) => {
            return build::call("Type::ObjectOf", [build::string(name)]);
        }
        hir::Type::NamedLwObject(name) => {
            return build::call("Type::LwObjectOf", [build::string(name)]);
        }
        hir::Type::Struct(definition) => {
            let name =
                definition.map(|it| build::string(&library[it.program].structs[it.index].name));
            return build::call("Type::Struct", [optional(name)]);
        }
        hir::Type::Array(item) => {
            return build::call("Type::Array", [build::borrow(described(item, library))]);
        }
        hir::Type::Union(members) => {
            let members = build::array(members.iter().map(|member| described(member, library)));
            return build::call("Type::Union", [build::borrow(members)]);
        }
    };
    build::path(name)
}

pub fn optional(value: Option<Expr>) -> Expr {
    value.map_or_else(|| build::path("None"), |value| build::call("Some", [value]))
}
