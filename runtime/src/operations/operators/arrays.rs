//! Operators on shared arrays, through the kernels of the typed ones.

use super::Op;
use crate::base::memory;
use crate::operations::kernels::{self, Sequence, array, with_same_kind};
use crate::operations::{Item, Semantics};
use crate::value::{Items, with_items};
use crate::{Array, Mapping, Result, Value};

pub(super) fn on_arrays(
    op: Op,
    left: &Array,
    right: &Array,
    semantics: Semantics,
) -> Option<Result<Value>> {
    matches!(op, Op::Add | Op::Sub | Op::And | Op::Or | Op::Xor)
        .then(|| combine(op, left, right, semantics).map(Value::Array))
}

fn combine(op: Op, left: &Array, right: &Array, semantics: Semantics) -> Result<Array> {
    fn on_slices<T: Item>(op: Op, left: &[T], right: &[T], semantics: Semantics) -> Result<Vec<T>> {
        match op {
            Op::Sub => array::minus(left, right),
            Op::And => kernels::intersect(left, right, semantics),
            Op::Or => array::union(left, right),
            Op::Xor => array::xor(left, right),
            _ => array::concat(left, right),
        }
    }
    if op != Op::Sub && (left.has_links() || right.has_links()) {
        let items = |array: &Array| if op == Op::Add { addend(array) } else { array.stored() };
        return on_slices(op, &items(left), &items(right), semantics).map(Array::with_references);
    }
    with_same_kind!(left, right, |left, right| on_slices(op, left, right, semantics))
}

/// What `array` gives to a sum.
fn addend(array: &Array) -> Vec<Value> {
    if array.moves_links() { array.stored() } else { array.to_vec() }
}

/// `array += more`, in place if nobody shares the array.
pub(crate) fn append(array: &mut Array, more: &Array) -> Result<()> {
    let Some(items) = array.unshared_to_append().filter(|items| items.len() > 0) else {
        *array = combine(Op::Add, array, more, Semantics::IRRELEVANT)?;
        return Ok(());
    };
    if more.moves_links() {
        return items.linked().extend_from_slice(&more.stored());
    }
    let more = more.items();
    if let (Items::Values(items), Items::Values(more)) = (&mut *items, &*more) {
        return items.extend_from_slice(more);
    }
    match (&mut *items, more.as_ints(), more.as_floats()) {
        (Items::Ints(items), Some(more), _) => items.extend_from_slice(more),
        (Items::Floats(items), _, Some(more)) => items.extend_from_slice(more),
        _ => items.widen()?.extend_from_slice(&more.values()?),
    }
}

/// `array - mapping` and `array & mapping`, which take the mapping for its keys.
pub(super) fn by_keys(op: Op, array: &Array, keys: &Mapping) -> Option<Result<Value>> {
    matches!(op, Op::Sub | Op::And).then(|| {
        let is_kept = |item: &Value| keys.contains_key(item) == (op == Op::And);
        let kept = match array.has_links() {
            true => array.stored().into_iter().filter(is_kept).collect(),
            false => memory::try_collect(array.len(), array.iter().filter(is_kept))?,
        };
        Ok(Array::with_references(kept).into())
    })
}

pub(super) fn repeat(array: &Array, count: i64) -> Result<Array> {
    if array.has_links() {
        return array::repeat(&array.stored(), count).map(Array::with_references);
    }
    with_items!(&*array.items(), items => array::repeat(items, count).map(Array::from))
}

impl Array {
    /// `member(self, item)`: the index of the first such item, or -1.
    #[doc(hidden)]
    pub fn position_of(&self, item: &Value) -> i64 {
        let item = item.plain();
        match (&*self.items(), &*item) {
            (Items::Ints(items), Value::Int(number)) => items.position_of(number),
            (Items::Floats(items), Value::Float(number)) => items.position_of(number),
            (Items::Values(items) | Items::Linked(items, _), item) => items.position_of(item),
            _ => -1,
        }
    }
}
