//! What the analysis proves about a value, which is also the Rust type that holds it.

use std::rc::Rc;

/// Deeper nests of owned arrays are held as dynamic values, which keeps the lattice finite.
const DEEPEST_NEST: usize = 3;

/// A point in a lattice from `Never` up to `Any`. Types only ever move up.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Ty {
    /// No value has been seen yet.
    #[default]
    Never,
    /// The 0 that a `void` function gives: `()`.
    Unit,
    /// An int that is 0 or 1, within an expression: `bool`.
    Bool,
    Int,
    Float,
    /// Certainly a string, so not 0. The same goes for the next three.
    Str,
    Mapping,
    /// An array that may have other holders.
    Array,
    /// An array with one holder: a vector, a fixed buffer or a slice.
    Owned(Rc<Ty>),
    /// The dynamic `Value`.
    Any,
    /// No LPC value but one of the runtime's helpers, such as a position or a place.
    Helper,
}

impl Ty {
    /// An owned array that can hold `item`.
    pub fn owned(item: &Ty) -> Ty {
        Ty::Owned(Rc::new(match item.stored() {
            Ty::Mapping | Ty::Array => Ty::Any,
            nest if nest.depth() >= DEEPEST_NEST => Ty::Any,
            item => item,
        }))
    }

    /// The type that has `self` below `depth` levels of owned arrays.
    pub fn nested(&self, depth: usize) -> Ty {
        (0..depth).fold(self.clone(), |item, _| Ty::owned(&item))
    }

    /// The least type that holds both.
    pub fn join(&self, other: &Ty) -> Ty {
        match (self, other) {
            (Ty::Never, ty) | (ty, Ty::Never) => ty.clone(),
            (Ty::Owned(left), Ty::Owned(right)) => Ty::owned(&left.join(right)),
            (Ty::Owned(_), Ty::Array) | (Ty::Array, Ty::Owned(_)) => Ty::Array,
            _ if self == other => self.clone(),
            _ if self.is_int() && other.is_int() => Ty::Int,
            _ => Ty::Any,
        }
    }

    /// The type of a variable that holds this value.
    pub fn stored(&self) -> Ty {
        if self.is_int() { Ty::Int } else { self.clone() }
    }

    /// The type once the value may have several holders.
    pub fn shared(&self) -> Ty {
        if self.is_owned() { Ty::Array } else { self.stored() }
    }

    /// This type with `Int` wherever no value was ever seen.
    pub fn settled(&self) -> Ty {
        match self {
            Ty::Never => Ty::Int,
            Ty::Owned(item) => Ty::owned(&item.settled()),
            _ => self.clone(),
        }
    }

    pub fn item(&self) -> Option<&Ty> {
        match self {
            Ty::Owned(item) => Some(item),
            _ => None,
        }
    }

    /// How many owned arrays lie within each other.
    pub fn depth(&self) -> usize {
        self.item().map_or(0, |item| item.depth() + 1)
    }

    pub fn is_owned(&self) -> bool {
        matches!(self, Ty::Owned(_))
    }

    pub fn is_int(&self) -> bool {
        matches!(self, Ty::Int | Ty::Bool | Ty::Unit)
    }

    pub fn is_number(&self) -> bool {
        self.is_int() || *self == Ty::Float
    }
}

#[cfg(test)]
mod tests {
    use super::Ty;

    fn samples() -> Vec<Ty> {
        let flat = [Ty::Never, Ty::Int, Ty::Float, Ty::Str, Ty::Mapping, Ty::Array, Ty::Any];
        (0..5).flat_map(|depth| flat.iter().map(move |ty| ty.nested(depth))).collect()
    }

    #[test]
    fn join_is_a_least_upper_bound() {
        for a in samples() {
            for b in samples() {
                let both = a.join(&b);
                assert_eq!(both, b.join(&a));
                assert_eq!(both.join(&a), both);
            }
        }
    }

    #[test]
    fn nesting_an_array_in_itself_comes_to_rest() {
        let step = |ty: Ty| ty.join(&Ty::owned(&ty));
        let ty = (0..8).fold(Ty::owned(&Ty::Never), |ty, _| step(ty));
        assert_eq!(step(ty.clone()), ty);
    }
}
