//! Closures in saved data: `l:f` for a function, `v:x` for a variable, `s:f` and `e:f` for efuns.
//!
//! An overridden function has the inherits that lead to it, as in `l:f|std/door|std/thing`.

use crate::efun::closures::find_builtin;
use crate::world::closure::Kind;
use crate::world::program::{Layout, Method, Name, Visibility};
use crate::{Closure, Object, world};

/// The closure's form in saved data, if the current object could restore it.
pub(super) fn saved_name(closure: &Closure) -> Option<String> {
    let (name, is_own) = (closure.name()?, closure.object() == world::current_object());
    Some(match closure.kind() {
        Kind::Method(owner, method) if is_own && is_overridden(owner.layout(), method) => {
            let layout = owner.layout();
            format!("l:{name}{}", path_to(layout, layout.own_part(), method.part)?)
        }
        Kind::Function(..) | Kind::Method(..) if is_own => format!("l:{name}"),
        Kind::Variable(_) if is_own => format!("v:{name}"),
        Kind::SimulEfun(..) => format!("s:{name}"),
        Kind::Builtin(_) => format!("e:{name}"),
        _ => return None,
    })
}

/// The closure for a [`saved_name`], if its target still exists.
pub(super) fn restore(saved: &str) -> Option<Closure> {
    match saved.split_once(':')? {
        ("l", name) => match name.split_once('|') {
            Some((name, path)) => inherited_function(world::current_object()?, name, path),
            None => Closure::to_function(&world::current_object()?, name),
        },
        ("v", name) => world::current_object()?.variable(name).map(Closure::variable),
        ("s", name) => Closure::to_simul_efun(name),
        ("e", name) => find_builtin(name),
        _ => None,
    }
}

fn is_overridden(layout: &Layout, method: &Method) -> bool {
    layout.method(method.header.name).is_some_and(|found| found.part != method.part)
}

fn program_of(layout: &Layout, part: usize) -> &'static str {
    layout.parts[part].program.name().trim_start_matches('/')
}

fn path_to(layout: &Layout, from: usize, part: usize) -> Option<String> {
    if from == part {
        return Some(String::new());
    }
    layout.parts[from].parents.iter().find_map(|&parent| {
        Some(format!("|{}{}", program_of(layout, parent), path_to(layout, parent, part)?))
    })
}

fn inherited_function(object: Object, name: &str, path: &str) -> Option<Closure> {
    let layout = object.layout();
    let part = path.split('|').try_fold(layout.own_part(), |part, program| {
        layout.parts[part].parents.iter().copied().find(|&it| program_of(layout, it) == program)
    })?;
    let method = definition(layout, part, Name::new(name))?;
    Some(Closure::method(Some(object.clone()), object, method))
}

/// The function that the heirs of a part reach with `::name`.
fn definition(layout: &'static Layout, part: usize, name: Name) -> Option<&'static Method> {
    let part = &layout.parts[part];
    match part.declared.iter().find(|it| it.header.name == name && it.header.is_defined) {
        Some(own) => (own.visibility != Visibility::Private).then_some(own),
        None => part.parents.iter().find_map(|&parent| definition(layout, parent, name)),
    }
}
