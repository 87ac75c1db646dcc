//! Arr's types, and their inference by unification.
//!
//! Unifying two types makes them one node. So a dynamic array type stands for all the arrays that
//! flow into one another, and can carry a fact about them all: whether one is edited at its front.

use std::cell::Cell;
use std::mem;

use super::ast::{Integer, Scalar};
use super::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Type(u32);

impl Type {
    pub const INT: Self = Self(0);
    pub const REAL: Self = Self(1);
    pub const BOOL: Self = Self(2);
    pub const STR: Self = Self(3);
    pub const RANGE: Self = Self(4);
    pub const NOTHING: Self = Self(Scalar::NAMES.len() as u32);
    pub const NEVER: Self = Self(Self::NOTHING.0 + 1);
    pub const ERROR: Self = Self(Self::NOTHING.0 + 2);

    pub fn scalar(scalar: Scalar) -> Self {
        Self(Scalar::NAMES.iter().position(|(_, other)| *other == scalar).unwrap_or(0) as u32)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Scalar(Scalar),
    Array(Type),
    Static(Type, usize),
    Tuple(Vec<Type>),
    Dict(Type, Type),
    Routine(Signature),
    /// Of a statement, and of the call of a routine without a result.
    Nothing,
    /// Of code that always jumps away.
    Never,
    /// No use has decided it yet.
    Unknown,
    /// Of an integer literal whose statement may still ask for another number type.
    Literal,
    /// Of a real literal whose statement may still ask for an `f32`.
    RealLiteral,
    /// Of code with an error. It agrees with every type.
    Error,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    pub parameters: Vec<Parameter>,
    pub result: Type,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameter {
    pub ty: Type,
    pub is_ref: bool,
}

struct Node {
    kind: Kind,
    same_as: Cell<Type>,
    is_edited_at_front: bool,
}

pub struct Types {
    nodes: Vec<Node>,
}

impl Default for Types {
    fn default() -> Self {
        let mut types = Self { nodes: Vec::new() };
        let scalars = Scalar::NAMES.map(|(_, scalar)| Kind::Scalar(scalar));
        for kind in scalars.into_iter().chain([Kind::Nothing, Kind::Never, Kind::Error]) {
            types.add(kind);
        }
        types
    }
}

impl Types {
    pub fn add(&mut self, kind: Kind) -> Type {
        let ty = Type(self.nodes.len() as u32);
        self.nodes.push(Node { kind, same_as: Cell::new(ty), is_edited_at_front: false });
        ty
    }

    pub fn all(&self) -> impl Iterator<Item = Type> + use<> {
        (0..self.nodes.len() as u32).map(Type)
    }

    /// The node that stands for all types unified with this one.
    pub fn root(&self, mut ty: Type) -> Type {
        loop {
            let link = &self.nodes[ty.0 as usize].same_as;
            if link.get() == ty {
                return ty;
            }
            link.set(self.nodes[link.get().0 as usize].same_as.get());
            ty = link.get();
        }
    }

    pub fn kind(&self, ty: Type) -> &Kind {
        &self.nodes[self.root(ty).0 as usize].kind
    }

    pub fn is(&self, ty: Type, other: Type) -> bool {
        self.root(ty) == self.root(other)
    }

    /// The type of the items of a static or dynamic array.
    pub fn item(&self, ty: Type) -> Option<Type> {
        match *self.kind(ty) {
            Kind::Array(item) | Kind::Static(item, _) => Some(item),
            _ => None,
        }
    }

    pub fn static_length(&self, ty: Type) -> Option<usize> {
        match *self.kind(ty) {
            Kind::Static(_, length) => Some(length),
            _ => None,
        }
    }

    pub fn integer(&self, ty: Type) -> Option<Integer> {
        match *self.kind(ty) {
            Kind::Scalar(Scalar::Integer(integer)) => Some(integer),
            Kind::Literal => Some(Integer::INT),
            _ => None,
        }
    }

    pub fn is_number(&self, ty: Type) -> bool {
        self.integer(ty).is_some() || self.is_real(ty)
    }

    /// Whether this is `real` or `f32`.
    pub fn is_real(&self, ty: Type) -> bool {
        matches!(self.kind(ty), Kind::Scalar(Scalar::Real | Scalar::F32) | Kind::RealLiteral)
    }

    pub fn signature(&self, ty: Type) -> Option<&Signature> {
        match self.kind(ty) {
            Kind::Routine(signature) => Some(signature),
            _ => None,
        }
    }

    /// The types directly inside this one.
    pub fn parts(&self, ty: Type) -> Vec<Type> {
        match self.kind(ty) {
            &Kind::Array(item) | &Kind::Static(item, _) => vec![item],
            Kind::Tuple(parts) => parts.clone(),
            &Kind::Dict(key, value) => vec![key, value],
            Kind::Routine(Signature { parameters, result }) => {
                parameters.iter().map(|parameter| parameter.ty).chain([*result]).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether this type, or one anywhere inside it, is `wanted`.
    pub fn contains(&self, ty: Type, wanted: &impl Fn(Type) -> bool) -> bool {
        wanted(ty) || self.parts(ty).into_iter().any(|part| self.contains(part, wanted))
    }

    pub fn holds_routine(&self, ty: Type) -> bool {
        self.contains(ty, &|part| self.signature(part).is_some())
    }

    pub fn is_known(&self, ty: Type) -> bool {
        !self.contains(ty, &|part| *self.kind(part) == Kind::Unknown)
    }

    /// The levels of arrays that this type is known to have.
    pub fn array_depth(&self, ty: Type) -> usize {
        self.item(ty).map_or(0, |item| 1 + self.array_depth(item))
    }

    /// Whether the type is within the limits on depth and size.
    pub fn is_within_limits(&self, ty: Type) -> bool {
        let (mut waiting, mut size) = (vec![(ty, 0)], 0);
        while let Some((ty, depth)) = waiting.pop() {
            size += 1;
            if size > limits::TYPE_SIZE || depth > limits::TYPE_DEPTH {
                return false;
            }
            waiting.extend(self.parts(ty).into_iter().map(|part| (part, depth + 1)));
        }
        true
    }

    /// Makes the type of a routine into that of one without a result.
    pub fn drop_result(&mut self, routine: Type) {
        let root = self.root(routine);
        if let Kind::Routine(signature) = &mut self.nodes[root.0 as usize].kind {
            signature.result = Type::NOTHING;
        }
    }

    pub fn mark_edited_at_front(&mut self, array: Type) {
        let root = self.root(array);
        self.nodes[root.0 as usize].is_edited_at_front = true;
    }

    /// Makes vectors of all dynamic arrays inside this type.
    pub fn clear_edits_inside(&mut self, ty: Type) {
        for part in self.parts(ty) {
            let root = self.root(part);
            self.nodes[root.0 as usize].is_edited_at_front = false;
            self.clear_edits_inside(part);
        }
    }

    pub fn is_edited_at_front(&self, array: Type) -> bool {
        self.nodes[self.root(array).0 as usize].is_edited_at_front
    }

    /// Whether the two have the same outermost form, whatever is inside.
    fn has_same_form(&self, a: Type, b: Type) -> bool {
        match (self.kind(a), self.kind(b)) {
            (Kind::Array(_), Kind::Array(_)) | (Kind::Dict(..), Kind::Dict(..)) => true,
            (Kind::Static(_, a), Kind::Static(_, b)) => a == b,
            (Kind::Tuple(a), Kind::Tuple(b)) => a.len() == b.len(),
            (Kind::Routine(a), Kind::Routine(b)) => {
                let is_ref = |parameter: &Parameter| parameter.is_ref;
                a.parameters.iter().map(is_ref).eq(b.parameters.iter().map(is_ref))
            }
            _ => false,
        }
    }

    fn part_pairs(&self, a: Type, b: Type) -> impl Iterator<Item = (Type, Type)> + use<> {
        self.parts(a).into_iter().zip(self.parts(b))
    }

    /// Whether `open` is not inferred yet, and may become `other`.
    fn may_become(&self, open: Type, other: Type) -> bool {
        match self.kind(open) {
            Kind::Unknown => !self.contains(other, &|part| self.is(part, open)),
            Kind::Literal => self.is_number(other),
            Kind::RealLiteral => self.is_real(other),
            _ => false,
        }
    }

    /// Makes two types the same, if they can be. Of two open ones, the older stays the root.
    pub fn unify(&mut self, a: Type, b: Type) -> bool {
        let (old, new) = (self.root(a).min(self.root(b)), self.root(a).max(self.root(b)));
        if old == new || old == Type::ERROR || new == Type::ERROR {
            return true;
        }
        let (merged, kept) = if self.may_become(new, old) {
            (new, old)
        } else if self.may_become(old, new) {
            (old, new)
        } else if self.has_same_form(a, b) && self.part_pairs(a, b).all(|(a, b)| self.unify(a, b)) {
            (self.root(new), self.root(old))
        } else {
            return false;
        };
        let is_edited = mem::take(&mut self.nodes[merged.0 as usize].is_edited_at_front);
        self.nodes[kept.0 as usize].is_edited_at_front |= is_edited;
        self.nodes[merged.0 as usize].same_as.set(kept);
        true
    }

    fn is_static_for_dynamic(&self, given: Type, wanted: Type) -> bool {
        matches!((self.kind(given), self.kind(wanted)), (Kind::Static(..), Kind::Array(_)))
    }

    /// Whether `given` has a static array, at any depth, where `wanted` has a dynamic one.
    pub fn needs_conversion(&self, given: Type, wanted: Type) -> bool {
        self.is_static_for_dynamic(given, wanted)
            || self.signature(given).is_none()
                && self.has_same_form(given, wanted)
                && self.part_pairs(given, wanted).any(|(a, b)| self.needs_conversion(a, b))
    }

    /// Unifies, but accepts a static array where a dynamic one is wanted.
    pub fn accept(&mut self, given: Type, wanted: Type) -> bool {
        if self.needs_conversion(given, wanted) {
            self.part_pairs(given, wanted).all(|(a, b)| self.accept(a, b))
        } else {
            self.unify(given, wanted)
        }
    }

    /// Whether [`accept`](Self::accept) can be expected to succeed. It changes nothing.
    pub fn would_accept(&self, given: Type, wanted: Type) -> bool {
        let is_alike =
            self.has_same_form(given, wanted) || self.is_static_for_dynamic(given, wanted);
        self.is(given, wanted)
            || self.is(given, Type::ERROR)
            || self.is(wanted, Type::ERROR)
            || self.may_become(given, wanted)
            || self.may_become(wanted, given)
            || is_alike && self.part_pairs(given, wanted).all(|(a, b)| self.would_accept(a, b))
    }

    /// The type that values of both types can share: dynamic wherever static arrays differ.
    pub fn widest(&mut self, a: Type, b: Type) -> Type {
        if self.would_accept(b, a) {
            return a;
        }
        let parts: Vec<_> = self.part_pairs(a, b).map(|(a, b)| self.widest(a, b)).collect();
        let kind = match (self.kind(a), self.has_same_form(a, b)) {
            (&Kind::Static(_, length), true) => Kind::Static(parts[0], length),
            (Kind::Static(..) | Kind::Array(_), _) if self.item(b).is_some() => {
                Kind::Array(parts[0])
            }
            (Kind::Dict(..), true) => Kind::Dict(parts[0], parts[1]),
            (Kind::Tuple(_), true) => Kind::Tuple(parts),
            _ => return a,
        };
        self.add(kind)
    }

    /// Gives a literal's type its default, unless it is tied to a literal older than `first`.
    pub fn settle_literal(&mut self, ty: Type, first: Type) {
        if *self.kind(ty) != Kind::Unknown && self.root(ty) >= first {
            self.apply_default(ty);
        }
    }

    /// Gives its default to every type that no use has decided.
    pub fn settle_all(&mut self) {
        self.all().for_each(|ty| self.apply_default(ty));
    }

    fn apply_default(&mut self, ty: Type) {
        match self.kind(ty) {
            Kind::Unknown | Kind::Literal => _ = self.unify(ty, Type::INT),
            Kind::RealLiteral => _ = self.unify(ty, Type::REAL),
            _ => {}
        }
    }

    /// The bytes that a value takes in Rust, with a large static array counted as `size_if_large`
    /// has it.
    pub fn bytes(&self, ty: Type, size_if_large: fn(u64) -> u64) -> u64 {
        match *self.kind(ty) {
            Kind::Scalar(Scalar::Integer(integer)) => u64::from(integer.bits / 8),
            Kind::Scalar(Scalar::Bool) => 1,
            Kind::Scalar(Scalar::F32) => 4,
            Kind::Scalar(Scalar::Str) | Kind::Array(_) | Kind::Routine(_) => 24,
            Kind::Scalar(Scalar::Range) => 40,
            Kind::Dict(..) => 64,
            Kind::Static(item, length) => {
                let size = self.bytes(item, size_if_large).saturating_mul(length as u64);
                if size > limits::INLINE_BYTES { size_if_large(size) } else { size }
            }
            Kind::Tuple(ref parts) => {
                let sizes = parts.iter().map(|&part| self.bytes(part, size_if_large));
                let alignment = sizes.clone().map(|size| 1 << (size | 8).trailing_zeros()).max();
                let size = sizes.fold(0, u64::saturating_add);
                size.checked_next_multiple_of(alignment.unwrap_or(1)).unwrap_or(size)
            }
            _ => 8,
        }
    }

    /// Whether this is a static array that lives on the heap.
    pub fn is_boxed(&self, ty: Type) -> bool {
        let Kind::Static(item, length) = *self.kind(ty) else { return false };
        self.bytes(item, |_| 8).saturating_mul(length as u64) > limits::INLINE_BYTES
    }

    /// Whether the Rust type is `Copy`.
    pub fn is_copy(&self, ty: Type) -> bool {
        match self.kind(ty) {
            Kind::Scalar(scalar) => *scalar != Scalar::Str,
            &Kind::Static(item, _) => self.is_copy(item) && !self.is_boxed(ty),
            Kind::Tuple(parts) => parts.iter().all(|&part| self.is_copy(part)),
            Kind::Array(_) | Kind::Dict(..) | Kind::Routine(_) => false,
            _ => true,
        }
    }

    /// Whether a value is better copied than borrowed: it is `Copy`, and has no array.
    pub fn is_small(&self, ty: Type) -> bool {
        match self.kind(ty) {
            Kind::Static(..) => false,
            Kind::Tuple(parts) => parts.iter().all(|&part| self.is_small(part)),
            _ => self.is_copy(ty),
        }
    }

    /// The type as a script would write it.
    pub fn name(&self, ty: Type) -> String {
        let list = |names: Vec<String>| format!("({})", names.join(", "));
        match self.kind(ty) {
            Kind::Scalar(scalar) => scalar.name().to_owned(),
            Kind::Literal => "int".to_owned(),
            Kind::RealLiteral => "real".to_owned(),
            Kind::Array(item) => format!("[{}]", self.name(*item)),
            Kind::Static(item, length) => format!("{length} [{}]", self.name(*item)),
            Kind::Tuple(parts) => list(parts.iter().map(|&part| self.name(part)).collect()),
            Kind::Dict(key, value) => format!("{{{} = {}}}", self.name(*key), self.name(*value)),
            Kind::Routine(Signature { parameters, result }) => {
                let parameter = |&Parameter { ty, is_ref }| {
                    format!("{}{}", if is_ref { "ref " } else { "" }, self.name(ty))
                };
                let parameters = list(parameters.iter().map(parameter).collect());
                format!("{parameters} => {}", self.name(*result))
            }
            Kind::Nothing | Kind::Never => "()".to_owned(),
            Kind::Unknown | Kind::Error => "_".to_owned(),
        }
    }
}
