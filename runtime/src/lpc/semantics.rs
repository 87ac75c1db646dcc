//! The two preludes, which bind the operations that depend on the semantics.

macro_rules! prelude {
    ($semantics:expr) => {
        pub use crate::lpc::prelude::*;
        use crate::operations::indexed::{self, Indexed};
        use crate::operations::{Bound, Item, Operand, Position, Root, Semantics};

        // As in `prelude`, for the traits below.
        pub use self::{AssignRange as _, IntoPlace as _, ReadColumns as _, ReadItem as _};
        pub use self::{Update as _, UpdateMember as _};

        /// The semantics of this prelude.
        pub const SEMANTICS: Semantics = $semantics;

        /// `#'name`, for an efun or an operator.
        pub fn efun_closure(name: &str) -> Closure {
            crate::efun::builtin_closure(name, SEMANTICS)
        }

        /// Operators on values of any type.
        pub mod value {
            pub use crate::operations::operators::dynamic::*;
            use crate::operations::{Op, Operand, operators};
            use crate::{Result, Value};

            /// `left & right`
            #[inline]
            pub fn and(left: impl Operand, right: impl Operand) -> Result<Value> {
                operators::binary(Op::And, left, right, super::SEMANTICS)
            }
        }

        /// Operators on typed arrays.
        pub mod array {
            pub use crate::operations::kernels::array::*;
            use crate::operations::{Item, kernels};

            /// `left & right`
            #[inline]
            pub fn intersect<T: Item>(left: &[T], right: &[T]) -> crate::Result<Vec<T>> {
                kernels::intersect(left, right, super::SEMANTICS)
            }
        }

        /// Indexing what may be a string.
        pub trait ReadItem: Indexed {
            /// `self[index]`
            #[inline(always)]
            fn item(&self, index: impl Position) -> Result<Self::Item> {
                self.read(index, SEMANTICS)
            }

            /// `self[index]`, which must be an int.
            #[inline(always)]
            fn int_item(&self, index: impl Position) -> Result<i64> {
                indexed::int_item(self, index, SEMANTICS)
            }

            /// `self[index]`, as the operand of an operation on floats.
            #[inline(always)]
            fn float_item(&self, index: impl Position) -> Result<f64> {
                indexed::float_item(self, index, SEMANTICS)
            }

            /// `self[index]`, as a condition.
            #[inline(always)]
            fn bool_item(&self, index: impl Position) -> Result<bool> {
                indexed::bool_item(self, index, SEMANTICS)
            }

            /// `sizeof(self[index])`
            #[inline(always)]
            fn item_size(&self, index: impl Position) -> Result<i64> {
                indexed::item_size(self, index, SEMANTICS)
            }

            /// The `self[index]` of `self[index][other] = value`.
            #[inline(always)]
            fn inner(&self, index: impl Position) -> Result<Value> {
                indexed::inner(self, index, SEMANTICS)
            }
        }

        impl<T: Indexed> ReadItem for T {}

        /// Updating a variable.
        pub trait Update: crate::operations::update::Variable {
            /// `self op= operand`
            #[inline(always)]
            fn update(self, op: Op, operand: impl Operand) -> Result<()> {
                self.update_in(op, operand, SEMANTICS)
            }
        }

        impl<T: crate::operations::update::Variable> Update for T {}

        /// Updating a member of a struct.
        pub trait UpdateMember {
            /// `self.name op= operand`, where the member is probably the one at index `hint`.
            fn update_member(
                &self,
                name: &str,
                hint: usize,
                op: Op,
                operand: impl Operand,
            ) -> Result<()>;
        }

        impl UpdateMember for Value {
            #[inline(always)]
            fn update_member(
                &self,
                name: &str,
                hint: usize,
                op: Op,
                operand: impl Operand,
            ) -> Result<()> {
                self.update_member_in((name, hint), op, operand, SEMANTICS)
            }
        }

        /// Reading several of a key's values.
        pub trait ReadColumns {
            /// `self[key, from..to]`
            fn columns(
                &self,
                key: impl Operand,
                from: impl Position,
                to: impl Position,
            ) -> Result<Value>;
        }

        impl<T: Operand> ReadColumns for T {
            fn columns(
                &self,
                key: impl Operand,
                from: impl Position,
                to: impl Position,
            ) -> Result<Value> {
                self.with_value(|mapping| mapping.read_columns(key, from, to, SEMANTICS))
            }
        }

        /// Writing to a variable, or to something inside it.
        pub trait IntoPlace<'a>: Root<'a> {
            /// The variable as a place.
            #[inline]
            fn place(self) -> Place<'a> {
                self.into_place(SEMANTICS)
            }

            /// `self[index] op= operand`
            #[inline]
            fn update_item(
                self,
                index: impl Position,
                op: Op,
                operand: impl Operand,
            ) -> Result<()> {
                crate::operations::write::update_item(self, index, op, operand, SEMANTICS)
            }

            /// `self[index] = self[index][from..to]`
            #[inline]
            fn keep_in_item(
                self,
                index: impl Position,
                from: impl Position,
                to: impl Position,
            ) -> Result<()> {
                let bounds = crate::operations::position::Bounds::new(from, to)?;
                crate::operations::write::keep_in_item(self, index, bounds)
            }

            /// `self[index]++` if `by` is 1, `self[index]--` if it is -1.
            #[inline]
            fn step_item(self, index: impl Position, by: i64) -> Result<()> {
                crate::operations::write::step_item(self, index, by)
            }
        }

        impl<'a, T: Root<'a>> IntoPlace<'a> for T {}

        /// Assigning to a range of a typed array.
        pub trait AssignRange<T: Item>: Growing<T> {
            /// `self[from..to] = items`
            #[inline]
            fn assign_range(
                &mut self,
                from: impl Into<Bound>,
                to: impl Into<Bound>,
                items: &[T],
            ) -> Result<()> {
                crate::operations::kernels::assign_range(
                    self,
                    from.into(),
                    to.into(),
                    items,
                    SEMANTICS,
                )
            }
        }

        impl<T: Item, A: Growing<T>> AssignRange<T> for A {}
    };
}

/// Everything that generated code needs, with the semantics of the LPC manual.
pub mod manual {
    prelude!(Semantics::Manual);
}

/// Everything that generated code needs, with the semantics of LDMud 3.6.
pub mod ldmud {
    prelude!(Semantics::Ldmud);
}
