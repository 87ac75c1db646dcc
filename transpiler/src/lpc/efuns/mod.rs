//! The signatures and effects of all efuns, read from `table.txt`.

mod behaviour;
mod intrinsic;
mod prototype;

use std::sync::LazyLock;

use foldhash::HashMap;

use super::hir::Type;
#[doc(hidden)]
pub use behaviour::{Behaviour, Positions, Reach};
#[doc(hidden)]
pub use intrinsic::{Intrinsic, Maths, Tested};

/// Every efun, in the order of the manual.
pub static ALL: LazyLock<Vec<Efun>> = LazyLock::new(|| prototype::parse(include_str!("table.txt")));

/// The efun of this name, whether or not it is optional.
pub fn find(name: &str) -> Option<&'static Efun> {
    static BY_NAME: LazyLock<HashMap<&str, &Efun>> =
        LazyLock::new(|| ALL.iter().map(|efun| (efun.name, efun)).collect());
    BY_NAME.get(name).copied()
}

/// What `__EFUN_DEFINED__(name)` says in a driver that was built without optional packages.
pub fn is_defined(name: &str) -> bool {
    find(name).is_some_and(|efun| !efun.is_optional)
}

/// A function that the driver provides.
#[derive(Debug)]
pub struct Efun {
    pub name: &'static str,
    /// As the table has it: `string trim(string, int?, int|string?)`.
    pub prototype: &'static str,
    /// The last one repeats if there is no `maximum`.
    pub parameters: Vec<Type>,
    pub minimum: usize,
    pub maximum: Option<usize>,
    pub result: Type,
    pub kind: Kind,
    pub returns: Returns,
    #[doc(hidden)]
    pub behaviour: Behaviour,
    #[doc(hidden)]
    pub intrinsic: Option<Intrinsic>,
    /// The feature of `lpc-runtime` that it needs.
    pub feature: Option<&'static str>,
    /// Whether `&x` among the arguments can mean more than `x`.
    pub takes_references: bool,
    /// Whether only drivers with an optional package have it.
    pub is_optional: bool,
    /// Its heading in the manual.
    pub topic: &'static str,
}

/// Who implements an efun.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The runtime, from the arguments and the host's output, clock and chance.
    Value,
    /// The runtime's world of objects.
    Object,
    /// The embedding program.
    Host,
}

/// The Rust type in which the runtime hands back an efun's result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Returns {
    Nothing,
    Int,
    Float,
    String,
    Array,
    Mapping,
    Value,
}

impl Efun {
    /// The type of the argument at `index`, or `None` if the efun does not take so many.
    pub fn parameter(&self, index: usize) -> Option<&Type> {
        self.parameters.get(index).or(self.parameters.last().filter(|_| self.maximum.is_none()))
    }

    /// Whether a call may have `count` arguments.
    pub fn accepts(&self, count: usize) -> bool {
        count >= self.minimum && self.maximum.is_none_or(|maximum| count <= maximum)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_unique() {
        assert!(ALL.iter().all(|efun| std::ptr::eq(find(efun.name).unwrap(), efun)));
    }

    #[test]
    fn prototypes_give_the_number_of_arguments() {
        let arity = |name| find(name).map(|efun| (efun.minimum, efun.maximum));
        assert_eq!(arity("time"), Some((0, Some(0))));
        assert_eq!(arity("trim"), Some((1, Some(3))));
        assert_eq!(arity("sprintf"), Some((1, None)));
        assert_eq!(find("sprintf").unwrap().parameter(7), Some(&Type::Mixed));
        assert_eq!(find("trim").unwrap().parameter(3), None);
    }

    #[test]
    fn a_result_that_may_be_zero_is_a_dynamic_value() {
        let returns = |name| find(name).unwrap().returns;
        assert_eq!(returns("explode"), Returns::Array);
        assert_eq!(returns("m_entry"), Returns::Value);
        assert_eq!(returns("living"), Returns::Value);
    }

    #[test]
    fn an_efun_without_a_mark_may_do_anything() {
        let behaviour = |name| find(name).unwrap().behaviour;
        assert_eq!(behaviour("write").reach, Reach::Anything);
        assert_eq!(behaviour("sizeof").reach, Reach::Nothing);
        assert_eq!(
            [1, 2, 40].map(|it| behaviour("sscanf").targets.contains(it)),
            [false, true, true]
        );
        assert_eq!(
            [0, 1, 2].map(|it| behaviour("move_object").loads.contains(it)),
            [true, true, false]
        );
    }

    #[test]
    fn optional_packages_are_not_defined() {
        assert!(is_defined("sizeof"));
        assert!(!is_defined("sl_open"));
    }
}
