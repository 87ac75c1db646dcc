//! Reads the table of efuns. It is part of this crate, so a mistake in it panics, in every test.

use super::{Behaviour, Efun, Intrinsic, Kind, Returns};
use crate::lpc::hir::Type;

pub(super) fn parse(table: &'static str) -> Vec<Efun> {
    let mut section = ("", "");
    let mut efuns = Vec::new();
    for line in table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        match line.strip_prefix('[').and_then(|heading| heading.split_once("] ")) {
            Some(heading) => section = heading,
            None => efuns.push(efun(line, section).unwrap_or_else(|| panic!("bad efun: {line}"))),
        }
    }
    efuns
}

/// `string* regexp(string*, string, int?)  pure reads(0) @regexp`
fn efun(line: &'static str, (owner, topic): (&str, &'static str)) -> Option<Efun> {
    let (result, rest) = line.split_once(' ')?;
    let (name, rest) = rest.split_once('(')?;
    let (list, marks) = rest.split_once(')')?;
    let parameters: Vec<_> = list.split_terminator(", ").collect();
    let kind = match owner {
        "value" => Kind::Value,
        "object" => Kind::Object,
        "host" => Kind::Host,
        _ => return None,
    };
    let may_be_zero = result.ends_with('?') || kind == Kind::Host;
    let result = marked_type(result)?;
    let (mut behaviour, mut feature, mut is_optional) = (Behaviour::default(), None, false);
    for mark in marks.split_whitespace() {
        match mark.strip_prefix('@') {
            Some(name) => feature = Some(name),
            None if mark == "optional" => is_optional = true,
            None => behaviour.mark(mark)?,
        }
    }
    Some(Efun {
        name,
        prototype: line.strip_suffix(marks)?,
        minimum: parameters.iter().take_while(|ty| !ty.ends_with(['?', '.'])).count(),
        maximum: (!list.ends_with("...")).then_some(parameters.len()),
        parameters: parameters.into_iter().map(marked_type).collect::<Option<_>>()?,
        returns: if may_be_zero { Returns::Value } else { returns(&result) },
        result,
        kind,
        behaviour,
        intrinsic: Intrinsic::of(name),
        feature,
        takes_references: list.contains('&'),
        is_optional,
        topic,
    })
}

fn marked_type(text: &str) -> Option<Type> {
    type_named(text.trim_end_matches(['?', '&', '.']))
}

fn type_named(text: &str) -> Option<Type> {
    if let Some(item) = text.strip_prefix('<').and_then(|rest| rest.strip_suffix(">*")) {
        return Some(Type::Array(type_named(item)?.into()));
    }
    if text.contains('|') {
        return text.split('|').map(type_named).collect::<Option<_>>().map(Type::Union);
    }
    Some(match text {
        "mixed" => Type::Mixed,
        "void" => Type::Void,
        "int" => Type::Int,
        "float" => Type::Float,
        "string" => Type::String,
        "bytes" => Type::Bytes,
        "mapping" => Type::Mapping,
        "closure" => Type::Closure,
        "coroutine" => Type::Coroutine,
        "lpctype" => Type::LpcType,
        "symbol" => Type::Symbol,
        "quoted_array" => Type::QuotedArray,
        "object" => Type::Object,
        "lwobject" => Type::LwObject,
        "struct" => Type::Struct(None),
        _ => Type::Array(type_named(text.strip_suffix('*')?)?.into()),
    })
}

fn returns(result: &Type) -> Returns {
    match result {
        Type::Void => Returns::Nothing,
        Type::Int => Returns::Int,
        Type::Float => Returns::Float,
        Type::String => Returns::String,
        Type::Array(_) => Returns::Array,
        Type::Mapping => Returns::Mapping,
        Type::Union(types) if types.iter().all(|ty| matches!(ty, Type::Array(_))) => Returns::Array,
        _ => Returns::Value,
    }
}
