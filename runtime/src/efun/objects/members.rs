//! The functions and variables of an object.

use foldhash::HashSet;

use super::Call;
use crate::efun::types::declared_type_code;
use crate::value::Type;
use crate::world::driver;
use crate::world::object::Slot;
use crate::world::program::{Method, Name, Visibility};
use crate::{Array, Object, Result, Value, world};

/// The flags of `<functionlist.h>`.
mod flag {
    pub const INHERITED: i64 = 0x8000_0000;
    pub const STATIC: i64 = 0x4000_0000;
    pub const NO_MASK: i64 = 0x2000_0000;
    pub const PRIVATE: i64 = 0x1000_0000;
    pub const PUBLIC: i64 = 0x0800_0000;
    /// The driver sets this one on every variable.
    pub const VARARGS: i64 = 0x0400_0000;
    pub const VIRTUAL: i64 = 0x0200_0000;
    pub const PROTECTED: i64 = 0x0100_0000;
    pub const HIDDEN: i64 = 0x0002_0000;
    pub const UNDEFINED: i64 = 0x0000_8000;

    /// Those that leave a member out of a list.
    pub const FILTERS: i64 = INHERITED | STATIC | PRIVATE | PROTECTED | HIDDEN;
    /// Asks a list for the names, the first of its four columns.
    pub const NAMES: i64 = 1;
    pub const VALUES: i64 = 8;
}

pub fn function_exists(args: &[Value]) -> Result<Value> {
    let call = Call::new("function_exists", args);
    let Some((object, flags)) = call.object_and_flags()? else { return Ok(Value::ZERO) };
    let name = Name::new(call.string(0)?);
    let method = match flags & flag::HIDDEN {
        0 => object.callable(name),
        _ => object.layout().method(name).filter(|method| method.visibility != Visibility::Private),
    };
    let Some(method) = method.filter(|method| method.header.is_defined) else {
        return Ok(Value::ZERO);
    };
    let (program, header) = (method.program, method.header);
    let facts: [Value; 6] = [
        program.name().into(),
        program.file_name().into(),
        i64::from(header.line).into(),
        i64::from(header.parameters).into(),
        declared_type_code(&header.result).into(),
        function_flags(&object, method).into(),
    ];
    match flags & !flag::HIDDEN {
        wanted @ 0..=2 => Ok(facts[wanted as usize].clone()),
        3 => Ok(facts.into()),
        _ => Err(call.bad_value(args.len() - 1, format!("unknown flags {flags}"))),
    }
}

pub fn variable_exists(args: &[Value]) -> Result<Value> {
    let call = Call::new("variable_exists", args);
    let Some((object, flags)) = call.object_and_flags()? else { return Ok(Value::ZERO) };
    let most_closed = match flags & flag::HIDDEN {
        0 if world::is_current(&object) => Visibility::Protected,
        0 => Visibility::Static,
        _ => Visibility::Private,
    };
    let slot = object.variable(call.string(0)?).filter(|it| it.member.visibility <= most_closed);
    Ok(slot.map(|slot| object.layout().parts[slot.member.part].program.name()).into())
}

pub fn functionlist(args: &[Value]) -> Result<Array> {
    let call = Call::new("functionlist", args);
    let object = call.found_object(0)?;
    let row = |method: &'static Method| Row {
        name: method.header.name.text(),
        flags: function_flags(&object, method),
        ty: method.header.result,
        last: i64::from(method.header.parameters).into(),
    };
    Ok(table(methods(&object).map(row), call.int_or(1, flag::NAMES)?))
}

pub fn variable_list(args: &[Value]) -> Result<Array> {
    let call = Call::new("variable_list", args);
    let row = |slot: Slot| Row {
        name: slot.name,
        flags: variable_flags(&slot),
        ty: slot.ty,
        last: slot.get(),
    };
    let (object, mut request) = (call.found_object(0)?, call.int_or(1, flag::NAMES)?);
    if request & flag::VALUES != 0 && !driver::permit_on_other("variable_list", &object)? {
        request &= !flag::VALUES;
    }
    Ok(table(object.variables().map(row), request))
}

struct Row {
    name: &'static str,
    flags: i64,
    ty: Type,
    /// A function's number of parameters, or a variable's value.
    last: Value,
}

/// The lowest bits of `request` pick the columns, and the filters leave out rows.
fn table(rows: impl Iterator<Item = Row>, request: i64) -> Array {
    let cells = |row: Row| {
        [row.name.into(), row.flags.into(), declared_type_code(&row.ty).into(), row.last]
    };
    rows.filter(|row| row.flags & request & flag::FILTERS == 0)
        .flat_map(|row| cells(row).into_iter().enumerate())
        .filter_map(|(column, cell)| (request & (1 << column) != 0).then_some(cell))
        .collect()
}

/// Each function once. One that overrides another stands in that one's place.
fn methods(object: &Object) -> impl Iterator<Item = &'static Method> {
    let layout = object.layout();
    let mut seen = HashSet::default();
    layout
        .parts
        .iter()
        .flat_map(|part| &part.declared)
        .filter_map(|declared| layout.method_from(declared.part, declared.header.name))
        .filter(move |method| seen.insert((method.part, method.index)))
}

fn function_flags(object: &Object, method: &'static Method) -> i64 {
    let layout = object.layout();
    let is_inherited = method.part != layout.own_part();
    visibility_flag(method.visibility)
        | when(is_inherited, flag::INHERITED)
        | when(is_inherited && method.visibility == Visibility::Private, flag::HIDDEN)
        | when(layout.parts[method.part].is_virtual, flag::VIRTUAL)
        | when(method.header.is_nomask, flag::NO_MASK)
        | when(!method.header.is_defined, flag::UNDEFINED)
}

fn variable_flags(slot: &Slot) -> i64 {
    let member = slot.member;
    visibility_flag(member.visibility)
        | flag::VARARGS
        | when(member.part != slot.object.layout().own_part(), flag::INHERITED)
        | when(member.is_hidden, flag::HIDDEN)
        | when(member.is_virtual, flag::VIRTUAL)
        | when(!member.is_saved, flag::STATIC)
}

fn when(condition: bool, flag: i64) -> i64 {
    if condition { flag } else { 0 }
}

fn visibility_flag(visibility: Visibility) -> i64 {
    match visibility {
        Visibility::Public => flag::PUBLIC,
        Visibility::Visible => 0,
        Visibility::Static => flag::STATIC,
        Visibility::Protected => flag::PROTECTED,
        Visibility::Private => flag::PRIVATE,
    }
}

impl Call<'_> {
    /// Reads `name, [object,] [flags]`. There is no object if it is 0 before flags.
    fn object_and_flags(&self) -> Result<Option<(Object, i64)>> {
        Ok(match self[1] {
            Value::Int(flags) if !self.has(2) => world::current_object().map(|this| (this, flags)),
            Value::Int(0) => None,
            _ => Some((self.any_object(1)?, self.int(2)?)),
        })
    }
}
