//! Types as values: `[int|string]`.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Mutex, PoisonError};

use super::{Type, Value};

/// An `lpctype`. It displays as a declaration spells it, and `==` compares what it admits.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct LpcType(&'static Type);

#[doc(hidden)]
impl LpcType {
    /// `[declared]`
    pub fn new(declared: &Type) -> Self {
        Self::union_of(members(declared).iter().map(|member| match *member {
            Type::Array(item) => Type::Array(Self::new(item).0),
            Type::Union(_) => *Self::new(member).0,
            Type::ObjectOf(program) => Type::ObjectOf(file_name(program)),
            Type::LwObjectOf(program) => Type::LwObjectOf(file_name(program)),
            other => other,
        }))
    }

    /// A name for [`Type::Struct`] and its like, which is known only at run time.
    pub fn name(name: &str) -> &'static str {
        static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
        interned(&NAMES, name, |name| name.to_owned().leak())
    }

    /// The type, with the members of each union in one fixed order.
    pub fn declared(self) -> &'static Type {
        self.0
    }

    /// The types that this is the union of: itself, if it is no union.
    pub fn members(self) -> impl Iterator<Item = Self> {
        members(self.0).iter().map(Self)
    }

    /// `self | other`
    pub fn union(self, other: Self) -> Self {
        Self::union_of([*self.0, *other.0].into_iter())
    }

    /// `self & other`, which is `[void]` if they have nothing in common.
    pub fn intersection(self, other: Self) -> Self {
        let pairs = self.members().flat_map(|left| other.members().map(move |right| (left, right)));
        Self::union_of(pairs.map(|(left, right)| match (left.0, right.0) {
            _ if left.is_in(right) => *left.0,
            _ if right.is_in(left) => *right.0,
            (Type::Array(left), Type::Array(right)) => match Self(left).intersection(Self(right)) {
                Self(Type::Void) => Type::Void,
                Self(item) => Type::Array(item),
            },
            _ => Type::Void,
        }))
    }

    /// `self in other`
    pub fn is_in(self, other: Self) -> bool {
        is_subset(self.0, other.0)
    }

    fn union_of(types: impl Iterator<Item = Type>) -> Self {
        static TYPES: Mutex<BTreeSet<&[Type]>> = Mutex::new(BTreeSet::new());
        let keep = |types: &[Type]| interned(&TYPES, types, |types| types.to_vec().leak());
        let all: BTreeSet<Type> = types.flat_map(|it| members(&it).to_vec()).collect();
        let is_needed = |it: &&Type| !all.iter().any(|other| other != *it && is_subset(it, other));
        let needed: Vec<Type> = all.iter().filter(is_needed).copied().collect();
        Self(match keep(&needed) {
            [] => &Type::Void,
            [only] => only,
            several => &keep(&[Type::Union(several)])[0],
        })
    }
}

impl LpcType {
    /// Whether a variable of this type may hold `value`.
    pub fn admits(self, value: &Value) -> bool {
        self.0.admits(value)
    }
}

/// Each distinct type is kept for as long as the process, like those that programs declare.
fn interned<T: Ord + ?Sized>(
    known: &Mutex<BTreeSet<&'static T>>,
    wanted: &T,
    leak: impl FnOnce(&T) -> &'static T,
) -> &'static T {
    let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
    known.get(wanted).copied().unwrap_or_else(|| {
        let kept = leak(wanted);
        known.insert(kept);
        kept
    })
}

fn file_name(program: &str) -> &'static str {
    LpcType::name(&format!("/{}.c", super::types::program_path(program)))
}

fn members(declared: &Type) -> &[Type] {
    if let Type::Union(members) = declared { members } else { std::slice::from_ref(declared) }
}

/// As in the driver, neither a derived struct nor an heir's type counts as part of its base's.
fn is_subset(part: &Type, whole: &Type) -> bool {
    match (part, whole) {
        (Type::Union(parts), _) => parts.iter().all(|part| is_subset(part, whole)),
        (Type::Void, _)
        | (_, Type::Mixed)
        | (Type::Struct(_), Type::Struct(None))
        | (Type::ObjectOf(_), Type::Object)
        | (Type::LwObjectOf(_), Type::LwObject) => true,
        (_, Type::Union(members)) => members.iter().any(|member| is_subset(part, member)),
        (Type::Array(part), Type::Array(whole)) => is_subset(part, whole),
        _ => part == whole,
    }
}

impl fmt::Display for LpcType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for LpcType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{self}]")
    }
}

#[cfg(test)]
mod tests {
    use super::LpcType;
    use super::Type::*;

    #[test]
    fn a_union_has_one_spelling() {
        let messy = Union(&[Object, Bytes, Union(&[String, Int]), ObjectOf("a"), Int, Void]);
        assert_eq!(LpcType::new(&messy).to_string(), "int|string|bytes|object");
        assert_eq!(LpcType::new(&Union(&[Array(&Int), Array(&Mixed)])).to_string(), "mixed*");
        assert_eq!(LpcType::new(&ObjectOf("room/a")), LpcType::new(&ObjectOf("/room/a.c")));
    }

    #[test]
    fn an_intersection_looks_into_arrays() {
        let common = |a, b| LpcType::new(a).intersection(LpcType::new(b)).to_string();
        assert_eq!(common(&Array(&Union(&[Int, String])), &Array(&Union(&[Int, Float]))), "int*");
        assert_eq!(common(&Array(&Int), &Array(&String)), "void");
        assert_eq!(common(&Mixed, &Union(&[Float, Int])), "int|float");
    }
}
