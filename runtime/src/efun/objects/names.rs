//! The names of objects and of their programs.

use std::collections::VecDeque;

use super::Call;
use crate::base::limits;
use crate::base::stack::enter;
use crate::world::driver;
use crate::{Array, Object, Program, Result, Str, Value, world};

/// The flags of `<inherit_list.h>`.
const TREE: i64 = 1;
const TAG_VIRTUAL: i64 = 2;

pub fn object_name(args: &[Value]) -> Result<Value> {
    let call = Call::new("object_name", args);
    let object = if call.has(0) { call.subject(Call::object)? } else { Some(call.regular_this()?) };
    Ok(object.map(|object| object.name()).into())
}

pub fn program_name(args: &[Value]) -> Result<Value> {
    let object = Call::new("program_name", args).subject(Call::any_object)?;
    Ok(object.map(|object| object.program_name()).into())
}

pub fn load_name(args: &[Value]) -> Result<Value> {
    let call = Call::new("load_name", args);
    Ok(match &call[0] {
        Value::String(name) => load_name_of(name).into(),
        _ => call.subject(Call::any_object)?.map(|object| object.program().name()).into(),
    })
}

/// The load name of the named object, or the one that it would have.
pub(super) fn load_name_of(name: &str) -> Option<Str> {
    match world::current().find_object(name) {
        Some(object) => Some(object.program().name().into()),
        None => world::names::without_number(&world::names::normalised(name))
            .map(|base| format!("/{base}").into()),
    }
}

pub fn rename_object(args: &[Value]) -> Result<()> {
    let call = Call::new("rename_object", args);
    let (object, name) = (call.object(0)?, call.string(1)?);
    if driver::permit("rename_object", call.rest(0))? && object.is_alive() {
        world::current().rename(&object, name)?;
    }
    Ok(())
}

pub fn inherit_list(args: &[Value]) -> Result<Array> {
    let call = Call::new("inherit_list", args);
    let (program, flags) = (call.or_this(0, Call::any_object)?.program(), call.int(1)?);
    let root = Ancestor { program, is_virtual: false, is_tagged: flags & TAG_VIRTUAL != 0 };
    if flags & TREE != 0 {
        return root.tree();
    }
    let (mut names, mut waiting) = (Vec::new(), VecDeque::from([root]));
    while let Some(next) = waiting.pop_front() {
        limits::check_array_size(names.len() + waiting.len() + 1)?;
        names.push(next.name());
        waiting.extend(next.parents());
    }
    Ok(names.into())
}

#[derive(Clone, Copy)]
struct Ancestor {
    program: &'static Program,
    is_virtual: bool,
    is_tagged: bool,
}

impl Ancestor {
    fn name(self) -> Value {
        let tag = match (self.is_tagged, self.is_virtual) {
            (false, _) => "",
            (true, false) => "  ",
            (true, true) => "v ",
        };
        format!("{tag}{}", self.program.file_name()).into()
    }

    fn parents(self) -> impl ExactSizeIterator<Item = Self> {
        let inherits = self.program.header().inherits.iter();
        inherits.map(move |it| Self { program: it.program, is_virtual: it.is_virtual, ..self })
    }

    fn tree(self) -> Result<Array> {
        let _depth = enter()?;
        let branch = |parent: Self| match parent.parents().len() {
            0 => Ok(parent.name()),
            _ => parent.tree().map(Value::from),
        };
        [Ok(self.name())].into_iter().chain(self.parents().map(branch)).collect()
    }
}

impl Call<'_> {
    /// The first argument, which may be 0, or the current object if it was left out.
    fn subject(&self, read: fn(&Self, usize) -> Result<Object>) -> Result<Option<Object>> {
        let is_zero = self.has(0) && !self[0].is_true();
        (!is_zero).then(|| self.or_this(0, read)).transpose()
    }
}
